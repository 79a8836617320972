"""A study's results about a team. `derived` says how the parameters are filled in.

The "terms" are what is asked of a team: its goal, its costs and the limits on who is in it. Teams
and their members are arrays of positions in the network.
"""

from collections.abc import Hashable
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ilpitp.analysis.campaign import comparison as comparing
from ilpitp.analysis.campaign.alternates import team_alternates
from ilpitp.analysis.campaign.backtest import Backtest, backtest_of, can_backtest
from ilpitp.analysis.campaign.chances import Chance, team_chance
from ilpitp.analysis.campaign.comparison import Comparison
from ilpitp.analysis.campaign.confident import widest_team
from ilpitp.analysis.campaign.decided import plan_of_team
from ilpitp.analysis.campaign.describing import describe_plan
from ilpitp.analysis.campaign.history import dated_acts
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.campaign.searching import exact_problem, find_plan
from ilpitp.analysis.campaign.terms import Terms, read_terms
from ilpitp.analysis.cascade import cascade_from
from ilpitp.analysis.chance import Doubts, team_outcomes, usual_range
from ilpitp.analysis.communities import grouped_by
from ilpitp.analysis.sensitivity import sweep_alphas
from ilpitp.choices import defaults
from ilpitp.choices.people import People
from ilpitp.choices.settings import Strategy
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.engine.teams.exact.search import Found, advance, start
from ilpitp.engine.teams.goal import Problem
from ilpitp.networks.activity import Hire
from ilpitp.networks.network import Network
from ilpitp.quantities.exact import Number
from ilpitp.study.dataset import Dataset
from ilpitp.study.derived import result
from ilpitp.support.arrays import Ints
from ilpitp.support.progress import Progress, stage


@result("Finding communities")
def audience_network(
    network: Network, audience: tuple[str, str] | None, progress: Progress
) -> Network:
    """The network, with its communities detected if the audience is one of them."""
    return grouped_by(network, audience and audience[0], progress)


@result("Checking the terms")
def terms(
    dataset: Dataset,
    audience_network: Network,
    alpha: Fraction,
    coverage: Fraction | None,
    budget: Fraction | None,
    cost_column: str | None,
    count_column: str | None,
    hire: Hire,
    equal_cost: bool,
    required: People,
    excluded: People,
    audience: tuple[str, str] | None,
    from_audience: bool,
    max_seeds: int | None,
) -> Terms:
    """The goal and the limits of a team, without the strategy, the confidence and the doubts."""
    return read_terms(
        audience_network,
        alpha,
        coverage=coverage,
        budget=budget,
        price=None if equal_cost else cost_column,
        counts=count_column,
        hire=hire,
        require=dataset.names(required),
        exclude=dataset.names(excluded),
        audience=audience,
        from_audience=from_audience,
        max_seeds=max_seeds,
        equal_cost=equal_cost,
    )


@result("Checking the terms")
def full_terms(
    terms: Terms, strategy: Strategy, team_confidence: Fraction | None, doubts: Doubts
) -> Terms:
    """The terms with the strategy or the confidence, and the doubts.

    The exact search needs none of those, so it depends on `terms` alone.
    """
    if terms.budget is None:
        return replace(terms, confidence=team_confidence, doubts=doubts)
    if strategy == "record":
        dated_acts(terms.network, 'The strategy "record"')
    return replace(terms, strategy=strategy, doubts=doubts)


@result("Searching for a team")
def plan(
    dataset: Dataset,
    full_terms: Terms,
    team: People | None,
    scheduler: str | None,
    progress: Progress,
    *,
    effort: Number = defaults.EFFORT,
) -> Plan:
    """The plan for the chosen team, or else for the best team that a complete search finds."""
    if team is None:
        return find_plan(full_terms, effort, scheduler, progress)
    return plan_of_team(full_terms, dataset.names(team), progress)


@result("Working out the team’s chance")
def chance(terms: Terms, doubts: Doubts, progress: Progress, *, members: Ints) -> Chance:
    """The chance that the team ``members`` meets its goal in the trials."""
    return team_chance(replace(terms, doubts=doubts), members, progress)


@result("Searching for the exact team, to compare")
def exact_team(terms: Terms, scheduler: str | None, progress: Progress) -> Ints:
    """The best team if the model holds exactly.

    It is only for comparison, so the search is brief.
    """
    return find_plan(terms, "0.1", scheduler, progress).seeds


