"""Time windows and precedence on one thread, beside LKH and PyVRP. Each part prints a table.

windows   the time to the best known length
order     the gap at a time limit, with precedence
roads     default runs on road matrices, with generated windows or pairs (needs SciPy)
ablation  several builds at equal time
"""

import argparse
import math
import statistics
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import TypeAlias, TypeVar

from command import BINARY, Instance, Run, listed, print_head, print_row, solve, until
from schedule_peers import Peers

_Outcome = TypeVar("_Outcome")
# From an instance and a seed to a run, or to None if that solver is not there.
Solver: TypeAlias = Callable[[Instance, int], Run | None]

# For each part, the default seconds and number of seeds. On roads only LKH has that limit.
DEFAULTS = {"windows": (20, 3), "order": (10, 3), "roads": (30, 3), "ablation": (1, 5)}


class Part:
    """What the options ask of one part."""

    def __init__(self, name: str, options: argparse.Namespace) -> None:
        limit, seeds = DEFAULTS[name]
        self.options, self.limit = options, options.limit or limit
        self.seeds = range(1, 1 + (options.seeds or seeds))
        self._peers = Peers({"LKH": options.lkh, "PyVRP": options.pyvrp}, options.store)

    def chosen(self, instances: list[Instance]) -> list[Instance]:
        return [it for it in instances if not self.options.only or it.name in self.options.only]

    def instances(self, *kinds: str) -> list[Instance]:
        return self.chosen([it for kind in kinds for it in listed(self.options.data, kind)])

    def ours(self, binary: Path) -> Solver:
        return lambda instance, seed: solve(
            binary, instance.file, seed, until(self.limit, instance.best), self.options.judge
        )

    def peer(self, name: str) -> Solver:
        return partial(self._peers.run, name, limit=self.limit)

    def run(
        self, instances: list[Instance], *solvers: Callable[[Instance, int], _Outcome | None]
    ) -> Iterator[tuple[Instance, list[list[_Outcome]]]]:
        """For each instance, each solver's runs. They take turns, as the machine's speed drifts."""
        pool = ThreadPoolExecutor(self.options.jobs)
        try:
            jobs = [
                [[pool.submit(solver, it, seed) for solver in solvers] for seed in self.seeds]
                for it in instances
            ]
            for instance, by_seed in zip(instances, jobs):
                by_solver = [[job.result() for job in column] for column in zip(*by_seed)]
                yield instance, [[run for run in runs if run is not None] for runs in by_solver]
        finally:
            pool.shutdown(cancel_futures=True)


def mean(values: Sequence[float]) -> float:
    return statistics.fmean(values) if values else math.nan


def deviation(values: Sequence[float]) -> float:
    is_known = len(values) > 1 and all(map(math.isfinite, values))
    return statistics.stdev(values) if is_known else math.nan


def shown(value: float, style: str, unit: str = "") -> str:
    """NaN is what was not measured, and infinity comes of a run that found no tour."""
    return "" if math.isnan(value) else "no tour" if math.isinf(value) else f"{value:{style}}{unit}"


def windows(part: Part) -> None:
    """Medians over the seeds. A miss counts as the limit, and is shown by the median gap."""
    solvers = part.ours(part.options.replitour), part.peer("LKH"), part.peer("PyVRP")
    print_head("Instance", "Replitour", "LKH", "PyVRP", "Times as soon")
    medians: list[list[float]] = []
    ratios = []
    for instance, results in part.run(part.instances(".tsptw"), *solvers):
        times = [time_to_best(instance, runs, part.limit) for runs in results]
        cells = [
            shown(statistics.median(instance.gap(run.length) for run in runs), ".2%", " over")
            if seconds >= part.limit
            else shown(seconds, ".3f", " s")
            for runs, seconds in zip(results, times)
        ]
        faster = min((it for it in times[1:] if not math.isnan(it)), default=math.nan)
        medians.append(times)
        ratios.append(faster / times[0])
        print_row(instance.name, *cells, shown(ratios[-1], ".1f"))
    columns = list(zip(*medians))
    means = [shown(statistics.geometric_mean(column), ".3f", " s") for column in columns]
    print_row("Geometric mean", *means, shown(math.exp(mean(list(map(math.log, ratios)))), ".1f"))
    reached = [
        "" if math.isnan(sum(column)) else sum(it < part.limit for it in column)
        for column in columns
    ]
    print_row(f"Reached, of {len(medians)}", *reached, "")


def time_to_best(instance: Instance, runs: list[Run], limit: float) -> float:
    times = [min(run.seconds, limit) if run.length <= instance.best else limit for run in runs]
    return statistics.median(times) if times else math.nan


def gaps_of(instance: Instance, runs: list[Run]) -> list[float]:
    """A length below the best known one counts as 0, so that it hides no miss in a mean."""
    return [max(instance.gap(run.length), 0) for run in runs]


