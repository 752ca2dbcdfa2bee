"""Pen-up travel and time beside vpype's `linesort --two-opt`. Needs `pip install '.[vpype]'`."""

import argparse
import gzip
import io
import statistics
import time
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import vpype
import vpype_cli
from medians import medians

import replitour

# As vpype's `read` has it: curves become segments of 0.1 mm.
QUANTIZATION = vpype.convert_length("0.1mm")


def load(path: Path) -> vpype.LineCollection:
    """All layers as one."""
    content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    lines, _, _ = vpype.read_svg(io.StringIO(content.decode()), QUANTIZATION)
    return lines


def run(command: str, lines: vpype.LineCollection) -> tuple[float, float]:
    """The pen-up travel after one of vpype's commands, and its seconds."""
    document = vpype.Document(lines.clone(lines))
    start = time.perf_counter()
    after = vpype_cli.execute(command, document).layers[1]
    seconds = time.perf_counter() - start
    assert (len(after), after.segment_count()) == (len(lines), lines.segment_count())
    return after.pen_up_length()[0], seconds


def run_both(lines: vpype.LineCollection, threads: int, seed: int) -> list[float]:
    ours = f"replitour --threads {threads} --seed {seed}"
    return [*run("linesort --two-opt", lines), *run(ours, lines)]


def compare(paths: list[Path], threads: int) -> None:
    # The first pipeline loads the plug-ins.
    vpype_cli.execute("line 0 0 1 1")
    print("| Drawing | Strokes (closed) | vpype | Time | Replitour | Time | Less travel |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    savings = []
    for name, lines in sorted(((p.name, load(p)) for p in paths), key=lambda it: len(it[1])):
        closed = sum(line[0] == line[-1] for line in lines)
        theirs, their_seconds, ours, our_seconds = medians(partial(run_both, lines, threads))
        savings.append(1 - ours / theirs)
        print(
            f"| {name.split('.')[0]} | {len(lines):,} ({closed:,}) | {theirs:,.0f} "
            f"| {their_seconds:.2f} s | {ours:,.0f} | {our_seconds:.2f} s | {savings[-1]:.1%} |",
            flush=True,
        )
    print(f"| Mean | | | | | | {statistics.mean(savings):.1%} |")


def order(strokes: list[Any], keep_direction: bool, threads: int, seed: int) -> list[float]:
    start = time.perf_counter()
    plot = replitour.order_strokes(
        strokes, open=True, keep_direction=keep_direction, threads=threads, seed=seed
    )
    assert plot.entries is not None
    return [plot.length, time.perf_counter() - start]


def measure_generated(count: int, threads: int) -> None:
    """Strokes at random places, about as long as the gaps between them."""
    random = np.random.default_rng(1)
    starts = random.random((count, 2)) @ [1, 1j] * count**0.5
    segments = np.column_stack([starts, starts + random.normal(size=(count, 2)) @ [1, 1j]])
    ring = np.exp(2j * np.pi * (np.arange(17) % 16) / 16)
    rings = starts[:, None] + random.uniform(0.1, 0.5, (count, 1)) * ring
    print("| Generated strokes | Pen-up travel | Time |\n| --- | ---: | ---: |")
    for name, strokes, keep_direction in (
        ("segments", segments, False),
        ("segments that keep their direction", segments, True),
        ("rings of 16 vertices", rings, False),
    ):
        length, seconds = medians(partial(order, list(strokes), keep_direction, threads))
        print(f"| {count:,} {name} | {length:,.0f} | {seconds:.1f} s |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drawings", type=Path, nargs="*", help="SVG files, which may be gzipped")
    parser.add_argument("--generated", type=int, default=200_000, help="strokes, or 0 for none")
    parser.add_argument("--threads", type=int, default=2)
    options = parser.parse_args()
    if options.drawings:
        compare(options.drawings, options.threads)
        print()
    if options.generated:
        measure_generated(options.generated, options.threads)


if __name__ == "__main__":
    main()
