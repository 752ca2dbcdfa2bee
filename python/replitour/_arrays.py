"""Whatever users hold their numbers in, as the plain arrays of the native module."""

from numbers import Number
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Reals: TypeAlias = NDArray[np.float64]
Costs: TypeAlias = NDArray[np.float64 | np.float32 | np.int32]
Vectors: TypeAlias = NDArray[np.float64 | np.float32]
Indices: TypeAlias = NDArray[np.intp]
# The form in which the native module takes a tour.
Cities: TypeAlias = NDArray[np.uintp]


def table(data: Any) -> Reals:
    """Rows of numbers. A missing value becomes NaN, which the solver refuses where it matters."""
    if isinstance(data, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(data), np.nan, table(data.data))
    try:
        array = np.asarray(data)
    except ValueError:
        return _cell_by_cell(data)
    if array.size == 0:
        raise ValueError("there are no cities")
    if array.ndim != 2:
        given = f"the shape {array.shape}" if array.ndim else f"a {type(data).__name__}"
        raise ValueError(f"expected rows of numbers, not {given}")
    if array.dtype.kind in "mM":
        raise ValueError(f"expected numbers, not {array.dtype}: convert them to seconds")
    if array.dtype.kind not in "biuf":
        return _cell_by_cell(np.asarray(data, dtype=object))
    return np.require(array, np.float64, ["C", "A", "E"])


def cost_table(data: Any) -> Costs:
    """As `table`, but in four bytes a number where that holds them exactly: a matrix can be huge."""
    return _narrow_table(data, np.int32, np.float32)


def vector_table(data: Any) -> Vectors:
    """As `cost_table`, in the types that vectors are kept in."""
    return _narrow_table(data, np.float32)


def is_real(value: Any) -> bool:
    """Whether it is a real number of any type."""
    return isinstance(value, float | int | np.bool_) or (
        isinstance(value, Number)
        and not isinstance(value, complex | np.complexfloating | np.timedelta64)
    )


def _narrow_table(data: Any, *types: type) -> NDArray[Any]:
    if not isinstance(data, np.ma.MaskedArray) and hasattr(data, "__array__"):
        array = np.asarray(data)
        for narrow in types:
            if array.ndim == 2 and array.size > 0 and np.can_cast(array.dtype, narrow):
                return np.require(array, narrow, ["C", "A", "E"])
    return table(data)


def _cell_by_cell(data: Any) -> Reals:
    rows: list[list[float]] = []
    for row, cells in enumerate(data):
        if isinstance(cells, str) or not np.iterable(cells):
            raise ValueError(f"row {row} is {cells!r}, not a row of numbers")
        rows.append([_number(cell, row, column) for column, cell in enumerate(cells)])
        if len(rows[row]) != len(rows[0]):
            raise ValueError(f"row {row} has {len(rows[row])} values, but row 0 has {len(rows[0])}")
    return np.array(rows, dtype=np.float64)


def _number(cell: Any, row: int, column: int) -> float:
    if cell is None:
        return np.nan
    try:
        if not isinstance(cell, str | bytes | np.complexfloating):
            return float(cell)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"row {row}, column {column}: {cell!r} is not a real number")


def native_tour(data: ArrayLike, name: str = "the tour") -> Cities:
    """Any array of indices. The solver judges whether it is a valid tour."""
    array = np.asarray(data)
    if array.ndim != 1 or array.size == 0 or array.dtype.kind not in "iu":
        raise ValueError(f"{name} must be a sequence of whole numbers, one for each city")
    if array.min() < 0:
        raise ValueError(f"{name} has the negative index {array.min()}")
    return array.astype(np.uintp)


def indices(buffer: bytearray) -> Indices:
    """Cities that the native module returned."""
    return np.frombuffer(buffer, dtype=np.intp)
