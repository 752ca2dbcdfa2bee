"""Ordering lines for a plotter."""

import itertools
import json
import pickle

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

import replitour
from replitour import order_strokes

SEGMENTS = np.array([[0, 0, 4, 0], [20, 0, 12, 0], [10, 0, 5, 0]])
LINES = SEGMENTS.reshape(3, 2, 2)


def scribbles(random, count):
    """Lines of one to four vertices, of which every other is then closed."""
    lines = [random.random((1 + index % 4, 2)) for index in range(count)]
    return [np.vstack([line, line[:1]]) if index % 2 else line for index, line in enumerate(lines)]


def travel(lines, is_open):
    legs = itertools.pairwise([*lines, *([] if is_open else lines[:1])])
    return sum(np.hypot(*(after[0] - before[-1])) for before, after in legs)


def ways(line, keep_direction):
    if len(line) > 1 and (line[0] == line[-1]).all():
        return [np.vstack([line[at:-1], line[: at + 1]]) for at in range(len(line) - 1)]
    return [line] if keep_direction else [line, line[::-1]]


@pytest.mark.parametrize("is_open", [False, True])
@pytest.mark.parametrize("keep_direction", [False, True])
def test_against_brute_force(random, is_open, keep_direction):
    lines = scribbles(random, 6)[1:]
    choices = itertools.product(*(ways(line, keep_direction) for line in lines))
    best = min(travel(order, is_open) for it in choices for order in itertools.permutations(it))
    plot = order_strokes(lines, open=is_open, keep_direction=keep_direction)
    assert plot.length == pytest.approx(best) == travel(plot.strokes, is_open)


@pytest.mark.parametrize("keep_direction", [False, True])
def test_the_result_says_how_each_stroke_is_drawn(random, keep_direction):
    lines = scribbles(random, 80)
    plot = order_strokes(lines, keep_direction=keep_direction, start=7, end=2, effort="quick")
    assert sorted(plot.order) == list(range(80)) and plot.order[[0, -1]].tolist() == [7, 2]
    assert plot.reversed.any() != keep_direction
    assert plot.length == pytest.approx(travel(plot.strokes, True))
    for stroke, entry, is_reversed, drawn in zip(
        plot.order, plot.entries, plot.reversed, plot.strokes, strict=True
    ):
        line = lines[stroke]
        assert any(np.array_equal(drawn, way) for way in ways(line, keep_direction))
        assert np.array_equal(drawn[0], line[entry])
        assert is_reversed == (not np.array_equal(drawn[-1], drawn[0]) and entry > 0)


@pytest.mark.parametrize(
    "polylines",
    [
        SEGMENTS,
        SEGMENTS.tolist(),
        np.asfortranarray(LINES, "f4"),
        LINES.tolist(),
        iter(LINES),
        LINES @ [1, 1j],
        list(LINES @ [1, 1j]),
        dict(zip("abc", LINES, strict=True)),
        pd.DataFrame(SEGMENTS),
        pd.DataFrame(SEGMENTS, columns=["x1", "y1", "x2", "y2"])[["x1", "x2", "y1", "y2"]],
        shapely.linestrings(LINES),
        shapely.MultiLineString(LINES.tolist()),
        geopandas.GeoSeries(shapely.linestrings(LINES), crs=27700),
    ],
    ids=lambda polylines: type(polylines).__name__,
)
def test_each_way_to_give_them(polylines):
    plot = order_strokes(polylines, open=True, start=0)
    assert (plot.order.tolist(), plot.length) == ([0, 2, 1], 3)
    assert (plot.reversed.tolist(), plot.entries.tolist()) == ([False, True, True], [0, 1, 1])


def test_shapes_may_be_polygons_and_points_and_lie_on_the_earth():
    shapes = [shapely.Point(0, 60), shapely.box(2, 60, 3, 61)]
    assert order_strokes(shapes, open=True).length == 2
    on_earth = order_strokes(geopandas.GeoSeries(shapes, crs=4326), open=True)
    assert on_earth.length == pytest.approx(111_190, rel=1e-3)


