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

from ilpitp.arrays import Ints, Mask
from ilpitp.files.limits import check_limit
from ilpitp.files.names import clean_names, is_number, unguarded
from ilpitp.files.tables.dialect import SPACES, Dialect, sniff
from ilpitp.files.tables.grid import Grid
from ilpitp.files.tables.headers import named_ends
from ilpitp.progress import Progress, silent

_BLOCK = 2**20
_NEWLINE = ord("\n")


class _Rows(NamedTuple):
    """Each row's start in the text, its number of cells, its line, and whether a quote is open."""

    starts: Ints
    widths: Ints
    lines: Ints
    is_broken: Mask


def split_text(data: bytes, progress: Progress = silent, dialect: Dialect | None = None) -> Grid:
    """The rows of a text table, less its comments and the rows with an unclosed quote."""
    check_limit(_count(data, "\n"), "lines")
    if dialect is None:
        data, dialect = sniff(data)
    bounds, rows = _split(data, dialect, progress)
    check_limit(rows.widths.max(), "columns")
    buffers = [None, pa.py_buffer(bounds), pa.py_buffer(data)]
    grid = Grid(
        pa.Array.from_buffers(pa.binary(), len(bounds) - 1, buffers),
        np.cumsum(rows.widths, dtype=np.int32) - rows.widths,
        rows.widths,
        rows.lines,
        dialect.separator,
        partial(_tidy, quote=dialect.quote),
        arrow=dialect.stands_for if ">" in dialect.stands_for else "",
    )
    return _without_comments(grid, data, rows)


def _split(data: bytes, dialect: Dialect, progress: Progress) -> tuple[Ints, _Rows]:
    """Where each cell starts and the last one ends, and the rows."""
    most_rows = _count(data, "\n")
    most_cells = most_rows + _count(data, dialect.separator.replace(SPACES, " \t"))
    check_limit(most_cells, "cells")
    bounds = np.empty(most_cells + 1, dtype=np.int32)
    starts, widths, lines = (np.empty(most_rows, dtype=np.int32) for _ in range(3))
    whole = _Rows(starts, widths, lines, np.empty(most_rows, dtype=bool))
    line, n_cells, n_rows = 1, 0, 0
    for start, end in _block_bounds(data, dialect):
        progress(start / len(data))
        check_limit(end - start - _BLOCK, "bytes in one line")
        cells, rows, n_lines = _split_block(data[start:end], dialect)
        bounds[n_cells : n_cells + len(cells)] = cells + start
        rows = rows._replace(starts=rows.starts + start, lines=rows.lines + line)
        for column, part in zip(whole, rows, strict=True):
            column[n_rows : n_rows + len(part)] = part
        line, n_cells, n_rows = line + n_lines, n_cells + len(cells), n_rows + len(rows.starts)
    bounds[n_cells] = len(data)
    return bounds[: n_cells + 1], _Rows._make(column[:n_rows] for column in whole)


def _count(data: bytes, marks: str) -> int:
    """Several times as quick as ``bytes.count`` where the marks are many."""
    blocks = np.array_split(np.frombuffer(data, np.uint8), len(data) // _BLOCK + 1)
    return sum(int(np.count_nonzero(block == ord(mark))) for block in blocks for mark in marks)


def _block_bounds(data: bytes, dialect: Dialect) -> Iterator[tuple[int, int]]:
    """Runs of whole lines, which do not end inside a quoted cell."""
    quote, start = dialect.quote.encode(), 0
    while start < len(data):
        end = later = data.find(b"\n", start + _BLOCK) + 1 or len(data)
        quotes = _count(data[start:end], dialect.quote)
        while quotes % 2 and later < min(len(data), end + _BLOCK // 16):
            line_end = data.find(b"\n", later) + 1
            quotes, later = quotes + data.count(quote, later, line_end), line_end
        end = end if quotes % 2 else later
        yield start, end
        start = end


def _split_block(text: bytes, dialect: Dialect) -> tuple[Ints, _Rows, int]:
    """Where each cell starts, the rows, and the number of lines."""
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
    if dialect.separator == SPACES:
        widths = np.add.reduceat(starts_cell, rows, dtype=np.int32)
    else:  # No row is without a cell, so a row's first cell is the one after a line's end.
        widths = np.diff(np.flatnonzero(ends_row[cells - 1]), append=len(cells))
    lines = np.arange(len(rows)) if row_ends is line_ends else np.searchsorted(line_ends, rows)
    is_broken = np.zeros(len(rows), dtype=bool)
    is_broken[np.searchsorted(row_ends, unclosed)] = True
    return cells, _Rows(rows, widths, lines, is_broken), len(line_ends)


def _quoted(text: bytes, is_gap: Mask, dialect: Dialect) -> tuple[Mask, list[int]]:
    """The characters inside quoted cells, and where a cell opens a quote that it never closes."""
    is_quote = np.frombuffer(text, np.uint8) == ord(dialect.quote)
    quotes, is_edge = np.flatnonzero(is_quote), is_gap | is_quote
    unclosed = []
    if len(quotes) % 2 or not (is_edge[quotes[0::2] - 1].all() and is_edge[quotes[1::2] + 1].all()):
        # Some quote is not at a cell's edge, so they cannot simply be paired off.
        gap = r" \t\n" if dialect.separator == SPACES else re.escape(dialect.separator) + r"\n"
        quote, pad = dialect.quote, "" if dialect.separator == SPACES else " *+"
        closed = f"({quote}(?>(?:[^{quote}]++|{quote}{quote})*){quote}){pad}"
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


def _without_comments(grid: Grid, data: bytes, rows: _Rows) -> Grid:
    is_comment = _comments(grid, data, rows.starts)
    is_broken = rows.is_broken & ~is_comment
    if not (is_comment.any() or is_broken.any()):
        return grid
    leading = int(np.argmax(np.append(~is_comment[:200] & (grid.widths[:200] > 1), True)))
    marked = np.flatnonzero(is_comment[:leading])
    comments = [data[start : data.find(b"\n", start)].decode() for start in rows.starts[marked]]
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
    may_be_name = marked.column(0).where(re.compile(r"[#%](\w|[^\x00-\x7f])").match) & (
        marked.widths > 1
    )
    if len(others) > 1 and all(is_number(row[0]) for row in others[1:]):
        may_be_name[:] = False
    elif others and grid.separator == SPACES:
        may_be_name &= marked.widths <= max(map(len, others))
    first = marked.head(1)[0]
    if first[:1] == ["#"] and len(first) > 2 and grid.separator != SPACES and named_ends(first):
        may_be_name[0] = True  # A header whose first column numbers the rows.
    is_marked[is_marked.copy()] = ~may_be_name
    return is_marked
