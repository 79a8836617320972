"""A reading that the user is checking. The open study knows nothing of it until it is accepted."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from ilpitp.choices.reading_options import LINK_FILTERS, OPTIONS, Stage, options_of
from ilpitp.dashboard.state.roles import Roles, roles_in, with_role
from ilpitp.files import AmbiguousFile, NoNetwork
from ilpitp.files.decisions import Decision, in_order
from ilpitp.files.given_recipe import with_recipe_loaded
from ilpitp.files.project import Upload
from ilpitp.files.recipes.recipe import WHOLE_TABLE, Recipe
from ilpitp.files.tables.layouts import LAYOUTS
from ilpitp.study.dataset import Dataset, Source
from ilpitp.support.errors import InputError
from ilpitp.support.lazy import lazy
from ilpitp.support.progress import Progress

_OF_THE_RECIPE = options_of(Stage.RECIPE)
_SHORT_WAYS = tuple(name for name in _OF_THE_RECIPE if name != "recipe")
_DEPENDENT = {
    **dict.fromkeys(options_of(Stage.TABLE), (*_SHORT_WAYS, *LINK_FILTERS)),
    "sheet": (*options_of(Stage.TABLE), *_OF_THE_RECIPE, *LINK_FILTERS),
    "header": (*_OF_THE_RECIPE, *LINK_FILTERS),
    "transpose": ("skip_rows", "header", "format", *_OF_THE_RECIPE, *LINK_FILTERS),
    "format": (*_OF_THE_RECIPE, *LINK_FILTERS),
    "via": ("ties", *LINK_FILTERS),
    "value": ("ties", "min_weight"),
}
"""The options that may no longer fit once another has changed."""
GUESSES = (*options_of(Stage.FILE, Stage.TABLE, Stage.RECIPE, Stage.LINKS), "direction")
"""The options that settle what the reader would otherwise guess."""


@dataclass(frozen=True)
class Draft:
    """A source and how it reads. The last rows and decisions outlast an attempt that fails.

    Attributes:
        dataset: What it gives, if it can be read; otherwise ``error`` says why not.
        sample: The rows by which the columns were judged.
        recipe: As the screen shows it, perhaps unfinished. It is None if the file is no table.
        is_edited: Whether the user made that recipe, and not the reader.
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
    sample: Sequence[Sequence[str]] = field(default=(), compare=False)
    recipe: Recipe | None = None
    is_edited: bool = False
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
    def roles(self) -> Roles | None:
        """Each column's role, if the file is read column by column."""
        return roles_in(self.recipe)

    @lazy
    def cells(self) -> dict[str, list[str]]:
        """The different cells of each column, in the first rows."""
        found: dict[str, dict[str, None]] = {name: {} for name in self.columns}
        for row in self.sample:
            for cells, cell in zip(found.values(), row, strict=False):
                cells[cell] = None
        return {name: list(filter(None, cells)) for name, cells in found.items()}

    @property
    def may_be_people(self) -> bool:
        """Whether the reader has doubted that a table with a row for each name holds links."""
        if any(isinstance(question, NoNetwork) for question in self.questions.values()):
            return True
        is_doubted = not {"via", "source"}.isdisjoint([*self.questions, *self.raised])
        first = self.preview.iloc[:, 0] if self.columns and self.preview is not None else None
        return is_doubted and first is not None and first.is_unique and not self.source.people

    def changed(self, **options: Any) -> "Draft":
        """With other options, to be `read`. Those that depend on them are left to the reader."""
        unfit = {name: None for option in options for name in _DEPENDENT.get(option, ())}
        questions = {name: asked for name, asked in self.questions.items() if name not in unfit}
        questions |= {name: asked for name, asked in self.questions.items() if name in options}
        is_edited = self.is_edited and all(OPTIONS[name].stage > Stage.RECIPE for name in options)
        source = self.source.changed(**(unfit | options))
        draft = replace(self, source=source, questions=questions, is_edited=is_edited)
        return replace(draft, error=None, is_read=False)

    def with_recipe(self, change: Callable[[Recipe], Recipe]) -> "Draft":
        """With a changed recipe, to be `read`. An act that has no column yet is passed over."""
        old = self.recipe or Recipe()
        new = change(old)
        acts = [act for act in new.acts if act.columns or act.way in (*WHOLE_TABLE, "shared")]
        options: dict[str, Any] = dict.fromkeys(_SHORT_WAYS)
        options["recipe"] = new.changed(acts=tuple(acts)).to_text()
        if self.source.options.get("format") in LAYOUTS.keys() - {"sif"}:
            options["format"] = None  # The layouts only propose recipes.
        options |= {"since": None, "until": None} if old.time and not new.time else {}
        options |= {"min_weight": None} if old.weight != new.weight else {}
        questions = {k: it for k, it in self.questions.items() if k not in (*_SHORT_WAYS, "format")}
        if isinstance(self.questions.get("source"), NoNetwork):
            questions["source"] = self.questions["source"]  # It may still be a table of people.
        draft = replace(self, source=self.source.changed(**options), questions=questions)
        return replace(draft, recipe=new, is_edited=True, error=None, is_read=False)

    def with_role(self, column: str, role: str) -> "Draft":
        """With one column in another role, to be `read`."""
        return self.with_recipe(lambda recipe: with_role(recipe, column, role, self.cells))

    def with_saved_recipe(self, file: Upload) -> "Draft":
        """With the recipe in a file or a project, and the options that go with it, to be `read`."""
        try:
            options = with_recipe_loaded({"recipe": file})
        except InputError as error:
            return replace(self, error=error.with_traceback(None))
        draft = self.afresh()
        return replace(draft, source=draft.source.changed(**options))

    def afresh(self) -> "Draft":
        """With every decision left to the reader again, to be `read`."""
        return Draft(
            self.source.changed(**dict.fromkeys([*GUESSES, *LINK_FILTERS])), page=self.page
        )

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
        decisions = in_order([*self.decisions, *question.decisions])
        draft = replace(self, dataset=None, decisions=decisions)
        if not ("recipe" in self.source.options and question.option == "source"):
            draft = replace(draft, questions={**self.questions, question.option: question})
        if question.preview is not None:
            draft = replace(draft, preview=question.preview, columns=question.columns)
            given = self.source.options.get("recipe")
            recipe = question.recipe or (Recipe.from_text(str(given)) if given else Recipe())
            draft = draft._showing(recipe if question.columns else None, question.sample)
        if question.example and question.example.keys().isdisjoint(self.source.options):
            return replace(
                draft, source=self.source.changed(**question.example), is_read=False
            ).read(progress)
        return replace(draft, error=question)

    def _showing(self, recipe: Recipe | None, sample: Sequence[Sequence[str]]) -> "Draft":
        return replace(self, recipe=self.recipe if self.is_edited else recipe, sample=sample)

    def _giving(self, dataset: Dataset) -> "Draft":
        reading = dataset.reading
        assert reading
        return replace(
            self._showing(reading.links.recipe, reading.links.sample),
            dataset=dataset,
            is_read=True,
            preview=reading.preview,
            columns=reading.columns,
            decisions=reading.decisions,
            raised=self.raised | {doubt.option for doubt in reading.doubts},
        )
