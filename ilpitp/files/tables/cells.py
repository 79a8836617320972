"""What people write in a cell for a tie, for no tie and for a total."""

import re

from ilpitp.files.names import is_number, is_zero

MISSING = ("", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—", ".", "?")
_TICKS = ("x", "y", "yes", "true", "wahr", "vrai", "verdadero", "✓", "✔")
_TOTALS = re.compile(r"(?i)(grand |row |column )?(totals?|sum)\W*")


def is_total(name: str) -> bool:
    """Whether a row or column with this name adds the others up."""
    return _TOTALS.fullmatch(name) is not None


def is_tie_value(text: str) -> bool:
    """Whether a matrix could hold this in a cell."""
    return is_number(text) or is_zero(text) or text.lower() in (*MISSING, *_TICKS)


def is_weight(text: str) -> bool:
    """Whether a cell is a number other than 1."""
    return is_number(text) and float(text.replace(",", ".")) != 1
