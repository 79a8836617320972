"""The one screen on which any file's reading is checked, changed and accepted."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st
from markupsafe import Markup

from ilpitp.dashboard.frame.direction import direction_menu
from ilpitp.dashboard.frame.reading_options import SWITCHES, decisions_on, show_decision
from ilpitp.dashboard.state.draft import Draft
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound, button, stop_page
from ilpitp.dashboard.widgets.first_rows import show_role_menus, show_rows
from ilpitp.files import AmbiguousFile, NoNetwork, Reading
from ilpitp.files.decisions import TITLES
from ilpitp.files.project import Upload
from ilpitp.networks.network import Network
from ilpitp.support.samples import SAMPLES
from ilpitp.support.wording import counted
from ilpitp.text.phrases import name, say

_EXAMPLES = 3
_NODES_SEARCHED = 200


def show_draft(session: Session) -> None:
    """A draft takes the place of the page that it began on, so the run then ends here."""
    draft = session.draft
    if draft and not draft.page:
        draft = session.draft = replace(draft, page=session.page)
    if draft and draft.page == session.page:
        with st.container(key="reading-screen"):
            _show_screen(session, draft)
        stop_page()


def show_reminder(session: Session) -> None:
    """Above a page: a draft that was left on another, or a warning that no one has seen."""
    draft, dataset = session.draft, session.dataset
    if draft and draft.page in ("", session.page):
        return
    if draft:
        sentence = f"{draft.source.title} is waiting to be checked. This is {dataset.title}."
    elif unseen := session.unseen_warnings(dataset):
        sentence, draft = unseen[0].cause, Draft.of(dataset)
    else:
        return
    with text.with_button("reminder"):
        text.notice(sentence)
        here = replace(draft, page=session.page)
        button("Check the reading", partial(setattr, session, "draft", here))


def _show_screen(session: Session, draft: Draft) -> None:
    def change(option: str, value: Any) -> None:
        session.change_draft(lambda draft: draft.changed(**{option: value}))

    def change_role(column: str, role: str) -> None:
        session.change_draft(lambda draft: draft.with_role(column, role))

    reading = draft.dataset.reading if draft.dataset else None
    text.lead(say("Is {} read as you meant?", draft.source.title))
    for sentence in _doubts(draft, reading):
        text.notice(sentence)
    if draft.preview is not None and draft.roles is not None:
        show_role_menus(draft.preview, draft.columns, draft.roles, change_role)
    elif draft.preview is not None:
        show_rows(draft.preview, None)

    first, others = decisions_on(draft)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for decision in first:
            show_decision(decision, partial(change, decision.option))
        if reading and reading.choice.is_open:
            direction_menu("What a link means", reading, partial(change, "direction"))
    if reading:
        text.paragraph(_outcome(reading))
    elif isinstance(draft.error, AmbiguousFile) and draft.error.option == "source":
        text.paragraph("If it does hold links, give one column the role “From” and one “To”.")
    _show_buttons(session, draft)
    with st.expander("More options"):
        with st.container(horizontal=True):
            for decision in others:
                show_decision(decision, partial(change, decision.option))
        for option, label in SWITCHES.items():
            is_on = bool(draft.source.options.get(option))
            st.checkbox(label, is_on, **bound(f"read-{option}", is_on, partial(change, option)))
        if draft.source.options.keys() & TITLES:
            button("Start afresh", partial(session.change_draft, Draft.afresh))


def _doubts(draft: Draft, reading: Reading | None) -> list[str]:
    """Each cause. A remedy is told only where the screen has no control for it."""
    error = draft.error
    if error:
        return [error.cause if isinstance(error, AmbiguousFile) else str(error)]
    asked = [q.cause for q in draft.questions.values() if not isinstance(q, NoNetwork)]
    warned = [d.cause if d.option else str(d) for d in (reading.doubts if reading else ())]
    return [*asked, *warned]


def _outcome(reading: Reading) -> Markup:
    """The counts, and a few of the links in words."""
    network = reading.network
    is_mutual = network.direction == "mutual"
    template = "{} and {} follow each other." if is_mutual else "{} follows {}."
    links = [say(template, *(name(network, end) for end in ends)) for ends in _first_links(network)]
    count = counted(network.n_arcs // (1 + is_mutual), "mutual link" if is_mutual else "link")
    counts = say("That gives <b>{}</b> and <b>{}</b>.", counted(network.n_nodes), count)
    return Markup("<br>").join([counts, *links])


def _first_links(network: Network) -> list[tuple[int, int]]:
    """Follower and followed. Nodes are in the file's order, so these are near its top."""
    arcs = network.followers
    count = int(network.degree[:_NODES_SEARCHED].sum()) or network.n_arcs
    followed, followers = arcs.tails()[:count], arcs.heads[:count]
    is_shown = followers < followed if network.direction == "mutual" else followers != followed
    followed, followers = followed[is_shown], followers[is_shown]
    first = np.argsort(np.maximum(followed, followers), kind="stable")[:_EXAMPLES]
    return list(zip(followers[first].tolist(), followed[first].tolist(), strict=True))


def _show_buttons(session: Session, draft: Draft) -> None:
    def cancel() -> None:
        session.draft = session.wanted = None

    accept = partial(session.change_draft, partial(replace, is_accepted=True))
    with st.container(horizontal=True, vertical_alignment="center"):
        button("Use this reading", accept, type="primary", disabled=draft.dataset is None)
        if draft.may_be_people:
            _offer_as_people(session, draft)
        button("Cancel", cancel)
        text.aside("Your open work stays as it is until you accept.")


def _offer_as_people(session: Session, draft: Draft) -> None:
    """Beside the user's own links, if those are open, and otherwise beside the next that come."""
    links, table = session.dataset.source, draft.source.links

    def wait() -> None:
        session.waiting_people, session.draft = draft.source.uploads()[0], None

    if links and session.dataset.origin not in SAMPLES:
        use = partial(session.reread, lambda source: source.with_people(table))
        button("Use it as the table of people", use)
    elif isinstance(table, Upload):
        button("Keep it as the table of people", wait)
