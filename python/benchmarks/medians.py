"""How every figure is taken: as the median over seeds, unless one run takes a minute."""

import statistics
import time
from collections.abc import Callable, Sequence
from typing import TypeVar

_Outcome = TypeVar("_Outcome")

SEEDS = (1, 2, 3)
LONG = 60


def runs(measure: Callable[[int], _Outcome], seeds: Sequence[int] = SEEDS) -> list[_Outcome]:
    """What `measure` gives for each seed, or only for the first if that one is long."""
    start = time.perf_counter()
    first = measure(seeds[0])
    return [first, *map(measure, seeds[1:] if time.perf_counter() - start < LONG else ())]


def medians(measure: Callable[[int], Sequence[float]]) -> list[float]:
    """The median of each figure that `measure` gives for a seed."""
    return [statistics.median(figures) for figures in zip(*runs(measure), strict=True)]
