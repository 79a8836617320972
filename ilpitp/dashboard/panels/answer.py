"""The recommendation at the top of the Overview and Launchers pages."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

import streamlit as st
from markupsafe import Markup

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.chance import launch_goal
from ilpitp.analysis.launchers import biggest_hub
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button
from ilpitp.study import results
from ilpitp.study.next_step import NextStep, next_step
from ilpitp.text import recommendation
from ilpitp.text.leaders import (
    kind_story,
    leaders_verdict,
    most_followed_story,
    unpriced_story,
    why_leaders,
)
from ilpitp.text.phrases import names, say


@contextmanager
def answer(view: View, headline: Callable[[Advice], Markup], *, in_full: bool) -> Iterator[None]:
    """Show the recommendation above whatever the ``with`` block draws.

    If the pick's chances have still to be worked out, only the number of launchers shows at first,
    and the pick is written after the block. ``headline`` makes the sentence on the pick.
    ``in_full`` adds the kind of network, the user's own pick, and the cautious forecast.
    """
    view.session.shown_seed, leaders = None, view.leaders
    with st.container(key="answer", gap="xsmall"):
        eyebrow = st.empty()
        with st.container(key="live-count", gap="xsmall"):
            lead, story = st.empty(), st.empty()
    if in_full or leaders is not None:
        with eyebrow:
            text.eyebrow(kind_story(view.study) if in_full else why_leaders(view.indices))

    def write(verdict: Markup, *details: Markup) -> None:
        with lead:
            text.lead(verdict)
        with story, text.with_button("pick"):
            if sentences := list(filter(None, [*details, unpriced_story(view.study)])):
                text.paragraph(Markup(" ").join(sentences))
            _show_button(view, in_full=in_full)

    def write_answer() -> None:
        if in_full and (own := view.study.chosen_seed) is not None:
            write(recommendation.choice_story(view.advice, own), _beside_own_pick(view, own))
        elif leaders is not None:
            write(leaders_verdict(leaders), most_followed_story(leaders))
        elif in_full:
            write(
                headline(view.advice), recommendation.pick_story(view.advice), _second_opinion(view)
            )
        else:
            is_weighed = view.advice.risk is not None
            write(headline(view.advice), recommendation.pick_story(view.advice) * (not is_weighed))

    is_slow = leaders is None and view.wants_chances and not view.study.has(results.advice)
    if is_slow:
        with lead:
            text.lead(recommendation.launcher_count(view.indices))
    else:
        write_answer()
    yield
    if is_slow:
        write_answer()


def show_next_step(view: View, step: NextStep | None) -> None:
    """Show a button that makes the suggested change of settings, if there is a suggestion."""
    if step:
        button(step.label, partial(view.session.choose, **step.changes), name="next_step")


def _show_button(view: View, *, in_full: bool) -> None:
    """Show at most one button: to drop the user's pick, take a next step, or find a safe pick."""
    if in_full and view.study.chosen_seed is not None:
        button("Back to the recommendation", view.session.drop_pick)
    elif view.leaders is not None:
        show_next_step(view, next_step(view.study))
    elif view.advice.risk is None:
        button("Find a safe pick", view.ask_for_chances, True)


def _beside_own_pick(view: View, own: int) -> Markup:
    recommended = [view.advice.pick] if view.leaders is None else view.leaders.nodes.tolist()
    if own in recommended:
        return say("We recommend them too.")
    return say("We recommend {}.", names(view.network, recommended, 1)) * bool(recommended)


def _second_opinion(view: View) -> Markup:
    """Give the cautious forecast for the pick, beside that for the most followed person."""
    pick, hub = view.advice.pick, biggest_hub(view.network, view.study.costs)
    own, hubs = (view.study.get(results.second_opinion, nodes=(node,)) for node in (pick, hub))
    goal = launch_goal(view.indices)
    return recommendation.second_opinion_story(own, None if pick == hub else hubs, goal)
