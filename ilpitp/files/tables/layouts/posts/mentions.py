"""The accounts that a post names: in its text, or in a cell that lists them."""

import re
from collections.abc import Collection
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.names import clean_names, unguarded
from ilpitp.files.tables.cells import mostly
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.distinct import Pieces
from ilpitp.files.tables.grid import Grid, encoded, mask_of
from ilpitp.files.tables.lists import Named, filled_cells, names_in, split_cells
from ilpitp.support.arrays import Ints, Mask

_LONGEST_HANDLE = 100
_EVERYONE = ("everyone", "here", "channel", "all")
_RETWEET = b"RT @"
_BLOCK = 2**18
_KEYS = ("acct", "screen_name", "username", "handle", "name", "id")


def _byte_table(pattern: bytes) -> np.ndarray:
    return np.array([bool(re.match(pattern, bytes([byte]))) for byte in range(256)])


_IN_HANDLE = _byte_table(rb"[\w.@\x80-\xff-]")
_BEFORE_NO_MENTION = _byte_table(rb"[\w/]")  # An e-mail address, or a link to a profile.


def retweet_rows(texts: Pieces) -> Mask:
    """The texts that start ``RT @``, perhaps inside a quote."""
    is_retweet = texts.sizes > len(_RETWEET)
    rows = np.flatnonzero(is_retweet)
    starts = _past_quote(texts.select(rows))
    for place, char in enumerate(_RETWEET):
        is_alike = texts.chars.take(starts + place) == char
        is_retweet[rows[~is_alike]] = False
        rows, starts = rows[is_alike], starts[is_alike]
    return np.asarray(is_retweet)


def retweeted_in(texts: Pieces, among: Mask, authors: Collection[str]) -> Named:
    """The account after ``RT @``, in some of the `retweet_rows`."""
    rows = np.flatnonzero(among).astype(np.int32)
    return _handles(texts, rows, _past_quote(texts.select(rows)) + len(_RETWEET), authors)


def mentioned_in(texts: Pieces, among: Mask, authors: Collection[str]) -> Named:
    """Each ``@name`` in some of the texts, found in the bytes of them all at once."""
    chars, ends = texts.chars, texts.starts + texts.sizes
    blocks = range(0, len(chars), _BLOCK)
    found = [np.flatnonzero(chars[at : at + _BLOCK] == ord("@")) + at for at in blocks]
    signs = np.concatenate([np.empty(0, dtype=np.int32), *found], dtype=np.int32)
    rows = np.searchsorted(ends, signs, side="right").clip(max=len(ends) - 1)
    is_inside = among[rows] & (signs >= texts.starts[rows]) & (signs < ends[rows])
    signs, rows = signs[is_inside], rows[is_inside].astype(np.int32)
    is_word = (signs == texts.starts[rows]) | ~_BEFORE_NO_MENTION[chars[signs - 1]]
    return _handles(texts, rows[is_word], signs[is_word] + 1, authors)


def _past_quote(texts: Pieces) -> Ints:
    return np.asarray(texts.starts + (texts.chars.take(texts.starts) == ord('"')))


def _handles(texts: Pieces, rows: Ints, starts: Ints, authors: Collection[str]) -> Named:
    """The handles that start at some places. Dots and hyphens count if the authors' have them."""
    letter = r"\pL\pN_" if not "".join(authors).isascii() else "0-9A-Za-z_"
    joins = "".join(mark for mark in ".-" if any(mark in name for name in authors))
    handle = f"[{letter}]+" + (f"(?:[{joins}]+[{letter}]+)*" if joins else "")
    pattern = rf"^(?P<name>[\w-]+\.bsky\.social|{handle}(?:@[\w-]+(?:\.[\w-]+)+)?)"
    ends = np.minimum((texts.starts + texts.sizes)[rows], np.append(starts[1:], len(texts.chars)))
    words = encoded(Pieces(texts.chars, starts, _handle_sizes(texts.chars, starts, ends - starts)))
    is_odd = pc.invert(pc.match_substring_regex(words.texts, r"^\w+$"))
    found = pc.struct_field(pc.extract_regex(words.texts.filter(is_odd), pattern), "name")
    names = pc.replace_with_mask(words.texts, is_odd, found.fill_null(""))
    is_crowd = pc.is_in(pc.utf8_lower(names), pa.array(_EVERYONE))
    return Named(rows, words.respelled(pc.if_else(is_crowd, "", names))).filled()


