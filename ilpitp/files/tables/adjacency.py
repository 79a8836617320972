"""Lists with one node a row, followed by all that it links to: adjacency, nomination and SIF."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ilpitp.files.limits import check_limit
from ilpitp.files.links import Links
from ilpitp.files.names import is_number
from ilpitp.files.options import Options
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import headers
from ilpitp.files.tables.cells import MISSING, is_total
from ilpitp.files.tables.ends import chosen_column, holds_times
from ilpitp.files.tables.grid import Grid, Row
from ilpitp.files.tables.table import Table, is_numeric
from ilpitp.wording import listed


class Lists(NamedTuple):
    """The column of each row's own node, and those of its nominees: from ``first`` on, or some."""

    owner: int = 0
    first: int = 1
    columns: tuple[int, ...] = ()
    format: str = "adjlist"


SIF = Lists(first=2, format="sif")
# Cytoscape's own codes, and what people type between two names.
_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "-", "--", "follows", "influences"}
_ADDRESSES = re.compile(r"[^\s@,;]+@[^\s@,;]+(?:[,;]\s*[^\s@,;]+@[^\s@,;]+)+[,;]?")


def list_layout(table: Table, options: Options) -> Lists | None:
    """How a table lays out its lists, or None if it has one link a row."""
    if options.format == "sif":
        return SIF
    is_forced = options.format == "adjlist"
    if table.header is not None:
        found = _nominations(table, options) or _one_list_column(table, options)
        if found or not is_forced:
            return found or _by_content(table, options)
    if is_forced:
        owner = chosen_column(table, options.source, "source") or 0
        return Lists(owner, owner + 1)
    if options.source or options.target:
        return _lists_in_cells(table, options)
    if _is_sif(table.sample):
        return SIF
    return _lists_in_cells(table, options) or (Lists() if _is_adjacency_list(table) else None)


def read_lists(table: Table, lists: Lists) -> Links:
    """The links from each row's node to the nodes that it lists."""
    body = table.body
    rows, columns = body.spread()
    is_listed = np.isin(columns, lists.columns) if lists.columns else columns >= lists.first
    rows, columns = rows[is_listed], columns[is_listed]
    check_limit(len(rows), "links")
    cells = body.coded(np.append(body.places(lists.owner), body.starts[rows] + columns))
    ids = cells.texts.to_numpy(zero_copy_only=False)
    owners, nominees = cells.codes[: len(body)], cells.codes[len(body) :]

    is_header = _headers_and_totals(table, lists, ids[owners])
    is_broken = (body.widths == 2) & (lists.format == "sif") & ~body.column(1).equals("")
    is_nobody = _nobody(ids, owners, table.header is not None and lists.format != "sif")
    is_named = ~is_nobody[nominees]
    has_nominee = np.bincount(rows[is_named], minlength=len(body)) > 0
    is_broken |= has_nominee & is_nobody[owners]
    is_read = ~(is_header | is_broken)
    body.skipped.add("header", body.lines[is_header])
    body.skipped.add("unreadable", body.lines[is_broken & ~is_header])
    body.skipped.add("empty", body.lines[is_read & ~has_nominee])

    is_link = is_named & is_read[rows]
    rows, nominees = rows[is_link], nominees[is_link]
    is_node = np.zeros(len(ids), dtype=bool)
    is_node[owners[is_read]] = is_node[nominees] = True
    is_node &= ~is_nobody
    position = np.cumsum(is_node, dtype=np.int32) - 1
    links = Links(ids[is_node], position[owners[rows]], position[nominees], body.lines[rows])
    links.rows, links.format = body.skipped, lists.format
    if blanks := list(filter(None, ids[is_nobody])):
        links.notes.append(f"Cells that hold {listed(blanks)} were taken to name nobody.")
    if table.header is not None:
        heading = table.columns[min(*lists.columns or [lists.first], len(table.columns) - 1)]
        links.declared = headers.direction_of(table.columns[lists.owner], heading)
        links.declared_by = "The header"
    elif lists.format == "sif" and len(relations := set(table.values(1))) == 1:
        links.declared = headers.direction_of("", relations.pop())
    return links


