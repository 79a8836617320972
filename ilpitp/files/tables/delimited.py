"""Split text into rows and cells, without copying it.

Rows may differ in length, each keeps its line number, and a stray quote spoils only its own
row. The CSV readers of pandas and pyarrow offer none of the three.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.limits import check_limit
from ilpitp.files.names import clean_names, is_number, unguarded
from ilpitp.files.tables.dialect import SPACES, Dialect, sniff
from ilpitp.files.tables.grid import Grid
from ilpitp.files.tables.headers import named_ends
from ilpitp.network import Ints, Mask
from ilpitp.progress import Progress, silent

_BLOCK = 2**20
_NEWLINE = ord("\n")


class _Block(NamedTuple):
    """Where a block's cells and rows start in the text, and each row's width, line and health."""

    cells: Ints
    rows: Ints
    widths: Ints
    lines: Ints
    is_broken: Mask


def split_text(data: bytes, progress: Progress = silent, dialect: Dialect | None = None) -> Grid:
    """The rows of a text table, less its comments and the rows with an unclosed quote."""
    check_limit(data.count(b"\n"), "lines")
    if dialect is None:
        data, dialect = sniff(data)
    blocks, line, cells = [], 1, 0
    for start, end in _block_bounds(data, dialect):
        progress(start / len(data))
        check_limit(end - start - _BLOCK, "bytes in one line")
        blocks.append(_split_block(data[start:end], dialect, start, line))
        line, cells = line + data.count(b"\n", start, end), cells + len(blocks[-1].cells)
        check_limit(cells, "cells")
    whole = _Block(*(np.concatenate(parts) for parts in zip(*blocks, strict=True)))
    blocks.clear()
    check_limit(whole.widths.max(), "columns")
    bounds = pa.py_buffer(np.append(whole.cells, np.int32(len(data))))
    grid = Grid(
        pa.Array.from_buffers(pa.binary(), cells, [None, bounds, pa.py_buffer(data)]),
        np.cumsum(whole.widths, dtype=np.int32) - whole.widths,
        whole.widths,
        whole.lines,
        dialect.separator,
        partial(_tidy, quote=dialect.quote),
    )
    return _without_comments(grid, data, whole)


def _block_bounds(data: bytes, dialect: Dialect) -> Iterator[tuple[int, int]]:
    """Runs of whole lines, which do not end inside a quoted cell."""
    quote, start = dialect.quote.encode(), 0
    while start < len(data):
        end = later = data.find(b"\n", start + _BLOCK) + 1 or len(data)
        quotes = data.count(quote, start, end)
        while quotes % 2 and later < min(len(data), end + _BLOCK // 16):
            line_end = data.find(b"\n", later) + 1
            quotes, later = quotes + data.count(quote, later, line_end), line_end
        end = end if quotes % 2 else later
        yield start, end
        start = end


def _split_block(text: bytes, dialect: Dialect, offset: int, first_line: int) -> _Block:
    chars = np.frombuffer(text, np.uint8)
    ends_row = chars == _NEWLINE
    is_gap = ends_row | (chars == ord(dialect.separator))
    if dialect.separator == SPACES:
        is_gap |= chars == ord("\t")
    line_ends = row_ends = np.flatnonzero(ends_row)
    unclosed: list[int] = []
    if dialect.quote.encode() in text:
        is_quoted, unclosed = _quoted(text, is_gap, dialect)
        is_gap &= ~is_quoted
        row_ends = line_ends[~is_quoted[line_ends]]
    starts_cell = np.append(True, is_gap[:-1])
    if dialect.separator == SPACES:
        starts_cell &= ~is_gap
    cells, rows = np.flatnonzero(starts_cell), np.append(0, row_ends[:-1] + 1)
    widths = np.add.reduceat(starts_cell, rows, dtype=np.int32)
    lines = np.arange(len(rows)) if row_ends is line_ends else np.searchsorted(line_ends, rows)
    is_broken = np.zeros(len(rows), dtype=bool)
    is_broken[np.searchsorted(row_ends, unclosed)] = True
    places = (cells + offset, rows + offset, widths, lines + first_line)
    return _Block._make([*(numbers.astype(np.int32) for numbers in places), is_broken])


def _quoted(text: bytes, is_gap: Mask, dialect: Dialect) -> tuple[Mask, list[int]]:
    """The characters inside quoted cells, and where a cell opens a quote that it never closes."""
    is_quote = np.frombuffer(text, np.uint8) == ord(dialect.quote)
    quotes, is_edge = np.flatnonzero(is_quote), is_gap | is_quote
    unclosed = []
    if len(quotes) % 2 or not (is_edge[quotes[0::2] - 1].all() and is_edge[quotes[1::2] + 1].all()):
        # Some quote is not at a cell's edge, so they cannot simply be paired off.
        gap = r" \t\n" if dialect.separator == SPACES else re.escape(dialect.separator) + r"\n"
        quote, pad = dialect.quote, "" if dialect.separator == SPACES else " *+"
        closed = f"({quote}(?:[^{quote}]++|{quote}{quote})*+{quote}){pad}"
        cell = f"(?<![^{gap}]){pad}(?:{closed}|{quote}[^{quote}{gap}]*+)(?=[{gap}])"
        is_quote[:] = False
        for found in re.finditer(cell.encode(), text):
            if found[1]:
                is_quote[found.start(1)] = is_quote[found.end(1) - 1] = True
            else:
                unclosed.append(found.start())
    return np.logical_xor.accumulate(is_quote), unclosed


def _tidy(cells: pa.Array, quote: str) -> pa.Array:
    cells = clean_names(cells)
    is_quoted = pc.and_(pc.starts_with(cells, quote), pc.ends_with(cells, quote))
    if pc.any(is_quoted).as_py():
        inside = pc.replace_substring(pc.utf8_slice_codeunits(cells, 1, -1), quote * 2, quote)
        cells = clean_names(pc.if_else(is_quoted, inside, cells))
    return unguarded(cells)


def _without_comments(grid: Grid, data: bytes, whole: _Block) -> Grid:
    is_comment = _comments(grid, data, whole.rows)
    is_broken = whole.is_broken & ~is_comment
    if not (is_comment.any() or is_broken.any()):
        return grid
    leading = int(np.argmax(np.append(~is_comment[:200] & (grid.widths[:200] > 1), True)))
    marked = np.flatnonzero(is_comment[:leading])
    comments = [data[start : data.find(b"\n", start)].decode() for start in whole.rows[marked]]
    grid.skipped.add("header", grid.lines[is_comment])
    grid.skipped.add("unreadable", grid.lines[is_broken])
    return replace(grid.select(~(is_comment | is_broken)), comments=tuple(comments))


def _comments(grid: Grid, data: bytes, row_starts: Ints) -> Mask:
    """The rows that start with # or %, unless that is part of a name such as ``#launch``."""
    chars = np.frombuffer(data, np.uint8)
    marks, firsts = list(b"#%"), chars[row_starts]
    if grid.separator == SPACES:
        is_indented = (firsts == ord(" ")) & (grid.widths > 0)
        offsets = np.frombuffer(grid.cells.buffers()[1], np.int32)
        firsts[is_indented] = chars[offsets[grid.starts[is_indented]]]
    is_marked = (firsts == marks[0]) | (firsts == marks[1])
    if not is_marked.any():
        return is_marked
    others = [row for row in grid.select(~is_marked).head(200) if row]
    marked = grid.select(is_marked)
    may_be_name = marked.column(0).where(re.compile(r"[#%]\w").match) & (marked.widths > 1)
    if len(others) > 1 and all(is_number(row[0]) for row in others[1:]):
        may_be_name[:] = False
    elif others and grid.separator == SPACES:
        may_be_name &= marked.widths <= max(map(len, others))
    first = marked.head(1)[0]
    if first[:1] == ["#"] and len(first) > 2 and grid.separator != SPACES and named_ends(first):
        may_be_name[0] = True  # A header whose first column numbers the rows.
    is_marked[is_marked.copy()] = ~may_be_name
    return is_marked
