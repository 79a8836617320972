"""The rows of an edge list that are no links: headers again, totals, and rows out of shape."""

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
    """Rows that say the header again, as in files joined end to end, or that give units."""
    header = table.header or []
    is_header = np.full(len(table.body), len(header) > max(ends))
    if not is_header.any() or is_number(header[ends[0]]):  # Under pandas's 0, 1 it is a link.
        return np.zeros_like(is_header)
    lowered = pc.utf8_lower(cells.texts)
    for side, end in enumerate(ends):
        says_so = mask_of(pc.equal(lowered, header[end].lower()))
        is_header &= says_so[cells.codes[side::2]] if says_so.any() else False
    is_header[0] |= _gives_units(table, ends)
    return is_header


def _gives_units(table: Table, ends: tuple[int, int]) -> bool:
    """Whether the first row is all in brackets, as no name in the other rows is."""
    first, is_unit = table.body.head(1)[0], re.compile(r"[(\[].*[)\]]|-?").fullmatch
    if not first or not all(map(is_unit, first)):
        return False
    names = [row[end] for row in table.sample[1:] for end in ends if len(row) > end]
    return not any(name[:1] in ("(", "[") for name in names) and "[deleted]" not in first


def footers(table: Table, is_whole: Mask) -> Mask:
    """Below the last link: a row of totals, and any remarks after a blank row."""
    is_footer = np.zeros(len(is_whole), dtype=bool)
    start = len(is_whole) - int(np.argmax(is_whole[::-1])) if is_whole.any() else len(is_whole)
    is_apart = False
    for index, row in enumerate(table.body.select(slice(start, None)).head(_FOOTER_ROWS), start):
        is_apart = is_apart or not row
        is_footer[index] = bool(row) and (is_apart or any(map(is_total, row)))
    return is_footer


def misshapen(table: Table, ends: tuple[int, int], filled_ends: Ints) -> Mask:
    """Rows that stop short of an end, or that a separator inside a name has made too long."""
    body = table.body
    if body.widths.min() == body.widths.max() > max(ends):
        return np.zeros(len(body), dtype=bool)
    is_odd = (body.widths <= max(ends)) & (filled_ends > 0)
    width = len(table.header) if table.header else 2
    fitting = replace(table, sample=[row for row in table.sample if len(row) <= width])
    is_long = body.widths > width
    most_fit = len(fitting.sample) > thresholds.MOST * len(table.sample)
    if body.separator and most_fit and is_long.any():
        is_odd[is_long] = _have_moved(replace(fitting, body=body.select(is_long)), ends, width)
    return is_odd


def _have_moved(long: Table, ends: tuple[int, int], width: int) -> Mask:
    """Which rows of too many cells have a split name. ``long`` has the others as its sample."""
    body, after = long.body, max(ends) + 1
    if after >= width:
        extra = body.column(width)
        may_remark = long.header is None or body.separator == " "
        return ~(extra.where(_is_remark) if may_remark else extra.equals(""))
    # The separator may be in a later cell, which is harmless.
    if is_numeric(long.values(after)):
        has_moved = ~body.column(after).where(_is_remark)
    else:
        names = {name for end in ends for name in long.values(end)}
        has_moved = body.column(after).where(names.__contains__)
    return has_moved & ~body.column(width).equals("")


def _is_remark(text: str) -> bool:
    return not text or is_number(text) or text[0] in "#%{"