def split_list_cells(table: Table, lists: Lists) -> tuple[Table, Lists]:
    """Give each name a cell of its own, where a survey has put ``Bo, Cy`` in one."""
    if len(lists.columns) != 1:
        return table, lists
    body, column = table.body, lists.columns[0]
    cells = table.values(column)
    mark = next((mark for mark in ";|\n," if any(mark in cell for cell in cells)), " ")
    owners, listings = (
        texts.take(codes).to_pylist() for codes, texts in map(body.column, (lists.owner, column))
    )
    known = set(owners)
    rows = [
        [owner, *([listing] if listing in known else _names_in(listing, mark))]
        for owner, listing in zip(owners, listings, strict=True)
    ]
    grid = replace(Grid.from_rows(rows), lines=body.lines, skipped=body.skipped)
    header = [table.columns[lists.owner], table.columns[column]]
    return replace(table, body=grid, header=header), Lists()


def _names_in(listing: str, mark: str) -> Row:
    if listing[:1] + listing[-1:] == "[]":  # As Python prints a list.
        return [name.strip(" '\"") for name in listing[1:-1].split(",")]
    return listing.split(mark)


def _headers_and_totals(table: Table, lists: Lists, owners: np.ndarray) -> np.ndarray:
    if table.header is None or not len(owners):
        return np.zeros(len(owners), dtype=bool)
    is_header = owners == table.columns[lists.owner]
    is_header[-1] |= is_total(owners[-1])
    return np.asarray(is_header)


def _nobody(ids: np.ndarray, owners: np.ndarray, is_survey: bool) -> np.ndarray:
    """The texts that fill an unused nomination: NA or 0, unless a row is that node's own."""
    fillers = (*MISSING, "0", "-1", "-9", "-99", "-999") if is_survey else ()
    is_nobody = np.fromiter((text.lower() in fillers for text in ids), bool, len(ids))
    is_nobody[owners] = False
    return np.asarray(is_nobody | (ids == ""))


def _owner(table: Table, columns: list[int], options: Options) -> int | None:
    """The column whose names the nominations use most."""
    if options.source is not None:
        return chosen_column(table, options.source, "source")
    named = {cell for column in columns for cell in table.values(column)}
    named |= {part.strip() for cell in named for part in re.split(r"[;,|]", cell)}
    others = [i for i in range(min(len(table.columns), 50)) if i not in columns]
    header = table.columns

    def merit(column: int) -> tuple[int, bool, bool]:
        shared = len(named.intersection(table.values(column)))
        is_titled = bool((table.header or [])[column:][:1] != [""])
        return shared, is_titled and headers.is_heading(header[column]), column < columns[0]

    return max(others, key=merit, default=None)


def _nominations(table: Table, options: Options) -> Lists | None:
    """Numbered columns such as ``Friend 1, Friend 2``."""
    header = table.header or []
    groups = {
        stem: columns
        for stem, columns in headers.numbered_groups(header).items()
        if any(header[: columns[0]]) or any(map(headers.names_nodes, header[columns[-1] + 1 :]))
        if not (headers.is_value(stem) or headers.is_time(stem))
        if headers.names_nominees(stem) or len(columns) > 2
    }
    if options.target is not None:
        groups = {stem: groups[stem] for stem in groups if stem == options.target.casefold()}
    elif headers.named_ends(header):
        return None
    if len(groups) > 1:
        raise AmbiguousFile(
            f"The file has several sets of numbered columns: {listed(groups, most=12)}. "
            "Name the one that holds the links with the target option.",
            "target",
            groups,
            table.preview(),
        )
    for columns in groups.values():
        owner = _owner(table, columns, options)
        return None if owner is None else Lists(owner, columns=tuple(columns))
    return None


def _one_list_column(table: Table, options: Options) -> Lists | None:
    """A column such as ``friends``, with several names in its cell or in the cells after it."""
    header = table.header or []
    plural = [i for i, heading in enumerate(header) if i and headers.is_list(heading)]
    ends = headers.named_ends(header)
    if not plural or options.target is not None or (ends and plural[0] not in ends):
        return None
    column, owner = plural[0], _owner(table, plural[:1], options)
    if owner is None:
        return None
    if column == len(header) - 1 and any(len(row) > len(header) for row in table.sample):
        return Lists(owner, column)
    known, cells = set(table.values(owner)), set(table.values(column))
    parts = {part.strip(" []'") for cell in cells - known for part in re.split(r"[;,|\n ]", cell)}
    parts |= {part.strip(" []'") for cell in cells - known for part in re.split(r"[;,|\n]", cell)}
    has_lists = any(re.search(r"[;,|\n]|^\d+ \d", cell) for cell in cells)
    if has_lists and (parts & known or not any("," in name for name in known)):
        return Lists(owner, columns=(column,))
    return None


