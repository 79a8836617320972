"""A draft: a reading of a file that the user is still checking.

The open study is not affected until the draft is accepted. Each method that changes a draft returns
a new one, which must then be `read`.
"""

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

_RECIPE_OPTIONS = options_of(Stage.RECIPE)
_RECIPE_SHORTHANDS = tuple(name for name in _RECIPE_OPTIONS if name != "recipe")
_DEPENDENT = {
    **dict.fromkeys(options_of(Stage.TABLE), (*_RECIPE_SHORTHANDS, *LINK_FILTERS)),
    "sheet": (*options_of(Stage.TABLE), *_RECIPE_OPTIONS, *LINK_FILTERS),
    "header": (*_RECIPE_OPTIONS, *LINK_FILTERS),
    "transpose": ("skip_rows", "header", "format", *_RECIPE_OPTIONS, *LINK_FILTERS),
    "format": (*_RECIPE_OPTIONS, *LINK_FILTERS),
    "via": ("ties", *LINK_FILTERS),
    "value": ("ties", "min_weight"),
}
"""The options that may no longer fit once another has changed."""
GUESSES = (*options_of(Stage.FILE, Stage.TABLE, Stage.RECIPE, Stage.LINKS), "direction")
"""The options that settle what the reader would otherwise guess."""


@dataclass(frozen=True)
class Draft:
    """A source and how it reads. The last preview and decisions survive a failed attempt.

    Attributes:
        dataset: What the source gives, if it can be read; otherwise ``error`` says why not.
        sample: The rows by which the columns were judged.
        recipe: As the screen shows it, perhaps unfinished. It is None if the file is no table.
        is_edited: Whether the user made that recipe, and not the reader.
        questions: What the reader has asked, by option. A question's own example is tried as the
            answer until the user gives another.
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
        """Return a draft of a dataset that has been read already."""
        assert dataset.source
        return Draft(dataset.source)._with_dataset(dataset)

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
        """Whether the file may be a table of people: a row for each name, and doubtful as links."""
        if any(isinstance(question, NoNetwork) for question in self.questions.values()):
            return True
        is_doubted = not {"via", "source"}.isdisjoint([*self.questions, *self.raised])
        first = self.preview.iloc[:, 0] if self.columns and self.preview is not None else None
        return is_doubted and first is not None and first.is_unique and not self.source.people

    def changed(self, **options: Any) -> "Draft":
        """Return the draft with other options. The options that depend on those are unset."""
        unfit = {name: None for option in options for name in _DEPENDENT.get(option, ())}
        questions = {name: asked for name, asked in self.questions.items() if name not in unfit}
        questions |= {name: asked for name, asked in self.questions.items() if name in options}
        is_edited = self.is_edited and all(OPTIONS[name].stage > Stage.RECIPE for name in options)
        source = self.source.changed(**(unfit | options))
        draft = replace(self, source=source, questions=questions, is_edited=is_edited)
        return replace(draft, error=None, is_read=False)

    def with_recipe(self, change: Callable[[Recipe], Recipe]) -> "Draft":
        """Return the draft with a changed recipe. An act with no column yet is not read."""
        old = self.recipe or Recipe()
        new = change(old)
        acts = [act for act in new.acts if act.columns or act.way in (*WHOLE_TABLE, "shared")]
        options: dict[str, Any] = dict.fromkeys(_RECIPE_SHORTHANDS)
        options["recipe"] = new.changed(acts=tuple(acts)).to_text()
        if self.source.options.get("format") in LAYOUTS.keys() - {"sif"}:
            options["format"] = None  # The layouts only propose recipes.
        options |= {"since": None, "until": None} if old.time and not new.time else {}
        options |= {"min_weight": None} if old.weight != new.weight else {}
        questions = {
            k: it for k, it in self.questions.items() if k not in (*_RECIPE_SHORTHANDS, "format")
        }
        if isinstance(self.questions.get("source"), NoNetwork):
            questions["source"] = self.questions["source"]  # It may still be a table of people.
        draft = replace(self, source=self.source.changed(**options), questions=questions)
        return replace(draft, recipe=new, is_edited=True, error=None, is_read=False)

    def with_role(self, column: str, role: str) -> "Draft":
        """Return the draft with one column in another role."""
        return self.with_recipe(lambda recipe: with_role(recipe, column, role, self.cells))

    def with_saved_recipe(self, file: Upload) -> "Draft":
        """Return the draft with the recipe, and its options, from a recipe file or a project."""
        try:
            options = with_recipe_loaded({"recipe": file})
        except InputError as error:
            return replace(self, error=error.with_traceback(None))
        draft = self.afresh()
        return replace(draft, source=draft.source.changed(**options))

    def afresh(self) -> "Draft":
        """Return the draft with every decision left to the reader again."""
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
            return self._with_dataset(self.source.open(progress, self.dataset))
        except AmbiguousFile as question:
            return self.asked(question, progress)
        except InputError as error:
            return replace(self, dataset=None, error=error.with_traceback(None))

    def asked(self, question: AmbiguousFile, progress: Progress) -> "Draft":
        """Record a question from the reader, and read again with its example as the answer.

        If there is no example, or its options are already set, the question becomes the ``error``.
        """
        question = question.with_traceback(None)
        decisions = in_order([*self.decisions, *question.decisions])
        draft = replace(self, dataset=None, decisions=decisions)
        if not ("recipe" in self.source.options and question.option == "source"):
            draft = replace(draft, questions={**self.questions, question.option: question})
        if question.preview is not None:
            draft = replace(draft, preview=question.preview, columns=question.columns)
            given = self.source.options.get("recipe")
            recipe = question.recipe or (Recipe.from_text(str(given)) if given else Recipe())
            draft = draft._with_sample(recipe if question.columns else None, question.sample)
        if question.example and question.example.keys().isdisjoint(self.source.options):
            return replace(
                draft, source=self.source.changed(**question.example), is_read=False
            ).read(progress)
        return replace(draft, error=question)

    def _with_sample(self, recipe: Recipe | None, sample: Sequence[Sequence[str]]) -> "Draft":
        """Return the draft with these sample rows, and this recipe unless the user made one."""
        return replace(self, recipe=self.recipe if self.is_edited else recipe, sample=sample)

    def _with_dataset(self, dataset: Dataset) -> "Draft":
        """Return the draft marked as read, with this dataset and its preview and decisions.

        The options that the reading's warnings point to are added to ``raised``.
        """
        reading = dataset.reading
        assert reading
        return replace(
            self._with_sample(reading.links.recipe, reading.links.sample),
            dataset=dataset,
            is_read=True,
            preview=reading.preview,
            columns=reading.columns,
            decisions=reading.decisions,
            raised=self.raised | {warning.option for warning in reading.doubts},
        )