def _handle_sizes(chars: np.ndarray, starts: Ints, room: Ints) -> Ints:
    """How far each handle runs. One that is too long for a name, and so may be cut, gets 0."""
    sizes = np.zeros(len(starts), dtype=np.int32)
    for at in range(0, len(starts), _BLOCK // 16):
        some = slice(at, at + _BLOCK // 16)
        is_growing = np.ones(len(starts[some]), dtype=bool)
        for size in range(_LONGEST_HANDLE):
            is_growing &= _IN_HANDLE.take(chars.take(starts[some] + size, mode="clip"))
            is_growing &= room[some] > size
            if not is_growing.any():
                break
            sizes[some] += is_growing
    return np.where(sizes < _LONGEST_HANDLE, sizes, 0)


def authors_mentioned_in(texts: pa.Array, authors: list[str]) -> Named:
    """The mentions of known authors, whose names may have spaces; and those written ``<@id>``."""
    known = {re.sub(r"#\d{4}$", "", name.lstrip("@")).casefold(): name for name in authors if name}
    are_full = mostly(lambda name: " " in name, known)
    rows, names = [], []
    marked = np.flatnonzero(mask_of(pc.match_substring(texts, "@")))
    for row, text in zip(marked.tolist(), texts.take(marked).to_pylist(), strict=True):
        for found in re.finditer(r"<@!?(\w+)[|>]|(?<![0-9A-Za-z_/])@(?=([^@\n]{1,60}))", text):
            name = found[1] or _longest_known(found[2], known)
            if name and are_full and " " not in name and _goes_on(found[2] or "", name):
                continue
            if name:
                rows.append(row)
                names.append(name)
    return Named(np.array(rows, dtype=np.int32), encoded(pa.array(names, pa.string())))


def _goes_on(text: str, name: str) -> bool:
    """Whether a mention is of someone else, whose full name starts with an author's short one."""
    following = re.match(r" (\w{2,})", text[len(name) :])
    return following is not None and following[1].istitle()


def _longest_known(text: str, known: dict[str, str]) -> str | None:
    ends = [found.start() for found in re.finditer(r"[^\w-]|$", text)]
    return next(filter(None, (known.get(text[:end].casefold()) for end in reversed(ends))), None)


def listed_accounts(
    body: Grid, column: Column, marks: str, authors: Column, among: Mask | None
) -> Named:
    """The accounts in cells that list them: between marks, or as printed lists or records."""
    places = body.places(column.index)
    is_filled = body.sizes(places) > 0
    rows = np.flatnonzero(is_filled if among is None else is_filled & among).astype(np.int32)
    texts = body.pieces(places[rows]).texts()
    chars = Pieces.of(texts).chars.tobytes()
    if any(mark in chars for mark in (b"[", b"(", b"{", b"://")):
        split = partial(_accounts_in, marks=marks, keys=_keys_by_fit(column, authors))
        return split_cells(filled_cells(body, column.index, among), split)
    words, cells = _between(Pieces.of(texts), marks + '"')
    names = encoded(words)
    return Named(rows[cells], names.respelled(unguarded(clean_names(names.texts)))).filled()


def _between(cells: Pieces, marks: str) -> tuple[Pieces, Ints]:
    """The pieces between marks in cells that lie end to end, and the cell that each is in."""
    chars = cells.chars[: cells.sizes.sum()]
    is_mark = np.zeros(len(chars), dtype=bool)
    for mark in marks.encode():
        is_mark |= chars == mark
    is_start = np.append(True, is_mark)
    is_start[cells.starts] = is_start[-1] = True
    bounds = np.flatnonzero(is_start)
    sizes = np.diff(bounds) - is_mark[bounds[1:] - 1]
    words = Pieces(chars, bounds[:-1], sizes).select(sizes > 0)
    return words, np.searchsorted(cells.starts, words.starts, side="right") - 1


def _keys_by_fit(column: Column, authors: Column) -> list[str]:
    """The fields of a listed record, with the one that spells accounts as the authors are first."""
    text = " ".join(column.values)
    return sorted(_KEYS, key=lambda key: -sum(n in authors.distinct for n in _fields(text, key)))


def _fields(records: str, key: str) -> list[str]:
    return re.findall(rf"""\b{key}['"]?\s*[:=]\s*u?['"]?([^'",}})]+)""", records)


def _accounts_in(cell: str, marks: str, keys: list[str]) -> list[str]:
    for key in keys if re.match(r"\[?(\{|\w+\()", cell) and not cell.startswith("c(") else ():
        if found := _fields(cell, key):
            return found
    bare = cell[1:-1] if re.fullmatch(r"\[(@.*|\s*)\]", cell) else cell
    return [re.sub(r"^https?://.*/(?=.)", "", name) for name in names_in(bare, marks)]
