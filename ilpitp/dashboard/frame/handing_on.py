"""Save, Share and Report, beside the navigation. Each takes the work as it is when pressed."""

import ipaddress
import socket
from contextlib import suppress
from functools import partial
from pathlib import PurePath
from typing import Any
from urllib.parse import urlsplit

import streamlit as st

from ilpitp.dashboard.state.search import TeamSearch
from ilpitp.dashboard.state.session import Room, Session, new_token
from ilpitp.dashboard.state.shelf import HOURS, shelf
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.state.work import project_of
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import bound, bound_menu
from ilpitp.figures.report.page import Findings, render_report
from ilpitp.files.project import project_bytes

_MENU: dict[str, Any] = {"type": "tertiary", "on_change": "rerun"}


def show_handing_on(view: View) -> None:
    """The three buttons."""
    session = view.session
    st.download_button(
        "Save",
        lambda: project_bytes(project_of(session.work)),
        f"{PurePath(view.workspace.title).name.partition('.')[0] or 'work'}.ilpitp",
        mime="application/octet-stream",
        on_click="ignore",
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


def _show_sharing(session: Session) -> None:
    def share() -> None:
        token = session.hosting.token if session.hosting else new_token()
        session.hosting = Room(token, session.workspace.family)
        shelf().put(f"room {token}", session.work, [session.work])

    def withdraw() -> None:
        if session.hosting:
            shelf().drop(f"room {session.hosting.token}")
        session.hosting = None

    shared = session.hosting and shelf().get(f"room {session.hosting.token}")
    if not shared:
        session.hosting = None
    if session.visiting and session.visiting.family == session.workspace.family:
        text.paragraph("This network was shared with you. Its link is:")
        _show_link(session.visiting)
    elif session.hosting and shared:
        text.paragraph(f"Anyone with this link sees {shared.workspace.title}, and can save it.")
        _show_link(session.hosting)
        with st.container(horizontal=True):
            st.button("Withdraw the link", on_click=withdraw)
            if shared != session.work:
                st.button("Update it", on_click=share, help="To what you see now, for newcomers.")
    else:
        text.paragraph(
            "Give others this network and your choices. Each gets a copy of their own to change."
        )
        st.button("Share with the room", type="primary", on_click=share)
        text.aside(
            f"The link lasts until you withdraw it, or for {HOURS} hours after its last use."
        )


def _show_link(room: Room) -> None:
    address = urlsplit(st.context.url or "")
    is_local, listens_at = _is_loopback(address.hostname), st.get_option("server.address")
    if is_local and not _is_loopback(listens_at):
        port = f":{address.port}" if address.port else ""
        address = address._replace(netloc=socket.gethostname() + port)
    link = address._replace(path=address.path or "/", query=f"room={room.token}")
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
    """Whatever is slow is prepared first, so that the wait has a progress bar."""
    session, settings = view.session, view.settings
    title = bound("report-title", settings.title, session.chooser("title"))
    st.text_input("Title", settings.title, placeholder=view.workspace.title, live="150ms", **title)
    if settings.has_campaign:
        leads = {"team": "The team", "seed": "One launcher"}
        menu = bound_menu("lead", list(leads), settings.leads_with, session.chooser("leads_with"))
        st.radio("Lead with", format_func=leads.__getitem__, horizontal=True, **menu)
    lacks_team = _leads_with_team(view) and settings.team is None and session.page != "Campaign"
    is_slow = view.is_big and not (view.has(view.sweep_key) and view.has(view.chance_key))
    if not (lacks_team or is_slow):
        write = partial(_report, session)
        st.download_button("Download", write, "report.html", on_click="ignore", type="primary")
    elif st.button("Prepare it", type="primary"):
        view.risk()
        if plan := _findings(view).plan:
            session.choose(team=tuple(plan.members["node"]))
        st.rerun()
    text.aside("One HTML file that leads with your decision. It opens offline, and prints.")


def _leads_with_team(view: View) -> bool:
    return view.settings.has_campaign and view.settings.leads_with == "team"


def _report(session: Session) -> bytes:
    return render_report(_findings(View.of_work(session, None)))


def _findings(view: View) -> Findings:
    workspace, plan = view.workspace, None
    if _leads_with_team(view):
        while (search := TeamSearch(view)).is_running and view.settings.team is None:
            search.carry_on()
        plan = search.plan
    figures = view.advice, view.scene, view.sweep()
    return Findings(workspace.title, workspace.reading, *figures, view.settings, plan)
