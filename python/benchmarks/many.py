"""Compares `solve_many` on one thread with elkai, on random problems. Needs `pip install elkai`."""

import argparse
import time
from collections.abc import Callable
from typing import Any

import elkai
import numpy as np
from command import print_head, print_row
from medians import SEEDS

import replitour

# The points lie in a square with this side. Both solvers round each leg to a whole number.
SIDE = 100_000


def measure(options: argparse.Namespace, seed: int) -> list[tuple[float, float]]:
    """For elkai and then each effort: the problems in a CPU second, and their mean length."""
    shape = (options.problems, options.cities, 2)
    points = np.random.default_rng(seed).integers(SIDE, size=shape)
    matrices = [np.rint(np.linalg.norm(p[:, None] - p, axis=2)).astype(int) for p in points]
    given: dict[str, Any]
    if options.matrices:
        given = {"matrices": matrices}
        theirs = [elkai.DistanceMatrix(matrix.tolist()) for matrix in matrices]
    else:
        given = {"batch": points, "metric": "rounded-euclidean"}
        theirs = [elkai.Coordinates2D(dict(enumerate(map(tuple, p)))) for p in points.tolist()]

    def timed(solve: Callable[[], list[Any]]) -> tuple[float, float]:
        began = time.process_time()
        tours = solve()
        seconds = time.process_time() - began
        assert all(sorted(tour) == list(range(options.cities)) for tour in tours)
        lengths = [m[tour, np.roll(tour, 1)].sum() for m, tour in zip(matrices, tours, strict=True)]
        return len(tours) / seconds, float(np.mean(lengths))

    def ours(**keywords: Any) -> Callable[[], list[Any]]:
        return lambda: [r.tour for r in replitour.solve_many(threads=1, **given, **keywords)]

    rival = timed(lambda: [problem.solve_tsp(runs=1)[:-1] for problem in theirs])
    return [rival, timed(ours()), timed(ours(effort="quick"))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", type=int, default=300, help="for each seed")
    parser.add_argument("--cities", type=int, default=100)
    parser.add_argument("--matrices", action="store_true", help="give both solvers matrices")
    options = parser.parse_args()
    by_seed = np.array([measure(options, seed) for seed in SEEDS])
    rates = np.median(by_seed[..., 0], axis=0)
    against = np.median(by_seed / by_seed[:, :1], axis=0)
    print_head("Solver", "Problems a second", "Against elkai", "Longer by")
    names = ("elkai, runs=1", "Replitour, normal", "Replitour, quick")
    for name, rate, (speed, length) in zip(names, rates, against, strict=True):
        print_row(name, f"{rate:.1f}", f"{speed:.1f}×", f"{length - 1:+.4%}")


if __name__ == "__main__":
    main()
