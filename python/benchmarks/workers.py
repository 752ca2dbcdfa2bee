"""Times single-threaded Dask workers on loopback to a gap, and measures their messages."""

import argparse
import pickle
import statistics
import time
from typing import Any

import numpy as np
from distributed import Client, LocalCluster

import replitour
from replitour.distributed import _plans


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", help="a problem of points")
    parser.add_argument("best", type=float, help="its best known length")
    parser.add_argument("--gap", type=float, default=0.1, help="in percent")
    parser.add_argument("--workers", type=int, nargs="*", default=[1, 2])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=900)
    options = parser.parse_args()
    problem = replitour.read(options.file)
    measure_messages(problem)
    print("| Workers | Seconds, by seed | Median | Speed-up | Caller's CPU s |")
    print("| --- | --- | --- | --- | --- |")
    baseline = None
    for workers in options.workers:
        runs = [race(problem, workers, seed, options) for seed in range(1, options.seeds + 1)]
        seconds, caller = zip(*runs, strict=True)
        median = statistics.median(seconds)
        baseline = baseline or median
        print(
            f"| {workers} | {', '.join(f'{each:.1f}' for each in seconds)} | {median:.1f} "
            f"| {baseline / median:.2f} | {statistics.median(caller):.1f} |",
            flush=True,
        )


def race(problem: replitour.Problem, workers: int, seed: int, options: Any) -> tuple[float, float]:
    """The wall seconds to the gap, and the CPU seconds of the caller and the scheduler."""
    local: Any = LocalCluster
    connect: Any = Client
    shape = {"n_workers": workers, "threads_per_worker": 1}
    with (
        local(host="127.0.0.1", dashboard_address="127.0.0.1:0", **shape) as cluster,
        connect(cluster) as client,
    ):
        began = time.process_time()
        result = replitour.distributed.solve(
            problem,
            client=client,
            threads=1,
            seed=seed,
            target=options.best * (1 + options.gap / 100),
            time_limit=options.time_limit,
        )
        if result.stop != "target":
            gap = 100 * (result.length / options.best - 1)
            raise SystemExit(f"{workers} workers with seed {seed} ended at a gap of {gap:.3f}%")
        return result.seconds, time.process_time() - began


def measure_messages(problem: replitour.Problem) -> None:
    """One part of the first tour: its messages, and the work on each side."""
    found = replitour._native.solve(problem._native, {"threads": 1}, [], first_tour_only=True)
    tour = replitour.Result._of(problem, found).tour
    plan = _plans._Regions(problem, {})
    job = plan.next_job(tour, 1, [])
    assert job is not None
    # The first join also builds what the later ones reuse.
    plan.join(tour, [(job, np.arange(job.problem.cities))])
    began = time.process_time()
    part = replitour.solve(job.problem, initial=range(job.problem.cities), threads=1, **job.search)
    solved = time.process_time()
    plan.join(tour, [(job, part.tour)])
    print(
        f"First tour {found[4]:.2f} s. A part of {job.problem.cities} cities: "
        f"{len(pickle.dumps(job.problem))} bytes out, {part.tour.nbytes} back, "
        f"{solved - began:.2f} s to solve in the first pass, "
        f"{time.process_time() - solved:.2f} s to join.\n"
    )


if __name__ == "__main__":
    main()
