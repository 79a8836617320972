"""A team's chance, and the other trials that a search may look at."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import reduce
from itertools import chain

import numpy as np

from ilpitp.analysis.campaign.terms import Terms
from ilpitp.analysis.chance import Trials, in_pieces, n_fresh_trials, team_outcomes
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.engine.teams.team_cascade import Nodes, TeamCascade
from ilpitp.engine.teams.trials.stack import Trial, TrialStack, prepare_trial, trials_that_fit
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.progress import Progress, silent, stage


@dataclass(frozen=True, eq=False)
class Chance:
    """How a team fares in the trials that every chance is stated in.

    Attributes:
        goal: How many of the audience a trial must leave active, seeds included.
        active: How many each trial does.
    """

    goal: int
    active: Ints

    @property
    def wins(self) -> int:
        """The number of trials that meet the goal."""
        return int(np.count_nonzero(self.active >= self.goal))

    @property
    def share(self) -> float:
        """The chance itself."""
        return self.wins / len(self.active)

    @property
    def mean(self) -> float:
        """The people expected active."""
        return float(self.active.mean())

    @property
    def error(self) -> float:
        """The standard error of that mean."""
        return float(self.active.std()) / math.sqrt(len(self.active))


def team_chance(terms: Terms, seeds: Ints, progress: Progress = silent) -> Chance:
    """The chance of these seeds alone, so include the required people.

    The goal is the coverage. With none, it is that of the single pick: a seed and half of the best
    seed's reach. Only a team that outdoes the best seed is held to half of its own reach instead.
    """
    goal = terms.wanted
    if goal is None:
        best = terms.cascade().gains(stage(progress, 0, 0.1)).max()
        goal = 1 + max(int(max(best, terms.cascade(seeds.astype(np.int64)).active)) // 2, 1)
        goal, progress = min(goal, terms.audience_size), stage(progress, 0.1, 1)
    outcomes = team_outcomes(
        terms.network, terms.alpha, terms.doubts, seeds, terms.is_audience, progress
    )
    return Chance(goal, outcomes)


def search_trials(
    terms: Terms, count: int, scheduler: str | None, progress: Progress, series: int = 1
) -> TrialStack:
    """Trials with the terms' doubts, but not those of `team_chance`; fewer if memory is short."""
    network = terms.network
    arcs = network.model.open_arcs
    count = trials_that_fit(arcs, count)
    trials = Trials(network.model, network.is_mutual, terms.alpha, terms.doubts, series, count)
    with open_workers((trials, terms.is_audience, terms.required), scheduler) as workers:
        pieces = workers.map(_prepare, in_pieces(network, count), progress)
        return TrialStack(arcs, terms.is_audience, chain.from_iterable(pieces), count)


def fresh_reach(
    terms: Terms, teams: list[Nodes], scheduler: str | None, progress: Progress
) -> Floats:
    """Each team's mean reach, with the required, in trials of neither a search nor a chance."""
    network = terms.network
    count = n_fresh_trials(network)
    trials = Trials(network.model, network.is_mutual, terms.alpha, terms.doubts, 2, count)
    keys = [tuple(sorted(team.tolist())) for team in teams]
    distinct = dict(zip(keys, teams, strict=True))
    shared = trials, terms.is_audience, terms.required, list(distinct.values())
    with open_workers(shared, scheduler) as workers:
        totals = reduce(np.add, workers.map(_total_active, in_pieces(network, count), progress))
    return totals[[list(distinct).index(key) for key in keys]] / count


def _total_active(
    shared: tuple[Trials, Mask, Nodes, list[Nodes]], numbers: range, checkpoint: Progress
) -> Ints:
    trials, is_audience, required, teams = shared
    totals = np.zeros(len(teams), np.int64)
    for number in numbers:
        cascade = TeamCascade(trials.draw(number), is_audience, required)
        cascade.report(checkpoint, len(teams) * cascade.one_pass)
        totals += [cascade.restart(team) for team in teams]
    return totals


def _prepare(
    shared: tuple[Trials, Mask, Nodes], numbers: range, checkpoint: Progress
) -> list[Trial]:
    trials, is_audience, required = shared
    arcs = trials.model.open_arcs
    return [
        prepare_trial(arcs, trials.draw(number), is_audience, required, checkpoint)
        for number in numbers
    ]
