"""What the benchmarks of memory share."""

import resource
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any


def print_apart(measure: Callable[..., str], *arguments: Any) -> None:
    """Print a row that is measured in a process of its own, whose peak memory is then its."""
    with ProcessPoolExecutor(1) as pool:
        print(pool.submit(measure, *arguments).result(), flush=True)


def peak_megabytes() -> float:
    """The most memory that this process has held."""
    return 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
