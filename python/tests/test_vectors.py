"""Rows of any number of coordinates."""

import pickle
import tracemalloc
import warnings

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform

import replitour
from replitour import Problem, solve

METRICS = ["euclidean", "manhattan", "chebyshev", "cosine", "correlation", "hamming"]


def distances(vectors, metric):
    """SciPy gives Hamming's distance as a share."""
    costs = squareform(pdist(vectors, {"manhattan": "cityblock"}.get(metric, metric)))
    return costs * vectors.shape[1] if metric == "hamming" else costs


@pytest.fixture
def songs(random):
    return pd.DataFrame(random.random((9, 5)), columns=["tempo", "energy", "key", "mood", "live"])


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("dimensions", [3, 20])
@pytest.mark.parametrize("dtype", ["f4", "f8", "i2"])
def test_each_metric_gives_the_optimum_of_its_matrix(random, metric, dimensions, dtype):
    vectors = np.asfortranarray(random.normal(0, 9, (9, dimensions)).astype(dtype))
    expected = solve(matrix=distances(vectors.astype(float), metric), open=True).length
    assert solve(vectors, metric=metric, open=True).length == pytest.approx(expected)


def test_float32_is_not_copied_on_the_way(random):
    vectors = random.random((5000, 128), np.float32)
    for data, copies in ((vectors, 0), (pd.DataFrame(vectors).add_prefix("e"), 1)):
        tracemalloc.start()
        problem = Problem(data, metric="cosine")
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < (copies + 0.2) * vectors.nbytes
        assert np.array_equal(problem.points, vectors)
    assert len(pickle.dumps(problem)) < 1.1 * vectors.nbytes


@pytest.mark.parametrize("metric", ["cosine", "euclidean"])
@pytest.mark.parametrize("is_large", [False, True])
def test_a_frames_numbers_are_the_vector_and_the_rest_is_kept(
    songs, metric, is_large, tmp_path, monkeypatch
):
    monkeypatch.setattr("replitour._vectors._MOST_CELLS_AS_TEXT", 0 if is_large else 1000)
    songs["live"] = songs["live"] > 0.5
    titles = [f"Song {row}" for row in range(9)]
    frame = songs.assign(id=range(101, 110), title=titles, album=np.arange(9) % 3)
    with pytest.warns(UserWarning, match='not measured: "id"'):
        assert len(solve(frame, metric=metric, groups="album").tour) == 3
    with pytest.warns(UserWarning, match='not measured: "id"'):
        result = solve(frame.drop(columns="album"), metric=metric, start="Song 4")
    assert np.array_equal(result.problem.points, songs)
    assert result.labels == [titles[row] for row in result.tour]
    result.save(tmp_path / "order.csv")
    assert pd.read_csv(tmp_path / "order.csv")["id"].tolist() == (result.tour + 101).tolist()
    for named in (songs.set_axis(titles), dict(zip(titles, songs.to_numpy(float), strict=True))):
        assert solve(named, metric=metric, start="Song 4").labels == result.labels


def test_hamming_compares_symbols_too():
    words = ["AABB", "BBBH", "AAAA", "ABBB"]
    rows = [list(word) for word in words]
    for markers in (words, rows, pd.DataFrame(rows).add_prefix("plant")):
        result = solve(markers, metric="hamming", open=True, start=2)
        assert (result.tour.tolist(), result.length) == ([2, 0, 3, 1], 5)


def test_a_file_is_read_as_its_frame_is(songs, tmp_path):
    songs.to_csv(tmp_path / "songs.csv", index=False)
    problem = replitour.read(tmp_path / "songs.csv", format="vectors", metric="correlation")
    assert solve(problem).length == pytest.approx(solve(songs, metric="correlation").length)


def test_a_frame_of_points_keeps_its_meaning(songs):
    table = songs.rename(columns={"tempo": "x", "energy": "y"})
    assert np.array_equal(Problem(table, metric="manhattan").points, table[["x", "y"]])
    assert Problem(table, metric="cosine").points.shape == (9, 5)


def test_a_matrix_of_costs_is_not_taken_for_points_in_silence(random):
    costs = squareform(pdist(random.random((6, 2))))
    for data in (costs, pd.DataFrame(costs), np.column_stack([range(6), costs])):
        with pytest.raises(ValueError, match="matrix="):
            solve(data)
    for data, metric in ((costs, "correlation"), (costs, "euclidean"), (costs[:3, :3], None)):
        with pytest.warns(UserWarning, match="look like costs.*matrix="):
            assert np.array_equal(Problem(data, metric=metric).points, data)
    with pytest.warns(UserWarning, match="look like costs"):
        Problem(pd.DataFrame(costs, list("abcdef"), list("abcdef")), metric="cosine")
    with warnings.catch_warnings(action="error"):
        assert Problem(random.random((6, 6)), metric="cosine").cities == 6
        assert Problem(random.random((7, 6))).metric == "euclidean"


def test_vectors_go_wherever_points_do(random, tmp_path, client):
    vectors, seen = random.normal(size=(40, 16)), []
    problem = Problem(vectors, metric="cosine", open=True)
    result = solve(problem, checkpoint=tmp_path / "run", progress=seen.append, bound=True)
    assert result.lower_bound <= result.length == seen[-1].length == problem.measure(result)
    assert solve(problem, checkpoint=tmp_path / "run", time_limit=0).length == result.length
    with pytest.raises(ValueError, match="another problem"):
        solve(vectors, metric="correlation", open=True, checkpoint=tmp_path / "run")
    assert replitour.merge(problem, [range(40), result]).length <= result.length
    assert len(replitour.inspect(problem, [result, result]).backbone) == 40
    [same] = replitour.solve_many([vectors], metric="cosine", open=True, client=client)
    assert same.length == result.length
    shared = replitour.distributed.solve(problem, client=client, effort="quick")
    assert shared.length == problem.measure(shared) < problem.measure(range(40))
    result.save(tmp_path / "order.html")
    assert "<svg" in result._repr_svg_()
    with pytest.raises(ValueError, match="latitude and longitude"):
        result.save(tmp_path / "order.gpx")


@pytest.mark.parametrize(
    ("vectors", "metric", "message"),
    [
        ([[1, 2, 3, 4], [0, 0, 0, 0]], "cosine", "all values are 0 for row 1"),
        ([[1, 2, 3, 4], [5, 5, 5, 5]], "correlation", "the same for row 1"),
        (np.float32([[1, 2, 3, 4], [1, np.nan, 3, 4]]), "hamming", "row 1 .*NaN"),
        (np.ones((5, 4)), "great-circle", "not for 4 dimensions"),
        (pd.DataFrame(np.ones((9, 5))).add_prefix("e"), None, 'pass metric="euclidean"'),
        (np.ones((2, 50)), None, "each city is a row"),
        (pd.DataFrame({"a": [1, 2, "n/a"], "b": [1, 2, 3]}), "cosine", "row 2"),
        (pd.DataFrame({"a": [1, None], "b": [1, 2]}, dtype="Int64"), "cosine", "row 1"),
        (pd.DataFrame({"a": list("AB"), "b": list("BB")}), "cosine", "no column holds"),
        (["GATT", "GAT"], "hamming", "row 1 has 3 values"),
    ],
)
def test_bad_input_names_its_cause(vectors, metric, message):
    with pytest.raises(ValueError, match=message):
        solve(vectors, metric=metric)
