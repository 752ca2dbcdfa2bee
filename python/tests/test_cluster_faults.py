"""What is kept when a worker, the cluster or the caller dies. All are real processes on loopback."""

import itertools
import os
import pickle
import signal
import subprocess
import sys
import time

import pytest
from conftest import running
from distributed import Client

import replitour
from replitour import _native, _watch
from replitour.distributed import _crew, solve

KILL = getattr(signal, "SIGKILL", signal.SIGTERM)

CALLER = """
import pickle, sys
import distributed, replitour

replitour._watch._SAVE_SECONDS = 0.2
problem, address, path = pickle.load(sys.stdin.buffer)
replitour.distributed.solve(
    problem, client=distributed.Client(address), time_limit=600, checkpoint=path
)
"""


def saved_length(problem, path):
    [best, *_] = _watch.Watch(problem, None, path).resumed or [None]
    return float("inf") if best is None else problem.measure(best)


def first_tour(problem):
    """The length that the caller reaches alone."""
    post = _native.Post(1, None)
    return _native.solve_shared(problem._native, {}, [], lambda _: post.has_begun(), post)[0][1]


@pytest.fixture
def strike(monkeypatch):
    """Calls a fault after each task but the first few, until it returns True."""
    follow, tasks = _crew.Crew.follow, itertools.count()

    def arm(fault, after):
        pending = [fault]

        def follow_and_strike(*arguments):
            follow(*arguments)
            if next(tasks) >= after and pending and fault():
                pending.clear()

        monkeypatch.setattr(_crew.Crew, "follow", follow_and_strike)

    return arm


def test_a_killed_worker_costs_no_result(client, shared_problem, strike, tmp_path):
    client.wait_for_workers(2, timeout=60)
    processes, lengths, before = client.run(os.getpid), [], []

    def kill_one_that_works():
        for _ in range(20):
            for worker in [worker for worker, tasks in running(client).items() if tasks]:
                os.kill(processes[worker], KILL)
                before.append(lengths[-1])
                return True
        return False

    strike(kill_one_that_works, after=0)
    path = tmp_path / "run.tour"
    result = solve(
        shared_problem,
        client=client,
        effort="quick",
        replicas=20,
        checkpoint=path,
        progress=lambda best: lengths.append(best.length),
    )
    assert result.stop == "converged"
    assert shared_problem.measure(result.tour) == result.length == min(lengths) < before[0]
    assert saved_length(shared_problem, path) == result.length
    client.wait_for_workers(2, timeout=60)
    assert set(client.run(os.getpid).values()) != set(processes.values())


def assert_the_gains_are_kept(problem, client, path):
    with pytest.warns(RuntimeWarning, match="cluster"):
        result = solve(problem, client=client, time_limit=600, checkpoint=path)
    assert (result.stop, problem.measure(result.tour)) == ("interrupted", result.length)
    assert saved_length(problem, path) == result.length < first_tour(problem)
    return result


def test_a_restart_ends_the_call_with_all_that_came_back(client, shared_problem, strike, tmp_path):
    path = tmp_path / "run.tour"

    def restart():
        with Client(client.scheduler.address, set_as_default=False) as other:
            other.restart()
        return True

    strike(restart, after=2)
    result = assert_the_gains_are_kept(shared_problem, client, path)
    resumed = solve(shared_problem, client=client, effort="quick", checkpoint=path)
    assert (resumed.stop, resumed.length <= result.length) == ("converged", True)


def test_so_does_the_death_of_the_scheduler(shared_problem, strike, tmp_path):
    address, path = tmp_path / "scheduler.json", tmp_path / "run.tour"
    place = ["--host", "127.0.0.1", "--dashboard-address", "127.0.0.1:0"]
    scheduler, worker = (
        subprocess.Popen([sys.executable, "-m", "dask", *role, *place, "--scheduler-file", address])
        for role in (["scheduler", "--port", "0"], ["worker", "--no-nanny", "--nthreads", "2"])
    )

    def kill():
        scheduler.kill()
        return True

    strike(kill, after=2)
    try:
        with Client(scheduler_file=address, set_as_default=False, timeout=60) as client:
            assert_the_gains_are_kept(shared_problem, client, path)
    finally:
        for process in (scheduler, worker):
            process.kill()
            process.wait()


def test_a_killed_caller_resumes_from_the_workers_gains(client, shared_problem, tmp_path):
    path, deadline = tmp_path / "run.tour", time.monotonic() + 120
    goal = 0.998 * first_tour(shared_problem)
    with subprocess.Popen([sys.executable, "-c", CALLER], stdin=subprocess.PIPE) as caller:
        try:
            caller.stdin.write(pickle.dumps((shared_problem, client.scheduler.address, path)))
            caller.stdin.close()
            while saved_length(shared_problem, path) > goal:
                assert caller.poll() is None and time.monotonic() < deadline
                time.sleep(0.05)
        finally:
            caller.kill()
    kept = saved_length(shared_problem, path)
    assert (
        solve(shared_problem, client=client, time_limit=0, checkpoint=path).length <= kept <= goal
    )


def test_a_checkpoint_does_not_wait_for_the_end_of_a_pass(client, random, monkeypatch, tmp_path):
    problem, path, saved = replitour.Problem(random.random((20_000, 2))), tmp_path / "run.tour", []
    submit = _crew.Crew.submit

    def look(crew, *arguments):
        saved.append(saved_length(problem, path))
        return submit(crew, *arguments)

    monkeypatch.setattr(_watch, "_SAVE_SECONDS", 1e-6)
    monkeypatch.setattr(_crew.Crew, "submit", look)
    # So many replicas leave room for one pass.
    solve(problem, client=client, effort="quick", replicas=20, checkpoint=path)
    assert sum(later < earlier for earlier, later in itertools.pairwise(saved)) >= 3


def test_news_is_saved_at_once_if_the_next_would_come_too_late(points, monkeypatch, tmp_path):
    problem, path, now = replitour.Problem(points), tmp_path / "run.tour", [100.0]
    monkeypatch.setattr(_watch.time, "monotonic", lambda: now[0])
    watch = _watch.Watch(problem, lambda _: None, path)
    assert watch.pace(4) == 4
    for second, shift, expected in [(100, 0, 0), (104, 1, 0), (108, 2, 2), (112, 3, 2)]:
        now[0] = second
        tour = replitour._arrays.native_tour([(city + shift) % 60 for city in range(60)])
        watch((bytearray(tour), 1.0, 0.0, None))
        assert _watch.Watch(problem, None, path).resumed[0][0] == expected
