"""Greedy search: fill a team up, drop the members that it can spare, and regrow it from a part."""

from bisect import bisect_right
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ilpitp.engine.teams.goal import Problem, Team, just_under
from ilpitp.engine.teams.team_cascade import NOBODY, UNUSED, Nodes
from ilpitp.support.arrays import Ints

_WORK_PER_RANKING = 30  # The work of scoring and sorting one candidate.
# This is added to every `Scoring.credit`, so that pressure always breaks ties, and still guides the
# choice when no candidate has a gain.
_LEAST_CREDIT = 1e-6
_LARGE_TEAM = 2000  # From this many members, `Grower.prune` uses extra seeds to save work.
_TACTICS = (30, 1), (300, 1), (100, 12), (0, 6)
"""The tactics of `Grower.regrow`, from quick and local to slow and wide.

Each is a `Scoring.n_nearby`, and the number of failures in a row that ends an attempt.
"""


class Scoring(NamedTuple):
    """How greedy growth scores the candidates for the next place in a team.

    A candidate scores ``(gain + credit * (size + supplied)) ** boldness / cost``, where gain, size
    and supplied are its `team_cascade.Effects`.

    Attributes:
        credit: The weight given to activations and pressure that may lead to a gain later.
        boldness: Above 1, this favours a large gain over a low cost.
        noise: The largest share by which a score is cut at random.
        n_nearby: Score only about this many candidates, drawn from those near the cascade. With 0,
            all the candidates are scored.
    """

    credit: float = 0
    boldness: float = 1
    noise: float = 0
    n_nearby: int = 0


