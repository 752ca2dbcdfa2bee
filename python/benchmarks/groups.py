"""One city of each group, on one thread: the gap at a time limit, and the time beside GLKH."""

import argparse
import gzip
import math
import os
import re
import signal
import statistics
import subprocess
import tempfile
import time
from functools import partial
from pathlib import Path

from command import BINARY, Instance, listed, print_head, print_row, solve, until
from medians import runs

# Up to so many groups get the short limit, and the others the long one.
MOST_IF_SMALL = 217
SHORT, LONG = 2, 60


def run_glkh(folder: Path, file: Path, best: int, seed: int) -> float:
    """The seconds to the best known length, by GLKH's own script with no stored penalties."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        for program in ("GLKH", "LKH"):
            (scratch / program).symlink_to(folder.resolve() / program)
        for part in ("GTSPLIB", "TMP"):
            (scratch / part).mkdir()
        (scratch / "GTSPLIB/it.gtsp").write_bytes(gzip.decompress(file.read_bytes()))
        script = (folder / "runGLKH").read_text(encoding="utf-8")
        (scratch / "run").write_text(script.replace("SEED = 1", f"SEED = {seed}"), encoding="utf-8")
        command = ["bash", "run", "it", str(best)]
        start = time.perf_counter()
        with subprocess.Popen(
            command, cwd=scratch, stdout=subprocess.PIPE, text=True, start_new_session=True
        ) as process:
            try:
                output = process.communicate(timeout=LONG)[0]
            except subprocess.TimeoutExpired:
                os.killpg(process.pid, signal.SIGKILL)
                return math.inf
        seconds = time.perf_counter() - start
    length = int(re.findall(r"^Value = (\d+)", output, re.MULTILINE)[-1])
    return seconds if length <= best else math.inf


def count_groups(instance: Instance) -> int:
    content = gzip.decompress(instance.file.read_bytes())
    return int(re.findall(rb"GTSP_SETS\s*:\s*(\d+)", content)[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with problems.tsv")
    parser.add_argument("--replitour", type=Path, default=BINARY)
    parser.add_argument("--glkh", type=Path, help="a ready-built GLKH: the folder with runGLKH")
    parser.add_argument("--most", type=int, default=10**9, help="GLKH's limit on groups")
    options = parser.parse_args()
    gaps: dict[int, list[float]] = {SHORT: [], LONG: []}
    print_head("Instance", "Limit", "Mean gap", "Median time", "GLKH", "Times as soon")
    for groups, instance in sorted((count_groups(it), it) for it in listed(options.data, ".gtsp")):
        file, best = instance
        limit = SHORT if groups <= MOST_IF_SMALL else LONG
        made = runs(partial(solve, options.replitour, file, options=until(limit, best)))
        gaps[limit].append(statistics.mean(instance.gap(run.length) for run in made))
        # A miss counts as GLKH's limit.
        seconds = statistics.median(run.seconds if run.length <= best else LONG for run in made)
        theirs, ratio = "", ""
        if options.glkh and groups <= options.most:
            rival = statistics.median(runs(partial(run_glkh, options.glkh, file, best)))
            theirs = f"{rival:.2f} s" if rival < LONG else "miss"
            ratio = f"{rival / seconds:.0f}" if rival < LONG else ""
        ours = f"{seconds:.3f} s" if seconds < LONG else ""
        print_row(instance.name, f"{limit} s", f"{gaps[limit][-1]:.3%}", ours, theirs, ratio)
    for limit, all_gaps in gaps.items():
        print_row("Mean", f"{limit} s", f"{statistics.mean(all_gaps):.4%}", "", "", "")


if __name__ == "__main__":
    main()
