"""Undo, Save, Share and Report, beside the navigation."""

from functools import partial
from pathlib import PurePath
from typing import Any

import streamlit as st

from ilpitp.dashboard.frame.sharing import show_sharing
from ilpitp.dashboard.state.history import changes
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import bound, bound_menu
from ilpitp.dashboard.widgets.downloads import download_button
from ilpitp.exports.report.findings import gather, leads_with_team
from ilpitp.exports.report.page import render_report
from ilpitp.files.project import project_bytes
from ilpitp.study import teams
from ilpitp.study.saving import project_of
from ilpitp.support.wording import joined

_MENU: dict[str, Any] = {"type": "tertiary", "on_change": "rerun"}


def show_top_buttons(view: View) -> None:
    """Each takes the study as it is when pressed."""
    session = view.session
    _show_history(session)
    download_button(
        "Save",
        lambda: project_bytes(project_of(session.study)),
        f"{PurePath(view.dataset.title).name.partition('.')[0] or 'work'}.ilpitp",
        mime="application/octet-stream",
        help="One file with your data and every choice. Drop it in to carry on.",
        type="tertiary",
    )
    share, report = (st.popover(label, key=label.lower(), **_MENU) for label in ("Share", "Report"))
    if share.open:
        with share, st.container(width=360):
            show_sharing(session)
    if report.open:
        with report, st.container(width=320):
            _show_report(view)
    else:
        st.session_state.pop("preparing-report", None)


def _show_history(session: Session) -> None:
    """Redo shows only after an Undo."""
    history = session.history
    about = None
    if history.past:
        changed = joined(changes(history.past[0].study, session.study)).replace("_", " ")
        about = f"Take back your last change: {changed}."
    look: dict[str, Any] = {"type": "tertiary"}
    st.button("Undo", key="undo", help=about, disabled=not about, on_click=session.undo, **look)
    with st.container(key="redo", width="content"):
        if history.future:
            st.button("Redo", on_click=session.redo, **look)


def _show_report(view: View) -> None:
    """Whatever is slow is prepared first, with a progress bar and a button to stop it."""
    session, settings, state = view.session, view.settings, st.session_state
    title = bound("report-title", settings.title, session.chooser("title"))
    st.text_input("Title", settings.title, placeholder=view.dataset.title, live="150ms", **title)
    if settings.has_goal:
        leads = {"team": "The team", "seed": "The pick or the leaders"}
        menu = bound_menu("lead", leads, settings.leads_with, session.chooser("leads_with"))
        st.radio("Lead with", horizontal=True, **menu)
    if state.get("preparing-report", not view.is_big):
        study = view.optional(on_stop=partial(state.update, {"preparing-report": False}))
        if leads_with_team(study):
            study = study.with_team(study.get(teams.plan))
            session.choose(team=study.settings.team)
        gather(study)
        write = partial(_report, session)
        download_button("Download the report", write, "report.html", type="primary")
    else:
        ask = partial(state.update, {"preparing-report": True})
        st.button("Prepare it", type="primary", on_click=ask)
    text.aside("One HTML file: a one-page brief, then the slider and the cascade, live offline.")


def _report(session: Session) -> bytes:
    return render_report(gather(session.study))
