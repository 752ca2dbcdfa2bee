"""Compares `solve_many` on one thread with elkai, on random problems. Needs `pip install elkai`."""

import argparse
import time
from collections.abc import Callable
from typing import Any

import elkai
import numpy as np

import replitour

# The points lie in a square with this side. Both solvers round each leg to a whole number.
SIDE = 100_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", type=int, default=1000)
    parser.add_argument("--cities", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--matrices", action="store_true", help="give both solvers matrices")
    parser.add_argument("--replicas", type=int, nargs="*", default=[], help="more rows, at quick")
    options = parser.parse_args()
    shape = (options.problems, options.cities, 2)
    points = np.random.default_rng(options.seed).integers(SIDE, size=shape)
    matrices = [np.rint(np.linalg.norm(p[:, None] - p, axis=2)).astype(int) for p in points]
    given: dict[str, Any]
    if options.matrices:
        given = {"matrices": matrices}
        theirs = [elkai.DistanceMatrix(matrix.tolist()) for matrix in matrices]
    else:
        given = {"batch": points, "metric": "rounded-euclidean"}
        theirs = [elkai.Coordinates2D(dict(enumerate(map(tuple, p)))) for p in points.tolist()]

    def ours(**keywords: Any) -> Callable[[], list[Any]]:
        return lambda: [r.tour for r in replitour.solve_many(threads=1, **given, **keywords)]

    solvers = {
        "elkai, runs=1": lambda: [problem.solve_tsp(runs=1)[:-1] for problem in theirs],
        "Replitour, normal": ours(),
        "Replitour, quick": ours(effort="quick"),
    }
    for replicas in options.replicas:
        solvers[f"Replitour, quick, {replicas} replicas"] = ours(effort="quick", replicas=replicas)
    print("| Solver | CPU s | Problems a second | Against elkai | Mean length |")
    print("| --- | --- | --- | --- | --- |")
    baseline = None
    for name, solve in solvers.items():
        began = time.process_time()
        tours = solve()
        seconds = time.process_time() - began
        baseline = baseline or seconds
        assert all(sorted(tour) == list(range(options.cities)) for tour in tours)
        lengths = [m[tour, np.roll(tour, 1)].sum() for m, tour in zip(matrices, tours, strict=True)]
        print(
            f"| {name} | {seconds:.2f} | {len(tours) / seconds:.1f} | {baseline / seconds:.1f}× "
            f"| {np.mean(lengths):.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