def order(part: Part) -> None:
    """Mean gaps over the seeds. A run ends early at the best known length."""
    solvers = part.ours(part.options.replitour), part.peer("LKH")
    print_head("Instance", "Replitour", "LKH")
    for kind in ("SOP", "PDTSP"):
        rows = []
        for instance, results in part.run(part.instances(f".{kind.lower()}"), *solvers):
            rows.append([mean(gaps_of(instance, runs)) for runs in results])
            print_row(instance.name, *(shown(gap, ".2%") for gap in rows[-1]))
        if rows:
            print_row(f"Mean of {kind}", *(shown(mean(gaps), ".3%") for gaps in zip(*rows)))


def roads(part: Part) -> None:
    """Medians over the seeds, with default options."""
    from schedule_roads import write_all

    options = part.options

    def traced(instance: Instance, seed: int) -> tuple[float, float, float]:
        trace = Path(scratch) / f"{instance.name}-{seed}.csv"
        run = solve(options.replitour, instance.file, seed, ["--trace", str(trace)], options.judge)
        rows = trace.read_text().splitlines()[1:] if math.isfinite(run.length) else []
        return float(rows[0].split(",")[0]) if rows else math.inf, run.seconds, run.length

    def endless(instance: Instance, seed: int) -> tuple[float, float, float] | None:
        run = part.peer("LKH")(instance._replace(best=0), seed)
        return None if run is None else (math.nan, run.seconds, run.length)

    print_head("Instance", "First tour", "End", "Length", "LKH is longer by")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        streets = options.data / "roads" / f"{options.streets}.csv.gz"
        instances = [it for stops in options.stops for it in write_all(folder, streets, stops)]
        for instance, [runs, peers] in part.run(part.chosen(instances), traced, endless):
            first, end, length = map(statistics.median, zip(*runs))
            times = shown(first, ".3f", " s"), shown(end, ".2f", " s")
            theirs = statistics.median(run[2] for run in peers) if peers else math.nan
            excess = shown(theirs / length - 1, ".2%")
            print_row(instance.name, *times, shown(length, ".0f"), excess)


def ablation(part: Part) -> None:
    """The mean gap and its standard deviation over the seeds. The last rows pool each seed's."""
    binaries = [part.options.replitour, *part.options.others]

    def spread(gaps: Sequence[float]) -> str:
        return f"{shown(mean(gaps), '.3%')} ± {shown(deviation(gaps), '.3%')}"

    print_head("Instance", *(binary.name for binary in binaries))
    for kind in ("TSPTW", "SOP", "PDTSP"):
        rows = []
        instances = part.instances(f".{kind.lower()}")
        for instance, results in part.run(instances, *map(part.ours, binaries)):
            rows.append([gaps_of(instance, runs) for runs in results])
            print_row(instance.name, *map(spread, rows[-1]))
        if rows:
            columns = list(zip(*rows))
            by_seed = [[mean(gaps) for gaps in zip(*column)] for column in columns]
            print_row(f"Mean of {kind}", *map(spread, by_seed))
            hits = [sum(gap <= 0 for gaps in column for gap in gaps) for column in columns]
            print_row(f"Reached, of {len(rows) * len(part.seeds)}", *hits)


PARTS = {"windows": windows, "order": order, "roads": roads, "ablation": ablation}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("data", type=Path, help="the folder with problems.tsv and roads/")
    add("parts", nargs="+", choices=PARTS)
    add("--judge", type=Path, required=True, help="a script that checks a problem's JSON result")
    add("--replitour", type=Path, default=BINARY)
    add("--others", type=Path, nargs="+", help="for the ablation: the other builds")
    add("--lkh", type=Path, help="a ready-built LKH 3.0.13")
    add("--pyvrp", type=Path, help="a Python that has pyvrp")
    add("--store", type=Path, help="a JSON file that keeps the peers' runs, to use them again")
    add("--only", nargs="+", metavar="NAME", help="just these instances, such as ft70.2")
    add("--limit", type=float, help="seconds a run, if not 20, 10, 30 and 1 for the four parts")
    add("--seeds", type=int, help="their number: 5 for ablation, and otherwise 3")
    add("--jobs", type=int, default=1, help="runs at a time")
    add("--streets", default="berlin", help="for roads: the network")
    add("--stops", type=int, nargs="+", default=[100, 1000], help="for roads: the sizes")
    add("--keep", type=Path, help="for roads: a folder for the generated files")
    options = parser.parse_args()
    if ("ablation" in options.parts) != (options.others is not None):
        parser.error("ablation and --others go together")
    unknown = set(options.only or ()) - {instance.name for instance in listed(options.data)}
    if unknown and "roads" not in options.parts:
        parser.error(f"problems.tsv does not list {', '.join(sorted(unknown))}")
    for name in options.parts:
        PARTS[name](Part(name, options))
        print()


if __name__ == "__main__":
    main()
