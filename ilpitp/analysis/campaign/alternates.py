"""Who would do in the place of a team's member who says no."""

import numpy as np

from ilpitp.analysis.campaign.strategies import track_records
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.analysis.costs import followers_of
from ilpitp.analysis.leaders import NEAR_BEST
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress, silent


def team_alternates(
    terms: Terms, team: Ints, members: Ints, progress: Progress = silent
) -> list[int | None]:
    """For each of some members, the cheapest outsider who is worth nearly as much as any.

    Under a budget, the money that the member frees must buy them, unless it buys no one of use.
    No one is offered twice.
    """
    costs, is_free = terms.costs.values, terms.is_eligible.copy()
    is_free[team] = False
    alternates: list[int | None] = []

    def checkpoint(_: float) -> None:
        progress(len(alternates) / len(members))

    own_worth = _worth_alone(terms, checkpoint)
    for member in members:
        rest, worth = team[team != member], own_worth
        if terms.strategy not in ("record", "followers"):  # These two go by each person alone.
            worth = worth + terms.cascade(rest).gains(checkpoint)
        money = terms.spare + terms.cost_of(terms.required) - terms.cost_of(rest)
        is_useful = is_free & (worth > 0)
        money = max(money, costs[is_useful].min(initial=np.inf))
        worth = np.where(is_useful & (costs <= money), worth, 0)
        near = np.flatnonzero((worth > 0) & (worth * NEAR_BEST[1] >= worth.max() * NEAR_BEST[0]))
        chosen = near[np.lexsort((-worth[near], costs[near]))[:1]]
        is_free[chosen] = False
        alternates.append(int(chosen[0]) if len(chosen) else None)
    return alternates


def _worth_alone(terms: Terms, progress: Progress) -> Floats:
    """By the measure of the strategy that chose the team."""
    if terms.strategy == "record":
        return track_records(terms)
    if terms.strategy == "followers":
        return np.nan_to_num(followers_of(terms.network, terms.costs)) * (terms.network.degree > 0)
    return terms.cascade().gains(progress).astype(np.float64)
