"""How the engine's time grows when a network, of any awkward shape, is ten times the size."""

import time
from functools import partial

from benchmarks import yardsticks
from benchmarks.measuring import best_seconds, print_table, timing
from benchmarks.shapes import SHAPES
from ilpitp import compute_indices, critical_alpha
from ilpitp.networks.network import Network
from ilpitp.paper.generator import small_world

NODES = 10_000
ALPHAS = (0.5, 1, 1.5, 3)


def main() -> None:
    print_table(
        "Synthetic networks, in seconds by the clock with passes in brackets; the indices at "
        f"the worst of α {', '.join(map(str, ALPHAS))}",
        ["Shape", "Arcs", "Indices", "At ten times", "Critical α", "At ten times"],
        (
            [name, *_row(make(NODES), make(10 * NODES))]
            for name, make in {"Small world": small_world, **SHAPES}.items()
        ),
    )


def _row(small: Network, big: Network) -> list[object]:
    return [small.n_arcs, _indices(small), _indices(big), _critical(small), _critical(big)]


def _indices(network: Network) -> str:
    for alpha in ALPHAS:
        yardsticks.check_indices(network, alpha)
    floor, *seconds = best_seconds(
        yardsticks.one_pass(network),
        *(partial(compute_indices, network, alpha) for alpha in ALPHAS),
        rounds=3,
        clock=time.perf_counter,
    )
    return timing(max(seconds), floor)


def _critical(network: Network) -> str:
    yardsticks.check_critical_alpha(network)
    floor, seconds = best_seconds(
        yardsticks.one_pass(network), partial(critical_alpha, network), rounds=2
    )
    return timing(seconds, floor)
