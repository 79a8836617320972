"""What is left of the spread with people protected, beside plain choices and brute force."""

import time
from collections.abc import Iterator
from itertools import combinations, product
from unittest.mock import patch

import numpy as np

from benchmarks.campaign import FAMILIES, SMALL
from benchmarks.measuring import print_table, real_network
from ilpitp import Network, centralities, plan_protection
from ilpitp.analysis import protection
from ilpitp.analysis.protection import Rumour, baseline_curves
from ilpitp.support.progress import silent


def main() -> None:
    print_table(
        "The search, made to run where it would try all choices: three of 20 nodes",
        ["Against", "Cases", "Optimal", "Mean share left", "At the optimum"],
        _against_brute_force(),
    )
    print_table(
        "The share of everyone's reach left, with ten blocked at alpha 3",
        ["Network", "This plan", "By followers", "By betweenness", "At random", "Seconds"],
        map(_row, ("ego-Facebook", "CollegeMsg", "Hamsterster")),
    )


def _row(name: str) -> list[object]:
    network, start = real_network(name), time.perf_counter()
    plan = plan_protection(network, 3, 10)
    seconds, metrics = time.perf_counter() - start, centralities(network)
    scores = {name: metrics[name].to_numpy(float) for name in ("degree", "betweenness")}
    baselines = baseline_curves(
        Rumour(network.model.at(3), network.positions_of(())), 10, scores
    ).values()
    left = [plan.attrs["after"], *(curve[-1] for curve in baselines)]
    return [name, *(f"{each / plan.attrs['before']:.2f}" for each in left), seconds]


def _against_brute_force() -> Iterator[list[object]]:
    for against, seeds in ("Anyone", None), ("One seed", [0]):
        rows = []
        for make, number, alpha in product(FAMILIES.values(), range(3), (1, 1.5)):
            network = Network.from_networkx(make(number), direction="influences")
            rumour = Rumour(network.model.at(alpha), network.positions_of(seeds))
            choices = list(combinations(range(len(rumour.seeds), SMALL), 3))
            with patch.object(protection, "_MOST_RUNS", 200):
                found = plan_protection(network, alpha, 3, seeds=seeds).attrs
            if found["before"]:
                rows.append(
                    np.array([found["after"], rumour.spreads(choices, silent).min()])
                    / found["before"]
                )
        ours, best = np.transpose(rows)
        yield [
            against,
            len(rows),
            int((ours == best).sum()),
            f"{ours.mean():.3f}",
            f"{best.mean():.3f}",
        ]
