"""Data frames, whose headings say what the columns hold. No frame library is imported."""

from typing import Any, TypeAlias

from ._arrays import Reals, table

Labels: TypeAlias = tuple[str, ...] | None

_ROLES = {
    "lat": ("lat", "latitude"),
    "lon": ("lon", "lng", "long", "longitude"),
    "x": ("x",),
    "y": ("y",),
    "z": ("z",),
    "name": ("name", "label"),
}


def points(data: Any, metric: str | None) -> tuple[Reals, str, Labels]:
    """The coordinates, the metric and the names of any table of points."""
    if not hasattr(data, "columns"):
        return table(data), metric or "euclidean", None
    headings = list(data.columns)
    found = {role: _column(headings, names) for role, names in _ROLES.items()}
    labels = tuple(map(str, data[found["name"]])) if found["name"] else _names(_index(data))
    plane = [found[axis] for axis in "xyz" if found[axis]] if found["x"] and found["y"] else []
    globe = [found["lat"], found["lon"]] if found["lat"] and found["lon"] else []
    if plane and globe and not metric:
        raise ValueError("the frame has both x, y and latitude, longitude: give a metric")
    if globe and (not plane or str(metric).lower() in ("great-circle", "geo")):
        return table(data[globe]), metric or "great-circle", labels
    if plane and str(metric).lower() == "great-circle":
        raise ValueError("for great-circle, name the columns lat and lon, so that none is swapped")
    others = [heading for heading in headings if heading != found["name"]]
    # A third column with a heading of its own may well be an identifier.
    if not plane and len(others) != 2 and _names(others):
        raise ValueError(
            f"cannot tell the coordinates among the columns {headings}: "
            "name them x, y and z, or lat and lon, or pass an array"
        )
    return table(data[plane or others]), metric or "euclidean", labels


def matrix(data: Any) -> tuple[Reals, Labels]:
    """The costs and the names of any matrix. A frame's columns are put in the order of its rows."""
    if not hasattr(data, "columns"):
        return table(data), None
    rows, columns = _index(data), list(data.columns)
    if rows != columns and set(rows) == set(columns):
        data = data[rows]
    return table(data), _names(rows) or _names(list(data.columns))


def _column(headings: list[Any], names: tuple[str, ...]) -> Any:
    matches = [heading for heading in headings if str(heading).strip().lower() in names]
    if len(matches) > 1:
        raise ValueError(f"the columns {matches} mean the same: keep one")
    return matches[0] if matches else None


def _index(frame: Any) -> list[Any]:
    return list(getattr(frame, "index", ()))


def _names(values: list[Any]) -> Labels:
    return tuple(values) if values and all(isinstance(value, str) for value in values) else None
