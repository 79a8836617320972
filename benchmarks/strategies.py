"""Each strategy's worst share of the best reach, under the network's model and three rivals."""

from collections.abc import Hashable

import numpy as np

from benchmarks.measuring import print_table, real_network
from ilpitp import Network, compare_teams, plan_campaign
from ilpitp.analysis.campaign.comparison import MODELS
from ilpitp.analysis.campaign.strategies import robust_search
from ilpitp.analysis.campaign.terms import read_terms
from ilpitp.networks.network import Names
from ilpitp.support.progress import silent

NETWORKS = (
    "ego-Facebook",
    "Advogato",
    "CollegeMsg",
    "Enron",
    "email-Eu-core",
    "Hamsterster",
    "Gnutella",
)
STRATEGIES = ("exact", "followers", "ic", "robust")
ALPHA, MAX_SEEDS = 2, 10


def main() -> None:
    networks = ((name, real_network(name)) for name in NETWORKS)
    print_table(
        f"Worst share at alpha {ALPHA}, with at most {MAX_SEEDS} hires",
        ["Network", "Budget", *(f"Best: {model}" for model in MODELS), *STRATEGIES],
        (
            [name, budget, *_row(network, budget, equal_cost)]
            for name, network in networks
            for budget, equal_cost in ((MAX_SEEDS, True), (int(network.degree.max()), False))
        ),
    )


def _row(network: Network, budget: int, equal_cost: bool) -> list[object]:
    """The best under a model is the best of all the teams, and of one searched for it alone."""
    terms = read_terms(network, ALPHA, budget=budget, equal_cost=equal_cost, max_seeds=MAX_SEEDS)
    teams: dict[Hashable, Names] = {}
    for strategy in STRATEGIES:
        teams[strategy] = plan_campaign(
            network,
            ALPHA,
            budget=budget,
            equal_cost=equal_cost,
            max_seeds=MAX_SEEDS,
            strategy=strategy,
        )["node"].tolist()
    search = robust_search(terms, 1, None, silent)
    for at in range(len(MODELS)):
        teams[f"widest {at}"] = network.names[terms.pool[search.widest(at, 3e8, silent)]].tolist()
    table = compare_teams(network, ALPHA, teams)
    best = np.rint(table[list(MODELS)].max()).astype(int).tolist()
    shares = (f"{table.attrs['worst_share'][strategy]:.0%}" for strategy in STRATEGIES)
    return [*best, *shares]
