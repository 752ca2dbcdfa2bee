"""Time and memory for many vectors, and a smaller set against its full matrix. Needs SciPy."""

import argparse
import time
from functools import partial
from typing import Any

import numpy as np
from apart import apart, peak_megabytes
from command import print_head, print_row
from medians import medians
from numpy.typing import NDArray
from scipy.spatial.distance import pdist, squareform

import replitour

METRICS = ("euclidean", "cosine")


def clustered(count: int, options: argparse.Namespace) -> NDArray[np.float32]:
    """Normal clouds around normal centres, made in place so as to set no peak."""
    random = np.random.default_rng(1)
    centres = random.standard_normal((options.clusters, options.dimensions), np.float32)
    vectors = random.standard_normal((count, options.dimensions), np.float32)
    vectors *= options.spread
    for vector, cluster in zip(vectors, random.integers(options.clusters, size=count), strict=True):
        vector += centres[cluster]
    return vectors


def timed(options: argparse.Namespace, seed: int, **problem: Any) -> tuple[float, float]:
    """The length of a path with free ends, and the seconds."""
    start = time.perf_counter()
    result = replitour.solve(open=True, threads=options.threads, seed=seed, **problem)
    return result.length, time.perf_counter() - start


def measure_large(metric: str, options: argparse.Namespace, seed: int) -> list[float]:
    _, seconds = timed(options, seed, points=clustered(options.large, options), metric=metric)
    return [seconds, peak_megabytes()]


def compare_with_matrix(metric: str, options: argparse.Namespace, seed: int) -> list[float]:
    """The time for the matrix leaves out computing it."""
    vectors = clustered(options.small, options)
    ours, our_seconds = timed(options, seed, points=vectors, metric=metric)
    full, full_seconds = timed(options, seed, matrix=squareform(pdist(vectors, metric)))
    return [our_seconds, full_seconds, ours / full - 1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--large", type=int, default=100_000, help="vectors, or 0 for none")
    parser.add_argument("--small", type=int, default=5000, help="vectors, or 0 for none")
    parser.add_argument("--dimensions", type=int, default=128)
    parser.add_argument("--clusters", type=int, default=100)
    parser.add_argument("--spread", type=float, default=0.5, help="that of the centres is 1")
    parser.add_argument("--threads", type=int, default=2)
    options = parser.parse_args()
    if options.large:
        print_head(f"{options.large:,} vectors", "Time", "Peak memory")
        for metric in METRICS:
            seconds, peak = medians(partial(apart, measure_large, metric, options))
            print_row(metric, f"{seconds:.1f} s", f"{peak:.0f} MB")
        print()
    if options.small:
        print_head(f"{options.small:,} vectors", "Time", "From their matrix", "Longer by")
        for metric in METRICS:
            ours, full, excess = medians(partial(apart, compare_with_matrix, metric, options))
            print_row(metric, f"{ours:.1f} s", f"{full:.1f} s", f"{excess:+.3%}")


if __name__ == "__main__":
    main()
