"""Signs that a network is nonsense, whatever kind of file it came from."""

from collections.abc import Callable

import numpy as np

from ilpitp.files.links import Links
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.cells import is_flag, is_fraction, is_sentence
from ilpitp.files.tables.placeholders import may_be_placeholder
from ilpitp.files.times import is_date
from ilpitp.network import Network
from ilpitp.wording import listed, quoted

_NAMES_CHECKED = 300
_QUICK_LOOK = 10_000
_NOT_PEOPLE: dict[str, Callable[[str], bool]] = {
    "sentences": is_sentence,
    "dates or times": is_date,
    "measurements": is_fraction,
}


def signs_of_nonsense(links: Links, network: Network) -> list[str]:
    """A sentence for each thing about the result that a social network seldom has."""
    if links.is_export:
        return []
    found = [_odd_names(network), _odd_hub(network), _apart(links), _complete(network)]
    return list(filter(None, found))


def _odd_names(network: Network) -> str | None:
    positions = np.linspace(0, network.n_nodes - 1, min(network.n_nodes, _NAMES_CHECKED))
    names = network.names[positions.astype(int)]
    for kind, test in _NOT_PEOPLE.items():
        odd = [name for name in names if test(name)]
        if len(odd) > thresholds.ODD_NAMES * len(names):
            return f"Many nodes are {kind}, such as {quoted(odd[0])}. Check the columns."
    return None


def _odd_hub(network: Network) -> str | None:
    """Whether the node with the most followers, or that follows the most, is a flag or a gap."""
    followed = np.bincount(network.followers.heads[:_QUICK_LOOK], minlength=1)
    tops = [
        np.flatnonzero(n == max(n.max(), 2))[:_NAMES_CHECKED] for n in (network.degree, followed)
    ]
    for hub in network.names[np.concatenate(tops)]:
        if is_flag(hub):
            return f"The best-connected node is {quoted(hub)}, a yes or no. Check the columns."
        if may_be_placeholder(hub):
            return (
                f"The best-connected node is {quoted(hub)}, which may stand for nobody. "
                "If so, set the placeholders option to nobody, or empty those cells."
            )
    return None


def _apart(links: Links) -> str | None:
    """Whether no one is at both ends. A table of people and things looks like that."""
    is_plain = links.source is not None and links.things is None
    if not is_plain or links.is_two_mode or len(links.sources) < thresholds.LINKS_TO_JUDGE:
        return None
    is_source = np.zeros(len(links.ids), dtype=bool)
    for some in (slice(_QUICK_LOOK), slice(None)):
        is_source[links.sources[some]] = True
        if is_source[links.targets[some]].any():
            return None
    if links.are_accounts:
        return "No one who is addressed in these posts addresses anyone, so nothing spreads far."
    ends = listed([links.ids[links.sources[0]], links.ids[links.targets[0]]])
    return (
        f"No one is at both ends of the links, so {ends} may be different kinds of node, or "
        "spelled in different ways. If one column holds things, such as clubs, name it with "
        "the via option to link the people."
    )


def _complete(network: Network) -> str | None:
    size = network.n_nodes
    if size < thresholds.PEOPLE_TO_JUDGE or network.n_arcs < size * (size - 1):
        return None
    return "Everyone is linked to everyone. If the ties differ in strength, set a least weight."
