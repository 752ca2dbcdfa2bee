"""Graphs of networkx and SciPy, and stops and revisits on matrices."""

import itertools
import json
import pickle
import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import replitour
from replitour import NoTourError, Problem, solve

CLASSES = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]
KEYS = {
    "ids": lambda node: 9_000_000_000 - 7 * node,
    "shuffled": lambda node: 5 * node % 12,
    "text": lambda node: f"N{node}",
    "pairs": lambda node: divmod(node, 4),
    "mixed": lambda node: [node, str(node - 1), frozenset([node])][node % 3],
}
STAR = [[0, 2, 3, 4], [2, 0, np.inf, np.inf], [3, np.inf, 0, np.inf], [4, np.inf, np.inf, 0]]


def streets(kind=nx.MultiDiGraph, key=KEYS["ids"], nodes=12):
    """A ring with chords, some of them parallel or loops, laid out as OSMnx does."""
    random, graph = np.random.default_rng(1), kind(crs="epsg:4326")
    for node in range(nodes):
        graph.add_node(key(node), x=151 + random.random(), y=-34 + random.random())
    ring = [(node, (node + 1) % nodes) for node in range(nodes)]
    for start, end in [*ring, *ring[:4], (3, 3), *random.integers(nodes, size=(nodes, 2)).tolist()]:
        graph.add_edge(key(start), key(end), length=int(random.integers(1, 99)), oneway=True)
    return graph


def driven(graph, walk):
    """Raises if the walk leaves the edges."""
    return nx.path_weight(graph, list(walk), "length")


@pytest.mark.parametrize("kind", CLASSES)
@pytest.mark.parametrize("key", KEYS.values(), ids=KEYS)
def test_stops_are_nodes_and_the_walk_is_the_shortest(kind, key):
    graph, stops = streets(kind, key), [key(node) for node in (7, 2, 9, 4, 11)]
    far = dict(nx.all_pairs_dijkstra_path_length(graph, weight="length"))
    loops = ([stops[0], *rest, stops[0]] for rest in itertools.permutations(stops[1:]))
    best = min(sum(far[a][b] for a, b in itertools.pairwise(loop)) for loop in loops)
    result = solve(graph=graph, weight="length", stops=stops + stops[:1], start=stops[0])
    assert result.length == driven(graph, result.walk) == best
    assert result.tour[0] == result.walk[0] == result.walk[-1] == stops[0]
    assert len(result.tour) == 5 and set(result.tour) == set(stops) <= set(result.walk)
    assert result.labels == [str(node) for node in result.tour]
    assert result.problem.measure(result.tour) == best


@pytest.mark.parametrize("key", [KEYS["shuffled"], KEYS["pairs"]], ids=["shuffled", "pairs"])
def test_every_tour_that_comes_or_goes_is_of_nodes(key, tmp_path):
    graph, seen = streets(key=key), []
    ring = [key(node) for node in range(12)]
    problem = Problem(graph=graph, weight="length", start=ring[0])
    result = solve(problem, initial=ring, progress=seen.append, checkpoint=tmp_path / "run")
    assert result.walk is None
    assert result.length == driven(graph, [*result.tour, ring[0]]) <= problem.measure(ring)
    assert list(seen[-1].tour) == list(result.tour)
    assert solve(problem, checkpoint=tmp_path / "run", time_limit=0).length == result.length
    assert replitour.merge(problem, [ring, result]).length == result.length
    same = replitour.inspect(graph=graph, weight="length", tours=[ring, ring])
    assert set(same.backbone) == set(ring) and graph.has_edge(*same.standard_edge)


def test_a_path_may_end_at_nodes_that_are_no_stops_and_avoid_an_edge():
    ring = nx.cycle_graph("abcdef")
    path = {"graph": ring, "stops": ["c"], "start": "a", "end": "d"}
    assert solve(**path).walk.tolist() == list("abcd")
    assert solve(**path, forbid=[("a", "b")]).walk.tolist() == list("afedcd")


