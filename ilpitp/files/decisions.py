"""The decisions made in reading a file, each with its reason."""

from collections.abc import Iterable
from typing import NamedTuple

from ilpitp.choices.reading_options import OPTIONS

CHOSEN = "This was chosen."


class Decision(NamedTuple):
    """One thing that was decided about a file.

    Attributes:
        option: The keyword of `read_file` that fixes it.
        value: What was decided, or None where the file has no such part.
        choices: The values that the option could take for this file.
        is_repeatable: Whether giving the option this value reads the file in the same way.
        is_chosen: Whether the user made it, with its option.
    """

    option: str
    value: str | tuple[str, ...] | None
    reason: str
    choices: tuple[str, ...] = ()
    is_repeatable: bool = True
    is_chosen: bool = False

    @property
    def title(self) -> str:
        """What people call its option."""
        return OPTIONS[self.option].title

    @property
    def shown(self) -> str:
        """The value as one text."""
        return self.value if isinstance(self.value, str) else ", ".join(self.value or ())


def in_order(decisions: Iterable[Decision]) -> tuple[Decision, ...]:
    """The last decision on each part, in the order that they are made."""
    last = {decision.option: decision for decision in decisions}
    return tuple(last[option] for option in OPTIONS if option in last)


def repeating_options(decisions: Iterable[Decision]) -> dict[str, str | tuple[str, ...]]:
    """The options that read the file in the same way, with no guessing."""
    return {d.option: d.value for d in decisions if d.value is not None and d.is_repeatable}
