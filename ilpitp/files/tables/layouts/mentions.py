"""The accounts that a post names: in its text, or in a cell that lists them."""

import re
from collections.abc import Collection

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.tables.grid import Coded, mask_of
from ilpitp.files.tables.lists import Named, expanded, names_in, split_cells

_LONGEST_HANDLE = 100
_EVERYONE = ("everyone", "here", "channel", "all")
_RETWEET = r"""^\s*"?\s*RT @(?P<name>[\pL\pN_][\pL\pN_.@-]*[\pL\pN_]|[\pL\pN_])"""
_KEYS = ("acct", "screen_name", "username", "handle", "name", "id")


def _byte_table(pattern: bytes) -> np.ndarray:
    return np.array([bool(re.match(pattern, bytes([byte]))) for byte in range(256)])


_IN_HANDLE = _byte_table(rb"[\w.@\x80-\xff-]")
_BEFORE_NO_MENTION = _byte_table(rb"[\w/]")  # An e-mail address, or a link to a profile.


def retweeted_in(texts: pa.Array) -> Named:
    """The account in each text that starts ``RT @name``."""
    starts = pc.binary_slice(texts.cast(pa.binary()), 0, len(' " RT @'))
    rows = np.flatnonzero(mask_of(pc.match_substring(starts, "RT @"))).astype(np.int32)
    names = pc.struct_field(pc.extract_regex(texts.take(rows), _RETWEET), "name").fill_null("")
    coded = names.dictionary_encode()
    return Named(rows, Coded(coded.indices.to_numpy(), coded.dictionary)).filled()


def mentioned_in(texts: pa.Array, authors: Collection[str]) -> Named:
    """Each ``@name`` in the texts. Dots and hyphens are part of one if the authors' have them."""
    letter = r"\pL\pN_" if not "".join(authors).isascii() else "0-9A-Za-z_"
    joins = "".join(mark for mark in ".-" if any(mark in name for name in authors))
    handle = f"[{letter}]+" + (f"(?:[{joins}]+[{letter}]+)*" if joins else "")
    pattern = rf"^@(?P<name>{handle}(?:@[\w-]+(?:\.[\w-]+)+)?|[\w-]+(?:\.[\w-]+)+)"
    rows, words = _words_after_at(texts)
    domain = r"^@(?P<name>[\w-]+\.bsky\.social)"
    names = pc.coalesce(*(_extracted(words.texts, found) for found in (domain, pattern)))
    is_crowd = pc.is_in(pc.utf8_lower(names), pa.array(_EVERYONE))
    return Named(rows, words.respelled(pc.if_else(is_crowd, "", names).fill_null(""))).filled()


def _extracted(texts: pa.Array, pattern: str) -> pa.Array:
    return pc.struct_field(pc.extract_regex(texts, pattern), "name")


def _words_after_at(texts: pa.Array) -> tuple[np.ndarray, Coded]:
    """Each @ that starts a word, with that word, found in the bytes of all the texts at once."""
    offsets = np.frombuffer(texts.buffers()[1], np.int32)[: len(texts) + 1]
    chars = np.frombuffer(texts.buffers()[2] or b"", np.uint8)[: offsets[-1]]
    starts = np.flatnonzero(chars == ord("@")).astype(np.int32)
    rows = (np.searchsorted(offsets, starts, side="right") - 1).astype(np.int32)
    is_word = (starts == offsets[rows]) | ~_BEFORE_NO_MENTION[chars[starts - 1]]
    starts, rows = starts[is_word], rows[is_word]
    limits = np.minimum(offsets[rows + 1], np.append(starts[1:], len(chars)))
    ends, growing = starts + 1, np.arange(len(starts))
    for _ in range(_LONGEST_HANDLE):
        growing = growing[ends[growing] < limits[growing]]
        growing = growing[_IN_HANDLE[chars[ends[growing]]]]
        ends[growing] += 1
    ends[growing] = starts[growing]  # Too long for a name, and perhaps cut inside a letter.
    bounds = np.append(np.column_stack([starts, ends]).ravel(), len(chars)).astype(np.int32)
    buffers = [None, pa.py_buffer(bounds), pa.py_buffer(chars)]
    pieces = pa.Array.from_buffers(pa.string(), len(bounds) - 1, buffers)
    coded = pieces.take(np.arange(0, len(pieces), 2)).dictionary_encode()
    return rows, Coded(coded.indices.to_numpy(), coded.dictionary)


def authors_mentioned_in(texts: pa.Array, authors: list[str]) -> Named:
    """The mentions of known authors, whose names may have spaces; and those written ``<@id>``."""
    known = {re.sub(r"#\d{4}$", "", name.lstrip("@")).casefold(): name for name in authors if name}
    rows, names = [], []
    marked = np.flatnonzero(mask_of(pc.match_substring(texts, "@")))
    for row, text in zip(marked.tolist(), texts.take(marked).to_pylist(), strict=True):
        for found in re.finditer(r"<@!?(\w+)[|>]|(?<![0-9A-Za-z_/])@(?=([^@\n]{1,60}))", text):
            name = found[1] or _longest_known(found[2], known)
            if name:
                rows.append(row)
                names.append(name)
    coded = pa.array(names, pa.string()).dictionary_encode()
    return Named(np.array(rows, dtype=np.int32), Coded(coded.indices.to_numpy(), coded.dictionary))


def _longest_known(text: str, known: dict[str, str]) -> str | None:
    ends = [found.start() for found in re.finditer(r"[^\w-]|$", text)]
    return next(filter(None, (known.get(text[:end].casefold()) for end in reversed(ends))), None)


def listed_accounts(cells: Named, marks: str) -> Named:
    """The accounts in cells that list them: between marks, or as printed lists or records."""
    texts = cells.names.texts
    if pc.any(pc.match_substring_regex(texts, r"^(\[|c\(|\{|https?:)")).as_py():
        return split_cells(cells, lambda cell: _accounts_in(cell, marks))
    first, *others = marks
    for mark in others:
        texts = pc.replace_substring(texts, mark, first)
    return expanded(cells, pc.split_pattern(texts, first))


def _accounts_in(cell: str, marks: str) -> list[str]:
    for key in _KEYS if re.match(r"\[?(\{|\w+\()", cell) and not cell.startswith("c(") else ():
        if found := re.findall(rf"""\b{key}['"]?\s*[:=]\s*u?['"]?([^'",}})]+)""", cell):
            return found
    bare = cell[1:-1] if re.fullmatch(r"\[(@.*|\s*)\]", cell) else cell
    return [re.sub(r"^https?://.*/(?=.)", "", name) for name in names_in(bare, marks)]
