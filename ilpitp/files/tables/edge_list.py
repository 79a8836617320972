"""Edge lists: one link a row."""

import re
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from ilpitp.arrays import Mask
from ilpitp.files.direction import has_direction_mark
from ilpitp.files.limits import check_limit
from ilpitp.files.links import TIMES_IGNORED, WEIGHTS_IGNORED, Links
from ilpitp.files.names import is_number, is_zero
from ilpitp.files.options import Options
from ilpitp.files.tables import headers
from ilpitp.files.tables.cells import is_total
from ilpitp.files.tables.ends import choose_ends, chosen_column, column_question, holds_times
from ilpitp.files.tables.grid import Coded
from ilpitp.files.tables.table import Table, counts_rows, doubt_first_row, is_numeric
from ilpitp.progress import stage
from ilpitp.wording import counted, listed, quoted

_ID_WORDS = ("edge", "link", "tie")
_KINDS = {"directed": False, "undirected": True, "mutual": True}


def read_edge_list(table: Table, options: Options) -> Links:
    """The links of a table with a source and a target column."""
    ends = choose_ends(table, options)
    if ends == (0, 1):
        doubt_first_row(table, options)
    body = table.body
    check_limit(len(body), "links")
    cells = body.coded(body.places(*ends), stage(options.progress, 0.3, 0.7))
    check_limit(len(cells.texts) - 1, "nodes")
    is_missing = cells.equals("").reshape(-1, 2)
    is_whole = ~(is_missing[:, 0] | is_missing[:, 1])

    is_open = np.ones(len(body), dtype=bool)

    def settle(fate: str, rows: Mask) -> Mask:
        rows = rows & is_open
        body.skipped.add(fate, body.lines[rows])
        is_open[rows] = False
        return rows

    if not has_direction_mark(table.columns):
        settle("header", _repeated_headers(table, cells, ends) | _footers(table, is_whole))
    settle("unreadable", _misshapen(table, ends, is_missing))
    names_nodes = is_open.copy()
    halves = settle("empty", ~is_whole) & ~(is_missing[:, 0] & is_missing[:, 1])
    value = _value_column(table, ends, options)
    if value is not None:
        settle("zero", body.column(value).where(is_zero))

    links = _links(table, cells, names_nodes, is_open)
    links.notes += _note_on_halves(table, cells, halves) + _notes_on_rest(table, ends, value)
    links.columns = table.columns
    links.source, links.target = (table.columns[end] for end in ends)
    _declare(links, table, is_open)
    return links


def _links(table: Table, cells: Coded, names_nodes: Mask, is_link: Mask) -> Links:
    pairs, lines = cells.codes.reshape(-1, 2), table.body.lines
    ids = cells.texts.to_numpy(zero_copy_only=False)
    if not is_link.all():
        is_node = np.zeros(len(ids), dtype=bool)
        is_node[pairs[names_nodes]] = True
        is_node &= ids != ""
        pairs = (np.cumsum(is_node, dtype=np.int32) - 1)[pairs[is_link]]
        ids, lines = ids[is_node], lines[is_link]
    rows = table.body.skipped
    return Links(ids, pairs[:, 0], pairs[:, 1], lines, rows=rows, format="edgelist")


def _repeated_headers(table: Table, cells: Coded, ends: tuple[int, int]) -> Mask:
    """Rows that say the header again, as in files joined end to end, or that give units."""
    header = table.header or []
    is_header = np.full(len(table.body), len(header) > max(ends))
    if not is_header.any() or is_number(header[ends[0]]):  # Under pandas's 0, 1 it is a link.
        return np.zeros_like(is_header)
    lowered = pc.utf8_lower(cells.texts)
    for side, end in enumerate(ends):
        says_so = pc.equal(lowered, header[end].lower()).to_numpy(zero_copy_only=False)
        is_header &= says_so[cells.codes[side::2]] if says_so.any() else False
    first = table.body.head(1)[0]
    is_header[0] |= bool(first) and all(re.fullmatch(r"[(\[].*[)\]]|-?", cell) for cell in first)
    return is_header


def _footers(table: Table, is_whole: Mask) -> Mask:
    """Below the last link: a row of totals, and any remarks after a blank row."""
    is_footer = np.zeros(len(is_whole), dtype=bool)
    start = len(is_whole) - int(np.argmax(is_whole[::-1])) if is_whole.any() else len(is_whole)
    is_apart = False
    for index, row in enumerate(table.body.select(slice(start, None)).head(100), start):
        is_apart = is_apart or not row
        is_footer[index] = bool(row) and (is_apart or any(map(is_total, row)))
    return is_footer


