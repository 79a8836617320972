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

    An active node presses on each of its followers with its degree, its number of followers. A
    node turns active once the pressure on it reaches ``max(1, ceil(alpha * degree))``. A seed's
    ILP is the share of the other nodes that it activates; a node's ITP is the share of the other
    seeds that activate it. On a directed network, cascades run from the followed to the follower.

    Launchers lie above the widest gap in reach; if that gap is under 5% of the other nodes, there
    are none. Nor are there in a network of over 21 nodes where nobody reaches 5. Targets are
    reached by at least half of the launchers. `Network.with_model` offers other pressures and
    hurdles.

    Args:
        alpha: How hard the message is to pass on. Read by its digits: 1.1 is exactly 11/10.
        min_ilp: Count as launchers the nodes with at least this ILP, above 0 and at most 1.
        progress: Told the share done. An exception that it raises stops the work.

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

    The seeds are wave 0, and wave k is what waves 0 to k - 1 activate together. An active node
    presses on each of its followers with its degree, and a node turns once the pressure on it
    reaches its hurdle, ``max(1, ceil(alpha * degree))``; `Network.with_model` offers other
    rules. On a directed network the cascade runs from the followed to the follower.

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
    """For each node, the highest alpha at which its cascade still covers enough of the network.

    That is, its reach is at least ``ceil(coverage * (n - 1))``: 0 if it never is, infinite if it
    always is. The value is an exact fraction, not a point of a grid. It comes as the nearest float
    whose digits do not exceed it, so passed back as alpha it still launches. On a directed network
    cascades run from the followed to the follower, so a node with no followers has 0.

    Args:
        coverage: A share of the other nodes, above 0 and at most 1. By default the goal is half,
            rounded up, of the best reach that any seed has as alpha nears 0.
        progress: Told the share done. An exception that it raises stops the work.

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

    There is one row per alpha, in the order given: alpha, launchers, launchers_pct, mibp, targets,
    targets_pct, mtbp, cheapest_launcher and cheapest_cost. Percentages are of all the nodes. With
    no launchers, mibp, mtbp and the last two are missing. On a directed network, cascades run from
    the followed to the follower.

    Args:
        min_ilp: Count as launchers the nodes with at least this ILP, not those above the break.
        price: The node attribute that holds each node's cost. By default the cost is the number
            of followers, at least 1. A launcher with no usable price is never the cheapest.
        exclude: Names that are never the cheapest. They still count as launchers.
        hire: With ``active``, nor are those whom the file does not show writing lately.
        scheduler: The address of a Dask cluster to run on, in place of local threads.
        progress: Told the share done. An exception that it raises stops the work.

    >>> star = Network.from_edges(["Bo", "Cy", "Di"], ["Ana"] * 3, direction="mutual")
    >>> sweep(star, [0.25, 3, 4]).launchers.tolist()
    [4, 1, 0]
    """
    exact = tuple(exact_alphas(alphas))
    study = study_of(
        network, min_ilp=min_ilp, price=price, exclude=exclude, hire=hire, scheduler=scheduler
    )
    return study.reporting_to(progress).get(results.sweep, alphas=exact)
