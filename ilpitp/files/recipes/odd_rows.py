"""Find the rows of an edge list that are not links: repeated headers, totals and broken rows."""

import re
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from ilpitp.files.names import is_number
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.cells import is_numeric, is_total
from ilpitp.files.tables.grid import Coded, mask_of
from ilpitp.files.tables.table import Table
from ilpitp.support.arrays import Ints, Mask

_FOOTER_ROWS = 100


def repeated_headers(table: Table, cells: Coded, ends: tuple[int, int]) -> Mask:
    """Return a mask of the rows that repeat the header, as in joined files, or that give units."""
    header = table.header or []
    is_header = np.full(len(table.body), len(header) > max(ends))
    # pandas heads unnamed columns 0 and 1, and a later row of 0, 1 is then a real link.
    if not is_header.any() or is_number(header[ends[0]]):
        return np.zeros_like(is_header)
    lowered = pc.utf8_lower(cells.texts)
    for side, end in enumerate(ends):
        says_so = mask_of(pc.equal(lowered, header[end].lower()))
        is_header &= says_so[cells.codes[side::2]] if says_so.any() else False
    is_header[0] |= _gives_units(table, ends)
    return is_header


def _gives_units(table: Table, ends: tuple[int, int]) -> bool:
    """Whether the first row gives units: its cells are in brackets, and later names are not."""
    first, is_unit = table.body.head(1)[0], re.compile(r"[(\[].*[)\]]|-?").fullmatch
    if not first or not all(map(is_unit, first)):
        return False
    names = [row[end] for row in table.sample[1:] for end in ends if len(row) > end]
    return not any(name[:1] in ("(", "[") for name in names) and "[deleted]" not in first


def footers(table: Table, is_link: Mask) -> Mask:
    """Return a mask of the rows below the last link that are totals, or follow a blank row."""
    is_footer = np.zeros(len(is_link), dtype=bool)
    start = len(is_link) - int(np.argmax(is_link[::-1])) if is_link.any() else len(is_link)
    is_apart = False
    for index, row in enumerate(table.body.select(slice(start, None)).head(_FOOTER_ROWS), start):
        is_apart = is_apart or not row
        is_footer[index] = bool(row) and (is_apart or any(map(is_total, row)))
    return is_footer


def misshapen(table: Table, ends: tuple[int, int], filled_ends: Ints) -> Mask:
    """Return a mask of the rows too short to hold both ends, or with a separator inside a name."""
    body = table.body
    if body.widths.min() == body.widths.max() > max(ends):
        return np.zeros(len(body), dtype=bool)
    is_odd = (body.widths <= max(ends)) & (filled_ends > 0)
    width = len(table.header) if table.header else 2
    fitting = replace(table, sample=[row for row in table.sample if len(row) <= width])
    is_long = body.widths > width
    most_fit = len(fitting.sample) > thresholds.MOST * len(table.sample)
    if body.separator and most_fit and is_long.any():
        is_odd[is_long] = _have_split_names(
            replace(fitting, body=body.select(is_long)), ends, width
        )
    return is_odd


def _have_split_names(long: Table, ends: tuple[int, int], width: int) -> Mask:
    """Return a mask of the overlong rows whose extra cell comes from a name that was split.

    The body of ``long`` holds the rows with more than ``width`` cells. Its sample holds normal
    rows, for comparison.
    """
    body, after = long.body, max(ends) + 1
    if after >= width:
        extra = body.column(width)
        may_remark = long.header is None or body.separator == " "
        return ~(extra.where(_is_remark) if may_remark else extra.equals(""))
    # A stray separator after the two ends is harmless, so check whether the next cell has shifted.
    if is_numeric(long.values(after)):
        has_moved = ~body.column(after).where(_is_remark)
    else:
        names = {name for end in ends for name in long.values(end)}
        has_moved = body.column(after).where(names.__contains__)
    return has_moved & ~body.column(width).equals("")


def _is_remark(text: str) -> bool:
    """Whether a cell can harmlessly follow a link: it is empty, a number, a comment or a dict."""
    return not text or is_number(text) or text[0] in "#%{"
