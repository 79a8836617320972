"""How the engine's passes grow when a network, of any awkward shape, is ten times the size."""

from collections.abc import Callable
from functools import partial

from benchmarks import yardsticks
from benchmarks.measuring import best_seconds, print_table
from benchmarks.shapes import SHAPES, chain
from ilpitp.analysis.critical import critical_alpha
from ilpitp.analysis.indices import compute_indices
from ilpitp.network import Network
from ilpitp.paper.generator import small_world

ALPHAS = (0.5, 1, 1.5, 3)


def main() -> None:
    cases: list[tuple[str, Callable[[int], Network], int, float]] = [
        ("Chain, directed, α 1", chain, 10_000, 1),
        ("Small world, k = 10, α 1.5", small_world, 100_000, 1.5),
    ]
    print_table(
        "At ten times the size",
        ["Network", "Nodes", "Passes", "Passes at ten times", "Growth"],
        ([name, n, *_growth(make, n, alpha)] for name, make, n, alpha in cases),
    )
    print_table(
        f"Awkward shapes, in passes, at the worst of α {', '.join(map(str, ALPHAS))}",
        ["Shape", "Arcs", "Passes", "At ten times", "Growth", "Critical α", "At ten times"],
        ([name, *_shape(make(10_000), make(100_000))] for name, make in SHAPES.items()),
    )


def _growth(make: Callable[[int], Network], n: int, alpha: float) -> list[object]:
    small, big = (_passes(make(size), (alpha,)) for size in (n, 10 * n))
    return [small, big, big / small]


def _shape(small: Network, big: Network) -> list[object]:
    few, many = _passes(small, ALPHAS), _passes(big, ALPHAS)
    return [small.n_arcs, few, many, many / few, _critical_passes(small), _critical_passes(big)]


def _passes(network: Network, alphas: tuple[float, ...]) -> float:
    for alpha in alphas:
        yardsticks.check_indices(network, alpha)
    floor, *seconds = best_seconds(
        yardsticks.one_pass(network),
        *(partial(compute_indices, network, alpha) for alpha in alphas),
    )
    return max(seconds) / floor


def _critical_passes(network: Network) -> float:
    yardsticks.check_critical_alpha(network)
    floor, seconds = best_seconds(
        yardsticks.one_pass(network), partial(critical_alpha, network), rounds=2
    )
    return seconds / floor
