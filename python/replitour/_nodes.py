"""The nodes of a networkx graph, which its owner knows by their keys and not by indices."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arrays import Cities, Reals

# Names, numbers for files, x and y, and whether those are longitude and latitude.
Described: TypeAlias = tuple[list[str] | None, list[int] | None, Reals | None, bool]


class Nodes:
    """The keys in the graph's order, and x and y if all nodes have them."""

    def __init__(
        self, keys: Iterable[Hashable], positions: Reals | None, is_on_earth: bool
    ) -> None:
        self.indices = {key: index for index, key in enumerate(keys)}
        self.positions, self.is_on_earth = positions, is_on_earth
        self._is_numbered = all(map(_is_whole, self.indices))
        self.keys: NDArray[Any] = np.fromiter(
            self.indices, np.int64 if self._is_numbered else object, len(self.indices)
        )

    @property
    def native(self) -> Described:
        """What the native module needs to name and draw them."""
        numbers = self.keys.tolist() if self._is_numbered and (self.keys >= 0).all() else None
        return [str(key) for key in self.indices], numbers, self.positions, self.is_on_earth

    def __contains__(self, key: Any) -> bool:
        try:
            return key in self.indices
        except TypeError:
            return False

    def find(self, key: Any, place: str) -> int:
        """A node's index. `place` says where the user gave the key."""
        if key not in self:
            raise ValueError(f"{place}: the graph has no node {key!r}")
        return self.indices[key]

    def tour(self, keys: Any, name: str) -> Cities:
        """A tour of keys, as the native module takes it."""
        if not np.iterable(keys):
            raise ValueError(f"{name} must be a sequence of nodes")
        return np.array([self.find(key, name) for key in plain(keys)], dtype=np.uintp)


def plain(items: Any) -> list[Any]:
    """The items, with NumPy's scalars as Python's."""
    return list(items.tolist() if isinstance(items, np.ndarray) else items)


def _is_whole(key: Any) -> bool:
    is_integer = isinstance(key, int | np.integer) and not isinstance(key, bool)
    return is_integer and -(2**63) <= key < 2**63
