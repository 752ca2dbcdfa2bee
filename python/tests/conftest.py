import numpy as np
import pytest
from distributed import Client, LocalCluster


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
