"""The strategy ic beside PyNetIM's IMM, with each team's spread checked by CyNetDiff."""

import array
import time
from collections.abc import Callable, Iterable

import numpy as np
from cynetdiff.models import IndependentCascadeModel
from pynetim import IMGraph, IMMAlgorithm

from benchmarks.measuring import print_table, real_network
from ilpitp import Network, plan_campaign
from ilpitp.analysis.rivals import second_opinion

NETWORKS = ("ego-Facebook", "Enron", "Slashdot")
SEEDS, EPSILON, RUNS = 50, 0.1, 2000


def main() -> None:
    print_table(
        f"{SEEDS} seeds under weighted independent cascade",
        [
            "Network",
            "Spread",
            "IMM's",
            "Share",
            "Our own estimate",
            "Seconds",
            "IMM's",
            "Times faster",
            "The same, by processor time",
        ],
        ([name, *_row(real_network(name))] for name in NETWORKS),
    )


def _row(network: Network) -> list[object]:
    """Our time is all of `plan_campaign`, with the team's chance. IMM's is its search alone."""
    starts, heads = network.followers
    probability = 1 / network.model.n_followed[heads]
    arcs = list(zip(network.followers.tails().tolist(), heads.tolist(), strict=True))
    graph = IMGraph(arcs, probability.tolist(), directed=True, renumber=False)

    def plan() -> Iterable[int]:
        return plan_campaign(network, 2, budget=SEEDS, equal_cost=True, strategy="ic").index

    plan()
    ours, seconds, our_time = _timed(plan)
    theirs, their_seconds, their_time = _timed(
        lambda: IMMAlgorithm(graph, "IC", EPSILON, random_seed=0).run(SEEDS)
    )
    judge = IndependentCascadeModel(
        array.array("I", starts[:-1].tolist()),
        array.array("I", heads.tolist()),
        activation_probs=array.array("f", probability.tolist()),
        rng=0,
    )
    spread, their_spread = (
        judge.compute_marginal_gains(team, [], RUNS)[0] for team in (ours, theirs)
    )
    estimate = SEEDS + second_opinion(network, np.array(ours)).mean
    share = f"{spread / their_spread:.1%}"
    times = seconds, their_seconds, their_seconds / seconds, their_time / our_time
    return [spread, their_spread, share, estimate, *times]


def _timed(choose: Callable[[], Iterable[int]]) -> tuple[list[int], float, float]:
    """The team, the seconds on the clock, and those of the processor."""
    start, processor = time.perf_counter(), time.process_time()
    team = sorted(choose())
    return team, time.perf_counter() - start, time.process_time() - processor
