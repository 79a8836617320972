"""The host names that the dashboard answers to.

A web site can point its own name at a visitor's machine ("DNS rebinding"), and its scripts can then
talk to a server there as if it were that site. The request still carries the site's name, so the
dashboard answers only to names that no outside site can own.
"""

import ipaddress
import socket
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from urllib.parse import urlsplit

# These endings are reserved for private networks, so no one can register a name under them.
_PRIVATE_ENDINGS = (".localhost", ".local", ".internal", ".home.arpa")
_PROXY_HEADERS = ("forwarded", "x-forwarded-", "x-real-ip")


def foreign_host(headers: Mapping[str, str], own_names: Iterable[str | None]) -> str | None:
    """Return the host name of a WebSocket request if it must be refused, and otherwise None.

    A proxy's owner chooses its names, so any request through a proxy is answered. A web page cannot
    pose as a proxy, as browsers let no script set a WebSocket's headers.
    """
    headers = {name.lower(): value for name, value in headers.items()}
    if "host" not in headers or any(name.startswith(_PROXY_HEADERS) for name in headers):
        return None
    try:
        host = _plain(urlsplit(f"//{headers['host']}").hostname)
    except ValueError:
        return headers["host"]
    is_private = _is_number(host) or "." not in host or host.endswith(_PRIVATE_ENDINGS)
    if is_private or host in map(_plain, own_names) or host in _machine_names():
        return None
    return host


def _plain(name: str | None) -> str:
    return (name or "").lower().removesuffix(".")


def _is_number(host: str) -> bool:
    with suppress(ValueError):
        ipaddress.ip_address(host)
        return True
    return False


@cache
def _machine_names() -> set[str]:
    """Return this machine's own names. The full name may wait on DNS, so this is tried last."""
    return {_plain(socket.gethostname()), _plain(socket.getfqdn())}
