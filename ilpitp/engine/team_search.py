"""The search for a team. docs/campaign.md explains the method."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ilpitp.engine.team import Board, Nodes
from ilpitp.engine.team_goal import Record, Team
from ilpitp.engine.team_pairs import search_pairs
from ilpitp.network import Arcs
from ilpitp.progress import Progress, stage

PAIR_EFFORT = 3_000_000_000
TEAM_EFFORT = 600_000_000
TRIM_EFFORT = 1_000_000_000
_NOBODY = np.empty(0, np.int64)


class Found(NamedTuple):
    """The best team, the best of at most one seed, and how far the search could vouch for them."""

    team: Team
    single: Team
    all_pairs: bool


class _Taste(NamedTuple):
    """How one attempt ranks candidates: (gain + hope * promise) / cost ** thrift, with noise."""

    hope: float = 0.0
    thrift: float = 1.0
    noise: float = 0.0


def search_team(
    board: Board, influencers: Arcs, record: Record, pool: Nodes, progress: Progress
) -> Found:
    """Find the best team that a bounded effort can, on top of the board's settled cascade."""
    board.clear()
    gains = board.gains(stage(progress, 0, 0.2))
    pool = pool[np.lexsort((-gains[pool], record.costs[pool]))]
    if len(pool):
        best = pool[np.argmax(np.minimum(gains[pool], record.wanted - board.active))]
        record.offer(record.team(np.array([best]), board.active + int(gains[best])))
    single = record.best
    search = _Search(board, influencers, record, pool)
    effort = min(TEAM_EFFORT, 5_000 * board.one_pass + 2_000_000)
    _follow(board, stage(progress, 0.2, 0.6), effort)
    search.improve(effort)
    _follow(board, stage(progress, 0.6, 0.9), PAIR_EFFORT)
    before = record.best
    all_pairs = search_pairs(board, record, pool, gains, PAIR_EFFORT)
    _follow(board, stage(progress, 0.9, 1), effort // 3)
    if record.best is not before:
        search.improve(effort // 3)
    return Found(search.trim(record.best, TRIM_EFFORT), single, all_pairs)


def _follow(board: Board, progress: Progress, effort: int) -> None:
    start = board.work
    board.pulse = lambda: progress(min((board.work - start) / effort, 1))


class _Search:
    def __init__(self, board: Board, influencers: Arcs, record: Record, pool: Nodes) -> None:
        self.board, self.influencers, self.record, self.pool = board, influencers, record, pool
        self.costs = record.costs
        self.place = np.full(len(self.costs), len(pool))
        self.place[pool] = np.arange(len(pool))
        self.random = np.random.default_rng(0)
        self.stop = 0

    def improve(self, effort: int) -> None:
        self.stop = self.board.work + effort
        if not len(self.pool) or self.record.to_spend < 0:
            return
        self.grow(self.record.best.members, _NOBODY, _Taste())
        while self.board.work < self.stop:
            taste = _Taste(
                self.random.choice([0, 0.1, 1, 10]),
                self.random.choice([1, 1, 2]),
                self.random.choice([0, 0.3, 0.9]),
            )
            members = self.random.permutation(self.record.best.members)
            cut = self.random.choice([1, 2, 3, len(members)])
            self.grow(members[cut:], members[:cut][: self.random.integers(3)], taste)

    def grow(self, members: Nodes, banned: Nodes, taste: _Taste) -> None:
        board, record = self.board, self.record
        board.clear()
        board.add(members)
        team = record.team(members, board.active)
        pool = np.delete(self.pool, self.place[banned])
        while board.active < record.wanted:
            money = record.to_spend - team.cost
            pool = pool[(self.costs[pool] <= money) & ~board.is_active(pool)]
            if not len(pool):
                break
            gain, promise = board.try_each(
                pool, record.wanted, min(10 * board.one_pass, 30_000_000)
            )
            widest = np.argmax(gain)
            last = record.team(
                np.append(team.members, pool[widest]), board.active + int(gain[widest])
            )
            if record.offer(last) and record.is_met:
                continue
            score = (gain + (taste.hope + 1e-6) * promise) / (
                self.costs[pool] + 1e-100
            ) ** taste.thrift
            score *= 1 - taste.noise * self.random.random(len(pool))
            order = np.argsort(-score, kind="stable")
            most = (
                1 + (len(team.members) - len(members)) // 4 if board.work < self.stop else len(pool)
            )
            taken = board.recruit(
                pool[order], self.costs[pool[order]], money, most, record.wanted, gain[order] // 2
            )
            team = record.team(np.append(team.members, taken), board.active)
        record.offer(team)
        if record.best.active <= team.active or record.is_met:
            record.offer(self.trim(record.best, TEAM_EFFORT // 4))

    def trim(self, team: Team, effort: int) -> Team:
        """Drop the members that the team does as well without, dearest first."""
        members = team.members[np.argsort(-self.costs[team.members], kind="stable")]
        enough = min(team.active, self.record.wanted)
        members = members[self.board.leave_out(members, enough, effort) < enough]
        self.board.add(members)
        return self.record.team(members, self.board.active)