@result("Comparing the teams under each model")
def comparison(
    terms: Terms,
    doubts: Doubts,
    progress: Progress,
    *,
    named_teams: tuple[tuple[Hashable, Ints], ...],
) -> Comparison:
    """A comparison under four models of some teams, each given as a title and its members."""
    return comparing.comparison(replace(terms, doubts=doubts), dict(named_teams), progress)


@result("Replaying your record")
def backtest(
    terms: Terms,
    doubts: Doubts,
    progress: Progress,
    *,
    sum_to_spend: Number,
    effort: Number = defaults.EFFORT,
    with_leaders: bool = False,
) -> Backtest:
    """How each strategy would have done on the network's history with ``sum_to_spend``.

    The limits on a team apply, but the study's own goal is ignored.
    """
    with_budget = replace(terms, wanted=None, budget=float(sum_to_spend), doubts=doubts)
    return backtest_of(with_budget, progress, effort, with_leaders=with_leaders)


@result("Reading the dates")
def n_replayable_acts(dataset: Dataset) -> int:
    """How many dated links a back-test would replay; 0 if the dates allow no back-test."""
    return len(dataset.network.acts or ()) if can_backtest(dataset.network) else 0


@result("Choosing an alternate for each")
def alternates(
    full_terms: Terms, progress: Progress, *, team: Ints, members: Ints
) -> list[int | None]:
    """An alternate for each of ``members``, who are in ``team``; None where there is no one."""
    return team_alternates(full_terms, team, members, progress)


@result("Working out a range")
def team_range(
    terms: Terms, doubts: Doubts, progress: Progress, *, members: Ints
) -> tuple[int, int]:
    """The usual range, over the trials, of how many of the audience a team leaves active.

    The team's own members count.
    """
    active = team_outcomes(terms.network, terms.alpha, doubts, members, terms.is_audience, progress)
    return usual_range(active, terms.cascade(members.astype(np.int64)).active)


@result("Looking for a goal that can be met")
def is_within_reach(full_terms: Terms, progress: Progress) -> bool:
    """Whether the coverage can be met with the confidence that is asked for.

    The test is one team: the required people, and as many of the widest-reaching people as fit.
    """
    team = np.append(full_terms.required, widest_team(full_terms, stage(progress, 0, 0.1)))
    chance = team_chance(full_terms, team, stage(progress, 0.1, 1))
    return chance.share >= float(full_terms.confidence or 1)


@result("Retesting the team")
def retested_team(terms: Terms, doubts: Doubts, progress: Progress, *, members: Ints) -> float:
    """The chance that a team meets the coverage, in fresh trials that no search has seen."""
    active = team_outcomes(
        terms.network, terms.alpha, doubts, members, terms.is_audience, progress, is_retest=True
    )
    return float(np.mean(active >= (terms.wanted or 0)))


@result("Trying the team at every α")
def team_across_alpha(terms: Terms, progress: Progress, *, members: Ints) -> dict[float, int]:
    """How many of the audience a team leaves active, at each alpha of the slider's range."""
    network, active = terms.network, {}
    alphas = sorted({*map(Fraction, sweep_alphas(network)), terms.alpha})
    for done, alpha in enumerate(alphas):
        progress(done / len(alphas))
        wave = cascade_from(network, network.names[members], alpha).wave
        active[float(alpha)] = int(((wave >= 0) & terms.is_audience).sum())
    return active


# The same search as `plan`'s, a step at a time. See `TeamSearch`.


@result("Searching for a team")
def team_problem(terms: Terms, progress: Progress) -> Problem:
    """The terms, as the engine takes them."""
    return exact_problem(terms, progress)


@result("Searching for a team")
def first_step(team_problem: Problem, progress: Progress) -> Found:
    """A first team, found quickly."""
    return start(team_problem, progress)


@result("Looking for a better team")
def next_step(team_problem: Problem, progress: Progress, *, after: Found) -> Found:
    """The state of the search, one step on from ``after``."""
    with open_workers(team_problem, None) as workers:
        return advance(team_problem, after, 1, workers, progress)


@result("Searching for a team")
def plan_so_far(terms: Terms, team_problem: Problem, progress: Progress, *, found: Found) -> Plan:
    """The plan for the team in ``found``, whether or not the search has finished."""
    return describe_plan(terms, team_problem, found, progress)
