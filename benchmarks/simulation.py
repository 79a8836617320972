"""All-seed Independent Cascade on ego-Facebook against CyNetDiff, and how the trials scale."""

import os
import time
from collections.abc import Callable
from typing import TypeVar
from unittest.mock import patch

import networkx as nx
import numpy as np
from cynetdiff.utils import networkx_to_ic_model
from distributed import LocalCluster

from benchmarks.measuring import print_table, real_network
from ilpitp import Network, simulate
from ilpitp.support.arrays import Floats

Result = TypeVar("Result")

PROBABILITY, TRIALS, EVERY = 0.05, 200, 40


def main() -> None:
    network = real_network("ego-Facebook")
    simulate(network, "ic", PROBABILITY, trials=1)
    with patch.dict(os.environ, ILPITP_THREADS="1"):
        ours, table = _timed(lambda: simulate(network, "ic", PROBABILITY, trials=TRIALS))
    theirs, sample = _peer(network)
    error = np.sqrt(2 / TRIALS) * np.maximum(sample.std(axis=1), 0.05)
    assert (abs(table["ilp"][::EVERY] - sample.mean(axis=1)) < 5 * error).all()
    columns = ["Trials of every seed", "ilpitp on one thread, s", "CyNetDiff, s", "Times faster"]
    print_table("Independent Cascade", columns, [[TRIALS, ours, theirs, theirs / ours]])
    _scaling(network)


def _peer(network: Network) -> tuple[float, Floats]:
    """Seconds for all seeds, scaled up from one seed in `EVERY`; and their ILP in each trial."""
    graph = nx.from_scipy_sparse_array(network.followers.matrix(), create_using=nx.DiGraph)
    model, _ = networkx_to_ic_model(graph, activation_prob=PROBABILITY, rng=0)
    seeds = range(0, network.n_nodes, EVERY)

    def reach(seed: int) -> int:
        model.set_seeds([seed])
        model.advance_until_completion()
        return model.get_num_activated_nodes() - 1

    seconds, found = _timed(lambda: [[reach(seed) for _ in range(TRIALS)] for seed in seeds])
    return seconds * network.n_nodes / len(seeds), np.array(found) / (network.n_nodes - 1)


def _scaling(network: Network) -> None:
    def run(scheduler: str | None = None, trials: int = 2000) -> list[float]:
        table = simulate(network, "receptive", 0.9, alpha=3, trials=trials, scheduler=scheduler)
        return table["ilp"].tolist()

    runs = {}
    for count in (1, 2):
        with patch.dict(os.environ, ILPITP_THREADS=str(count)):
            runs[f"Threads: {count}"] = _timed(run)
        with LocalCluster(
            n_workers=count, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as cluster:
            run(cluster.scheduler_address, 200)  # So that the workers have loaded the kernels.
            runs[f"Dask workers: {count}"] = _timed(lambda: run(cluster.scheduler_address))
    alone, expected = runs["Threads: 1"]
    assert all(found == expected for _, found in runs.values())
    rows = ([title, seconds, alone / seconds] for title, (seconds, _) in runs.items())
    print_table("2,000 receptive trials at alpha 3", ["On", "Seconds", "Speed"], rows)


def _timed(work: Callable[[], Result]) -> tuple[float, Result]:
    started = time.perf_counter()
    result = work()
    return time.perf_counter() - started, result
