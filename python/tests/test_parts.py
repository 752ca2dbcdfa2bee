"""Cutting and joining, without a cluster."""

import numpy as np
import pytest

from replitour import Problem, Result, solve
from replitour.distributed._parts import Map, cut
from replitour.distributed._plans import Job, _Regions

VARIANTS = [
    {},
    {"open": True},
    {"start": 5, "end": 9, "metric": "great-circle"},
    {"start": 3, "fix": [(0, 1), (1, 2)], "forbid": [(a, a + 1) for a in range(4, 40)]},
]


@pytest.mark.parametrize("keywords", VARIANTS)
@pytest.mark.parametrize("count", [1, 2, 7, 20])
def test_the_whole_tour_gains_what_a_part_gains(random, points, keywords, count):
    problem = Problem(points, **keywords)
    whole, before = Map(problem), solve(problem, time_limit=0)
    cells = whole.cells(count, random)
    assert sorted(np.concatenate(cells)) == list(range(60))
    for cell in cells:
        part, where = cut(whole, before.tour, cell)
        solved = solve(part, effort="quick")
        gain = part.measure(range(len(cell))) - solved.length
        for order in (solved.tour, np.roll(solved.tour[::-1], 2)):
            assert problem.measure(where.expand(order)) == pytest.approx(before.length - gain)


@pytest.mark.parametrize("keywords", VARIANTS)
def test_joining_keeps_most_of_the_gain_of_parts_solved_apart(random, keywords):
    problem = Problem(random.random((1200, 2)), **keywords)
    before = solve(problem, method="kopt", k=2, replicas=1)
    whole, done, gain = Map(problem), [], 0
    for cell in whole.cells(4, random):
        part, where = cut(whole, before.tour, cell)
        solved = solve(part, effort="quick", replicas=8, initial=range(len(cell)))
        gain += part.measure(range(len(cell))) - solved.length
        done.append((Job(part, {}, None, where), solved.tour))
    joined = Result._of(problem, _Regions(problem, {}).join(before.tour, done))
    assert before.length - problem.measure(joined.tour) > 0.8 * gain > 0


def test_points_that_all_coincide_are_still_cut_evenly(random):
    assert [len(cell) for cell in Map(Problem(np.ones((40, 2)))).cells(4, random)] == [10] * 4
