"""Work out a team's chance, and draw the separate trials that a search for a team uses.

`ilpitp.analysis.chance` defines a trial, the standard trials and the other series.
"""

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
    """How a team fares in the standard trials.

    Attributes:
        goal: How many of the audience a trial must leave active, seeds included.
        active: How many of the audience are active at the end of each trial.
    """

    goal: int
    active: Ints

    @property
    def wins(self) -> int:
        """The number of trials that meet the goal."""
        return int(np.count_nonzero(self.active >= self.goal))

    @property
    def share(self) -> float:
        """The chance itself: the share of the trials that meet the goal."""
        return self.wins / len(self.active)

    @property
    def mean(self) -> float:
        """The mean number of the audience who are active at the end of a trial."""
        return float(self.active.mean())

    @property
    def error(self) -> float:
        """The standard error of `mean`."""
        return float(self.active.std()) / math.sqrt(len(self.active))


def team_chance(terms: Terms, seeds: Ints, progress: Progress = silent) -> Chance:
    """Run the standard trials from ``seeds``, which must include any required people.

    The goal is the terms' coverage. Under a budget, it is half of the best single seed's reach,
    plus one for the seed. A team that reaches more than that seed must get half of its own reach.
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
    """Prepare ``count`` trials for a search, or fewer if that many would take too much memory.

    They have the terms' doubts, but come from another series than those of `team_chance`. A team
    that is fitted to them therefore gains no luck in its stated chance.
    """
    network = terms.network
    arcs = network.model.open_arcs
    count = trials_that_fit(arcs, count)
    trials = Trials(network.model, network.is_mutual, terms.alpha, terms.doubts, series, count)
    with open_workers((trials, terms.is_audience, terms.required), scheduler) as workers:
        pieces = workers.map(_prepare_trials, in_pieces(network, count), progress)
        return TrialStack(arcs, terms.is_audience, chain.from_iterable(pieces), count)


def fresh_reach(
    terms: Terms, teams: list[Nodes], scheduler: str | None, progress: Progress
) -> Floats:
    """Return how many of the audience each team and the required people leave active on average.

    The trials are a series of their own, which neither the teams' search nor `team_chance` uses.
    """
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
    """Return each team's count of active people in the audience, summed over these trials."""
    trials, is_audience, required, teams = shared
    totals = np.zeros(len(teams), np.int64)
    for number in numbers:
        cascade = TeamCascade(trials.draw(number), is_audience, required)
        cascade.report(checkpoint, len(teams) * cascade.one_pass)
        totals += [cascade.restart(team) for team in teams]
    return totals


def _prepare_trials(
    shared: tuple[Trials, Mask, Nodes], numbers: range, checkpoint: Progress
) -> list[Trial]:
    """Draw the trials with these numbers, in the form that a `TrialStack` takes."""
    trials, is_audience, required = shared
    arcs = trials.model.open_arcs
    return [
        prepare_trial(arcs, trials.draw(number), is_audience, required, checkpoint)
        for number in numbers
    ]
