"""The time and peak memory of `replitour check` on large files of random numbers."""

import argparse
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from apart import apart
from command import BINARY, print_head, print_row
from medians import medians

PLACES, STOPS = 1_000_000, 5000


def write_places(file: Path, seed: int) -> int:
    degrees = np.random.default_rng(seed).random((PLACES, 2)) * 10 + (45, 5)
    rows = (f"Stop {number},{lat:.5f},{lon:.5f}\n" for number, (lat, lon) in enumerate(degrees))
    file.write_text("name,lat,lon\n" + "".join(rows), encoding="utf-8")
    return PLACES


def write_matrix(file: Path, seed: int, is_reply: bool) -> int:
    costs = (np.random.default_rng(seed).random((STOPS, STOPS)) * 10_000).round(2)
    np.fill_diagonal(costs, 0)
    if is_reply:
        reply = {"code": "Ok", "durations": costs.tolist()}
        file.write_text(json.dumps(reply, separators=(",", ":")), encoding="utf-8")
    else:
        np.savetxt(file, costs, "%.2f", ",")
    return STOPS


def measure(binary: Path, write: Callable[[Path, int], int], seed: int) -> list[float]:
    """The file's megabytes, the seconds and the peak's megabytes."""
    with tempfile.TemporaryDirectory() as scratch:
        file, tour = Path(scratch, "problem"), Path(scratch, "tour")
        # A child's peak starts from its parent's, so the file is made elsewhere.
        cities = apart(write, file, seed)
        tour.write_text(" ".join(map(str, range(1, cities + 1))), encoding="utf-8")
        start = time.perf_counter()
        process = subprocess.Popen(
            [binary, "check", file, tour, "--json"], stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise RuntimeError(f"{binary} could not check the tour")
        return [file.stat().st_size / 1e6, time.perf_counter() - start, usage.ru_maxrss * 1024e-6]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replitour", type=Path, default=BINARY)
    options = parser.parse_args()
    writers: dict[str, Callable[[Path, int], int]] = {
        "CSV of a million named latitudes and longitudes": write_places,
        f"CSV matrix of {STOPS:,} cities": partial(write_matrix, is_reply=False),
        f"OSRM reply for {STOPS:,} cities": partial(write_matrix, is_reply=True),
    }
    print_head("Input", "File", "Time", "Peak memory")
    for name, write in writers.items():
        size, seconds, peak = medians(partial(measure, options.replitour, write))
        print_row(name, f"{size:.0f} MB", f"{seconds:.2f} s", f"{peak:.0f} MB")


if __name__ == "__main__":
    main()
