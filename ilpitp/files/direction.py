"""Which way a file's links run, and how to tell the user."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ilpitp.arrays import Ints
from ilpitp.files.links import Links
from ilpitp.network import DIRECTIONS, Direction, Network, check_direction
from ilpitp.wording import quoted

_MARK = re.compile(r"ilpitp direction=(\w+)")


class Choice(NamedTuple):
    """A direction, and why it was taken."""

    direction: Direction
    reason: str


def choose_direction(links: Links, wanted: str | None) -> Choice:
    """Take the user's word, else the file's, else mutual unless some pair is listed both ways."""
    given = None if wanted is None else check_direction(wanted)
    if links.two_way is not None and len(links.two_way) and links.two_way.all():
        return Choice("mutual", "The file declares its links two-way.")
    if given is not None:
        return Choice(given, "This direction was chosen.")
    if links.declared == "directed":
        return Choice("follows", "The file declares one-way links, but not what they mean.")
    if links.declared is not None:
        return Choice(links.declared, f"{links.declared_by} says so.")
    is_early = np.maximum(links.sources, links.targets) < len(links.ids) // 4  # A quick look first.
    if any(_has_both_ways(links.sources[s], links.targets[s]) for s in (is_early, slice(None))):
        return Choice("follows", "The file lists some pairs both ways, so order seems to matter.")
    return Choice("mutual", "The file gives no direction, and lists no pair both ways.")


def direction_sentence(links: Links, names: np.ndarray, direction: Direction) -> str:
    """Say what the first link means, in the user's own names."""
    joins_two = links.sources != links.targets
    if not joins_two.any():
        return "No link joins two different nodes."
    has_two_way = direction != "mutual" and links.two_way is not None and links.two_way.any()
    if has_two_way and links.two_way is not None and (joins_two & ~links.two_way).any():
        joins_two &= ~links.two_way
    first = np.argmax(joins_two)
    source, target = (quoted(names[ends[first]]) for ends in (links.sources, links.targets))
    meaning = {
        "follows": f"{source} follows {target}, so {target} influences {source}",
        "influences": f"{source} influences {target}, so {target} follows {source}",
        "mutual": f"{source} and {target} influence each other",
    }[direction]
    rest = " Links that the file declares two-way stay two-way." if has_two_way else ""
    return f"Links are {'mutual' if direction == 'mutual' else 'directed'}: {meaning}.{rest}"


def direction_mark(network: Network) -> str:
    """The words that let an exported network be read back with no options."""
    return f"ilpitp direction={network.direction}"


def has_direction_mark(headings: Iterable[str]) -> bool:
    """Whether a `direction_mark` heads a column, so that each row is just what it says."""
    return any(map(_MARK.fullmatch, headings))


def apply_direction_mark(links: Links, text: str) -> bool:
    """Take the direction from a `direction_mark` in this text, if it has one."""
    found = _MARK.search(text)
    if found is None or found[1] not in DIRECTIONS:
        return False
    links.declared, links.is_export = check_direction(found[1]), True
    return True


def _has_both_ways(sources: Ints, targets: Ints) -> bool:
    # Sorted by pair and then by way, the two ways of a pair differ only in their last bit.
    keys = np.minimum(sources, targets).astype(np.int64)
    keys <<= 32
    keys |= np.maximum(sources, targets) * 2 + (sources < targets)
    keys.sort()
    return bool(((keys[1:] ^ keys[:-1]) == 1).any())
