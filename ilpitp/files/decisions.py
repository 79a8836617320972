"""The decisions made in reading a file, each with its reason."""

from collections.abc import Iterable
from typing import NamedTuple

from ilpitp.choices.reading_options import OPTIONS

CHOSEN = "This was chosen."
"""The reason given for a decision that the user made."""


class Decision(NamedTuple):
    """One thing that was decided in reading a file, such as its separator or its source column.

    Attributes:
        option: The keyword of `read_file` that overrides this decision.
        value: What was decided, or None where the file has no such part.
        choices: The values that the option could take for this file.
        is_repeatable: Whether giving the option this value reads the file in the same way.
        is_chosen: Whether the user made the decision, by setting the option.
    """

    option: str
    value: str | tuple[str, ...] | None
    reason: str
    choices: tuple[str, ...] = ()
    is_repeatable: bool = True
    is_chosen: bool = False

    @property
    def title(self) -> str:
        """The option's name as it is shown to users."""
        return OPTIONS[self.option].title

    @property
    def shown(self) -> str:
        """The value as one text."""
        return self.value if isinstance(self.value, str) else ", ".join(self.value or ())


def in_order(decisions: Iterable[Decision]) -> tuple[Decision, ...]:
    """Return the last decision on each option, in the order of `OPTIONS`."""
    last = {decision.option: decision for decision in decisions}
    return tuple(last[option] for option in OPTIONS if option in last)


def repeating_options(decisions: Iterable[Decision]) -> dict[str, str | tuple[str, ...]]:
    """Return the options that repeat these decisions, so that they need not be guessed again."""
    return {d.option: d.value for d in decisions if d.value is not None and d.is_repeatable}
