"""Join a node table, which has people's labels, prices and groups, to the nodes of a file."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.choices.reading_options import Options
from ilpitp.files.links import Links
from ilpitp.files.names import is_number, loose_name
from ilpitp.files.node_keys import Key, find_key, repeat_often
from ilpitp.files.questions import ReadingWarning
from ilpitp.files.tables import headers
from ilpitp.files.tables.cells import is_numeric
from ilpitp.files.tables.grid import Grid, Row
from ilpitp.files.tables.table import Table, table_of
from ilpitp.files.tables.titles import below_titles
from ilpitp.support.errors import InputError
from ilpitp.support.wording import counted, listed, quoted

_LABELS = ("label", "displayname", "fullname", "name")
_NODEXL_DRAWING = (
    "Color|Shape|Size|Opacity|Image File|Visibility|Label (Fill Color|Position)|Tooltip|"
    r"Layout Order|X|Y|Locked\?|Polar (R|Angle)|ID|Dynamic Filter"
)


class Match(NamedTuple):
    """How well a node table matched the network.

    Attributes:
        rows, matched: How many rows the table has, and how many of those matched a node.
        bare_links: The links as they were before the table was joined.
        strangers: The names on the rows that matched no node.
        left_out: The ids of the nodes that have no row.
    """

    rows: int = 0
    matched: int = 0
    bare_links: Links | None = None
    strangers: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()


def join_node_table(links: Links, grid: Grid) -> Match:
    """Give the nodes the attributes in a table. Rows for other nodes are reported, not added."""
    frame = _frame(links, grid)
    key = find_key(links, frame)
    is_matched = key.positions >= 0
    if not is_matched.any():
        raise InputError(
            f"No row of the node table matches a node. Its first column has "
            f"{listed(frame.iloc[:3, 0]) or 'no rows'}, and the network has "
            f"{listed(links.ids[:3])}. One column must spell the nodes as the links do."
        )
    strangers = frame[key.column or frame.columns[0]][~is_matched]
    left_out = np.delete(links.ids, key.positions[is_matched])
    match = Match(len(frame), int(is_matched.sum()), None, tuple(strangers), tuple(left_out))
    links.is_mended |= key.column is None or bool(key.respelled)
    links.notes += _notes_on(match, key)
    links.warnings += _warnings_on(match, key)
    _attach(links, frame, key)
    return match


def _notes_on(match: Match, key: Key) -> list[str]:
    """Return notes for the user on how the rows matched, and on the rows and nodes that did not."""
    by = f", by the column {quoted(key.column)}" if key.column else ""
    by = ", by the order of the rows" if key.column is None else by
    rows = counted(match.rows, "row")
    notes = [f"{match.matched:,} of the node table's {rows} matched a node{by}."]
    if key.respelled:
        notes.append(f"Matched in another spelling: {listed(key.respelled)}.")
    if match.strangers:
        notes.append(f"Not in the network, so left out: {listed(match.strangers)}.")
    if match.left_out:
        nodes = counted(len(match.left_out), "node")
        notes.append(f"The node table has no row for {nodes}: {listed(match.left_out)}.")
    return notes


def _warnings_on(match: Match, key: Key) -> Iterator[ReadingWarning]:
    """Warn if the match is suspect: by row number with rows left over, or of few people.

    Either file may have people whom the other lacks, but it is odd for both to have many.
    """
    if key.column is None and match.strangers:
        yield ReadingWarning(
            "The links' numbers were taken for rows of the node table, though no link has the row "
            f"of {listed(match.strangers)}.",
            "To be sure, add a column of ids to the table.",
        )
    elif min(len(match.strangers), len(match.left_out)) > match.matched:
        yield ReadingWarning(
            f"Few people are in both files: the node table has {listed(match.strangers, 2)}, and "
            f"the links have {listed(match.left_out, 2)}.",
            "Spell them alike, or check that the files belong together.",
        )


def add_own_nodes(links: Links, grid: Grid, *, is_nodexl: bool) -> None:
    """Join a workbook's own sheet of nodes to its links, and add the nodes that have no link."""
    frame = _frame(links, grid)
    if is_nodexl:
        frame = frame.loc[:, ~frame.columns.str.fullmatch(_NODEXL_DRAWING)]
    key = find_key(links, frame)
    if not key.n_nodes:
        links.notes.append("The sheet of nodes was not used: none of its rows matches a node.")
        return
    cells = frame[key.column] if key.column is not None else pd.Series("", frame.index)
    is_unlinked = (key.positions < 0) & (cells != "").to_numpy()
    codes, unlinked = pd.factorize(cells[is_unlinked])
    key.positions[is_unlinked] = len(links.ids) + codes
    if len(unlinked):
        links.ids = np.append(links.ids, np.asarray(unlinked, dtype=object))
        links.notes.append(f"On the sheet of nodes, and in no link: {listed(unlinked)}.")
    _attach(links, frame, key)


