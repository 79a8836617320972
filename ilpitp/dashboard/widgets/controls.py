"""Controls that several pages share."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from ilpitp.choices.display import Display
from ilpitp.dashboard.state.controls import Span
from ilpitp.dashboard.state.names import matches
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound, bound_menu, button, reporting, tab_session
from ilpitp.dashboard.widgets.internals import free_upload
from ilpitp.files.project import Upload
from ilpitp.quantities.amounts import read_numbers
from ilpitp.quantities.exact import exact_number
from ilpitp.study import results
from ilpitp.study.study import Study
from ilpitp.support.errors import InputError
from ilpitp.support.wording import counted, quoted

MOST_OPTIONS = 5_000
"""With more people than this, a menu of names gets a search box and holds only its matches."""
MOST_MATCHES = 200
MOST_CHIPS = 60
"""With more people chosen than this, a menu of names is replaced by their count."""


def optional_number(
    label: str,
    name: str,
    value: float | None,
    changed: Callable[[Fraction | None], None],
    **look: Any,
) -> None:
    """Show a box for a number that may be left empty, in which case ``changed`` is given None.

    It is a box for text, since Streamlit's box for a number cannot be emptied if it began with one.
    """

    def typed(text: str) -> None:
        changed(_number_in(text, label) if text.strip() else None)

    shown = "" if value is None else f"{value:.15g}"
    st.text_input(label, shown, autocomplete="off", **look, **bound(name, shown, typed))


def _number_in(text: str, label: str) -> Fraction:
    """Read a number exactly, or else as prices are typed: 1,200 or 1.5k."""
    text = text.strip().removesuffix("%")
    number = exact_number(text)
    if number is None:
        number = exact_number(read_numbers(pd.Series([text], dtype="str")).values[0])
    if number is None:
        raise InputError(f"{quoted(label)} takes a number, and {quoted(text)} is none.")
    return number


def share_of(percent: float) -> Fraction:
    """Convert a typed percentage to an exact share: 12.5 gives 1/8."""
    return Fraction(f"{percent:.6f}") / 100


def upload_box(
    label: str,
    name: str,
    received: Callable[..., None],
    help: str,
    *,
    several: bool = False,
    span: Span = Span.NETWORK,
) -> None:
    """Show an uploader that passes its files to ``received``, and then empties itself.

    The server therefore keeps a file only while it is in use.
    """

    def dropped(given: Any) -> None:
        # Files that were dropped earlier, and have been taken and freed, are no longer readable.
        held = given if isinstance(given, list) else [given]
        if files := [file for file in held if hasattr(file, "getvalue")]:
            received(*(Upload(file.name, file.getvalue()) for file in files))
        for file in files:
            free_upload(file)

    empty = bound(name, [] if several else None, dropped, span=span)
    st.file_uploader(label, accept_multiple_files=several, help=help, **empty)


def on_request(view: View, label: str, *, at_once: bool = False, **look: Any) -> Study | None:
    """Show a button for optional work, and return None until it has been pressed.

    After that, return the study to ask for the work, which the user can stop. With ``at_once``
    there is no button, unless the user has stopped the work.
    """
    session = view.session
    if session.page_state.get(label, at_once):
        return view.optional(on_stop=partial(session.set_page_state, label, False))
    button(label, session.set_page_state, label, True, **look)
    return None


def open_tab(session: Session, titles: Sequence[str]) -> str:
    """Return the title of the tab that is open on the current page."""
    shown = session.display.tabs.get(session.page, "")
    return shown if shown in titles else titles[0]


def page_tabs(view: View, titles: Sequence[str]) -> Sequence[Any]:
    """Show tabs, of which only the open one runs. The study's display remembers which is open."""
    session = view.session
    page, shown = session.page, open_tab(session, titles)

    def opened(title: str) -> None:
        session.show(tabs={**session.display.tabs, page: title})

    return st.tabs(titles, default=shown, **bound(f"tabs-{page}", shown, opened, span=Span.TAB))


def pick_person(
    view: View, label: str, key: str, value: int, changed: Callable[[str], None]
) -> None:
    """Show a searchable menu of names, with the person at position ``value`` chosen."""
    options, look = _name_menu(view, label, key, [value])
    menu = bound_menu(key, options, view.dataset.network.names[value], changed)
    st.selectbox(label, **menu, **look)


def pick_people(
    view: View, label: str, key: str, default: Sequence[int] = (), most: int | None = None
) -> list[int]:
    """Show a menu for choosing several people, and return their positions.

    ``key`` is the field of `Settings` or `Display` that holds them, such as ``excluded``. While
    that field is None, the menu shows ``default``.
    """
    session, dataset, is_display = view.session, view.dataset, key in Display.ROLES
    own = getattr(view.display if is_display else view.settings, key)

    def changed(names: list[str]) -> None:
        change: Any = {key: [*names, *absent]}
        (session.show if is_display else session.choose)(**change)

    chosen = list(dict.fromkeys(default)) if own is None else dataset.positions(own).tolist()
    absent = [person for person in own or () if dataset.position(person) is None]
    if len(chosen) > MOST_CHIPS:  # As when a whole selection has been excluded.
        with text.with_button(key):
            text.paragraph(f"{label}: {counted(len(chosen))}.")
            button("Clear", lambda: changed([]), name=f"clear_{key}")
        return chosen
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
        **bound(key, shown, changed),
    )
    return chosen


def show_chart(
    figure: go.Figure,
    alt: str,
    key: str,
    on_click: Callable[[Any], None] | None = None,
    *,
    on_select: Callable[[list[Any]], None] | None = None,
) -> None:
    """Show a chart, with ``alt`` as its description for screen readers.

    ``on_click`` is given the custom data of a clicked point, and ``on_select`` that of every point
    in a dragged box. Only the study says what is selected, so a chart that has reported a selection
    is replaced by a fresh one.
    """
    session = tab_session()
    turn = session.page_state.get(("chart", key), 0)

    def reported(state: Any) -> None:
        session.set_page_state(("chart", key), turn + 1)
        # Plotly gives a point's data as a list, or as an object whose keys count from 0.
        found = [point.get("customdata") for point in state["selection"]["points"]]
        points = [list(it.values()) if isinstance(it, Mapping) else it for it in found if it]
        if on_select:
            on_select(points)
        elif on_click and points:
            on_click(points[0])

    config = {
        "displaylogo": False,
        "modeBarButtons": [["toImage"]],
        "toImageButtonOptions": {"filename": key, "scale": 2},
    }
    own_key = f"{key}-turn-{turn}"
    st.container(key=key).plotly_chart(
        figure,
        key=own_key,
        alt=alt,
        config=config,
        selection_mode=("points", "box") if on_select else "points",
        on_select=reporting(own_key, reported) if on_click or on_select else "ignore",
    )


def _name_menu(
    view: View, label: str, key: str, kept: Sequence[int]
) -> tuple[list[str], dict[str, Any]]:
    """Return the options of a menu of names, and its other keyword arguments.

    If there are too many names for a browser, this draws a search box, and the options are its
    matches together with the people in ``kept``.
    """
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
