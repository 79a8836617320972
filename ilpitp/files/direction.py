"""Decide which way a file's links run, and explain that to the user."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ilpitp.files.links import Links
from ilpitp.files.mails import is_mail
from ilpitp.networks.network import DIRECTIONS, Direction, Network, check_direction
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import LONGEST_QUOTED, quoted, short_names

CHOSEN_DIRECTION = "This direction was chosen."
_MARK = re.compile(r"ilpitp direction=(\w+)")
# A sorted list of pairs may have one row out of order for every 50 links, and 2 at the most.
_MOST_STRAYS, _LINKS_PER_STRAY = 2, 50


class Choice(NamedTuple):
    """The direction chosen for a file's links, and the reason.

    Attributes:
        is_settled: Whether the file or the options settle the direction. If not, it is a guess.
        is_open: Whether the user can choose another direction. Two-way links stay two-way.
    """

    direction: Direction
    reason: str
    is_settled: bool = True
    is_open: bool = True


def choose_direction(links: Links, wanted: str | None) -> Choice:
    """Choose the direction: the one that the user wants, or else the one that the file declares.

    Failing both, the links are mutual, unless some pair is listed both ways. Links that are two-way
    by their nature, or that the file declares so, are mutual whatever the user wants.
    """
    given = None if wanted is None else check_direction(wanted)
    if links.things is not None:
        return Choice("mutual", "Sharing something is two-way.", is_open=False)
    if links.two_way is not None and len(links.two_way) and links.two_way.all():
        return Choice("mutual", "The file declares its links two-way.", is_open=False)
    if given is not None:
        return Choice(given, CHOSEN_DIRECTION)
    if links.declared == "directed":
        return Choice("follows", "The file declares one-way links, but not what they mean.")
    if links.declared is not None:
        return Choice(links.declared, links.declared_because, not links.is_declaration_guessed)
    # The links among the first quarter of the nodes are searched first, which is often enough.
    is_early = np.maximum(links.sources, links.targets) < len(links.ids) // 4
    if any(_has_both_ways(links.sources[s], links.targets[s]) for s in (is_early, slice(None))):
        if _is_in_order_but_for_strays(links):
            reason = "The file lists each pair once, in order, but for a stray row."
            return Choice("mutual", reason, False)
        reason = "The file lists some pairs both ways, so order seems to matter."
        return Choice("follows", reason, False)
    return Choice("mutual", "The file gives no direction, and lists no pair both ways.", False)


def declare_full_matrix(links: Links, *, has_zeros: bool) -> None:
    """Declare a matrix's links one-way, unless only one triangle of the matrix is filled in.

    ``has_zeros`` says whether the triangle with no ties is written out, and not left blank.
    """
    is_half = (links.sources <= links.targets).all() or (links.sources >= links.targets).all()
    if has_zeros or not is_half:
        links.declare_one_way("A full matrix has a cell for each way, so its ties are one-way.")


def example_pair(links: Links, names: np.ndarray) -> tuple[str, str] | None:
    """Return the names at the ends of the first link that is no loop, preferring one-way links."""
    joins_two = links.sources != links.targets
    if links.two_way is not None and (joins_two & ~links.two_way).any():
        joins_two &= ~links.two_way
    if not joins_two.any():
        return None
    first = np.argmax(joins_two)
    return names[links.sources[first]], names[links.targets[first]]


def direction_sentence(links: Links, pair: tuple[str, str] | None, direction: Direction) -> str:
    """Return a sentence on what a link means, with a pair of the user's own names as example."""
    if pair is None:
        return "No link joins two different nodes."
    has_two_way = direction != "mutual" and links.two_way is not None and links.two_way.any()
    source, target = map(quoted, short_names(pair, LONGEST_QUOTED))
    meanings = {
        "follows": f"{source} follows {target}, so {target} influences {source}",
        "influences": f"{source} influences {target}, so {target} follows {source}",
        "mutual": f"{source} and {target} influence each other",
    }
    if is_mail(links):
        meanings |= {
            "follows": f"{source} writes to {target}, and senders turn to their recipients, so "
            f"{target} influences {source}",
            "influences": f"{source} writes to {target}, and senders sway their recipients, so "
            f"{source} influences {target}",
        }
    meaning = meanings[direction]
    rest = " Links that the file declares two-way stay two-way." if has_two_way else ""
    return f"Links are {'mutual' if direction == 'mutual' else 'directed'}: {meaning}.{rest}"


def direction_mark(network: Network) -> str:
    """Return the text that an export carries so that it can be read back with no options."""
    return f"ilpitp direction={network.direction}"


def has_direction_mark(headings: Iterable[str]) -> bool:
    """Whether a `direction_mark` heads a column: the table is an export, and needs no cleaning."""
    return any(map(_MARK.fullmatch, headings))


def apply_direction_mark(links: Links, text: str) -> bool:
    """If the text has a `direction_mark`, set the links' direction by it and return True."""
    found = _MARK.search(text)
    if found is None or found[1] not in DIRECTIONS:
        return False
    links.declared, links.is_export = check_direction(found[1]), True
    links.declared_because = "The file says so."
    return True


def _is_in_order_but_for_strays(links: Links) -> bool:
    """Whether all but a stray link or two have their names in one order, as sorted pairs do."""
    most = min(_MOST_STRAYS, len(links.sources) // _LINKS_PER_STRAY)
    for count in (_LINKS_PER_STRAY, len(links.sources)):  # The first few links often say no.
        ends = [links.ids[side[:count]] for side in (links.sources, links.targets)]
        if all(name.isdecimal() and len(name) < 19 for side in ends for name in side):
            ends = [side.astype(np.int64) for side in ends]
        if min(np.count_nonzero(ends[0] > ends[1]), np.count_nonzero(ends[0] < ends[1])) > most:
            return False
    return most > 0


def _has_both_ways(sources: Ints, targets: Ints) -> bool:
    """Whether any pair of nodes is linked in both directions."""
    # Sorted by pair and then by way, the two ways of a pair differ only in their last bit.
    keys = np.minimum(sources, targets).astype(np.int64)
    keys <<= 32
    keys |= np.maximum(sources, targets) * 2 + (sources < targets)
    keys.sort()
    return bool(((keys[1:] ^ keys[:-1]) == 1).any())
