"""What a layout offers for a table: its evidence, a reason, and a way to read it."""

from collections.abc import Callable
from typing import NamedTuple, NoReturn

from ilpitp.files.decisions import Decision
from ilpitp.files.links import Links
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.profile import Profile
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


class Candidate(NamedTuple):
    """One way to read a table. ``read`` reads it in that way."""

    evidence: Evidence
    reason: str
    read: Callable[[], Links]


def asking(evidence: Evidence, question: InputError) -> Candidate:
    """A candidate that, if it wins, needs a word from the user."""

    def ask() -> NoReturn:
        raise question

    return Candidate(evidence, str(question), ask)


def note_ends(
    links: Links, profile: Profile, source: Column, targets: list[Column], reasons: tuple[str, str]
) -> None:
    """Record the columns at the two ends of the links."""
    names, far = profile.table.columns, tuple(column.name for column in targets)
    links.source, links.target = source.name, ", ".join(far)
    links.decisions += [
        Decision("source", source.name, reasons[0], names),
        Decision("target", far, reasons[1], names),
    ]
