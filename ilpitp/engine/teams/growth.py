"""Greedy growth: fill a team up, drop the members that it can spare, and try again from part."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ilpitp.arrays import Arcs, Floats, Ints, Mask
from ilpitp.engine.cascades.spread import KernelModel, State, spread, undo
from ilpitp.engine.compiled import kernel
from ilpitp.engine.teams.goal import NOBODY, Problem, Team, just_under
from ilpitp.engine.teams.team_cascade import UNUSED, Counts, Nodes, tally

_RANKING = 30  # The work of ranking one candidate.
_FAINT = 1e-6  # Even with no credit, pressure settles ties, and leads on when nobody gains.


class Scoring(NamedTuple):
    """A candidate scores ``(gain + credit * pressure supplied) / (cost + overhead)``.

    Attributes:
        noise: The most by which a score is cut at random.
        near: Consider only so many, drawn from those near the cascade; 0 for everyone.
    """

    credit: float = 0
    overhead: float = 0
    noise: float = 0
    near: int = 0


class Grower:
    """One run's own cascade, record and random numbers."""

    def __init__(self, problem: Problem, best: Team, seed: tuple[int, ...]) -> None:
        self.problem, self.cascade = problem, problem.cascade()
        self.record, self.random = replace(problem.record, best=best), np.random.default_rng(seed)
        self.costs, self.degree = self.record.costs, np.diff(problem.thresholds.arcs.starts)

    def take_in_order(self, order: Nodes) -> None:
        """Go down a list, passing over those who are active by then."""
        self.cascade.clear()
        self.complete(order[self.cascade.add(order, self.record.wanted) != UNUSED])

    def complete(self, members: Nodes) -> None:
        """Make a team of any seeds: prune them, cut them to the limits, and spend what is left."""
        if len(self._within(members, self.record.budget)) * 2 >= len(members):
            members = members[np.isin(members, self.prune(members).members)]
        self.grow(self._within(members, self.record.budget), Scoring())

    def regrow(self, until: int) -> None:
        """Replace part of a team, over and over. When stuck, go back to the best or start anew."""
        record, choose, tries, team = self.record, self.random.choice, 0, self.record.best
        while self.cascade.work < until and len(affordable := self._affordable(record.to_spend)):
            typical = record.best.cost / max(len(record.best.members), 1)
            scoring = Scoring(
                credit=choose([0, 0.1, 1, 3]),
                overhead=typical * choose([0, 0, 0.5, 5]),
                noise=choose([0, 0.3, 0.6]),
                near=choose([0, 50, 500, 2000]),
            )
            if tries == 0:
                tries, team = 12, record.best if choose(2) else self.problem.record.best
            members = self.random.permutation(team.members)
            cut = choose([1, 1, 2, 3, 1 + len(members) // 8, 1 + len(members) // 3])
            kept, banned = members[cut:], members[:cut][: choose(3)]
            if not len(kept) or self.random.random() < 0.3:  # The more it gains, the likelier.
                weight = (self.problem.gains[affordable] + 1.0) ** choose([0, 1, 2])
                newcomer = choose(affordable, p=weight / weight.sum())
                kept = np.append(newcomer, kept[kept != newcomer])
            slack = record.is_met * choose([0, 0, 0.1, 0.5])  # Pruning may bring it back.
            found = self.grow(kept, scoring, record.to_spend * (1 + slack), banned)
            tries = 12 if record.rank(found) < record.rank(team) else tries - 1
            team = min(found, team, key=record.rank)

    def grow(
        self, members: Nodes, scoring: Scoring, limit: float | None = None, banned: Nodes = NOBODY
    ) -> Team:
        """Add to these members, and offer the best team met on the way."""
        record, cascade = self.record, self.cascade
        limit = record.budget if limit is None else limit
        cascade.clear()
        members = self._within(members, limit)
        cascade.add(members)
        best = team = record.team(members, cascade.active)
        while team.active < record.wanted and len(team.members) < record.room:
            nodes = self._candidates(limit - team.cost, scoring.near, banned)
            missing, allowance = record.wanted - team.active, 30 * cascade.one_pass
            gain, supplied, work = _try_each(
                cascade.model,
                cascade.state,
                cascade.audience,
                cascade.top,
                nodes,
                missing,
                allowance,
            )
            cascade.charge(work + _RANKING * (len(nodes) + len(team.members)))
            if not supplied.any():
                break
            widest = gain.argmax()  # It may be poor value, and yet the best way to finish.
            finished = record.team(
                np.append(team.members, nodes[widest]), team.active + gain[widest]
            )
            limit = just_under(finished.cost) if finished.active >= record.wanted else limit
            score = (gain + (scoring.credit + _FAINT) * supplied) * (
                1 - scoring.noise * self.random.random(len(nodes))
            )
            score /= np.maximum(self.costs[nodes] + scoring.overhead, 1e-100)  # Some are free.
            # Growing batches, so that k seeds take about log(k) rankings.
            batch = nodes[np.argsort(-score, kind="stable")[: np.count_nonzero(score)]]
            batch = batch[self.costs[batch] <= limit - team.cost][
                : 1 + (len(team.members) - len(members)) // 8
            ]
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
        """Drop the members that the team does as well without: the dearest, then the weakest."""
        cascade = self.cascade
        cascade.clear()
        cascade.add(members)
        enough = min(cascade.active, self.record.wanted)
        members = members[np.lexsort((self.degree[members], -self.costs[members]))]
        members = members[cascade.leave_out(members, enough) < enough][::-1].copy()
        cascade.add(members)
        return self.record.team(members, cascade.active)

    def _within(self, members: Nodes, money: float) -> Nodes:
        fits = np.cumsum(self.costs[members]) <= money
        return members[fits & (np.arange(len(members)) < self.record.room)]

    def _affordable(self, money: float) -> Nodes:
        pool = self.problem.pool
        return pool[: bisect_right(pool, money, key=self.costs.item)]

    def _candidates(self, money: float, near: int, banned: Nodes) -> Nodes:
        """Cheapest first. The near are those whom the cascade presses, and who else press them."""
        cascade, nodes = self.cascade, self._affordable(money)
        is_open = cascade.state.need > 0
        is_open[banned] = False
        if near and cascade.top:
            active = cascade.state.trail[self.random.integers(cascade.top, size=2 * near)]
            pressed = self._one_each(cascade.arcs, active)
            pressed = pressed[is_open[pressed]]
            is_near = np.zeros_like(is_open)
            is_near[pressed] = is_near[self._one_each(self.problem.pressers, pressed)] = True
            is_open &= is_near if is_near[nodes].any() else True
        cascade.work += len(nodes) + len(is_open) // 4
        return nodes[is_open[nodes]]

    def _one_each(self, arcs: Arcs, nodes: Ints) -> Ints:
        starts, ends = arcs.starts[nodes], arcs.starts[nodes + 1]
        return arcs.heads[self.random.integers(starts[starts < ends], ends[starts < ends])]


@kernel
def _try_each(
    model: KernelModel,
    state: State,
    audience: Mask,
    mark: int,
    nodes: Nodes,
    missing: int,
    allowance: int,
) -> tuple[Counts, Floats, int]:
    """Each candidate's gain, and its share of the pressure that others still need.

    One that a cheaper candidate turns is no better than that one, and gets zeros. So do all after
    the first that finishes the job, or after the allowance of work is spent.
    """
    gain, supplied = np.zeros(len(nodes), np.int64), np.zeros(len(nodes))
    is_outdone, work = np.zeros(len(audience), np.bool_), 0
    for index, seed in enumerate(nodes):
        if is_outdone[seed]:
            continue
        top = spread(model, state, seed, mark)
        gain[index], size = tally(model, state, audience, mark, top)
        supplied[index], work = top - mark, work + 3 * size
        for node in state.trail[mark:top]:
            is_outdone[node] = True
            for follower in model.heads[model.starts[node] : model.starts[node + 1]]:
                if state.need[follower] > 0:
                    supplied[index] += model.pressure[node] / (
                        state.need[follower] + model.pressure[node]
                    )
        undo(model, state, mark, top)
        if gain[index] >= missing or work > allowance:
            break
    return gain, supplied, work
