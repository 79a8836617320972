"""The metrics in which a node is as important as its followers: PageRank, eigenvector, HITS.

Scores flow from follower to followed, and loops play no part. The iterations are written out
because scipy's solvers report no progress, and pick at random among tied eigenvectors.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh_tridiagonal
from scipy.sparse.csgraph import connected_components

from ilpitp.engine.paths import sum_over_rows
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Floats
from ilpitp.support.progress import Progress, silent, stage

DAMPING = 0.85
_TOLERANCE = 1e-12
_PAGERANK_STEPS = 150  # The error shrinks by DAMPING or more at each: to under 1e-10.
_MOST_VISITS = 1_500_000_000  # The work allowed for one eigenvector, in nodes and arcs read.

Multiply = Callable[[Floats], Floats]


class Scores(NamedTuple):
    """One score per node, and whether the iteration converged in the steps that it was allowed."""

    values: Floats
    is_settled: bool = True


def pagerank(network: Network, *, progress: Progress = silent) -> Floats:
    """The share of time spent at each node by a reader who moves from follower to followed.

    With probability 0.15, and from a node that follows nobody, the reader jumps to any node.
    """
    n = network.n_nodes
    n_followed = sum_over_rows(network.influencers, np.ones(n))
    passed_on = np.divide(DAMPING, n_followed, out=np.zeros(n), where=n_followed > 0)
    scores = np.full(n, 1 / n)
    for done in range(_PAGERANK_STEPS):
        progress(done / _PAGERANK_STEPS)
        previous, scores = scores, sum_over_rows(network.followers, scores * passed_on)
        scores += (1 - scores.sum()) / n
        if np.abs(scores - previous).sum() < 1e-10:
            break
    return scores


def eigenvector(network: Network, *, progress: Progress = silent) -> Scores:
    """Scores in proportion to the sum of each node's followers' scores, the highest being 1.

    They are all 0 on a network with no cycle, which has no such scores.
    """
    multiply = partial(sum_over_rows, network.followers)
    if not _has_cycle(network):
        return Scores(np.zeros(network.n_nodes))
    solve = _solve_symmetric if network.is_mutual else _solve_directed
    return solve(multiply, network.n_nodes, _steps_allowed(network), progress)


def hits(
    network: Network, eigenvector: Scores, *, progress: Progress = silent
) -> tuple[Scores, Scores]:
    """Authority and hub scores, each of length 1. A good hub follows good authorities."""
    if network.is_mutual:  # Both are the eigenvector.
        both = Scores(_unit(eigenvector.values), eigenvector.is_settled)
        return both, both
    of_followers = partial(sum_over_rows, network.followers)
    of_followed = partial(sum_over_rows, network.influencers)
    hub, is_settled = _solve_symmetric(
        lambda scores: of_followed(of_followers(scores)),
        network.n_nodes,
        _steps_allowed(network) // 2,
        progress,
    )
    return Scores(_unit(of_followers(hub)), is_settled), Scores(_unit(hub), is_settled)


def _has_cycle(network: Network) -> bool:
    if network.is_mutual:
        return bool(sum_over_rows(network.followers, np.ones(network.n_nodes)).any())
    n_parts, _ = connected_components(network.followers.matrix(), connection="strong")
    return n_parts < network.n_nodes


def _steps_allowed(network: Network) -> int:
    return min(max(_MOST_VISITS // (network.n_nodes + network.n_arcs), 100), 10_000)


def _solve_directed(multiply: Multiply, n: int, n_steps: int, progress: Progress) -> Scores:
    """Find the leading eigenvector by power iteration.

    Each step adds the old scores to their product, so that a cycle cannot oscillate for ever.
    """
    scores = np.ones(n)
    for done in range(n_steps):
        progress(done / n_steps)
        previous, scores = scores, scores + multiply(scores)
        scores /= scores.max()
        scores[scores < 1e-200] = 0  # Arithmetic on the very smallest floats is slow.
        if np.abs(scores - previous).max() < _TOLERANCE:
            return Scores(_without_noise(scores))
    return Scores(_without_noise(scores), is_settled=False)


def _solve_symmetric(multiply: Multiply, n: int, n_steps: int, progress: Progress) -> Scores:
    """Find the leading eigenvector of a symmetric matrix by Lanczos's method.

    This gives the limit of power iteration, in about the square root of its number of steps. The
    basis is generated twice, to find the weights and then to add it up, and so is never stored.
    """
    weights, is_settled = _weigh_basis(_basis(multiply, n), n_steps, stage(progress, 0, 0.5))
    scores = np.zeros(n)
    for done, (vector, _, _) in enumerate(islice(_basis(multiply, n), len(weights))):
        progress(0.5 + 0.5 * done / len(weights))
        scores += weights[done] * vector
    return Scores(_without_noise(scores / scores[np.abs(scores).argmax()]), is_settled)


def _basis(multiply: Multiply, n: int) -> Iterator[tuple[Floats, float, float]]:
    """Yield the Lanczos vectors, starting from equal scores.

    Each comes with its diagonal and off-diagonal entries of the tridiagonal matrix.
    """
    previous, vector, beside_diagonal = np.zeros(n), np.full(n, n**-0.5), 0.0
    while True:
        rest = multiply(vector) - beside_diagonal * previous
        on_diagonal = _dot(rest, vector)
        rest -= on_diagonal * vector
        beside_diagonal = _dot(rest, rest) ** 0.5
        yield vector, on_diagonal, beside_diagonal
        previous, vector = vector, rest / beside_diagonal


def _weigh_basis(
    basis: Iterator[tuple[Floats, float, float]], n_steps: int, progress: Progress
) -> tuple[Floats, bool]:
    """Return each basis vector's weight in the leading eigenvector, and whether they converged."""
    diagonal, off_diagonal = np.empty(n_steps), np.empty(n_steps)
    for last, (_, on_diagonal, beside_diagonal) in enumerate(islice(basis, n_steps)):
        progress(last / n_steps)
        diagonal[last], off_diagonal[last] = on_diagonal, beside_diagonal
        # A check for convergence takes time in proportion to `last`, so checks grow rarer.
        is_due = last % (1 + last // 50) == 0 or last == n_steps - 1
        if is_due or beside_diagonal <= 1e-6 * diagonal[0]:
            (value,), weights = eigh_tridiagonal(
                diagonal[: last + 1], off_diagonal[:last], select="i", select_range=(last, last)
            )
            if beside_diagonal * abs(weights[-1, 0]) <= _TOLERANCE * value:
                return weights[:, 0], True
    return weights[:, 0], False


def _dot(one: Floats, other: Floats) -> float:
    """Return a dot product. Unlike numpy's, its last digits do not vary with the thread count."""
    return float((one * other).sum())


def _unit(scores: Floats) -> Floats:
    return scores / (_dot(scores, scores) ** 0.5 or 1)


def _without_noise(scores: Floats) -> Floats:
    """Zero the tiny remainder of any score that tends to 0, so that it cannot sway a ranking."""
    return np.where(scores < 100 * _TOLERANCE, 0, scores)
