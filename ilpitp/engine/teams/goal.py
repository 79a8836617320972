"""What a search for a team is after, and the best team that it has met so far."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ilpitp.arrays import Floats
from ilpitp.engine.teams.team_cascade import Nodes

ROUNDING = 1e-13
"""Sums of prices that differ by less than this share are equal: 0.1 + 0.2 fits a budget of 0.3."""

NOBODY = np.empty(0, np.int64)


class Team(NamedTuple):
    """Some seeds, their total cost, and how many of the audience they leave active."""

    members: Nodes
    cost: float
    active: int


class Record:
    """The best team so far: the one with the most active, up to ``wanted``, then the cheapest.

    A coverage goal has an infinite budget. A budget goal wants all that could ever be active.
    """

    def __init__(self, costs: Floats, wanted: int, budget: float, active: int) -> None:
        self.costs, self.wanted, self.budget = costs, wanted, budget
        self.best = self._start = Team(NOBODY, 0.0, active)

    def blank(self) -> Record:
        """A record of the same goal that has met no team yet."""
        return Record(self.costs, self.wanted, self.budget, self._start.active)

    @property
    def is_met(self) -> bool:
        """Whether the best team leaves all that are wanted active, so only its cost can improve."""
        return self.best.active >= self.wanted

    @property
    def to_reach(self) -> int:
        """How many a team must leave active to be worth having."""
        return self.wanted if self.budget == math.inf else min(self.best.active + 1, self.wanted)

    @property
    def to_spend(self) -> float:
        """The most that such a team may cost."""
        return just_under(self.best.cost) if self.is_met else self.budget

    def team(self, members: Nodes, active: int) -> Team:
        """Put a price on these seeds."""
        return Team(members, math.fsum(self.costs[members].tolist()), active)

    def rank(self, team: Team) -> tuple[int, float, int, int]:
        """Lower is better. Ties go to the wider reach, then to the smaller team."""
        return -min(team.active, self.wanted), team.cost, -team.active, len(team.members)

    def offer(self, team: Team) -> None:
        """Keep the team if it is within the budget and no worse: a tie lets the search wander."""
        if team.cost <= self.budget and self.rank(team) <= self.rank(self.best):
            self.best = team


def just_under(cost: float) -> float:
    """The highest cost that is truly lower."""
    return math.nextafter(cost * (1 - ROUNDING), -math.inf)
