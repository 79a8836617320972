"""What a layout offers for a table: a score, a reason, and a way to read it."""

from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple, NoReturn

from ilpitp.errors import InputError
from ilpitp.files.links import Links
from ilpitp.files.plan import Decision
from ilpitp.files.tables.profile import Column, Profile


class Score(IntEnum):
    """How good a layout's evidence is. The best wins, and a draw is put to the user."""

    NOTHING = 0
    """No pair of columns stands out."""
    PLACE = 1
    """Two columns come first, and nothing speaks against them."""
    LOOKS = 2
    """The table looks like something else, such as a list of people."""
    SHARED_NAMES = 3
    """Two columns have names in common."""
    PATTERN = 4
    """The cells follow a pattern that a plain edge list lacks."""
    HEADINGS = 5
    """The headings name the columns that the layout needs."""
    HEADINGS_AND_PATTERN = 6
    """The headings do, and the cells follow the layout's pattern."""
    EXPORT = 7
    """The columns are those that a platform or a survey tool exports."""
    CERTAIN = 8
    """No other layout has this shape."""


class Candidate(NamedTuple):
    """One way to read a table. ``read`` reads it in that way."""

    score: Score
    reason: str
    read: Callable[[], Links]


def asking(score: Score, question: InputError) -> Candidate:
    """A candidate that, if it wins, needs a word from the user."""

    def ask() -> NoReturn:
        raise question

    return Candidate(score, str(question), ask)


def end_decisions(
    profile: Profile, source: Column, targets: list[Column], reasons: tuple[str, str]
) -> list[Decision]:
    """The columns at the two ends, as decisions."""
    names = profile.table.columns
    return [
        Decision("source", source.name, reasons[0], names),
        Decision(
            "target",
            tuple(column.name for column in targets),
            reasons[1],
            names,
        ),
    ]
