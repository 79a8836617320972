"""The card of the person who was looked up, which floats over any page."""

from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from ilpitp.choices.people import People, Person
from ilpitp.dashboard.state.controls import Span
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button, listening
from ilpitp.dashboard.widgets.components import components
from ilpitp.study import results
from ilpitp.text.person import portrait, refusal_story
from ilpitp.text.phrases import spoken


def show_card(view: View) -> None:
    """Listen for clicks on names and for Escape, and show any open card. Lessons have no cards."""
    session, node = view.session, view.dataset.position(view.display.looked_up)

    is_lesson = session.page == "Learn"
    keys = {
        "clicked": not is_lesson and listening("name", session.look_up),
        "escaped": listening("escape", lambda _: session.step_back(), span=Span.TAB),
    }
    components().names(key="names", data=keys)
    with st.container(key="card", gap="xsmall"):
        if node is not None and not is_lesson:
            _show_person(view, node)


def _show_person(view: View, node: int) -> None:
    """Show a person's figures on the card, with buttons to watch, hire, exclude or block them."""
    session, settings, person = view.session, view.settings, view.dataset.person_at(node)

    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        text.heading(spoken(person.name))
        close = partial(session.show, looked_up=None)
        button("Close", close, icon=":material/close:", type="tertiary")
    is_excluded, is_blocked = person in settings.excluded, person in settings.blocked
    status = "Not to be hired." * is_excluded
    if node == view.study.chosen_seed:
        status = "Your pick."
    elif not is_excluded and not view.study.get(results.is_hireable)[node]:
        status = "Not recommended, since the file does not show them writing lately."
    evidence = view.study.get(results.evidence, nodes=np.array([node]))
    st.html(portrait(view.indices, view.advice.risk, evidence, status))
    if is_blocked:
        willing = view.with_settings(blocked=_without(settings.blocked, person))
        text.notice(refusal_story(willing.advice, view.advice, node, view.watched))
    with st.container(horizontal=True, gap="xsmall", key="card-buttons"):
        if not is_blocked:
            watch = "Watch their cascade"
            button(watch, session.go_to_cascade, node, icon=":material/play_arrow:", type="primary")
            if not is_excluded and node != view.study.chosen_seed:
                button("Make them my pick", session.hire, node)
            label = "Allow hiring" if is_excluded else "Don’t hire"
            button(label, partial(_set_role, session), "excluded", not is_excluded, person)
        label = "Let them pass it on again" if is_blocked else "What if they refuse?"
        button(label, partial(_set_role, session), "blocked", not is_blocked, person)


def _set_role(session: Session, role: str, is_in_it: bool, person: Person) -> None:
    """Add a person to the ``excluded`` or the ``blocked``, or remove them.

    A person who is added is no longer required in the team.
    """
    others = _without(getattr(session.settings, role), person)
    change: Any = {role: others}
    if is_in_it:
        change = {role: (*others, person), "required": _without(session.settings.required, person)}
    session.choose(**change)


def _without(people: People, person: Person) -> People:
    return tuple(other for other in people if other != person)
