"""The *offer*: the people whom a report recommends hiring, with all that the brief says of them.

They are a team, the user's own seed, the recommended launcher (the *pick*), or the leaders.
"""

from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.campaign.backtest import Backtest
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.launchers import biggest_hub
from ilpitp.study import results, teams
from ilpitp.study.study import Study
from ilpitp.support.arrays import Ints
from ilpitp.text.evidence import (
    leader_reasons,
    member_reasons,
    own_pick_reason,
    pick_reason,
)

MOST_HIRES = 10
"""The most members in the brief. The rest are listed further on, so that it keeps to one page."""

MOST_ACTS = 500_000
"""A longer record takes minutes to back-test, so a report has that result only if it is cached."""


class Side(NamedTuple):
    """One side of the brief's comparison: some seeds, and how far they are expected to reach.

    Attributes:
        reach: The low and high ends of their usual reach under the study's model.
        by_word_of_mouth: Their mean reach under weighted independent cascade.
    """

    nodes: Ints
    reach: tuple[int, int]
    by_word_of_mouth: float


class Offer(NamedTuple):
    """The people to hire, beside the most followed.

    Attributes:
        own: The people to hire.
        hires: A row for each of the first of them, with the reason ``why``, an ``alternate`` or
            None, and the evidence on their activity.
        backtest: None if the links' dates allow no back-test, or the record is too long.
    """

    kind: Literal["team", "seed", "pick", "leaders"]
    costs: Costs
    own: Side
    most_followed: Side
    hires: pd.DataFrame
    backtest: Backtest | None


def team_offer(study: Study, plan: Plan) -> Offer | None:
    """Return the offer of a plan's team, or None if the team has no members."""
    if not len(plan.members):
        return None
    expected = study.comparison(plan).table.set_index("team")["ic_weighted"]
    own, baseline = (
        Side(team, study.get(teams.team_range, members=team), mean)
        for team, mean in (
            (plan.seeds, expected.iloc[0]),
            (plan.most_followed, expected["followers"]),
        )
    )
    first = plan.seeds[:MOST_HIRES]
    alternates = study.get(teams.alternates, team=plan.seeds, members=first)
    hires = _hires(study, first, member_reasons(plan)[:MOST_HIRES], alternates)
    return Offer("team", plan.terms.costs, own, baseline, hires, _backtest(study, plan.money))


def usual_offer(study: Study, advice: Advice) -> Offer | None:
    """Return the offer of the user's own seed, or else of the leaders or the pick.

    Return None if no one can be offered.
    """
    leaders, seed, costs = study.leaders, study.chosen_seed, advice.costs
    kind: Literal["seed", "pick", "leaders"]
    if seed is None and leaders is not None:
        kind, nodes, baseline = "leaders", leaders.nodes, leaders.most_followed.nodes
        reasons, alternates = leader_reasons(leaders), study.get(results.other_leaders)
    else:
        kind, node = ("pick", advice.pick) if seed is None else ("seed", seed)
        nodes, baseline = np.array([node]), np.array([biggest_hub(study.network, costs)])
        in_order = advice.ranked if leaders is None else leaders.nodes
        others = in_order[(in_order != node) & ~np.isnan(costs.values[in_order])]
        is_launcher = advice.indices.is_launcher[node]
        chance = study.get(results.retested_seed, node=node) if is_launcher else None
        is_recommended = node in (in_order[:1] if leaders is None else in_order)
        own_reason = own_pick_reason(chance, is_recommended=is_recommended)
        reasons = [pick_reason(advice, chance) if seed is None else own_reason]
        alternates = [int(others[0]) if len(others) else None]
    if not len(nodes):
        return None
    backtest = None
    if not np.isnan(cost := costs.total(nodes)):
        # The back-test's teams get the same budget and size as the offer.
        alike = study.choose(
            coverage=None,
            budget=cost,
            max_seeds=len(nodes),
            required=(),
            audience=None,
            equal_cost=False,
        )
        backtest = _backtest(alike, cost, with_leaders=kind == "leaders")
    hires = _hires(study, nodes, reasons, alternates)
    return Offer(kind, costs, _side(study, nodes), _side(study, baseline), hires, backtest)


def _side(study: Study, nodes: Ints) -> Side:
    expected = study.get(results.second_opinion, nodes=tuple(nodes.tolist()))
    return Side(nodes, study.get(results.range_of_reach, nodes=nodes), expected)


def _hires(study: Study, nodes: Ints, reasons: list[str], others: list[int | None]) -> pd.DataFrame:
    alternates = pd.Series(others, nodes, dtype=object)
    return study.get(results.evidence, nodes=nodes).assign(why=reasons, alternate=alternates)


def _backtest(study: Study, money: float, **more: bool) -> Backtest | None:
    """Return the back-test for a budget, if it is cached or the record is short enough."""
    n_acts = study.get(teams.n_replayable_acts)
    if 0 < n_acts <= MOST_ACTS or study.has(teams.backtest, sum_to_spend=money, **more):
        return study.get(teams.backtest, sum_to_spend=money, **more)
    return None
