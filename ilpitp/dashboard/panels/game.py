"""The Learn page's game: warn two people, to stop a rumour in the karate club."""

import numpy as np
import streamlit as st

from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import bound
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.figures.drawing.paint import guess_paint, protection_paint
from ilpitp.study import results
from ilpitp.support.wording import counted, spell_alpha
from ilpitp.text.phrases import name, names, say

GAME_SEED = "1"


def show_game(club: View) -> None:
    """The class picks two people to protect, then sees the best two."""
    view, state = club.supposing(protected=2, starters=[GAME_SEED]), st.session_state
    network, seed = view.network, view.network.index_of(GAME_SEED)
    picks = state.setdefault("game-picks", [])

    def choose(chosen: list[str]) -> None:
        state.update(
            {"game-picks": [at for at in chosen if at != GAME_SEED][-2:], "game-shown": None}
        )

    before, guessed = view.study.cascade(seed), network.positions_of(picks).tolist()
    drawing, story = st.columns(2, gap="medium")
    with story:
        alpha, reach = spell_alpha(view.settings.alpha), counted(before.reach, "member")
        text.lead(say("At α = {}, a rumour from {} reaches {}.", alpha, name(network, seed), reach))
        text.paragraph("You can warn two, who will never pass it on.")
        st.multiselect(
            "Click two members, or choose them",
            sorted(set(network.names) - {GAME_SEED}, key=int),
            picks,
            max_selections=2,
            select_all=False,
            **bound("game-menu", picks, choose),
        )
        shown = state.get("game-shown") if len(picks) == 2 else None
        if shown is None:
            asked = ({"game-shown": "yours"},)
            st.button(
                "Start the rumour",
                type="primary",
                disabled=len(picks) < 2,
                on_click=state.update,
                args=asked,
            )
        else:
            left = view.blocking(guessed).cascade(seed).reach
            template = "With {} warned, it reaches <b>{}</b>."
            text.lead(say(template, names(network, guessed), counted(left, "member")))
        if shown == "yours":
            st.button(
                "Show the best two",
                type="primary",
                on_click=state.update,
                args=({"game-shown": "best"},),
            )
        elif shown == "best":
            best = view.study.get(results.people_to_protect)
            guessed, least = best.table.index.tolist(), best.after
            if left == least:
                text.success("No two do better.")
            else:
                template = "It is best to warn {}: it then reaches <b>{}</b>."
                text.lead(say(template, names(network, guessed), counted(least, "member")))
            st.button("Play again", on_click=choose, args=([],))
    with drawing:
        if shown is None:
            paint = guess_paint(network, view.scene, guessed, seed)
        else:
            after = view.blocking(guessed).cascade(seed)
            paint = protection_paint(before, after, np.array(guessed), view.scene)

        def clicked(member: str) -> None:
            choose([at for at in picks if at != member] if member in picks else [*picks, member])

        show_drawing(view, paint, height=560, on_pick=clicked, key="game")
