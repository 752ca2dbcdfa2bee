"""Measures a cluster of two workers on loopback: its caller's share, its tours and its growth."""

import argparse
import itertools
import math
import statistics
from typing import Any
from unittest import mock

import loopback
import numpy as np
from apart import apart, peak_megabytes
from streets import travel_times

import replitour

WORKERS = 2
# The optimum of n uniform points in an area A is about this times the root of nA.
UNIFORM_CONSTANT = 0.7124


def share(options: Any) -> None:
    """The caller's and the scheduler's CPU time for each second of a worker, in default runs."""
    print(
        "| Cities | Slots | Parts | Out at once | Workers | Caller | Scheduler | Share | Length |"
    )
    print("| ---: " * 9 + "|")
    for problem in map(replitour.read, options.files):
        for slots in options.slots:
            runs = [loopback.solve(problem, WORKERS, slots, seed=seed) for seed in options.seeds]
            runs.sort(key=lambda run: (run.caller + run.scheduler) / run.workers)
            shares = [(run.caller + run.scheduler) / run.workers for run in runs]
            run = runs[len(runs) // 2]
            print(
                f"| {problem.cities} | {slots} | {run.parts} | {run.at_once:.1f} "
                f"| {run.workers:.1f} s | {run.caller:.2f} s | {run.scheduler:.2f} s "
                f"| {', '.join(f'{each:.4f}' for each in shares)} | {run.result.length} |",
                flush=True,
            )


def quality(options: Any) -> None:
    """A cluster's tour beside that of one thread which gets the same CPU time."""
    problem = replitour.read(options.file)
    print("| Seed | Wall | CPU | The cluster | One process | Longer by |\n" + "| ---: " * 6 + "|")
    excess = []
    for seed in options.seeds:
        run = loopback.solve(problem, WORKERS, seed=seed, time_limit=options.time_limit)
        seconds = run.first_tour + run.workers
        alone = replitour.solve(problem, threads=1, seed=seed, time_limit=seconds)
        excess.append(100 * (run.result.length / alone.length - 1))
        print(
            f"| {seed} | {run.result.seconds:.1f} s | {seconds:.1f} s | {run.result.length} "
            f"| {alone.length} | {excess[-1]:.3f}% |",
            flush=True,
        )
    print(f"\nThe median is {statistics.median(excess):.3f}%.")


def growth(options: Any) -> None:
    """Time and peak memory to within 1% of the expected optimum of uniform points."""
    print("| Seed | Cities | Where | Gap | Time | Peak MB |\n" + "| ---: " * 6 + "|")
    for seed, cities, workers in itertools.product(options.seeds, options.cities, (0, WORKERS)):
        print(apart(measure_growth, seed, cities, workers), flush=True)


def measure_growth(seed: int, cities: int, workers: int) -> str:
    """One row of `growth`."""
    problem = replitour.Problem(np.random.default_rng(seed).random((cities, 2)))
    expected = UNIFORM_CONSTANT * math.sqrt(cities)
    if workers:
        run = loopback.solve(problem, workers, target=1.01 * expected)
        result, peaks = run.result, run.megabytes
    else:
        result, peaks = replitour.solve(problem, target=1.01 * expected), [peak_megabytes()]
    return (
        f"| {seed} | {cities} | {f'{workers} workers' if workers else 'One process'} "
        f"| {100 * (result.length / expected - 1):.2f}% | {result.seconds:.1f} s "
        f"| {' + '.join(f'{peak:.0f}' for peak in peaks)} |"
    )


def matrix(options: Any) -> None:
    """The time to come near a default run's tour of a road matrix, with parts and without."""
    costs = travel_times(options.streets, options.stops, "int32")
    print("| Costs | In parts | Each worker on the whole |\n| --- | ---: | ---: |")
    for name, cells in (("Two-way", costs + costs.T), ("As driven", costs)):
        problem = replitour.Problem(matrix=cells)
        target = (1 + options.gap / 100) * replitour.solve(problem, seed=0).length
        seconds = [
            [time_to(target, problem, seed, has_parts) for seed in options.seeds]
            for has_parts in (True, False)
        ]
        shown = (", ".join(f"{each:.1f} s" for each in sorted(runs)) for runs in seconds)
        print(f"| {name} | {' | '.join(shown)} |", flush=True)


def time_to(target: float, problem: replitour.Problem, seed: int, has_parts: bool) -> float:
    """The wall seconds, or infinity if a default run ends short of the target."""
    shared = replitour._native.solve_shared

    def first_tour(native: Any, search: dict[str, Any], *others: Any) -> tuple[Any, bool]:
        # No ensemble comes before this target is met.
        return shared(native, {**search, "target": 1.1 * target}, *others)[0], True

    with mock.patch.object(replitour._native, "solve_shared", shared if has_parts else first_tour):
        result = loopback.solve(problem, WORKERS, seed=seed, target=target).result
    return result.seconds if result.length <= target else math.inf


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=lambda count: range(1, int(count) + 1), default="3")
    measures = parser.add_subparsers(required=True)
    commands = {}
    for measure in (share, quality, growth, matrix):
        commands[measure] = measures.add_parser(measure.__name__, help=measure.__doc__)
        commands[measure].set_defaults(measure=measure)
    commands[share].add_argument("files", nargs="+")
    commands[share].add_argument("--slots", type=int, nargs="+", default=[WORKERS, 50])
    commands[quality].add_argument("file")
    commands[quality].add_argument("--time-limit", type=float)
    commands[growth].add_argument("--cities", type=int, nargs="+", default=[10**6, 10**7])
    commands[matrix].add_argument("streets", help="a CSV file of from, to and cost")
    commands[matrix].add_argument("--stops", type=int, default=12_000)
    commands[matrix].add_argument("--gap", type=float, default=0.2, help="in percent")
    options = parser.parse_args()
    options.measure(options)


if __name__ == "__main__":
    main()
