"""Sort a file's links into kept, repeated and loop, and put the whole account into words."""

import numpy as np

from ilpitp.files.account import RowAccount
from ilpitp.files.links import Links
from ilpitp.network import Direction, Ints, Mask

_SENTENCES = {
    "repeated": "Repeated links, counted once",
    "loop": "Links from a node to itself, {loops}",
    "zero": "Pairs with the value 0, taken as no tie",
    "unreadable": "Rows that could not be read, left out",
}


def account_for(links: Links, direction: Direction) -> RowAccount:
    """The file's account, with each link added under its fate."""
    is_loop = links.sources == links.targets
    is_repeat = _repeats(links, direction) & ~is_loop
    links.rows.add("kept", links.lines[~(is_loop | is_repeat)])
    links.rows.add("repeated", links.lines[is_repeat])
    links.rows.add("loop", links.lines[is_loop])
    return links.rows


def notes_on(rows: RowAccount, *, keep_loops: bool) -> list[str]:
    """A sentence for each kind of row that did not simply give a link."""
    notes = []
    for fate, sentence in _SENTENCES.items():
        if rows[fate]:
            tally = rows.tallies[fate]
            lines = tally.lines(most=3)
            where = f" (line{'' if lines.isdigit() else 's'} {lines})" if lines else ""
            subject = sentence.format(loops="counted in its degree" if keep_loops else "dropped")
            notes.append(f"{subject}: {tally.total:,}{where}.")
    return notes


def _repeats(links: Links, direction: Direction) -> Mask:
    """The links that add no arc to those of the links before them."""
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
    # A plain sort finds the tails that have a repeat. Only their pairs need the slow, stable one.
    keys = _pair_keys(tails, heads)
    keys.sort()
    has_repeat = np.zeros(tails.max(initial=0) + 1, dtype=bool)
    has_repeat[keys[1:][keys[1:] == keys[:-1]] >> 32] = True
    seen = has_repeat[tails]
    keys = _pair_keys(tails[seen], heads[seen])
    order = keys.argsort(kind="stable")
    keys.sort()
    is_later = np.zeros(len(keys), dtype=bool)
    is_later[order[1:][keys[1:] == keys[:-1]]] = True
    seen[seen.copy()] = is_later
    return seen


def _pair_keys(tails: Ints, heads: Ints) -> Ints:
    keys = tails.astype(np.int64)
    keys <<= 32
    keys |= heads
    return keys
