"""A real cluster of worker processes on loopback."""

import os
import signal
import time

import numpy as np
import pytest

import replitour
from replitour.distributed import _plans, solve


@pytest.fixture(params=["replicas", "regions"])
def problem(request, random, monkeypatch):
    if request.param == "regions":
        monkeypatch.setattr(_plans, "PART_CITIES", 300)
    return replitour.Problem(random.random((1200, 2)), start=4, end=7)


def running(dask_worker):
    return dask_worker.state.executing_count


def test_a_worker_is_killed_mid_run(client, problem, tmp_path, monkeypatch):
    client.wait_for_workers(2, timeout=60)
    processes, lengths, before = client.run(os.getpid), [], []
    collect = replitour.distributed._run.Run._collect

    def kill_one_that_works(run):
        busy = [] if before else [worker for worker, tasks in client.run(running).items() if tasks]
        if busy:
            os.kill(processes[busy[0]], getattr(signal, "SIGKILL", signal.SIGTERM))
            before.append(lengths[-1])
        return collect(run)

    monkeypatch.setattr(replitour.distributed._run.Run, "_collect", kill_one_that_works)
    path = tmp_path / "run.tour"
    result = solve(
        problem,
        client=client,
        effort="quick",
        checkpoint=path,
        progress=lambda best: lengths.append(best.length),
    )
    assert result.stop == "converged"
    assert problem.measure(result.tour) == result.length == min(lengths) < before[0]
    assert replitour.solve(problem, time_limit=0, checkpoint=path).length <= result.length
    client.wait_for_workers(2, timeout=60)
    assert set(client.run(os.getpid).values()) != set(processes.values())


def test_stop_rules(client, problem):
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
        while any(client.run(running).values()) != is_busy:
            assert time.monotonic() < deadline
            time.sleep(0.05)

    def leave(*_):
        until(is_busy=True)
        raise KeyError

    with pytest.raises(KeyError):
        replitour.solve_many([points[:3], points], client=client, time_limit=600, progress=leave)
    until(is_busy=False)


def test_the_tour_is_kept_if_the_cluster_cancels_the_tasks(client, problem, monkeypatch):
    collect = replitour.distributed._run.Run._collect

    def cancel(run):
        client.cancel(list(run._running))
        return collect(run)

    monkeypatch.setattr(replitour.distributed._run.Run, "_collect", cancel)
    with pytest.warns(RuntimeWarning, match="cancelled"):
        result = solve(problem, client=client, time_limit=600)
    assert (result.stop, problem.measure(result.tour)) == ("interrupted", result.length)
