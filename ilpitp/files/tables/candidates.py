"""What a layout offers for a table: a `Candidate`, with its evidence and a `Proposal` to come."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, NoReturn

from ilpitp.files.decisions import Decision
from ilpitp.files.questions import ReadingWarning
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.tables.table import Table
from ilpitp.support.errors import InputError

HINTED, NAMED = 0.5, 1.0
"""Values of `Evidence.headings`: the headings only suit a layout, or they plainly name its parts.
"""


class Evidence(NamedTuple):
    """How well one layout fits a table. Each part runs from 0 to 1, and the score is their sum.

    Attributes:
        names: How far the same people are at both ends of the links that the layout would read.
        headings: How plainly the headings name the layout's parts.
        pattern: How far the layout explains cells that a plain edge list would not: lists, further
            columns of names, mentions, ids of other rows, or a square of ties.
    """

    names: float = 0
    headings: float = 0
    pattern: float = 0

    @property
    def score(self) -> float:
        """The sum of the three parts, from 0 to 3."""
        return self.names + self.headings + self.pattern


CERTAIN = Evidence(1, 1, 1)


class Proposal(NamedTuple):
    """A recipe, and what the user should know about how it was arrived at.

    Attributes:
        reasons: Why each part of the recipe was chosen, keyed by the option that sets that part.
        decisions: Further decisions, which cannot be read off the recipe.
        doubts: Warnings that the table may have been misread.
    """

    recipe: Recipe
    reasons: Mapping[str, str] = {}
    decisions: tuple[Decision, ...] = ()
    notes: tuple[str, ...] = ()
    doubts: tuple[ReadingWarning, ...] = ()

    def changed(self, **parts: Any) -> "Proposal":
        """Return a copy with new values for some fields of the recipe."""
        return self._replace(recipe=self.recipe.changed(**parts))

    def noting(self, *notes: str) -> "Proposal":
        """Return a copy with these notes added."""
        return self._replace(notes=(*self.notes, *notes))

    def directed(self, direction: str, reason: str, *, is_guess: bool = False) -> "Proposal":
        """Return a copy with this direction, unless the recipe already has a direction.

        The first direction to be set wins, so callers try the strongest evidence first.
        """
        if self.recipe.direction:
            return self
        directed = self.changed(direction=direction, is_guess=is_guess)
        return directed._replace(reasons={**self.reasons, "direction": reason})


class Candidate(NamedTuple):
    """One way to read a table, with the evidence for it and a reason to show to the user.

    ``propose`` builds the recipe. It is called only for the winning candidate, and may itself raise
    a question for the user.
    """

    evidence: Evidence
    reason: str
    propose: Callable[[], Proposal]


def asking(evidence: Evidence, question: InputError) -> Candidate:
    """Return a candidate that raises ``question`` if it wins, and does nothing if it loses."""

    def ask() -> NoReturn:
        raise question

    return Candidate(evidence, str(question), ask)


def rest_from(table: Table, first: int) -> Act:
    """Return the act that reads names from all of a row's cells, from the index ``first`` on."""
    if first >= len(table.columns):
        raise InputError("The file has no links: each needs two names.")
    return Act((table.columns[first],), "rest")
