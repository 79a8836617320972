"""Split text into rows and cells, without copying it.

Rows may differ in length, each keeps its line number, and a stray quote spoils only its own
row. The CSV readers of pandas and pyarrow offer none of the three.

The text is split in *blocks* of whole lines, so that two threads can share the work. In this module
a *mark* is a separator, a line end or a quote, and a *gap* is a mark that ends a cell.
"""

import re
from array import array
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.ahead import map_ahead
from ilpitp.files.limits import check_limit
from ilpitp.files.names import clean_names, is_number, unguarded
from ilpitp.files.tables.dialect import SPACES, Dialect, sniff
from ilpitp.files.tables.grid import Grid
from ilpitp.files.tables.headers import named_ends
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.progress import Progress, silent

_BLOCK = 2**18  # The size of a block in bytes, before it is extended to the end of a line.
_NEWLINE = ord("\n")
# A comment that is the title of a section, such as "# Nodes" or "# Edges".
_SECTION = re.compile(rb"(?i)[#% ]+(?:(?P<links>edges|arcs|links)|nodes|vertices|actors)[: ]*\n")
_COMMENTS_SEARCHED = 200  # Such titles are looked for only among the first this many comments.


class _Rows(NamedTuple):
    """For each row: its number of cells, its first line, and whether it has an unclosed quote."""

    widths: Ints
    lines: Ints
    is_broken: Mask


def split_text(data: bytes, progress: Progress = silent, dialect: Dialect | None = None) -> Grid:
    """Return the grid of a text table, without its comments and any rows with an unclosed quote.

    ``data`` is UTF-8 that ends with a line feed. If no ``dialect`` is given, it is guessed.
    """
    if dialect is None:
        data, dialect = sniff(data)
    bounds, rows = _split(data, dialect, progress)
    check_limit(rows.widths.max(), "columns")
    buffers = [None, pa.py_buffer(bounds), pa.py_buffer(data)]
    starts, widths, lines = _compact(rows)
    grid = Grid(
        pa.Array.from_buffers(pa.binary(), len(bounds) - 1, buffers),
        starts,
        widths,
        lines,
        dialect.separator,
        partial(_tidy, quote=dialect.quote),
        arrow=dialect.stands_for if dialect.stands_for in ("->", "<->") else "",
    )
    return _without_comments(grid, data, bounds, rows.is_broken)


def _split(data: bytes, dialect: Dialect, progress: Progress) -> tuple[Ints, _Rows]:
    """Split the whole text. Return the byte offsets of its cells, and its rows.

    Cell i runs from offset i to offset i + 1, and so includes the gap that ends it.
    """
    # The cells' offsets and the three fields of `_Rows`. Python's arrays grow in place, whereas
    # joining NumPy's would need a second copy.
    stores, line = [array(kind) for kind in "iiib"], 1

    def split_between(bounds: tuple[int, int]) -> tuple[int, Ints, _Rows, int]:
        start, end = bounds
        check_limit(end - start - _BLOCK, "bytes in one line")
        return start, *_split_block(data[start:end], dialect)

    blocks = map_ahead(split_between, _block_bounds(data, dialect), threads=2)
    for start, cells, rows, n_lines in blocks:
        progress(start / len(data))
        parts = cells + start, rows.widths, rows.lines + line, rows.is_broken
        for store, part in zip(stores, parts, strict=True):
            store.frombytes(part.astype(store.typecode).tobytes())
        line += n_lines
        check_limit(line - 1, "lines")
        check_limit(len(stores[0]), "cells")
    stores[0].append(len(data))
    bounds, widths, lines, is_broken = map(np.asarray, stores)
    return bounds, _Rows(widths, lines, is_broken.view(bool))


def _compact(rows: _Rows) -> tuple[Ints | range, Ints, Ints | range]:
    """Return the index of each row's first cell, each row's width, and each row's line number.

    If all rows are equally wide, or each is on the next line, ranges and a broadcast value take the
    place of arrays, and use no memory.
    """
    widths, count = rows.widths, len(rows.widths)
    lines = range(1, count + 1) if rows.lines[-1] == count else rows.lines
    if widths.min() == widths.max() > 0:
        return range(0, count * int(widths[0]), widths[0]), np.broadcast_to(widths[0], count), lines
    return np.cumsum(widths, dtype=np.int32) - widths, widths, lines


