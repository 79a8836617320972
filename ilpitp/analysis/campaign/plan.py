"""A plan: a team of seeds, and how it stands against its goal."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ilpitp.analysis.campaign.chances import Chance
from ilpitp.analysis.campaign.strategies import most_followed
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.engine.teams.team_cascade import Nodes


@dataclass(frozen=True)
class Single:
    """The best plan that hires one seed besides the required people.

    Attributes:
        position, node: That seed's position and name.
        cost, active: As in `Plan`. They include the required people.
    """

    position: int
    node: Hashable
    cost: float
    active: int


@dataclass(frozen=True, eq=False)
class Plan:
    """A team, and how it stands against its goal.

    Attributes:
        members: The table that `plan_campaign` describes. It may have no rows.
        active: How many of the audience are left active, seeds included.
        shortfall: Sentences on why the goal is missed and how near the team gets, or None if the
            goal is met.
        single: The best plan with one seed, for comparison. It is None if no single seed meets the
            coverage, or if none is needed or adds anything. With a confidence, the seed must have
            that chance, and is known only after a search. For a budget, only the exact strategy
            gives one.
        all_pairs: Whether every pair of seeds was accounted for, so that none beats this team.
        notes: Plain sentences on unpriced nodes and on the limits of the search.
        chance: The team's `team_chance` if the terms have a confidence, and otherwise None.
    """

    terms: Terms
    members: pd.DataFrame
    cost: float
    active: int
    shortfall: str | None
    single: Single | None
    all_pairs: bool
    notes: tuple[str, ...]
    chance: Chance | None = None

    @property
    def seeds(self) -> Nodes:
        """The positions of all the members, the required included."""
        return self.members.index.to_numpy(np.int64)

    @property
    def money(self) -> float:
        """What another team may spend for a fair comparison: the budget, or this team's cost."""
        return self.cost if self.terms.budget is None else self.terms.budget

    @property
    def most_followed(self) -> Nodes:
        """The positions of the required people, and of the most followed whom `money` buys."""
        return most_followed(self.terms, self.money)

    @property
    def audience_size(self) -> int:
        """The number of nodes in the audience."""
        return self.terms.audience_size

    @property
    def goal_met(self) -> bool:
        """Whether the team meets its coverage and any confidence, or the budget buys anyone."""
        return self.shortfall is None

    @property
    def notes_and_options(self) -> tuple[str, ...]:
        """The notes for the library and the command line, which add how to get a safer team.

        That advice is given only for an exact team that meets its goal.
        """
        if not (self.terms.is_exact and self.goal_met):
            return self.notes
        is_coverage = self.terms.budget is None
        safer = "a confidence, such as 0.9" if is_coverage else 'the strategy "robust"'
        return (*self.notes[:-1], f"{self.notes[-1]} For a safer team, choose {safer}.")