def _frame(links: Links, grid: Grid) -> pd.DataFrame:
    """Return the node table's filled rows as text. A column of row numbers gets the name ""."""
    table = _below_header(links, grid)
    body = table.body.select(~table.body.is_blank())
    columns = {}
    for index, name in enumerate(table.columns):
        codes, texts = body.column(index)
        columns[name] = pd.array(texts.take(codes), dtype="str")
    frame = pd.DataFrame(columns)
    if table.header is None and len(columns) == 2:
        cells = table.values(1)
        is_label = not is_numeric(cells) and not repeat_often(cells)
        frame.columns = ["id", "label" if is_label else "group"]
    elif table.header is not None:
        is_header = (frame == list(table.columns)).all(axis=1)
        is_index = [not heading and i == 0 for i, heading in enumerate(table.header)]
        if any(is_index) and is_numeric(table.values(0)):
            frame = frame.rename(columns={table.columns[0]: ""})
        frame = frame[~is_header].reset_index(drop=True)
    return frame


def _below_header(links: Links, grid: Grid) -> Table:
    """Find the node table's header, and return the table below it.

    The header is among the rows above the first that names a node: the fullest, with preference
    for a row that has a known heading. If that row looks like data, there is no header.
    """
    known = set(links.ids)
    if links.attributes is not None and "label" in links.attributes:
        known.update(links.attributes["label"].dropna())
    rows = grid.head(50)
    naming = [i for i, row in enumerate(rows) if not known.isdisjoint(row)]
    if not naming or naming[0] > 1:  # The first rows may name nodes in another spelling.
        known = set(map(loose_name, known))
        naming = [i for i, row in enumerate(rows) if not known.isdisjoint(map(loose_name, row))]
    if naming and _is_header(rows[naming[0]], rows[naming[0] + 1 :]):
        naming = [naming[0] + 1]
    first = next(iter(naming), len(rows))
    titled = [i for i, row in enumerate(rows[: first or grid.has_header]) if row]
    if not titled:
        return below_titles(grid, Options(header=False))[0]

    def merit(index: int) -> tuple[bool, int]:
        return any(map(headers.is_heading, rows[index])), sum(map(bool, rows[index]))

    best = 0 if grid.has_header else max(titled, key=merit)
    table = table_of(grid).below(best)
    is_data = not (grid.has_header or merit(best)[0]) and any(map(is_number, rows[best][:2]))
    if is_data or not table.sample:
        return table
    _refuse_long_rows(table.body)
    return table.headed()


def _is_header(row: Row, below: list[Row]) -> bool:
    """Whether a row that names a node is still a header, as ``Name,Price`` is if a node is Name."""
    cells = [cell for cell in row if cell]
    if len(cells) < 2 or not below or any(map(is_number, cells)):
        return False
    is_above_numbers = any(map(is_number, below[0]))
    return all(map(headers.is_heading, cells)) or (
        headers.is_heading(cells[0]) and is_above_numbers
    )


def _refuse_long_rows(grid: Grid) -> None:
    """Refuse a row longer than the header, such as ``Ana,1,200``: its cells may have shifted."""
    width = int(grid.widths[0])
    is_long = ~grid.column(width).equals("")
    if is_long.any():
        raise InputError(
            f"Line {grid.lines[np.argmax(is_long)]:,} has more cells than the header. Name every "
            "column, and put quotes around a cell that holds the separator."
        )


def _attach(links: Links, frame: pd.DataFrame, key: Key) -> None:
    """Add the table's columns to the nodes' attributes. Its filled cells replace older values."""
    positions = key.positions
    is_repeat = pd.Index(positions).duplicated() & (positions >= 0)
    if is_repeat.any():
        repeats = listed(frame[key.column or ""][is_repeat].unique())
        links.notes.append(f"Nodes with more than one row keep their first: {repeats}.")
    is_taken = (positions >= 0) & ~is_repeat
    added = frame.drop(columns=[key.column or "", ""], errors="ignore")[is_taken].set_axis(
        positions[is_taken]
    )
    added = added.loc[:, (added != "").any()]
    spelled = {"".join(headers.words(name)): name for name in added.columns}
    label = next((spelled[word] for word in _LABELS if word in spelled), "label")
    if label != "label":
        added = added.drop(columns="label", errors="ignore").rename(columns={label: "label"})
    nodes = pd.RangeIndex(len(links.ids))
    added = added.mask(added == "").reindex(nodes)
    table = pd.DataFrame(index=nodes) if links.attributes is None else links.attributes
    for name in added.columns:
        table[name] = added[name].fillna(table[name]) if name in table else added[name]
    links.attributes = table
