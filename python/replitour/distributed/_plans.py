"""The two ways to share out a search: by replicas and by regions."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

import numpy as np

from .. import _native
from .._arrays import Cities, Indices, native_tour
from .._problem import Problem
from .._result import Found
from ._crew import Crew
from ._parts import Cut, Map, cut

# A part of this size suits one ensemble. With many workers, parts shrink to keep them all busy.
PART_CITIES = 10_000
LEAST_PART_CITIES = 2_500

# The replicas of each pass over the regions, and the efforts of each round of replicas. The last
# one repeats under a time limit alone.
_PASSES = (8, 32, 40, 48, 64, 96, 128)
_PASSES_AT = {"quick": 2, "normal": 4, "thorough": 7}
_ROUNDS = ("quick", "normal", "thorough")
_ROUNDS_AT = {"quick": 1, "normal": 2, "thorough": 3}

# The other workers' tours that a task starts from.
_SHARED_TOURS = 8

_Step = TypeVar("_Step")


@dataclass(frozen=True, eq=False)
class Job:
    """One task. With no `initial` tours, it starts from the cities in their order."""

    problem: Any
    search: dict[str, Any]
    initial: list[Cities] | None
    cut: Cut | None = None


class Plan(Protocol):
    """Hands out jobs, and joins their tours to the best one."""

    def next_job(self, best: Indices, slots: int, unjoined: list[Job]) -> Job | None:
        """Another job if there is any, given those whose tours are yet to be joined."""

    def join(self, best: Indices, done: list[tuple[Job, Indices]]) -> Found:
        """A tour no longer than `best`."""

    def is_between_steps(self) -> bool:
        """Whether the next job begins a pass or a round, and so should see all finished work."""


def choose(problem: Problem, search: dict[str, Any], crew: Crew, given: list[Cities]) -> Plan:
    """Regions for points that make two parts or more, and otherwise replicas."""
    has_regions = problem._native.kind == "points" and problem._native.visits()[0] is None
    if has_regions and problem.cities >= 1.5 * PART_CITIES:
        return _Regions(problem, search)
    return _Replicas(problem, search, crew, given)


class _Replicas:
    """Each worker runs its own ensembles on the whole problem, from the latest tours of all."""

    def __init__(
        self, problem: Problem, search: dict[str, Any], crew: Crew, given: list[Cities]
    ) -> None:
        self._problem, self._shared = problem, crew.share(problem)
        self._search = {name: search.get(name) for name in ("replicas", "target")}
        self._rounds = _steps(_ROUNDS, _ROUNDS_AT, search)
        self._left: list[str] = []
        self._tours = given

    def next_job(self, best: Indices, slots: int, unjoined: list[Job]) -> Job | None:
        self._left = self._left or list(itertools.islice(self._rounds, 1)) * slots
        if not self._left:
            return None
        search = {**self._search, "effort": self._left.pop()}
        return Job(self._shared, search, [native_tour(best), *self._tours])

    def join(self, best: Indices, done: list[tuple[Job, Indices]]) -> Found:
        tours = [native_tour(tour) for _, tour in done] + self._tours
        self._tours = tours[:_SHARED_TOURS]
        return _native.merge(self._problem._native, [native_tour(best), *tours])

    def is_between_steps(self) -> bool:
        return not self._left


class _Regions:
    """Each worker gets one part. No pass waits for the last one to end, so no worker stands idle."""

    def __init__(self, problem: Problem, search: dict[str, Any]) -> None:
        self._grafter, self._map = _native.Grafter(problem._native), Map(problem)
        self._random = np.random.default_rng(search.get("seed", 1))
        self._passes = _steps(_PASSES, _PASSES_AT, search)
        self._chosen = search.get("replicas")
        self._replicas: int | None = None
        self._cells: list[Indices] = []

    def next_job(self, best: Indices, slots: int, unjoined: list[Job]) -> Job | None:
        cities = len(best)
        if not self._cells:
            self._replicas = next(self._passes, None)
            if self._replicas is None:
                return None
            count = max(round(cities / PART_CITIES), min(slots, cities // LEAST_PART_CITIES))
            self._cells = self._map.cells(count, self._random)
        # Where two jobs overlap, both would find the same gains.
        is_busy = np.zeros(cities, dtype=bool)
        for job in unjoined:
            assert job.cut is not None
            is_busy[job.cut.tour[job.cut.places]] = True
        freest = int(np.argmin([np.count_nonzero(is_busy[cell]) for cell in self._cells]))
        part, where = cut(self._map, best, self._cells.pop(freest))
        search = {"effort": "quick", "replicas": self._chosen or self._replicas}
        return Job(part, search, None, where)

    def join(self, best: Indices, done: list[tuple[Job, Indices]]) -> Found:
        changes = [
            (native_tour(job.cut.tour), native_tour(job.cut.expand(order)))
            for job, order in done
            if job.cut is not None
        ]
        return self._grafter.graft(native_tour(best), changes)

    def is_between_steps(self) -> bool:
        return not self._cells


def _steps(
    steps: tuple[_Step, ...], counts: dict[str, int], search: dict[str, Any]
) -> Iterator[_Step]:
    if "time_limit" in search and "effort" not in search:
        return itertools.chain(steps, itertools.repeat(steps[-1]))
    return iter(steps[: counts[search.get("effort", "normal").lower()]])
