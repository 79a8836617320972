"""What every page says of the links: the questions that are open, and the filters in force."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from ilpitp.choices.reading_options import LINK_FILTERS
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound_menu, button
from ilpitp.files import Reading
from ilpitp.support.samples import SAMPLES
from ilpitp.support.wording import counted, short_names

_LETTERS_ON_A_PHONE = 41
_MAIL_DIRECTIONS = {
    "follows": "Senders turn to recipients",
    "influences": "Senders sway recipients",
    "mutual": "Both sway each other",
}


def show_questions_on_links(session: Session) -> None:
    """Show a line above the answer if the links' direction is a guess, or mass mails dominate.

    No file says whether a mail influences its recipients or its sender, so for mail that is asked.
    """
    dataset, line = session.dataset, st.container(key="guess", horizontal=True)
    reading = dataset.reading
    if not reading or dataset.origin in SAMPLES or session.page == "Learn" or session.draft:
        return
    is_open = reading.is_mail and reading.choice.is_open and not reading.settings.direction
    is_asked = is_open or reading.network.is_direction_guessed
    is_offered = session.page in ("Overview", "Network") and reading.mass_mails
    if not (is_asked or is_offered):
        return

    def chosen(direction: str) -> None:
        session.reread_with(direction=direction)

    with line, st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if is_asked:
            with st.container(width="content"):
                text.aside("Guessed:")
            direction_menu(
                "What the link means",
                reading,
                chosen,
                fits_phone=True,
                label_visibility="collapsed",
            )
        if is_offered and (mass := reading.mass_mails):
            button(
                f"Leave out {counted(mass.n_mails, 'mass mail')}",
                lambda most: session.reread_with(max_recipients=most),
                mass.limit,
                name="mass_mails",
                help=mass.sentence,
            )


def show_filters_in_force(session: Session) -> None:
    """Name the filters on links in the sidebar, with a button to lift them."""
    dataset = session.dataset
    if not (dataset.reading and dataset.reading.filters):
        return
    text.aside(dataset.reading.filters)
    needed = ["min_weight"] * dataset.needs_least_weight  # Ratings cannot be read without one.
    lifted = dict.fromkeys(set(LINK_FILTERS).difference(needed))
    if lifted.keys() & dataset.reading.settings.chosen():
        button("Use all links", partial(session.reread_with, **lifted), type="tertiary")


def direction_menu(
    label: str,
    reading: Reading,
    chosen: Callable[[str], None],
    *,
    fits_phone: bool = False,
    **look: Any,
) -> None:
    """Show a menu of the three directions, worded for mail or with the names in one link."""
    first, second = short_names(reading.example or ("A", "B"), 16 if fits_phone else 24)
    titles = {
        "follows": f"{first} follows {second}",
        "influences": f"{second} follows {first}",
        "mutual": f"{first} and {second} follow each other",
    }
    if fits_phone and len(titles["mutual"]) > _LETTERS_ON_A_PHONE:
        titles["mutual"] = "They follow each other"
    titles = _MAIL_DIRECTIONS if reading.is_mail else titles
    menu = bound_menu(label, titles, reading.network.direction, chosen)
    width = 70 + 7 * max(map(len, titles.values()))
    st.selectbox(label, filter_mode=None, width=width, **menu, **look)
