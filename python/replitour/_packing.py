"""A native problem as plain arrays and back, for pickling."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Reals, indices
from ._nodes import Nodes


@dataclass(frozen=True)
class Packed:
    """All that a search needs of a problem, and the cities' names."""

    kind: str
    cities: int
    numbers: NDArray[Any]
    # For strokes: how many of the rows each has.
    counts: NDArray[Any]
    keywords: dict[str, Any]
    labels: list[str] | None
    is_graph: bool
    # For a graph: its nodes' own numbers.
    ids: list[int] | None
    nodes: Nodes | None
    constraints: Any
    visits: Any
    # Pickles of earlier versions have none of these.
    precedences: list[list[int]] | None = None
    timing: dict[str, Any] | None = None
    clock: tuple[Any, ...] | None = None
    aims: dict[str, Any] | None = None

    @classmethod
    def of(cls, native: _native.Problem, nodes: Nodes | None, aims: dict[str, Any]) -> "Packed":
        """Take a problem apart."""
        return cls(
            native.kind,
            native.cities,
            _narrowed(native),
            indices(native.vertex_counts()),
            {"metric": native.metric, "keep_direction": native.keeps_direction or None},
            native.labels() if nodes is None else None,
            native.is_graph,
            native.ids() if nodes is None else None,
            nodes,
            native.constraints(),
            native.visits(),
            _native.precedences(native),
            _native.timing(native),
            _native.clock(native),
            aims,
        )

    def unpack(self) -> _native.Problem:
        """The problem again, of whose input the user has had any warnings."""
        # Arrays come off the wire at any alignment.
        rows = np.require(self.numbers, requirements=["C", "A"])
        if self.kind == "graph":
            native = _native.from_edges(self.cities, rows, is_directed=True)
        elif self.kind == "strokes":
            counts = self.counts.astype(np.uintp)
            native = _native.from_strokes(rows, counts, self.labels, self.keywords)
        elif self.kind == "matrix":
            native = _native.from_matrix(rows, self.labels, {}, is_new=False, is_frame=False)
        else:
            native = _native.from_vectors(rows, self.labels, self.keywords, is_new=False)
        if self.nodes is not None:
            native = native.with_nodes(self.nodes.native)
        elif self.is_graph:
            native = native.with_nodes((self.labels, self.ids, None, False))
        native = native.visiting(*self.visits).constrained(self.constraints)
        if self.clock is not None:
            native = _native.with_clock(native, self.clock)
        if self.precedences:
            native = _native.with_precedences(native, self.precedences)
        return native if self.timing is None else _native.with_timing(native, self.timing)


def numbers(native: _native.Problem) -> Reals:
    """A row for each city; but for a graph, one for each edge, and for strokes, each vertex."""
    values = np.frombuffer(native.numbers())
    return values.reshape(
        {"graph": (-1, 3), "strokes": (-1, 2)}.get(native.kind, (native.cities, -1))
    )


def _narrowed(native: _native.Problem) -> NDArray[Any]:
    """The numbers, in half the space where they are many and that loses nothing."""
    if native.kind == "matrix" and (cells := native.narrow_costs()) is not None:
        return np.frombuffer(cells, np.float32).reshape(native.cities, -1)
    rows = numbers(native)
    if native.kind != "vectors":
        return rows
    with np.errstate(over="ignore"):
        narrow = rows.astype(np.float32)
    return narrow if np.array_equal(narrow, rows) else rows
