"""Find the accounts that a post's text names, as ``@name`` or after ``RT @``.

For speed, most functions here work on the bytes of a whole column at once, held as `Pieces`.
"""

import re
from collections.abc import Collection

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.tables.cells import mostly
from ilpitp.files.tables.distinct import Pieces
from ilpitp.files.tables.grid import encoded, mask_of
from ilpitp.files.tables.lists import Named, together
from ilpitp.support.arrays import Ints, Mask

_LONGEST_HANDLE = 100
_EVERYONE = ("everyone", "here", "channel", "all")
_RETWEET = b"rt @"
_LOWER_CASE = np.frombuffer(bytes(range(256)).lower(), np.uint8)
_BLOCK = 2**18


def _byte_table(pattern: bytes) -> np.ndarray:
    """Return a table of which of the 256 byte values match a pattern."""
    return np.array([bool(re.match(pattern, bytes([byte]))) for byte in range(256)])


_IS_QUOTE, _BEFORE_WORDS = _byte_table(rb"[\"']"), _byte_table(rb"[\s\"']")
_IN_HANDLE = _byte_table(rb"[\w.@\x80-\xff-]")
_BEFORE_NO_MENTION = _byte_table(rb"[\w/]")  # An @ after these is in a mail or web address.


def retweet_rows(texts: Pieces) -> Mask:
    """Return a mask of the texts that start with ``RT @``, perhaps after spaces or quote marks."""
    rows = np.flatnonzero(texts.sizes > len(_RETWEET))
    starts = _first_word_offsets(texts.select(rows))
    for place, char in enumerate(_RETWEET):
        is_alike = _LOWER_CASE[texts.chars.take(starts + place, mode="clip")] == char
        rows, starts = rows[is_alike], starts[is_alike]
    is_retweet = np.zeros(len(texts.sizes), dtype=bool)
    is_retweet[rows[starts + len(_RETWEET) < (texts.starts + texts.sizes)[rows]]] = True
    return is_retweet


def retweeted_in(texts: Pieces, among: Mask, authors: Collection[str]) -> Named:
    """Return the account after ``RT @`` on each row of ``among``, which must all be retweets."""
    rows = np.flatnonzero(among).astype(np.int32)
    return _handles(texts, rows, _first_word_offsets(texts.select(rows)) + len(_RETWEET), authors)


def mentioned_in(texts: Pieces, among: Mask, authors: Collection[str]) -> Named:
    """Return each ``@name`` in the texts of ``among``. ``authors`` shows what names look like."""
    chars, ends = texts.chars, texts.starts + texts.sizes
    if not len(ends):
        return together([])
    blocks = range(0, len(chars), _BLOCK)
    found = [np.flatnonzero(chars[at : at + _BLOCK] == ord("@")) + at for at in blocks]
    signs = np.concatenate([np.empty(0, dtype=np.int32), *found], dtype=np.int32)
    rows = np.searchsorted(ends, signs, side="right").clip(max=len(ends) - 1)
    is_inside = among[rows] & (signs >= texts.starts[rows]) & (signs < ends[rows])
    signs, rows = signs[is_inside], rows[is_inside].astype(np.int32)
    is_word = (signs == texts.starts[rows]) | ~_BEFORE_NO_MENTION[chars[signs - 1]]
    # A line break may be written as a backslash and an n, and that n is not part of a word.
    is_word |= (chars[signs - 1] == ord("n")) & (chars[signs - 2] == ord("\\"))
    return _handles(texts, rows[is_word], signs[is_word] + 1, authors)


def _first_word_offsets(texts: Pieces) -> Ints:
    """Return the offset of each text's first word, past spaces, quotes and the b of ``b'...'``."""
    starts, ends = texts.starts.copy(), texts.starts + texts.sizes
    is_bytes = texts.chars.take(starts, mode="clip") == ord("b")
    starts[is_bytes] += _IS_QUOTE[texts.chars.take(starts[is_bytes] + 1, mode="clip")]
    moving = np.flatnonzero(_BEFORE_WORDS[texts.chars.take(starts, mode="clip")])
    for _ in range(_LONGEST_HANDLE):
        starts[moving] += 1
        is_blank = _BEFORE_WORDS[texts.chars.take(starts[moving], mode="clip")]
        moving = moving[is_blank & (starts[moving] < ends[moving])]
    return starts


def _handles(texts: Pieces, rows: Ints, starts: Ints, authors: Collection[str]) -> Named:
    """Return the handles that start at the given byte offsets, except @everyone and the like.

    A handle may hold dots, hyphens or letters beyond ASCII only if the authors' names do. Bluesky
    handles and Mastodon's ``name@server`` are always taken whole.
    """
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
    """Return the length in bytes of the handle at each offset, up to the ``room`` that it has.

    A handle that reaches `_LONGEST_HANDLE` may have been cut short, and gets the length 0.
    """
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
    """Return the mentions of known authors, whose names may have spaces, and any ``<@id>``."""
    known = {re.sub(r"#\d{4}$", "", name.lstrip("@")).casefold(): name for name in authors if name}
    are_full = mostly(lambda name: " " in name, known)
    rows, names = [], []
    marked = np.flatnonzero(mask_of(pc.match_substring(texts, "@")))
    for row, text in zip(marked.tolist(), texts.take(marked).to_pylist(), strict=True):
        for found in re.finditer(r"<@!?(\w+)[|>]|(?<![0-9A-Za-z_/])@(?=([^@\n]{1,60}))", text):
            name = found[1] or _longest_known(found[2], known)
            if name and are_full and " " not in name and _has_surname_after(found[2] or "", name):
                continue
            if name:
                rows.append(row)
                names.append(name)
    return Named(np.array(rows, dtype=np.int32), encoded(pa.array(names, pa.string())))


def _has_surname_after(text: str, name: str) -> bool:
    """Whether a capitalised word follows the name, so that "@Ana Lee" is not the author Ana."""
    following = re.match(r" (\w{2,})", text[len(name) :])
    return following is not None and following[1].istitle()


def _longest_known(text: str, known: dict[str, str]) -> str | None:
    """Return the author with the longest name that ``text`` starts with, in whole words."""
    ends = [found.start() for found in re.finditer(r"[^\w-]|$", text)]
    return next(filter(None, (known.get(text[:end].casefold()) for end in reversed(ends))), None)
