"""What a search reports, on the way and at its end."""

import os
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Cities, Indices, Reals, indices
from ._messages import refusals
from ._problem import Problem
from ._strokes import redrawn

Stop: TypeAlias = Literal["optimal", "converged", "target", "time-limit", "interrupted"]
# From the native module: a tour, its length, a lower bound, the stop and the seconds.
Found: TypeAlias = tuple[bytearray, float, float | None, Stop, float]
# From the native module: a new best tour, its length and the seconds.
News: TypeAlias = tuple[bytearray, float, float]


@dataclass(frozen=True, eq=False)
class Progress:
    """A new best tour, and the seconds since the call."""

    tour: NDArray[Any]
    length: float
    seconds: float


@dataclass(frozen=True, eq=False)
class Result:
    """The best tour of a run. In a notebook it draws itself.

    `tour` has the index of each city that is visited, in the direction of travel; for a networkx
    graph, its node. `length` is an int where every cost is a whole number, and so is `lower_bound`,
    which is None unless one is known.
    """

    tour: NDArray[Any]
    length: float
    lower_bound: float | None
    stop: Stop
    seconds: float
    problem: Problem = field(repr=False)

    @property
    def closed(self) -> bool:
        """Whether the tour returns to its first city."""
        return self.problem._native.closed

    @property
    def labels(self) -> list[str] | None:
        """The cities' names in the order of the tour, if they have any."""
        labels = self.problem.labels
        return [labels[city] for city in self._indices()] if labels else None

    @cached_property
    def walk(self) -> NDArray[Any] | None:
        """With revisits: every city passed, in order. That of a loop ends where it began."""
        walk = self._route[0]
        return None if walk is None else self.problem._known_as(indices(walk))

    @property
    def order(self) -> NDArray[Any]:
        """The tour, by the name that suits strokes."""
        return self.tour

    @property
    def entries(self) -> Indices | None:
        """With strokes: for each in the order, the vertex at which the pen goes down."""
        entries = self._route[1]
        return None if entries is None else indices(entries)

    @property
    def reversed(self) -> NDArray[np.bool_] | None:
        """With strokes: for each in the order, whether it is drawn backwards."""
        flags = self._route[2]
        return None if flags is None else np.frombuffer(flags, np.bool_)

    @cached_property
    def strokes(self) -> list[Reals] | None:
        """With strokes: the vertices of each in the order, as it is drawn."""
        if self.entries is None:
            return None
        ends = indices(self.problem._native.vertex_counts()).cumsum()
        given = np.split(self.problem._numbers(), ends[:-1])
        ways = zip(self.tour.tolist(), self.entries.tolist(), strict=True)
        return [redrawn(given[stroke], entry) for stroke, entry in ways]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the tour as the command's `-o` does, in the format of the path's extension.

        As in every file, cities are numbered from 1. A data frame's own columns are kept.
        """
        ending = (self.lower_bound, self.stop, self.seconds)
        with refusals():
            _native.save(self.problem._native, os.fspath(path), self._indices(), ending)

    @classmethod
    def _of(cls, problem: Problem, found: Found) -> Self:
        tour, length, bound, stop, seconds = found
        bound = None if bound is None else problem._length(bound)
        cities = problem._known_as(indices(tour))
        return cls(cities, problem._length(length), bound, stop, seconds, problem)

    @cached_property
    def _route(self) -> tuple[bytearray | None, bytearray | None, bytearray | None]:
        return self.problem._native.route(self._indices())

    def _indices(self) -> Cities:
        return self.problem._tour(self.tour)

    def _repr_svg_(self) -> str | None:
        return self.problem._native.svg(self._indices())
