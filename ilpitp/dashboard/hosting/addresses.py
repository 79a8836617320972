"""This machine's IP addresses, for a shared link that others in the room can open."""

import ipaddress
import re
import socket
from contextlib import suppress
from typing import NamedTuple

import psutil

# The names that systems give to the adapters of VPNs, containers and virtual machines.
_VIRTUAL_NAME = re.compile(
    r"^(br-|bridge|cni|docker|lxc|lxd|podman|ppp|tap|tun|utun|veth|virbr|vmnet|wg|zt)"
    r"|vpn|vbox|virtualbox|vmware|tailscale|wireguard|zerotier",
    re.IGNORECASE,
)
# Windows may call such an adapter "Ethernet 2", but its hardware address tells who made it: these
# are the prefixes of VirtualBox, VMware, Hyper-V, OpenVPN and Cisco's VPN.
_VIRTUAL_MAKERS = ("0a:00:27", "00:50:56", "00:15:5d", "00:ff:", "00:05:9a")
_NO_HARDWARE = "00:00:00:00:00:00"


class Address(NamedTuple):
    """An IPv4 address, and the system's name for the network adapter that has it."""

    adapter: str
    number: str


def machine_addresses() -> list[Address]:
    """Return the addresses of the adapters that are up.

    Virtual adapters come last, since the people in a room are seldom on their networks.
    """
    try:
        adapters, states = psutil.net_if_addrs(), psutil.net_if_stats()
    except OSError:
        return []
    real: list[Address] = []
    virtual: list[Address] = []
    for name, entries in adapters.items():
        if name not in states or not states[name].isup:
            continue
        hardware = next((it.address for it in entries if it.family == psutil.AF_LINK), _NO_HARDWARE)
        numbers = [it.address for it in entries if it.family == socket.AF_INET]
        (virtual if _is_virtual(name, hardware) else real).extend(
            Address(name, number) for number in numbers if _reaches_others(number)
        )
    return real + virtual


def is_loopback(host: str | None) -> bool:
    """Whether this name or address always means the machine that uses it."""
    with suppress(ValueError):
        return ipaddress.ip_address(host or "").is_loopback
    return host == "localhost"


def _is_virtual(name: str, hardware: str) -> bool:
    hardware = hardware.lower().replace("-", ":")
    is_tunnel = hardware == _NO_HARDWARE
    return is_tunnel or hardware.startswith(_VIRTUAL_MAKERS) or bool(_VIRTUAL_NAME.search(name))


def _reaches_others(number: str) -> bool:
    """Whether other machines could use this address.

    A link-local address is no use: an adapter gives itself one when it has found no network.
    """
    address = ipaddress.ip_address(number)
    return not (address.is_loopback or address.is_link_local or address.is_unspecified)
