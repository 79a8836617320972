"""A team's chance, and a cheap way to raise it."""

from fractions import Fraction
from math import ceil

import numpy as np

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.analysis.chance import TRIALS, Doubts, Trials, team_outcomes
from ilpitp.arrays import Floats, Ints
from ilpitp.engine.teams.team_cascade import TeamCascade
from ilpitp.progress import Progress, silent

_MOST_STEPS = 12
_SAMPLED_TRIALS = 8
_SMALL_TEAM = 20
_ENOUGH_BENEFIT = 0.6  # A step adds people until they would make up this share of the shortfall.


def team_goal(plan: Plan) -> int:
    """How many a trial must leave active: the coverage, or else half of what the plan does."""
    return plan.terms.wanted if plan.terms.wanted and plan.goal_met else -(-plan.active // 2)


def outcomes(terms: Terms, seeds: Ints, doubts: Doubts, progress: Progress = silent) -> Ints:
    """How many of the audience some seeds leave active, in each trial."""
    return team_outcomes(terms.network, terms.alpha, doubts, seeds, terms.is_audience, progress)


def safer_team(
    plan: Plan, doubts: Doubts, confidence: Fraction, progress: Progress = silent
) -> Ints | None:
    """The cheapest team found with this chance: the plan's with more members, or a fresh one.

    It keeps to all the terms except the budget. None if no such team is found.
    """
    terms, members = plan.terms, plan.members.index.to_numpy()
    starts = [members, terms.required] if len(members) <= _SMALL_TEAM else [members]
    goal, needed, teams = team_goal(plan), ceil(confidence * TRIALS), []
    for done, seeds in enumerate(starts):

        def checkpoint(_: float, done: int = done) -> None:
            progress((done + 0.5) / len(starts))

        if (team := _grown(terms, seeds, doubts, goal, needed, checkpoint)) is None:
            continue
        spare = np.setdiff1d(team, terms.required) if len(team) <= _SMALL_TEAM else team[:0]
        for member in spare[np.argsort(-terms.costs.values[spare], kind="stable")]:
            if (outcomes(terms, team[team != member], doubts, checkpoint) >= goal).sum() >= needed:
                team = team[team != member]
        teams.append(team)
    return min(teams, key=terms.cost_of, default=None)


def _grown(
    terms: Terms, seeds: Ints, doubts: Doubts, goal: int, needed: int, checkpoint: Progress
) -> Ints | None:
    """Keep adding those who do the most, for their cost, in the trials that fail most narrowly."""
    network = terms.network
    trials = Trials(network.model, network.is_mutual, terms.alpha, doubts)
    for _ in range(_MOST_STEPS):
        active = outcomes(terms, seeds, doubts, checkpoint)
        failing = np.argsort(-active, kind="stable")[np.count_nonzero(active >= goal) : needed]
        if not len(failing):
            return seeds
        sample = failing[:: ceil(len(failing) / _SAMPLED_TRIALS)]
        benefit: Floats = np.zeros(network.n_nodes)
        for number in sample.tolist():
            gains = TeamCascade(trials.draw(number), terms.is_audience, seeds).gains(checkpoint)
            benefit += np.minimum(gains / (goal - active[number]), 1) / len(sample)
        useful = np.flatnonzero(terms.is_eligible & (benefit > 0))
        room = min(terms.room + len(terms.required) - len(seeds), len(useful))
        if room < 1:
            return None
        # The last place goes to whoever does the most, at any price.
        cost = np.maximum(terms.costs.values[useful], 1e-100) ** (1 if room > 1 else 1e-6)
        useful = useful[np.argsort(-benefit[useful] / cost, kind="stable")]
        count = int(np.searchsorted(np.cumsum(benefit[useful]), _ENOUGH_BENEFIT)) + 1
        seeds = np.append(seeds, useful[: int(min(count, max(room - 1, 1)))])
    return None