def _misshapen(table: Table, ends: tuple[int, int], is_missing: Mask) -> Mask:
    """Rows that stop short of an end, or that a separator inside a name has made too long."""
    body = table.body
    is_odd = (body.widths <= max(ends)) & ~(is_missing[:, 0] & is_missing[:, 1])
    width = len(table.header) if table.header else 2
    fitting = replace(table, sample=[row for row in table.sample if len(row) <= width])
    is_long, after = body.widths > width, max(ends) + 1
    if not (body.separator and is_long.any()) or len(fitting.sample) * 2 <= len(table.sample):
        return is_odd
    long = body.select(is_long)
    if after >= width:
        may_remark = table.header is None or body.separator == " "
        is_odd[is_long] = ~long.column(width).where(_is_remark if may_remark else _is_empty)
        return is_odd
    # The separator may be in a later cell, which is harmless. Otherwise a name has moved along.
    if is_numeric(fitting.values(after)):
        has_moved = ~long.column(after).where(_is_remark)
    else:
        names = {name for end in ends for name in fitting.values(end)}
        has_moved = long.column(after).where(names.__contains__)
    is_odd[is_long] = has_moved & ~long.column(width).equals("")
    return is_odd


def _is_empty(text: str) -> bool:
    return not text


def _is_remark(text: str) -> bool:
    return not text or is_number(text) or text[0] in "#%{"


def _value_column(table: Table, ends: tuple[int, int], options: Options) -> int | None:
    """The column in which 0 means no tie, if there plainly is one."""
    if options.value is not None:
        return chosen_column(table, options.value, "value")
    others = [i for i in range(len(table.columns)) if i not in ends]
    named = [i for i in others if table.header and headers.is_value(table.columns[i])]
    weights = [i for i in named if headers.words(table.columns[i]) == ("weight",)]
    numbering = [i for i in named if len(table.sample) > 2 and counts_rows(table.values(i))]
    named = [i for i in named if i not in numbering or table.columns[i].lower() not in _ID_WORDS]
    if len(named) > 1 and not weights:
        zeros = [table.body.column(i).where(is_zero) for i in named]
        if any((zeros[0] != other).any() for other in zeros[1:]):
            names = listed(table.columns[i] for i in named)
            raise column_question(table, f"{names} disagree on which pairs are tied.", "value")
    if named:
        return (weights or named)[0]
    flags = [i for i in others[:20] if set(table.values(i)) == {"0", "1"}]
    if not flags or not _lists_every_pair(table, ends):
        return None
    if len(flags) > 1:
        cause = "Every pair is listed, and several columns could say which are tied."
        raise column_question(table, cause, "value")
    return flags[0]


def _lists_every_pair(table: Table, ends: tuple[int, int]) -> bool:
    size = len(table.body.coded(table.body.places(*ends)).texts)
    return size > 3 and len(table.body) in (size * size, size * (size - 1), size * (size - 1) // 2)


def _note_on_halves(table: Table, cells: Coded, halves: Mask) -> list[str]:
    if not halves.any():
        return []
    first = int(np.argmax(halves))
    name = "".join(cells.texts.take(cells.codes[2 * first : 2 * first + 2]).to_pylist())
    return [
        f"Rows with one name, which give a node and no link: {np.count_nonzero(halves):,} "
        f"(the first is {quoted(name)}, on line {table.body.lines[first]})."
    ]


def _notes_on_rest(table: Table, ends: tuple[int, int], value: int | None) -> list[str]:
    """Say which of the other columns were ignored as weights or as times."""
    notes: dict[str, None] = {}
    for column, name in enumerate(table.columns[:50]):
        cells = table.values(column)
        is_unnamed = column >= len(table.header or []) and column > max(ends)
        if column in ends or not cells:
            continue
        if headers.is_time(name) or (holds_times(cells) and not headers.is_index(name)):
            notes[TIMES_IGNORED] = None
        elif column == value or headers.is_value(name) or cells[0].startswith("{'weight'"):
            if any(re.search(r"\d", cell) for cell in cells):
                notes[WEIGHTS_IGNORED] = None
        elif is_numeric(cells) and not headers.is_index(name):
            notes[WEIGHTS_IGNORED if is_unnamed else f'The numbers in "{name}" were ignored.'] = (
                None
            )
            if column == max(ends) + 1 and value is None and any(map(is_zero, cells)):
                zeros = counted(int(table.body.column(column).where(is_zero).sum()), "row")
                notes[
                    f'"{name}" holds 0 in {zeros}, kept as links. '
                    "If 0 means no tie, name that column with the value option."
                ] = None
    return list(notes)


def _declare(links: Links, table: Table, is_link: Mask) -> None:
    """Take what the header, or a column such as Gephi's Type, says about direction."""
    header = table.header or []
    for column, name in enumerate(header):
        said = {cell.lower() for cell in table.values(column)}
        if name in (links.source, links.target) or not said:
            continue
        if said <= _KINDS.keys():
            two_way = table.body.column(column).where(lambda text: _KINDS.get(text.lower()))
        elif name.lower() == "directed" and said <= {"true", "false", "0", "1", "yes", "no"}:
            two_way = table.body.column(column).where(is_zero)
        else:
            continue
        links.two_way, links.declared = two_way[is_link], "directed"
    meaning = headers.direction_of(links.source or "", links.target or "")
    if meaning:
        links.declared, links.declared_by = meaning, "The header"
