"""All that touches Dask, which is imported only when it is used."""

import contextlib
import queue
import time
import uuid
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from .. import _native
from .._packing import Packed
from .._problem import Problem

if TYPE_CHECKING:
    from distributed import Client

# How often a task asks whether it is still wanted, and the caller how many workers there are.
_ASK_SECONDS = 1.0
_COUNT_SECONDS = 2.0
# A result that takes longer to fetch may have been lost with its worker.
_FETCH_SECONDS = 1.0


class Crew:
    """The tasks of one call on a Dask client. Leaving the context ends those that still run.

    Every input travels inside a task and none is scattered, so Dask can always run a lost task
    again.
    """

    def __init__(self, client: "Client") -> None:
        try:
            import distributed
        except ImportError as error:
            raise ImportError("clusters need Dask: pip install 'replitour[dask]'") from error
        if not isinstance(client, distributed.Client) or client.asynchronous:
            raise ValueError(
                f"client must be a synchronous dask.distributed.Client, not {client!r}"
            )
        self._client: Any = client
        self._futures: dict[str, Any] = {}
        self._ended: queue.SimpleQueue[tuple[int, Any, Callable[[], None]]] = queue.SimpleQueue()
        self._crate: Any = None
        self._is_cancelled = False
        self._slots, self._recount = 1, 0.0
        self._wanted: Any = _event(f"replitour-{uuid.uuid4().hex}", client)

    def __enter__(self) -> Self:
        self._wanted.set()
        # A restart cancels this, even if no other task is out just then.
        self._sentry = self._send(_identity, None)
        return self

    def __exit__(self, *_: object) -> None:
        if self._client.status == "running":
            with contextlib.suppress(OSError):
                self._wanted.clear()
                self._client.cancel(list(self._futures.values()))

    def is_gone(self) -> bool:
        """Whether the cluster was restarted or lost, or cancelled a task."""
        return self._is_cancelled or self._sentry.cancelled() or self._client.status != "running"

    def slots(self) -> int:
        """The tasks that can run at once, or 1 while there are no workers."""
        if time.monotonic() >= self._recount and not self.is_gone():
            # A lost scheduler shows in the client's status soon enough.
            with contextlib.suppress(OSError):
                self._slots = max(1, sum(self._client.nthreads().values()))
            self._recount = time.monotonic() + _COUNT_SECONDS
        return self._slots

    def share(self, problem: Problem) -> Any:
        """A future that stands for the call's one problem as a `Crate`, which is sent only once."""
        if self._crate is None:
            self._crate = self._send(_identity, Crate(problem.__getstate__()))
        return self._crate

    def submit(self, function: Callable[..., object], *arguments: object) -> Any:
        """Run `function` on a worker. One more argument tells it when it is no longer wanted."""
        return self._send(function, *arguments, _IsOver(self._wanted.name))

    def follow(self, number: int, future: Any, wake: Callable[[], None] = lambda: None) -> None:
        """Have `collect` give this task by its number. When it can, another thread calls `wake`."""

        def note(_: object) -> None:
            self._ended.put((number, future, wake))
            wake()

        future.add_done_callback(note)

    def collect(self, seconds: float) -> Iterator[tuple[int, Any]]:
        """The followed tasks that have ended, with their results, or None for one that is given up.

        It waits so long for the first.
        """
        from distributed import KilledWorker

        while not self._is_cancelled:
            try:
                number, future, wake = self._ended.get(timeout=seconds)
            except queue.Empty:
                return
            result, seconds = None, 0
            try:
                result = future.result(timeout=_FETCH_SECONDS)
            except TimeoutError:
                # Dask computes a lost result again.
                return self.follow(number, future, wake)
            except KilledWorker as error:
                warnings.warn(f"a task was given up: {error}", RuntimeWarning, stacklevel=2)
            except (CancelledError, OSError):
                if future.status == "error":
                    raise
                self._is_cancelled = True
            del self._futures[future.key]
            yield number, result

    def _send(self, function: Callable[..., object], *arguments: object) -> Any:
        import dask

        with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1 TB"}):
            future = self._client.submit(function, *arguments, pure=False)
        self._futures[future.key] = future
        return future


class Crate:
    """A problem that stays packed while Dask passes it on, and is unpacked once on each worker."""

    def __init__(self, packed: Packed) -> None:
        self._packed = packed

    def __reduce__(self) -> tuple[type, tuple[Packed]]:
        return Crate, (self._packed,)

    @cached_property
    def native(self) -> _native.Problem:
        """The problem."""
        return self._packed.unpack()


class _IsOver:
    """Dask cannot end a running task, so the task asks now and then whether to go on."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._due: float | None = None
        self._is_over = False

    def __call__(self, _news: object) -> bool:
        now = time.monotonic()
        if self._due is None:
            self._due = now + _ASK_SECONDS
        elif now >= self._due and not self._is_over:
            self._due = now + _ASK_SECONDS
            self._is_over = not _event(self._name, None).is_set()
        return self._is_over


def _event(name: str, client: "Client | None") -> Any:
    import distributed

    event: Any = distributed.Event
    return event(name, client)


def _identity(value: object) -> object:
    return value
