"""Whom to protect to stop a rumour: the Targets page's plan, and the Learn page's game."""

import numpy as np
import pandas as pd
import streamlit as st

from ilpitp.dashboard.state.server import sample_dataset
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import bound, pick_people, show_chart
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.protection import protection_chart
from ilpitp.figures.drawing.paint import cascade_paint, guess_paint, protection_paint
from ilpitp.figures.text.phrases import name, names, say
from ilpitp.study import results
from ilpitp.study.study import Study
from ilpitp.wording import counted, percent

MOST_PROTECTED = 50
CHANGE, BEFORE, AFTER = "What changes", "Before", "After"
GAME_SEED = "1"
_GAME = {"alpha": 2, "protected": 2, "starters": [GAME_SEED]}


def show_protection(view: View) -> None:
    """The plan, what each further person saves, and one cascade before and after."""
    count, starters = st.columns([1, 3], vertical_alignment="bottom")
    size = view.settings.protected
    moved = bound("protected", size, view.session.chooser("protected"))
    count.number_input("People to protect", 1, max(MOST_PROTECTED, size), size, **moved)
    with starters:
        seeds = pick_people(view, "Who starts it? Leave empty for anyone", "starters")
    plan = view.study.get(results.people_to_protect)
    if plan.empty:
        text.paragraph("At this α it reaches no one, so no one needs protecting.")
        return
    network, protected = view.network, plan.index.to_numpy()
    before, after = plan.attrs["before"], plan.attrs["after"]
    effect = (
        say("its reach from {:,} to <b>{}</b>", before, counted(after))
        if seeds
        else say("the spread of a rumour from anyone by <b>{}</b>", percent(1 - after / before))
    )
    how = "No choice does better." if plan.attrs["exact"] else "A better choice may exist."
    template = "If {} never pass{} it on, that cuts {}. {}"
    text.paragraph(say(template, names(network, protected), "es" * (len(plan) == 1), effect, how))
    drawing, figures = st.columns(2, gap="medium")
    with figures:
        text.heading("What each further person saves")
        _show_curves(view, plan)
        show_table(plan, "protection", rows=6)
    with drawing:
        _show_cascades(view, plan, seeds)


def show_game(page: View) -> None:
    """The class picks two people to protect, then sees the best two."""
    view, state = page.lesson(sample_dataset("karate"), **_GAME), st.session_state
    network, seed = view.network, view.network.index_of(GAME_SEED)
    picks = state.setdefault("game-picks", [])

    def choose(chosen: list[str]) -> None:
        state.update(
            {"game-picks": [at for at in chosen if at != GAME_SEED][-2:], "game-shown": None}
        )

    before, guessed = view.study.cascade(seed), network.positions_of(picks).tolist()
    drawing, story = st.columns(2, gap="medium")
    with story:
        template = (
            "{} starts a rumour that reaches {}. You can warn two, who will never pass it on."
        )
        text.lead(say(template, name(network, seed), counted(before.reach, "member")))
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
            reach = _blocking(view, guessed).cascade(seed).reach
            text.lead(say("With {} warned, it reaches <b>{}</b>.", names(network, guessed), reach))
        if shown == "yours":
            st.button(
                "Show the best two",
                type="primary",
                on_click=state.update,
                args=({"game-shown": "best"},),
            )
        elif shown == "best":
            best = view.study.get(results.people_to_protect)
            guessed, least = best.index.tolist(), best.attrs["after"]
            template = (
                "No two do better. The best are {}, with <b>{}</b>."
                if reach == least
                else "The best two are {}: it then reaches <b>{}</b>."
            )
            text.lead(say(template, names(network, guessed), least))
            st.button("Play again", on_click=choose, args=([],))
    with drawing:
        if shown is None:
            paint = guess_paint(network, view.scene, guessed, seed)
        else:
            after = _blocking(view, guessed).cascade(seed)
            paint = protection_paint(before, after, np.array(guessed), view.scene)

        def clicked(member: str) -> None:
            choose([at for at in picks if at != member] if member in picks else [*picks, member])

        show_drawing(view, paint, height=560, on_pick=clicked, key="game")


def _blocking(view: View, nodes: list[int]) -> Study:
    """The study, were these positions blocked too."""
    return view.study.choose(blocked=(*view.settings.blocked, *view.dataset.people_at(nodes)))


def _show_curves(view: View, plan: pd.DataFrame) -> None:
    rivals = view.study.get(results.protection_rivals)
    own = np.append(plan.attrs["before"], plan["left"]).astype(np.float64)
    about = "The spread left as more people are protected, by way of choosing"
    show_chart(protection_chart(rivals | {"plan": own}), about, "protection")


def _show_cascades(view: View, plan: pd.DataFrame, seeds: list[int]) -> None:
    guarded, about = _blocking(view, plan.index.tolist()), ""
    if not seeds:
        was, now = view.indices.reach, guarded.indices.reach.copy()
        now[plan.index] = was[plan.index]  # A protected seed has no cascade to show.
        affected = np.flatnonzero(now < was) if (now < was).any() else np.array([was.argmax()])
        affected = affected[2 * was[affected] >= was[affected].max()]
        seeds = [
            int(affected[np.argsort((was - now)[affected], kind="stable")[len(affected) // 2]])
        ]
        about = "A typical one of the big cascades that change. "
    before, after = view.study.cascade(*seeds), guarded.cascade(*seeds)
    template = "{}From {}, it reaches {:,} before and {:,} after."
    with text.with_button("stage"):
        text.aside(say(template, about, names(view.network, seeds), before.reach, after.reach))
        stage = st.segmented_control(
            "Show",
            [CHANGE, BEFORE, AFTER],
            default=CHANGE,
            required=True,
            label_visibility="collapsed",
            key="protection-stage",
        )
    if stage == CHANGE:
        paint = protection_paint(before, after, plan.index.to_numpy(), view.scene)
    else:
        paint = cascade_paint(before if stage == BEFORE else after, view.scene)
    show_drawing(view, paint, height=520)
