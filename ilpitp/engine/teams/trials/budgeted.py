"""The best team for a budget under one model, or the one whose worst share of the best is highest.

A team is grown greedily in several ways, and then has parts replaced at random. Those runs are
independent, and share the threads. Effort is counted in work and the random numbers are seeded, so
any machine gives the same team.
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
"""Added to each cost, in budgets per place. Without one, tiny accounts would take every place."""

_TIE_BREAK = 0.1  # How much the mean share counts, beside the worst.
_SHARPNESS = 8  # A model that is a tenth further behind weighs over twice as much.
_CREDIT = 0.3  # What pressure that turns nobody yet is worth, in people.
_MOST_ARCS = 2000  # A candidate's cascade is followed no further than this, in a trial.
_MOST_TRIED, _SHORTLIST = 1200, 80
_SCREENING_TRIALS, _SCREENING_ARCS = 2, 300
_RUNS = (4, 2, 2)  # How many runs vary a team in each round. All get the same effort.
_RUNNERS_UP = 4
_RANKING = 30  # The work of ranking one candidate.


class Limits(NamedTuple):
    """Who may be hired, at what cost each, and the money and places that there are for them."""

    pool: Nodes
    costs: Floats
    money: float
    places: int


class BudgetSearch:
    """Teams are places in the pool. The models are the cover's collections, and then the trials.

    Attributes:
        best: The widest reach that any team has had under each model.
    """

    def __init__(self, limits: Limits, cover: Cover, stack: TrialStack | None = None) -> None:
        self.limits, self.cover, self.stack = limits, cover, stack
        self.best = np.zeros(len(cover.reach) + 1)
        self._random = np.random.default_rng(0)
        self._known: dict[bytes, Floats] = {}
        self._no_bonus = np.zeros(len(limits.pool))
        self._alone = self._no_bonus if stack is None else stack.alone.mean(axis=0)[limits.pool]
        self._has_fees = np.ptp(limits.costs) > 0
        self._rankings = 0

    @property
    def work(self) -> int:
        """All the work so far."""
        return self.cover.work + self._rankings + (self.stack.work if self.stack else 0)

    def widest(self, model: int, effort: float, progress: Progress) -> Nodes:
        """The team with the widest reach under one model. The search must hold no team yet."""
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
        """The team with the highest worst share. It is no worse than any of the given teams.

        Where cascades are all or nothing, the search can fit a team to the luck of its few trials.
        So it ends by choosing among a few finalists, whose reach in others ``judge`` gives.
        One finalist has half the places, and takes over if it is ahead under most of the models:
        a little more under the worst is not worth less under all the others.
        """

        def widest(model: int, search: BudgetSearch, report: Progress) -> Nodes:
            search._reach(team := search.widest(model, effort / 10, report))
            return team

        models = reversed(range(len(self.best)))  # The trials take longest.
        teams = self._apart([partial(widest, model) for model in models], stage(progress, 0, 0.4))
        self._report(stage(progress, 0.4, 0.4))
        for team in baselines:
            self._reach(team)
            teams.append(team)
        scale, fees = 1 / np.maximum(self.best, 1e-9), self._fees()
        starts = [(NOBODY, fee, True) for fee in fees[:2]] + [(NOBODY, fee, False) for fee in fees]
        starts += [(np.array([first]), fees[0], False) for first in self._launchers()]
        teams += self._grow_each(starts, scale, stage(progress, 0.4, 0.6))
        leaders = self._leaders(teams, scale, _RUNNERS_UP)
        best = self._improve(teams, scale, 0.6 * effort, stage(progress, 0.6, 0.9))
        smaller = self._smaller(best, scale, 0.2 * effort, stage(progress, 0.9, 1))
        self._report(stage(progress, 1, 1))
        finalists = [best, *baselines, *leaders, teams[0], smaller]  # teams[0] is widest in trials.
        reach = np.array([self._reach(team) for team in finalists])
        reach[:, -1] = judge(finalists)
        scale = 1 / np.maximum(np.append(self.best[:-1], reach[:, -1].max()), 1e-9)
        merits = [self._merit(row, scale) for row in reach]
        chosen = int(np.argmax(merits))
        leads = (reach[-1] - reach[chosen]) * scale
        is_outdone = 2 * np.count_nonzero(leads > 0) > len(leads) and leads.sum() > 0
        beats_baselines = merits[-1] >= max(merits[1 : 1 + len(baselines)], default=0)
        return smaller if is_outdone and beats_baselines else finalists[chosen]

    def _smaller(self, team: Nodes, scale: Floats, effort: float, progress: Progress) -> Nodes:
        """The best team found with half of the places, or fewer than this one fills."""
        places = min((self.limits.places + 1) // 2, len(team) - 1)
        if places < 1 or not self._has_fees:  # At equal costs, another member can only help.
            return team
        search = self._fork(places)
        search.limits = self.limits._replace(places=places)
        starts = [(NOBODY, fee, False) for fee in _FEES[:3]] + [(NOBODY, _FEES[0], True)]
        starts += [(np.array([first]), _FEES[0], False) for first in self._launchers()]
        teams = search._grow_each(starts, scale, stage(progress, 0, 0.3))
        return search._improve(teams, scale, effort, stage(progress, 0.3, 1))

    def _fees(self) -> tuple[float, ...]:
        return _FEES if self._has_fees else _FEES[:1]

    def _report(self, progress: Progress) -> None:
        self.cover.checkpoint = partial(progress, 0)
        if self.stack:
            self.stack.checkpoint = self.cover.checkpoint

    def _fork(self, seed: int, only: int | None = None) -> BudgetSearch:
        """A copy with its own counts and random numbers, perhaps for one model alone."""
        other = copy(self)
        other.cover, other.stack = self.cover.fork(only), self.stack and self.stack.fork()
        other._random, other._known = np.random.default_rng(seed), self._known.copy()
        return other

    def _apart(
        self, runs: Sequence[Callable[[BudgetSearch, Progress], Nodes]], progress: Progress
    ) -> list[Nodes]:
        """Give each run a fork of the search as it stands, and then take in what they learned."""
        if len(runs) == 1:
            self._report(progress)
            return [runs[0](self, progress)]
        seeds = self._random.integers(2**32, size=len(runs)).tolist()

        def run(_: None, at: int, checkpoint: Progress) -> tuple[Nodes, dict[bytes, Floats]]:
            search = self._fork(seeds[at])
            search._report(checkpoint)
            return runs[at](search, checkpoint), search._known

        with open_threads(None) as workers:
            teams, learned = zip(*workers.map(run, range(len(runs)), progress), strict=True)
        for known in learned:
            self._known |= known
        self.best = np.max([self.best, *self._known.values()], axis=0)
        return list(teams)

    def _grow_each(
        self, starts: list[tuple[Nodes, float, bool]], scale: Floats, progress: Progress
    ) -> list[Nodes]:
        """A team from each start: its first members, the fee, and whether to grow carefully."""

        def grow(start: tuple[Nodes, float, bool], search: BudgetSearch, _: Progress) -> Nodes:
            search._reach(team := search._grow(start[0], scale, *start[1:]), scale)
            return team

        return self._apart([partial(grow, start) for start in starts], progress)

    def _launchers(self) -> list[int]:
        """For a few shares of the best reach in the trials, the cheapest who gets that alone."""
        levels = np.array([0.5, 0.7, 0.85, 0.95]) * self._alone.max()
        costs = self.limits.costs
        return sorted(
            {int(np.where(self._alone >= level, costs, np.inf).argmin()) for level in levels}
        )

    def _improve(
        self, teams: list[Nodes], scale: Floats, effort: float, progress: Progress
    ) -> Nodes:
        """Vary the best few teams, and then the best of all."""

        def climb(team: Nodes, search: BudgetSearch, _: Progress) -> Nodes:
            return search._climb(team, scale, effort / sum(_RUNS))

        for done, n_runs in enumerate(_RUNS):
            self._report(part := stage(progress, done / len(_RUNS), (done + 1) / len(_RUNS)))
            leaders = self._leaders(teams, scale, n_runs)
            self.cover.hold(leaders[0])
            starts = islice(cycle(leaders[:1] if done else leaders), n_runs)
            teams = self._apart([partial(climb, team) for team in starts], part)
        return self._leaders(teams, scale, 1)[0]

    def _leaders(self, teams: list[Nodes], scale: Floats, count: int) -> list[Nodes]:
        """The best so many distinct teams, the best first."""
        distinct = {np.sort(team).tobytes(): team for team in teams}.values()
        ranked = sorted(distinct, key=lambda team: -self._merit(self._reach(team, scale), scale))
        return ranked[:count]

    def _climb(self, team: Nodes, scale: Floats, effort: float) -> Nodes:
        self.cover.hold(team)
        until, reach, failures = self.work + effort, self._reach(team, scale), 0
        while self.work < until and len(team) and failures < 5 * len(self.limits.pool):
            merit, other = self._merit(reach, scale), self._vary(team, reach, scale)
            failures += 1
            # The trials are slow to run, so they are taken at their best until that is not enough.
            hoped = np.append(self.cover.reach, self.best[-1] * 1.02)
            if scale[:-1].any() and self._merit(hoped, scale) <= merit:
                continue
            if self._merit(found := self._reach(other, scale), scale) > merit:
                team, reach, failures = other, found, 0
        return team

    def _vary(self, team: Nodes, reach: Floats, scale: Floats) -> Nodes:
        """Drop some members, perhaps bring a newcomer in, and fill up for the models that lag."""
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
        odds = lag[-1] / lag.sum()
        return self._grow(kept, weights, fee, is_careful=random.random() < odds**2)

    def _newcomer(self, team: Nodes, weights: Floats) -> int:
        """Someone who is among the best at some price, though greedy choice may pass them over."""
        costs, random = self.limits.costs, self._random
        self.cover.hold(team)
        worth = self.cover.gains(weights[:-1]) + weights[-1] * self._alone * random.integers(2)
        worth[team] = 0
        worth /= (costs + 1e-9 * (costs.max() or 1)) ** random.random()
        self._rankings += _RANKING * len(costs)
        place = min(int(20 * random.random() ** 2), len(costs) - 1)
        return int(np.argpartition(-worth, place)[place])

    def _grow(self, team: Nodes, weights: Floats, fee: float, is_careful: bool) -> Nodes:
        """Fill a team up. Only careful growth asks what each candidate adds in the trials."""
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
        """Estimate what each candidate would add to a team, in a third of the trials.

        Of a large pool, only those who do most alone and a random few are tried. They are screened
        in a couple of those trials, and only the best go on to the others.
        """
        assert self.stack is not None
        stack, (pool, costs, *_) = self.stack, self.limits
        tried, gains = np.flatnonzero(costs <= money), np.zeros(len(pool))

        def best(worth: Floats, count: int) -> Nodes:
            value = worth[tried] / (costs[tried] + fee + 1e-100)
            return tried[np.argpartition(-value, count)[:count]]

        def mean_gain(trials: Nodes, most_arcs: int) -> Floats:
            found = stack.try_team(pool[team], pool[tried], trials=trials, most_arcs=most_arcs)
            return (found.gain + _CREDIT * found.supplied) / len(trials)

        if len(tried) > _MOST_TRIED:
            by_lot = self._random.choice(tried, _MOST_TRIED // 2)
            tried = np.union1d(best(self._alone, _MOST_TRIED // 2), by_lot)
        trials = np.arange(self._random.integers(3), stack.count, 3)
        if len(tried) > 2 * _SHORTLIST:
            screening = self._random.choice(trials, min(_SCREENING_TRIALS, len(trials)), False)
            gains[tried] = mean_gain(screening, _SCREENING_ARCS)
            tried = np.union1d(best(gains, _SHORTLIST), best(self._alone, _SHORTLIST // 4))
        gains[tried] = mean_gain(trials, _MOST_ARCS)
        return gains

    def _reach(self, team: Nodes, scale: Floats | None = None) -> Floats:
        """Under each model. The trials are passed over if the scale gives them no weight."""
        if (key := np.sort(team).tobytes()) not in self._known:
            self.cover.hold(team)
            self._known[key] = reach = np.append(self.cover.reach, 0)
            if self.stack and (scale is None or scale[-1]):
                reach[-1] = self.stack.try_team(self.limits.pool[team]).active.mean()
            self.best = np.maximum(self.best, reach)
        return self._known[key]

    @staticmethod
    def _merit(reach: Floats, scale: Floats) -> float:
        shares = (reach * scale)[scale > 0]
        return float(shares.min() + _TIE_BREAK * shares.mean())
