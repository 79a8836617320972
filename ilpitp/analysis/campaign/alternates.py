"""Find alternates: the people to approach if members of a team decline."""

import numpy as np

from ilpitp.analysis.campaign.strategies import track_records
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.analysis.costs import n_followers
from ilpitp.analysis.leaders import NEAR_BEST
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress, silent


def team_alternates(
    terms: Terms, team: Ints, members: Ints, progress: Progress = silent
) -> list[int | None]:
    """Return the position of an alternate for each of ``members``, or None if there is none.

    The alternate is the cheapest person outside the team who is worth at least `NEAR_BEST` of the
    best such person. Under a budget, the alternate must fit the money that the rest of the team
    leaves. If nobody useful does, the cheapest useful person is taken. No one is offered twice.
    """
    costs, is_available = terms.costs.values, terms.is_eligible.copy()
    is_available[team] = False
    alternates: list[int | None] = []

    def checkpoint(_: float) -> None:
        progress(len(alternates) / len(members))

    own_worth = _worth_alone(terms, checkpoint)
    for member in members:
        rest, worth = team[team != member], own_worth
        if terms.strategy not in ("record", "followers"):  # Those two ignore the rest of the team.
            worth = worth + terms.cascade(rest).gains(checkpoint)
        money = terms.spare + terms.cost_of(terms.required) - terms.cost_of(rest)
        is_useful = is_available & (worth > 0)
        money = max(money, costs[is_useful].min(initial=np.inf))
        worth = np.where(is_useful & (costs <= money), worth, 0)
        near = np.flatnonzero((worth > 0) & (worth * NEAR_BEST[1] >= worth.max() * NEAR_BEST[0]))
        chosen = near[np.lexsort((-worth[near], costs[near]))[:1]]
        is_available[chosen] = False
        alternates.append(int(chosen[0]) if len(chosen) else None)
    return alternates


def _worth_alone(terms: Terms, progress: Progress) -> Floats:
    """Return each node's track record, followers or gain as a lone seed, to suit the strategy."""
    if terms.strategy == "record":
        return track_records(terms)
    if terms.strategy == "followers":
        return np.nan_to_num(n_followers(terms.network, terms.costs)) * (terms.network.degree > 0)
    return terms.cascade().gains(progress).astype(np.float64)
