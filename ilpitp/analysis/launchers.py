"""Choosing among launchers: the shortlist, the biggest hub, and the frontier."""

import numpy as np
import pandas as pd

from ilpitp.analysis.advice import Risk, best_first
from ilpitp.analysis.costs import Costs, most_followed_first
from ilpitp.analysis.indices import Indices
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Floats, Ints


def shortlist(
    launchers: Ints, indices: Indices, costs: Costs, critical: Floats, risk: Risk | None
) -> pd.DataFrame:
    """Build the table of `rank_launchers` from results that have already been worked out."""
    network = indices.network
    rows = best_first(launchers, indices, costs, risk, critical)
    cost = costs.values.astype(np.int64) if costs.price is None else costs.values
    hub_cost = cost[biggest_hub(network, costs)]
    saving = (hub_cost - cost[rows]).round(9)  # So that 0.3 less 0.1 is 0.2.
    columns = {
        "node": network.names[rows],
        "degree": network.degree[rows],
        "cost": cost[rows],
        "reach": indices.reach[rows],
        "ilp": indices.ilp[rows],
        "critical_alpha": critical[rows],
        "saving": saving,
        "saving_pct": 100 * saving / (hub_cost or np.nan),
    }
    return pd.DataFrame(columns | ({"chance": risk.chance[rows]} if risk else {}), index=rows)


def biggest_hub(network: Network, costs: Costs) -> int:
    """The position of the node with the most followers, the first on a tie.

    Where real follower counts decide, only nodes that someone in the file follows are considered.
    """
    if costs.counts is not None and network.n_arcs:
        return int(most_followed_first(network, costs, np.ones(network.n_nodes, bool), 1)[0])
    return int(network.model.strength.argmax())


def frontier(cost: Floats, chance: Floats) -> Ints:
    """Return the positions that no one beats on both cost and chance, by rising cost.

    Of equally cheap nodes only the likeliest counts. A node with a cost of NaN or no chance is left
    out.
    """
    able = np.flatnonzero((chance > 0) & ~np.isnan(cost))
    order = able[np.lexsort((-chance[able], cost[able]))]
    best_before = np.append(0, np.maximum.accumulate(chance[order]))[:-1]
    return order[chance[order] > best_before]
