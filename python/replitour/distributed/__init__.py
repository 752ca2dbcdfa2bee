"""Solving one problem on a Dask cluster. Needs the extra `replitour[dask]`."""

from __future__ import annotations

import time
import warnings
from typing import TYPE_CHECKING, Any, Unpack

from numpy.typing import ArrayLike

from .. import _native
from .._keywords import Limits, split
from .._problem import Problem
from .._result import Result
from .._solve import Tours
from .._watch import Callback, FilePath, Watch
from ._crew import Crew
from ._parts import Courier
from ._replicas import Rounds

if TYPE_CHECKING:
    from distributed import Client

__all__ = ["solve"]


def solve(
    points: ArrayLike | Problem | None = None,
    *,
    client: Client,
    matrix: ArrayLike | None = None,
    graph: Any = None,
    initial: Tours | None = None,
    progress: Callback | None = None,
    checkpoint: FilePath | None = None,
    **keywords: Unpack[Limits],
) -> Result:
    """As `replitour.solve`, on a Dask `client`'s workers, without proofs or the paper's methods.

    The workers share out the parts of a large problem, and each search all of a smaller one. The
    best tour stays with the caller, so workers may come and go. `threads` is the number for each
    task, by default 1. The result depends on the order in which tasks end.
    """
    started = time.monotonic()
    stated, search = split(keywords, Limits)
    problem = Problem(points, matrix=matrix, graph=graph, **stated)
    with Crew(client) as crew, Watch(problem, progress, checkpoint) as watch:
        given = problem._tours(initial) + watch.resumed
        courier = Courier(problem, search.get("threads", 1), crew, watch)
        found, is_begun = _native.solve_shared(
            problem._native, search, given, courier, courier.post
        )
        result = Result._of(problem, found)
        if is_begun:
            result = Rounds(result, search, started, crew, watch).run(given)
        if crew.is_gone():
            warnings.warn("the cluster cancelled a task, or is gone", RuntimeWarning, stacklevel=2)
        return result
