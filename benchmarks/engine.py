"""The engine on real networks, and beside one cascade per seed and CyNetDiff."""

import time
from functools import partial

import numpy as np

from benchmarks import yardsticks
from benchmarks.measuring import (
    REAL_NAMES,
    best_seconds,
    on_one_thread,
    print_table,
    real_network,
    timing,
)
from ilpitp import compute_indices, critical_alpha
from ilpitp.networks.network import Network

ALPHAS = (1, 1.5, 2, 3, 8)


def main() -> None:
    columns = [*(f"α {alpha}" for alpha in ALPHAS), "Slowest α, one thread", "Critical α"]
    print_table(
        "Real networks, in seconds by the clock, with passes in brackets",
        ["Network", "Nodes", "Arcs", *columns],
        ([name, *_seconds_and_passes(real_network(name))] for name in REAL_NAMES),
    )
    facebook = real_network("ego-Facebook")
    print_table(
        "ego-Facebook, against one cascade per seed",
        ["α", "ilpitp, ms", "Baseline, ms", "Times faster", "CyNetDiff, ms", "Times faster"],
        ([str(alpha), *_against_peers(facebook, alpha)] for alpha in (1.5, 3)),
    )


def _seconds_and_passes(network: Network) -> list[object]:
    for alpha in ALPHAS:
        yardsticks.check_indices(network, alpha)
    yardsticks.check_critical_alpha(network)
    floor, *seconds = best_seconds(
        yardsticks.one_pass(network),
        *(partial(compute_indices, network, alpha) for alpha in ALPHAS),
        *(partial(on_one_thread, compute_indices, network, alpha) for alpha in ALPHAS),
        partial(critical_alpha, network),
        rounds=5,
        clock=time.perf_counter,
    )
    seconds[len(ALPHAS) : -1] = [max(seconds[len(ALPHAS) : -1])]
    return [network.n_nodes, network.n_arcs, *(timing(each, floor) for each in seconds)]


def _against_peers(network: Network, alpha: float) -> list[object]:
    yardsticks.check_indices(network, alpha)
    peer = yardsticks.cynetdiff(network, alpha)
    np.testing.assert_array_equal(compute_indices(network, alpha).reach, peer())
    ours, baseline, theirs = best_seconds(
        partial(compute_indices, network, alpha),
        partial(yardsticks.seed_by_seed, network, alpha, np.arange(network.n_nodes)),
        peer,
        rounds=2,
        clock=time.perf_counter,
    )
    return [1000 * ours, 1000 * baseline, baseline / ours, 1000 * theirs, theirs / ours]
