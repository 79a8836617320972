"""What a search for a team is after, and the best team that it has met so far."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ilpitp.engine.teams.team_cascade import Counts, Nodes, TeamCascade
from ilpitp.support.arrays import Arcs, Floats, Mask, Thresholds

ROUNDING = 1e-13
"""Sums of prices that differ by less than this share are equal: 0.1 + 0.2 fits a budget of 0.3."""


class Team(NamedTuple):
    """Some seeds, their total cost, and how many of the audience they leave active."""

    members: Nodes
    cost: float
    active: int


@dataclass
class Record:
    """The best team so far: the one with the most active, up to ``wanted``, then the cheapest.

    A coverage goal has an infinite budget. A budget goal wants all that could ever be active.
    ``room`` is the most members that a team may have.
    """

    costs: Floats
    wanted: int
    budget: float
    room: float
    best: Team

    @property
    def is_met(self) -> bool:
        """Whether the best team leaves all that are wanted active, so only its cost can improve."""
        return self.best.active >= self.wanted

    @property
    def to_spend(self) -> float:
        """The most that a better team may cost."""
        return just_under(self.best.cost) if self.is_met else self.budget

    def team(self, members: Nodes, active: int) -> Team:
        """Put a price on these seeds."""
        return Team(members, math.fsum(self.costs[members].tolist()), active)

    def allows(self, team: Team) -> bool:
        """Whether the team keeps to the limits."""
        return team.cost <= self.budget and len(team.members) <= self.room

    def rank(self, team: Team) -> tuple[bool, int, float, int, int]:
        """Lower is better. Ties go to the wider reach, then to the smaller team."""
        covered = min(team.active, self.wanted)
        return not self.allows(team), -covered, team.cost, -team.active, len(team.members)

    def is_better(self, team: Team, other: Team) -> bool:
        """Whether a team is ahead of another by more than a tie-break."""
        return self.rank(team)[:3] < self.rank(other)[:3]

    def offer(self, team: Team) -> None:
        """Keep the team if it is no worse: a tie lets the search wander."""
        self.best = min(team, self.best, key=self.rank)


class Problem(NamedTuple):
    """All that a run needs. It holds no names, so it is light to send to a cluster.

    Attributes:
        pool: Who may join the required seeds, cheapest first.
        gains: What each node would add to the required seeds' cascade.
        record: The goal, with the required seeds alone as its best team.
    """

    thresholds: Thresholds
    pressers: Arcs
    audience: Mask
    required: Nodes
    pool: Nodes
    gains: Counts
    record: Record

    def cascade(self) -> TeamCascade:
        """One that holds the required seeds for good."""
        return TeamCascade(self.thresholds, self.audience, self.required)


def just_under(cost: float) -> float:
    """The highest cost that is truly lower."""
    return math.nextafter(cost * (1 - ROUNDING), -math.inf)
