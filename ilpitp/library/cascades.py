"""Cascades at one alpha and across many, and the indices that sum them up."""

from collections.abc import Iterable

import pandas as pd

from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.sensitivity import exact_alphas
from ilpitp.choices.settings import Settings
from ilpitp.library.asking import study_of
from ilpitp.networks.network import Names, Network
from ilpitp.quantities.exact import Number, exact_share
from ilpitp.study import results
from ilpitp.support.arrays import Floats
from ilpitp.support.progress import Progress, silent


def compute_indices(
    network: Network, alpha: Number, *, min_ilp: Number | None = None, progress: Progress = silent
) -> Indices:
    """Work out every node's ILP and ITP, exactly, and mark the launchers and targets.

    An active node puts pressure on each of its followers, equal to its degree (its number of
    followers). A node is activated once the pressure on it reaches its hurdle,
    ``max(1, ceil(alpha * degree))``. `Network.with_model` offers other pressures and hurdles. On a
    directed network, cascades run from the followed to the follower.

    A node's reach is the number of other nodes that it activates as the only seed. Its ILP
    (Individual Launching Power) is that reach as a share of the other nodes. Its ITP (Individual
    Target Potential) is the share of the other nodes that activate it, each as the only seed.

    Launchers are the nodes above the widest gap in the sorted values of reach. There are no
    launchers if that gap is under 5% of the other nodes, or if the network has over 21 nodes and
    nobody reaches 5. Targets are the nodes that at least half of the launchers reach.

    Args:
        alpha: How hard the message is to pass on. It is taken as an exact decimal, so 1.1 is 11/10.
        min_ilp: Count as launchers the nodes with at least this ILP, in place of those above the
            widest gap. It must be above 0 and at most 1.
        progress: Called with the share of the work done. It can raise an exception to stop.

    >>> star = Network.from_edges(["Bo", "Cy", "Di"], ["Ana"] * 3, direction="mutual")
    >>> result = compute_indices(star, alpha=1.5)
    >>> star.names[result.is_launcher].tolist(), result.mibp
    (['Ana'], 1.0)

    The indices are those of P. Martins and F. A. Martins, "Launchers and Targets in Social
    Networks", arXiv:2101.11337.
    """
    study = study_of(network, alpha=alpha, min_ilp=min_ilp)
    return study.reporting_to(progress).get(results.launcher_indices)


def trace_cascade(network: Network, seeds: Names, alpha: Number) -> Cascade:
    """Follow the cascade from one seed, or from several together, given by name.

    The seeds are wave 0, and wave k is the nodes that waves 0 to k - 1 activate together. An active
    node puts pressure on each of its followers, equal to its degree. A node is activated once the
    pressure on it reaches its hurdle, ``max(1, ceil(alpha * degree))``; `Network.with_model` offers
    other rules. On a directed network the cascade runs from the followed to the follower.

    >>> chain = Network.from_edges(["Ana", "Bo"], ["Bo", "Cy"], direction="influences")
    >>> trace_cascade(chain, "Ana", alpha=1).to_frame()[["node", "wave", "activated_by"]][1:]
      node  wave activated_by
    1   Bo     1          Ana
    2   Cy     2           Bo
    """
    return study_of(network, alpha=alpha).cascade(*network.positions_of(seeds))


def critical_alpha(
    network: Network, coverage: Number | None = None, *, progress: Progress = silent
) -> Floats:
    """Return, for each node, the highest alpha at which its cascade still reaches a goal.

    The goal is a reach of at least ``ceil(coverage * (n - 1))`` in a network of n nodes. The array
    is in the order of ``network.names``. It holds 0 for a node that never meets the goal, and
    infinity for a node that meets it at every alpha. On a directed network cascades run from the
    followed to the follower, so a node with no followers has 0.

    Each value is worked out as an exact fraction, not read from a grid. It is returned as the
    nearest float whose decimal digits do not exceed that fraction, so the node still meets the goal
    if you pass the value back as alpha.

    Args:
        coverage: The goal as a share of the other nodes, above 0 and at most 1. By default the goal
            is half, rounded up, of the best reach that any seed has as alpha nears 0.
        progress: Called with the share of the work done. It can raise an exception to stop.

    >>> star = Network.from_edges(["Ana"] * 4, ["Bo", "Cy", "Di", "Ed"], direction="mutual")
    >>> critical_alpha(star).tolist()
    [4.0, 0.25, 0.25, 0.25, 0.25]
    """
    share = None if coverage is None else exact_share(coverage, "Coverage")
    return study_of(network).reporting_to(progress).get(results.all_critical_alphas, share=share)


def sweep(
    network: Network,
    alphas: Iterable[Number],
    *,
    min_ilp: Number | None = None,
    price: str | None = None,
    exclude: Names = (),
    hire: str = Settings.hire,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Count the launchers and targets at each alpha, as `compute_indices` finds them.

    The table has one row per alpha, in the order given. Its columns are alpha, launchers,
    launchers_pct, mibp (the lowest ILP of a launcher), targets, targets_pct, mtbp (the lowest ITP
    of a target), cheapest_launcher and cheapest_cost. Percentages are of all the nodes. At an alpha
    with no launchers, mibp, mtbp and the last two columns are missing. On a directed network,
    cascades run from the followed to the follower.

    Args:
        min_ilp: As in `compute_indices`.
        price: The node attribute that holds each node's cost. By default the cost is the number
            of followers, at least 1. A launcher with no usable price is never the cheapest.
        exclude: The names of people never to give as the cheapest. They still count as launchers.
        hire: ``anyone``, or ``active`` to take the cheapest only from people whom the file shows
            writing recently.
        scheduler: The address of a Dask cluster to run on, in place of local threads.
        progress: Called with the share of the work done. It can raise an exception to stop.

    >>> star = Network.from_edges(["Bo", "Cy", "Di"], ["Ana"] * 3, direction="mutual")
    >>> sweep(star, [0.25, 3, 4]).launchers.tolist()
    [4, 1, 0]
    """
    exact = tuple(exact_alphas(alphas))
    study = study_of(
        network, min_ilp=min_ilp, price=price, exclude=exclude, hire=hire, scheduler=scheduler
    )
    return study.reporting_to(progress).get(results.sweep, alphas=exact)
