"""The replica statistics: how some tours of one problem compare."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Reals, indices
from ._keywords import Statement
from ._problem import Problem
from ._solve import Tours


@dataclass(frozen=True, eq=False)
class Bubble:
    """Connected cities on which the tours differ.

    For each tour, `lengths` has the length of its way through them, and `pairings` the cities at
    which it enters and leaves on each pass.
    """

    cities: NDArray[Any]
    lengths: list[float]
    pairings: list[list[list[Any]]]


class Reliability(NamedTuple):
    """Of the `cities` with the agreement `p`, the share `q` whose usual neighbours are optimal."""

    p: float
    q: float
    cities: int


@dataclass(frozen=True, eq=False)
class Inspection:
    """How some tours compare.

    Attributes:
        lengths: The length of each tour.
        agreement: For each city, the greatest share of tours that give it the same neighbours.
        backbone: The cities whose agreement is 1.
        bubbles: The other cities, in connected groups.
        standard_edge: An edge that the most tours hold, from which positions on a loop count.
        spread: For each city, the mean deviation of its position from its average position.
        coupling_distances: For each two tours, the mean difference between a city's positions in
            them. NaN if they share no edge.
        entropy: The entropy of the tours' edges, which is 0 if all are alike.
        reliability: q against p, if an optimal tour was given.
    """

    lengths: Reals
    agreement: Reals
    backbone: NDArray[Any]
    bubbles: list[Bubble]
    standard_edge: tuple[Any, Any] | None
    spread: Reals
    coupling_distances: Reals
    entropy: float
    reliability: list[Reliability] | None


def inspect(
    points: ArrayLike | Problem | None = None,
    tours: Tours | None = None,
    *,
    matrix: ArrayLike | None = None,
    graph: Any = None,
    optimal: ArrayLike | None = None,
    **keywords: Unpack[Statement],
) -> Inspection:
    """Compare tours from any solver. An `optimal` tour adds their reliability."""
    problem = Problem(points, matrix=matrix, graph=graph, **keywords)
    best = None if optimal is None else problem._tour(optimal, "the optimal tour")
    seen = _native.inspect(problem._native, problem._tours(tours), best)

    def known(cities: Any) -> NDArray[Any]:
        return problem._known_as(np.asarray(cities, np.intp))

    bubbles = [
        Bubble(known(indices(cities)), lengths, [known(passes).tolist() for passes in pairings])
        for cities, lengths, pairings in seen["bubbles"]
    ]
    return Inspection(
        lengths=np.array(seen["lengths"]),
        agreement=np.frombuffer(seen["agreement"]),
        backbone=known(indices(seen["backbone"])),
        bubbles=bubbles,
        standard_edge=seen["standard_edge"] and tuple(known(seen["standard_edge"]).tolist()),
        spread=np.frombuffer(seen["spread"]),
        coupling_distances=np.array(seen["coupling_distances"], dtype=np.float64),
        entropy=seen["entropy"],
        reliability=seen["reliability"] and [Reliability(*row) for row in seen["reliability"]],
    )
