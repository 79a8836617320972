"""A plain model of what a user has chosen. It uses no code of the dashboard."""

from dataclasses import dataclass, field, replace
from typing import Any

SAMPLES = {
    "followers.csv": "Followers (synthetic)",
    "karate.csv": "Karate club",
    "g1.csv": "G1, the paper’s example",
}
"""Each sample's title, by the name of its file."""


@dataclass(frozen=True)
class Chosen:
    """None stands for what the user has not chosen, and the pages may therefore assume."""

    file: str
    alpha: str | None = None
    share: int | None = None
    most_hires: int | None = None

    @property
    def slot(self) -> str:
        """The picker keeps the last study of each sample, and of one file of the user's own."""
        return self.file if self.file in SAMPLES else "own"

    @property
    def title(self) -> str:
        return SAMPLES.get(self.file, f"Yours: {self.file}")


@dataclass
class Model:
    """The present choices, those to undo and to redo, and those that the picker can go back to."""

    now: Chosen
    past: list[Chosen] = field(default_factory=list)
    future: list[Chosen] = field(default_factory=list)
    kept: dict[str, Chosen] = field(default_factory=dict)

    def choose(self, **changes: Any) -> None:
        self._step_to(replace(self.now, **changes))

    def pick(self, slot: str) -> None:
        """A network that is new to the tab takes the present choices along."""
        self._step_to(self.kept.get(slot, replace(self.now, file=slot)))

    def undo(self) -> None:
        self.future.append(self.now)
        self._move_to(self.past.pop())

    def redo(self) -> None:
        self.past.append(self.now)
        self._move_to(self.future.pop())

    def lose(self, file: str, instead: str) -> None:
        """A withdrawn file is gone from everywhere."""
        self.past, self.future = (
            [it for it in steps if it.file != file] for steps in (self.past, self.future)
        )
        if self.now.file == file:
            self._move_to(Chosen(instead))
        self.kept = {slot: it for slot, it in self.kept.items() if it.file != file}

    def _step_to(self, chosen: Chosen) -> None:
        self.past.append(self.now)
        self.future.clear()
        self._move_to(chosen)

    def _move_to(self, chosen: Chosen) -> None:
        self.kept[self.now.slot] = self.now
        self.kept.pop(chosen.slot, None)
        self.now = chosen
