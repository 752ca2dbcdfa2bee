"""Time one call of fast-tsp on a matrix of 16-bit costs, and print the result as JSON.

Arguments: the matrix file, the number of cities, and the budget in seconds.
"""

import json
import sys
import time

import fast_tsp
import numpy as np


def main(matrix: str, cities: int, budget: float) -> None:
    costs = np.fromfile(matrix, dtype=np.uint16).reshape(cities, cities)
    start = time.perf_counter()
    tour = fast_tsp.find_tour(costs, duration_seconds=budget)
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "tour": tour}))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), float(sys.argv[3]))
