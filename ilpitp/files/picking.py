"""Find the column, sheet or file that a user has named."""

from collections.abc import Sequence

from ilpitp.files.decisions import Decision
from ilpitp.files.questions import AmbiguousFile
from ilpitp.support.wording import listed


def position_of(wanted: str, names: Sequence[str]) -> int | None:
    """Find a column or sheet by its name, in any letter case, or else by its number from 1."""
    folded = [name.casefold() for name in names]
    numbers = [str(number + 1) for number in range(len(names))]
    for key, keys in ((wanted, names), (wanted.strip().casefold(), folded), (wanted, numbers)):
        if key in keys:
            return keys.index(key)
    return None


def choose_sheet(names: Sequence[str], wanted: str | None, kind: str) -> int:
    """Return the index of the sheet, file or network that was asked for, or of the only one.

    Otherwise raise `AmbiguousFile`, whose message calls the parts by the word ``kind``.
    """
    if wanted is None and len(names) == 1:
        return 0
    position = None if wanted is None else position_of(wanted, names)
    if position is not None:
        return position
    cause = f"holds more than one {kind}" if wanted is None else f'has no {kind} "{wanted}"'
    remedy = f"Choose among {listed(names, most=12)} with the sheet option."
    raise AmbiguousFile(f"The file {cause}.", "sheet", names, remedy=remedy)


def sheet_decision(sheet: str | None, names: Sequence[str]) -> list[Decision]:
    """Return the decision on which part of a file is read, or nothing if it has only one part."""
    reason = "Its name or its header suggests that it has the links."
    return [Decision("sheet", sheet, reason, tuple(names))] * (len(names) > 1)
