"""One city of each group."""

import itertools
import json
import pickle

import geopandas
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import replitour
from replitour import Problem, solve

SHOPS = pd.DataFrame(
    {
        "name": list("ABCDEF"),
        "x": [0, 50, 3, 60, 70, 3],
        "y": [0, 50, 0, 10, 90, 4],
        "kind": [1, 1, 2, 2, 3, 3],
    }
)
PLACES = SHOPS[["x", "y"]].to_numpy()


@pytest.mark.parametrize("seed", range(5))
def test_against_brute_force(seed):
    costs = np.random.default_rng(seed).integers(1, 99, (10, 10))
    labels = np.arange(10) % 4
    choices = itertools.product(*(np.flatnonzero(labels == label) for label in range(4)))
    paths = (path for choice in choices for path in itertools.permutations(choice))
    result = solve(matrix=costs, groups=labels, open=True)
    assert sorted(labels[result.tour]) == [0, 1, 2, 3]
    assert result.length == min(costs[path[:-1], path[1:]].sum() for path in paths)


@pytest.mark.parametrize(
    ("points", "groups"),
    [
        (PLACES, list("aabbcc")),
        (PLACES, iter([(0, 1), (0, 1), 2.5, 2.5, "c", "c"])),
        (PLACES, {0: "a", 1: "a", 2: "b", 3: "b", 4: "c", 5: "c"}),
        (SHOPS, "kind"),
        (SHOPS.set_index("name"), "kind"),
        (SHOPS.to_dict("records"), "kind"),
        (SHOPS, SHOPS["kind"].astype("category").iloc[[0, 2, 4, 1, 3, 5]]),
        (Problem(SHOPS), "kind"),
        (
            geopandas.GeoDataFrame(SHOPS[["kind"]], geometry=geopandas.points_from_xy(*PLACES.T)),
            "kind",
        ),
    ],
)
@pytest.mark.filterwarnings("error")
def test_each_way_to_give_them(points, groups):
    result = solve(points, groups=groups)
    assert (sorted(result.tour), result.length) == ([0, 2, 5], 12)


def test_a_city_with_an_empty_label_is_visited_and_one_not_in_a_dict_is_not():
    for empty in (None, np.nan, pd.NA, ""):
        groups = [empty, empty, "b", "b", "c", "c"]
        for points, given in ((PLACES, groups), (SHOPS.assign(kind=groups), "kind")):
            with pytest.warns(UserWarning, match="each.* is visited"):
                assert sorted(solve(points, groups=given).tour) == [0, 1, 2, 5]
    assert sorted(solve(PLACES, groups={2: "b", 3: "b", 5: "c"}).tour) == [2, 5]


def test_the_column_of_groups_is_no_part_of_a_vector():
    result = solve(SHOPS.assign(x=SHOPS["x"] + 1), metric="cosine", groups="kind")
    assert result.problem.points.shape == (6, 2)
    assert sorted(SHOPS["kind"][result.tour]) == [1, 2, 3]


def test_groups_of_nodes_imply_revisits():
    road, kinds = nx.path_graph("abcdef"), {"a": 1, "c": 1, "e": 2, "f": 2}
    nx.set_node_attributes(road, kinds, "kind")
    for groups in ("kind", kinds, pd.Series(kinds)):
        assert solve(graph=road, groups=groups).walk.tolist() == list("cdedc")


def test_what_works_with_groups(random, tmp_path, client):
    points, labels, seen = random.random((90, 2)), np.arange(90) % 30, []
    problem = Problem(points, groups=labels)
    result = solve(problem, initial=range(30), progress=seen.append, checkpoint=tmp_path / "run")
    assert seen[-1].length == result.length < problem.measure(range(30))
    assert solve(problem, time_limit=0, checkpoint=tmp_path / "run").length <= result.length
    assert (
        pickle.loads(pickle.dumps(problem)).measure([*result.tour, result.tour[0]]) == result.length
    )
    for found in replitour.solve_many([points, points], groups=iter(labels), client=client):
        assert sorted(labels[found.tour]) == list(range(30))
    result.save(tmp_path / "route.svg")
    result.save(tmp_path / "route.json")
    saved = json.loads((tmp_path / "route.json").read_text())
    assert (saved["cities"], saved["tour"]) == (90, (result.tour + 1).tolist())


def test_what_does_not_is_refused_by_name(client):
    problem, tours = Problem(SHOPS, groups="kind"), [[0, 2, 4], [1, 3, 5]]
    for call in (
        lambda: problem.measure([0, 1, 2]),
        lambda: replitour.merge(problem, tours),
        lambda: replitour.inspect(problem, tours),
        lambda: replitour.distributed.solve(problem, client=client),
        lambda: solve(problem, bound=True),
        lambda: solve(problem, method="gdc"),
        lambda: solve(problem, stops=[0, 2]),
    ):
        with pytest.raises(ValueError, match="group"):
            call()


def test_a_file_may_have_groups(tmp_path):
    SHOPS.to_csv(tmp_path / "shops.csv", index=False)
    problem = replitour.read(tmp_path / "shops.csv", columns="group=kind")
    assert sorted(solve(problem).labels) == list("ACF")


@pytest.mark.parametrize(
    ("points", "groups", "message"),
    [
        (PLACES, [1, 2], "2 labels, but needs one for each of 6"),
        (PLACES, [[0, 1], [2, 3], [4, 5]], "3 labels"),
        (PLACES, [[0]] * 6, r"a label for each city, not \[0\]"),
        (PLACES, 3, "a label for each city"),
        (PLACES, {}, "nothing to visit"),
        (PLACES, "kind", "no column 'kind'"),
        (SHOPS, "sort", "no column 'sort'"),
    ],
)
def test_bad_input_names_its_cause(points, groups, message):
    with pytest.raises(ValueError, match=message):
        solve(points, groups=groups)
