"""Does the pick launch on the whole network, when it was chosen from a file with links missing?"""

import time
from collections import defaultdict

import numpy as np

from benchmarks.measuring import print_table, real_network, with_links_hidden
from ilpitp import Network, compute_indices
from ilpitp.analysis.advice import Risk, advise
from ilpitp.analysis.chance import Doubts, seed_chances
from ilpitp.analysis.costs import node_costs
from ilpitp.analysis.critical import coverage_goal
from ilpitp.analysis.launchers import biggest_hub

NETWORKS = (
    "ego-Facebook",
    "Advogato",
    "CollegeMsg",
    "email-Eu-core",
    "Hamsterster",
    "Enron",
    "Gnutella",
)
ALPHAS = (1.5, 2, 3)
ROUNDS = 10
HIDDEN, ALPHA_ERROR = 0.1, 0.15


def main() -> None:
    results: dict[str, list[list[float]]] = defaultdict(list)
    for name in NETWORKS:
        whole, random = real_network(name), np.random.default_rng(1)
        for alpha in ALPHAS * ROUNDS:
            if outcome := _outcome(whole, alpha, random):
                results[name].append(outcome)
    results["All"] = [outcome for outcomes in list(results.values()) for outcome in outcomes]
    print_table(
        "A tenth of the links hidden, and the true alpha up to 15% off",
        [
            "Network",
            "Picks",
            "Called safe",
            "Pick launches",
            "Cheapest launches",
            "Cost over the cheapest",
            "Share of the hub's cost",
            "Chances, s",
        ],
        (
            [name, len(outcomes), *_summary(np.array(outcomes))]
            for name, outcomes in results.items()
        ),
    )


def _outcome(whole: Network, alpha: float, random: np.random.Generator) -> list[float] | None:
    """To launch is to get half the best reach there is, on the whole network at the true alpha."""
    seen = with_links_hidden(whole, HIDDEN, random)
    indices, costs = compute_indices(seen, alpha), node_costs(seen)
    truth = compute_indices(whole, round(alpha * (1 + random.uniform(-1, 1) * ALPHA_ERROR), 4))
    if not indices.n_launchers:
        return None
    start = time.perf_counter()
    risk = Risk(seed_chances(indices, Doubts()), Doubts())
    seconds = time.perf_counter() - start
    advice = advise(indices, costs, seen.all_but(()), coverage_goal(seen), risk)
    assert advice.cheapest is not None
    launches, cost = 2 * truth.reach >= truth.best_reach, costs.values[advice.pick]
    return [
        risk.is_safe[advice.pick],
        launches[advice.pick],
        launches[advice.cheapest],
        cost / costs.values[advice.cheapest],
        cost / costs.values[biggest_hub(seen, costs)],
        seconds,
    ]


def _summary(outcomes: np.ndarray) -> list[str]:
    over, share, seconds = np.median(outcomes[:, 3:], axis=0)
    rates = (f"{rate:.0%}" for rate in outcomes[:, :3].mean(axis=0))
    return [*rates, f"{over:.2f}", f"{share:.0%}", f"{seconds:.2f}"]
