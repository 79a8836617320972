"""Find the table within a grid, which may be transposed, indented or under lines of titles.

A *title* is any row above the table, such as ``Friendships in Year 7`` or ``Exported: 3 May``.
"""

import re
from collections import Counter, defaultdict

import numpy as np

from ilpitp.choices.reading_options import Options
from ilpitp.files.decisions import CHOSEN, Decision
from ilpitp.files.names import is_number
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import is_numeric, mostly
from ilpitp.files.tables.grid import Grid, Row
from ilpitp.files.tables.header_row import names_ends
from ilpitp.files.tables.table import SAMPLE_ROWS, Table, table_of
from ilpitp.support.errors import InputError

_TITLE_ROWS = 50
_ROWS_ABOVE_GAP = 10
_WIDEST_MARGIN = 50
_NO_CELLS = "The file has no links: it holds only comments or empty cells."


def upright(grid: Grid, options: Options) -> tuple[Grid, list[Decision]]:
    """Return the grid, transposed if it lies on its side, and the decision if one was made.

    Unless the user says, it lies on its side if it has a few long rows that start with headings:

        source,Ana,Ana,Bo,Cy,Di
        target,Bo,Cy,Cy,Di,Ana
    """
    is_transposed, reason = options.transpose, CHOSEN
    is_open = not (options.names_ends or options.format or grid.has_header)
    if is_transposed is None and is_open and 1 < len(grid) < grid.widths[0] // 2:
        top, *others = rows = [row for row in grid.head(_TITLE_ROWS) if row] or [[""]]
        are_headings = others and all(headers.is_heading(row[0]) for row in rows)
        if are_headings and not mostly(headers.is_heading, top):
            is_transposed, reason = True, "Its headings run down its first column."
    if is_transposed is None:
        return grid, []
    decision = Decision("transpose", "yes" if is_transposed else "no", reason, ("yes", "no"))
    return grid.transposed() if is_transposed else grid, [decision]


def below_titles(grid: Grid, options: Options) -> tuple[Table, list[str]]:
    """Return the table under any titles, and the text of those titles.

    The table starts at its header, which is not yet set apart, or else at its first row of data.
    Lines of dashes and empty columns on the left are dropped.
    """
    if options.skip_rows:
        grid = table_of(grid).below(int(np.searchsorted(grid.lines, options.skip_rows + 1))).body
    grid = _without_rulers(_without_leading_blank_rows(grid))
    rows = grid.head(SAMPLE_ROWS)
    width = int(np.median(grid.widths[:SAMPLE_ROWS])) if grid.separator != " " else 0
    start = (
        _first_table_row(rows, width, options)
        if options.skip_rows is None and not grid.has_header
        else 0
    )
    while start < len(rows) - 1 and not rows[start]:
        start += 1
    table = Table(grid, None, list(filter(None, rows))).below(start)
    if not table.sample:
        raise InputError(_NO_CELLS)
    return _without_margin(table), [" ".join(filter(None, row)) for row in rows[:start] if row]


def _without_leading_blank_rows(grid: Grid) -> Grid:
    """Skip a long run of blank rows at the top, so that the sample has cells in it."""
    if any(grid.head(_TITLE_ROWS)):
        return grid
    is_blank = grid.is_blank()
    if is_blank.all():
        raise InputError(_NO_CELLS)
    return table_of(grid).below(int(np.argmin(is_blank))).body


def _without_margin(table: Table) -> Table:
    """Drop the columns on the left that are empty in every row."""
    firsts = (next(i for i, cell in enumerate(row) if cell) for row in table.sample)
    margin = min(*firsts, _WIDEST_MARGIN)
    if margin and all(table.body.column(i).equals("").all() for i in range(margin)):
        return table_of(table.body.without_columns(margin))
    return table


def _without_rulers(grid: Grid) -> Grid:
    """Drop the lines of dashes that Markdown and database consoles draw under a header."""
    rulers = [
        index
        for index, row in enumerate(grid.head(4))
        if row and re.fullmatch(r"[-=+: ]*[-=]{3}[-=+: ]*", "".join(row)[:1000])
        if all(len(cell) != 1 for cell in row)
    ]
    if not rulers:
        return grid
    grid.skipped.add("header", grid.lines[rulers])
    return grid.select(np.delete(np.arange(len(grid)), rulers))


def _first_table_row(rows: list[Row], width: int, options: Options) -> int:
    """Return the index of the row at which the table starts.

    That is the first row that names a link's ends, unless a row above it is plainly data. Otherwise
    it is the first row that is no title. If the row only groups the columns, it is the next one.
    """
    for index, row in enumerate(rows[: _TITLE_ROWS * (options.header is not False)]):
        if len(row) > 1 and names_ends(rows[index:], options):
            later = {cell for below in rows[index + 1 :] for cell in below if cell}
            if not any(_is_data(above, row, later) for above in rows[:index]):
                return index + _groups_columns(rows[index:], is_header_itself=True)
    start = _first_usual_row(rows, width)
    return start + (options.header is not False and _groups_columns(rows[start:]))


