"""The one screen on which any file's reading is checked, changed and accepted."""

import json
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st
from markupsafe import Markup

from ilpitp.dashboard.frame.links import direction_menu
from ilpitp.dashboard.frame.reading_options import decisions_on, show_decision, show_switches
from ilpitp.dashboard.frame.recipe_editor import Edit, show_editor
from ilpitp.dashboard.state.draft import GUESSES, Draft
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button, stop_page
from ilpitp.dashboard.widgets.controls import upload_box
from ilpitp.dashboard.widgets.downloads import download_button
from ilpitp.dashboard.widgets.first_rows import show_role_menus, show_rows
from ilpitp.files import AmbiguousFile, NoNetwork, Reading
from ilpitp.files.project import Upload
from ilpitp.files.recipes.describing import in_words
from ilpitp.files.recipes.recipe import Recipe
from ilpitp.networks.network import Network
from ilpitp.support.samples import SAMPLES
from ilpitp.support.wording import counted
from ilpitp.text.phrases import name, say

_EXAMPLES = 3
_NODES_SEARCHED = 200


def show_draft(session: Session) -> None:
    """If there is a draft for this page, show it in place of the page, and end the run."""
    draft = session.draft
    if draft and not draft.page:
        draft = session.draft = replace(draft, page=session.page)
    if draft and draft.page == session.page:
        with st.container(key="reading-screen"):
            _show_screen(session, draft)
        stop_page()


def show_reminder(session: Session) -> None:
    """Remind the user of a draft left on another page, or of a warning not yet accepted."""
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
    """Show the screen. Each part has its own container, so a new notice closes no expander."""

    def change(option: str, value: Any) -> None:
        session.change_draft(lambda draft: draft.changed(**{option: value}))

    def change_role(column: str, role: str) -> None:
        session.change_draft(lambda draft: draft.with_role(column, role))

    def edit(change: Callable[[Recipe], Recipe]) -> None:
        session.change_draft(lambda draft: draft.with_recipe(change))

    reading = draft.dataset.reading if draft.dataset else None
    with st.container():
        text.lead(say("Is {} read as you meant?", draft.source.title))
        _show_warnings(draft, reading, edit)
    with st.container():
        if draft.preview is not None and draft.roles is not None:
            show_role_menus(draft.preview, draft.columns, draft.roles, change_role)
        elif draft.preview is not None:
            show_rows(draft.preview, None)

    first, others = decisions_on(draft)
    with st.container():
        with st.container(horizontal=True, vertical_alignment="bottom"):
            for decision in first:
                show_decision(decision, partial(change, decision.option))
            if reading and reading.choice.is_open:
                direction_menu("What a link means", reading, partial(change, "direction"))
        _show_outcome(draft, reading)
    _show_buttons(session, draft)
    with st.container():
        if draft.recipe:
            with st.expander("Change the recipe"):
                show_editor(draft, edit)
    with st.expander("More options"):
        with st.container(horizontal=True):
            for decision in others:
                show_decision(decision, partial(change, decision.option))
        show_switches(draft, change)
        _show_more_buttons(session, draft, reading)


def _show_warnings(draft: Draft, reading: Reading | None, edit: Edit) -> None:
    """Show the error, or else the questions and warnings.

    A remedy is spelled out only if the screen has no control for it.
    """
    if error := draft.error:
        text.notice(error.cause if isinstance(error, AmbiguousFile) else str(error))
        return
    for question in draft.questions.values():
        if not isinstance(question, NoNetwork):
            text.notice(question.cause)
    for index, warning in enumerate(reading.doubts if reading else ()):
        if warning.mended is None:
            text.notice(warning.cause if warning.option else str(warning))
            continue
        with text.with_button(f"mend-{index}"):
            text.notice(warning.cause)
            button(
                warning.mend, partial(_mend, edit), warning.mended.to_text(), name=f"mend-{index}"
            )


def _mend(edit: Edit, recipe: str) -> None:
    edit(lambda _: Recipe.from_text(recipe))


