"""The Share button's menu: a link that gives others a copy of this tab's study."""

import ipaddress
import socket
from contextlib import suppress
from urllib.parse import urlsplit

import ifaddr
import streamlit as st

from ilpitp.dashboard.state.session import Session, SharedLink, new_token
from ilpitp.dashboard.state.store import HOURS, store
from ilpitp.dashboard.widgets import text
from ilpitp.figures.text.phrases import say


def show_sharing(session: Session) -> None:
    """Give a link out, or show the one that there is."""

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
    is_private = is_local and _is_loopback(listens_at)
    if is_local and not is_private:
        port = f":{address.port}" if address.port else ""
        address = address._replace(netloc=_address_for_others(listens_at) + port)
    link = address._replace(path=address.path or "/", query=f"room={shared.token}").geturl()
    st.code(link, None, wrap_lines=True)
    if is_private:
        text.notice(
            "Only this machine can open it now. To let a room in, press Save, start ilpitp again "
            "as below, drop the saved file in and share from there."
        )
        st.code("ilpitp app --address 0.0.0.0", None)
    else:
        st.html(_qr_code(link))


def _qr_code(link: str) -> str:
    import segno

    picture = segno.make_qr(link, error="m").png_data_uri(scale=8)
    return say('<img class="ilp-qr" src="{}" alt="The link as a QR code">', picture)


def _address_for_others(listens_at: str | None) -> str:
    """This machine's number on its network, which a phone can find. Failing that, its name."""
    if listens_at not in (None, "", "0.0.0.0", "::"):
        return str(listens_at)
    numbers = [str(it.ip) for card in ifaddr.get_adapters() for it in card.ips if it.is_IPv4]
    usable = [it for it in numbers if not (_is_loopback(it) or it.startswith("169.254."))]
    # Containers and virtual machines mostly make their own networks under 172.
    return min(usable, key=lambda it: it.startswith("172."), default=socket.gethostname())


def _is_loopback(host: str | None) -> bool:
    with suppress(ValueError):
        return ipaddress.ip_address(host or "").is_loopback
    return host == "localhost"
