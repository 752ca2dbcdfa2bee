"""Time and memory on road matrices from NumPy: by size, and with constraints."""

import argparse
import statistics
import time
from functools import partial
from typing import Any

import numpy as np
from apart import apart, peak_megabytes
from command import print_head, print_row
from medians import SEEDS, medians
from streets import travel_times

import replitour


def measure_size(streets: str, stops: int, dtype: str, seed: int) -> list[float]:
    """A default run on two threads: its seconds, the array's megabytes, and those that it adds."""
    matrix = travel_times(streets, stops, dtype)
    before = peak_megabytes()
    start = time.perf_counter()
    replitour.solve(matrix=matrix, threads=2, seed=seed)
    return [time.perf_counter() - start, matrix.nbytes / 1e6, peak_megabytes() - before]


def compare_variants(streets: str, stops: int) -> None:
    """Default runs on one thread, taking turns, as medians over the seeds."""
    matrix = travel_times(streets, stops, "int32")
    random = np.random.RandomState(2)
    near = matrix.argsort(axis=1, kind="stable")
    fixed = {int(near[stop, 2]): stop for stop in range(0, stops, 20)}
    variants: dict[str, dict[str, Any]] = {
        "Plain": {},
        "A path with free ends": {"open": True},
        "A path with given ends": {"start": 0, "end": 1},
        "Fixed edges": {"fix": [(start, end) for end, start in fixed.items() if end % 20]},
        "Forbidden edges": {"forbid": [(stop, near[stop, 2]) for stop in range(0, stops, 2)]},
        "Missing edges": {"matrix": np.where(random.rand(stops, stops) < 0.2, np.inf, matrix)},
        "Real costs": {"matrix": matrix / 7},
    }
    times: dict[str, list[float]] = {name: [] for name in variants}
    for seed in SEEDS:
        for name, variant in variants.items():
            start = time.perf_counter()
            replitour.solve(**{"matrix": matrix, "threads": 1, "seed": seed, **variant})
            times[name].append(time.perf_counter() - start)
    print("| Problem | Time | Times the plain |\n| --- | ---: | ---: |")
    for name, seconds in times.items():
        median = statistics.median(seconds)
        print(f"| {name} | {median:.2f} s | {median / statistics.median(times['Plain']):.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("streets", help="a CSV file with a heading and rows of from, to and cost")
    parser.add_argument("--sizes", type=int, nargs="*", default=[2500, 5000, 10_000])
    parser.add_argument("--dtype", choices=["int32", "float32"], default="int32")
    parser.add_argument("--variants", type=int, default=1000, help="their stops, or 0 for none")
    options = parser.parse_args()
    print_head("Stops", "Time", "The array", "Memory added")
    for stops in options.sizes:
        measure = partial(apart, measure_size, options.streets, stops, options.dtype)
        seconds, array, added = medians(measure)
        print_row(f"{stops:,}", f"{seconds:.1f} s", f"{array:.0f} MB", f"{added:.0f} MB")
    if options.variants:
        print()
        compare_variants(options.streets, options.variants)


if __name__ == "__main__":
    main()
