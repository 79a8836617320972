"""The Learn page's sandbox: edit a small network's links and watch the indices change."""

from functools import cache

import numpy as np
import streamlit as st

from ilpitp.arrays import Floats
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import bound
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.drawing.paint import class_paint
from ilpitp.figures.drawing.scene import build_scene
from ilpitp.figures.text.phrases import names, say
from ilpitp.network import Network, build_network
from ilpitp.study.dataset import Dataset
from ilpitp.wording import counted

PEOPLE = ("A", "B", "C", "D", "E", "F", "G", "H")
FIRST_FOLLOWERS = {
    "A": "BCDE",
    "B": "AC",
    "C": "H",
    "D": "EF",
    "E": "F",
    "F": "GH",
    "G": "H",
    "H": "",
}


def show_sandbox(page: View) -> None:
    """One row of switches for each person's followers."""
    drawing, editor = st.columns(2, gap="medium")
    with editor:
        text.paragraph("Who follows whom? Switch followers on and off.")
        with st.container(gap="xsmall"):
            network = _network({person: _followers_of(person) for person in PEOPLE})
        st.button(
            "Start again",
            on_click=st.session_state.pop,
            args=("sandbox", None),
            type="tertiary",
            icon=":material/restart_alt:",
        )

    page = page.lesson(Dataset("The sandbox", network))
    indices = page.indices
    launchers = np.flatnonzero(indices.is_launcher)
    with drawing:
        if len(launchers):
            template = "Launchers: {}. The best reaches {}."
            text.lead(
                say(template, names(network, launchers, len(PEOPLE)), counted(indices.best_reach))
            )
        else:
            text.lead("No one launches.")
        scene = build_scene(network, position=_circle())
        paint = class_paint(
            indices, scene, "An arrow points to a follower. Under each person: their ILP."
        )
        paint["captions"] = [f"{ilp:.0%}" for ilp in indices.ilp]
        show_drawing(page, paint, height=500, key="sandbox", scene=scene)
    show_table(indices.to_frame(), "sandbox")


def _followers_of(person: str) -> list[str]:
    edited = st.session_state.setdefault("sandbox", {})
    followers = edited.get(person, list(FIRST_FOLLOWERS[person]))
    with st.container(horizontal=True, vertical_alignment="center", key=f"followers-of-{person}"):
        with st.container(width=130):
            text.paragraph(say("<b>{}</b>’s followers", person))
        st.pills(
            f"Followers of {person}",
            [other for other in PEOPLE if other != person],
            selection_mode="multi",
            default=followers,
            label_visibility="collapsed",
            **bound(f"sandbox-{person}", followers, lambda new: edited.update({person: new})),
        )
    return followers


def _network(followers: dict[str, list[str]]) -> Network:
    pairs = [(PEOPLE.index(one), PEOPLE.index(other)) for one in PEOPLE for other in followers[one]]
    tails, heads = np.array(pairs, dtype=np.int64).reshape(-1, 2).T
    return build_network(PEOPLE, tails, heads, direction="influences")


@cache
def _circle() -> Floats:
    """Fixed places, so that people stay put as their links change."""
    angle = 2 * np.pi * np.arange(len(PEOPLE)) / len(PEOPLE)
    return np.column_stack([-1.25 * np.cos(angle), -np.sin(angle)])
