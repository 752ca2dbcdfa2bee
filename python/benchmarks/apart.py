"""What the benchmarks of memory share."""

import resource
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any, TypeVar

_Outcome = TypeVar("_Outcome")


def apart(measure: Callable[..., _Outcome], *arguments: Any) -> _Outcome:
    """Measure in a process of its own, whose peak memory is then that of this one job."""
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(measure, *arguments).result()


def peak_megabytes() -> float:
    """The most memory that this process has held."""
    return 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
