"""Where parts do not serve: each worker searches the whole problem, and their tours are merged."""

import itertools
import math
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from .. import _native
from .._arrays import Cities, indices, native_tour
from .._result import Found, News, Result, Stop
from .._watch import Watch
from ._crew import Crate, Crew

# The effort of each round of tasks. The last one repeats under a time limit alone.
_ROUNDS = ("quick", "normal", "thorough")
# The other workers' tours that a task starts from.
_SHARED_TOURS = 8

_POLL_SECONDS = 0.1
# Tasks end by themselves at the time limit. Their tours get this long to arrive.
_GRACE_SECONDS = 1.0


class Rounds:
    """A search from a first result on. Each task starts from the latest tours of all."""

    def __init__(
        self, first: Result, search: dict[str, Any], started: float, crew: Crew, watch: Watch
    ) -> None:
        self._first, self._search, self._started = first, search, started
        self._crew, self._watch = crew, watch
        self._tour, self._length = native_tour(first._indices()), first.length
        self._deadline = started + search.get("time_limit", math.inf)
        self._random = np.random.default_rng(search.get("seed", 1))
        self._is_proved = False
        self._running = 0

    def run(self, tours: list[Cities]) -> Result:
        """Work until a stop rule fires, from these `tours` too."""
        efforts = self._efforts()
        while (stop := self._reached()) is None:
            self._hand_out(efforts, tours)
            now = time.monotonic()
            if not self._running or now >= self._deadline + _GRACE_SECONDS:
                stop = "time-limit" if now >= self._deadline else "converged"
                break
            ended = [found for _, found in self._crew.collect(_POLL_SECONDS)]
            self._running -= len(ended)
            if done := [found for found in ended if found is not None]:
                self._is_proved |= any(found[3] == "optimal" for found in done)
                tours = [native_tour(indices(found[0])) for found in done] + tours
                self._merge(tours)
                del tours[_SHARED_TOURS:]
            self._watch(None)
        problem, seconds = self._first.problem, time.monotonic() - self._started
        length = problem._length(self._length)
        bound = length if self._is_proved else self._first.lower_bound
        tour = problem._known_as(self._tour.astype(np.intp))
        return Result(tour, length, bound, stop, seconds, problem)

    def _efforts(self) -> Iterator[str]:
        """The effort of each task. A round has a task for each slot."""
        if "time_limit" in self._search and "effort" not in self._search:
            rounds: Iterator[str] = itertools.chain(_ROUNDS, itertools.repeat(_ROUNDS[-1]))
        else:
            rounds = iter(
                _ROUNDS[: _ROUNDS.index(self._search.get("effort", "normal").lower()) + 1]
            )
        return (effort for effort in rounds for _ in range(self._crew.slots()))

    def _reached(self) -> Stop | None:
        bound = self._first.lower_bound
        if self._is_proved or (bound is not None and self._length <= bound):
            return "optimal"
        if self._length <= self._search.get("target", -math.inf):
            return "target"
        return "interrupted" if self._watch.stopped or self._crew.is_gone() else None

    def _hand_out(self, efforts: Iterator[str], tours: list[Cities]) -> None:
        while self._running < self._crew.slots():
            left = self._deadline - time.monotonic()
            if left <= 0 or (effort := next(efforts, None)) is None:
                return
            search = {
                **{name: self._search.get(name) for name in ("replicas", "target")},
                "effort": effort,
                "seed": int(self._random.integers(2**63)),
                "threads": self._search.get("threads", 1),
                "time_limit": left if math.isfinite(left) else None,
            }
            whole = self._crew.share(self._first.problem)
            future = self._crew.submit(_work, whole, search, [self._tour, *tours])
            self._crew.follow(0, future)
            self._running += 1

    def _merge(self, tours: list[Cities]) -> None:
        tour, length, *_ = _native.merge(self._first.problem._native, [self._tour, *tours])
        if length < self._length:
            self._tour, self._length = native_tour(indices(tour)), length
            self._watch((tour, length, time.monotonic() - self._started, self._first.lower_bound))


def _work(
    whole: Crate,
    search: dict[str, Any],
    initial: list[Cities],
    is_over: Callable[[News | None], bool],
) -> Found:
    # Arrays come off the wire at any alignment, so they are copied.
    return _native.solve(whole.native, search, list(map(native_tour, initial)), is_over)
