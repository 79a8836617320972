"""Greedy growth: fill a team up, drop the members that it can spare, and try again from part."""

from bisect import bisect_right
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ilpitp.engine.teams.goal import Problem, Team, just_under
from ilpitp.engine.teams.team_cascade import NOBODY, UNUSED, Nodes
from ilpitp.support.arrays import Ints

_RANKING = 30  # The work of ranking one candidate.
_FAINT = 1e-6  # Even with no credit, pressure settles ties, and leads on when nobody gains.
_LARGE_TEAM = 2000
_WAYS = (30, 1), (300, 1), (100, 12), (0, 6)
"""How near a way looks, as in `Scoring`, and how many failures in a row it bears with."""


class Scoring(NamedTuple):
    """A candidate scores ``(gain + credit * pressure supplied) ** boldness / cost``.

    Attributes:
        noise: The most by which a score is cut at random.
        near: Consider only about so many, drawn from those near the cascade; 0 for everyone.
    """

    credit: float = 0
    boldness: float = 1
    noise: float = 0
    near: int = 0


class Grower:
    """One run's own cascade, record and random numbers."""

    def __init__(self, problem: Problem, best: Team, seed: tuple[int, ...]) -> None:
        self.problem, self.cascade = problem, problem.cascade()
        self.record, self.random = replace(problem.record, best=best), np.random.default_rng(seed)
        self.costs, self.degree = self.record.costs, np.diff(problem.thresholds.arcs.starts)

    def complete(self, members: Nodes) -> None:
        """Make a team of any seeds: prune them, cut them to the limits, and spend what is left."""
        record = self.record
        if len(self._within(members, record.budget)) * 2 >= len(members):
            record.offer(team := self.prune(members))
            if team.active >= record.wanted and record.allows(team):
                return
            members = members[np.isin(members, team.members)]
        self.grow(members, Scoring(), record.budget)

    def regrow(self, until: int, patience: float) -> None:
        """Improve the best team, or a new one. Each way gets equal work, so quick ones go often.

        It ends at ``until`` work, or at ``patience`` if it has found nothing better by then.
        """
        record, cascade, spent = self.record, self.cascade, dict.fromkeys(_WAYS, 0)
        first, pool = record.best, self._affordable(record.to_spend)
        pool = pool[
            np.argsort(self.costs[pool] / (self.problem.gains[pool] + 1.0) ** 2, kind="stable")
        ]
        while cascade.work < until and len(pool):
            if cascade.work >= patience and not record.is_better(record.best, first):
                return
            near, tries = way = min(spent, key=spent.__getitem__)
            is_new = tries == 1 or self.random.random() < 0.5
            team = (self.problem.record if is_new else record).best
            before, failures = cascade.work, 0
            while failures < tries and cascade.work < until:
                newcomer = pool[int(len(pool) * self.random.random() ** 3)]  # Often good value.
                found = self._vary(team, newcomer, near, may_overspend=tries > 1)
                failures = 0 if record.rank(found) < record.rank(team) else failures + 1
                team = min(found, team, key=record.rank)
            if not record.is_met:
                self._merge(team, near, until)
            spent[way] += cascade.work - before

    def grow(self, members: Nodes, scoring: Scoring, limit: float, banned: Nodes = NOBODY) -> Team:
        """Add to these members, up to a limit on the cost, and offer the best team on the way."""
        record, cascade, members = self.record, self.cascade, self._within(members, limit)
        best = team = record.team(members, cascade.restart(members))
        while team.active < record.wanted and len(team.members) < record.room:
            nodes = self._candidates(limit - team.cost, scoring.near, banned)
            gain, size, supplied = cascade.try_each(nodes, 30 * cascade.one_pass, record.wanted)
            cascade.work += _RANKING * (len(nodes) + len(team.members))
            if not size.any():
                break
            top = gain.argmax()  # It may be poor value, and yet the best way to finish.
            finished = record.team(np.append(team.members, nodes[top]), team.active + gain[top])
            limit = just_under(finished.cost) if finished.active >= record.wanted else limit
            score = (gain + (scoring.credit + _FAINT) * (size + supplied)) ** scoring.boldness
            score *= 1 - scoring.noise * self.random.random(len(nodes))
            score /= np.maximum(self.costs[nodes], 1e-100)  # Some are free.
            ranked = nodes[np.argsort(-score, kind="stable")[: np.count_nonzero(score)]]
            most = 1 + (len(team.members) - len(members)) // 8  # So k seeds take log(k) rankings.
            batch = ranked[self.costs[ranked] <= limit - team.cost][:most]
            batch = self._within(np.append(team.members, batch), limit)[len(team.members) :]
            taken = batch[cascade.add(batch, record.wanted) != UNUSED]
            team = record.team(np.append(team.members, taken), cascade.active)
            best = min(best, finished, team, key=record.rank)
            if not len(taken):
                break
        if best.active >= min(record.best.active, record.wanted):
            record.offer(best := self.prune(best.members))
        return best

    def prune(self, members: Nodes) -> Team:
        """Drop the members that the team does as well without: the dearest, then the weakest.

        In a large team, long cascades hang on many members, and make that slow. A few extra seeds
        keep those going, and whoever is needed even with their help is settled quickly.
        """
        cascade, needed = self.cascade, np.zeros(len(members), bool)
        enough = min(cascade.restart(members), self.record.wanted)
        members = members[np.lexsort((self.degree[members], -self.costs[members]))]
        if len(members) >= _LARGE_TEAM:
            helpers = self.random.choice(cascade.turned(), cascade.top // 100)
            needed = cascade.leave_out(members, helpers) < enough
        needed[~needed] = cascade.leave_out(members[~needed], members[needed], enough) < enough
        members = members[needed][::-1].copy()
        return self.record.team(members, cascade.restart(members))

    def _vary(self, team: Team, newcomer: int, near: int, may_overspend: bool) -> Team:
        """Drop some members, perhaps bring the newcomer in, and fill the team up again."""
        choose, members = self.random.choice, self.random.permutation(team.members)
        cut = choose([1, 1, 2, 3, 1 + len(members) // 8, 1 + len(members) // 3])
        kept, banned = members[cut:], members[:cut][: choose(3)]
        if not len(kept) or self.random.random() < 0.3:
            kept = np.append(newcomer, kept[kept != newcomer])
        credit = choose([0, 0.1, 1, 3] if len(members) else [1, 3])
        scoring = Scoring(credit, choose([1, 1, 2]), choose([0, 0.3, 0.6]), near)
        slack = may_overspend * self.record.is_met * choose([0, 0, 0.1, 0.5])  # Pruning may repay.
        return self.grow(kept, scoring, self.record.to_spend * (1 + slack), banned)

    def _merge(self, other: Team, near: int, until: int) -> None:
        """Keep the best value of two teams: one that loses as a whole may have a good part."""
        members, budget = np.union1d(other.members, self.record.best.members), self.record.budget
        while self.cascade.work < until and (
            over := len(members) - len(self._within(members, budget))
        ):
            lost = self.cascade.restart(members) - self.cascade.leave_out(members)
            noise = self.random.uniform(1, 1.3, len(members))
            value = lost * noise / np.maximum(self.costs[members], 1e-100)
            members = members[np.argsort(-value, kind="stable")[: -1 - over // 8]]
        self.grow(members, Scoring(near=near), budget)

    def _within(self, members: Nodes, money: float) -> Nodes:
        fits = np.cumsum(self.costs[members]) <= money
        return members[fits & (np.arange(len(members)) < self.record.room)]

    def _affordable(self, money: float) -> Nodes:
        return self.problem.pool[: bisect_right(self.problem.pool, money, key=self.costs.item)]

    def _candidates(self, money: float, near: int, banned: Nodes) -> Nodes:
        """Cheapest first. The near are those whom the cascade presses, and who else press them."""
        cascade, nodes = self.cascade, self._affordable(money)
        is_open = cascade.state.need > 0
        is_open[banned] = False
        if near and cascade.top:
            is_near = np.zeros_like(is_open)
            drawn: Ints = cascade.state.trail[self.random.integers(cascade.top, size=2 * near)]
            for starts, heads in cascade.thresholds.arcs, self.problem.pressers:
                drawn = drawn[starts[drawn] < starts[drawn + 1]]
                drawn = heads[self.random.integers(starts[drawn], starts[drawn + 1])]
                drawn = drawn[is_open[drawn]]
                is_near[drawn] = True
            is_open &= is_near if is_near[nodes].any() else True
        cascade.work += len(nodes) + len(is_open) // 4
        return nodes[is_open[nodes]]
