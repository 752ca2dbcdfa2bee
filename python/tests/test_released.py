"""The keywords of the first release (da8b4d8) are still taken.

.ci/surface compares the other names. It cannot see these, as they pass through `**keywords`.
"""

import pytest

import replitour

BOX = [(0, 0), (4, 3), (4, 0), (0, 3)]
TOURS = [[0, 1, 2, 3], [0, 2, 1, 3]]

PROBLEM = ["metric", "open", "start", "end", "fix", "forbid"]
LIMITS = [*PROBLEM, "effort", "time_limit", "target", "seed", "threads", "replicas", "bound"]
PAPER = ["method", "k", "moves", "initial_steps", "round_steps", "rounds"]
SEARCH = [*LIMITS, *PAPER, "tolerance", "drift", "coupling"]
ONE_RUN = ["matrix", "initial", "progress", "checkpoint"]


@pytest.mark.parametrize(
    ("length", "keywords"),
    [
        (lambda **it: replitour.solve(BOX, **it).length, SEARCH + ONE_RUN),
        (
            lambda **it: replitour.solve_many([BOX], **it)[0].length,
            [*SEARCH, "matrices", "client", "progress"],
        ),
        (lambda **it: replitour.merge(BOX, TOURS, **it).length, [*PROBLEM, "matrix"]),
        (
            lambda **it: min(replitour.inspect(BOX, TOURS, **it).lengths),
            [*PROBLEM, "matrix", "optimal"],
        ),
        (lambda **it: replitour.Problem(BOX, **it).measure(TOURS[1]), [*PROBLEM, "matrix"]),
    ],
    ids=["solve", "solve_many", "merge", "inspect", "Problem"],
)
def test_each_keyword_is_taken(length, keywords):
    assert length(**dict.fromkeys(keywords)) == 14


def test_a_cluster_takes_each_keyword(client):
    keywords = dict.fromkeys(LIMITS + ONE_RUN)
    assert replitour.distributed.solve(BOX, client=client, **keywords).length == 14
