"""Read the links in an xlsx, xls or ods workbook, including those that NodeXL writes."""

import datetime
import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from ilpitp.choices.reading_options import NO_COLUMN, Options
from ilpitp.files.decisions import Decision
from ilpitp.files.links import Links
from ilpitp.files.names import plainly_decimal
from ilpitp.files.node_table import add_own_nodes
from ilpitp.files.picking import choose_sheet, position_of, sheet_decision
from ilpitp.files.questions import AmbiguousFile, NoNetwork, ReadingWarning, after_deciding
from ilpitp.files.tables.choosing import read_grid
from ilpitp.files.tables.delimited import split_text
from ilpitp.files.tables.grid import Grid, Row
from ilpitp.files.tables.headers import named_ends, paired_ends
from ilpitp.files.tables.table import SAMPLE_ROWS
from ilpitp.files.tables.workbook_size import check_size
from ilpitp.files.unpacking import damage_reported
from ilpitp.support.errors import InputError
from ilpitp.support.progress import silent
from ilpitp.support.wording import listed, quoted

NODE_SHEETS = ("nodes", "vertices", "node list", "nodelist", "elements")
_PEOPLE_SHEETS = ("people", "persons", "members", "attributes", "prices", "rates")
_LINK_SHEETS = ("edges", "links", "edge list", "edgelist", "ties", "arcs", "connections")


class Workbook:
    """The sheets of a workbook, as text. ``names`` lists the visible sheets that are not empty."""

    def __init__(self, data: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        with damage_reported("workbook"):
            check_size(data)
        with _errors_reported():
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self._rows = {sheet.name: self._read(sheet.name, _text) for sheet in sheets}
        visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        self.names = [name for name in visible if any(map(any, self._rows[name]))]
        if not self.names:
            raise InputError("The workbook is empty. Put the links on a sheet, one a row.")

    def rows(self, name: str) -> list[Row]:
        """Return a sheet's cells as text, or no rows if there is no such sheet."""
        return self._rows.get(name, [])

    def grid(self, name: str) -> Grid:
        """Return a sheet as a grid. Lines of CSV that were pasted into one column are split."""
        rows = self.rows(name)
        if all(len(row) == 1 for row in rows) and re.search(r"[,;\t]", rows[-1][0]):
            return split_text("".join(f"{row[0]}\n" for row in rows).encode())
        return Grid.from_rows(rows)

    def node_grid(self, name: str) -> Grid:
        """Return a sheet of nodes as a grid, with 1.125 written so that it is not read as 1125."""
        self._rows[name] = self._read(name, lambda cell: plainly_decimal(_text(cell)))
        return self.grid(name)

    def node_sheet(self) -> str | None:
        """Return the name of the sheet that is called "Nodes", "People" or the like, or None."""
        usual = (*NODE_SHEETS, *_PEOPLE_SHEETS)
        return next((name for title in usual for name in self.names if name.lower() == title), None)

    def _read(self, name: str, spell: Callable[[object], str]) -> list[Row]:
        """Read a sheet's cells, using ``spell`` to turn numbers and dates into text."""
        with _errors_reported():
            cells = self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        return [[cell if type(cell) is str else spell(cell) for cell in row] for row in cells]


def read_workbook(data: bytes, options: Options) -> Links:
    """Return the links on the workbook's sheet of links, with the nodes on any sheet of nodes."""
    book = Workbook(data)
    node_sheet = _node_sheet(book, options)
    wanted = options.sheet or _link_sheet(book, node_sheet, options)
    sheet = book.names[choose_sheet(book.names, wanted, "sheet")]
    with after_deciding(*sheet_decision(sheet, book.names)):
        links = replace(read_grid(book.grid(sheet), options), sheets=tuple(book.names), sheet=sheet)
    if len(book.names) > 1:
        links.notes.insert(0, f'The links were read from the sheet "{sheet}".')
    if any(re.fullmatch(r"\d{13,}000", name) for name in links.ids):
        links.warnings.append(
            ReadingWarning(
                "Excel keeps only 15 digits of a number, so different long ids may now be equal.",
                "Store ids as text.",
            )
        )
    directedness = _nodexl_directedness(book)
    if directedness == "undirected":
        links.two_way = np.ones(len(links.sources), dtype=bool)
    elif directedness == "directed":
        links.declared = links.declared or "directed"
    if node_sheet == sheet or links.things is not None:
        node_sheet = None
    if node_sheet:
        add_own_nodes(links, book.node_grid(node_sheet), is_nodexl=directedness is not None)
    if others := [name for name in book.names if name != sheet]:
        reason = "Its name says so." if node_sheet else "No other sheet is named Nodes or People."
        links.decisions.append(Decision("people_sheet", node_sheet, reason, (*others, NO_COLUMN)))
    return links


def _node_sheet(book: Workbook, options: Options) -> str | None:
    """Return the sheet of nodes that the people_sheet option names, or else one named as such."""
    wanted = options.people_sheet
    if wanted is None:
        return book.node_sheet()
    position = position_of(wanted, book.names)
    if position is None and wanted != NO_COLUMN:
        raise AmbiguousFile(
            f"The workbook has no sheet {quoted(wanted)}.",
            "people_sheet",
            book.names,
            example={},
            remedy=f"Choose among {listed(book.names, most=12)} with the people_sheet option.",
        )
    return None if position is None else book.names[position]


def _link_sheet(book: Workbook, node_sheet: str | None, options: Options) -> str | None:
    """Return the name of the sheet with the links, or None if no single sheet stands out.

    In order, it is the only sheet with the recipe's headings, the only one named like "Edges", the
    only one whose header names a link's ends, or the only one with a table.
    """
    tables = [
        name
        for name in book.names
        if name != node_sheet and sum(sum(map(bool, row)) > 1 for row in book.rows(name)) > 1
    ]
    lists = [
        name for name in tables if len(tables) > 1 and _holds_no_network(book.grid(name), options)
    ]
    tables = [name for name in tables if name not in lists] or tables
    named = [name for name in book.names if name.lower() in _LINK_SHEETS and name not in lists]
    headed = [
        name
        for name in tables
        if any(named_ends(row) or paired_ends(row) for row in book.rows(name)[:10])
    ]
    wanted = set(options.headings)
    fitting = [
        name for name in tables if wanted and any(wanted <= {*row} for row in book.rows(name)[:10])
    ]
    choices = (fitting, named, headed, tables)
    return next((found[0] for found in choices if len(found) == 1), None)


def _holds_no_network(grid: Grid, options: Options) -> bool:
    """Whether a trial reading of a sheet's first rows finds a table with no links in it."""
    try:
        read_grid(grid.select(slice(SAMPLE_ROWS)), replace(options, progress=silent))
    except InputError as error:
        return isinstance(error, NoNetwork)
    return False


def _nodexl_directedness(book: Workbook) -> str | None:
    """Return NodeXL's setting, such as "directed", or None if the workbook is not NodeXL's."""
    for row in book.rows("Misc"):
        if "Graph Directedness" in row[:-1]:
            return row[row.index("Graph Directedness") + 1].lower()
    return None


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, datetime.datetime):
        return cell.isoformat(" ")
    return str(cell)


@contextmanager
def _errors_reported() -> Iterator[None]:
    """Turn any failure of the workbook reader into an `InputError`."""
    try:
        yield
    except (KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # A panic in the Rust reader is not an Exception.
        raise InputError(
            f"The workbook cannot be read ({str(error)[:100]}). Save it again as .xlsx or CSV, "
            "with no password."
        ) from None
