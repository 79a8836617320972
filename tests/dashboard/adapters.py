"""Stand-ins for a machine's network adapters."""

import socket
from types import SimpleNamespace

import psutil


def have_adapters(monkeypatch, *adapters, down=()):
    """Each adapter is a name, an IPv4 address, and a hardware address or None."""

    def entries(number, hardware):
        kinds = {socket.AF_INET6: "fe80::1", socket.AF_INET: number, psutil.AF_LINK: hardware}
        return [SimpleNamespace(family=kind, address=it) for kind, it in kinds.items() if it]

    addresses = {name: entries(number, hardware) for name, number, hardware in adapters}
    states = {name: SimpleNamespace(isup=name not in down) for name in addresses}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
