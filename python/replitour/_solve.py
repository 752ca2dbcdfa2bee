"""Solving one problem, and merging its tours."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any, TypeAlias, Unpack

from numpy.typing import ArrayLike

from . import _native, _strokes
from ._keywords import Plotting, Search, Statement, split
from ._messages import refusals, warn
from ._problem import Problem
from ._result import Result
from ._watch import Callback, FilePath, Watch

Tours: TypeAlias = ArrayLike | Result | Iterable[ArrayLike | Result]


def solve(
    points: ArrayLike | Problem | None = None,
    *,
    matrix: ArrayLike | None = None,
    graph: Any = None,
    initial: Tours | None = None,
    progress: Callback | None = None,
    checkpoint: FilePath | None = None,
    **keywords: Unpack[Search],
) -> Result:
    """Find a short tour through `points`, for a `matrix` of costs, or on a `graph`.

    Args:
        points: Rows of any number of coordinates, a data frame, a GeoSeries, a dict of named
            points, a list of dicts, or a Problem.
        matrix: The cost from each row to each column, where `inf` is a missing edge. Or a
            condensed vector, a dict of dicts, or a data frame of edges.
        graph: A networkx graph, whose cities are then its nodes, or a sparse matrix of SciPy.
        weight: The attribute that holds each edge's cost, by default "weight". As in networkx, it
            may be a function, and None counts the edges.
        stops: The cities to visit, if not all. On a graph, this implies `revisit`.
        revisit: Travel by shortest paths, passing other cities again if that helps.
        groups: A label for each city, or the name of a column that has them. One city of each
            group is visited.
        columns: Which columns of a frame hold what, as in "name=Customer,lat=Y,lon=X".
        missing: A cost that means no edge, or several.
        directed: Whether each edge of a list or a sparse matrix goes one way only.
        metric: "euclidean", "manhattan", "chebyshev", or "great-circle" for rows of latitude and
            longitude; for vectors, also "cosine", "correlation" or "hamming".
        open, start, end: A path instead of a loop, and its ends. A city is an index or a name.
        fix, forbid: Pairs of cities that must, or must not, follow each other.
        before: Pairs of cities, of which the first must come before the second.
        windows: For each city, the earliest and latest time to begin its service; None is no
            limit. Or True, to heed a table's columns of windows and service.
        service: How long each city's service takes, or one duration for all.
        speed: Turns distances into seconds, as in "30km/h".
        depart: When the tour begins. By default, when the start opens.
        minimise: "travel", the sum of the legs, or "finish".
        allow_late: Give the least late route if none is on time.
        effort: "quick", "normal" or "thorough". With no time limit, the default is "normal".
        time_limit: Seconds. Without an effort, they are used in full.
        target: Stop on reaching this length.
        seed, threads, replicas: By default 1, every core, and chosen from the size and the budget.
        bound: Also compute a lower bound.
        prove: Go on until the tour is proved optimal, or another stop rule fires.
        method: "auto", or the paper's "kopt", "gdc" or "rib". Those take `k`, `moves`,
            `initial_steps`, `round_steps`, `rounds`, `tolerance`, `drift` and `coupling`.
        initial: One tour or several to start from.
        progress: Called on this thread with a Progress for new best tours. True ends the search.
        checkpoint: A file to save the best tour to, and to resume from if it exists.

    Raises:
        ValueError: The input or a keyword is wrong.
        NoTourError: No tour satisfies the constraints, or none was found.
    """
    stated, search = split(keywords, Search)
    problem = Problem(points, matrix=matrix, graph=graph, **stated)
    with Watch(problem, progress, checkpoint) as watch:
        tours = problem._tours(initial) + watch.resumed
        is_watched = progress is not None or checkpoint is not None
        found = _native.solve(problem._native, search, tours, watch if is_watched else None)
    return Result._of(problem, found)


def order_strokes(
    polylines: Any,
    *,
    keep_direction: bool | None = None,
    initial: Tours | None = None,
    progress: Callback | None = None,
    checkpoint: FilePath | None = None,
    **keywords: Unpack[Plotting],
) -> Result:
    """Order lines so that the travel between them is short, as for a plotter or a laser.

    The result has the `order`, and for each stroke in it whether it is `reversed` and the vertex at
    which it is entered (`entries`). Its `length` counts only the travel.

    Args:
        polylines: Strokes, each as rows of x and y, complex numbers or a shapely line. Or rows of
            x1, y1, x2 and y2, a GeoSeries, or a Problem of strokes. A stroke whose last vertex is
            its first is closed, and may be entered at any vertex.
        keep_direction: Draw no stroke backwards.
        open, start, end: A path instead of a loop, and the strokes at its ends.

    The other keywords are those of `solve`.
    """
    stated, search = split(keywords, Plotting)
    reading = {"metric": stated.pop("metric", None), "keep_direction": keep_direction}
    problem = _of_strokes(polylines, {key: it for key, it in reading.items() if it is not None})
    return solve(
        problem, initial=initial, progress=progress, checkpoint=checkpoint, **stated, **search
    )


def _of_strokes(polylines: Any, reading: dict[str, Any]) -> Problem:
    if isinstance(polylines, str | os.PathLike):
        raise ValueError(f"for a file, pass replitour.read({os.fspath(polylines)!r}, strokes=True)")
    if isinstance(polylines, Problem):
        if polylines._native.kind != "strokes":
            raise ValueError("the Problem is not one of strokes: read it with strokes=True")
        for name in reading:
            raise ValueError(f"a Problem has been read already: give {name}= where it is made")
        return polylines
    with refusals():
        native = _strokes.read(polylines, reading)
    warn(native.warnings)
    return Problem._of(native)


def merge(
    points: ArrayLike | Problem | None = None,
    tours: Tours | None = None,
    *,
    matrix: ArrayLike | None = None,
    graph: Any = None,
    **keywords: Unpack[Statement],
) -> Result:
    """Combine tours from any solver, taking the shorter stretch wherever they differ.

    The result is never longer than the best tour given.
    """
    problem = Problem(points, matrix=matrix, graph=graph, **keywords)
    return Result._of(problem, _native.merge(problem._native, problem._tours(tours)))
