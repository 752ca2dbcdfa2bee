"""Default runs on two threads, on points in awkward shapes. Each figure is a median over seeds."""

import argparse
import statistics

import numpy as np
from command import print_head, print_row
from medians import runs
from numpy.typing import NDArray

import replitour


def shapes(count: int) -> dict[str, NDArray[np.complex128]]:
    """Each lies in about the unit square of the complex plane."""
    random = np.random.default_rng(1)
    along, across, noise = random.random(count), random.random(count), random.normal(size=count)
    turn = np.exp(2j * np.pi * across)
    return {
        "Uniform, in a square": along + 1j * across,
        "A corridor, 100,000 times as long as it is wide": along + 1e-5j * across,
        "A winding coast": along + 1j * (0.05 * np.sin(9 * along) + 2e-4 * noise),
        "A ring": (0.5 + 1e-4 * noise) * turn,
        "12 aisles": along + 1j * np.floor(12 * across) / 12,
        "7 spokes": 0.5 * along * np.exp(2j * np.pi * np.floor(7 * across) / 7),
        "A metropolis, ever denser towards its centre": 0.5 * along**4 * turn,
    }


def measure(places: NDArray[np.complex128], longer: float) -> list[str]:
    """The time, and the gap above the best of those runs and a longer one."""
    problem = replitour.Problem(np.column_stack([places.real, places.imag]))
    results = runs(lambda seed: replitour.solve(problem, seed=seed, threads=2))
    lengths = [result.length for result in results]
    best = min(*lengths, replitour.solve(problem, seed=0, threads=2, time_limit=longer).length)
    seconds = statistics.median(result.seconds for result in results)
    return [f"{seconds:.2f} s", f"{statistics.median(lengths) / best - 1:.4%}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cities", type=int, default=20_000)
    parser.add_argument("--longer", type=float, default=30, help="the longer run's seconds")
    options = parser.parse_args()
    print_head("Shape", "Time", "Gap")
    for name, places in shapes(options.cities).items():
        print_row(name, *measure(places, options.longer))


if __name__ == "__main__":
    main()
