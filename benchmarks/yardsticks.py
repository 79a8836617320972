"""What the engine is measured and checked against: a pass, one cascade per seed, and CyNetDiff."""

import math
from array import array
from collections.abc import Callable
from fractions import Fraction
from functools import partial

import numba
import numpy as np

from ilpitp import compute_indices, critical_alpha
from ilpitp.analysis.critical import coverage_goal
from ilpitp.networks.network import Network
from ilpitp.quantities.exact import Number
from ilpitp.support.arrays import Ints


def one_pass(network: Network) -> Callable[[], None]:
    """The floor: add each node's degree to each of its followers."""
    total = np.zeros(network.n_nodes, np.int64)
    return partial(_one_pass, *network.followers, network.degree, total)


@numba.njit
def _one_pass(starts: Ints, heads: Ints, degree: Ints, total: Ints) -> None:
    for node in range(len(degree)):
        pressure = degree[node]
        for arc in range(starts[node], starts[node + 1]):
            total[heads[arc]] += pressure


def seed_by_seed(network: Network, alpha: Number, seeds: Ints) -> tuple[Ints, Ints]:
    """The baseline, compiled: these seeds' reaches, and how many of them reach each node."""
    return _seed_by_seed(*network.followers, network.degree, network.model.at(alpha).hurdle, seeds)


@numba.njit
def _seed_by_seed(
    starts: Ints, heads: Ints, degree: Ints, hurdle: Ints, seeds: Ints
) -> tuple[Ints, Ints]:
    reach, reached_by = np.zeros(len(seeds), np.int64), np.zeros(len(degree), np.int64)
    need, trail = np.zeros_like(reached_by), np.zeros_like(reached_by)
    stamp = np.full(len(degree), -1)
    for run, seed in enumerate(seeds):
        stamp[seed], need[seed], trail[0] = run, 0, seed
        pressed, top = 0, 1
        while pressed < top:
            node = trail[pressed]
            pressed += 1
            for arc in range(starts[node], starts[node + 1]):
                follower = heads[arc]
                if stamp[follower] != run:
                    stamp[follower], need[follower] = run, hurdle[follower]
                if need[follower] > 0:
                    need[follower] -= degree[node]
                    if need[follower] <= 0:
                        trail[top] = follower
                        top += 1
                        reached_by[follower] += 1
        reach[run] = top - 1
    return reach, reached_by


def cynetdiff(network: Network, alpha: Number) -> Callable[[], list[int]]:
    """Every seed's reach, from CyNetDiff's linear threshold model with each threshold at 1."""
    from cynetdiff.models import LinearThresholdModel

    arcs = network.followers
    influence = network.degree[arcs.tails()] / (network.model.at(alpha).hurdle[arcs.heads] - 0.5)
    model = LinearThresholdModel(
        array("I", arcs.starts[:-1].tolist()),
        array("I", arcs.heads.tolist()),
        influence=array("f", influence.tolist()),
    )
    thresholds = array("f", [1] * network.n_nodes)

    def reach(seed: int) -> int:
        model.set_seeds([seed])
        model._assign_thresholds(thresholds)  # New seeds make it draw them at random again.
        model.advance_until_completion()
        return model.get_num_activated_nodes() - 1

    return lambda: [reach(seed) for seed in range(network.n_nodes)]


def check_indices(network: Network, alpha: Number) -> None:
    """Stop unless the engine agrees with the baseline: in full, or on a sample where it is slow."""
    result = compute_indices(network, alpha)
    n_seeds = min(network.n_nodes, 10**9 // network.n_arcs if network.n_nodes < 10_000 else 30)
    seeds = np.random.default_rng(0).permutation(network.n_nodes)[:n_seeds]
    if is_sample := n_seeds < network.n_nodes:
        seeds = np.append(seeds, np.argsort(result.reach)[-5:])
    reach, reached_by = seed_by_seed(network, alpha, seeds)
    np.testing.assert_array_equal(result.reach[seeds], reach)
    np.testing.assert_equal(result.reached_by.sum(), result.reach.sum())
    if not is_sample:
        np.testing.assert_array_equal(result.reached_by, reached_by)


def check_critical_alpha(network: Network) -> None:
    """Stop unless sampled seeds launch, by the baseline, at their critical alpha and not above."""
    critical, goal = critical_alpha(network), coverage_goal(network)
    for seed in np.random.default_rng(0).integers(network.n_nodes, size=(20, 1)):
        value = critical[seed[0]]
        alpha = Fraction(str(min(value, 1e12)))
        assert value == 0 or seed_by_seed(network, alpha, seed)[0] >= goal
        above = alpha + Fraction(1, 10**12)
        assert value == math.inf or seed_by_seed(network, above, seed)[0] < goal
