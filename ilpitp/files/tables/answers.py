"""Ratings that people gave one another, such as "never" to "daily" or 1 to 5.

The reader cannot know which of those answers amount to a tie, so it asks the user.
"""

import re
from collections.abc import Collection

import pandas as pd

from ilpitp.choices.reading_options import Options
from ilpitp.files.decisions import CHOSEN, Decision
from ilpitp.files.names import is_number, number_in
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.cells import MISSING, says_no
from ilpitp.files.tables.headers import is_hostile
from ilpitp.support.wording import listed

_ANSWERS_OFFERED = 100
_REFUSAL = re.compile(r"(?i)\b(disagree|never|not at all|(do not|don.t) know)\b")


def scale_of(cells: Collection[str]) -> list[str]:
    """Return the distinct answers in order, less any missing values. Numbers sort by value."""
    answers = sorted({cell for cell in cells if cell.lower() not in MISSING})
    return sorted(answers, key=lambda answer: number_in(answer, 0))


def is_scale(answers: list[str]) -> bool:
    """Whether the answers are a rating scale: few, with no fractions, and several may be ties."""
    are_whole = all(number_in(answer, 0) % 1 == 0 for answer in answers)
    may_be_ties = [answer for answer in answers if not says_no(answer)]
    return len(may_be_ties) > 1 and len(answers) <= thresholds.SCALE_POINTS and are_whole


def denies_ties(answers: list[str]) -> bool:
    """Whether a few answers include one such as "Disagree", so that not every row is a tie."""
    is_few = 1 < len(answers) <= thresholds.SCALE_POINTS
    return is_few and any(_REFUSAL.search(it) or is_hostile(it) for it in answers)


def is_settled(answers: list[str], options: Options) -> bool:
    """Whether the min_weight option will pick the ties, so that the user need not be asked."""
    return options.min_weight is not None and all(map(is_number, answers))


def ties_question(cause: str, answers: list[str], preview: pd.DataFrame | None) -> AmbiguousFile:
    """Build the error that asks the user which answers count as ties."""
    shown = listed(answers, most=thresholds.SCALE_POINTS)
    remedy = f"Say which of {shown} count as ties with the ties option."
    return AmbiguousFile(cause, "ties", answers[:_ANSWERS_OFFERED], preview, {}, remedy=remedy)


def chosen_ties(
    answers: list[str], given: tuple[str, ...], preview: pd.DataFrame | None, *, is_strict: bool
) -> Decision:
    """Return the decision that the ``given`` answers count as ties, spelled as in ``answers``.

    Each given text is one answer, or several with commas between them, in any letter case. A saved
    recipe may name an answer that nobody gave this time, so an unknown answer is refused only with
    ``is_strict``, or if none of the given answers is known.
    """
    spelled = {answer.casefold(): answer for answer in answers}
    wanted = [
        part.strip().casefold()
        for text in given
        for part in ([text] if text.strip().casefold() in spelled else text.split(","))
    ]
    ties = tuple(answer for answer in answers if answer.casefold() in wanted)
    unknown = [part for part in wanted if part not in spelled]
    if unknown and (is_strict or not ties):
        raise ties_question(f"No one gave the answer {listed(unknown)}.", answers, preview)
    return Decision("ties", ties, CHOSEN, tuple(answers[:_ANSWERS_OFFERED]))
