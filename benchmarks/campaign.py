"""How long a campaign takes to plan, and how far the plan is from the true optimum.

Run ``python -m benchmarks.campaign``. ``make networks`` adds the paper's real networks.
"""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd

from benchmarks.measuring import print_table
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.campaign.searching import find_plan
from ilpitp.analysis.campaign.terms import read_terms
from ilpitp.networks.network import Network
from ilpitp.paper.generator import small_world
from ilpitp.paper.reproduction import find_real_networks
from ilpitp.support.arrays import Ints
from tests.public_networks import FOLDER

SMALL = 20
GRAPHS_PER_FAMILY = 5
ALPHAS = (Fraction(3, 2), Fraction(2), Fraction(3))
COVERAGES = (Fraction(1, 2), Fraction(9, 10))
BUDGETS = (Fraction(1, 10), Fraction(1, 4))
"""Shares of what all the nodes cost together."""

FAMILIES: dict[str, Callable[[int], nx.Graph]] = {
    "Random": lambda seed: nx.gnm_random_graph(SMALL, 2 * SMALL, seed),
    "Random, directed": lambda seed: nx.gnm_random_graph(SMALL, 3 * SMALL, seed, directed=True),
    "Small world": lambda seed: nx.watts_strogatz_graph(SMALL, 4, 0.3, seed),
    "Preferential attachment": lambda seed: nx.barabasi_albert_graph(SMALL, 2, seed),
    "Four communities": lambda seed: nx.planted_partition_graph(4, SMALL // 4, 0.8, 0.06, seed),
}


def main() -> None:
    """Print both tables."""
    gaps = ["Family", "Goal", "Cases", "Optimum is 3+ seeds", "Optimal", "Mean gap", "Worst gap"]
    print_table("The gap to the optimum", gaps, gap_rows())
    times = ["Network", "Alpha", "Goal", "Best single", "Team", "Seeds", "All pairs", "Seconds"]
    print_table("The paper's networks", times, time_rows())


def gap_rows() -> Iterator[list[object]]:
    """The gap is what a plan costs over the optimum, or what it reaches under it."""
    for family, make in FAMILIES.items():
        cases = [case for seed in range(GRAPHS_PER_FAMILY) for case in _gaps(make(seed), seed)]
        frame = pd.DataFrame(cases, columns=["goal", "size", "gap"])
        for goal, rows in frame.groupby("goal", sort=False):
            counts = len(rows), (rows["size"] > 2).sum(), (rows["gap"] == 0).sum()
            yield [family, goal, *counts, f"{rows['gap'].mean():.2%}", f"{rows['gap'].max():.1%}"]


def _gaps(graph: nx.Graph, seed: int) -> Iterator[tuple[str, int, float]]:
    network = Network.from_networkx(graph, direction="influences")
    prices = np.random.default_rng(seed).integers(1, 21, SMALL)
    network = replace(network, attributes=pd.DataFrame({"price": prices}))
    sizes = _over_all_teams(np.ones(SMALL, np.int64))
    for alpha in ALPHAS:
        active = sizes[_final_sets(network, alpha)]
        for price, each in ((None, np.maximum(network.degree, 1)), ("price", prices)):
            cost = _over_all_teams(each)
            for coverage in COVERAGES:
                able = active >= math.ceil(coverage * SMALL)
                least = cost[able].min()
                plan = find_plan(read_terms(network, alpha, coverage=coverage, price=price))
                yield "Coverage", sizes[able & (cost == least)].min(), plan.cost / least - 1
            for budget in (share * int(each.sum()) for share in BUDGETS):
                able = cost <= math.floor(budget)
                most = active[able].max()
                plan = find_plan(read_terms(network, alpha, budget=budget, price=price))
                yield "Budget", sizes[able & (active == most)].min(), 1 - plan.active / most


def _over_all_teams(values: Ints) -> Ints:
    """The sum over each set of nodes, which is given by the bits of its index."""
    sums = np.zeros(1, np.int64)
    for value in values:
        sums = np.append(sums, sums + value)
    return sums


def _final_sets(network: Network, alpha: Fraction) -> Ints:
    """Where each set of seeds ends up, by the definition and without the engine."""
    follows = network.followers.matrix().toarray().astype(np.int64)
    after = np.arange(2**network.n_nodes)
    for node, degree in enumerate(network.degree.tolist()):
        pressure = _over_all_teams(follows[:, node] * network.degree)
        after[pressure >= max(1, math.ceil(alpha * degree))] |= 1 << node
    for _ in range(network.n_nodes.bit_length()):  # Each step doubles the number of waves.
        after = after[after]
    return after


def time_rows() -> Iterator[list[object]]:
    """Half of each network at alpha 3 and 5, and a budget of ten average seeds."""
    networks = find_real_networks(FOLDER)[0] if FOLDER.is_dir() else {}
    for k, two_way in ((10, 33), (20, 66), (50, 33), (50, 100)):
        networks[f"WS-{k}-{two_way}"] = small_world(k=k, two_way=two_way / 100)
    for (name, network), alpha in product(networks.items(), (3, 5)):
        budget = round(10 * network.degree.mean())
        for goal, half, money in (("Half", "0.5", None), (f"Budget {budget}", None, budget)):
            start = time.perf_counter()
            plan = find_plan(read_terms(network, alpha, coverage=half, budget=money))
            yield [name, alpha, goal, *_outcome(plan), f"{time.perf_counter() - start:.1f}"]


def _outcome(plan: Plan) -> list[object]:
    single, team = (
        f"{found.active:,} for {found.cost:,.0f}" if found else "none"
        for found in (plan.single, plan)
    )
    return [single, team, len(plan.members), "yes" if plan.all_pairs else "no"]
