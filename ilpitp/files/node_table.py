"""Join a table of labels, prices and groups to a file's nodes."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.arrays import Ints
from ilpitp.errors import InputError
from ilpitp.files.links import Links
from ilpitp.files.names import is_number
from ilpitp.files.options import Options
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import is_numeric
from ilpitp.files.tables.grid import Grid, Row
from ilpitp.files.tables.table import Table, table_of
from ilpitp.files.tables.titles import below_titles
from ilpitp.wording import counted, listed

_LABELS = ("label", "displayname", "fullname", "name")
# How much a match counts in a column of row numbers or traits, and how much more in the first.
_TRUST_IN_CHANCE, _TRUST_IN_FIRST = 0.3, 0.5
_NODEXL_DRAWING = (
    "Color|Shape|Size|Opacity|Image File|Visibility|Label (Fill Color|Position)|Tooltip|"
    r"Layout Order|X|Y|Locked\?|Polar (R|Angle)|ID|Dynamic Filter"
)


class Match(NamedTuple):
    """How many rows a node table has, how many found their node, and the links without it."""

    rows: int = 0
    matched: int = 0
    bare_links: Links | None = None


def join_node_table(links: Links, grid: Grid) -> Match:
    """Give the nodes the attributes in a table. Rows for other nodes are reported, not added."""
    frame = _frame(links, grid)
    key, positions = _key_column(links, frame)
    is_matched = positions >= 0
    if not is_matched.any():
        raise InputError(
            f"No row of the node table matches a node. Its first column has "
            f"{listed(frame.iloc[:3, 0]) or 'no rows'}, and the network has "
            f"{listed(links.ids[:3])}. One column must spell the nodes as the links do."
        )
    links.notes.append(
        f"{is_matched.sum():,} of the node table's {counted(len(frame), 'row')} matched a node"
        + (f', by the column "{key}".' if key else ".")
    )
    if not is_matched.all():
        links.notes.append(f"Not in the network, so left out: {listed(frame[key][~is_matched])}.")
    if missing := len(links.ids) - len(np.unique(positions[is_matched])):
        links.notes.append(f"The node table has no row for {counted(missing, 'node')}.")
    _attach(links, frame, key, positions)
    return Match(len(frame), int(is_matched.sum()))


def add_own_nodes(links: Links, grid: Grid, *, is_nodexl: bool) -> None:
    """Take the nodes that a workbook lists beside its links, including those with no link."""
    frame = _frame(links, grid)
    if is_nodexl:
        frame = frame.loc[:, ~frame.columns.str.fullmatch(_NODEXL_DRAWING)]
    key, positions = _key_column(links, frame)
    if not (positions >= 0).any():
        links.notes.append("The sheet of nodes was not used: none of its rows matches a node.")
        return
    unlinked = frame[key][(positions < 0) & (frame[key] != "")].unique()
    if len(unlinked):
        links.ids = np.append(links.ids, np.asarray(unlinked, dtype=object))
        links.notes.append(f"On the sheet of nodes, and in no link: {listed(unlinked)}.")
    _attach(links, frame, key, _positions(links.ids, frame[key]))


def _frame(links: Links, grid: Grid) -> pd.DataFrame:
    """The table's filled rows, as text."""
    table = _below_header(links, grid)
    body = table.body.select(~table.body.is_blank())
    columns = {}
    for index, name in enumerate(table.columns):
        codes, texts = body.column(index)
        columns[name] = pd.array(texts.take(codes), dtype="str")
    frame = pd.DataFrame(columns)
    if table.header is None and len(columns) == 2:
        cells = table.values(1)
        is_label = not is_numeric(cells) and not _repeat_often(cells)
        frame.columns = ["id", "label" if is_label else "group"]
    elif table.header is not None:
        is_header = (frame == list(table.columns)).all(axis=1)
        is_index = [not heading and i == 0 for i, heading in enumerate(table.header)]
        if any(is_index) and is_numeric(table.values(0)):
            frame = frame.rename(columns={table.columns[0]: ""})
        frame = frame[~is_header].reset_index(drop=True)
    return frame


