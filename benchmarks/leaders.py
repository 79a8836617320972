"""Five leaders against the indices that they start from, on the large networks."""

from functools import partial

from benchmarks.measuring import best_seconds, print_table, real_network
from ilpitp import compute_indices, find_leaders

NETWORKS = ("Enron", "Slashdot", "Slashdot, reversed", "Gowalla", "DBLP", "Higgs retweets")
ALPHAS = ("0.5", "1", "1.5", "2", "3", "5")


def row(name: str) -> list[object]:
    network, ratios = real_network(name), []
    for alpha in ALPHAS:
        contenders = (partial(work, network, alpha) for work in (compute_indices, find_leaders))
        indices, leaders = best_seconds(*contenders, rounds=3)
        ratios.append(f"{leaders / indices:.1f}")
    return [name, *ratios]


def main() -> None:
    title = "`find_leaders` as a multiple of `compute_indices`, in processor time"
    print_table(title, ["Network", *(f"α = {alpha}" for alpha in ALPHAS)], map(row, NETWORKS))
