"""Choosing among launchers: the shortlist, the frontier, and how the classic metrics fare."""

import numpy as np
import pandas as pd

from ilpitp.analysis.advice import Risk, best_first
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.metrics import METRICS, standing
from ilpitp.arrays import Floats, Ints, Mask
from ilpitp.network import Network

_LOWEST_HIGH_RANK = 100


def shortlist(
    launchers: Ints, indices: Indices, costs: Costs, critical: Floats, risk: Risk | None
) -> pd.DataFrame:
    """The table of `rank_launchers`, from ready-made parts."""
    network = indices.network
    rows = best_first(launchers, indices, costs, risk, critical)
    cost = costs.values.astype(np.int64) if costs.price is None else costs.values
    hub_cost = cost[biggest_hub(network)]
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


def biggest_hub(network: Network) -> int:
    """The position of the node with the most followers, the first on a tie."""
    return int(network.model.strength.argmax())


def frontier(cost: Floats, chance: Floats) -> Ints:
    """The positions that no one beats on both cost and chance, in rising cost.

    Of equally cheap nodes only the likeliest counts. A cost of NaN leaves a node out.
    """
    able = np.flatnonzero((chance > 0) & ~np.isnan(cost))
    order = able[np.lexsort((-chance[able], cost[able]))]
    best_before = np.append(0, np.maximum.accumulate(chance[order]))[:-1]
    return order[chance[order] > best_before]


def overrated(indices: Indices, metrics: pd.DataFrame) -> pd.DataFrame:
    """The nodes that are high on a metric and yet no launchers, the highest placed first.

    High is within the top k, for k launchers, and within the top 100; nodes that tie take the
    middle of their places. One row per node, indexed by position, for its best metric: node,
    metric (a key of METRICS), value, rank (1 is the best), tied_with, degree, reach.
    """
    found = []
    for name in (name for name, metric in METRICS.items() if metric.influential != "neither"):
        first, last = _places(standing(metrics, name))
        place = (first + last) / 2
        is_high = (place <= min(indices.n_launchers, _LOWEST_HIGH_RANK)) & (last < len(last))
        rows = np.flatnonzero(is_high & ~indices.is_launcher)
        columns = {
            "node": indices.network.names[rows],
            "metric": name,
            "value": metrics[name].to_numpy(np.float64)[rows],
            "rank": first[rows],
            "tied_with": (last - first)[rows],
            "degree": indices.network.degree[rows],
            "reach": indices.reach[rows],
            "place": place[rows],
        }
        found.append(pd.DataFrame(columns, index=rows))
    frame = pd.concat(found).sort_values(["place", "reach"]).drop(columns="place")
    return frame[~frame.index.duplicated()]


def agreement(indices: Indices, metrics: pd.DataFrame) -> pd.DataFrame:
    """How well each metric foretells ILP: one row each, with metric, correlation and top_share.

    The correlation is Spearman's, turned so that positive means agreement; NaN if either side is
    the same for all nodes. top_share is the share of the metric's top k that are launchers, for k
    launchers, with a tie at the cut shared out evenly; NaN if there are none.
    """
    from scipy.stats import spearmanr  # Slow to import, and seldom needed.

    rows = []
    for name in METRICS:
        values = standing(metrics, name)
        first, last = _places(values)
        varies = last.min() < len(last) and np.ptp(indices.reach) > 0
        correlation = spearmanr(values, indices.reach).statistic if varies else np.nan
        rows.append((name, correlation, _top_share(first, last, indices.is_launcher)))
    return pd.DataFrame(rows, columns=["metric", "correlation", "top_share"])


def _places(values: Floats) -> tuple[Ints, Ints]:
    """The first and last place that each value shares with its equals. The highest is 1st."""
    from scipy.stats import rankdata

    first, last = (rankdata(-values, end).astype(np.int64) for end in ("min", "max"))
    return first, last


def _top_share(first: Ints, last: Ints, is_launcher: Mask) -> float:
    k = np.count_nonzero(is_launcher)
    chance_in_top = np.clip((k - first + 1) / (last - first + 1), 0, 1)
    return float(chance_in_top[is_launcher].mean()) if k else np.nan
