"""Controls that several pages share."""

import secrets
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from ilpitp.dashboard.state.names import matches
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets.internals import free_upload
from ilpitp.files.project import Upload
from ilpitp.study import results
from ilpitp.study.study import Study

MOST_OPTIONS = 5_000
MOST_MATCHES = 200


def bound(key: str, value: Any, changed: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments for a control that starts at ``value`` and hands the user's own to ``changed``.

    If something else has changed the value, the control is replaced by a fresh one. Setting it
    through the session state instead would race with the browser, whose old value then comes
    back as if the user had chosen it.
    """
    state = st.session_state
    # Each session counts from its own number: a tab that wakes sends its last session's values.
    first_turn = state.setdefault("first-turn", secrets.randbelow(10**9))
    turn, agreed = state.get(f"{key}-agreed", (first_turn, value))

    def report() -> None:
        # Streamlit also calls back for a control that was just replaced, or has left the page.
        if state.get(f"{key}-agreed", (None,))[0] == turn and f"{key}-{turn}" in state:
            shown = state[f"{key}-{turn}"]
            state[f"{key}-agreed"] = turn, shown
            changed(shown)

    if value != agreed:
        turn += 1
    elif state.get(f"{key}-{turn}", value) != value:
        report()  # The callback was lost with a run that a newer one cut short.
        st.rerun()
    state[f"{key}-agreed"] = turn, value
    return {"key": f"{key}-{turn}", "on_change": report}


def bound_menu(
    key: str, options: Sequence[Any] | dict[Any, str], value: Any, changed: Callable[[Any], None]
) -> dict[str, Any]:
    """`bound` for a select box or radio buttons. A dict gives each option its title."""
    values = list(options)
    index = values.index(value) if value in values else None
    menu: dict[str, Any] = {"options": values, "index": index}
    if isinstance(options, dict):
        menu["format_func"] = options.__getitem__
        # The browser reports a choice by its title, so other titles need another control.
        key = f"{key}-{hash(tuple(options.items()))}"
    return menu | bound(key, value, changed)


def bound_optional(key: str, value: Any, changed: Callable[[Any], None]) -> dict[str, Any]:
    """`bound` for a number that may be left empty. Given a first value, it could not be emptied."""
    arguments = bound(key, value, changed)
    if value is not None:
        st.session_state.setdefault(arguments["key"], value)
    return arguments | {"value": None}


def share_of(percent: float | None) -> Fraction | None:
    """A typed percentage as the exact share that its digits spell."""
    return None if percent is None else Fraction(f"{percent:.6f}") / 100


def upload_box(
    label: str, name: str, received: Callable[..., None], help: str, *, several: bool = False
) -> None:
    """An uploader that empties itself, so that the server keeps a file only while it is in use."""
    turn = st.session_state.setdefault(f"{name}-turn", 0)
    # No callback: one is lost if its run is cut short, and the file with it.
    key = f"{name}-{turn}"
    if dropped := st.file_uploader(label, accept_multiple_files=several, key=key, help=help):
        files = dropped if isinstance(dropped, list) else [dropped]
        st.session_state[f"{name}-turn"] = turn + 1
        received(*(Upload(file.name, file.getvalue()) for file in files))
        for file in files:
            free_upload(file)
        st.rerun()


def on_request(view: View, label: str, *, at_once: bool = False) -> Study | None:
    """The study to ask for some optional work, once a button with this label has been pressed.

    With ``at_once`` there is no button, until the user has stopped the work.
    """
    state, key = st.session_state, view.key(f"wants-{label}")
    if state.get(key, at_once):
        return view.optional(on_stop=partial(state.update, {key: False}))
    st.button(label, on_click=state.update, args=({key: True},))
    return None


def open_tab(session: Session, titles: Sequence[str]) -> str:
    """Which of its page's tabs is open."""
    shown = session.settings.tabs.get(session.page, "")
    return shown if shown in titles else titles[0]


def page_tabs(view: View, titles: Sequence[str]) -> Sequence[Any]:
    """Tabs of which only the open one runs. Which that is, is a setting."""
    session = view.session
    page, shown = session.page, open_tab(session, titles)

    def opened(title: str) -> None:
        session.choose(tabs={**session.settings.tabs, page: title})

    return st.tabs(titles, default=shown, **bound(f"tabs-{page}", shown, opened))


def pick_person(
    view: View, label: str, key: str, value: int, changed: Callable[[str], None]
) -> None:
    """A menu of names that can be searched by typing."""
    options, look = _name_menu(view, label, key, [value])
    menu = bound_menu(view.key(key), options, view.dataset.network.names[value], changed)
    st.selectbox(label, **menu, **look)


def pick_people(
    view: View, label: str, key: str, default: Sequence[int] = (), most: int | None = None
) -> list[int]:
    """A menu for the names in the setting ``key``. It follows ``default`` until it is changed."""
    session, dataset, own = view.session, view.dataset, getattr(view.settings, key)
    chosen = list(dict.fromkeys(default)) if own is None else dataset.positions(own).tolist()
    absent = [person for person in own or () if dataset.position(person) is None]
    options, look = _name_menu(view, label, key, chosen)
    shown = dataset.network.names[chosen].tolist()
    st.multiselect(
        label,
        options,
        shown,
        placeholder="Type a name",
        max_selections=most and max(most, len(shown)),
        select_all=False,
        **look,
        **bound(view.key(key), shown, lambda names: session.choose(**{key: [*names, *absent]})),
    )
    return chosen


def show_chart(
    figure: go.Figure, alt: str, key: str, on_click: Callable[[Any], None] | None = None
) -> None:
    """A chart. A click hands ``on_click`` the point's custom data, or None when it is undone."""

    def clicked() -> None:
        points = st.session_state[key]["selection"]["points"]
        if on_click:
            on_click(points[0].get("customdata") if points else None)

    config = {
        "displaylogo": False,
        "modeBarButtons": [["toImage"]],
        "toImageButtonOptions": {"filename": key, "scale": 2},
    }
    st.plotly_chart(
        figure,
        key=key,
        alt=alt,
        config=config,
        selection_mode="points",
        on_select=clicked if on_click else "ignore",
    )


def _name_menu(
    view: View, label: str, key: str, kept: Sequence[int]
) -> tuple[list[str], dict[str, Any]]:
    """All the names; or, where they are too many for a browser, a search box and its matches."""
    nodes, names = view.study.get(results.most_followed), view.dataset.network.names
    if len(nodes) <= MOST_OPTIONS:
        return names[nodes].tolist(), {"filter_mode": "contains"}
    typed = st.text_input(
        label,
        key=view.key(f"{key}-search"),
        type="search",
        placeholder=f"Search {len(nodes):,} names, then choose below",
        help=f"The menu below holds the best {MOST_MATCHES} matches. It also takes a whole name.",
        live="300ms",
    )
    found = matches(view.study, typed)
    nodes = pd.unique(np.concatenate([np.array(kept, dtype=np.int64), found[:MOST_MATCHES]]))
    look = {"filter_mode": "contains", "accept_new_options": True, "label_visibility": "collapsed"}
    return names[nodes].tolist(), look
