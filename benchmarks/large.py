"""The indices, and the strategy ic, on an unclustered power law of a million nodes."""

import time
import tracemalloc
from functools import partial

from benchmarks.measuring import best_seconds, on_one_thread, print_table
from benchmarks.shapes import power_law
from ilpitp import Network, compute_indices, plan_campaign

NODES, ALPHAS, SEEDS = 1_000_000, (1, 1.5, 2), 50


def main() -> None:
    plan = partial(plan_campaign, alpha=2, budget=SEEDS, equal_cost=True, strategy="ic")
    plan(power_law(1000))  # Loads the kernels.
    network = power_law(NODES)
    print_table(
        "The indices, in seconds by the clock",
        ["α", "All threads", "One thread"],
        ([str(alpha), *_indices(network, alpha)] for alpha in ALPHAS),
    )
    tracemalloc.start()
    start = time.perf_counter()
    plan(network)
    print_table(
        f"{SEEDS} seeds by the strategy ic, with their chance",
        ["Seconds", "Peak memory beyond the network's, MB"],
        [[time.perf_counter() - start, tracemalloc.get_traced_memory()[1] / 1e6]],
    )


def _indices(network: Network, alpha: float) -> list[float]:
    indices = partial(compute_indices, network, alpha)
    return best_seconds(indices, partial(on_one_thread, indices), rounds=1, clock=time.perf_counter)
