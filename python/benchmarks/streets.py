"""Road matrices from a street network."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra


def travel_times(streets: str, stops: int, dtype: str, seed: int = 1) -> NDArray[Any]:
    """Shortest paths between random junctions, a few rows at a time so as to set no peak."""
    arcs = np.loadtxt(streets, int, delimiter=",", skiprows=1)
    size = arcs[:, :2].max() + 1
    graph = csr_matrix((arcs[:, 2], (arcs[:, 0], arcs[:, 1])), (size, size))
    chosen = np.random.RandomState(seed).choice(np.unique(arcs[:, :2]), stops, replace=False)
    matrix = np.empty((stops, stops), dtype)
    for first in range(0, stops, 50):
        rows = dijkstra(graph, indices=chosen[first : first + 50])[:, chosen]
        matrix[first : first + 50] = rows if dtype == "int32" else rows / 7
    return matrix