def test_without_revisits_a_tour_keeps_to_the_edges():
    star = nx.star_graph(["hub", "a", "b", "c"])
    with pytest.raises(NoTourError, match="revisit=True"):
        solve(graph=star)
    assert solve(graph=star, revisit=True).length == 6
    with pytest.raises(NoTourError):
        solve(graph=star, stops=["a", "b"], revisit=False)


def test_a_stop_that_cannot_be_reached_is_named():
    graph = streets()
    graph.add_edge(KEYS["ids"](0), 404, length=1)
    with pytest.raises(NoTourError, match="node 404"):
        solve(graph=graph, weight="length", stops=[KEYS["ids"](1), KEYS["ids"](2), 404])


def test_weights_are_never_made_up():
    ring = nx.cycle_graph(4)
    assert solve(graph=ring).length == 4
    nx.set_edge_attributes(ring, 2.5, "length")
    with pytest.warns(UserWarning, match="each costs 1.*length"):
        assert solve(graph=ring).length == 4
    with pytest.raises(ValueError, match=r"no attribute 'lenght', only \['length'\]"):
        solve(graph=ring, weight="lenght")
    ring.edges[1, 2]["weight"] = 9
    with pytest.raises(ValueError, match="from 0 to 1 has no attribute 'weight'"):
        solve(graph=ring)
    assert solve(graph=ring, weight=None).length == 4
    for cost in (None, np.nan, "12.5", 10**400):
        ring.edges[2, 3]["length"] = cost
        with pytest.raises(ValueError, match=f"from 2 to 3 is {cost!r}"):
            solve(graph=ring, weight="length")


def test_a_weight_may_be_a_function_that_hides_edges():
    def uphill(start, end, _):
        return None if {start, end} == {0, 3} else 1 + (end > start)

    result = solve(graph=nx.cycle_graph(4), weight=uphill, stops=[0, 3])
    assert (result.length, result.walk.tolist()) == (9, [0, 1, 2, 3, 2, 1, 0])


@pytest.mark.parametrize(
    "form", ["csr_array", "csc_matrix", "coo_array", "lil_matrix", "dok_array"]
)
def test_a_sparse_matrix_is_its_graph(form):
    graph = streets(nx.DiGraph, int)
    matrix = getattr(sparse, form)(nx.to_scipy_sparse_array(graph, weight="length"))
    result = solve(graph=matrix, stops=np.arange(12) % 3 == 0)
    assert sorted(result.tour) == [0, 3, 6, 9] and result.labels is None
    expected = solve(graph=graph, weight="length", stops=[0, 3, 6, 9]).length
    assert result.length == driven(graph, result.walk) == expected


def test_a_sparse_matrix_means_what_it_does_in_scipy():
    # A stored zero is an edge, and a cell that is stored twice holds the sum.
    upper = sparse.coo_array(([0, 2, 3, 4], ([0, 1, 1, 0], [1, 2, 2, 2])), (3, 3))
    assert solve(graph=upper, directed=False).length == 9
    assert upper.nnz == 4
    with pytest.warns(UserWarning, match="directed=False"), pytest.raises(NoTourError):
        solve(graph=upper)


def test_a_matrix_takes_stops_and_revisits():
    assert solve(matrix=STAR, revisit=True).length == 18
    assert solve(matrix=STAR, stops=[1, 3], revisit=True).walk.tolist() == [1, 0, 3, 0, 1]
    with pytest.raises(NoTourError):
        solve(matrix=STAR, stops=[1, 3])
    named = pd.DataFrame(STAR, index=list("ABCD"), columns=list("ABCD"))
    result = solve(matrix=named, stops=["A", "C"])
    assert (result.labels, result.length, result.walk) == (["A", "C"], 6, None)


def test_stops_imply_revisits_on_edges_from_a_frame_or_a_file(tmp_path):
    edges = pd.DataFrame({"from": list("AAA"), "to": list("BCD"), "cost": [2, 3, 4]})
    edges.to_csv(tmp_path / "star.csv", index=False)
    (tmp_path / "stops.txt").write_text("B\nD\n")
    star = replitour.read(tmp_path / "star.csv", directed=False)
    for problem in (
        Problem(matrix=edges, directed=False, stops=["B", "D"]),
        Problem(star, stops=["B", "D"]),
        Problem(pickle.loads(pickle.dumps(star)), stops=["B", "D"]),
        replitour.read(tmp_path / "star.csv", directed=False, stops=tmp_path / "stops.txt"),
    ):
        assert solve(problem).walk.tolist() == [1, 0, 3, 0, 1]
    assert solve(replitour.read(tmp_path / "star.csv", directed=False, revisit=True)).length == 18


