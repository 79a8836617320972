"""One attempt at a team: fill it up greedily, then drop the members that it can spare."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ilpitp.arrays import Arcs, Floats
from ilpitp.engine.teams.goal import NOBODY, Record, Team, just_under
from ilpitp.engine.teams.team_cascade import Nodes, TeamCascade, Trials

_SORTING = 30  # The work of ranking one candidate.
_FAINT = 1e-6  # Even with no hope, promise settles ties and leads on when nobody gains.


class Taste(NamedTuple):
    """How one attempt chooses. A candidate scores ``(gain + hope * promise) / cost``.

    Attributes:
        is_bold: Divide by the square root of the cost, which favours strong seeds.
        noise: The most by which a score is cut at random.
        slack: How far over the best cost a team may go, since trimming may bring it back.
        is_local: Consider only those near the cascade so far.
    """

    hope: float = 0
    is_bold: bool = False
    noise: float = 0
    slack: float = 0
    is_local: bool = False

    def limit(self, record: Record) -> float:
        """The most that the attempt may spend."""
        return record.to_spend * (1 + self.slack * record.is_met)


class Grower:
    """Makes attempts on one cascade, from a pool that is sorted by cost."""

    def __init__(
        self, cascade: TeamCascade, influencers: Arcs, costs: Floats, pool: Nodes, stop: int
    ) -> None:
        self.cascade, self.influencers, self.costs, self.pool = cascade, influencers, costs, pool
        self.stop = stop
        self.divisors = np.maximum(costs, 1e-100)  # Some seeds are free.
        self.random = np.random.default_rng(0)
        self._pool_costs = costs[pool]
        self._allowance = min(10 * cascade.one_pass, 3 * cascade.one_pass + 30_000_000)

    def affordable(self, record: Record) -> Nodes:
        """The start of the pool: those who could be in a better team."""
        return self.pool[: np.searchsorted(self._pool_costs, record.to_spend, side="right")]

    def grow(self, record: Record, members: Nodes, taste: Taste, banned: Nodes = NOBODY) -> None:
        """Add to these members, and offer the best team met on the way."""
        pool = self.affordable(record)
        team = self._fill(record, members, pool[~np.isin(pool, banned)], taste)
        is_new = team.members is not record.best.members
        if is_new and team.active >= min(record.best.active, record.wanted):
            record.offer(self._trim(record, team))

    def _trim(self, record: Record, team: Team) -> Team:
        """Drop the members that the team does as well without, dearest first."""
        members = team.members[np.argsort(-self.costs[team.members], kind="stable")]
        enough = min(team.active, record.wanted)
        members = members[self.cascade.leave_out(members, enough) < enough]
        self.cascade.add(members)
        return record.team(members, self.cascade.active)

    def _fill(self, record: Record, members: Nodes, pool: Nodes, taste: Taste) -> Team:
        cascade, limit = self.cascade, taste.limit(record)
        cascade.clear()
        cascade.add(members)
        best = team = record.team(members, cascade.active)
        is_near, seen = np.full(len(self.costs), not taste.is_local), 0
        while cascade.active < record.wanted:
            pool = pool[(team.cost + self.costs[pool] <= limit) & ~cascade.is_active(pool)]
            if taste.is_local:
                cascade.mark_near(self.influencers, seen, is_near)
                seen = cascade.top
            nodes = pool[is_near[pool]]
            if not len(nodes):
                break
            trials = cascade.try_each(nodes, record.wanted, self._allowance)
            cascade.charge(3 * len(pool) + _SORTING * (len(nodes) + len(team.members)))

            # The widest gain may be poor value, and yet the best way to finish.
            widest = np.argmax(trials.gain)
            active = cascade.active + int(trials.gain[widest])
            finished = record.team(np.append(team.members, nodes[widest]), active)
            if active >= record.wanted:
                limit = just_under(finished.cost)
            most = self._batch(len(team.members) - len(members))
            order = self._ranked(nodes, trials, taste)[: 4 * most]
            taken = cascade.recruit(
                nodes[order],
                self.costs,
                money=limit - team.cost,
                most=most,
                wanted=record.wanted,
                bar=trials.gain[order] // 2,
            )
            team = record.team(np.append(team.members, taken), cascade.active)
            best = min(best, finished, team, key=record.rank)
            if not len(taken):
                break
        return best

    def _batch(self, added: int) -> int:
        """How many to take from one ranking: k seeds take about log(k) rankings."""
        return 1 + added // 4 if self.cascade.work < self.stop else 8 * (1 + added)

    def _ranked(self, nodes: Nodes, trials: Trials, taste: Taste) -> Nodes:
        """The places in ``nodes`` of those that do anything, best first."""
        divisors = np.sqrt(self.divisors[nodes]) if taste.is_bold else self.divisors[nodes]
        score = (trials.gain + (taste.hope + _FAINT) * trials.promise) / divisors
        score *= 1 - taste.noise * self.random.random(len(nodes))
        useful = np.flatnonzero(trials.promise)
        return useful[np.argsort(-score[useful], kind="stable")]
