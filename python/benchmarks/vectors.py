"""Time and memory for many vectors, and a smaller set against its full matrix. Needs SciPy."""

import argparse
import time
from typing import Any

import numpy as np
from apart import peak_megabytes, print_apart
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


def timed(options: argparse.Namespace, **problem: Any) -> tuple[float, float]:
    """The length of a path with free ends, and the seconds."""
    start = time.perf_counter()
    result = replitour.solve(open=True, threads=options.threads, **problem)
    return result.length, time.perf_counter() - start


def measure_large(metric: str, options: argparse.Namespace) -> str:
    length, seconds = timed(options, points=clustered(options.large, options), metric=metric)
    return (
        f"| {options.large:,} | {metric} | {length:,.1f} | {seconds:.1f} s "
        f"| {peak_megabytes():.0f} MB |"
    )


def compare_with_matrix(metric: str, options: argparse.Namespace) -> str:
    """The time for the matrix leaves out computing it."""
    vectors = clustered(options.small, options)
    ours, our_seconds = timed(options, points=vectors, metric=metric)
    full, full_seconds = timed(options, matrix=squareform(pdist(vectors, metric)))
    return (
        f"| {options.small:,} | {metric} | {ours:,.2f} | {our_seconds:.1f} s | {full:,.2f} "
        f"| {full_seconds:.1f} s | {ours / full - 1:+.3%} |"
    )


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
        print("| Vectors | Metric | Length | Time | Peak memory |")
        print("| ---: | --- | ---: | ---: | ---: |")
        for metric in METRICS:
            print_apart(measure_large, metric, options)
        print()
    if options.small:
        print("| Vectors | Metric | Length | Time | From their matrix | Time | Difference |")
        print("| ---: | --- | ---: | ---: | ---: | ---: | ---: |")
        for metric in METRICS:
            print_apart(compare_with_matrix, metric, options)


if __name__ == "__main__":
    main()
