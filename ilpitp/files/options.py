"""What the user has said about a file."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from ilpitp.files.questions import AmbiguousFile
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent
from ilpitp.support.wording import listed, quoted

ACTS = ("retweets", "replies", "quotes", "mentions")
SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " "}
PLACEHOLDERS = ("nobody", "names")
SPELLINGS = ("exact", "loose")
NO_COLUMN = "none"
"""As the value, time or post option, this says that the table has no such column."""


@dataclass(frozen=True)
class Options:
    """The arguments of `read_file` that the readers need. What is unset is left to them.

    Attributes:
        by_weight: Whether a least weight will pick the ties, so that ratings need no question.
    """

    source: str | None = None
    target: tuple[str, ...] = ()
    value: str | None = None
    time: str | None = None
    post: str | None = None
    via: str | None = None
    links: tuple[str, ...] = ()
    ties: tuple[str, ...] = ()
    placeholders: str | None = None
    spelling: str | None = None
    header: bool | None = None
    skip_rows: int | None = None
    separator: str | None = None
    sheet: str | None = None
    format: str | None = None
    encoding: str | None = None
    by_weight: bool = False
    progress: Progress = silent

    @property
    def names_ends(self) -> bool:
        """Whether the user has chosen a column for either end of the links."""
        return bool(self.source or self.target)


def checked_options(given: dict[str, Any]) -> dict[str, Any]:
    """Arguments as `Options` holds them. One that is None or empty is left out."""
    checks: dict[str, Callable[[Any], object]] = {
        "target": _several,
        "ties": _several,
        "links": _acts,
        "header": lambda value: str(value).lower() in ("true", "yes", "1"),
        "skip_rows": _line_count,
        "separator": _separator,
        "placeholders": partial(_one_of, "placeholders", PLACEHOLDERS),
        "spelling": partial(_one_of, "spelling", SPELLINGS),
    }
    return {
        name: checks.get(name, str)(value)
        for name, value in given.items()
        if value is not None and _several(value) not in ((), ("",))
    }


def _several(value: object) -> tuple[str, ...]:
    is_several = isinstance(value, Iterable) and not isinstance(value, str)
    return tuple(map(str, value)) if is_several else (str(value),)  # type: ignore[call-overload]


def _acts(value: object) -> tuple[str, ...]:
    wanted = {act.strip().lower() for text in _several(value) for act in text.split(",")}
    if unknown := wanted - {*ACTS, "all"}:
        raise InputError(f"The links option takes {', '.join(ACTS)}, not {listed(unknown)}.")
    return () if "all" in wanted else tuple(act for act in ACTS if act in wanted)


def _line_count(value: object) -> int:
    text = str(value)
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise InputError(f"The lines to skip must be a whole number, not {quoted(text)}.")
    return int(text)


def _separator(value: object) -> str:
    mark = (SEPARATORS | {"\\t": "\t"}).get(str(value).lower(), str(value))
    if len(mark) != 1 or not mark.isascii() or mark.isalnum() or mark in '"\n\r':
        raise InputError(
            f"The separator must be {', '.join(SEPARATORS)} or one punctuation mark, "
            f"not {quoted(value)}."
        )
    return mark


def _one_of(option: str, values: tuple[str, ...], value: object) -> str:
    if value not in values:
        raise InputError(f"The {option} option takes {' or '.join(values)}, not {quoted(value)}.")
    return str(value)


def position_of(wanted: str, names: Sequence[str]) -> int | None:
    """Find a column or sheet by its name, in any letter case, or else by its number from 1."""
    folded = [name.casefold() for name in names]
    numbers = [str(number + 1) for number in range(len(names))]
    for key, keys in ((wanted, names), (wanted.strip().casefold(), folded), (wanted, numbers)):
        if key in keys:
            return keys.index(key)
    return None


def choose_sheet(names: Sequence[str], wanted: str | None, kind: str) -> int:
    """The position of the sheet, file or network that was asked for, or of the only one."""
    if wanted is None and len(names) == 1:
        return 0
    position = None if wanted is None else position_of(wanted, names)
    if position is not None:
        return position
    cause = f"holds more than one {kind}" if wanted is None else f'has no {kind} "{wanted}"'
    remedy = f"Choose among {listed(names, most=12)} with the sheet option."
    raise AmbiguousFile(f"The file {cause}.", "sheet", names, remedy=remedy)