def _block_bounds(data: bytes, dialect: Dialect) -> Iterator[tuple[int, int]]:
    """Yield the byte offsets at which each block starts and ends.

    A block with an odd number of quotes may end inside a quoted cell, so it takes more lines until
    the number is even. If a quarter of a block more is not enough, the quote is taken to be a stray
    one, and the block is not extended.
    """
    chars, quote, start = np.frombuffer(data, np.uint8), dialect.quote.encode(), 0
    while start < len(data):
        end = later = data.find(b"\n", start + _BLOCK) + 1 or len(data)
        has_quotes = data.find(quote, start, end) >= 0
        quotes = np.count_nonzero(chars[start:end] == ord(quote)) if has_quotes else 0
        while quotes % 2 and later < min(len(data), end + _BLOCK // 4):
            line_end = data.find(b"\n", later) + 1
            quotes, later = quotes + data.count(quote, later, line_end), line_end
        end = end if quotes % 2 else later
        yield start, end
        start = end


def _split_block(text: bytes, dialect: Dialect) -> tuple[Ints, _Rows, int]:
    """Split one block. Return the byte offset of each cell, the rows, and the number of lines.

    Offsets and line numbers count from 0 at the block's start.
    """
    chars, has_quotes = np.frombuffer(text, np.uint8), dialect.quote.encode() in text
    is_mark = chars == _NEWLINE
    for mark in dialect.separator.replace(SPACES, " \t") + dialect.quote * has_quotes:
        is_mark |= chars == ord(mark)
    gaps = np.flatnonzero(is_mark)
    kinds = chars.take(gaps)
    line_ends = gaps.compress(kinds == _NEWLINE)
    unclosed: list[int] = []
    if has_quotes:
        is_gap, unclosed = _marks_outside_quotes(
            text, is_mark, gaps, kinds == ord(dialect.quote), dialect
        )
        gaps, kinds = gaps.compress(is_gap), kinds.compress(is_gap)
    last_cells = np.flatnonzero(kinds == _NEWLINE)
    cells, row_ends = np.append(0, gaps[:-1] + 1), gaps[last_cells]
    if dialect.separator == SPACES:  # A run of spaces is one separator, so drop empty cells.
        is_cell = cells != gaps
        cells, last_cells = cells[is_cell], np.cumsum(is_cell)[last_cells] - 1
    rows, widths = np.append(0, row_ends[:-1] + 1), np.diff(last_cells, prepend=-1)
    is_one_line_each = len(row_ends) == len(line_ends)
    lines = np.arange(len(rows)) if is_one_line_each else np.searchsorted(line_ends, rows)
    is_broken = np.zeros(len(rows), dtype=bool)
    is_broken[np.searchsorted(row_ends, unclosed)] = True
    return cells, _Rows(widths, lines, is_broken), len(line_ends)


def _marks_outside_quotes(
    text: bytes, is_mark: Mask, marks: Ints, is_quote: Mask, dialect: Dialect
) -> tuple[Mask, list[int]]:
    """Return a mask of the ``marks`` that are gaps, and the offset of each cell left unclosed.

    ``is_mark`` has an entry for each byte of the text. ``marks`` holds the offsets of the marks,
    and ``is_quote`` says which of those are quotes.
    """
    quotes, is_edge, unclosed = marks.compress(is_quote), is_quote, []
    if len(quotes) % 2 or not (is_mark[quotes[0::2] - 1].all() and is_mark[quotes[1::2] + 1].all()):
        # Some quote is not at a cell's edge, so they cannot simply be paired off.
        gap = r" \t\n" if dialect.separator == SPACES else re.escape(dialect.separator) + r"\n"
        quote, pad = dialect.quote, "" if dialect.separator == SPACES else " *+"
        closed = f"({quote}(?>(?:[^{quote}]++|{quote}{quote})*){quote}){pad}"
        cell = f"(?<![^{gap}]){pad}(?:{closed}|{quote}[^{quote}{gap}]*+)(?=[{gap}])"
        edges = []
        for found in re.finditer(cell.encode(), text):
            if found[1]:
                edges += [found.start(1), found.end(1) - 1]
            else:
                unclosed.append(found.start())
        is_edge = np.zeros_like(is_quote)
        is_edge[np.searchsorted(marks, edges)] = True
    return ~(np.logical_xor.accumulate(is_edge) | is_quote), unclosed


def _tidy(cells: pa.Array, quote: str) -> pa.Array:
    """Return the cells' own text, without surrounding space, quotes or a guard against formulas."""
    cells = clean_names(cells)
    is_quoted = pc.and_(pc.starts_with(cells, quote), pc.ends_with(cells, quote))
    if pc.any(is_quoted).as_py():
        inside = pc.replace_substring(pc.utf8_slice_codeunits(cells, 1, -1), quote * 2, quote)
        cells = clean_names(pc.if_else(is_quoted, inside, cells))
    return unguarded(cells)


def _without_comments(grid: Grid, data: bytes, bounds: Ints, is_broken: Mask) -> Grid:
    """Return the grid without its comments, its sections of nodes, and the ``is_broken`` rows.

    The dropped lines are counted in ``grid.skipped``. The comments at the top of the file are kept
    in ``grid.comments``.
    """
    if not (b"#" in data or b"%" in data or is_broken.any()):
        return grid
    row_starts = bounds[grid.starts]
    is_comment = _comments(grid, data, row_starts)
    if not (is_comment.any() or is_broken.any()):
        return grid
    is_comment |= _in_other_sections(data, row_starts, is_comment)
    is_broken = is_broken & ~is_comment
    # The comments above the first row of several cells are kept, from the first 200 rows at most.
    leading = int(np.argmax(np.append(~is_comment[:200] & (grid.widths[:200] > 1), True)))
    marked = np.flatnonzero(is_comment[:leading])
    comments = [data[start : data.find(b"\n", start)].decode() for start in row_starts[marked]]
    grid.skipped.add("header", grid.lines[is_comment])
    grid.skipped.add("unreadable", grid.lines[is_broken])
    return replace(grid.select(~(is_comment | is_broken)), comments=tuple(comments))


def _in_other_sections(data: bytes, row_starts: Ints, is_comment: Mask) -> Mask:
    """Return a mask of the rows that are outside the file's sections of links.

    No row is marked unless the file has titles of both kinds, such as ``# Nodes`` and ``# Edges``.
    """
    marked = np.flatnonzero(is_comment)[:_COMMENTS_SEARCHED].tolist()
    titles = {row: found for row in marked if (found := _SECTION.match(data, row_starts[row]))}
    is_other = np.zeros_like(is_comment)
    if {bool(found["links"]) for found in titles.values()} == {True, False}:
        is_other[:] = True
        for row, found in titles.items():
            is_other[row:] = not found["links"]
    return is_other


def _comments(grid: Grid, data: bytes, row_starts: Ints) -> Mask:
    """Mark the rows that start with # or %, unless that is part of a name such as ``#launch``.

    A row of several cells is taken to start with a name if a letter, digit or non-ASCII character
    comes straight after the sign. Where the other rows start with numbers, that name must also
    appear in their second column. Otherwise, if spaces separate the cells, the row must be no
    longer than the other rows.
    """
    firsts = np.frombuffer(data, np.uint8).take(row_starts, mode="clip")
    is_marked = ((firsts == ord("#")) | (firsts == ord("%"))) & (grid.widths > 0)
    if not is_marked.any():
        return is_marked
    others = [row for row in grid.select(~is_marked).head(200) if row]
    marked = grid.select(is_marked)
    may_be_name = marked.column(0).where(re.compile(r"[#%](\w|[^\x00-\x7f])").match) & (
        marked.widths > 1
    )
    if len(others) > 1 and all(is_number(row[0]) for row in others[1:]):
        named = {row[1] for row in others if len(row) > 1}
        may_be_name &= marked.column(0).where(named.__contains__)
    elif others and grid.separator == SPACES:
        may_be_name &= marked.widths <= max(map(len, others))
    first = marked.head(1)[0]
    if first[:1] == ["#"] and len(first) > 2 and grid.separator != SPACES and named_ends(first):
        may_be_name[0] = True  # A header whose first column numbers the rows.
    is_marked[is_marked.copy()] = ~may_be_name
    return is_marked
