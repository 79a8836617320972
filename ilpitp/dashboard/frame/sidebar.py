"""The sidebar of every page: the network and alpha, with the assumptions folded away."""

from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from typing import Any

import streamlit as st

from ilpitp.analysis.advice import trials
from ilpitp.choices.settings import Settings
from ilpitp.dashboard.frame.picker import show_picker
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound, bound_menu
from ilpitp.dashboard.widgets.controls import optional_number, pick_people
from ilpitp.dashboard.widgets.slider import alpha_slider
from ilpitp.networks.activity import RECENT_DAYS
from ilpitp.networks.model import NO_COUNT
from ilpitp.study import results
from ilpitp.support.errors import InputError
from ilpitp.support.wording import counted, percent

RULE_TITLES = {"paper": "Followers (the paper’s)", "share": "Share of those followed"}
_DOUBTS = {
    "missing_links": (
        "Links dropped",
        0,
        50,
        "The share of links left out of each trial, to allow for links that are wrong or stale.",
    ),
    "alpha_doubt": (
        "α may be off by",
        0,
        100,
        "Each trial raises or lowers α by up to this much. The Sensitivity page can measure α.",
    ),
    "ignoring": (
        "People not listening",
        0,
        90,
        "The share of people in each trial who never pass the message on.",
    ),
    "confidence": ("A safe pick’s chance", 5, 100, "The least chance that counts as safe."),
}


def show_sidebar(view: View) -> None:
    """Draw the controls, which write to the session."""
    is_lesson = view.session.page == "Learn"
    with st.container():
        if not is_lesson:
            show_picker(view.session)
    alpha_slider(view)
    if is_lesson:
        return
    _show_hiring_switch(view)
    drawer = st.expander("Assumptions", key="assumptions", on_change="rerun")
    if drawer.open:
        with drawer:
            _show_assumptions(view)
    elif changed := _changed_assumptions(view):
        text.aside(changed)


def _show_hiring_switch(view: View) -> None:
    """Show the switch that keeps people who have not written lately from being recommended."""

    def switched(is_on: bool) -> None:
        view.session.choose(hire="active" if is_on else "anyone")

    is_active = view.with_settings(hire="active").study.get(results.is_hireable)
    count = int((~is_active).sum())
    inactive = counted(count, "inactive person", "inactive people") if count else "the inactive"
    is_on = view.settings.hire == "active"
    st.toggle(
        f"Skip {inactive}",
        is_on,
        help="Recommend only those whom the file shows writing, within its last "
        f"{RECENT_DAYS} days. Being mentioned or sent a mail is not enough. The inactive still "
        "pass messages on.",
        **bound("hire", is_on, switched),
    )


def _show_assumptions(view: View) -> None:
    """Show the controls inside the sidebar's "Assumptions".

    They set a launcher's least reach, the rule of activation, the columns of follower counts and of
    costs, who is blocked, and how chances are worked out.
    """
    session = view.session

    def set_least(percent: Fraction | None) -> None:
        if percent is not None and not 0 < percent <= 100:
            raise InputError("A launcher’s least reach must be above 0%, and at most 100%.")
        session.choose(min_ilp=percent and percent / 100)

    optional_number(
        "A launcher reaches at least (%)",
        "min-ilp",
        None if view.settings.min_ilp is None else float(100 * view.settings.min_ilp),
        set_least,
        placeholder="Automatic",
        help="On every page. Left empty, launchers are those above the widest gap in reach.",
    )
    st.radio(
        "What activates someone",
        help="The paper’s rule weighs the senders’ followers against one’s own. Under the share "
        "rule everyone counts alike, and someone is activated once the share α of the people "
        "they follow are.",
        **bound_menu("rule", RULE_TITLES, view.settings.rule, session.choose_rule),
    )
    about = (
        "A file is usually a sample, in which people have far fewer followers than they really do."
    )
    _column_menu(
        view,
        "strength",
        "Follower counts",
        view.study.get(results.count_columns),
        "Counted in the file",
        about,
    )
    if (model := view.network.model).counts is not None and (model.counts == NO_COUNT).any():
        text.aside(view.network.strength_note(str(model.column), model.counts, model.rule))
    about = "The number of followers stands in for a price, unless you choose a column."
    columns = view.study.get(results.price_columns)
    _column_menu(view, "price", "Cost of a seed", columns, "Number of followers", about)
    if faults := view.study.costs.faults:
        text.aside(" ".join([*faults, "They are never recommended."]))
    pick_people(view, "Never pass it on", "blocked")
    _show_doubts(view)


def _show_doubts(view: View) -> None:
    """Show the sliders that define every chance, for seeds and teams alike."""
    session, settings = view.session, view.settings

    def doubt(field: str, percent: int) -> None:
        change: Any = {field: Fraction(percent, 100)}
        session.choose(**change)
        if field == "confidence" and session.settings.team_confidence is not None:
            session.choose(team_confidence=session.settings.confidence)

    text.aside(f"A chance is how often the goal is met {trials(view.study.get(results.doubts))}.")
    for field, (label, least, most, about) in _DOUBTS.items():
        now = round(100 * getattr(settings, field))
        moved = bound(f"doubt-{field}", now, partial(doubt, field))
        st.slider(label, min(least, now), max(most, now), now, 1, "%d%%", help=about, **moved)


def _column_menu(
    view: View, field: str, label: str, columns: Iterable[str], neither: str, help: str
) -> None:
    """Show a menu of columns, if there are any. ``neither`` is the title for choosing none."""

    def chosen(column: str) -> None:
        change: Any = {field: None if column == neither else column}
        view.session.choose(**change)

    now = getattr(view.settings, field)
    if options := list(dict.fromkeys([*columns, *filter(None, [now])])):
        menu = bound_menu(field, [neither, *options], now or neither, chosen)
        st.selectbox(label, help=help, **menu)


def _changed_assumptions(view: View) -> str:
    """Summarise the assumptions that differ from the defaults, so that none acts unseen."""
    rule, strength, blocked = view.settings.rule, view.settings.strength, view.settings.blocked
    parts = [
        view.settings.min_ilp and f"A launcher reaches {percent(float(view.settings.min_ilp))}.",
        rule == "share" and "The share rule.",
        strength and f"Followers: “{strength}”.",
        view.settings.price and f"Cost: “{view.settings.price}”.",
        blocked and f"{counted(len(blocked))} blocked.",
        view.settings.excluded and f"{counted(len(view.settings.excluded))} excluded.",
        any(getattr(view.settings, it) != getattr(Settings(), it) for it in _DOUBTS)
        and "Custom risk settings.",
        *view.study.absences(),
    ]
    return " ".join(str(part) for part in parts if part)