def _show_outcome(draft: Draft, reading: Reading | None) -> None:
    """Show the first links, and the recipe in words if the columns' roles do not say it all."""
    recipe = draft.recipe
    if reading is None:
        if draft.roles is not None and not {"source", "target"} <= {*draft.roles.values()}:
            text.paragraph("Give one column the role “From” and one “To”, or change the recipe.")
        return
    links, words = st.columns([2, 3])
    with links:
        text.paragraph(_outcome(reading))
    if recipe and (recipe.rows or len(recipe.acts) > 1 or recipe.ways != {"name"}):
        lines = (
            say("<b>{}:</b> {}", question, Markup("<br>").join(answers))
            for question, answers in in_words(recipe).items()
        )
        with words:
            text.aside(Markup("<br>").join(lines))


def _show_more_buttons(session: Session, draft: Draft, reading: Reading | None) -> None:
    """Show the rarer actions, each only where it applies.

    They download the recipe, use the file as a table of people, leave every decision to the reader
    again, and read the file by a saved recipe.
    """

    def use(file: Upload) -> None:
        session.change_draft(lambda draft: draft.with_saved_recipe(file))

    with st.container(horizontal=True):
        if reading and (recipe := reading.recipe):
            write = partial(str.encode, json.dumps(recipe.to_plain(), indent=1, ensure_ascii=False))
            download_button("Download the recipe", write, "recipe.json", icon=":material/download:")
        if draft.columns and not (draft.may_be_people or _is_open(session, draft)):
            _offer_as_people(session, draft)
        if draft.source.options.keys() & GUESSES:
            button("Start afresh", partial(session.change_draft, Draft.afresh))
    if draft.columns:
        help = "A recipe that you downloaded, or a project that was made from a file like this one."
        upload_box("Read it by a saved recipe", "saved-recipe", use, help)


def _is_open(session: Session, draft: Draft) -> bool:
    """Whether the draft is another reading of the network that is open."""
    return draft.source.lineage == session.dataset.lineage


def _outcome(reading: Reading) -> Markup:
    """Return the numbers of people and links, and a few of the links in words."""
    network = reading.network
    is_mutual = network.direction == "mutual"
    template = "{} and {} follow each other." if is_mutual else "{} follows {}."
    links = [say(template, *(name(network, end) for end in ends)) for ends in _first_links(network)]
    count = counted(network.n_arcs // (1 + is_mutual), "mutual link" if is_mutual else "link")
    counts = say("That gives <b>{}</b> and <b>{}</b>.", counted(network.n_nodes), count)
    return Markup("<br>").join([counts, *links])


def _first_links(network: Network) -> list[tuple[int, int]]:
    """Return a few links as (follower, followed), between people near the top of the file."""
    arcs = network.followers
    count = int(network.degree[:_NODES_SEARCHED].sum()) or network.n_arcs
    followed, followers = arcs.tails()[:count], arcs.heads[:count]
    is_shown = followers < followed if network.direction == "mutual" else followers != followed
    followed, followers = followed[is_shown], followers[is_shown]
    first = np.argsort(np.maximum(followed, followers), kind="stable")[:_EXAMPLES]
    return list(zip(followers[first].tolist(), followed[first].tolist(), strict=True))


def _show_buttons(session: Session, draft: Draft) -> None:
    """Show buttons to accept or cancel the draft, and one more if it may be a table of people."""

    def cancel() -> None:
        session.draft = session.wanted = None

    accept = partial(session.change_draft, partial(replace, is_accepted=True))
    with st.container(horizontal=True, vertical_alignment="center"):
        button("Use this reading", accept, type="primary", disabled=draft.dataset is None)
        if draft.may_be_people and not _is_open(session, draft):
            _offer_as_people(session, draft)
        button("Cancel", cancel)
        text.aside("Your open work stays as it is until you accept.")


def _offer_as_people(session: Session, draft: Draft) -> None:
    """Offer the file as a table of people: for the user's open links, or else for the next ones."""
    links, table = session.dataset.source, draft.source.links

    def wait() -> None:
        session.waiting_people, session.draft = draft.source.uploads()[0], None

    if links and session.dataset.origin not in SAMPLES:
        use = partial(session.reread, lambda source: source.with_people(table))
        button("Use it as the table of people", use)
    elif isinstance(table, Upload):
        button("Keep it as the table of people", wait)
