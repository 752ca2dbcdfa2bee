"""All that touches Dask, which is imported only when it is used."""

import time
import uuid
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self

if TYPE_CHECKING:
    from distributed import Client

_ASK_SECONDS = 1.0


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
        self._slots, self._recount = 1, 0.0
        self._wanted: Any = _event(f"replitour-{uuid.uuid4().hex}", client)

    def __enter__(self) -> Self:
        self._wanted.set()
        return self

    def __exit__(self, *_: object) -> None:
        if self._client.status == "running":
            self._wanted.clear()
            self._client.cancel(list(self._futures.values()))

    def slots(self) -> int:
        """The tasks that can run at once, or 1 while there are no workers."""
        if time.monotonic() >= self._recount:
            self._slots = max(1, sum(self._client.nthreads().values()))
            self._recount = time.monotonic() + _ASK_SECONDS
        return self._slots

    def share(self, value: object) -> Any:
        """A future that stands for `value` among a task's arguments, and is sent only once."""
        return self._send(_identity, value)

    def submit(self, function: Callable[..., object], *arguments: object) -> Any:
        """Run `function` on a worker. One more argument tells it when it is no longer wanted."""
        return self._send(function, *arguments, _IsOver(self._wanted.name))

    def forget(self, future: Any) -> None:
        """Let the cluster free a task's result."""
        del self._futures[future.key]

    def _send(self, function: Callable[..., object], *arguments: object) -> Any:
        import dask

        with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1 TB"}):
            future = self._client.submit(function, *arguments, pure=False)
        self._futures[future.key] = future
        return future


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
