from collections.abc import Callable
from os import PathLike
from typing import Any


def call(name: str, arguments: dict[str, Any], out: str | PathLike[str] | None,
         progress: Callable[[str, float], object] | None, /) -> tuple[dict[str, Any], str]: ...


def declarations() -> dict[str, Any]: ...
