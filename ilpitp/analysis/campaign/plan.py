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
    """The best plan with one seed, besides any required people, who count in its figures."""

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
        shortfall: Why the goal is out of reach, and how near one can get; None if it is met.
        single: None if no one seed meets the coverage, or none is needed or adds anything.
            With a confidence, it must have that chance, and is known only after a search. The
            other strategies have none.
        all_pairs: Whether every pair of seeds was accounted for, so that none beats this team.
        notes: Plain sentences on unpriced nodes and on the limits of the search.
        chance: Its `team_chance`, where a confidence called for that; else None.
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
        """What another team may spend, to be compared with this one: the budget, or its cost."""
        return self.cost if self.terms.budget is None else self.terms.budget

    @property
    def most_followed(self) -> Nodes:
        """The positions of the required, and of the most followed whom that money buys."""
        return most_followed(self.terms, self.money)

    @property
    def audience_size(self) -> int:
        """How many nodes count: all, or one group."""
        return self.terms.audience_size

    @property
    def goal_met(self) -> bool:
        """Whether the coverage is reached with the confidence asked, or the budget buys anyone."""
        return self.shortfall is None

    @property
    def notes_and_options(self) -> tuple[str, ...]:
        """The notes, with the option for a safer team, which only a program or a command has."""
        if not (self.terms.is_exact and self.goal_met):
            return self.notes
        is_coverage = self.terms.budget is None
        safer = "a confidence, such as 0.9" if is_coverage else 'the strategy "robust"'
        return (*self.notes[:-1], f"{self.notes[-1]} For a safer team, choose {safer}.")