class Grower:
    """One run of greedy search, with its own cascade, record and random numbers.

    Its methods offer the teams that they find to ``record``, so the result is ``record.best``.
    """

    def __init__(self, problem: Problem, best: Team, random_seed: tuple[int, ...]) -> None:
        self.problem, self.cascade = problem, problem.cascade()
        self.record, self.random = (
            replace(problem.record, best=best),
            np.random.default_rng(random_seed),
        )
        self.costs, self.degree = self.record.costs, np.diff(problem.thresholds.arcs.starts)

    def complete(self, members: Nodes) -> None:
        """Make a valid team out of any seeds, and record it if it is the best so far.

        The seeds are pruned first, unless fewer than half of them fit the limits. If that does not
        meet the goal within the limits, the last seeds are cut until the rest fit, and those are
        grown.
        """
        record = self.record
        if len(self._cut_to_limits(members, record.budget)) * 2 >= len(members):
            record.offer(team := self.prune(members))
            if team.active >= record.wanted and record.allows(team):
                return
            members = members[np.isin(members, team.members)]
        self.grow(members, Scoring(), record.budget)

    def regrow(self, until: int, patience: float) -> None:
        """Look for a better team by varying the best team, or an empty one, again and again.

        Each of the `_TACTICS` gets an equal share of the work, so the quick ones are used more
        often. The search ends when the cascade's count of work reaches ``until``, or when it
        reaches ``patience`` if no better team has been found by then.
        """
        record, cascade, spent = self.record, self.cascade, dict.fromkeys(_TACTICS, 0)
        best_at_start, pool = record.best, self._affordable(record.to_spend)
        pool = pool[
            np.argsort(self.costs[pool] / (self.problem.gains[pool] + 1.0) ** 2, kind="stable")
        ]
        while cascade.work < until and len(pool):
            if cascade.work >= patience and not record.is_better(record.best, best_at_start):
                return
            n_nearby, most_failures = tactic = min(spent, key=spent.__getitem__)
            is_new = most_failures == 1 or self.random.random() < 0.5
            team = (self.problem.record if is_new else record).best
            before, failures = cascade.work, 0
            while failures < most_failures and cascade.work < until:
                # Cubing favours the start of the pool, where the best value for money is.
                newcomer = pool[int(len(pool) * self.random.random() ** 3)]
                found = self._vary(team, newcomer, n_nearby, may_overspend=most_failures > 1)
                failures = 0 if record.rank(found) < record.rank(team) else failures + 1
                team = min(found, team, key=record.rank)
            if not record.is_met:
                self._merge(team, n_nearby, until)
            spent[tactic] += cascade.work - before

    def grow(self, members: Nodes, scoring: Scoring, limit: float, banned: Nodes = NOBODY) -> Team:
        """Add the best-scoring candidates to ``members``, while the cost stays within ``limit``.

        Return the best team seen on the way. If it does as much for the goal as the record's best,
        it is first pruned and offered to the record. The ``banned`` nodes are never added.
        """
        record, cascade, members = self.record, self.cascade, self._cut_to_limits(members, limit)
        best = team = record.team(members, cascade.restart(members))
        while team.active < record.wanted and len(team.members) < record.room:
            nodes = self._candidates(limit - team.cost, scoring.n_nearby, banned)
            gain, size, supplied = cascade.try_each(nodes, 30 * cascade.one_pass, record.wanted)
            cascade.work += _WORK_PER_RANKING * (len(nodes) + len(team.members))
            if not size.any():
                break
            # The candidate with the highest gain may be poor value, and yet the best last member.
            widest = gain.argmax()
            with_widest = record.team(
                np.append(team.members, nodes[widest]), team.active + gain[widest]
            )
            limit = just_under(with_widest.cost) if with_widest.active >= record.wanted else limit
            score = (
                gain + (scoring.credit + _LEAST_CREDIT) * (size + supplied)
            ) ** scoring.boldness
            score *= 1 - scoring.noise * self.random.random(len(nodes))
            score /= np.maximum(self.costs[nodes], 1e-100)  # Avoids dividing by zero.
            ranked = nodes[np.argsort(-score, kind="stable")[: np.count_nonzero(score)]]
            # Batches grow with the team, so that adding k seeds takes about log(k) rankings.
            batch_size = 1 + (len(team.members) - len(members)) // 8
            batch = ranked[self.costs[ranked] <= limit - team.cost][:batch_size]
            batch = self._cut_to_limits(np.append(team.members, batch), limit)[len(team.members) :]
            taken = batch[cascade.add(batch, record.wanted) != UNUSED]
            team = record.team(np.append(team.members, taken), cascade.active)
            best = min(best, with_widest, team, key=record.rank)
            if not len(taken):
                break
        if best.active >= min(record.best.active, record.wanted):
            record.offer(best := self.prune(best.members))
        return best

    def prune(self, members: Nodes) -> Team:
        """Return the team without the members that it can spare, trying the dearest first.

        Among members of equal cost, the lowest degree is tried first.

        In a large team, leaving one member out can undo a long cascade, which makes each test slow.
        So a first pass adds a few extra seeds, which keep such cascades going. A member who is
        needed even with their help is certainly needed, and is not tested again.
        """
        cascade, needed = self.cascade, np.zeros(len(members), bool)
        enough = min(cascade.restart(members), self.record.wanted)
        members = members[np.lexsort((self.degree[members], -self.costs[members]))]
        if len(members) >= _LARGE_TEAM:
            helpers = self.random.choice(cascade.activated(), cascade.top // 100)
            needed = cascade.leave_out(members, helpers) < enough
        needed[~needed] = cascade.leave_out(members[~needed], members[needed], enough) < enough
        members = members[needed][::-1].copy()
        return self.record.team(members, cascade.restart(members))

    def _vary(self, team: Team, newcomer: int, n_nearby: int, may_overspend: bool) -> Team:
        """Drop some members at random, perhaps add the newcomer, and return the regrown team.

        Up to two of the dropped members are banned, so that the same team does not simply return.
        Each step of growth scores about ``n_nearby`` candidates near the cascade, or all the
        candidates if that is 0. With ``may_overspend``, and once the goal is met, growth may
        sometimes cost more than the best team.
        """
        choose, members = self.random.choice, self.random.permutation(team.members)
        n_dropped = choose([1, 1, 2, 3, 1 + len(members) // 8, 1 + len(members) // 3])
        kept, banned = members[n_dropped:], members[:n_dropped][: choose(3)]
        if not len(kept) or self.random.random() < 0.3:
            kept = np.append(newcomer, kept[kept != newcomer])
        credit = choose([0, 0.1, 1, 3] if len(members) else [1, 3])
        scoring = Scoring(credit, choose([1, 1, 2]), choose([0, 0.3, 0.6]), n_nearby)
        # Overspending can pay, because pruning may bring the cost down again.
        slack = may_overspend * self.record.is_met * choose([0, 0, 0.1, 0.5])
        return self.grow(kept, scoring, self.record.to_spend * (1 + slack), banned)

    def _merge(self, other: Team, n_nearby: int, until: int) -> None:
        """Combine another team with the best one, since a worse team may still have good members.

        The members who add the least for their cost are dropped until the rest fit the limits. If
        the cascade's count of work reaches ``until`` first, the last members are simply cut. That
        team is then grown with whatever is left of the budget. Each step of growth scores about
        ``n_nearby`` candidates near the cascade, or all the candidates if that is 0.
        """
        members, budget = np.union1d(other.members, self.record.best.members), self.record.budget
        while self.cascade.work < until and (
            n_over := len(members) - len(self._cut_to_limits(members, budget))
        ):
            lost = self.cascade.restart(members) - self.cascade.leave_out(members)
            noise = self.random.uniform(1, 1.3, len(members))
            value = lost * noise / np.maximum(self.costs[members], 1e-100)
            members = members[np.argsort(-value, kind="stable")[: -1 - n_over // 8]]
        self.grow(members, Scoring(n_nearby=n_nearby), budget)

    def _cut_to_limits(self, members: Nodes, money: float) -> Nodes:
        """Return as many of the first members as fit within ``money`` and the limit on members."""
        fits = np.cumsum(self.costs[members]) <= money
        return members[fits & (np.arange(len(members)) < self.record.room)]

    def _affordable(self, money: float) -> Nodes:
        """Return the candidates that each cost at most ``money``, cheapest first."""
        return self.problem.pool[: bisect_right(self.problem.pool, money, key=self.costs.item)]

    def _candidates(self, money: float, n_nearby: int, banned: Nodes) -> Nodes:
        """Return the affordable candidates that are neither active nor banned, cheapest first.

        If ``n_nearby`` is above 0, keep only a random sample of those near the cascade: followers
        of active nodes, and others whom those followers follow. If the sample has no affordable
        candidate, all are kept.
        """
        cascade, nodes = self.cascade, self._affordable(money)
        is_open = cascade.state.need > 0
        is_open[banned] = False
        if n_nearby and cascade.top:
            is_near = np.zeros_like(is_open)
            drawn: Ints = cascade.state.trail[self.random.integers(cascade.top, size=2 * n_nearby)]
            for starts, heads in cascade.thresholds.arcs, self.problem.pressers:
                drawn = drawn[starts[drawn] < starts[drawn + 1]]
                drawn = heads[self.random.integers(starts[drawn], starts[drawn + 1])]
                drawn = drawn[is_open[drawn]]
                is_near[drawn] = True
            is_open &= is_near if is_near[nodes].any() else True
        cascade.work += len(nodes) + len(is_open) // 4
        return nodes[is_open[nodes]]
