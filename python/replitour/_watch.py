"""Takes each new best tour to the user's callback and to the checkpoint."""

import os
import shutil
import time
import uuid
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Self, TypeAlias

import numpy as np

from . import _native
from ._arrays import Cities, indices, native_tour
from ._files import read_bytes
from ._problem import Problem
from ._result import News, Progress

Callback: TypeAlias = Callable[[Progress], object]
FilePath: TypeAlias = str | os.PathLike[str]

_SAVE_SECONDS = 10.0


class Watch:
    """A context that saves the best tour at intervals and on leaving, however it is left."""

    def __init__(
        self, problem: Problem, progress: Callback | None, checkpoint: FilePath | None
    ) -> None:
        if progress is not None and not callable(progress):
            raise ValueError(f"progress must be a function, not {progress!r}")
        self._problem, self._progress = problem, progress
        self._path = None if checkpoint is None else Path(checkpoint).resolve()
        self._unsaved: Cities | None = None
        # The first tour is saved at once, so that a path that cannot be written fails early.
        self._due = 0.0
        self.resumed = self._resume()
        self.stopped = False
        self._pace = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._save()

    def pace(self, seconds: float) -> float | None:
        """How often a search is to give news, if it would rather do so only every so many seconds."""
        if self._progress is None and self._path is None:
            return None
        self._pace = _SAVE_SECONDS if self._progress is None else min(seconds, _SAVE_SECONDS)
        return self._pace

    def __call__(self, news: News | None) -> bool:
        """Hear of a new best tour, or only that time has passed. Returns whether to stop."""
        if news is not None:
            tour = indices(news[0])
            self._unsaved = native_tour(tour)
            if self._progress is not None:
                cities = self._problem._known_as(tour.copy())
                bound = None if news[3] is None else self._problem._length(news[3])
                progress = Progress(cities, self._problem._length(news[1]), news[2], bound)
                answer = self._progress(progress)
                # Only a truth value counts: `file.write(...)` returns a number.
                self.stopped |= answer is True or answer is np.True_
        # News is saved early if the next would come too late.
        lead = 0.0 if news is None else self._pace
        if self._unsaved is not None and time.monotonic() + lead >= self._due:
            self._save()
        return self.stopped

    def _resume(self) -> list[Cities]:
        if self._path is None or not self._path.exists():
            return []
        try:
            if not self._path.is_file():
                raise ValueError("a checkpoint must be a regular file")
            tours = _native.read_checkpoint(self._problem._native, read_bytes(self._path))
        except ValueError as error:
            raise ValueError(f"{self._path}: {error}") from None
        return [native_tour(indices(tour)) for tour in tours]

    def _save(self) -> None:
        tour, self._unsaved = self._unsaved, None
        if self._path is not None and tour is not None:
            # After its best tour, the command line's file has replicas, which are kept.
            content = _native.write_checkpoint(self._problem._native, tour, self.resumed[1:])
            try:
                _replace(self._path, content)
            except OSError as error:
                if not self._due:
                    raise OSError(error.errno, error.strerror, str(self._path)) from None
                # Raising would lose the search, and the result with it.
                warnings.warn(f"cannot save {self._path}: {error}", RuntimeWarning, stacklevel=2)
            self._due = time.monotonic() + _SAVE_SECONDS


def _replace(path: Path, content: bytes) -> None:
    """Write the whole file or leave the old one, even across a power cut."""
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
