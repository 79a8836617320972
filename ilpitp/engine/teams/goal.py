"""The goal of a search for a team, and the best team that the search has found so far.

`team_cascade` defines audience, gain and work.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ilpitp.engine.teams.team_cascade import Counts, Nodes, TeamCascade
from ilpitp.support.arrays import Arcs, Floats, Mask, Thresholds

ROUNDING = 1e-13
"""Sums of prices that differ by less than this share are equal: 0.1 + 0.2 fits a budget of 0.3."""


class Team(NamedTuple):
    """Some seeds, their total cost, and how many of the audience are active with them.

    The required seeds are left out of ``members`` and ``cost``, but their cascade is in ``active``.
    """

    members: Nodes
    cost: float
    active: int


@dataclass
class Record:
    """The goal of a search, together with the best team so far.

    The best team is the one that leaves the most of the audience active, counting no higher than
    ``wanted``, and among those the cheapest.

    Attributes:
        costs: The cost of each node of the network.
        wanted: How many of the audience should be active. If the goal is to make the most of a
            budget, this is all who could ever be active.
        budget: The most that a team may cost. It is infinite if the goal is a coverage.
        room: The most members that a team may have.
    """

    costs: Floats
    wanted: int
    budget: float
    room: float
    best: Team

    @property
    def is_met(self) -> bool:
        """Whether the best team leaves ``wanted`` active, so that only its cost can improve."""
        return self.best.active >= self.wanted

    @property
    def to_spend(self) -> float:
        """The most that a better team may cost."""
        return just_under(self.best.cost) if self.is_met else self.budget

    def team(self, members: Nodes, active: int) -> Team:
        """Return these seeds as a `Team`, with their total cost."""
        return Team(members, math.fsum(self.costs[members].tolist()), active)

    def allows(self, team: Team) -> bool:
        """Return whether a team is within the budget and the limit on members."""
        return team.cost <= self.budget and len(team.members) <= self.room

    def rank(self, team: Team) -> tuple[bool, int, float, int, int]:
        """Return a sort key that puts better teams first, and teams beyond the limits last.

        Ties go to the team that leaves more of the audience active, then to the one with fewer
        members.
        """
        covered = min(team.active, self.wanted)
        return not self.allows(team), -covered, team.cost, -team.active, len(team.members)

    def is_better(self, team: Team, other: Team) -> bool:
        """Return whether ``team`` ranks ahead of ``other`` by more than a tie-break."""
        return self.rank(team)[:3] < self.rank(other)[:3]

    def offer(self, team: Team) -> None:
        """Make a team the best if it ranks no worse. Accepting ties lets the search keep moving."""
        self.best = min(team, self.best, key=self.rank)


class Problem(NamedTuple):
    """Everything that a search needs. It holds no names, so it is small to send to a cluster.

    Attributes:
        pressers: The arcs of ``thresholds`` reversed: for each node, those that can press on it.
        required: The seeds that are in every team.
        pool: The candidates, who may join the required seeds, as node numbers and cheapest first.
        gains: For each node, its gain when it is added to the required seeds alone.
        record: The goal. Its best team has no members, and stands for the required seeds alone.
    """

    thresholds: Thresholds
    pressers: Arcs
    audience: Mask
    required: Nodes
    pool: Nodes
    gains: Counts
    record: Record

    def cascade(self) -> TeamCascade:
        """Return a new cascade whose fixed members are the required seeds."""
        return TeamCascade(self.thresholds, self.audience, self.required)


def just_under(cost: float) -> float:
    """Return the highest cost that is lower than this one by more than `ROUNDING`."""
    return math.nextafter(cost * (1 - ROUNDING), -math.inf)
