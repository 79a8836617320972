"""The card of the person who was looked up, which floats over any page."""

from functools import partial

import numpy as np
import streamlit as st

from ilpitp.choices.settings import People
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.components import components
from ilpitp.study import results
from ilpitp.text.person import portrait, refusal_story
from ilpitp.text.phrases import spoken


def show_card(view: View) -> None:
    """Listen for clicks on names and for Escape, and show any open card. A lesson has none."""
    session, node = view.session, view.dataset.position(view.settings.looked_up)

    def clicked() -> None:
        if name := st.session_state["names"].get("clicked"):
            session.look_up(name)

    is_lesson = session.page == "Learn"
    components().names(
        key="names",
        data={"active": not is_lesson},
        on_clicked_change=clicked,
        on_escaped_change=session.step_back,
    )
    with st.container(key="card", gap="xsmall"):
        if node is not None and not is_lesson:
            _show_person(view, node)


def _show_person(view: View, node: int) -> None:
    session, settings, person = view.session, view.settings, view.dataset.person_at(node)

    def without(role: str) -> People:
        return tuple(other for other in getattr(settings, role) if other != person)

    def toggle(role: str) -> None:
        if person in getattr(settings, role):
            session.choose(**{role: without(role)})
        else:
            session.choose(**{role: (*without(role), person)}, required=without("required"))

    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        text.heading(spoken(person.name))
        close = partial(session.choose, looked_up=None)
        st.button("Close", icon=":material/close:", type="tertiary", on_click=close)
    is_excluded, is_blocked = person in settings.excluded, person in settings.blocked
    status = "Not to be hired." * is_excluded
    if node == view.study.chosen_seed:
        status = "Your pick."
    elif not is_excluded and not view.study.get(results.is_hireable)[node]:
        status = "Not recommended, since the file does not show them writing lately."
    evidence = view.study.get(results.evidence, nodes=np.array([node]))
    st.html(portrait(view.indices, view.advice.risk, evidence, status))
    if is_blocked:
        willing = view.supposing(blocked=without("blocked"))
        text.notice(refusal_story(willing.advice, view.advice, node, view.watched))
    with st.container(horizontal=True, gap="xsmall"):
        if not is_blocked:
            st.button(
                "Watch their cascade",
                icon=":material/play_arrow:",
                type="primary",
                on_click=session.go_to_cascade,
                args=(node,),
            )
            if not is_excluded and node != view.study.chosen_seed:
                st.button("Make them my pick", on_click=session.hire, args=(node,))
            label = "Allow hiring" if is_excluded else "Don’t hire"
            st.button(label, on_click=toggle, args=("excluded",))
        label = "Let them pass it on again" if is_blocked else "What if they refuse?"
        st.button(label, on_click=toggle, args=("blocked",))
