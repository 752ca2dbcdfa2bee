"""How many small problems end as proved with default options, and their median time. Needs SciPy."""

import argparse
import statistics
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from command import print_head, print_row
from streets import travel_times

import replitour


def on_the_plane(stops: int, seed: int) -> replitour.Problem:
    return replitour.Problem(np.random.default_rng(seed).random((stops, 2)))


def on_the_earth(stops: int, seed: int) -> replitour.Problem:
    """Within one degree of latitude and of longitude."""
    degrees = np.random.default_rng(seed).random((stops, 2)) + (50, 8)
    return replitour.Problem(degrees, metric="great-circle")


def on_roads(streets: str, stops: int, seed: int) -> replitour.Problem:
    return replitour.Problem(matrix=travel_times(streets, stops, "int32", seed))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("streets", nargs="*", help="CSV files of from, to and cost")
    parser.add_argument("--stops", type=int, nargs="+", default=[20, 60, 100])
    parser.add_argument("--problems", type=int, default=60, help="for each cell")
    parser.add_argument("--prove", type=float, metavar="SECONDS", help="ask for proofs this long")
    options = parser.parse_args()
    kinds: dict[str, Callable[[int, int], replitour.Problem]] = {
        "Uniform points": on_the_plane,
        "Latitudes and longitudes": on_the_earth,
        **{Path(file).name.split(".")[0]: partial(on_roads, file) for file in options.streets},
    }
    solve = partial(replitour.solve, threads=2, prove=bool(options.prove), time_limit=options.prove)
    print_head("Problems", *(f"{stops} stops" for stops in options.stops))
    for name, make in kinds.items():
        cells = []
        for stops in options.stops:
            results = [solve(make(stops, seed)) for seed in range(options.problems)]
            share = statistics.mean(result.stop == "optimal" for result in results)
            seconds = statistics.median(result.seconds for result in results)
            cells.append(f"{share:.0%} in {1000 * seconds:,.0f} ms")
        print_row(name, *cells)


if __name__ == "__main__":
    main()
