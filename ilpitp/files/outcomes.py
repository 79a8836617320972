"""Class each of a file's links as kept, repeated or a loop, and write notes on the outcomes.

`ilpitp.files.account` lists the outcomes that a row can have.
"""

import numpy as np

from ilpitp.files.account import RowAccount
from ilpitp.files.links import Links
from ilpitp.networks.network import Direction, Network
from ilpitp.support.arrays import Ints, Mask

_SENTENCES = {
    "repeated": "Repeated links, counted once",
    "loop": "Links from a node to itself, {loops}",
    "zero": "Pairs that count as no tie",
    "unreadable": "Rows that could not be read, left out",
}


def account_for(links: Links, network: Network) -> RowAccount:
    """Return a copy of the file's account of rows, with each link added under its outcome."""
    is_loop = links.sources == links.targets
    is_two_way = True if network.direction == "mutual" else links.two_way
    arcs = np.count_nonzero(~is_loop)
    arcs += 0 if is_two_way is None else np.count_nonzero(~is_loop & is_two_way)
    followers = network.followers
    loops = np.count_nonzero(followers.tails() == followers.heads) if is_loop.any() else 0
    if arcs == len(followers.heads) - loops:  # Every arc is in the network, so none was a repeat.
        is_repeat = np.zeros_like(is_loop)
    else:
        is_repeat = _repeats(links, network.direction) & ~is_loop
    rows = links.rows.copy()
    rows.add("kept", links.lines[~(is_loop | is_repeat)])
    rows.add("repeated", links.lines[is_repeat])
    rows.add("loop", links.lines[is_loop])
    return rows


def notes_on(rows: RowAccount, unit: str, *, keep_loops: bool) -> list[str]:
    """Return a sentence each on the repeats, loops, zero ties and unreadable rows, if any.

    ``unit`` is the word for a numbered place in the file, such as "line" or "row".
    """
    notes = []
    for outcome, sentence in _SENTENCES.items():
        if rows[outcome]:
            tally = rows.tallies[outcome]
            lines = tally.lines(most=3)
            where = f" ({unit}{'' if lines.isdigit() else 's'} {lines})" if lines else ""
            subject = sentence.format(loops="counted in its degree" if keep_loops else "dropped")
            notes.append(f"{subject}: {tally.total:,}{where}.")
    return notes


def _repeats(links: Links, direction: Direction) -> Mask:
    """Mark the links whose arcs were all given by earlier links."""
    sources, targets, two_way = links.sources, links.targets, links.two_way
    if direction == "mutual":
        return _seen_before(np.minimum(sources, targets), np.maximum(sources, targets))
    if two_way is None or not two_way.any():
        return _seen_before(sources, targets)
    tails = np.column_stack([sources, np.where(two_way, targets, sources)]).ravel()
    heads = np.column_stack([targets, np.where(two_way, sources, targets)]).ravel()
    seen = _seen_before(tails, heads)
    return seen[0::2] & seen[1::2]


def _seen_before(tails: Ints, heads: Ints) -> Mask:
    """Mark each (tail, head) pair that also occurs earlier in the arrays."""
    size, count = int(max(tails.max(), heads.max())) + 1, len(tails)
    pairs = tails.astype(np.int64)
    pairs *= size
    pairs += heads
    bits = count.bit_length()
    if (size * size).bit_length() + bits <= 64:
        # Put each pair's index in its low bits. A plain sort then keeps equal pairs in their
        # order, and is much quicker than a stable argsort.
        packed = pairs.view(np.uint64)
        packed <<= bits
        packed |= np.arange(count, dtype=np.uint32)
        packed.sort()
        order: Ints = packed.astype(np.int32) & (2**bits - 1)
        packed >>= bits
    else:
        order = pairs.argsort(kind="stable")
        pairs.sort()
    seen = np.zeros(count, dtype=bool)
    seen[order[1:][pairs[1:] == pairs[:-1]]] = True
    return seen
