"""Search for the best team that a budget buys, under one model or under several at once.

A team is grown greedily in several ways, and then has members replaced at random. Those runs are
independent, and share the threads. Effort is counted in work and the random numbers are seeded, so
any machine gives the same team.

- The *models* are numbered: first the collections of a `Cover`, and last the trials of a
  `TrialStack`. A team's *reach* is an array of how many it is expected to reach under each.
- A team's *share* under a model is its reach divided by the best that any team has had there.
- A *scale* holds the factor that converts each model's reach to a share. A factor of 0 leaves that
  model out.
- A team's *merit*, which the search raises, is its worst share plus a little of its mean share.
- Greedy growth ranks candidates by ``gain / (cost + fee)``. The *fee* is never paid. Without it,
  tiny accounts would take every place.
- Growth is *careful* if it runs the trials to learn each candidate's gain there, which is slow.
  Otherwise it goes by the cover alone.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy
from functools import partial
from itertools import cycle, islice
from typing import NamedTuple

import numpy as np

from ilpitp.engine.parallel.threads import open_threads
from ilpitp.engine.teams.cover import Cover
from ilpitp.engine.teams.team_cascade import NOBODY, Nodes
from ilpitp.engine.teams.trials.stack import TrialStack
from ilpitp.support.arrays import Floats
from ilpitp.support.progress import Progress, stage

_FEES = (0.3, 0, 1, 0.1, 3, 1e9)
"""The fees to try, as multiples of the budget per place. The last makes costs irrelevant."""

_TIE_BREAK = 0.1  # The weight of the mean share in a team's merit, where the worst share has 1.
# When a team is refilled, a model weighs exp(this × how far its share lags). So a share that is
# lower by 0.1 weighs over twice as much.
_SHARPNESS = 8
_PRESSURE_CREDIT = 0.3  # What one unit of `Tried.supplied` is worth, in people activated.
_MOST_ARCS = 2000  # In a trial, a candidate's cascade stops after this many arcs.
# Careful growth screens at most `_MOST_TRIED` candidates, and tries the best `_SHORTLIST` further.
_MOST_TRIED, _SHORTLIST = 1200, 80
# Screening uses this many trials, and stops a candidate's cascade after this many arcs.
_SCREENING_TRIALS, _SCREENING_ARCS = 2, 300
_RUNS = (4, 2, 2)  # How many runs there are in each round of `_improve`. All get the same effort.
_RUNNERS_UP = 4  # How many of the best starting teams are among the finalists of `most_even`.
_NOISE = 0.005  # Two shares that differ by less than this are level, as the samples are finite.
_WORK_PER_RANKING = 30  # The work of ranking one candidate.


class Limits(NamedTuple):
    """The candidates as node numbers, the cost of each, and the most money and members to use."""

    pool: Nodes
    costs: Floats
    money: float
    places: int


class BudgetSearch:
    """A search within some limits. A team is an array of indices into ``limits.pool``.

    Without a ``stack`` of trials, every team's reach under the last model is 0.

    Attributes:
        best: For each model, the widest reach that any team has had so far.
    """

    def __init__(self, limits: Limits, cover: Cover, stack: TrialStack | None = None) -> None:
        self.limits, self.cover, self.stack = limits, cover, stack
        self.best = np.zeros(len(cover.reach) + 1)
        self._random = np.random.default_rng(0)
        self._known_reach: dict[bytes, Floats] = {}
        self._no_bonus = np.zeros(len(limits.pool))
        self._mean_alone = (
            self._no_bonus if stack is None else stack.alone.mean(axis=0)[limits.pool]
        )
        self._has_fees = np.ptp(limits.costs) > 0
        self._ranking_work = 0

    @property
    def work(self) -> int:
        """The work done so far, in the cover, in the trials and in ranking candidates."""
        return self.cover.work + self._ranking_work + (self.stack.work if self.stack else 0)

    def widest(self, model: int, effort: float, progress: Progress) -> Nodes:
        """Return the team with the widest reach found under the model of this number.

        The cover's team must still be empty.
        """
        search, scale = self._fork(model, only=model), np.eye(len(self.best))[model]
        starts = [(NOBODY, fee, bool(scale[-1])) for fee in self._fees()]
        teams = search._grow_each(starts, scale, stage(progress, 0, 0.4))
        return search._improve(teams, scale, effort, stage(progress, 0.4, 1))

    def most_even(
        self,
        baselines: Sequence[Nodes],
        judge: Callable[[list[Nodes]], Floats],
        effort: float,
        progress: Progress,
    ) -> Nodes:
        """Return the team of the highest merit found, which is at least that of the ``baselines``.

        Where cascades are all or nothing, the search can fit a team to the luck of its few trials.
        So it ends by choosing among a few finalists, and ``judge`` returns the mean reach of each
        in fresh trials.

        One finalist, from `_smaller_team`, is limited to half the places, rounded up. It is chosen
        despite a lower merit if it is ahead in total, and under more models than it is behind,
        because a little more under the worst model is not worth less under the others.
        """

        def widest(model: int, search: BudgetSearch, report: Progress) -> Nodes:
            search._reach(team := search.widest(model, effort / 10, report))
            return team

        models = reversed(range(len(self.best)))  # The trials take longest, so they start first.
        teams = self._run_on_forks(
            [partial(widest, model) for model in models], stage(progress, 0, 0.4)
        )
        self._set_checkpoints(stage(progress, 0.4, 0.4))
        for team in baselines:
            self._reach(team)
            teams.append(team)
        scale, fees = 1 / np.maximum(self.best, 1e-9), self._fees()
        starts = [(NOBODY, fee, True) for fee in fees[:2]] + [(NOBODY, fee, False) for fee in fees]
        starts += [(np.array([first]), fees[0], False) for first in self._cheap_launchers()]
        teams += self._grow_each(starts, scale, stage(progress, 0.4, 0.6))
        best_teams = self._best_teams(teams, scale, _RUNNERS_UP)
        best = self._improve(teams, scale, 0.6 * effort, stage(progress, 0.6, 0.9))
        smaller = self._smaller_team(best, scale, 0.2 * effort, stage(progress, 0.9, 1))
        self._set_checkpoints(stage(progress, 1, 1))
        # ``teams[0]`` is the team that was searched for under the trials alone.
        finalists = [best, *baselines, *best_teams, teams[0], smaller]
        reach = np.array([self._reach(team) for team in finalists])
        reach[:, -1] = judge(finalists)
        scale = 1 / np.maximum(np.append(self.best[:-1], reach[:, -1].max()), 1e-9)
        merits = [self._merit(row, scale) for row in reach]
        chosen = int(np.argmax(merits))
        margins = (reach[-1] - reach[chosen]) * scale
        n_ahead, n_behind = np.count_nonzero(margins > _NOISE), np.count_nonzero(margins < -_NOISE)
        is_outdone = n_ahead > n_behind and margins.sum() > 0
        beats_baselines = merits[-1] >= max(merits[1 : 1 + len(baselines)], default=0)
        return smaller if is_outdone and beats_baselines else finalists[chosen]

    def _smaller_team(self, team: Nodes, scale: Floats, effort: float, progress: Progress) -> Nodes:
        """Return the best team found that has fewer members than ``team``, in half the places.

        Half is rounded up, so 5 places allow up to 3 members. Return ``team`` itself if it has
        under two members, or if all the candidates cost the same.
        """
        places = min((self.limits.places + 1) // 2, len(team) - 1)
        if places < 1 or not self._has_fees:  # At equal costs, another member can only help.
            return team
        search = self._fork(places)
        search.limits = self.limits._replace(places=places)
        starts = [(NOBODY, fee, False) for fee in _FEES[:3]] + [(NOBODY, _FEES[0], True)]
        starts += [(np.array([first]), _FEES[0], False) for first in self._cheap_launchers()]
        teams = search._grow_each(starts, scale, stage(progress, 0, 0.3))
        return search._improve(teams, scale, effort, stage(progress, 0.3, 1))

    def _fees(self) -> tuple[float, ...]:
        """Return the fees to try. If all costs are equal, a fee changes no ranking, so one does."""
        return _FEES if self._has_fees else _FEES[:1]

    def _set_checkpoints(self, progress: Progress) -> None:
        """Have the cover and the trials call ``progress`` between slices, which may stop them."""
        self.cover.checkpoint = partial(progress, 0)
        if self.stack:
            self.stack.checkpoint = self.cover.checkpoint

    def _fork(self, seed: int, only: int | None = None) -> BudgetSearch:
        """Return a copy of the search that another thread can use, with this random seed.

        With ``only``, the copy's cover keeps count of just the model of that number.
        """
        other = copy(self)
        other.cover, other.stack = self.cover.fork(only), self.stack and self.stack.fork()
        other._random, other._known_reach = np.random.default_rng(seed), self._known_reach.copy()
        return other

    def _run_on_forks(
        self, runs: Sequence[Callable[[BudgetSearch, Progress], Nodes]], progress: Progress
    ) -> list[Nodes]:
        """Carry out the runs on threads, each on a fork of the search. Return each run's team.

        The reaches that the forks worked out are kept, and `best` is updated. A single run needs no
        fork, and uses this search itself.
        """
        if len(runs) == 1:
            self._set_checkpoints(progress)
            return [runs[0](self, progress)]
        seeds = self._random.integers(2**32, size=len(runs)).tolist()

        def run(_: None, at: int, checkpoint: Progress) -> tuple[Nodes, dict[bytes, Floats]]:
            search = self._fork(seeds[at])
            search._set_checkpoints(checkpoint)
            return runs[at](search, checkpoint), search._known_reach

        with open_threads(None) as workers:
            teams, learned = zip(*workers.map(run, range(len(runs)), progress), strict=True)
        for known in learned:
            self._known_reach |= known
        self.best = np.max([self.best, *self._known_reach.values()], axis=0)
        return list(teams)

    def _grow_each(
        self, starts: list[tuple[Nodes, float, bool]], scale: Floats, progress: Progress
    ) -> list[Nodes]:
        """Grow a team from each start, which is its first members, a fee and ``is_careful``."""

        def grow(start: tuple[Nodes, float, bool], search: BudgetSearch, _: Progress) -> Nodes:
            search._reach(team := search._grow(start[0], scale, *start[1:]), scale)
            return team

        return self._run_on_forks([partial(grow, start) for start in starts], progress)

    def _cheap_launchers(self) -> list[int]:
        """Return the cheapest who alone get each of a few shares of the best reach in trials."""
        levels = np.array([0.5, 0.7, 0.85, 0.95]) * self._mean_alone.max()
        costs = self.limits.costs
        return sorted(
            {int(np.where(self._mean_alone >= level, costs, np.inf).argmin()) for level in levels}
        )

    def _improve(
        self, teams: list[Nodes], scale: Floats, effort: float, progress: Progress
    ) -> Nodes:
        """Vary the best few teams for one round, then only the best. Return the best at the end."""

        def climb(team: Nodes, search: BudgetSearch, _: Progress) -> Nodes:
            return search._climb(team, scale, effort / sum(_RUNS))

        for done, n_runs in enumerate(_RUNS):
            self._set_checkpoints(
                part := stage(progress, done / len(_RUNS), (done + 1) / len(_RUNS))
            )
            best_teams = self._best_teams(teams, scale, n_runs)
            self.cover.hold(best_teams[0])
            starts = islice(cycle(best_teams[:1] if done else best_teams), n_runs)
            teams = self._run_on_forks([partial(climb, team) for team in starts], part)
        return self._best_teams(teams, scale, 1)[0]

    def _best_teams(self, teams: list[Nodes], scale: Floats, count: int) -> list[Nodes]:
        """Return up to ``count`` different teams, in order of falling merit."""
        distinct = {np.sort(team).tobytes(): team for team in teams}.values()
        ranked = sorted(distinct, key=lambda team: -self._merit(self._reach(team, scale), scale))
        return ranked[:count]

    def _climb(self, team: Nodes, scale: Floats, effort: float) -> Nodes:
        """Vary a team again and again, keep each change that raises its merit, and return it.

        This ends when the effort is spent, or after five failures in a row per candidate.
        """
        self.cover.hold(team)
        until, reach, failures = self.work + effort, self._reach(team, scale), 0
        while self.work < until and len(team) and failures < 5 * len(self.limits.pool):
            merit, other = self._merit(reach, scale), self._vary(team, reach, scale)
            failures += 1
            # The trials are slow, so they are skipped for a team that would be no better even if it
            # beat the best reach in them by 2%.
            hoped_reach = np.append(self.cover.reach, self.best[-1] * 1.02)
            if scale[:-1].any() and self._merit(hoped_reach, scale) <= merit:
                continue
            if self._merit(found := self._reach(other, scale), scale) > merit:
                team, reach, failures = other, found, 0
        return team

    def _vary(self, team: Nodes, reach: Floats, scale: Floats) -> Nodes:
        """Return the team with some members dropped at random, and its places filled again.

        The filling gives most weight to the models under which the team's share is lowest.
        Sometimes a `_newcomer` is put in first.
        """
        random, (_, costs, money, places) = self._random, self.limits
        cuts = (1, 1, 2, 2, 3, 1 + len(team) // 8, 1 + len(team) // 3)
        kept = random.permutation(team)[cuts[random.integers(len(cuts))] :]
        shares = np.where(scale > 0, reach * scale, np.inf)
        lag = np.exp(_SHARPNESS * (shares.min() - shares) + random.normal(0, 0.7, len(scale)))
        weights = scale * lag
        if random.random() < 0.4:
            newcomer = self._newcomer(kept, weights)
            kept = np.append(newcomer, kept[kept != newcomer])
            kept = kept[np.cumsum(costs[kept]) <= money][:places]
        fee = _FEES[random.integers(len(_FEES))] * random.uniform(0.5, 2)
        # The more the trials weigh, the likelier it is that growth is careful.
        odds = lag[-1] / lag.sum()
        return self._grow(kept, weights, fee, is_careful=random.random() < odds**2)

    def _newcomer(self, team: Nodes, weights: Floats) -> int:
        """Draw a good candidate to join ``team``, whom greedy growth might pass over.

        Candidates are ranked by gain over a random power of their cost, and one of the best 20 is
        drawn.
        """
        costs, random = self.limits.costs, self._random
        self.cover.hold(team)
        worth = self.cover.gains(weights[:-1]) + weights[-1] * self._mean_alone * random.integers(2)
        worth[team] = 0
        worth /= (costs + 1e-9 * (costs.max() or 1)) ** random.random()
        self._ranking_work += _WORK_PER_RANKING * len(costs)
        place = min(int(20 * random.random() ** 2), len(costs) - 1)
        return int(np.argpartition(-worth, place)[place])

    def _grow(self, team: Nodes, weights: Floats, fee: float, is_careful: bool) -> Nodes:
        """Return the team after adding members greedily, while money and places last.

        ``weights`` says how much a gain counts under each model, and ``fee`` is in the units of
        `_FEES`.
        """
        _, costs, money, places = self.limits
        fee *= money / places
        self.cover.hold(team)
        while len(team) < places and (left := money - costs[team].sum()) >= costs.min():
            bonus, batch = self._no_bonus, places - len(team)
            if is_careful:
                bonus = weights[-1] * self._gains_in_trials(team, left, fee)
                batch = min(batch, 1 if len(team) < 10 else len(team) // 2)
            added = self.cover.fill(weights[:-1], bonus, costs, fee, left, batch)
            team = self.cover.team
            if added < batch:
                break
        return team

    def _gains_in_trials(self, team: Nodes, money: float, fee: float) -> Floats:
        """Return a rough worth of adding each candidate to ``team``, in people per trial.

        The worth is the candidate's gain, plus some credit for its pressure on the nodes that stay
        inactive. It is a mean over a third of the trials, with long cascades cut short.

        Of a large pool, only those who reach the most alone for their cost and a random sample are
        tried. If many are tried, they are first screened in a few trials. Only the best go on to
        the whole third, and the others keep their worth from the screening. A candidate who is not
        tried, or who costs more than ``money``, gets 0.
        """
        assert self.stack is not None
        stack, (pool, costs, *_) = self.stack, self.limits
        tried, gains = np.flatnonzero(costs <= money), np.zeros(len(pool))

        def best(worth: Floats, count: int) -> Nodes:
            value = worth[tried] / (costs[tried] + fee + 1e-100)
            return tried[np.argpartition(-value, count)[:count]]

        def mean_gain(trials: Nodes, most_arcs: int) -> Floats:
            found = stack.try_team(pool[team], pool[tried], trials=trials, most_arcs=most_arcs)
            return (found.gain + _PRESSURE_CREDIT * found.supplied) / len(trials)

        if len(tried) > _MOST_TRIED:
            by_lot = self._random.choice(tried, _MOST_TRIED // 2)
            tried = np.union1d(best(self._mean_alone, _MOST_TRIED // 2), by_lot)
        trials = np.arange(self._random.integers(3), stack.count, 3)
        if len(tried) > 2 * _SHORTLIST:
            screening = self._random.choice(trials, min(_SCREENING_TRIALS, len(trials)), False)
            gains[tried] = mean_gain(screening, _SCREENING_ARCS)
            tried = np.union1d(best(gains, _SHORTLIST), best(self._mean_alone, _SHORTLIST // 4))
        gains[tried] = mean_gain(trials, _MOST_ARCS)
        return gains

    def _reach(self, team: Nodes, scale: Floats | None = None) -> Floats:
        """Return a team's reach under each model, remember it, and update `best`.

        If ``scale`` leaves the trials out, they are not run, and the reach in them is given as 0.
        """
        if (key := np.sort(team).tobytes()) not in self._known_reach:
            self.cover.hold(team)
            self._known_reach[key] = reach = np.append(self.cover.reach, 0)
            if self.stack and (scale is None or scale[-1]):
                reach[-1] = self.stack.try_team(self.limits.pool[team]).active.mean()
            self.best = np.maximum(self.best, reach)
        return self._known_reach[key]

    @staticmethod
    def _merit(reach: Floats, scale: Floats) -> float:
        """Return the worst share, plus `_TIE_BREAK` times the mean share."""
        shares = (reach * scale)[scale > 0]
        return float(shares.min() + _TIE_BREAK * shares.mean())
