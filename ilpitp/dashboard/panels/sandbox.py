"""The Learn page's sandbox: draw and cut links by clicking people, and watch the indices change."""

from dataclasses import replace
from functools import cache, lru_cache, partial

import numpy as np
import streamlit as st

from ilpitp.choices.display import Sandbox
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound_menu, button
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures import palette
from ilpitp.figures.drawing.marks import mark
from ilpitp.figures.drawing.paint import Paint, class_paint
from ilpitp.figures.drawing.scene import Scene, build_scene
from ilpitp.lessons import puzzles
from ilpitp.lessons.puzzles import PEOPLE, PUZZLES, Links, Puzzle
from ilpitp.study.dataset import Dataset
from ilpitp.support.wording import counted, spell_alpha
from ilpitp.text.phrases import names, say

FREE_PLAY = "Free play"
_INVITATION = "Change any links, or choose a puzzle."
_HINT = "Click someone, then their follower, to draw or cut a link."


def drawn_network(page: View) -> Dataset:
    """Return the sandbox's network, with the links that the user has drawn and cut."""
    return _dataset(_links(page.display.sandbox))


def show_sandbox(view: View) -> None:
    """Show the drawing, a menu of puzzles, and everyone's indices."""
    session, sandbox, indices = view.session, view.display.sandbox, view.indices
    puzzle = PUZZLES.get(sandbox.puzzle)
    title = sandbox.puzzle if puzzle else FREE_PLAY

    def start(title: str) -> None:
        session.show(sandbox=Sandbox(title if title in PUZZLES else ""))
        session.advance_lesson(held=None)
        if title in PUZZLES:
            session.choose_alpha(str(puzzles.ALPHA), "paper")

    with st.container(horizontal=True, vertical_alignment="center"):
        menu = bound_menu("puzzle", [FREE_PLAY, *PUZZLES], title, start)
        st.selectbox("Puzzle", filter_mode=None, label_visibility="collapsed", width=200, **menu)
        if sandbox.changed:
            button("Start again", start, title)
    text.paragraph(puzzle.task if puzzle else _INVITATION)
    drawing, story = st.columns(2, gap="medium")
    with drawing:
        scene, paint, clicked = _scene(), _paint(view), partial(_clicked, session)
        show_drawing(view, paint, height=480, key="sandbox", scene=scene, on_pick=clicked)
    with story:
        launchers = names(view.network, np.flatnonzero(indices.is_launcher), len(PEOPLE))
        verb = "launch" if indices.n_launchers > 1 else "launches"
        alpha = spell_alpha(indices.alpha)
        text.lead(say("At α = {}, {} {}.", alpha, launchers or "no one", verb))
        with st.container(gap="xsmall"):
            if puzzle:
                _show_verdict(view, puzzle, sandbox)
        columns = ["node", "degree", "reach", "ilp", "reached_by", "itp"]
        show_table(indices.to_frame(), "sandbox", columns=columns)


def _show_verdict(view: View, puzzle: Puzzle, sandbox: Sandbox) -> None:
    """Say whether the puzzle is solved, or else what is wrong with alpha or the drawn links.

    Nothing is said of an unsolved puzzle while the user keeps to its rules and has links left to
    draw.
    """
    if view.settings.alpha != puzzles.ALPHA:
        text.notice(f"This puzzle is for α = {spell_alpha(puzzles.ALPHA)}.")
    elif not puzzle.keeps_to_rules(_links(sandbox)):
        allowed = counted(puzzle.new_links, "new link")
        text.notice(f"You may draw only {allowed}, and cut none. Click a pair again to undo it.")
    elif puzzle.is_met(view.indices):
        text.success(say("<b>Solved.</b> {}", puzzle.moral))
    elif len(sandbox.changed) == puzzle.new_links:
        text.notice("Not yet. Click a pair again to take its link back.")


def _clicked(session: Session, person: str) -> None:
    """Handle a click. The first marks a person, and the second draws or cuts a link from them."""
    sandbox, held = session.display.sandbox, session.display.lessons.held
    session.advance_lesson(held=person if held is None else None)
    if held is not None and held != person:
        session.remember()  # Undo then goes back to before the first click.
        changed = sorted({*sandbox.changed} ^ {held + person})
        session.show(sandbox=replace(sandbox, changed=tuple(changed)))


def _links(sandbox: Sandbox) -> Links:
    """Return the starting links with the user's changes applied. A link is two letters, as "AB"."""
    first = puzzles.PUZZLE_LINKS if sandbox.puzzle in PUZZLES else puzzles.FREE_LINKS
    return first ^ frozenset(sandbox.changed)


@lru_cache(maxsize=256)
def _dataset(links: Links) -> Dataset:
    return Dataset("The sandbox", puzzles.network_of(links))


@cache
def _scene() -> Scene:
    """Return the people in a circle. Links are part of the paint, so the scene never changes."""
    angle = 2 * np.pi * np.arange(len(PEOPLE)) / len(PEOPLE)
    circle = np.column_stack([-1.1 * np.cos(angle), -np.sin(angle)])
    return build_scene(puzzles.network_of(frozenset()), position=circle)


def _paint(view: View) -> Paint:
    """Return the sandbox's paint: people coloured by class, their reaches, and the links' arrows.

    The user's new links are highlighted. After the first of a link's two clicks, the person who was
    clicked gets a ring.
    """
    indices, scene = view.indices, _scene()
    sandbox, held = view.display.sandbox, view.display.lessons.held
    arrows = [
        {
            "from": [PEOPLE.index(link[0])],
            "to": [PEOPLE.index(link[1])],
            "color": palette.BOTH if link in sandbox.changed else palette.NEUTRAL,
        }
        for link in sorted(_links(sandbox))
    ]
    hint = f"Click who is to follow {held}, or stop following." if held else _HINT
    paint = class_paint(indices, scene, hint) | {"arrows": arrows}
    paint["degree"] = view.network.degree.tolist()
    paint["captions"] = [f"reaches {reach}" for reach in indices.reach]
    if held:
        paint["marks"] = [mark(view.network, scene, PEOPLE.index(held), "", "", palette.BOTH)]
    return paint
