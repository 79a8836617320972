"""The recommendation at the top of the Overview and Launchers pages."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

import streamlit as st
from markupsafe import Markup

from ilpitp.analysis.advice import Advice, caution
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.figures.text.phrases import say
from ilpitp.figures.text.recommendation import launcher_count, pick_story, second_opinion_story
from ilpitp.model import NO_COUNT
from ilpitp.study import results


@contextmanager
def answer(view: View, headline: Callable[[Advice], Markup], *, in_full: bool) -> Iterator[None]:
    """The count shows at once. The pick joins it once the block has drawn what needs no chance.

    ``in_full`` adds a line on the pick's chance, with a second opinion.
    """
    view.session.shown_seed = None
    with st.container(key="answer", gap="xsmall"):
        lead, story = st.container(key="live-count").empty(), st.empty()
    with st.container():
        show_cautions(view)

    def write_answer() -> None:
        advice = view.advice
        with lead:
            text.lead(headline(advice))
        is_unweighed = advice.indices.n_launchers and advice.risk is None
        if in_full or advice.cheapest is None or is_unweighed:
            with story, text.with_button("pick"):
                text.paragraph(_with_second_opinion(view) if in_full else pick_story(advice))
                if is_unweighed:
                    st.button("Find a safe pick", on_click=view.ask_for_chances, args=(True,))

    is_slow = view.indices.n_launchers and view.wants_chances and not view.study.has(results.advice)
    if is_slow:
        with lead:
            text.lead(launcher_count(view.indices))
    else:
        write_answer()
    yield
    if is_slow:
        write_answer()


def _with_second_opinion(view: View) -> Markup:
    advice = view.advice
    if advice.cheapest is None:
        return pick_story(advice)
    expected = view.study.get(results.second_opinion, node=advice.pick)
    return say("{} {}", pick_story(advice), second_opinion_story(expected))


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
