"""How launchers and targets change with alpha."""

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd

from ilpitp.analysis.advice import best_first, tied_with
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.critical import coverage_goal, critical_of
from ilpitp.analysis.indices import indices_at
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.networks.model import check_alpha
from ilpitp.networks.network import Network
from ilpitp.quantities.exact import Number, exact_alpha
from ilpitp.support.arrays import Mask
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress

# The alphas of a sweep under each rule: in fine steps, and in coarse steps for a big network.
_ALPHAS = {
    "paper": (
        "0.1 0.15 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1 1.1 1.25 1.5 1.75 2 "
        "2.25 2.5 2.75 3 3.5 4 4.5 5 6 7 8 9 10",
        "0.1 0.5 1 1.5 2 3 5 10",
    ),
    "share": (
        "0.01 0.015 0.02 0.03 0.04 0.05 0.06 0.08 0.1 0.12 0.15 0.175 0.2 0.25 0.3 0.35 0.4 "
        "0.5 0.6 0.75 1",
        "0.01 0.05 0.1 0.15 0.2 0.3 0.5 1",
    ),
}


def classes_by_alpha(
    network: Network,
    alphas: Iterable[Number],
    min_ilp: Fraction | None,
    costs: Costs,
    is_eligible: Mask,
    scheduler: str | None,
    progress: Progress,
) -> pd.DataFrame:
    """Return the table of `sweep`: the launchers, targets and cheapest launcher at each alpha."""
    exact = [check_alpha(alpha, network.model.rule) for alpha in alphas]
    nameless = replace(
        network,
        names=np.full(network.n_nodes, None),
        attributes=pd.DataFrame(),
        notes=(),
        activity=None,
    )
    is_eligible = is_eligible & ~np.isnan(costs.values)
    shared = nameless, min_ilp, Costs(costs.values), is_eligible, coverage_goal(network)
    with open_workers(shared, scheduler) as workers:
        rows = list(workers.map(_sweep_row, exact, progress))
    # The names are kept as objects, so that a missing name does not turn the name 7 into 7.0.
    cheapest = [row["cheapest_launcher"] for row in rows]
    names = pd.Series([None if at is None else network.names[at] for at in cheapest], dtype=object)
    return pd.DataFrame(rows).assign(cheapest_launcher=names)


def exact_alphas(alphas: Iterable[Number]) -> list[Fraction]:
    """Check a list of alphas, and return them as exact fractions, before any work is done."""
    if isinstance(alphas, str | bytes) or not isinstance(alphas, Iterable):
        raise InputError(f"The alphas must be a list, such as [1, 1.5, 2], not {alphas!r}.")
    exact = [exact_alpha(alpha) for alpha in alphas]
    if not exact:
        raise InputError("A sweep needs at least one alpha, such as 1.5.")
    return exact


def _sweep_row(
    shared: tuple[Network, Fraction | None, Costs, Mask, int], alpha: Fraction, checkpoint: Progress
) -> dict[str, Any]:
    """Return one alpha's row. Its cheapest launcher is a position, as workers get no names."""
    network, min_ilp, costs, is_eligible, critical_goal = shared
    result = indices_at(network, alpha, min_ilp=min_ilp, progress=checkpoint)
    ranked = best_first(np.flatnonzero(result.is_launcher & is_eligible), result, costs)
    if len(tied := tied_with(ranked[:1].tolist(), ranked, costs)):
        critical = critical_of(network.model, tied, critical_goal, checkpoint)
        ranked = best_first(tied, result, costs, None, critical)
    cheapest = int(ranked[0]) if len(ranked) else None
    result.with_targets(checkpoint)
    return {
        "alpha": float(alpha),
        "launchers": result.n_launchers,
        "launchers_pct": 100 * result.n_launchers / network.n_nodes,
        "mibp": math.nan if result.mibp is None else result.mibp,
        "targets": result.n_targets,
        "targets_pct": 100 * result.n_targets / network.n_nodes,
        "mtbp": math.nan if result.mtbp is None else result.mtbp,
        "cheapest_launcher": cheapest,
        "cheapest_cost": math.nan if cheapest is None else costs.values[cheapest],
    }


def sweep_alphas(network: Network) -> list[str]:
    """Return round alphas across the slider's range; fewer on a network where each is slow."""
    fine, coarse = _ALPHAS[network.model.rule]
    return (fine if network.n_arcs <= 2_000_000 else coarse).split()
