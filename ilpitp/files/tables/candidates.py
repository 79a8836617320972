"""What a layout offers for a table: its evidence, a reason, and the recipe that it proposes."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, NoReturn

from ilpitp.files.decisions import Decision
from ilpitp.files.questions import ReadingWarning
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.tables.table import Table
from ilpitp.support.errors import InputError

HINTED, NAMED = 0.5, 1.0
"""The evidence of headings that would fit a layout, and of those that name its parts."""


class Evidence(NamedTuple):
    """What speaks for one reading. Each part runs from 0 to 1, and the score is their sum.

    Attributes:
        names: How far the same people are at both ends of its links.
        headings: How plainly the headings name its parts.
        pattern: How far it explains cells that two plain ends would leave unexplained: lists,
            further columns of names, mentions, ids of other rows, or a square of ties.
    """

    names: float = 0
    headings: float = 0
    pattern: float = 0

    @property
    def score(self) -> float:
        """From 0 to 3."""
        return self.names + self.headings + self.pattern


CERTAIN = Evidence(1, 1, 1)


class Proposal(NamedTuple):
    """A recipe, and what the user should know about how it was arrived at.

    Attributes:
        reasons: Why a part is as it is, by the option that would set that part.
        decisions: Those that cannot be read off the recipe.
    """

    recipe: Recipe
    reasons: Mapping[str, str] = {}
    decisions: tuple[Decision, ...] = ()
    notes: tuple[str, ...] = ()
    doubts: tuple[ReadingWarning, ...] = ()

    def changed(self, **parts: Any) -> "Proposal":
        """With other values for some parts of the recipe."""
        return self._replace(recipe=self.recipe.changed(**parts))

    def noting(self, *notes: str) -> "Proposal":
        """With more notes."""
        return self._replace(notes=(*self.notes, *notes))

    def directed(self, direction: str, reason: str, *, is_guess: bool = False) -> "Proposal":
        """With a direction, unless it has one already: the plainest sign is asked first."""
        if self.recipe.direction:
            return self
        directed = self.changed(direction=direction, is_guess=is_guess)
        return directed._replace(reasons={**self.reasons, "direction": reason})


class Candidate(NamedTuple):
    """One way to read a table. Only the best is asked to ``propose``, and it may then ask too."""

    evidence: Evidence
    reason: str
    propose: Callable[[], Proposal]


def asking(evidence: Evidence, question: InputError) -> Candidate:
    """A candidate that, if it wins, needs a word from the user."""

    def ask() -> NoReturn:
        raise question

    return Candidate(evidence, str(question), ask)


def rest_from(table: Table, first: int) -> Act:
    """The act that takes every cell of a row from this place on."""
    if first >= len(table.columns):
        raise InputError("The file has no links: each needs two names.")
    return Act((table.columns[first],), "rest")
