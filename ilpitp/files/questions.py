"""How the reader reports that it is unsure of a file: with a warning, or with a question.

A warning comes with a network that may be wrong. A *question* is an `AmbiguousFile` error: reading
stops until the user sets the option that it names.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import pandas as pd

from ilpitp.files.decisions import Decision
from ilpitp.files.recipes.recipe import Recipe
from ilpitp.support.errors import InputError


class ReadingWarning(NamedTuple):
    """A sign that a file was misread.

    Attributes:
        cause: What looks wrong, with an example.
        remedy: What the user can do about it.
        option: The keyword of `read_file` that the remedy sets, whose control a page can show.
        mended: The recipe with the remedy applied, if it is clear what that would be.
        mend: The label of the button that applies ``mended``.
    """

    cause: str
    remedy: str
    option: str = ""
    mended: Recipe | None = None
    mend: str = ""

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}"


class AmbiguousFile(InputError):
    """The file cannot be read until the user sets an option.

    Attributes:
        option: The keyword of `read_file` to give.
        choices: The values worth trying.
        preview: The file's first rows, as text, where they help to choose.
        columns: All the columns, if the file is a table.
        sample: The rows by which the columns were judged.
        recipe: The recipe that was being applied, if one had been chosen.
        decisions: The decisions made before the question arose, such as the sheet.
        example: Options that would read the file properly, if any are known.
    """

    columns: tuple[str, ...] = ()
    sample: Sequence[Sequence[str]] = ()
    recipe: Recipe | None = None
    decisions: tuple[Decision, ...] = ()

    def __init__(
        self,
        cause: str,
        option: str = "",
        choices: Iterable[str] = (),
        preview: pd.DataFrame | None = None,
        example: dict[str, str] | None = None,
        *,
        remedy: str = "",
    ) -> None:
        super().__init__(cause, remedy=remedy)
        self.option = option
        self.choices = tuple(choices)
        self.preview = preview
        first = {option: self.choices[0]} if self.choices else {}
        self.example = first if example is None else example


class NoNetwork(AmbiguousFile):
    """The file is a valid table with no links in it. It may be another file's table of people.

    Attributes:
        groups: The columns by which ``via`` could link its people.
    """

    groups: tuple[str, ...] = ()


@contextmanager
def after_deciding(*decisions: Decision) -> Iterator[None]:
    """Attach these decisions to any `AmbiguousFile` raised inside, since one may be its cause."""
    try:
        yield
    except AmbiguousFile as question:
        question.decisions += decisions
        raise
