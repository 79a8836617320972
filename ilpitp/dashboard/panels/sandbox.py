"""The Learn page's sandbox: draw and cut links by clicking people, and watch the indices change."""

from dataclasses import dataclass, replace
from functools import cache, lru_cache

import numpy as np
import streamlit as st

from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import bound_menu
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


@dataclass(frozen=True)
class Board:
    """What a student has drawn. ``held`` is whom they have clicked first, for the next link."""

    title: str = FREE_PLAY
    changed: Links = frozenset()
    held: str | None = None

    @property
    def links(self) -> Links:
        """The first links, with each change made."""
        return (
            puzzles.PUZZLE_LINKS if self.title in PUZZLES else puzzles.FREE_LINKS
        ) ^ self.changed

    def clicked(self, person: str) -> "Board":
        """A first click holds someone. A second draws or cuts their link to a follower."""
        if self.held is None:
            return replace(self, held=person)
        link = frozenset() if person == self.held else frozenset([self.held + person])
        return Board(self.title, self.changed ^ link)


def drawn_network() -> Dataset:
    """As it stands on the board."""
    return _dataset(_board().links)


def show_sandbox(view: View) -> None:
    """The drawing, a puzzle to choose, and everyone's indices."""
    board, indices = _board(), view.indices

    def start(title: str) -> None:
        st.session_state.sandbox = Board(title)
        if title in PUZZLES:
            view.session.choose_alpha(str(puzzles.ALPHA), "paper")

    def clicked(person: str) -> None:
        st.session_state.sandbox = _board().clicked(person)

    with st.container(horizontal=True, vertical_alignment="center"):
        menu = bound_menu("puzzle", [FREE_PLAY, *PUZZLES], board.title, start)
        st.selectbox("Puzzle", filter_mode=None, label_visibility="collapsed", width=200, **menu)
        if board.changed:
            st.button("Start again", on_click=start, args=(board.title,))
    text.paragraph(PUZZLES[board.title].task if board.title in PUZZLES else _INVITATION)
    drawing, story = st.columns(2, gap="medium")
    with drawing:
        scene, paint = _scene(), _paint(view, board)
        show_drawing(view, paint, height=480, key="sandbox", scene=scene, on_pick=clicked)
    with story:
        launchers = names(view.network, np.flatnonzero(indices.is_launcher), len(PEOPLE))
        verb = "launch" if indices.n_launchers > 1 else "launches"
        alpha = spell_alpha(indices.alpha)
        text.lead(say("At α = {}, {} {}.", alpha, launchers or "no one", verb))
        with st.container(gap="xsmall"):
            if board.title in PUZZLES:
                _show_verdict(view, PUZZLES[board.title], board)
        columns = ["node", "degree", "reach", "ilp", "reached_by", "itp"]
        show_table(indices.to_frame(), "sandbox", columns=columns)


def _show_verdict(view: View, puzzle: Puzzle, board: Board) -> None:
    if view.settings.alpha != puzzles.ALPHA:
        text.notice(f"This puzzle is for α = {spell_alpha(puzzles.ALPHA)}.")
    elif not puzzle.keeps_to_rules(board.links):
        allowed = counted(puzzle.new_links, "new link")
        text.notice(f"You may draw only {allowed}, and cut none. Click a pair again to undo it.")
    elif puzzle.is_met(view.indices):
        text.success(say("<b>Solved.</b> {}", puzzle.moral))
    elif len(board.changed) == puzzle.new_links:
        text.notice("Not yet. Click a pair again to take its link back.")


def _board() -> Board:
    return st.session_state.get("sandbox", Board())


@lru_cache(maxsize=256)
def _dataset(links: Links) -> Dataset:
    return Dataset("The sandbox", puzzles.network_of(links))


@cache
def _scene() -> Scene:
    """The people in a circle. The links are painted, so that a change needs no new scene."""
    angle = 2 * np.pi * np.arange(len(PEOPLE)) / len(PEOPLE)
    circle = np.column_stack([-1.1 * np.cos(angle), -np.sin(angle)])
    return build_scene(puzzles.network_of(frozenset()), position=circle)


def _paint(view: View, board: Board) -> Paint:
    indices, scene = view.indices, _scene()
    links = [
        {
            "from": PEOPLE.index(link[0]),
            "to": PEOPLE.index(link[1]),
            "color": palette.BOTH if link in board.changed else palette.NEUTRAL,
        }
        for link in sorted(board.links)
    ]
    hint = f"Click who is to follow {board.held}, or stop following." if board.held else _HINT
    paint = class_paint(indices, scene, hint) | {"links": links}
    paint["degree"] = view.network.degree.tolist()
    paint["captions"] = [f"reaches {reach}" for reach in indices.reach]
    if board.held:
        paint["marks"] = [mark(view.network, scene, PEOPLE.index(board.held), "", "", palette.BOTH)]
    return paint
