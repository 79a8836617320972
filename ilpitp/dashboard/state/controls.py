"""The controls that a tab's browser is showing, and what an event from each of them changes.

Streamlit's controls hold values of their own, call back long after they have left the page, and
lose a callback whose run is cut short. So none of them is given a callback that changes anything.
A control only reports that it was touched, and `frame/events.py` then asks this register whether
that is still a control of the page, and of the network, that the user has open.
"""

import itertools
import secrets
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any


class Span(Enum):
    """How long a control's events stay valid, as the tab moves between networks."""

    TAB = auto()
    """Valid whatever network is open, as for Undo and the slider."""
    NETWORK = auto()
    """Valid on any reading of the same links, as for a control that names a setting or a person."""
    READING = auto()
    """Valid on this reading only, as for a button or a table that knows people by position."""


@dataclass
class Control:
    """One control, as it was last drawn.

    Attributes:
        key: Its key in Streamlit's session state, and in the browser's events.
        handle: Makes the change. It is given the event's value, and must not call Streamlit.
        subject: What it was drawn for, within its ``span``. See `Session.subject`.
        read: Finds its value in Streamlit's session state; None if its events bring their own.
        shown: For a control that holds a value: that value, and anything else that defines it.
        run: The last run that drew it.
    """

    key: str
    handle: Callable[[Any], None]
    span: Span
    subject: str
    read: Callable[[], Any] | None = None
    shown: tuple[Any, Hashable] | None = None
    run: int = 0


class Controls:
    """The register of one tab.

    Attributes:
        touched: The keys of the Streamlit controls that have reported since the last events were
            taken, in order.
        pressed: The keys of the buttons that the page itself has still to act on.
    """

    def __init__(self) -> None:
        self.touched: list[str] = []
        self.pressed: set[str] = set()
        self._by_name: dict[str, Control] = {}
        self._run = 0
        # Each session counts from its own number: a tab that wakes sends its last session's values.
        self._numbers = itertools.count(secrets.randbelow(10**9))

    def begin_run(self) -> None:
        """Count another run of the page."""
        self._run += 1

    def add(self, name: str, control: Control) -> None:
        """Register a control that is being drawn, in place of any earlier one of this name."""
        control.run = self._run
        self._by_name[name] = control

    def key_for(self, name: str, subject: str, shown: tuple[Any, Hashable]) -> str:
        """The key of a control that is to show a value.

        If anything but the control itself has changed that value, it is replaced by a fresh one.
        Setting it through the session state instead would race with the browser, whose old value
        then comes back as if the user had chosen it.
        """
        known = self._by_name.get(name)
        if known and (known.subject, known.shown) == (subject, shown):
            return known.key
        return f"{name}-{next(self._numbers)}"

    def find(self, key: str) -> Control | None:
        """Return the control with this key, or None if it was replaced or has left the page."""
        return next((it for it in self._by_name.values() if it.key == key), None)

    def end_run(self) -> None:
        """Forget the controls that this run has not drawn.

        A run that is cut short never gets here, and the browser goes on showing its controls.
        """
        self._by_name = {name: it for name, it in self._by_name.items() if it.run == self._run}
        self.pressed.intersection_update(control.key for control in self._by_name.values())