def _below_header(links: Links, grid: Grid) -> Table:
    """The header is the fullest row above the first that names a node, unless that is data."""
    known = set(links.ids)
    if links.attributes is not None and "label" in links.attributes:
        known.update(links.attributes["label"].dropna())
    rows = grid.head(50)
    known = set(_loosely(pd.Series(list(known), dtype="str"))) if links.are_accounts else known
    spell = (lambda cell: cell.lstrip("@").lower()) if links.are_accounts else str
    naming = [i for i, row in enumerate(rows) if not known.isdisjoint(map(spell, row))]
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
    """Whether a row is a header though it names a node, as ``Name,Price`` may name someone."""
    cells = [cell for cell in row if cell]
    if len(cells) < 2 or not below or any(map(is_number, cells)):
        return False
    is_above_numbers = any(map(is_number, below[0]))
    return all(map(headers.is_heading, cells)) or (
        headers.is_heading(cells[0]) and is_above_numbers
    )


def _repeat_often(cells: list[str]) -> bool:
    return len(set(cells)) <= thresholds.DISTINCT_LABELS * len(cells)


def _loosely(names: pd.Series) -> pd.Series:
    return names.str.lstrip("@").str.lower()


def _refuse_long_rows(grid: Grid) -> None:
    """In a row that runs past the header, such as ``Ana,1,200``, the cells have moved along."""
    width = int(grid.widths[0])
    is_long = ~grid.column(width).equals("")
    if is_long.any():
        raise InputError(
            f"Line {grid.lines[np.argmax(is_long)]:,} has more cells than the header. Name every "
            "column, and put quotes around a cell that holds the separator."
        )


def _positions(names: np.ndarray | pd.Series, cells: pd.Series) -> Ints:
    """Each cell's node, or -1. A name that two nodes share finds neither."""
    index = pd.Series(np.arange(len(names)), index=pd.Index(names, dtype="str"))
    index = index[~index.index.duplicated(keep=False) & (index.index != "")]
    return np.asarray(np.append(index.to_numpy(), -1)[index.index.get_indexer(cells)])


def _key_column(links: Links, frame: pd.DataFrame) -> tuple[str, Ints]:
    """The column that finds the most nodes, by their ids or else their labels."""
    spellings = [links.ids]
    if links.attributes is not None and "label" in links.attributes:
        spellings.append(links.attributes["label"].fillna(""))
    if links.attributes is not None and links.are_accounts and "id" in links.attributes:
        spellings.append(links.attributes["id"])
    best, most = ("", np.full(len(frame), -1)), 0.0
    for index, name in enumerate(frame.columns[:30]):
        cells = [cell for cell in frame[name][:1000] if cell]
        is_measure = headers.is_trait(name) or (index and _repeat_often(cells))
        if is_measure and is_numeric(cells):
            continue
        # Row numbers can match numbered nodes by chance too, so headings count.
        trust = (
            _TRUST_IN_CHANCE
            if not name or headers.is_trait(name)
            else 1 + headers.names_nodes(name)
        )
        trust += _TRUST_IN_FIRST * (index == 0 and bool(name))
        for spelling in spellings:
            positions = _positions(spelling, frame[name])
            if links.are_accounts:
                positions = _positions(
                    _loosely(pd.Series(spelling, dtype="str")), _loosely(frame[name])
                )
            found = trust * len(np.unique(positions[positions >= 0]))
            if found > most:
                best, most = (name, positions), found
    return best


def _attach(links: Links, frame: pd.DataFrame, key: str, positions: Ints) -> None:
    is_repeat = pd.Index(positions).duplicated() & (positions >= 0)
    if is_repeat.any():
        repeats = listed(frame[key][is_repeat].unique())
        links.notes.append(f"Nodes with more than one row keep their first: {repeats}.")
    is_taken = (positions >= 0) & ~is_repeat
    added = frame.drop(columns=[key, ""], errors="ignore")[is_taken].set_axis(positions[is_taken])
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
