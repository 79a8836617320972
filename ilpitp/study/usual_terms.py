"""The default goal and strategy of a campaign, and what to offer when a plan misses its goal."""

import math
from decimal import ROUND_CEILING, Context
from fractions import Fraction

import numpy as np

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.costs import most_followed_first
from ilpitp.study import teams
from ilpitp.study.next_step import NextStep, next_step
from ilpitp.study.study import Study
from ilpitp.study.typed import Choices
from ilpitp.support.wording import percent, spell_money

USUAL_MOST_SEEDS = 10
USUAL_COVERAGE = Fraction(1, 2)

QUICK_ACTS = 100_000
"""A back-test of up to this many dated links takes a few seconds, so it is run unasked."""


def usual_terms(study: Study) -> Choices:
    """Return default settings for a campaign: a size of team, and a goal that can be met.

    The goal is a coverage of one half if the links have no dates and that coverage can be met.
    Otherwise it is a budget, which the strategy ``record`` needs in order to make use of dates.
    """
    settings = study.settings
    limit: Choices = {
        "max_seeds": settings.max_seeds or max(USUAL_MOST_SEEDS, len(settings.required))
    }
    half: Choices = limit | {"coverage": USUAL_COVERAGE, "team_confidence": settings.confidence}
    if not study.get(teams.n_replayable_acts) and study.choose(**half).get(teams.is_within_reach):
        return half
    return limit | usual_spending(study.choose(**limit))


def usual_spending(study: Study, *, replays: bool = True) -> Choices:
    """Return settings for the default budget, and the strategy that the evidence favours.

    That is ``record`` if the links have dates, since it did best on public data, and ``robust`` if
    not. With ``replays``, a back-test on the user's own links may clearly favour another strategy.
    """
    n_acts, budget = study.get(teams.n_replayable_acts), usual_budget(study)
    spending: Choices = {
        "coverage": None,
        "budget": budget,
        "strategy": "record" if n_acts else "robust",
    }
    if replays and 0 < n_acts <= QUICK_ACTS:
        backtest = study.choose(**spending).get(teams.backtest, sum_to_spend=float(budget))
        spending["strategy"] = backtest.favoured
    return spending


def usual_budget(study: Study) -> Fraction:
    """Return the default budget: what the leaders cost, or else the most followed person.

    The required people's cost is included, and the sum is rounded up to two significant digits.
    """
    terms = study.choose(coverage=None, budget=0).get(teams.terms)
    leaders = study.leaders
    if leaders is not None and len(leaders.nodes) and not terms.from_audience:
        hires = leaders.nodes
    else:
        hires = most_followed_first(terms.network, terms.costs, terms.is_eligible, 1)
    cost = terms.cost_of(np.union1d(hires, terms.required))
    if not len(hires) and terms.is_eligible.any():
        cost += terms.costs.values[terms.is_eligible].min()
    return Fraction(Context(2, ROUND_CEILING).create_decimal(f"{cost:.15g}"))


def way_out(study: Study, plan: Plan) -> NextStep | None:
    """For a plan that misses its goal, suggest a change of settings that gives a reachable goal."""
    terms = plan.terms
    if not terms.is_eligible.any() and not len(terms.required):
        if terms.from_audience:
            return NextStep("Hire from outside too", {"from_audience": False})
        return next_step(study)
    if terms.budget is not None:
        if (budget := usual_budget(study)) > terms.budget:
            return NextStep(f"Spend {spell_money(float(budget))}", {"budget": budget})
        return (
            NextStep("Hire by the model", {"strategy": "robust"})
            if terms.strategy == "record"
            else None
        )
    active = plan.active if plan.chance is None else int(plan.chance.active.min())
    share = Fraction(math.floor(1000 * active / terms.audience_size), 1000)
    if 0 < share < (study.settings.coverage or 0):
        return NextStep(f"Aim for {percent(float(share))}", {"coverage": share})
    return NextStep("Spend a budget instead", usual_spending(study, replays=False))
