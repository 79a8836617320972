"""What the reader says when it is not sure: a warning, a question, or that there is no network."""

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
        remedy: The way out.
        option: The keyword of `read_file` that the remedy sets, for a front end with a control.
        mended: The recipe with the remedy applied, where it is plain what that would be.
        mend: A few words for the button that applies it.
    """

    cause: str
    remedy: str
    option: str = ""
    mended: Recipe | None = None
    mend: str = ""

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}"


class AmbiguousFile(InputError):
    """A file that one option would settle.

    Attributes:
        option: The keyword of `read_file` to give.
        choices: The values worth trying.
        preview: The file's first rows, as text, where they help to choose.
        columns: All the table's columns, if the file is one.
        sample: The rows by which its columns were judged.
        recipe: The recipe that was being read, if one had been settled on.
        decisions: Those that were made before the question arose, such as the sheet.
        example: Options that give a sound reading, if any are known to.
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
    """A sound table with no links in it. It may serve as another file's table of people.

    Attributes:
        groups: The columns by which ``via`` could link its people.
    """

    groups: tuple[str, ...] = ()


@contextmanager
def after_deciding(*decisions: Decision) -> Iterator[None]:
    """Add these decisions to any question, as the answer may be to change one of them."""
    try:
        yield
    except AmbiguousFile as question:
        question.decisions += decisions
        raise
