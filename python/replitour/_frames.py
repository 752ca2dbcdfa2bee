"""Data frames, dicts and lists of dicts, taken apart into columns. No frame library is imported.

What the columns mean is for the native module to say, as it does for a file.
"""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native
from ._arrays import Reals


@dataclass
class Frame:
    """Columns of equal length, their headings, and the rows' own names if they have any."""

    headings: list[Any]
    columns: list[Any]
    index: list[Any] | None = None
    index_heading: Any = None

    @property
    def names(self) -> list[str] | None:
        """The index, if it is text."""
        return as_names(self.index)

    @property
    def has_header(self) -> bool:
        """Whether the headings do more than count the columns."""
        return any(isinstance(heading, str) for heading in self.headings)

    @property
    def is_numeric(self) -> bool:
        """Whether no column holds text."""
        return not any(
            isinstance(cell, str) for column in self.columns for cell in _objects(column)
        )

    def head(self, rows: int) -> Frame:
        """The first rows."""
        columns = [list(itertools.islice(column, rows)) for column in self.columns]
        return Frame(self.headings, columns, self.index and self.index[:rows], self.index_heading)

    def read_rows(self, keywords: Mapping[str, Any], group: str | None) -> _native.Problem:
        """Read a table with a row for each city. `group` is the heading of their groups."""
        with_index = self.names is not None
        if group is not None:
            role = f"group={self.headings.index(group) + 1 + with_index}"
            keywords = {**keywords, "columns": f"{keywords.get('columns', '')},{role}"}
        return self.read(keywords, with_index)

    def read(self, keywords: Mapping[str, Any], with_index: bool) -> _native.Problem:
        """Read it as a table, with the index as its first column if that is asked for."""
        headings, columns = list(map(_text, self.headings)), self.columns
        if with_index:
            headings = [_text(self.index_heading), *headings]
            columns = [self.index, *columns]
        cells = [_cells(column) for column in columns]
        try:
            return _native.from_frame(
                headings if self.has_header else None, cells, with_index, keywords
            )
        except ValueError as error:
            # These two options are only for files.
            message = str(error).replace("--format vectors", "--metric euclidean")
            raise ValueError(
                re.sub(r"(pass )?--strokes", "call order_strokes()", message)
            ) from None


def as_names(values: Iterable[Any] | None) -> list[str] | None:
    """The values, if they are all text."""
    names = [] if values is None else list(values)
    return names if names and all(isinstance(name, str) for name in names) else None


def of_data_frame(data: Any) -> Frame:
    """A frame of pandas, or of any library that gives its columns by heading."""
    headings = list(data.columns)
    if not hasattr(data, "iloc"):
        return Frame(headings, [data[heading] for heading in headings])
    columns = [data.iloc[:, place] for place in range(len(headings))]
    return Frame(headings, columns, *index_of(data))


def index_of(data: Any) -> tuple[list[Any] | None, Any]:
    """The index of pandas and its heading, unless it only counts the rows."""
    index = data.index
    is_count = index.dtype.kind in "iu" and np.array_equal(index, np.arange(len(index)))
    return (None, None) if is_count and index.name is None else (list(index), index.name)


def of_records(records: Iterable[Any], index: list[Any] | None = None) -> Frame:
    """One dict for each row. The keys of an inner dict become such as `location.lat`."""
    rows = []
    for row, record in enumerate(records):
        if not isinstance(record, Mapping):
            raise ValueError(f"row {row} is {record!r}, but the rows before it are dicts")
        rows.append(dict(_flattened(record)))
    headings = list(dict.fromkeys(key for row in rows for key in row))
    return Frame(headings, [[row.get(key) for row in rows] for key in headings], index)


def of_columns(columns: Mapping[Any, Any]) -> Frame:
    """One list, or one dict by row, for each column."""
    values = list(columns.values())
    if all(isinstance(column, Mapping) for column in values):
        index = list(dict.fromkeys(key for column in values for key in column))
        return Frame(
            list(columns), [[column.get(key) for key in index] for column in values], index
        )
    lengths = {
        key: len(column) if hasattr(column, "__len__") else 0 for key, column in columns.items()
    }
    if len(set(lengths.values())) > 1:
        raise ValueError(f"the columns have different lengths: {lengths}")
    return Frame(list(columns), values)


def texts(column: Any) -> list[str]:
    """The cells as text."""
    return [_text(cell) for cell in column]


def is_empty(cell: Any) -> bool:
    """Whether it is None, NaN, pandas' NA or NaT, or no text."""
    if isinstance(cell, float | np.floating):
        return math.isnan(cell)
    if isinstance(cell, str):
        return not cell
    return cell is None or type(cell).__name__ in ("NAType", "NaTType")


def _flattened(record: Mapping[Any, Any]) -> Iterable[tuple[str, Any]]:
    for key, value in record.items():
        if isinstance(value, Mapping):
            yield from ((f"{key}.{inner}", cell) for inner, cell in value.items())
        else:
            yield str(key), value


def _objects(column: Any) -> Iterable[Any]:
    """The cells, unless the column's type says that they are numbers."""
    return () if getattr(getattr(column, "dtype", None), "kind", "O") in "iuf" else column


def _cells(column: Any) -> Reals | list[str]:
    if not isinstance(column, list | tuple):
        array = np.asarray(column)
        # Larger whole numbers are codes, whose last digits a float would lose.
        if array.dtype.kind == "f" or (array.dtype.kind in "iu" and (abs(array) < 2**53).all()):
            return np.require(array, np.float64, ["C", "A", "E"])
    return texts(column)


def _text(cell: Any) -> str:
    if isinstance(cell, str):
        return cell
    if is_empty(cell):
        return ""
    if isinstance(cell, float | np.floating):
        return repr(float(cell))
    if isinstance(cell, tuple | list | np.ndarray):
        return f"({', '.join(map(_text, cell))})"
    return str(cell)
