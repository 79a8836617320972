"""What a file's links mean, as a menu in the names of one of them."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound_menu
from ilpitp.files import Reading
from ilpitp.support.samples import SAMPLES
from ilpitp.support.wording import short_names


def show_guessed_direction(session: Session) -> None:
    """One line above the answer, for as long as the direction of the user's links is a guess."""
    dataset, line = session.dataset, st.container(key="guess", horizontal=True)
    reading = dataset.reading
    is_shown = dataset.origin not in SAMPLES and session.page != "Learn" and not session.draft
    if not (is_shown and reading and reading.network.is_direction_guessed):
        return

    def chosen(direction: str) -> None:
        session.reread(lambda source: source.changed(direction=direction))

    with line, st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        with st.container(width="content"):
            text.aside("Guessed direction:")
        direction_menu("What the link means", reading, chosen, label_visibility="collapsed")


def direction_menu(
    label: str, reading: Reading, chosen: Callable[[str], None], **look: Any
) -> None:
    """The three directions."""
    first, second = short_names(reading.example or ("A", "B"))
    titles = {
        "follows": f"{first} follows {second}",
        "influences": f"{second} follows {first}",
        "mutual": f"{first} and {second} follow each other",
    }
    menu = bound_menu(label, titles, reading.network.direction, chosen)
    width = 70 + 7 * len(titles["mutual"])
    st.selectbox(label, filter_mode=None, width=width, **menu, **look)
