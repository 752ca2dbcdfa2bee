"""One city of each group, on one thread: the gap at a time limit, and the time beside GLKH."""

import argparse
import csv
import gzip
import json
import os
import re
import signal
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

# Up to so many groups get the short limit and several seeds. The others get one long run.
MOST_IF_SMALL = 217
SHORT, LONG = 2, 60
SEEDS = range(1, 6)


def run_ours(binary: Path, file: Path, best: int, limit: int, seed: int) -> tuple[float, float]:
    """The gap, and the seconds from the start of the process."""
    options = f"--json -q --threads 1 --seed {seed} --time-limit {limit} --target {best}".split()
    start = time.perf_counter()
    run = subprocess.run([binary, "solve", file, *options], capture_output=True, check=True)
    return json.loads(run.stdout)["length"] / best - 1, time.perf_counter() - start


def run_glkh(folder: Path, file: Path, best: int) -> tuple[float, float] | None:
    """As `run_ours`, by GLKH's own script and with no stored penalties. None if it takes too long."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        for program in ("GLKH", "LKH"):
            (scratch / program).symlink_to(folder.resolve() / program)
        for part in ("GTSPLIB", "TMP"):
            (scratch / part).mkdir()
        (scratch / "GTSPLIB/it.gtsp").write_bytes(gzip.decompress(file.read_bytes()))
        command = ["bash", str(folder.resolve() / "runGLKH"), "it", str(best)]
        start = time.perf_counter()
        with subprocess.Popen(
            command, cwd=scratch, stdout=subprocess.PIPE, text=True, start_new_session=True
        ) as process:
            try:
                output = process.communicate(timeout=LONG)[0]
            except subprocess.TimeoutExpired:
                os.killpg(process.pid, signal.SIGKILL)
                return None
        seconds = time.perf_counter() - start
    return int(re.findall(r"^Value = (\d+)", output, re.MULTILINE)[-1]) / best - 1, seconds


def instances(data: Path) -> list[tuple[int, Path, int]]:
    """The number of groups, the file and the best known length of each."""
    with open(data / "problems.tsv", encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if ".gtsp" in row["file"]]
    found = []
    for row in rows:
        file = data / row["file"]
        groups = re.findall(rb"GTSP_SETS\s*:\s*(\d+)", gzip.decompress(file.read_bytes()))[0]
        found.append((int(groups), file, int(row["length"])))
    return sorted(found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with problems.tsv")
    parser.add_argument("--replitour", type=Path, default=Path("target/release/replitour"))
    parser.add_argument("--glkh", type=Path, help="a ready-built GLKH: the folder with runGLKH")
    parser.add_argument("--most", type=int, default=10**9, help="GLKH's limit on groups")
    options = parser.parse_args()
    gaps: dict[int, list[float]] = {SHORT: [], LONG: []}
    print("| Instance | Limit | Mean gap | Median time | GLKH | Times as soon |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for groups, file, best in instances(options.data):
        limit, seeds = (SHORT, SEEDS) if groups <= MOST_IF_SMALL else (LONG, SEEDS[:1])
        runs = [run_ours(options.replitour, file, best, limit, seed) for seed in seeds]
        gaps[limit].append(statistics.mean(gap for gap, _ in runs))
        # A miss counts as GLKH's limit.
        seconds = statistics.median(seconds if gap <= 0 else LONG for gap, seconds in runs)
        theirs, ratio = "", ""
        if options.glkh and groups <= options.most:
            match run_glkh(options.glkh, file, best):
                case None:
                    theirs = f"over {LONG} s"
                case (gap, their_seconds) if gap > 0:
                    theirs = f"{gap:.3%} in {their_seconds:.1f} s"
                case (_, their_seconds):
                    theirs, ratio = f"{their_seconds:.2f} s", f"{their_seconds / seconds:.0f}"
        ours = f"{seconds:.3f} s" if seconds < LONG else ""
        name = file.name.removesuffix(".gtsp.gz")
        print(
            f"| {name} | {limit} s | {gaps[limit][-1]:.3%} | {ours} | {theirs} | {ratio} |",
            flush=True,
        )
    for limit, all_gaps in gaps.items():
        print(f"| Mean | {limit} s | {statistics.mean(all_gaps):.4%} | | | |")


if __name__ == "__main__":
    main()
