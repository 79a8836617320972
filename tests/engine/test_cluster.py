"""A real Dask cluster of worker processes, on the loopback address."""

import os
import signal
import socket
import sys

import networkx as nx
import pandas as pd
import pytest
from distributed import Client, LocalCluster

from ilpitp import InputError, Network, simulate, sweep
from ilpitp.engine.parallel import cluster as clusters
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.progress import silent

KARATE = Network.from_networkx(nx.relabel_nodes(nx.karate_club_graph(), "member {}".format))


def local_cluster(n_workers):
    return LocalCluster(
        n_workers=n_workers,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


@pytest.fixture(scope="module")
def client():
    with local_cluster(2) as cluster, Client(cluster, set_as_default=False) as client:
        yield client


def test_the_network_goes_to_each_worker_once_and_is_taken_back(client):
    def identity(shared, piece, checkpoint):
        shared.append(piece)  # Only a copy that stays on the worker can count its pieces.
        return os.getpid(), len(shared)

    with open_workers([], client.scheduler.address) as workers:
        seen = list(workers.map(identity, range(40), silent))
    for worker in {pid for pid, _ in seen}:
        counts = sorted(count for pid, count in seen if pid == worker)
        assert counts == list(range(1, len(counts) + 1))
    plugins = client.run(lambda dask_worker: list(dask_worker.plugins)).values()
    assert not [name for names in plugins for name in names if name.startswith("ilpitp")]


def test_a_sweep_is_the_same_on_a_cluster(client):
    alphas = [1, 1.5, 3, 50]
    there = sweep(KARATE, alphas, scheduler=client.scheduler.address)
    pd.testing.assert_frame_equal(there, sweep(KARATE, alphas), check_exact=True)
    assert there["launchers"].tolist()[1:] == [5, 2, 0]


def test_losing_a_worker_in_mid_run_changes_nothing(client):
    victims = list(client.run(os.getpid).values())[:1]

    def end_a_worker(share):
        if share > 0.3 and victims:
            os.kill(victims.pop(), getattr(signal, "SIGKILL", signal.SIGTERM))

    options = {"alpha": 1.5, "trials": 2000, "random_seed": 3}
    address = client.scheduler.address
    there = simulate(KARATE, "receptive", 0.8, **options, scheduler=address, progress=end_a_worker)
    assert victims == []
    pd.testing.assert_frame_equal(
        there, simulate(KARATE, "receptive", 0.8, **options), check_exact=True
    )


@pytest.mark.parametrize("listens", [False, True])
def test_a_scheduler_that_does_not_answer(monkeypatch, listens):
    monkeypatch.setattr(clusters, "ANSWER_SECONDS", 0.5)
    with socket.socket() as mute:
        mute.bind(("127.0.0.1", 0))
        if listens:
            mute.listen()
        with pytest.raises(InputError, match="No Dask scheduler answered"):
            sweep(KARATE, [1], scheduler=f"tcp://127.0.0.1:{mute.getsockname()[1]}")


def test_a_scheduler_with_no_workers(monkeypatch):
    monkeypatch.setattr(clusters, "NO_WORKER_SECONDS", 0.3)
    with local_cluster(0) as cluster, pytest.raises(InputError, match="has no workers"):
        simulate(KARATE, "ic", 0.1, scheduler=cluster.scheduler_address)


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "ilpitp.engine.parallel.cluster", None)
    with pytest.raises(InputError, match=r"\[cluster\]"):
        simulate(KARATE, "ic", 0.1, scheduler="never used")
