"""Putting a control on a page, together with the function that handles its events.

Each control is entered in the tab's register. `state/controls.py` says why Streamlit's own
callbacks are not used to make changes.
"""

import hashlib
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import Any, NoReturn

import streamlit as st

from ilpitp.dashboard.hosting.frames import PREFETCHER
from ilpitp.dashboard.state.controls import Control, Span
from ilpitp.dashboard.state.session import Session


def tab_session() -> Session:
    """The session of the tab whose page is being run."""
    return st.session_state.session


def bound(
    name: str,
    value: Any,
    changed: Callable[[Any], None],
    *,
    span: Span = Span.NETWORK,
    shape: Hashable = None,
) -> dict[str, Any]:
    """Register a control that shows ``value``, and return its Streamlit keyword arguments.

    ``changed`` is given each value that the user enters. The control is replaced by a fresh one if
    something else changes the value, or if ``shape`` changes, which stands for anything else that
    defines the control, such as a slider's range.
    """
    session = tab_session()
    subject, shown = session.subject(span), (value, shape)
    key = session.controls.key_for(name, subject, shown)
    session.controls.add(name, Control(key, changed, span, subject, partial(_value_of, key), shown))
    return {"key": key, "on_change": _reporter(session, key)}


def bound_menu(
    name: str,
    options: Sequence[Any] | dict[Any, str],
    value: Any,
    changed: Callable[[Any], None],
    *,
    span: Span = Span.NETWORK,
) -> dict[str, Any]:
    """`bound` for a select box or radio buttons. A dict gives each option its title."""
    values = list(options)
    index = values.index(value) if value in values else None
    menu: dict[str, Any] = {"options": values, "index": index}
    titles = None
    if isinstance(options, dict):
        menu["format_func"] = options.__getitem__
        # The browser reports a choice by its title, so other titles need another control.
        titles = tuple(options.items())
    return menu | bound(name, value, changed, span=span, shape=titles)


def reporting(
    key: str,
    handle: Callable[[Any], None],
    *,
    fields: Sequence[str] = (),
    span: Span = Span.READING,
) -> Callable[[], None]:
    """Register a control that shows no setting, such as a table or form, and return its callback.

    ``handle`` is given the control's value. For a form, ``fields`` has the keys of its fields, and
    ``handle`` is given the list of their values.
    """
    session = tab_session()
    read = partial(_values_of, fields) if fields else partial(_value_of, key)
    session.controls.add(key, Control(key, handle, span, session.subject(span), read))
    return _reporter(session, key)


def listening(name: str, handle: Callable[[Any], None], *, span: Span = Span.NETWORK) -> str:
    """Register a handler for an event from one of our scripts, and return the key to send under."""
    session = tab_session()
    key = _steady_key(name, session.subject(span))
    session.controls.add(name, Control(key, handle, span, session.subject(span)))
    return key


def button(
    label: str,
    action: Callable[..., object],
    *arguments: Hashable,
    name: str = "",
    span: Span = Span.READING,
    **look: Any,
) -> None:
    """Show a button that calls ``action`` with ``arguments``.

    The label and the arguments are part of the button's key, so a late click on a button that has
    since changed is ignored.
    """
    session, name = tab_session(), name or label
    key = _button_key(session, name, span, label, arguments)
    press = Control(key, lambda _: _call(action, arguments), span, session.subject(span))
    session.controls.add(f"press-{name}", press)
    st.button(label, key, on_click=_reporter(session, key), **look)


def was_pressed(label: str, *, name: str = "", **look: Any) -> bool:
    """Show a button, and return True once for each press, so that the page itself can act.

    By then the study holds whatever the user typed just before the press, even with no Enter.
    """
    session = tab_session()
    pressed = session.controls.pressed
    key = _button_key(session, name or label, Span.TAB, label, ())
    button(label, lambda: pressed.add(key), name=name, span=Span.TAB, **look)
    is_pressed = key in pressed
    pressed.discard(key)
    return is_pressed


def finish_page() -> None:
    """Mark the run as complete: forget controls that it did not draw, and resume prefetching."""
    session = tab_session()
    session.controls.end_run()
    PREFETCHER.end_run(session.offers.token)


def stop_page() -> NoReturn:
    """End the run early, with the page as it stands."""
    finish_page()
    st.stop()


def _reporter(session: Session, key: str) -> Callable[[], None]:
    """Return a callback that only notes that the control was touched.

    Streamlit keeps a callback for the life of the tab, so it must hold no reference to a study.
    """
    return partial(session.controls.touched.append, key)


def _button_key(session: Session, name: str, span: Span, *defining: Hashable) -> str:
    """Return a button's key. ``events.js`` looks for its ``press-``, and styles for its name."""
    word = name if name.isascii() and name.isidentifier() else "button"
    return _steady_key(f"press-{word}", name, session.subject(span), *defining)


def _steady_key(start: str, *defining: Hashable) -> str:
    """Return a key that depends only on the arguments, and so survives a change of session."""
    return f"{start}-{hashlib.sha256(ascii(defining).encode()).hexdigest()[:10]}"


def _call(action: Callable[..., object], arguments: tuple[Hashable, ...]) -> None:
    action(*arguments)


def _value_of(key: str) -> Any:
    """Return a control's value. Raises KeyError if Streamlit no longer has the control."""
    return st.session_state[key]


def _values_of(keys: Sequence[str]) -> list[Any]:
    return [_value_of(key) for key in keys]
