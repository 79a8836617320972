"""How any control is put on a page: with the one change that its event makes.

`state/controls.py` says why Streamlit's own callbacks are not used for that.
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
    """Arguments for a control that shows ``value``, and hands the user's own to ``changed``.

    It is replaced by a fresh one if something else changes the value, or if its ``shape`` changes.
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
    """The callback for a control that shows no setting, such as a table, an uploader or a form.

    ``handle`` is given the control's value; or the list of those of ``fields``, by their keys.
    """
    session = tab_session()
    read = partial(_values_of, fields) if fields else partial(_value_of, key)
    session.controls.add(key, Control(key, handle, span, session.subject(span), read))
    return _reporter(session, key)


def listening(name: str, handle: Callable[[Any], None], *, span: Span = Span.NETWORK) -> str:
    """The key under which one of our scripts sends an event, whose value ``handle`` is given."""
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
    """A button that calls ``action``. With other ``arguments`` or another label, it is another."""
    session, name = tab_session(), name or label
    key = _button_key(session, name, span, label, arguments)
    press = Control(key, lambda _: _call(action, arguments), span, session.subject(span))
    session.controls.add(f"press-{name}", press)
    st.button(label, key, on_click=_reporter(session, key), **look)


def was_pressed(label: str, *, name: str = "", **look: Any) -> bool:
    """A button that the page itself acts on, with all that it shows. True once for each press.

    So whatever the user typed just before is in the study by then, even with no Enter.
    """
    session = tab_session()
    pressed = session.controls.pressed
    key = _button_key(session, name or label, Span.TAB, label, ())
    button(label, lambda: pressed.add(key), name=name, span=Span.TAB, **look)
    is_pressed = key in pressed
    pressed.discard(key)
    return is_pressed


def finish_page() -> None:
    """Say that this run has drawn all that it will."""
    session = tab_session()
    session.controls.end_run()
    PREFETCHER.end_run(session.offers.token)


def stop_page() -> NoReturn:
    """End the run early, with the page as it stands."""
    finish_page()
    st.stop()


def _reporter(session: Session, key: str) -> Callable[[], None]:
    """Streamlit keeps a callback for the life of the tab, so this refers to no study."""
    return partial(session.controls.touched.append, key)


def _button_key(session: Session, name: str, span: Span, *defining: Hashable) -> str:
    """``events.js`` knows a button by the start of its key, and a style may go by the name."""
    word = name if name.isascii() and name.isidentifier() else "button"
    return _steady_key(f"press-{word}", name, session.subject(span), *defining)


def _steady_key(start: str, *defining: Hashable) -> str:
    """The same for as long as these are, even in the new session of a tab that wakes."""
    return f"{start}-{hashlib.sha256(ascii(defining).encode()).hexdigest()[:10]}"


def _call(action: Callable[..., object], arguments: tuple[Hashable, ...]) -> None:
    action(*arguments)


def _value_of(key: str) -> Any:
    """A KeyError says that Streamlit no longer has the control."""
    return st.session_state[key]


def _values_of(keys: Sequence[str]) -> list[Any]:
    return [_value_of(key) for key in keys]
