"""The Learn page's game: warn two people, to stop a rumour in the karate club."""

from functools import partial

import numpy as np
import streamlit as st

from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound, button
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.figures.drawing.paint import guess_paint, protection_paint
from ilpitp.study import results
from ilpitp.support.wording import counted, spell_alpha
from ilpitp.text.phrases import name, names, say

GAME_SEED = "1"


def show_game(club: View) -> None:
    """Let the class choose two people to warn, and then show the best two."""
    view, session = club.with_settings(protected=2, starters=[GAME_SEED]), club.session
    network, seed = view.network, view.network.index_of(GAME_SEED)
    members = sorted(set(network.names) - {GAME_SEED}, key=int)
    picks = [member for member in dict.fromkeys(view.display.lessons.warned) if member in members][
        :2
    ]

    def choose(chosen: list[str]) -> None:
        warned = tuple(member for member in chosen if member in members)[-2:]
        session.advance_lesson(warned=warned, outcome=None)

    def clicked(member: str) -> None:
        warned = session.display.lessons.warned
        choose([it for it in warned if it != member] if member in warned else [*warned, member])

    before, guessed = view.study.cascade(seed), network.positions_of(picks).tolist()
    drawing, story = st.columns(2, gap="medium")
    with story:
        alpha, reach = spell_alpha(view.settings.alpha), counted(before.reach, "member")
        text.lead(say("At α = {}, a rumour from {} reaches {}.", alpha, name(network, seed), reach))
        text.paragraph("You can warn two, who will never pass it on.")
        st.multiselect(
            "Click two members, or choose them",
            members,
            picks,
            max_selections=2,
            select_all=False,
            **bound("game-menu", picks, choose),
        )
        shown = view.display.lessons.outcome if len(picks) == 2 else None
        if shown is None:
            start = partial(session.advance_lesson, outcome="yours")
            button("Start the rumour", start, type="primary", disabled=len(picks) < 2)
        else:
            left = view.blocking(guessed).cascade(seed).reach
            template = "With {} warned, it reaches <b>{}</b>."
            text.lead(say(template, names(network, guessed), counted(left, "member")))
        if shown == "yours":
            reveal = partial(session.advance_lesson, outcome="best")
            button("Show the best two", reveal, type="primary")
        elif shown == "best":
            best = view.study.get(results.people_to_protect)
            guessed, least = best.table.index.tolist(), best.after
            if left == least:
                text.success("No two do better.")
            else:
                template = "It is best to warn {}: it then reaches <b>{}</b>."
                text.lead(say(template, names(network, guessed), counted(least, "member")))
            button("Play again", partial(choose, []))
    with drawing:
        if shown is None:
            paint = guess_paint(network, view.scene, guessed, seed)
        else:
            after = view.blocking(guessed).cascade(seed)
            paint = protection_paint(before, after, np.array(guessed), view.scene)
        show_drawing(view, paint, height=560, on_pick=clicked, key="game")
