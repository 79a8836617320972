"""Find the accounts in cells that list several: with separators, or as printed lists or records."""

import re
from collections.abc import Collection
from functools import partial

import numpy as np

from ilpitp.files.names import clean_names, unguarded
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.distinct import Pieces
from ilpitp.files.tables.grid import Grid, encoded
from ilpitp.files.tables.lists import Named, filled_cells, names_in, split_cells
from ilpitp.support.arrays import Ints, Mask

_KEYS = ("acct", "screen_name", "username", "handle", "login", "name", "id")


def listed_accounts(
    body: Grid, column: Column, marks: str, key: str, authors: Collection[str], among: Mask | None
) -> Named:
    """Return the accounts that a column's cells list, each with its row.

    ``key`` is the field to take from a printed record, such as ``{'screen_name': 'ana'}``. If it is
    empty, the field whose values best match ``authors`` is taken.
    """
    rows, cells = filled_pieces(body, column.index, among)
    chars = cells.chars.tobytes()
    if not marks.isascii() or any(mark in chars for mark in (b"[", b"(", b"{", b"://")):
        keys = [key] if key else _keys_by_fit(column, authors)
        split = partial(_accounts_in, marks=marks, keys=keys)
        return split_cells(filled_cells(body, column.index, among), split)
    words, places = between(cells, marks + '"')
    names = encoded(words)
    return Named(rows[places], names.respelled(unguarded(clean_names(names.texts)))).filled()


def filled_pieces(body: Grid, column: int, among: Mask | None) -> tuple[Ints, Pieces]:
    """Return the rows whose cell is not empty, and those cells' bytes, end to end, with quotes."""
    cells = body.pieces(body.places(column))
    is_filled = cells.sizes > 0
    rows = np.flatnonzero(is_filled if among is None else is_filled & among).astype(np.int32)
    return rows, Pieces.of(cells.select(rows).texts())


def between(cells: Pieces, marks: str) -> tuple[Pieces, Ints]:
    """Split cells that lie end to end at the marks. Return the pieces, and each piece's cell."""
    chars = cells.chars[: cells.sizes.sum()]
    found = [np.flatnonzero(chars == mark) for mark in set(marks.encode())]
    starts = np.sort(np.concatenate([cells.starts, *(at + 1 for at in found)]), kind="stable")
    ends = np.sort(np.concatenate([cells.starts + cells.sizes, *found]), kind="stable")
    words = Pieces(chars, starts, ends - starts).select(ends > starts)
    return words, np.searchsorted(cells.starts, words.starts, side="right") - 1


def _keys_by_fit(column: Column, authors: Collection[str]) -> list[str]:
    """Return the record fields that may name an account, with the best match to authors first."""
    text = " ".join(column.values)
    return sorted(_KEYS, key=lambda key: -sum(n in authors for n in _fields(text, key)))


def _fields(records: str, key: str) -> list[str]:
    """Return every value of one field in printed records."""
    return re.findall(rf"""\b{re.escape(key)}['"]?\s*[:=]\s*u?['"]?([^'",}})]+)""", records)


def _accounts_in(cell: str, marks: str, keys: list[str]) -> list[str]:
    """Return the accounts in one cell: the first of ``keys`` that its records have, or its list."""
    for key in keys if re.match(r"\[?(\{|\w+\()", cell) and not cell.startswith("c(") else ():
        if found := _fields(cell, key):
            return found
    bare = cell[1:-1] if re.fullmatch(r"\[(@.*|\s*)\]", cell) else cell
    return [re.sub(r"^https?://.*/(?=.)", "", name) for name in names_in(bare, marks)]
