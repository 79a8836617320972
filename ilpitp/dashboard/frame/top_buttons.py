"""Save, Share and Report, beside the navigation. Each takes the study as it is when pressed."""

import ipaddress
import socket
from contextlib import suppress
from functools import partial
from pathlib import PurePath
from typing import Any
from urllib.parse import urlsplit

import streamlit as st

from ilpitp.dashboard.state.session import Session, SharedLink, new_token
from ilpitp.dashboard.state.store import HOURS, store
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import bound, bound_menu
from ilpitp.dashboard.widgets.downloads import download_button
from ilpitp.figures.report.findings import gather, leads_with_team
from ilpitp.figures.report.page import render_report
from ilpitp.files.project import project_bytes
from ilpitp.study import teams
from ilpitp.study.saving import project_of

_MENU: dict[str, Any] = {"type": "tertiary", "on_change": "rerun"}


def show_top_buttons(view: View) -> None:
    """The three buttons."""
    session = view.session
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
            _show_sharing(session)
    if report.open:
        with report, st.container(width=320):
            _show_report(view)
    else:
        st.session_state.pop("preparing-report", None)


def _show_sharing(session: Session) -> None:
    def share() -> None:
        token = session.hosting.token if session.hosting else new_token()
        session.hosting = SharedLink(token, session.dataset.lineage)
        store().put(session.hosting.key, session.study, [session.study])

    def withdraw() -> None:
        if session.hosting:
            store().drop(session.hosting.key)
        session.hosting = None

    shared = session.hosting and session.hosting.study()
    if not shared:
        session.hosting = None
    if link := session.borrowed_by:
        text.paragraph("This network was shared with you. Its link is:")
        _show_link(link)
    elif session.hosting and shared:
        text.paragraph(f"Anyone with this link sees {shared.dataset.title}, and can save it.")
        _show_link(session.hosting)
        with st.container(horizontal=True):
            st.button("Withdraw the link", on_click=withdraw)
            if shared != session.study:
                st.button("Update it", on_click=share, help="To what you see now, for newcomers.")
    else:
        text.paragraph(
            "Give others this network and your choices. Each gets a copy of their own to change."
        )
        st.button("Share with the room", type="primary", on_click=share)
        text.aside(
            f"The link lasts until you withdraw it, or for {HOURS} hours after its last use."
        )


def _show_link(shared: SharedLink) -> None:
    address = urlsplit(st.context.url or "")
    is_local, listens_at = _is_loopback(address.hostname), st.get_option("server.address")
    if is_local and not _is_loopback(listens_at):
        port = f":{address.port}" if address.port else ""
        address = address._replace(netloc=socket.gethostname() + port)
    link = address._replace(path=address.path or "/", query=f"room={shared.token}")
    st.code(link.geturl(), None, wrap_lines=True)
    if is_local and _is_loopback(listens_at):
        text.notice(
            "Only this machine can open it now. To let a room in, press Save, start ilpitp again "
            "as below, drop the saved file in and share from there."
        )
        st.code("ilpitp app --address 0.0.0.0", None)


def _is_loopback(host: str | None) -> bool:
    with suppress(ValueError):
        return ipaddress.ip_address(host or "").is_loopback
    return host == "localhost"


def _show_report(view: View) -> None:
    """Whatever is slow is prepared first, with a progress bar and a button to stop it."""
    session, settings, state = view.session, view.settings, st.session_state
    title = bound("report-title", settings.title, session.chooser("title"))
    st.text_input("Title", settings.title, placeholder=view.dataset.title, live="150ms", **title)
    if settings.has_goal:
        leads = {"team": "The team", "seed": "One launcher"}
        menu = bound_menu("lead", list(leads), settings.leads_with, session.chooser("leads_with"))
        st.radio("Lead with", format_func=leads.__getitem__, horizontal=True, **menu)
    if state.get("preparing-report", not view.is_big):
        study = view.optional(on_stop=partial(state.update, {"preparing-report": False}))
        if leads_with_team(study):
            study = study.with_team(study.get(teams.plan))
            session.choose(team=study.settings.team)
        gather(study)
        download_button("Download", partial(_report, session), "report.html", type="primary")
    else:
        ask = partial(state.update, {"preparing-report": True})
        st.button("Prepare it", type="primary", on_click=ask)
    text.aside("One HTML file that leads with your decision. It opens offline, and prints.")


def _report(session: Session) -> bytes:
    return render_report(gather(session.study))
