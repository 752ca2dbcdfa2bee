"""Carries the parts of a large tour to the workers and back. Rust cuts and splices them."""

from collections.abc import Callable

from .. import _native
from .._problem import Problem
from .._result import News
from .._watch import Watch
from ._crew import Crate, Crew

# News of a tour costs the caller time for each city, so a large one makes news less often.
_NEWS_SECONDS_A_CITY = 1e-5


class Courier:
    """The `watch` of a shared search, which serves its `post`."""

    def __init__(self, problem: Problem, threads: int, crew: Crew, watch: Watch) -> None:
        self._problem, self._threads, self._crew, self._watch = problem, threads, crew, watch
        self.post = _native.Post(crew.slots(), watch.pace(_NEWS_SECONDS_A_CITY * problem.cities))

    def __call__(self, news: News | None) -> bool:
        """Carry what is waiting, and pass the news on. Returns whether to stop."""
        for number, order in self._crew.collect(0):
            self.post.give(number, order)
        self.post.set_workers(self._crew.slots())
        if self._watch(news) or self._crew.is_gone():
            return True
        if self.post.has_begun() and self._problem._native.kind != "points":
            # These costs take long to travel, so they start before any part needs them.
            self._crew.share(self._problem)
        for number, part, needs_problem in self.post.take():
            whole = self._crew.share(self._problem) if needs_problem else None
            future = self._crew.submit(_refine, part, whole, self._threads)
            self._crew.follow(number, future, self.post.wake)
        return False


def _refine(
    part: bytes, whole: Crate | None, threads: int, is_over: Callable[[None], bool]
) -> bytes:
    return _native.refine(part, None if whole is None else whole.native, threads, is_over)
