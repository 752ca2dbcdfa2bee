"""How the package behaves in its process: threads, forks, signals and the command."""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
import sysconfig
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from replitour import solve

ROOT = Path(__file__).parents[2]
COMMAND = Path(sysconfig.get_path("scripts"), "replitour")
posix = pytest.mark.skipif(os.name != "posix", reason="needs fork and signals")


def test_it_prints_nothing_and_writes_no_file(points, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    solve(points, bound=True)
    assert (tuple(capfd.readouterr()), os.listdir()) == (("", ""), [])


def test_threads_solve_at_the_same_time(points):
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda start: solve(points, start=start), range(8))
    expected = [list(solve(points, start=start).tour) for start in range(8)]
    assert [list(result.tour) for result in results] == expected


@posix
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_worker_solves_after_its_parent_has(points):
    expected = solve(points)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert list(pool.apply_async(solve, [points]).get(60).tour) == list(expected.tour)


@posix
@pytest.mark.parametrize("call", ["solve(points,", "solve_many([points] * 9,"])
def test_ctrl_c_raises(call):
    # The timer's thread can only send the signal if the search has released the GIL.
    script = f"""
import numpy, os, replitour, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
points = numpy.random.default_rng(1).random((300, 2))
try:
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    replitour.{call} time_limit=600)
except KeyboardInterrupt:
    print("raised")
"""
    assert subprocess.check_output([sys.executable, "-c", script], timeout=60) == b"raised\n"


def test_the_command_is_installed():
    solved = subprocess.check_output([COMMAND, "solve", "-", "--json"], input=b"x,y\n0,0\n3,4\n")
    assert json.loads(solved)["length"] == 10
    failed = subprocess.run([COMMAND, "solve", "none.tsp"], capture_output=True, check=False)
    assert failed.returncode == 1


@posix
def test_the_command_keeps_its_tour_on_ctrl_c(tmp_path):
    saved = tmp_path / "saved.tour"
    arguments = ["solve", ROOT / "examples/board200.tsp", "-t60", "--json", "--checkpoint", saved]
    pipe = subprocess.PIPE
    with subprocess.Popen([COMMAND, *arguments], stdout=pipe, stderr=pipe) as process:
        while not saved.exists() and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        out, errors = process.communicate()
    assert (process.returncode, json.loads(out)["stop"]) == (130, "interrupted")
    assert b"Traceback" not in errors


@pytest.mark.skipif(sys.platform != "linux", reason="reads the size of the process from /proc")
@pytest.mark.parametrize(
    "call",
    [
        "solve(cells.reshape(-1, 2))",
        "solve(cells.view(np.float32).reshape(-1, 100), metric='cosine')",
        "solve(matrix=cells.reshape(5000, 5000))",
        "order_strokes(cells.reshape(-1, 50, 2))",
    ],
)
def test_an_input_that_cannot_be_copied_does_not_abort_the_interpreter(call):
    script = f"""
import resource, numpy as np
from replitour import order_strokes, solve
cells = np.zeros(5000 * 5000)
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + cells.nbytes // 2, -1))
{call}
"""
    run = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert run.returncode == 1
    assert "MemoryError: there is no room for" in run.stderr
