"""A real cluster of worker processes on loopback."""

import time

import numpy as np
import pytest
from conftest import running

import replitour
from replitour.distributed import _crew, solve


@pytest.fixture
def submitted(monkeypatch):
    """The name and the arguments of each task."""
    tasks, submit = [], _crew.Crew.submit

    def note(crew, function, *arguments):
        tasks.append((function.__name__, arguments))
        return submit(crew, function, *arguments)

    monkeypatch.setattr(_crew.Crew, "submit", note)
    return tasks


def test_points_travel_in_parts_and_the_whole_never_does(client, random, submitted):
    problem = replitour.Problem(random.random((20_000, 2)), metric="great-circle", open=True)
    result = solve(problem, client=client, effort="quick", replicas=8)
    assert (result.stop, result.length) == ("converged", problem.measure(result.tour))
    assert result.length < 1.003 * replitour.solve(problem, effort="quick", replicas=8).length
    for name, (part, whole, _) in submitted:
        assert (name, whole, len(part) < problem.points.nbytes / 2) == ("_refine", None, True)


def test_other_costs_travel_once_for_their_parts_and_their_rounds(client, random, submitted):
    vectors = np.pad(random.random((10_000, 2)), ((0, 0), (0, 2)))
    result = solve(vectors, client=client, effort="quick", replicas=4)
    assert result.length == result.problem.measure(result.tour) < 0.73 * 100
    shared = {arguments[name == "_refine"].key for name, arguments in submitted}
    assert (submitted[0][0], submitted[-1][0], len(shared)) == ("_refine", "_work", 1)


def test_stop_rules(client, shared_problem):
    problem = shared_problem
    assert solve(problem, client=client, time_limit=0.5).stop == "time-limit"
    assert solve(problem, client=client, progress=lambda _: True).stop == "interrupted"
    target = 1.02 * replitour.solve(problem, effort="quick", replicas=8).length
    result = solve(problem, client=client, target=target, time_limit=600)
    assert (result.stop, result.length <= target) == ("target", True)


def test_small_problems_and_matrices(client, random):
    assert solve(random.random((6, 2)), client=client).stop == "optimal"
    costs = random.integers(1, 100, (40, 40))
    result = solve(matrix=costs, client=client)
    assert result.length == costs[result.tour, np.roll(result.tour, -1)].sum()
    assert result.length <= 1.05 * replitour.solve(matrix=costs).length


def test_a_sparse_matrix_is_searched_until_it_has_a_tour(client, random):
    costs = np.where(random.random((150, 150)) < 0.015, random.integers(1, 99, (150, 150)), np.inf)
    hidden = random.permutation(150)
    costs[hidden, np.roll(hidden, -1)] = 99
    result = solve(matrix=costs, client=client)
    assert result.length == costs[result.tour, np.roll(result.tour, -1)].sum() <= 99 * 150


def test_solve_many_gives_what_it_gives_at_home(client, random):
    batch = random.random((40, 15, 2))
    away, home = replitour.solve_many(batch, client=client), replitour.solve_many(batch)
    assert [list(result.tour) for result in away] == [list(result.tour) for result in home]
    with pytest.raises(replitour.NoTourError, match="problem 0"):
        replitour.solve_many(matrices=[np.full((3, 3), np.inf)], client=client)


def test_tasks_end_when_the_call_does(client, points):
    def until(is_busy):
        deadline = time.monotonic() + 60
        while any(running(client).values()) != is_busy:
            assert time.monotonic() < deadline
            time.sleep(0.05)

    def leave(*_):
        until(is_busy=True)
        raise KeyError

    with pytest.raises(KeyError):
        replitour.solve_many([points[:3], points], client=client, time_limit=600, progress=leave)
    until(is_busy=False)