def test_a_file_may_have_strokes(tmp_path):
    path = tmp_path / "strokes.csv"
    np.savetxt(path, SEGMENTS, "%d", ",", header="x1,y1,x2,y2", comments="")
    assert order_strokes(replitour.read(path, strokes=True), open=True).length == 3
    kept = replitour.read(path, strokes=True, keep_direction=True)
    assert replitour.solve(kept, open=True).length == 7
    with pytest.raises(ValueError, match="give keep_direction= where it is made"):
        order_strokes(kept, keep_direction=False)
    path.write_text("a,b,c,d\n1,2,3,4\n5,6,7,9\n", encoding="utf-8")
    with pytest.raises(ValueError, match="if a stroke strokes=True"):
        replitour.read(path)


def test_what_works_with_strokes(random, tmp_path, client):
    lines, seen, path = scribbles(random, 40), [], tmp_path / "run"
    keywords = {"keep_direction": True, "metric": "chebyshev", "checkpoint": path}
    plot = order_strokes(lines, initial=range(40), progress=seen.append, **keywords)
    assert seen[-1].length == plot.length < plot.problem.measure(range(40))
    assert order_strokes(lines, time_limit=0, **keywords).length <= plot.length
    with pytest.raises(ValueError, match="another problem"):
        order_strokes(lines, checkpoint=path)
    assert pickle.loads(pickle.dumps(plot.problem)).measure(plot) == plot.length
    [found] = replitour.solve_many([plot.problem], client=client)
    assert found.length == plot.problem.measure(found) and not found.reversed.any()
    for extension in ("json", "csv", "svg", "html"):
        plot.save(tmp_path / f"plot.{extension}")
    assert json.loads((tmp_path / "plot.json").read_text())["reversed"] == [False] * 40


def test_what_does_not_is_refused_by_name(client):
    problem, tours = order_strokes(SEGMENTS).problem, [[0, 1, 2], [0, 2, 1]]
    for call in (
        lambda: replitour.merge(problem, tours),
        lambda: replitour.inspect(problem, tours),
        lambda: replitour.distributed.solve(problem, client=client),
        lambda: replitour.solve(problem, fix=[(0, 1)]),
        lambda: replitour.solve(problem, stops=[0, 1]),
        lambda: order_strokes(replitour.Problem([(0, 0)])),
    ):
        with pytest.raises(ValueError, match="strokes"):
            call()
    with pytest.raises(TypeError, match="bound"):
        order_strokes(SEGMENTS, bound=True)


@pytest.mark.parametrize(
    ("polylines", "message"),
    [
        ([], "no strokes"),
        (5, "a sequence of strokes"),
        ("plot.csv", "replitour.read"),
        (np.ones((5, 2)), r"stroke 0 has the shape \(2,\)"),
        (np.ones((5, 2, 3)), r"stroke 0 has the shape \(2, 3\)"),
        ([LINES[0], []], "stroke 1 has no vertex"),
        ([LINES[0], [(0, 0), (1,)]], "stroke 1 has vertices with different"),
        ([LINES[0], [(0, 0), (1, "x")]], "stroke 1 is not all numbers"),
        ([LINES[0], [(0, 0), (1, np.nan)]], "stroke 1 .*NaN"),
        ([shapely.LineString()], "stroke 0 has no vertex"),
        ([shapely.MultiLineString(LINES.tolist())], "stroke 0 is a MultiLineString"),
        ([shapely.box(0, 0, 3, 3) - shapely.box(1, 1, 2, 2)], "stroke 0 is a Polygon of several"),
    ],
)
def test_bad_input_names_its_cause(polylines, message):
    with pytest.raises(ValueError, match=message):
        order_strokes(polylines)
