"""What every generated function does."""
import warnings
from collections.abc import Callable, Mapping
from os import PathLike
from typing import Any, TypeVar

from . import _native
from ._errors import ResultWarning
from ._records import Result

File = str | PathLike[str]
Case = File | Mapping[str, Any] | Result
Progress = Callable[[str, float], object]

Own = TypeVar("Own", bound=Result)


def call(kind: type[Own], command: str, arguments: dict[str, Any], out: File | None,
         progress: Progress | None) -> Own:
    data, summary = _native.call(command, arguments, out, progress)
    for warning in data["warnings"]:
        warnings.warn(warning, ResultWarning, stacklevel=3)
    return kind(data, summary)
