"""Points in whatever users hold them in, as a native problem."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _frames, _native, _vectors
from ._arrays import table
from ._frames import Frame

# So many rows show whether a table has points.
_SAMPLE = 200


def read(data: Any, keywords: dict[str, Any], group: str | None) -> _native.Problem:
    """An array, a data frame, a GeoSeries, a dict of named points or a list of dicts.

    `group` is the heading of the column of groups, which is no coordinate.
    """
    if (geometry := geometry_of(data)) is not None:
        return _with_geometry(data, geometry, keywords, group)
    if hasattr(data, "columns"):
        return _from_frame(_frames.of_data_frame(data), keywords, group)
    if isinstance(data, Mapping):
        return _from_dict(data, keywords, group)
    if isinstance(data, Sequence) and data and isinstance(data[0], Mapping):
        return _from_frame(_frames.of_records(data), keywords, group)
    return _from_array(data, None, keywords)


def geometry_of(data: Any) -> Any:
    """The GeoSeries of anything from GeoPandas, and otherwise None."""
    geometry = getattr(data, "geometry", None)
    return geometry if hasattr(geometry, "crs") and hasattr(geometry, "geom_type") else None


def degrees_in_unit(crs: Any) -> float | None:
    """None unless the system is geographic. A few count their angles in grads."""
    if crs is None or not crs.is_geographic:
        return None
    degrees = math.degrees(crs.axis_info[0].unit_conversion_factor)
    return 1.0 if math.isclose(degrees, 1.0) else degrees


def _from_array(data: Any, names: list[str] | None, keywords: dict[str, Any]) -> _native.Problem:
    if "columns" in keywords:
        return Frame([], list(table(data).T), names).read(keywords, with_index=bool(names))
    return _vectors.from_array(data, names, keywords)


def _from_frame(frame: Frame, keywords: dict[str, Any], group: str | None) -> _native.Problem:
    if not frame.has_header and frame.is_numeric:
        if not frame.columns:
            raise ValueError("there are no cities")
        return _from_array(np.stack(frame.columns, axis=1), frame.names, keywords)
    if group is not None and group not in frame.headings:
        raise ValueError(f"groups: there is no column {group!r} among {frame.headings}")
    if _holds_vectors(frame, keywords, group):
        return _vectors.from_frame(frame, keywords, group)
    return frame.read_rows(keywords, group)


def _holds_vectors(frame: Frame, keywords: dict[str, Any], group: str | None) -> bool:
    """Whether the metric is one of vectors, or is given for a wide table that has no points."""
    if _gives_axes(keywords) or "metric" not in keywords:
        return False
    if _vectors.has_own_metric(keywords):
        return True
    if (
        not _vectors.is_wide(frame)
        or str(keywords["metric"]).lower() not in ("euclidean", "manhattan", "chebyshev")
        or _native.names_axes(_frames.texts(frame.headings)) is not None
    ):
        return False
    try:
        frame.head(_SAMPLE).read_rows(keywords, group)
    except ValueError:
        return True
    return False


def _gives_axes(keywords: dict[str, Any]) -> bool:
    given = str(keywords.get("columns", ""))
    return given.count("=") != given.count("name=") + given.count("group=")


def _from_dict(
    data: Mapping[Any, Any], keywords: dict[str, Any], group: str | None
) -> _native.Problem:
    keys, values = [str(key) for key in data], list(data.values())
    are_records = bool(values) and isinstance(values[0], Mapping)
    if _native.names_axes(keys) is not None and not _are_points(keys, values, keywords):
        return _from_frame(_frames.of_columns(data), keywords, group)
    if are_records:
        return _from_frame(_frames.of_records(values, keys), keywords, group)
    return _from_array(values, keys, keywords)


def _are_points(keys: list[str], values: list[Any], keywords: dict[str, Any]) -> bool:
    """Whether a dict whose keys include such as X and Y, or North and East, holds named points."""
    if isinstance(values[0], Mapping):
        return _native.names_axes([str(key) for key in values[0]]) is not None
    try:
        has_their_width = table(values).shape[1] in (2, 3) or _vectors.has_own_metric(keywords)
    except ValueError:
        return False
    others = [key for key in keys if key.lower() not in ("z", "id")]
    return has_their_width and len(others) > 2


def _with_geometry(
    data: Any, geometry: Any, keywords: dict[str, Any], group: str | None
) -> _native.Problem:
    """GeoPandas has x eastwards and y northwards, whatever order the CRS gives its axes."""
    frame = _frames.of_data_frame(data) if hasattr(data, "columns") else Frame([], [])
    frame.index, frame.index_heading = _frames.index_of(data)
    if geometry.name in frame.headings:
        del frame.columns[frame.headings.index(geometry.name)]
        frame.headings.remove(geometry.name)
    degrees = degrees_in_unit(geometry.crs)
    is_on_earth, scale = degrees is not None, degrees or 1.0
    named = _native.names_axes([str(heading) for heading in frame.headings])
    if named or (named is not None and not is_on_earth) or _gives_axes(keywords):
        return _from_frame(frame, keywords, group)
    for row, (kind, is_empty) in enumerate(zip(geometry.geom_type, geometry.is_empty)):
        if kind != "Point" or is_empty:
            found = f"a {kind}" if isinstance(kind, str) and not is_empty else "empty"
            raise ValueError(f"row {row}: the geometry is {found}, but each stop must be a Point")
    frame.headings += ["longitude", "latitude"] if is_on_earth else ["x", "y"]
    frame.columns += [np.asarray(geometry.x) * scale, np.asarray(geometry.y) * scale]
    if geometry.crs is not None and not is_on_earth:
        keywords = {"metric": "euclidean"} | keywords
    return _from_frame(frame, keywords, group)
