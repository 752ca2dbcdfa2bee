"""Rows of any number of coordinates, as a native problem."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _packing
from ._arrays import vector_table
from ._frames import Frame, texts
from ._messages import warn

_METRICS = ("cosine", "correlation", "hamming")

# The table reader holds each cell as text, which is too much for a frame with more.
_MOST_CELLS_AS_TEXT = 500_000


def has_own_metric(keywords: dict[str, Any]) -> bool:
    """Whether the metric is one that only vectors have."""
    return str(keywords.get("metric")).lower() in _METRICS


def is_wide(frame: Frame) -> bool:
    """Whether it has more columns of numbers than a point has coordinates."""
    return sum(_as_array(column).dtype.kind in "biuf" for column in frame.columns) > 3


def from_array(data: Any, names: list[str] | None, keywords: dict[str, Any]) -> _native.Problem:
    """Points if each row has two or three values, and otherwise vectors."""
    takes_symbols = str(keywords.get("metric")).lower() == "hamming"
    values = vector_table(_numbered(data) if takes_symbols else data)
    rows, columns = values.shape
    if "metric" not in keywords and columns not in (2, 3):
        remedy = "if the rows are vectors, say so with a metric=, such as euclidean"
        if rows == columns or _is_hollow(values[:, 1:]):
            raise ValueError(f"the shape is {values.shape}: pass costs as matrix=, or {remedy}")
        if rows <= 3 or columns == 1:
            raise ValueError(f"the shape is {values.shape}, but each city is a row: {remedy}")
    problem = _native.from_vectors(values, names, keywords, is_new=True)
    _warn_of_costs(values)
    return problem


def from_frame(frame: Frame, keywords: dict[str, Any], group: str | None) -> _native.Problem:
    """The columns of numbers are the vector. The others name the rows, or are only kept."""
    arrays = [_as_array(column) for column in frame.columns]
    are_numbers = [array.dtype.kind in "biuf" for array in arrays]
    is_large = sum(map(len, arrays)) > _MOST_CELLS_AS_TEXT
    if is_large and 2 * sum(are_numbers) > len(arrays) and "columns" not in keywords:
        return _from_numbers(frame, arrays, keywords, group)
    columns = [
        array.astype(np.uint8) if array.dtype.kind == "b" else column
        for array, column in zip(arrays, frame.columns, strict=True)
    ]
    table = Frame(frame.headings, columns, frame.index, frame.index_heading)
    problem = table.read_rows(keywords | {"format": "vectors"}, group)
    if problem.cities <= len(columns):
        _warn_of_costs(_packing.numbers(problem))
    return problem


def _from_numbers(
    frame: Frame, arrays: list[NDArray[Any]], keywords: dict[str, Any], group: str | None
) -> _native.Problem:
    vector, headings, others = [], [], []
    for heading, array in zip(frame.headings, arrays, strict=True):
        if heading != group and array.dtype.kind in "biuf" and not _is_id(heading, array):
            vector.append(array)
        else:
            headings.append(str(heading))
            others.append(texts(array))
    problem = from_array(np.stack(vector, axis=1), frame.names, keywords)
    return problem.with_columns(headings, others, group) if others else problem


def _as_array(column: Any) -> NDArray[Any]:
    try:
        return np.asarray(column)
    except ValueError:
        return np.fromiter(column, object)


def _numbered(data: Any) -> Any:
    """Words of one length, or rows of symbols, with a number for each symbol. Others stay."""
    symbols = _as_array(data)
    if symbols.dtype.kind != "U":
        return data
    if symbols.ndim == 1:
        return [list(map(ord, word)) for word in symbols]
    return np.unique(symbols, return_inverse=True)[1].reshape(symbols.shape)


def _warn_of_costs(values: NDArray[Any]) -> None:
    if _is_hollow(values):
        warn(["the rows were taken for points, but look like costs; if so, pass them as matrix="])


def _is_hollow(values: NDArray[Any]) -> bool:
    """Whether it is square, with no cost on its diagonal but some elsewhere."""
    is_square = 1 < values.shape[0] == values.shape[1]
    return bool(is_square and not values.diagonal().any() and values.any())


def _is_id(heading: Any, values: NDArray[Any]) -> bool:
    must_differ = _native.names_rows(str(heading))
    if must_differ is None or (values % 1 != 0).any():
        return False
    return not must_differ or len(np.unique(values)) == len(values)
