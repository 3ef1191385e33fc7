"""The bases of the generated result classes. Each is a view of what `--json` prints."""
import copy
import reprlib
from collections.abc import Iterator, Sequence
from typing import Any, ClassVar, Generic, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from . import _notebook


class Record:
    """Its attributes are the keys of one JSON object. A key that is null or left out is None."""

    def __init__(self, data: dict[str, Any]) -> None:
        self._data = data

    def to_dict(self) -> dict[str, Any]:
        """A copy as plain dicts and lists: what `--json` prints."""
        return copy.deepcopy(self._data)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._data == other._data

    def __repr__(self) -> str:
        shown = (f"{key}={'…' if isinstance(value, list | dict) else reprlib.repr(value)}"
                 for key, value in self._data.items())
        return f"{type(self).__name__}({', '.join(shown)})"


class Result(Record):
    """The result of a command. It prints as the command line's summary."""

    def __init__(self, data: dict[str, Any], summary: str) -> None:
        super().__init__(data)
        self._summary = summary

    def __str__(self) -> str:
        return self._summary

    def _repr_html_(self) -> str:
        return _notebook.result_html(self._data, self._summary)


Row = TypeVar("Row", bound=Record)
Own = TypeVar("Own", bound="Table[Any]")


class Table(Sequence[Row], Generic[Row]):
    """A list of like records. An attribute is a column: a NumPy array with an entry for each."""

    _row: ClassVar[type[Record]]

    def __init__(self, rows: list[dict[str, Any]]) -> None:
        self._rows = rows

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, index: int) -> Row: ...

    @overload
    def __getitem__(self: Own, index: slice | NDArray[Any]) -> Own: ...

    @overload
    def __getitem__(self, index: str) -> NDArray[Any]: ...

    def __getitem__(self, index: int | slice | NDArray[Any] | str) -> Any:
        """A row; the rows of a slice, a mask or an array of indices; or a column by its key."""
        if isinstance(index, str):
            return getattr(self, index)
        if isinstance(index, np.ndarray):
            return type(self)([self._rows[i] for i in np.arange(len(self))[index]])
        chosen = self._rows[index]
        return type(self)(chosen) if isinstance(chosen, list) else self._row(chosen)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and self._rows == other._rows

    def __iter__(self) -> Iterator[Row]:
        return (self[index] for index in range(len(self)))

    def to_list(self) -> list[dict[str, Any]]:
        """A copy as plain dicts, which `pandas.DataFrame` takes."""
        return copy.deepcopy(self._rows)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {len(self)} rows>"

    def _repr_html_(self) -> str:
        return _notebook.table_html(self._rows)

    def _column(self, key: str) -> list[Any]:
        return [row.get(key) for row in self._rows]

    def _named_columns(self, key: str) -> dict[str, NDArray[Any]]:
        """Of a key that holds an object in each row."""
        objects = self._column(key)
        names = dict.fromkeys(name for each in objects for name in each)
        return {name: mixed_array([each.get(name) for each in objects]) for name in names}


def number_array(values: Any) -> NDArray[np.float64]:
    """None becomes NaN."""
    return np.array(values, dtype=np.float64)


def mixed_array(values: list[Any]) -> NDArray[Any]:
    """Of numbers if no value is text; otherwise of the objects themselves."""
    if any(isinstance(value, str) for value in values):
        return np.array(values, dtype=object)
    return number_array(values)
