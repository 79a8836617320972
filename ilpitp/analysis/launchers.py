"""Choosing among launchers: the shortlist, the frontier, and how the classic metrics fare."""

import numpy as np
import pandas as pd

from ilpitp.analysis.advice import Risk, best_first, caution
from ilpitp.analysis.chance import launch_goal, read_doubts, seed_chances
from ilpitp.analysis.costs import Costs, node_costs
from ilpitp.analysis.critical import coverage_goal, critical_of
from ilpitp.analysis.indices import Indices, compute_indices
from ilpitp.analysis.metrics import METRICS, standing
from ilpitp.arrays import Floats, Ints, Mask
from ilpitp.exact import Number, check_count, exact_share
from ilpitp.network import Names, Network
from ilpitp.progress import Progress, silent, stage
from ilpitp.wording import percent

_LOWEST_HIGH_RANK = 100


def rank_launchers(
    network: Network,
    alpha: Number,
    *,
    price: str | None = None,
    min_ilp: Number | None = None,
    coverage: Number | None = None,
    exclude: Names = (),
    top: int | None = None,
    confidence: Number | None = None,
    missing_links: Number = 0.1,
    alpha_doubt: Number = 0.2,
    ignoring: Number = 0,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """The launchers at one alpha, cheapest first; ties go to the higher critical alpha.

    The columns are node, degree, cost, reach, ilp and critical_alpha, then saving and saving_pct:
    how much less each costs than the biggest hub, the node with the most followers. The index is
    the position in ``network.names``. On a directed network, degree counts a node's followers,
    and cascades run from the followed to the follower.

    A launcher with a missing or invalid price has a cost of NaN and comes last, never as free.
    ``attrs["notes"]`` says so in sentences, and also if there are no launchers, and why.

    Args:
        price: The node attribute that holds prices. By default the cost is followers, at least 1.
        min_ilp: As in `compute_indices`.
        coverage: As in `critical_alpha`.
        exclude: Names to leave off the list. They still pass the message on.
        top: Keep only this many rows.
        confidence: Add a last column, chance: the share of trials in which a seed reaches
            ``attrs["goal"]`` others. That is the minimum ILP, or else half of the best reach.
            Those with at least this chance come first, and the rest follow by falling chance.
        missing_links: The probability that a trial drops a link.
        alpha_doubt: A trial makes alpha up to 1 + this times as high, or as low.
        ignoring: The probability that someone does not listen in a trial.
        scheduler: The address of a Dask cluster to run the trials on, in place of local threads.
        progress: Told the share done. An exception that it raises stops the work.

    >>> import networkx as nx
    >>> karate = Network.from_networkx(nx.karate_club_graph())
    >>> rank_launchers(karate, alpha=1.5, top=2)[["node", "cost", "reach", "saving"]]
      node  cost  reach  saving
    1    1     9     33       8
    2    2    10     33       7
    """
    if top is not None:
        check_count(top, "Top")
    costs = node_costs(network, price)
    excluded = network.positions_of(exclude)
    doubts = read_doubts(missing_links, alpha_doubt, ignoring)
    wanted = None if confidence is None else exact_share(confidence, "The confidence")
    goal = coverage_goal(network, coverage)
    indices = compute_indices(network, alpha, min_ilp=min_ilp, progress=stage(progress, 0, 0.1))
    launchers, risk = np.setdiff1d(np.flatnonzero(indices.is_launcher), excluded), None
    if wanted is not None:
        chance = seed_chances(indices, doubts, scheduler, stage(progress, 0.1, 0.8))
        risk = Risk(chance, doubts, wanted)
    rest = stage(progress, 0.8 if risk else 0.1, 1)
    critical = critical_of(network.model, np.flatnonzero(indices.is_launcher), goal, rest)
    frame = shortlist(launchers, indices, costs, critical, risk)
    notes = [*costs.notes, *_notes(frame, indices, goal, risk)]
    frame = frame.iloc[:top]
    frame.attrs = {"notes": notes} | ({"goal": launch_goal(indices)} if risk else {})
    return frame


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


def _notes(frame: pd.DataFrame, indices: Indices, goal: int, risk: Risk | None) -> list[str]:
    if frame.empty:
        return [_why_empty(indices)]
    notes = []
    if (indices.reach[frame.index] < goal).any():
        notes.append(
            f"Critical alpha is for a reach of {goal:,}, which some of these launchers do not have "
            "at this alpha. Set the coverage to ask for another."
        )
    if risk:
        notes.append(risk.meaning(launch_goal(indices)))
        if not risk.is_safe[frame.index].any():
            wanted = percent(float(risk.confidence))
            notes.append(f"No launcher has a chance of {wanted}. The likeliest come first.")
    if warning := caution(indices):
        notes.append(warning)
    return notes


def _why_empty(indices: Indices) -> str:
    if indices.n_launchers:
        return "Every launcher is excluded."
    rule = "reach has no natural break" if indices.min_ilp is None else "none has the minimum ILP"
    return (
        f"There are no launchers at alpha {float(indices.alpha):g}: {rule}. The best seed reaches "
        f"{indices.best_reach:,} of the other {indices.network.n_nodes - 1:,} nodes. "
        "Try a lower alpha, or set a minimum ILP."
    )
