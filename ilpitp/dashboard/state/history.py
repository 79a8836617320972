"""The choices that a tab can take back, and make again."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ilpitp.study.study import Study
from ilpitp.study.typed import Choices

MOST_STEPS = 200
MOST_FILES, MOST_ARCS = 5, 2_000_000
"""Steps are kept on the networks of so many earlier files, with so many arcs in all the readings
of them. The last network always stays."""

_NO_CHOICES = (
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
"""Where the user is looking, and what a search found."""


class Step(NamedTuple):
    """A study, with the settings that any terms assumed by the Campaign page had replaced."""

    study: Study
    before_assuming: Choices | None = None


def changes(before: Study, after: Study) -> list[str]:
    """The fields that differ by the user's choice; or ``network``, or ``adoptions``."""
    if before.dataset is not after.dataset:
        return ["network"]
    earlier = vars(before.settings) | vars(before.display)
    later = vars(after.settings) | vars(after.display)
    for fields in (earlier, later):
        fields |= vars(fields.pop("breakdown")) | vars(fields.pop("look"))
    changed = [name for name in later if name not in _NO_CHOICES and earlier[name] != later[name]]
    if not changed and before.last_values != after.last_values:
        changed = ["alpha"]  # A lesson's, while the study is under the other rule.
    return changed + ["adoptions"] * (before.adoptions is not after.adoptions)


@dataclass(frozen=True)
class History:
    """The steps before and after the present one. Each list has the nearest first."""

    present: Step
    past: tuple[Step, ...] = ()
    future: tuple[Step, ...] = ()

    def at(self, step: Step) -> "History":
        """With this as the present. If a choice led to it, the last present can be gone back to."""
        changed = changes(self.present.study, step.study)
        if not changed:
            return replace(self, present=step)
        was_typing = self.past and changes(self.past[0].study, self.present.study) == ["title"]
        if was_typing and changed == ["title"]:
            return History(step, self.past)
        return History(step, _within_bounds(step, (self.present, *self.past)))

    def undone(self) -> "History":
        """One step back."""
        if not self.past:
            return self
        return History(self.past[0], self.past[1:], (self.present, *self.future))

    def redone(self) -> "History":
        """One step forward again."""
        if not self.future:
            return self
        return History(self.future[0], (self.present, *self.past), self.future[1:])

    def without(self, is_gone: Callable[[Study], bool]) -> "History":
        """Less the steps to which there must be no way back."""
        past, future = (
            tuple(step for step in steps if not is_gone(step.study))
            for steps in (self.past, self.future)
        )
        return History(self.present, past, future)

    def studies(self) -> Iterator[Study]:
        """All that it keeps in memory."""
        return (step.study for step in (*self.past, *self.future))


def _within_bounds(present: Step, past: tuple[Step, ...]) -> tuple[Step, ...]:
    arcs: dict[str, int] = {}
    files: set[int] = set()
    for count, step in enumerate(past[:MOST_STEPS]):
        if (dataset := step.study.dataset) is not present.study.dataset:
            arcs[dataset.id] = dataset.network.n_arcs
            files.add(id(dataset.source.links if dataset.source else dataset))
        if len(files) > MOST_FILES or (len(arcs) > 1 and sum(arcs.values()) > MOST_ARCS):
            return past[:count]
    return past[:MOST_STEPS]
