"""Lines to draw, in whatever users hold them in, as a native problem."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _frames, _native, _points
from ._arrays import Cities, Reals, table

_FORMS = "rows of x and y, complex numbers or a shapely line"


def read(data: Any, keywords: dict[str, Any]) -> _native.Problem:
    """An array or a frame of segments, a GeoSeries of lines, or any sequence of polylines."""
    if (geometry := _points.geometry_of(data)) is not None:
        return _from_geometry(data, geometry, keywords)
    names = None
    if hasattr(data, "columns"):
        frame = _frames.of_data_frame(data)
        if frame.has_header or not frame.is_numeric:
            return frame.read_rows(keywords | {"strokes": True}, None)
        data, names = table(data), frame.names
    elif isinstance(data, Mapping):
        data, names = list(data.values()), [str(key) for key in data]
    return _native.from_strokes(*_vertices(getattr(data, "geoms", data)), names, keywords)


def redrawn(stroke: NDArray[Any], entry: int) -> NDArray[Any]:
    """A stroke's vertices in the order of drawing, if the pen goes down at `entry`."""
    if entry == 0:
        return stroke
    if np.array_equal(stroke[0], stroke[-1]):
        return np.concatenate([stroke[entry:-1], stroke[: entry + 1]])
    return stroke[::-1]


def _from_geometry(data: Any, geometry: Any, keywords: dict[str, Any]) -> _native.Problem:
    vertices, counts = _vertices(geometry)
    if (degrees := _points.degrees_in_unit(geometry.crs)) is not None:
        vertices = np.ascontiguousarray(vertices[:, ::-1] * degrees)
        keywords = {"metric": "great-circle"} | keywords
    names = _frames.as_names(_frames.index_of(data)[0])
    return _native.from_strokes(vertices, counts, names, keywords)


def _vertices(data: Any) -> tuple[Reals, Cities]:
    """The vertices of all strokes end to end, and how many each stroke has."""
    if isinstance(data, str | bytes) or not np.iterable(data):
        raise ValueError(f"expected a sequence of strokes, not a {type(data).__name__}")
    if isinstance(data, np.ma.MaskedArray):
        raise ValueError("the strokes are a masked array: fill it, or give a list of strokes")
    is_block = isinstance(data, np.ndarray) and data.dtype.kind != "O"
    strokes: Any = data if is_block else list(data)
    if len(strokes) == 0:
        raise ValueError("there are no strokes")
    if is_block:
        # What holds for the first stroke holds for all.
        count = len(_polyline(strokes[0], 0))
        vertices = _pairs(strokes) if np.iscomplexobj(strokes) else strokes
        counts = np.full(len(strokes), count, np.uintp)
    else:
        lines = [_polyline(stroke, index) for index, stroke in enumerate(strokes)]
        vertices, counts = np.concatenate(lines), np.array(list(map(len, lines)), np.uintp)
    return np.require(vertices, np.float64, ["C", "A", "E"]).reshape(-1, 2), counts


def _polyline(stroke: Any, index: int) -> NDArray[Any]:
    if not isinstance(stroke, np.ndarray | Sequence) and hasattr(stroke, "geom_type"):
        return _of_shape(stroke, index)
    try:
        array = np.asarray(stroke)
    except ValueError:
        raise ValueError(f"stroke {index} has vertices with different numbers of values") from None
    if array.ndim > 0 and len(array) == 0:
        raise ValueError(f"stroke {index} has no vertex")
    if array.dtype.kind == "c" and array.ndim == 1:
        return _pairs(array)
    if array.dtype.kind in "iuf" and (array.shape == (4,) or array.shape[1:] == (2,)):
        return array.reshape(-1, 2)
    found = f"has the shape {array.shape}" if array.dtype.kind in "iufc" else "is not all numbers"
    raise ValueError(f"stroke {index} {found}, but a stroke is x1, y1, x2 and y2, or {_FORMS}")


def _of_shape(shape: Any, index: int) -> NDArray[Any]:
    if shape.is_empty:
        raise ValueError(f"stroke {index} has no vertex")
    if hasattr(shape, "geoms") or len(getattr(shape, "interiors", ())) > 0:
        raise ValueError(
            f"stroke {index} is a {shape.geom_type} of several lines: give each as a stroke"
        )
    return np.asarray(getattr(shape, "exterior", shape).coords)[:, :2]


def _pairs(numbers: NDArray[Any]) -> Reals:
    """Complex numbers as rows of x and y."""
    return np.ascontiguousarray(numbers, np.complex128).view(np.float64).reshape(-1, 2)
