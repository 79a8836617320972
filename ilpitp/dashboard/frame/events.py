"""Applying what the user has done since the last run. Controls change the study only here.

Events arrive in two ways. A Streamlit control reports that it was touched, and its value is then
read. Buttons, links and our own scripts go through ``web/events.js``, which numbers each event and
resends it until the server has acknowledged ("heard") it. Those events are therefore applied
exactly once, and in order.
"""

from contextlib import suppress
from typing import Any

import msgspec
import streamlit as st

from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets.components import components
from ilpitp.support.errors import InputError

_KEY = "events"


class _Event(msgspec.Struct):
    number: int
    control: str
    value: Any = None


class _Sent(msgspec.Struct):
    """The browser's unacknowledged events.

    ``tab`` is the id of their session, since a browser that wakes may resend an earlier session's.
    """

    tab: str
    events: list[_Event]


def take_events(session: Session) -> None:
    """Apply each new event. A typed value is applied before the button that followed it.

    Streamlit may end a run at any reading of its session state, in favour of a newer run. So
    everything is read first, and no event is marked as taken before it is applied.
    """
    controls = session.controls
    sent, touched = _sent_by_scripts(session), _touched(session)
    controls.touched.clear()
    controls.begin_run()
    session.remember()
    if (touched or sent) and session.problem == session.shown_problem:
        session.problem = session.shown_problem = None
    for key, value in touched:
        _take(session, key, value)
    for event in sent:
        session.heard = event.number
        _take(session, event.control, event.value)


def acknowledge_events(session: Session) -> None:
    """Tell the browser which of its events have been taken, and which downloads await it."""
    data = {"tab": session.id, "heard": session.heard, "downloads": session.offers.downloads()}
    components().events(key=_KEY, data=data, on_sent_change=_nothing)


def _sent_by_scripts(session: Session) -> list[_Event]:
    state = st.session_state.get(_KEY) or {}
    sent = msgspec.convert(state.get("sent"), _Sent | None)
    if sent is None or sent.tab != session.id:
        return []
    return [event for event in sent.events if event.number > session.heard]


def _touched(session: Session) -> list[tuple[str, Any]]:
    """Return the key and value of each touched control, with those that show a setting first."""
    found = []
    for key in dict.fromkeys(session.controls.touched):
        with suppress(KeyError):
            if control := session.controls.find(key):
                found.append((control.shown is None, key, control.read and control.read()))
    return [(key, value) for _, key, value in sorted(found, key=lambda it: it[0])]


def _take(session: Session, key: str, value: Any) -> None:
    """Apply one event, unless its control has left the page or was drawn for another network."""
    control = session.controls.find(key)
    if control is None or control.subject != session.subject(control.span):
        return
    if control.shown is not None:
        if value == control.shown[0]:
            return
        control.shown = value, control.shown[1]
    try:
        control.handle(value)
    except InputError as error:
        session.problem = str(error)
    session.remember()


def _nothing() -> None:
    """Do nothing. Streamlit keeps only those values of a component that have a callback."""
