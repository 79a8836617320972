"""The recommendation at the top of the Overview and Launchers pages, and the user's doubts."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import partial

import streamlit as st

from ilpitp.analysis.advice import caution
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import bound
from ilpitp.figures.text.recommendation import (
    launcher_count,
    risk_story,
    second_opinion_story,
    verdict,
)
from ilpitp.model import NO_COUNT
from ilpitp.study import results

_DOUBTS = {
    "missing_links": (
        "Links dropped",
        50,
        "Stands for links that are missing from the file, or stale.",
    ),
    "alpha_doubt": (
        "α may be off by",
        100,
        "Higher or lower. The Sensitivity page can measure it.",
    ),
    "ignoring": ("People not listening", 90, "They never pass it on, whatever the pressure."),
}


@contextmanager
def answer(view: View) -> Iterator[None]:
    """The count shows at once. The pick joins it once the block has drawn what needs no chance."""
    view.session.shown_seed = None
    has_launchers = view.indices.n_launchers > 0
    with st.container(key="answer" if has_launchers else "no-answer", gap="xsmall"):
        lead = st.container(key="live-count").empty()
        with text.with_button("risk"):
            story = st.empty()
            if has_launchers:
                doubts_menu(view.session)
        second_opinion = st.empty()
    is_waiting = has_launchers and not view.is_big and not view.study.has(results.chances)
    with lead:
        text.lead(launcher_count(view.indices) if is_waiting else verdict(view.advice))
    with story:
        if is_waiting:
            text.aside("Working out who is a safe pick…")
        else:
            text.paragraph(risk_story(view.advice))
    with st.container():
        show_cautions(view)
    yield
    with lead:
        text.lead(verdict(view.advice))
    with story:
        if has_launchers and view.advice.risk is None:
            _offer_chances(view)
        else:
            text.paragraph(risk_story(view.advice))
    if view.advice.cheapest is not None:
        pick = view.advice.pick
        with second_opinion:
            expected = view.study.get(results.second_opinion, node=pick)
            text.paragraph(second_opinion_story(view.network, pick, expected))


def show_cautions(view: View) -> None:
    """What to know before trusting the answer, and real follower counts in one click."""
    named = [
        column for column, is_named in view.study.get(results.count_columns).items() if is_named
    ]
    is_offered = bool(named) and view.settings.strength is None and view.settings.rule == "paper"
    notes = [caution(view.indices), *view.study.costs.notes]
    if (model := view.network.model).counts is not None and (model.counts == NO_COUNT).any():
        notes.append(view.network.strength_note(str(model.column), model.counts, model.rule))
    if not any(notes) and not is_offered:
        return
    with text.with_button("caution"):
        if is_offered:
            notes.append(f"Your people have follower counts, in “{named[0]}”.")
        text.notice(" ".join(filter(None, notes)))
        if is_offered:
            use = partial(view.session.choose, strength=named[0])
            st.button("Use real follower counts", type="primary", on_click=use)


def doubts_menu(session: Session) -> None:
    """The one place where risk is defined, for seeds and teams alike."""

    def doubt(field: str, percent: int) -> None:
        session.choose(**{field: Fraction(percent, 100)})
        if field == "confidence" and session.settings.team_confidence is not None:
            session.choose(team_confidence=session.settings.confidence)

    menu = st.popover(
        "Doubts", icon=":material/tune:", type="tertiary", key="doubts", on_change="rerun"
    )
    if not menu.open:
        return
    for field, (label, most, about) in _DOUBTS.items():
        now = round(100 * getattr(session.settings, field))
        moved = bound(f"doubt-{field}", now, partial(doubt, field))
        menu.slider(label, 0, max(most, now), now, 1, "%d%%", help=about, width=260, **moved)
    now = round(100 * session.settings.confidence)
    moved = bound("confidence", now, partial(doubt, "confidence"))
    menu.slider("A safe pick’s chance", min(5, now), 100, now, 5, "%d%%", width=260, **moved)


def _offer_chances(view: View) -> None:
    """On a big network the trials take minutes, so they run only when asked, and can be stopped."""
    state, request = st.session_state, view.study.key(results.chances)
    with text.with_button("chances"):
        text.paragraph(
            "The cheapest is often the least safe. On this network, checking takes a while."
        )
        if state.get("chances-asked") != request:
            state.pop("chances-asked", None)
            st.button("Find a safe pick", on_click=state.update, args=({"chances-asked": request},))
            return
    view.optional(on_stop=partial(state.update, {"chances-asked": None})).get(results.chances)
    st.rerun()
