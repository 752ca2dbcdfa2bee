"""Stops and whole walks on a street network, and tours of sparse graphs. Needs SciPy."""

import argparse
import itertools
import statistics
import time
from functools import partial

import numpy as np
from apart import apart, peak_megabytes
from command import print_head, print_row
from medians import SEEDS, medians
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

import replitour


def load(streets: str) -> csr_matrix:
    """The junctions are numbered from 0, and of parallel streets the quickest is kept."""
    arcs = np.loadtxt(streets, int, delimiter=",", skiprows=1)
    arcs = arcs[arcs[:, 2].argsort()]
    junctions, ends = np.unique(arcs[:, :2], return_inverse=True)
    pairs, first = np.unique(ends.reshape(-1, 2), axis=0, return_index=True)
    return csr_matrix((arcs[first, 2], tuple(pairs.T)), (len(junctions), len(junctions)))


def compare_with_matrix(streets: str, count: int, threads: int, seed: int) -> list[float]:
    """The time on the graph includes its shortest paths and the walk; that of the matrix does not."""
    graph = load(streets)
    stops = np.random.default_rng(seed).choice(graph.shape[0], count, replace=False)
    start = time.perf_counter()
    ours = replitour.solve(graph=graph, stops=stops, threads=threads)
    assert ours.walk is not None
    seconds = time.perf_counter() - start
    full = replitour.solve(matrix=dijkstra(graph, indices=stops)[:, stops], threads=threads)
    return [seconds, full.seconds, ours.length / full.length - 1]


def walk_everywhere(streets: str, threads: int, seed: int) -> list[float]:
    graph = load(streets)
    start = time.perf_counter()
    result = replitour.solve(graph=graph, revisit=True, threads=threads, seed=seed)
    walk, seconds = result.walk, time.perf_counter() - start
    assert walk is not None and len(set(walk)) == graph.shape[0]
    assert graph[walk[:-1], walk[1:]].sum() == result.length
    return [graph.shape[0], seconds, peak_megabytes()]


def planted(nodes: int, count: int, is_directed: bool, is_weighted: bool, seed: int) -> csr_matrix:
    """A cycle through all nodes, and random edges until there are `count` in all."""
    random = np.random.default_rng(seed)
    cycle = random.permutation(nodes).tolist()
    others = (random.integers(nodes, size=2).tolist() for _ in itertools.count())
    edges: set[tuple[int, int]] = set()
    for a, b in itertools.chain(itertools.pairwise(cycle + cycle[:1]), others):
        if len(edges) >= count:
            break
        if a != b:
            edges.add((a, b) if is_directed or a < b else (b, a))
    costs = random.integers(1, 1001 if is_weighted else 2, len(edges))
    return csr_matrix((costs, tuple(np.transpose(sorted(edges)))), (nodes, nodes))


def solve_planted(nodes: int, threads: int) -> None:
    """Undirected graphs come with three edges for each node, and with three meeting at each."""
    print("| Nodes | Edges | Directed | Weighted | Solved | Median time | Longest |")
    print("| ---: | ---: | --- | --- | ---: | ---: | ---: |")
    shapes = ((3 * nodes, True), (3 * nodes, False), (3 * nodes // 2, False))
    for (count, is_directed), is_weighted in itertools.product(shapes, (False, True)):
        solved, times = 0, []
        for seed in SEEDS:
            graph = planted(nodes, count, is_directed, is_weighted, seed)
            start = time.perf_counter()
            try:
                replitour.solve(graph=graph, directed=is_directed, threads=threads)
                solved += 1
            except replitour.NoTourError:
                pass
            times.append(time.perf_counter() - start)
        kind = " | ".join("yes" if flag else "no" for flag in (is_directed, is_weighted))
        print(
            f"| {nodes:,} | {count:,} | {kind} | {solved} of {len(SEEDS)} "
            f"| {statistics.median(times):.2f} s | {max(times):.2f} s |",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("streets", help="a CSV file with a heading and rows of from, to and cost")
    parser.add_argument("--stops", type=int, default=1000, help="or 0 for none")
    parser.add_argument(
        "--no-walk", action="store_true", help="skip the walk through all junctions"
    )
    parser.add_argument("--planted", type=int, default=5000, help="their nodes, or 0 for none")
    parser.add_argument("--threads", type=int, default=2)
    options = parser.parse_args()
    streets, threads = options.streets, options.threads
    if options.stops:
        print_head("Stops", "Time", "From their matrix", "Longer by")
        ours, full, excess = medians(partial(compare_with_matrix, streets, options.stops, threads))
        print_row(f"{options.stops:,}", f"{ours:.2f} s", f"{full:.2f} s", f"{excess:+.3%}")
        print()
    if not options.no_walk:
        print_head("Junctions", "Time", "Peak memory")
        junctions, seconds, peak = medians(partial(apart, walk_everywhere, streets, threads))
        print_row(f"{junctions:,}", f"{seconds:.1f} s", f"{peak:.0f} MB")
        print()
    if options.planted:
        solve_planted(options.planted, options.threads)


if __name__ == "__main__":
    main()
