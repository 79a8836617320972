"""The Share button's menu: a link that gives others a copy of the study that is shown."""

import socket
from urllib.parse import urlsplit

import streamlit as st

from ilpitp.dashboard.hosting.addresses import is_loopback, machine_addresses
from ilpitp.dashboard.state.controls import Span
from ilpitp.dashboard.state.server import RUNNER
from ilpitp.dashboard.state.shared_link import SharedLink, new_token
from ilpitp.dashboard.state.store import HOURS
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button, was_pressed
from ilpitp.text.phrases import say


def show_sharing(view: View) -> None:
    """Offer to create a shared link, or show the existing link."""
    session = view.session

    def share() -> None:
        session.hosting = session.hosting or SharedLink(new_token())
        session.hosting.share(view.study.using(RUNNER))
        st.rerun()

    def withdraw() -> None:
        if session.hosting:
            session.hosting.withdraw()
        session.hosting = None

    shared = session.hosting and session.hosting.study()
    if not shared:
        session.hosting = None
    if session.visiting and session.visiting.lends(view.dataset):
        text.paragraph("This network was shared with you. Its link is:")
        _show_link(session.visiting)
    elif session.hosting and shared:
        text.paragraph(f"Anyone with this link sees {shared.dataset.title}, and can save it.")
        _show_link(session.hosting)
        with st.container(horizontal=True):
            button("Withdraw the link", withdraw, span=Span.TAB)
            about = "People who open the link from now on get what you see now."
            if shared != view.study and was_pressed("Update it", help=about):
                share()
    else:
        text.paragraph(
            "Give others this network and your choices. Each gets a copy of their own to change."
        )
        if was_pressed("Share with the room", type="primary"):
            share()
        text.aside(
            f"The link lasts until you withdraw it, or for {HOURS} hours after its last use."
        )


def _show_link(shared: SharedLink) -> None:
    """Show the shared link in a form that other machines can open, with its QR code.

    If the page was opened as localhost, this machine's name or addresses take that place in the
    link. If the server admits only this machine, a notice on how to let others in replaces the QR
    code.
    """
    page = urlsplit(st.context.url or "")
    link = page._replace(path=page.path or "/", query=f"room={shared.token}")
    if not is_loopback(page.hostname):
        _show_with_qr_code(link.geturl())
    elif is_loopback(st.get_option("server.address")):
        st.code(link.geturl(), None, wrap_lines=True)
        text.notice(
            "Only this machine can open it now. To let a room in, press Save, start ilpitp again "
            "as below, drop the saved file in and share from there."
        )
        st.code("ilpitp app --address 0.0.0.0", None)
    else:
        hosts, port = _hosts_for_others(), f":{page.port}" if page.port else ""
        places = st.tabs([*hosts]) if len(hosts) > 1 else [st.container()]
        for place, host in zip(places, hosts.values(), strict=True):
            with place:
                _show_with_qr_code(link._replace(netloc=host + port).geturl())
        if len(hosts) > 1:
            text.aside("This machine has several addresses. If one does not open, try the next.")


def _show_with_qr_code(link: str) -> None:
    st.code(link, None, wrap_lines=True)
    st.html(_qr_code(link))


def _qr_code(link: str) -> str:
    import segno

    picture = segno.make_qr(link, error="m").png_data_uri(scale=8)
    return say('<img class="ilp-qr" src="{}" alt="The link as a QR code">', picture)


def _hosts_for_others() -> dict[str, str]:
    """Return the hosts to put in a link in place of localhost, by label, the likeliest first.

    A phone can reach this machine by its IP address, but often not by the machine's own name.
    """
    hosts = {}
    given_name = st.get_option("browser.serverAddress")
    if given_name and given_name != socket.gethostname() and not is_loopback(given_name):
        hosts["By name"] = given_name
    listens_at = st.get_option("server.address")
    if listens_at not in (None, "", "0.0.0.0", "::"):
        return hosts or {"By number": f"[{listens_at}]" if ":" in listens_at else listens_at}
    for address in machine_addresses():
        hosts.setdefault(address.adapter, address.number)
    return hosts or {"By name": socket.gethostname()}