def _groups_columns(rows: list[Row], *, is_header_itself: bool = False) -> bool:
    """Whether the first row only names groups of columns, whose own headings are in the second.

    Merged cells in a spreadsheet give such a header:

        Pupil,,Friend,
        id,name,id,name

    If the first row would do as a header itself, words above numbers in the second are not enough.
    """
    if len(rows) < 3 or len(rows[1]) < 3:
        return False
    groups, headings = set(filter(None, rows[0])), rows[1]
    later = {cell for row in rows[2:] for cell in row}
    if _repeats_a_heading(rows[0], headings, later):
        return True
    if not all(headings) or len(groups) >= len(headings) or later & {*groups, *headings}:
        return False
    if mostly(headers.is_heading, headings):
        return True
    below = ([cell for row in rows[2:] for cell in row[at : at + 1]] for at in range(len(headings)))
    is_over_numbers = not any(map(is_number, headings)) and any(map(is_numeric, below))
    return is_over_numbers and not is_header_itself


def _repeats_a_heading(top: Row, below: Row, later: set[str]) -> bool:
    """Whether two merged cells in ``top`` have the same word below them, which no later row has.

    A merged cell is a title that is followed by empty cells, or by copies of itself.
    """
    titles = [*top, *[""] * (len(below) - len(top))]
    for at in range(1, len(titles)):
        titles[at] = titles[at] or titles[at - 1]
    widths, groups_over = Counter(titles), defaultdict(set)
    for title, word in zip(titles, below, strict=False):
        if title and widths[title] > 1 and word and not (word in later or is_number(word)):
            groups_over[word].add(title)
    return any(len(groups) > 1 for groups in groups_over.values())


def _is_data(above: Row, row: Row, later: set[str]) -> bool:
    """Whether the row ``above`` shares names with a seeming header, ``row``, or with later rows."""
    is_alike = len(above) == len(row) and any(cell and cell in row for cell in above)
    return len(later.intersection(above)) > 1 or (is_alike and all(above))


def _first_usual_row(rows: list[Row], width: int) -> int:
    """Return the index of the first row that is no title, or 0 if none is found near the top."""
    usual, top = _UsualRow(rows, width), rows[: _TITLE_ROWS + 1]
    gap = _blank_row_under_titles(top, usual.count)
    for index, row in enumerate(top):
        is_set_apart = index < gap and not all(map(headers.is_heading, row))
        heads_index = row[:1] == [""] and len(row) == width == 2  # R's table of one column.
        if heads_index or (row and not usual.is_title(list(filter(None, row)), is_set_apart)):
            return index
    return 0


def _blank_row_under_titles(top: list[Row], filled: int) -> int:
    """Return the index of a blank row that sets a few opening rows apart, or 0 if there is none.

    ``filled`` counts the sample's non-blank rows. In a double-spaced file, blank rows mean nothing.
    """
    if sum(not row for row in top) * 2 >= len(top) - 1 > 4:
        return 0
    gap = next((i for i, row in enumerate(top[:_ROWS_ABOVE_GAP]) if not row and any(top[:i])), 0)
    return gap if sum(map(bool, top[:gap])) < thresholds.MOST * filled else 0


class _UsualRow:
    """What a table's rows are usually like, so that a title can be told from them."""

    def __init__(self, rows: list[Row], width: int) -> None:
        """``width`` is a usual row's number of cells, with the empty ones that a header fills."""
        filled = [cells for row in rows if (cells := list(filter(None, row)))]
        self.count = len(filled)
        self._width = int(np.median([len(cells) for cells in filled] or [0]))
        self._counts = Counter(cell for cells in filled for cell in cells)
        self._widest = max(width, _widest_header(filled))
        self._spaced = {cell for cells in filled for cell in cells[:2] if " " in cell}
        self._has_lone_nodes = 1 in map(len, filled[3:])

    def is_title(self, cells: Row, is_set_apart: bool) -> bool:
        """Whether a row with these non-empty cells is a title.

        A title's first cell occurs nowhere else. Besides, it is alone in its row, or ends with a
        colon, or starts a row too long for a header, or starts an unusual row that ``is_set_apart``
        from the table by a blank one.
        """
        first = cells[0]
        has_values = len(cells) > 2 and all(map(is_number, cells[1:]))
        if self._counts[first] > 1 or self._width < 2 or has_values:
            return False
        if len(cells) == 1:
            return " " in first or first.endswith(":") or not self._has_lone_nodes
        is_prose = len(cells) > self._widest or first.endswith(":")
        return (is_prose or (is_set_apart and self._is_unlike(cells))) and not is_number(first)

    def _is_unlike(self, cells: Row) -> bool:
        """Whether a row is short, or is above numbered nodes, or alone starts with a phrase."""
        is_only_spaced = " " in cells[0] and self._spaced <= {*cells}
        return len(cells) < self._width or self._widest < np.inf or is_only_spaced


def _widest_header(rows: list[Row]) -> float:
    """Return the most cells that a header could have, if most rows are links between numbers.

    Otherwise there is no limit, and the result is infinity.
    """
    widths = [len(cells) for cells in rows if all(map(is_number, cells[:2]))]
    return max(widths) + 1 if len(widths) > thresholds.MOST * len(rows) else np.inf
