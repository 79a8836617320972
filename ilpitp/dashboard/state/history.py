"""A tab's history of studies, for Undo and Redo."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ilpitp.study.study import Study
from ilpitp.study.typed import Choices

MOST_STEPS = 200
MOST_FILES, MOST_ARCS = 5, 2_000_000
"""The history keeps steps on at most this many earlier files, with this many arcs in all.

The most recent earlier network is kept whatever its size.
"""

_NOT_UNDONE = (
    "watched",
    "watches_selected",
    "is_full",
    "looked_up",
    "tabs",
    "lessons",
    "led",
    "pair",
    "period",
    "team",
)
"""Fields whose change is no step to undo: where the user is looking, and what a search found."""


class Step(NamedTuple):
    """A study, with the settings to restore if the Campaign page has assumed terms in it."""

    study: Study
    before_assuming: Choices | None = None


def changes(before: Study, after: Study) -> list[str]:
    """Return the names of the undoable fields that differ, or ``network``, or ``adoptions``."""
    if before.dataset is not after.dataset:
        return ["network"]
    earlier = vars(before.settings) | vars(before.display)
    later = vars(after.settings) | vars(after.display)
    for fields in (earlier, later):
        fields |= vars(fields.pop("breakdown")) | vars(fields.pop("look"))
    changed = [name for name in later if name not in _NOT_UNDONE and earlier[name] != later[name]]
    if not changed and before.last_values != after.last_values:
        changed = ["alpha"]  # A lesson's alpha changed while the study is under the other rule.
    return changed + ["adoptions"] * (before.adoptions is not after.adoptions)


@dataclass(frozen=True)
class History:
    """The steps before and after the present one. Each list has the nearest first."""

    present: Step
    past: tuple[Step, ...] = ()
    future: tuple[Step, ...] = ()

    def at(self, step: Step) -> "History":
        """Return the history with ``step`` as the present.

        If a choice led to it, the old present becomes a step to undo. Successive changes of the
        title, as it is typed, count as one step.
        """
        changed = changes(self.present.study, step.study)
        if not changed:
            return replace(self, present=step)
        was_typing = self.past and changes(self.past[0].study, self.present.study) == ["title"]
        if was_typing and changed == ["title"]:
            return History(step, self.past)
        return History(step, _within_bounds(step, (self.present, *self.past)))

    def undone(self) -> "History":
        """Return the history one step back."""
        if not self.past:
            return self
        return History(self.past[0], self.past[1:], (self.present, *self.future))

    def redone(self) -> "History":
        """Return the history one step forward again."""
        if not self.future:
            return self
        return History(self.future[0], (self.present, *self.past), self.future[1:])

    def without(self, is_gone: Callable[[Study], bool]) -> "History":
        """Return the history without the past and future steps whose study ``is_gone``."""
        past, future = (
            tuple(step for step in steps if not is_gone(step.study))
            for steps in (self.past, self.future)
        )
        return History(self.present, past, future)

    def studies(self) -> Iterator[Study]:
        """Yield the studies of the past and future steps."""
        return (step.study for step in (*self.past, *self.future))


def _within_bounds(present: Step, past: tuple[Step, ...]) -> tuple[Step, ...]:
    """Drop the oldest steps, to keep within `MOST_STEPS`, `MOST_FILES` and `MOST_ARCS`."""
    arcs: dict[str, int] = {}
    files: set[int] = set()
    for count, step in enumerate(past[:MOST_STEPS]):
        if (dataset := step.study.dataset) is not present.study.dataset:
            arcs[dataset.id] = dataset.network.n_arcs
            files.add(id(dataset.source.links if dataset.source else dataset))
        if len(files) > MOST_FILES or (len(arcs) > 1 and sum(arcs.values()) > MOST_ARCS):
            return past[:count]
    return past[:MOST_STEPS]
