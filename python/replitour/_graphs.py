"""Graphs of networkx and sparse matrices of SciPy, as a native problem. Neither is imported."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from . import _native
from ._arrays import Reals, is_real
from ._messages import warn
from ._nodes import Nodes

_Edge = tuple[Any, Any, Any]


def is_networkx(data: Any) -> bool:
    """Whether it is a graph of any of networkx's classes."""
    return hasattr(data, "is_multigraph") and hasattr(data, "adjacency")


def is_sparse(data: Any) -> bool:
    """Whether it is one of SciPy's sparse arrays or matrices."""
    return hasattr(data, "tocoo")


def advice(data: Any) -> str:
    """What to say first when a graph is refused as points or as a matrix."""
    if is_sparse(data):
        return "pass sparse costs as graph=, and for vectors call toarray(): "
    return "pass a graph as graph=: " if is_networkx(data) else ""


def read(data: Any, keywords: dict[str, Any]) -> tuple[_native.Problem, Nodes | None]:
    """The problem, and the nodes' keys if they have any."""
    if is_networkx(data):
        _allow(keywords, "weight", "a networkx graph")
        return _from_networkx(data, keywords)
    if is_sparse(data):
        _allow(keywords, "directed", "a sparse matrix")
        return _from_sparse(data, keywords.get("directed")), None
    raise ValueError(
        f"graph= takes a networkx graph or a sparse matrix of SciPy, not a {type(data).__name__}; "
        "a square array, a dict of dicts or a data frame of edges goes to matrix="
    )


def _allow(keywords: dict[str, Any], allowed: str, kind: str) -> None:
    for name, value in keywords.items():
        if name != allowed and value is not None:
            raise ValueError(f"{name}= is not for {kind}")


def _from_sparse(data: Any, directed: Any) -> _native.Problem:
    """As in `scipy.sparse.csgraph`, each stored cell is an edge, even if it holds 0."""
    if len(data.shape) != 2 or data.shape[0] != data.shape[1]:
        raise ValueError(f"the sparse matrix must be square, but its shape is {data.shape}")
    if data.dtype.kind not in "biuf":
        raise ValueError(f"the costs must be real numbers, not {data.dtype}")
    if not isinstance(directed, bool | np.bool_ | None):
        raise ValueError(f"directed must be True or False, not {directed!r}")
    cells = data.tocoo(copy=True)
    cells.sum_duplicates()
    if data.format == "bsr":
        # Its zeros only fill up its blocks.
        cells.eliminate_zeros()
    is_triangle = (cells.row < cells.col).any() != (cells.row > cells.col).any()
    if directed is None and is_triangle:
        warn(["one triangle is empty, so each edge goes one way; else pass --undirected"])
    edges = np.column_stack([cells.row, cells.col, cells.data.astype(np.float64)])
    is_directed = directed is None or bool(directed)
    return _native.from_edges(data.shape[0], edges, is_directed)


def _from_networkx(graph: Any, keywords: dict[str, Any]) -> tuple[_native.Problem, Nodes]:
    nodes = Nodes(graph, *_positions(graph))
    weight = keywords["weight"] if "weight" in keywords else _default_weight(graph)
    edges = _computed(graph, weight) if callable(weight) else _stored(graph, weight)
    rows = [
        (nodes.indices[start], nodes.indices[end], _cost(start, end, cost))
        for start, end, cost in edges
    ]
    is_directed = graph.is_directed() or callable(weight)
    problem = _native.from_edges(len(graph), np.array(rows, float), is_directed)
    return problem.with_nodes(nodes.native), nodes


def _default_weight(graph: Any) -> str | None:
    others = _measures(graph)
    if any("weight" in data for _, _, data in graph.edges(data=True)):
        return "weight"
    if others:
        warn([f"no edge has a weight, so each costs 1; else pass weight= with one of {others}"])
    return None


def _measures(graph: Any) -> list[Any]:
    """The attributes of the first edge that could be its cost."""
    _, _, data = next(iter(graph.edges(data=True)), (None, None, {}))
    return [name for name, value in data.items() if is_real(value) and not isinstance(value, bool)]


def _stored(graph: Any, weight: Any) -> Iterator[_Edge]:
    if not isinstance(weight, str | int | None):
        raise ValueError(f"weight must be an attribute's name or a function, not {weight!r}")
    for start, end, data in graph.edges(data=True):
        # No tour takes a loop, so it needs no weight.
        if start == end:
            continue
        if weight is not None and weight not in data:
            known = f"only {list(data)}" if data else "nor any other"
            raise ValueError(
                f"the edge from {start!r} to {end!r} has no attribute {weight!r}, {known}; give "
                "every edge one, or to count edges pass weight=None"
            )
        yield start, end, 1 if weight is None else data[weight]


def _computed(graph: Any, weight: Callable[..., Any]) -> Iterator[_Edge]:
    """The function is called as networkx calls it, and None hides an edge."""
    for start, neighbours in graph.adjacency():
        for end, data in neighbours.items():
            if start != end and (cost := weight(start, end, data)) is not None:
                yield start, end, cost


def _cost(start: Any, end: Any, cost: Any) -> float:
    with suppress(OverflowError):
        if is_real(cost) and float(cost) > -math.inf:
            return float(cost)
    raise ValueError(f"the weight of the edge from {start!r} to {end!r} is {cost!r}")


def _positions(graph: Any) -> tuple[Reals | None, bool]:
    """Each node's x and y, and whether they are its longitude and latitude."""
    pairs = [(data.get("x"), data.get("y")) for _, data in graph.nodes(data=True)]
    if not pairs or not all(is_real(x) and is_real(y) for x, y in pairs):
        return None, False
    positions = np.array(pairs, np.float64)
    if not (np.abs(positions) <= 1e300).all():
        return None, False
    # OSMnx states the system as text, or as an object of pyproj.
    crs = graph.graph.get("crs")
    is_in_degrees = str(crs).lower().endswith(("epsg:4326", "crs84")) or "longlat" in str(crs)
    is_geographic = getattr(crs, "is_geographic", is_in_degrees or crs == 4326)
    return positions, bool(is_geographic and (np.abs(positions) <= (360, 90)).all())
