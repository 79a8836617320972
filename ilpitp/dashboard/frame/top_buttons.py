"""Undo, Save, Share and Report, beside the navigation."""

from functools import partial
from pathlib import PurePath
from typing import Any

import streamlit as st

from ilpitp.dashboard.frame.sharing import show_sharing
from ilpitp.dashboard.state.controls import Span
from ilpitp.dashboard.state.history import changes
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound, bound_menu, button
from ilpitp.dashboard.widgets.breakdown import ask_if_in_report
from ilpitp.dashboard.widgets.controls import on_request
from ilpitp.dashboard.widgets.downloads import download_button
from ilpitp.exports.report.findings import gather, leads_with_team
from ilpitp.exports.report.page import render_report
from ilpitp.files.project import project_bytes
from ilpitp.study import teams
from ilpitp.study.saving import project_of
from ilpitp.support.wording import joined
from ilpitp.text.breakdowns import SECTION_TITLES

_MENU: dict[str, Any] = {"type": "tertiary", "on_change": "rerun"}
_PREPARE = "Prepare it"


def show_top_buttons(view: View) -> None:
    """Show the buttons. In a lesson, Save, Share and Report act on the lesson's own study."""
    session = view.session
    _show_history(session)
    whose = "this lesson’s network" if session.page == "Learn" else "your data"
    download_button(
        "Save",
        lambda: project_bytes(project_of(view.study)),
        f"{PurePath(view.dataset.title).name.partition('.')[0] or 'work'}.ilpitp",
        help=f"One file with {whose} and every choice. Upload it later to carry on.",
        type="tertiary",
    )
    share, report = (st.popover(label, key=label.lower(), **_MENU) for label in ("Share", "Report"))
    if share.open:
        with share, st.container(width=360):
            show_sharing(view)
    if report.open:
        with report, st.container(width=320):
            _show_report(view)
    else:
        session.page_state.pop(_PREPARE, None)


def _show_history(session: Session) -> None:
    """Show Undo and Redo. A disabled Redo is hidden but keeps its space, so Undo never moves."""
    history = session.history
    about = "There is nothing to take back."
    if history.past:
        changed = joined(changes(history.past[0].study, session.study)).replace("_", " ")
        about = f"Take back your last change: {changed}."
    look: dict[str, Any] = {"type": "tertiary", "span": Span.TAB}
    button("Undo", session.undo, name="undo", help=about, disabled=not history.past, **look)
    button("Redo", session.redo, name="redo", disabled=not history.future, **look)


def _show_report(view: View) -> None:
    """Show the report's options and its download button.

    The slow results are worked out first, with a progress bar and a button to stop.
    """
    session, settings = view.session, view.settings
    if session.page != "Learn":
        typed = bound("report-title", settings.title, lambda to: session.choose(title=to))
        st.text_input(
            "Title", settings.title, placeholder=view.dataset.title, live="150ms", **typed
        )
    if settings.has_goal:
        leads = {"team": "The team", "seed": "The pick or the leaders"}
        menu = bound_menu(
            "lead", leads, settings.leads_with, lambda to: session.choose(leads_with=to)
        )
        st.radio("Lead with", horizontal=True, **menu)
    if session.page != "Learn":
        for section, title in SECTION_TITLES.items():
            if (
                section != "time"
                or view.dataset.network.acts is not None
                or section in view.display.breakdown.in_report
            ):
                ask_if_in_report(session, section, f"Add “{title}”")
    if study := on_request(view, _PREPARE, at_once=not view.is_big, type="primary"):
        if leads_with_team(study):
            study = study.with_team(study.get(teams.plan))
            session.choose(team=study.settings.team)
        write = partial(render_report, gather(study))
        download_button("Download the report", write, "report.html", type="primary")
    text.aside("One HTML file that works offline: a one-page brief, the slider and the cascade.")