def test_a_result_is_saved_and_drawn_with_its_walk_even_after_pickling(tmp_path):
    graph = streets()
    result = solve(graph=graph, weight="length", stops=list(graph)[::4])
    result = pickle.loads(pickle.dumps(result))
    for extension in ("json", "geojson", "csv", "tour", "svg", "html"):
        result.save(tmp_path / f"route.{extension}")
    saved = json.loads((tmp_path / "route.json").read_text())
    assert (saved["tour"], saved["walk"]) == (result.tour.tolist(), result.walk.tolist())
    shapes = [
        it["geometry"] for it in json.loads((tmp_path / "route.geojson").read_text())["features"]
    ]
    [line] = [shape["coordinates"] for shape in shapes if shape["type"] == "LineString"]
    assert np.allclose(line, [[graph.nodes[node][axis] for axis in "xy"] for node in result.walk])
    assert result._repr_svg_() is not None
    del graph.nodes[result.tour[0]]["x"]
    assert solve(graph=graph, weight="length")._repr_svg_() is None


def test_batches_and_clusters_keep_the_nodes(client):
    graph = streets(key=KEYS["text"], nodes=60)
    problem = Problem(graph=graph, weight="length", stops=list(graph)[::2])
    results = [
        *replitour.solve_many([problem]),
        *replitour.solve_many([problem], client=client),
        replitour.distributed.solve(problem, client=client, effort="quick"),
    ]
    for result in results:
        assert set(result.tour) == set(list(graph)[::2])
        assert result.length == driven(graph, result.walk)


def test_no_graph_library_is_imported():
    others = {"networkx", "scipy", "shapely", "vpype"}
    script = f"import sys, replitour; assert not {others} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"graph": STAR}, "not a list.*matrix="),
        ({"graph": nx.Graph()}, "no cities"),
        ({"graph": nx.path_graph(3), "matrix": STAR}, "either"),
        ({"graph": nx.path_graph("abc"), "start": 0}, "start: the graph has no node 0"),
        ({"graph": nx.path_graph(3), "stops": [[0]]}, r"stops: the graph has no node \[0\]"),
        ({"graph": nx.path_graph(3), "initial": [0, 1, 5]}, "tour 1: the graph has no node 5"),
        ({"graph": nx.path_graph(3), "stops": []}, "nothing to visit"),
        ({"graph": nx.path_graph(3), "stops": "stops.csv"}, "list of cities"),
        ({"graph": nx.path_graph(3), "revisit": "yes"}, "revisit must be"),
        ({"graph": nx.path_graph(3), "directed": True}, "directed= is not for"),
        ({"graph": nx.path_graph(3), "metric": "cosine"}, "metric= is not for"),
        ({"graph": nx.Graph([(7, 8, {"weight": -1})]), "revisit": True}, "node 7 to node 8"),
        ({"graph": sparse.eye(3), "weight": "length"}, "weight= is not for"),
        ({"graph": sparse.eye(3, 4)}, "square"),
        ({"graph": sparse.csr_array([[0, np.nan], [1, 0]])}, "city 0 to city 1 is NaN"),
        ({"matrix": sparse.csr_array(np.ones((3, 3)))}, "as graph="),
        ({"points": nx.path_graph(3)}, "as graph="),
        ({"matrix": STAR, "weight": "length"}, "weight= goes only"),
        ({"matrix": STAR, "stops": [4]}, "stops: there is no city 4"),
        ({"matrix": STAR, "stops": [True, False]}, "2 truth values"),
        ({"points": [(0, 0), (1, 1)], "revisit": True}, "for graphs and matrices"),
    ],
)
def test_bad_input_names_its_cause(keywords, message):
    with pytest.raises(ValueError, match=message):
        solve(**keywords)
