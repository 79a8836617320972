"""Tests of what a cell's text is, such as an amount or a sentence, and of how many cells pass one.

A *tie* is a link as a matrix or a survey records it: a cell that says whether two people are
linked.
"""

import re
from collections.abc import Callable, Collection, Iterable
from itertools import filterfalse

from ilpitp.files.names import NO, is_number, is_zero
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.words import word_list

MISSING = ("", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—", ".", "?")
# The marks that say that there is a tie, in a matrix.
_TICKS = ("x", "y", "yes", "true", "wahr", "vrai", "verdadero", "✓", "✔")
_YES = ("true", "yes", "wahr", "vrai", "verdadero", "ja", "oui", "sí", "sim", "да")
MENTION = re.compile(r"(?<![0-9A-Za-z_/])@\w")
_OTHER_WORD = re.compile(r"(^|\s)\w")
_AMOUNT = re.compile(r"[-+$€£]? ?\d[\d., \u00a0\u202f'’]*(?: ?(?:[kKmMB]|bn))?(?: ?[$€£%])?")
# An amount that cannot be an id: it has a currency or percent sign, or is written like 1.5k.
_PLAINLY_AMOUNT = re.compile(r"^[$€£] ?\d|\d ?[$€£%]$|^\d+[.,]\d+ ?[kKmM]$")
_TOTALS = re.compile(r"(?i)(grand |row |column )?(totals?|sum)\W*")


def is_total(name: str) -> bool:
    """Whether a row or column with this name adds the others up."""
    return _TOTALS.fullmatch(name) is not None


def is_tie_value(text: str) -> bool:
    """Whether a text could be a cell of a matrix: a number, a tick, a "no" or a missing value."""
    return is_number(text) or is_zero(text) or text.lower() in (*MISSING, *_TICKS)


def is_amount(text: str) -> bool:
    """Whether a cell may be a number as people type one, such as 12.5K or $1,200."""
    return _AMOUNT.fullmatch(text) is not None


def are_amounts(cells: Collection[str]) -> bool:
    """Whether most cells may be amounts, and at least one cannot be an id or a list of ids."""
    return mostly(is_amount, cells) and any(map(_PLAINLY_AMOUNT.search, cells))


def is_weight(text: str) -> bool:
    """Whether a cell is a number other than 1."""
    return is_number(text) and float(text.replace(",", ".")) != 1


def is_fraction(text: str) -> bool:
    """Whether a cell is a number with decimals, as a measurement is and an id is not."""
    return re.fullmatch(r"-?\d{0,6}[.,]\d*[1-9]0*", text) is not None


def has_digits(text: str) -> bool:
    """Whether a cell has a digit, as an id does and a person's name does not."""
    return any(map(str.isdigit, text))


def is_flag(text: str) -> bool:
    """Whether a cell is a word for yes or no."""
    return text.lower() in (*_YES, *NO)


def says_no(text: str) -> bool:
    """Whether an answer plainly means that there is no tie."""
    return is_zero(text) or text.lower() in MISSING


def is_sentence(text: str) -> bool:
    """Whether a cell is running text: several words, most of them starting in lower case.

    The test of case tells a sentence from a long name, whose words mostly start with capitals.
    """
    words = text.split(maxsplit=30)
    return len(words) >= thresholds.SENTENCE_WORDS and mostly(lambda w: w[0].islower(), words)


def mentions_someone(text: str) -> bool:
    """Whether a cell has both an @name and other words."""
    return bool("@" in text and MENTION.search(text) and _OTHER_WORD.search(text))


def share(test: Callable[[str], object], cells: Collection[str]) -> float:
    """The share of the cells that pass a test, or 0 if there are none."""
    return sum(map(bool, map(test, cells))) / max(1, len(cells))


def mostly(test: Callable[[str], object], cells: Collection[str]) -> bool:
    """Whether most of the cells pass a test."""
    return share(test, cells) > thresholds.MOST


def share_in(cells: Collection[str], names: Iterable[str]) -> float:
    """The share of the cells that are among the names."""
    return share((names if isinstance(names, set) else set(names)).__contains__, cells)


def is_numeric(cells: Collection[str]) -> bool:
    """Whether there are cells, and nearly all are numbers."""
    return nearly_all(is_number, cells)


def nearly_all(test: Callable[[str], object], cells: Collection[str]) -> bool:
    """Whether there are cells, and nearly all pass a test. It stops as soon as too many fail."""
    left = len(cells)
    for _ in filterfalse(test, cells):
        left -= 1
        if left <= thresholds.NEARLY_ALL * len(cells):
            return False
    return left > 0


def counts_rows(cells: list[str]) -> bool:
    """Whether the cells run 0, 1, 2... or 1, 2, 3..., as an index column does."""
    return any(all(c == str(n) for n, c in enumerate(cells, first)) for first in (0, 1))


def is_ditto(cell: str) -> bool:
    """Whether a cell says that it is the same as the one above."""
    return cell.lower() in word_list("dittos")