def _by_content(table: Table, options: Options) -> Lists | None:
    """Columns under any headings, such as ``First choice``, that name the rows' own nodes."""
    header = table.header or []
    if ends := headers.named_ends(header) or headers.paired_ends(header):
        is_usual = options.source in (None, header[ends[0]])
        is_usual &= options.target in (None, header[ends[1]])
        has_recipients = any(map(_ADDRESSES.fullmatch, table.values(ends[1])))
        return Lists(ends[0], columns=ends[1:]) if has_recipients and is_usual else None
    columns = [table.values(column) for column in range(len(table.columns))]
    for owner, owners in enumerate(columns[:20] if not (options.source or options.target) else []):
        if len(set(owners)) == len(owners) and not is_numeric(owners):
            later = range(owner + 1, len(columns))
            naming = tuple(i for i in later if _share_in(columns[i], owners) > 0.5)
            if len(naming) > 1 and all(columns[i] != owners for i in naming):
                return Lists(owner, columns=naming)
    return _lists_in_cells(table, options)


def _lists_in_cells(table: Table, options: Options) -> Lists | None:
    """A column whose cells, once split at commas or semicolons, are another column's names."""
    source = chosen_column(table, options.source, "source")
    target = chosen_column(table, options.target, "target")
    columns = [table.values(column) for column in range(min(len(table.columns), 20))]
    for column, cells in enumerate(columns):
        joined = [cell for cell in cells if re.search("[,;]", cell)]
        if not joined or (len(columns) > 2 and is_numeric(joined)):  # Those are decimal commas.
            continue
        parts = [part.strip() for cell in joined for part in re.findall("[^,;]+", cell)]
        for owner, owners in enumerate(columns):
            is_wanted = owner != column and source in (None, owner) and target in (None, column)
            if is_wanted and _share_in(parts, owners) > 0.6 > _share_in(joined, owners):
                return Lists(owner, columns=(column,))
    return None


def _share_in(cells: list[str], names: list[str]) -> float:
    known = set(names)
    return sum(cell in known for cell in cells) / max(1, len(cells))


def _is_sif(rows: list[Row]) -> bool:
    """Whether the second column holds a few kinds of relation, and the rest hold the nodes."""
    kinds = {row[1] for row in rows if len(row) > 1}
    firsts, lasts = {row[0] for row in rows}, {cell for row in rows for cell in row[2:]}
    if not kinds or any(len(row) == 2 for row in rows) or kinds & (firsts | lasts):
        return False
    if kinds <= _RELATIONS:
        return True
    is_few = len(kinds) <= max(2, len(rows) / 10) and not any(map(is_number, kinds))
    return is_few and _share_in(list(lasts), list(firsts)) > 0.2


def _is_adjacency_list(table: Table) -> bool:
    """Tell lists of neighbours from links with more columns, and ask where that cannot be done."""
    rows = [row for row in table.sample if not any(cell[:1] in ("{", "#") for cell in row[2:])]
    owners, extras = [row[0] for row in rows], [cell for row in rows for cell in row[2:] if cell]
    lengths = {len(row) for row in rows}
    is_once_each = len(set(owners)) == len(owners)
    if not extras:
        return is_once_each and 1 in lengths and 2 in lengths and table.body.separator == " "
    known = _share_in(extras, [cell for row in rows for cell in row[:2]])
    is_alike = is_numeric(owners) == is_numeric(extras) and not _holds_fractions(extras, owners)
    has_repeats = any(len(set(row)) < sum(map(bool, row)) for row in rows if "" not in row)
    is_text = not is_numeric(owners)
    if not is_alike or (holds_times(owners) and not any(holds_times([cell]) for cell in extras)):
        return False
    if is_once_each and (len(lengths) > 2 or (is_text and known > 0.5)):
        return True
    if is_once_each and len(lengths) == 2 and lengths != {2, 3} and known > 0.5:
        return True
    is_ragged = len(lengths) > 1 and sum(len(row) > 2 for row in rows) * 10 > len(rows)
    could_be = (
        is_once_each and not has_repeats and (len(lengths) > 1 or (known > 0.9 and len(rows) > 4))
    )
    if could_be or (is_ragged and is_text and table.body.separator == " ") or len(lengths) > 4:
        raise AmbiguousFile(
            "Each row could be one link with more columns, or a node and all that it links to. "
            "Set the format option to edgelist or adjlist. If names hold spaces, put commas "
            "between the names.",
            "format",
            ["edgelist", "adjlist"],
            table.preview(),
        )
    return False


def _holds_fractions(cells: list[str], names: list[str]) -> bool:
    """Whether some cells are numbers of a kind that the names, being whole, are not."""
    return all(map(str.isdigit, names)) and not all(map(str.isdigit, cells))
