"""The search for a team: singles and pairs exactly, then larger teams by trial and error.

Effort is counted in work, never in seconds, so that every run gives the same team.
docs/campaign.md explains the method.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ilpitp.arrays import Arcs
from ilpitp.engine.teams.goal import NOBODY, Record, Team
from ilpitp.engine.teams.growth import Grower, Taste
from ilpitp.engine.teams.pairs import search_pairs
from ilpitp.engine.teams.team_cascade import Counts, Nodes, TeamCascade
from ilpitp.progress import Progress, stage

PAIR_EFFORT = 30_000_000_000
TEAM_EFFORT = 600_000_000
_PATIENCE = 8


class Found(NamedTuple):
    """The best team, the best of at most one seed, and whether every pair was accounted for."""

    team: Team
    single: Team
    all_pairs: bool


def search_team(
    cascade: TeamCascade,
    influencers: Arcs,
    record: Record,
    pool: Nodes,
    gains: Counts,
    progress: Progress,
) -> Found:
    """Find seeds in the pool to add to the settled cascade, whose `gains` are given."""
    cascade.clear()
    if record.is_met:
        return Found(record.best, record.best, all_pairs=True)
    pool = pool[np.lexsort((-gains[pool], record.costs[pool]))]
    first = pool[[np.argmax(np.minimum(gains[pool], record.wanted - cascade.active))]]
    record.offer(record.team(first, cascade.active + int(gains[first[0]])))
    single = record.best

    effort = _pair_effort(cascade)
    cascade.report(stage(progress, 0, 0.3), effort)
    all_pairs = search_pairs(cascade, record, pool, gains, effort)

    effort = min(TEAM_EFFORT, 10_000_000 + 5_000 * cascade.one_pass)
    cascade.report(stage(progress, 0.3, 1), effort)
    grower = Grower(cascade, influencers, record.costs, pool, cascade.work + effort)
    _Attempts(grower, record, gains).run()
    return Found(record.best, single, all_pairs)


def _pair_effort(cascade: TeamCascade) -> int:
    """Ample at the paper's size, where the best pair is promised; beyond it, a few seconds."""
    n = len(cascade.audience)
    if n <= 12_000 and len(cascade.arcs.heads) <= 600_000:
        return PAIR_EFFORT
    return PAIR_EFFORT // 30 // (1 + n // 100_000)  # Work is slower once it misses the cache.


class _Attempts:
    """Three ways to try for a better team, each with its share of the effort."""

    def __init__(self, grower: Grower, record: Record, gains: Counts) -> None:
        self.grower, self.record, self.random = grower, record, grower.random
        self.strength = np.cumsum(gains[grower.pool] ** 2 / grower.divisors[grower.pool])
        self.rival, self.failures = record.blank(), 0

    def run(self) -> None:
        grower, record, cascade = self.grower, self.record, self.grower.cascade
        grower.grow(record, NOBODY if record.is_met else record.best.members, Taste())
        if cascade.work < grower.stop:
            grower.grow(record, NOBODY, Taste(hope=1))
        ways, shares = (self.mend, self.challenge, self.spark), np.array([0.5, 0.3, 0.2])
        spent = np.zeros(len(ways))
        while cascade.work < grower.stop and len(grower.affordable(record)):
            way, before = np.argmin(spent / shares), cascade.work
            ways[way](record)
            spent[way] += cascade.work - before
        if not record.is_met:  # Spend whatever dropping spare members has freed.
            grower.grow(record, record.best.members, Taste())

    def mend(self, record: Record) -> None:
        """Drop some members, perhaps force a newcomer in, and fill the team up again."""
        members = self.random.permutation(record.best.members)
        cut = self.pick([1, 1, 2, 3, 1 + len(members) // 8, 1 + len(members) // 3])
        kept, banned = members[cut:], members[:cut][: self.pick([0, 1, 2])]
        taste, newcomer = self.taste(), self.newcomer()
        if self.random.random() < 0.3 and newcomer[0] not in members:
            kept = np.append(newcomer, kept)
            kept = kept[np.cumsum(record.costs[kept]) <= taste.limit(record)]
        self.grower.grow(record, kept, taste, banned)

    def challenge(self, record: Record) -> None:
        """Build a rival team from nothing and mend it until it stalls: it may overtake the best."""
        before = self.rival.best
        if len(before.members):
            self.mend(self.rival)
        else:
            self.grower.grow(self.rival, self.newcomer(), self.taste())
        is_stalled = record.rank(self.rival.best) == record.rank(before)
        self.failures = self.failures + 1 if is_stalled else 0
        record.offer(self.rival.best)
        if self.failures >= _PATIENCE:
            self.rival, self.failures = record.blank(), 0

    def spark(self, record: Record) -> None:
        """Gather a team around one node, from those who press on the same people."""
        taste = self.taste()
        taste = taste._replace(hope=taste.hope or 1, slack=0, is_local=True)
        self.grower.grow(record, self.newcomer(), taste)

    def newcomer(self) -> Nodes:
        """An affordable node: any at all, or just as often one that gains much for its cost."""
        count = len(self.grower.affordable(self.record))
        place = self.random.integers(count)
        if self.random.random() < 0.5:
            place = np.searchsorted(self.strength, self.random.random() * self.strength[count - 1])
        return self.grower.pool[[place]]

    def taste(self) -> Taste:
        return Taste(
            hope=self.pick([0, 0.1, 1, 3]),
            is_bold=self.pick([False, False, True]),
            noise=self.pick([0, 0.3, 0.6]),
            slack=self.pick([0, 0.1, 0.5]),
        )

    def pick(self, options: Sequence[Any]) -> Any:
        return options[int(self.random.integers(len(options)))]
