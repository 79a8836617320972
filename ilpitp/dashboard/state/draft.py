"""A reading that the user is checking. The open study knows nothing of it until it is accepted."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from ilpitp.dashboard.state.roles import ROLES, Roles, lacking, options_for, roles_in, with_role
from ilpitp.files import AmbiguousFile, NoNetwork
from ilpitp.files.decisions import TITLES, Decision
from ilpitp.study.dataset import Dataset, Source
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress
from ilpitp.support.wording import joined

_FILTERS = ("min_weight", "since", "until")
_OF_COLUMNS = ("source", "target", "via", "links", "ties", "value", "time", "post", *_FILTERS)
_OF_THE_TABLE = ("encoding", "separator", "skip_rows", "header", "format")
_DEPENDENT = {
    "sheet": (*_OF_THE_TABLE, *_OF_COLUMNS),
    **dict.fromkeys(_OF_THE_TABLE, _OF_COLUMNS),
    "via": ("links", "ties", *_FILTERS),
    "value": ("ties", "min_weight"),
    "time": ("since", "until"),
}
"""The options that may no longer fit once another has changed."""


@dataclass(frozen=True)
class Draft:
    """A source and how it reads. The last rows and decisions outlast an attempt that fails.

    Attributes:
        dataset: What it gives, if it can be read; otherwise ``error`` says why not.
        roles: None where the file is not read column by column.
        questions: What the reader has asked, by option. Its own example is the first answer.
        raised: The options that a warning has pointed to.
        page: The page in whose place it is shown.
        is_read: Whether the ``dataset`` is that of the source as it now stands.
        is_accepted: Whether it is to be opened as soon as it has been read.
    """

    source: Source
    dataset: Dataset | None = None
    error: InputError | None = None
    preview: pd.DataFrame | None = field(default=None, compare=False)
    columns: tuple[str, ...] = ()
    roles: Roles | None = None
    decisions: tuple[Decision, ...] = ()
    questions: Mapping[str, AmbiguousFile] = field(default_factory=dict)
    raised: frozenset[str] = frozenset()
    page: str = ""
    is_read: bool = False
    is_accepted: bool = False

    @staticmethod
    def of(dataset: Dataset) -> "Draft":
        """A reading that has been made already."""
        assert dataset.source
        return Draft(dataset.source)._giving(dataset)

    @property
    def may_be_people(self) -> bool:
        """Whether the reader has doubted that a table with a row for each name holds links."""
        if any(isinstance(question, NoNetwork) for question in self.questions.values()):
            return True
        is_doubted = "via" in (*self.questions, *self.raised)
        first = self.preview.iloc[:, 0] if self.columns and self.preview is not None else None
        return is_doubted and first is not None and first.is_unique and not self.source.people

    def changed(self, **options: Any) -> "Draft":
        """With other options, to be `read`. Those that depend on them are left to the reader."""
        unfit = {name: None for option in options for name in _DEPENDENT.get(option, ())}
        questions = {name: asked for name, asked in self.questions.items() if name not in unfit}
        questions |= {name: asked for name, asked in self.questions.items() if name in options}
        source = self.source.changed(**(unfit | options))
        return replace(self, source=source, questions=questions, error=None, is_read=False)

    def with_role(self, column: str, role: str) -> "Draft":
        """With one column in another role, to be `read`."""
        roles = with_role(self.roles or {}, column, role)
        options = options_for(self.roles or {}, roles)
        if "source" in options and self.source.options.get("format") in ("edgelist", "groups"):
            options["format"] = None  # Those two follow from the roles.
        titles = [f"“{ROLES[end]}”" for end in lacking(roles)]
        error = InputError(f"Now choose a column for {joined(titles)}.") if titles else None
        return replace(self.changed(**options), roles=roles, error=error)

    def afresh(self) -> "Draft":
        """With every decision left to the reader again, to be `read`."""
        return Draft(self.source.changed(**dict.fromkeys([*TITLES, *_FILTERS])), page=self.page)

    def read(self, progress: Progress) -> "Draft":
        """Read the source as it now stands."""
        if self.error:
            return replace(self, dataset=None)
        if self.is_read:
            return self
        try:
            return self._giving(self.source.open(progress, self.dataset))
        except AmbiguousFile as question:
            return self.asked(question, progress)
        except InputError as error:
            return replace(self, dataset=None, error=error.with_traceback(None))

    def asked(self, question: AmbiguousFile, progress: Progress) -> "Draft":
        """After a question from the reader: read in the way that it gives as an example."""
        question = question.with_traceback(None)
        draft = replace(self, dataset=None, questions={**self.questions, question.option: question})
        if question.preview is not None:
            is_same_table = question.columns == self.columns and self.source.options.keys() & ROLES
            is_open = question.columns and question.option != "ties"  # Then the ends are known.
            roles = (self.roles if is_same_table else None) or ({} if is_open else None)
            draft = replace(draft, preview=question.preview, columns=question.columns, roles=roles)
        if question.example and question.example.keys().isdisjoint(self.source.options):
            return replace(
                draft, source=self.source.changed(**question.example), is_read=False
            ).read(progress)
        return replace(draft, error=question)

    def _giving(self, dataset: Dataset) -> "Draft":
        reading = dataset.reading
        assert reading
        return replace(
            self,
            dataset=dataset,
            is_read=True,
            preview=reading.preview,
            columns=reading.columns,
            roles=roles_in(reading),
            decisions=reading.decisions,
            raised=self.raised | {doubt.option for doubt in reading.doubts},
        )
