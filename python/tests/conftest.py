import numpy as np
import pytest
from distributed import Client, LocalCluster

import replitour


@pytest.fixture
def random():
    return np.random.default_rng(1)


@pytest.fixture
def points(random):
    return random.random((60, 2))


@pytest.fixture(scope="module")
def client():
    shape = {"n_workers": 2, "threads_per_worker": 1}
    with (
        LocalCluster(host="127.0.0.1", dashboard_address="127.0.0.1:0", **shape) as cluster,
        Client(cluster) as client,
    ):
        yield client


def running(client):
    """How many searches each worker is at."""

    def count(dask_worker):
        return sum("identity" not in task.key for task in dask_worker.state.executing)

    return client.run(count)


@pytest.fixture(params=[1200, 20_000], ids=["whole", "parts"])
def shared_problem(request, random):
    """One problem for each way in which a cluster shares its work."""
    return replitour.Problem(random.random((request.param, 2)), start=4, end=7)
