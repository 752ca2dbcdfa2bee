"""A Dask cluster on loopback whose scheduler and workers are processes of their own, and a meter."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from unittest import mock

import distributed
import psutil
from apart import peak_megabytes

import replitour
from replitour.distributed import _crew, _parts


@dataclass(frozen=True)
class Metered:
    """A run, with CPU seconds: the caller's until the first tour, and everyone's after it."""

    result: replitour.Result
    first_tour: float
    caller: float
    scheduler: float
    workers: float
    # How many parts were sent, and how many were out as each was sent, on average.
    parts: int
    at_once: float
    # The peaks of the caller, the scheduler and each worker.
    megabytes: list[float]


def solve(
    problem: replitour.Problem, workers: int, slots: int | None = None, **keywords: Any
) -> Metered:
    """Solve on a fresh cluster. With more `slots` than workers, the surplus of parts queues."""
    marks: list[list[float]] = []
    out: list[int] = []
    carry, follow = _parts.Courier.__call__, _crew.Crew.follow

    def carry_and_mark(courier: _parts.Courier, news: Any) -> bool:
        if not marks and courier.post.has_begun():
            marks.append(_seconds(processes))
        return carry(courier, news)

    def follow_and_count(crew: _crew.Crew, *arguments: Any) -> None:
        out.append(sum("refine" in key for key in crew._futures))
        follow(crew, *arguments)

    with _cluster(workers) as (client, processes), ExitStack() as patches:
        patches.enter_context(mock.patch.object(_parts.Courier, "__call__", carry_and_mark))
        patches.enter_context(mock.patch.object(_crew.Crew, "follow", follow_and_count))
        if slots is not None:
            patches.enter_context(mock.patch.object(_crew.Crew, "slots", lambda _: slots))
        start = _seconds(processes)
        result = replitour.distributed.solve(problem, client=client, **keywords)
        mark, end = marks[0] if marks else start, _seconds(processes)
        peaks = [peak_megabytes(), *map(_peak_megabytes, processes)]
    caller, scheduler, *others = (after - before for before, after in zip(mark, end, strict=True))
    at_once = sum(out) / max(1, len(out))
    return Metered(
        result, mark[0] - start[0], caller, scheduler, sum(others), len(out), at_once, peaks
    )


def _seconds(processes: list[Any]) -> list[float]:
    """The CPU time of this process, and of those."""
    return [time.process_time(), *(sum(process.cpu_times()[:2]) for process in processes)]


def _peak_megabytes(process: Any) -> float:
    """Linux's own figure, as a process would also count the peak of the one that started it."""
    status = Path(f"/proc/{process.pid}/status").read_text()
    return 1024 * int(status.partition("VmHWM:")[2].split()[0]) / 1e6


@contextmanager
def _cluster(workers: int) -> Iterator[tuple[Any, list[Any]]]:
    """A client, and the processes of its scheduler and its workers."""
    with ExitStack() as stack:
        address = Path(stack.enter_context(tempfile.TemporaryDirectory()), "scheduler.json")
        place = ["--host", "127.0.0.1", "--dashboard-address", "127.0.0.1:0"]
        worker = ["worker", "--nthreads", "1", "--no-nanny", "--memory-limit", "0"]
        # An idle Dask otherwise wakes 50 times a second.
        environment = {"DASK_DISTRIBUTED__ADMIN__TICK__INTERVAL": "1s", **os.environ}
        processes = []
        for role in [["scheduler", "--port", "0"], *[worker] * workers]:
            command = [sys.executable, "-m", "dask", *role, *place, "--scheduler-file", address]
            here = Path(__file__).parent
            process = psutil.Popen(command, cwd=here, env=environment, stderr=subprocess.DEVNULL)
            stack.callback(process.wait)
            stack.callback(process.kill)
            processes.append(process)
        connect: Any = distributed.Client
        client = stack.enter_context(connect(scheduler_file=str(address)))
        client.wait_for_workers(workers, timeout=120)
        client.run(_load)
        yield client, processes


def _load() -> str:
    return replitour.__version__
