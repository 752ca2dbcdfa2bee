"""Time one proof by Concorde of a TSPLIB file, and print the result as JSON on a line of its own.

Arguments: the file and a seed. Concorde's compiled module, `_concorde`, must be importable.
"""

import json
import sys
import time

import _concorde


def main(file: str, seed: int) -> None:
    start = time.perf_counter()
    cities, costs = _concorde._CCutil_gettsplib(file)
    tour, _, is_proved, *_ = _concorde._CCtsp_solve_dat(cities, costs, "run", -1, True, seed)
    seconds = time.perf_counter() - start
    if is_proved:
        print("\n" + json.dumps({"seconds": seconds, "tour": tour.tolist()}), flush=True)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
