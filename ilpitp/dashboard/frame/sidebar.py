"""The sidebar of every page: the network and alpha, with the assumptions folded away."""

from collections.abc import Iterable
from functools import partial

import streamlit as st

from ilpitp.dashboard.frame.picker import show_picker
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import alpha_slider, bound, bound_menu, pick_people, share_of
from ilpitp.figures.text.recommendation import alpha_reading
from ilpitp.model import RULES
from ilpitp.wording import counted, percent, spell_alpha

RULE_TITLES = {"paper": "Followers (the paper’s)", "share": "Share of those followed"}


def show_sidebar(view: View) -> None:
    """Draw the controls, which write to the session."""
    session = view.session
    with st.container():
        show_picker(session)

    alpha_slider(session, "alpha-slider", session.rule)
    text.aside(alpha_reading(session.alpha, session.rule))
    st.text_input(
        "Exact α",
        spell_alpha(session.alpha),
        help="Such as 0.25 or 4/3. It may lie between the slider’s stops, or beyond them.",
        **bound("alpha-typed", spell_alpha(session.alpha), session.choose_alpha),
    )
    drawer = st.expander("Assumptions", key="assumptions", on_change="rerun")
    if drawer.open:
        with drawer:
            _show_assumptions(view)
    elif changed := _changed(view):
        text.aside(changed)


def _show_assumptions(view: View) -> None:
    session = view.session
    least = None if session.min_ilp is None else float(100 * session.min_ilp)
    st.number_input(
        "A launcher reaches at least (%)",
        min_value=0.001,
        max_value=100.0,
        value=least,
        step=5.0,
        format="%g",
        placeholder="Automatic",
        help="On every page. Left empty, launchers are those above the widest gap in reach.",
        **bound("min-ilp", least, lambda typed: setattr(session, "min_ilp", share_of(typed))),
    )
    st.radio(
        "What turns someone",
        format_func=RULE_TITLES.__getitem__,
        help="The paper’s rule weighs the senders’ followers against one’s own. Under the share "
        "rule everyone counts alike, and someone turns once the share α of those they follow have.",
        **bound_menu("rule", RULES, session.rule, partial(setattr, session, "rule")),
    )
    about = (
        "A file is usually a sample, in which people have far fewer followers than they really do."
    )
    _column_menu(
        session, "strength", "Follower counts", view.count_columns, "Counted in the file", about
    )
    about = "The number of followers stands in for a price, unless you choose a column."
    columns = session.workspace.price_columns
    _column_menu(session, "price", "Cost of a seed", columns, "Number of followers", about)
    pick_people(session, "Never pass it on", "block")


def _column_menu(
    session: Session, field: str, label: str, columns: Iterable[str], neither: str, help: str
) -> None:
    def chosen(column: str) -> None:
        setattr(session, field, None if column == neither else column)

    if options := list(columns):
        key, value = f"{field}-{session.workspace.family}", getattr(session, field) or neither
        st.selectbox(label, help=help, **bound_menu(key, [neither, *options], value, chosen))


def _changed(view: View) -> str:
    """What is folded away but is not the default, so that no choice acts unseen."""
    rule, strength, blocked = view.model
    parts = [
        view.min_ilp and f"A launcher reaches {percent(float(view.min_ilp))}.",
        rule == "share" and "The share rule.",
        strength and f"Followers: “{strength}”.",
        view.price and f"Cost: “{view.price}”.",
        blocked and f"{counted(len(blocked))} blocked.",
        view.excluded and f"{counted(len(view.excluded))} excluded.",
    ]
    return " ".join(str(part) for part in parts if part)
