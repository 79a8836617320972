"""Find the table in a grid: below any title, with or without a header."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from ilpitp.errors import InputError
from ilpitp.files.names import is_number
from ilpitp.files.options import Options
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import headers
from ilpitp.files.tables.grid import Grid, Row
from ilpitp.wording import listed

PREVIEW_ROWS = 12
_PREVIEW_COLUMNS = 30
_SAMPLE_ROWS = 1000
_TITLE_ROWS = 50


@dataclass
class Table:
    """A grid's rows of data, any header above them, and the first of them that are not blank."""

    body: Grid
    header: Row | None
    sample: list[Row]
    notes: list[str] = field(default_factory=list)

    @property
    def columns(self) -> tuple[str, ...]:
        """A different name for each column: its heading, or else its number."""
        header = self.header or []
        width = max(map(len, [header, *self.sample]))
        names: dict[str, None] = {}
        for index, name in enumerate(header + [""] * (width - len(header)), 1):
            name = name or f"Column {index}"
            while name in names:
                name = f"{name} ({index})"
            names[name] = None
        return tuple(names)

    def values(self, column: int) -> list[str]:
        """The sample's filled cells in one column."""
        return [row[column] for row in self.sample if len(row) > column and row[column]]

    def preview(self) -> pd.DataFrame:
        """The first rows, by line number."""
        columns, rows = self.columns[:_PREVIEW_COLUMNS], self.body.head(PREVIEW_ROWS)
        cells = [(row + [""] * len(columns))[: len(columns)] for row in rows]
        lines = pd.Index(self.body.lines[: len(rows)].tolist(), name="line")
        return pd.DataFrame(cells, index=lines, columns=list(columns), dtype="str")

    def below(self, count: int) -> "Table":
        """The table less its first rows, which are accounted for as header lines or as empty."""
        top = self.body.select(slice(count))
        is_blank = top.is_blank()
        top.skipped.add("header", top.lines[~is_blank])
        top.skipped.add("empty", top.lines[is_blank])
        rest = table_of(self.body.select(slice(count, None)))
        return replace(self, body=rest.body, sample=rest.sample)

    def headed(self) -> "Table":
        """The table with its first row as the header."""
        return replace(self.below(1), header=self.sample[0])


def table_of(grid: Grid) -> Table:
    """All of a grid's rows, with no header."""
    return Table(grid, None, [row for row in grid.head(_SAMPLE_ROWS) if row])


def below_titles(grid: Grid, options: Options) -> Table:
    """The rows from the header or the first row of data onwards, less any empty margin."""
    if not any(grid.head(_TITLE_ROWS)):
        is_blank = grid.is_blank()
        if is_blank.all():
            raise InputError("The file has no links: it holds only comments or empty cells.")
        grid = table_of(grid).below(int(np.argmin(is_blank))).body
    grid = _without_rulers(grid)
    rows = grid.head(_SAMPLE_ROWS)
    start = 0 if grid.has_header else _named_header(rows, options)
    start = _first_table_row(rows) if start is None else start
    table = table_of(grid).below(start)
    if titles := [" ".join(filter(None, row)) for row in rows[:start] if row]:
        table.notes.append(f"Taken as a title above the table: {listed(titles)}.")
    if not table.sample:
        raise InputError("The file has no links: it holds only comments or empty cells.")
    margin = min(next(i for i, cell in enumerate(row) if cell) for row in table.sample)
    if margin and all(table.body.column(i).equals("").all() for i in range(min(margin, 50))):
        return replace(table_of(table.body.without_columns(min(margin, 50))), notes=table.notes)
    return table


def with_header(table: Table, options: Options) -> Table:
    """Take the header from the first row or from a comment above it, where there is one."""
    if options.header is False:
        return table
    if options.header or table.body.has_header or _starts_with_header(table, options):
        return _under_row_names(table.headed())
    for comment in reversed(table.body.comments):
        cells = re.split(r"\s*[,;\t|]\s*|\s+", comment.strip("#% \t"))
        if len(cells) == len(table.sample[0]) and _names_columns(cells, options):
            return replace(table, header=cells)
    return _without_size_line(table)


def doubt_first_row(table: Table, options: Options) -> None:
    """Ask or warn where a first row taken for a link may be a header in words we do not know."""
    if table.header is not None or options.header is not None or len(table.sample) < 3:
        return
    first = table.sample[0][:2]
    counts = Counter(cell for row in table.sample for cell in row[:2])
    if any(counts[cell] > 1 or re.search(r"[\d@]", cell) for cell in first):
        return
    if any(cell in row[2:] for row in table.sample for cell in first):
        return
    ends = table.body.coded(table.body.places(0, 1))
    is_lone = (np.bincount(ends.codes)[ends.codes] == 1).reshape(-1, 2).all(axis=1)
    if not is_lone[0]:
        return
    doubt = f"The first row, {listed(first)}, could be a header: neither name comes again."
    if len(table.sample) > 10 and is_lone[1:].mean() < 0.02:
        message = f"{doubt} Say whether it is one with the header option."
        raise AmbiguousFile(message, "header", ["yes", "no"], table.preview())
    table.notes.append(f"{doubt} It was read as a link; the header option changes that.")


def is_numeric(cells: list[str]) -> bool:
    """Whether there are cells, and nearly all are numbers."""
    return sum(map(is_number, cells)) > 0.9 * len(cells)


def counts_rows(cells: list[str]) -> bool:
    """Whether cells run 0, 1, 2 or 1, 2, 3, as an index column does."""
    return any(cells == [str(n + first) for n in range(len(cells))] for first in (0, 1))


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


def _names_columns(row: Row, options: Options) -> bool:
    chosen = {name.casefold() for name in (options.source, options.target) if name}
    if any(cell.casefold() in chosen and not cell.isdigit() for cell in row):
        return True
    return bool(headers.named_ends(row) or headers.paired_ends(row))


def _named_header(rows: list[Row], options: Options) -> int | None:
    """The row that names the columns, unless a row above it is plainly data."""
    if options.header is False:
        return None
    for index, row in enumerate(rows[:_TITLE_ROWS]):
        if len(row) > 1 and _names_columns(row, options) and _stands_apart(row, rows[index:]):
            later = {cell for below in rows[index + 1 :] for cell in below if cell}
            if not any(_is_data(above, row, later) for above in rows[:index]):
                return index
    return None


def _is_data(above: Row, row: Row, later: set[str]) -> bool:
    """Whether a row above a seeming header shares names with it or with the rows below."""
    is_alike = len(above) == len(row) and any(cell and cell in row for cell in above)
    return len(later.intersection(above)) > 1 or (is_alike and all(above))


def _stands_apart(row: Row, rows: list[Row]) -> bool:
    """Whether the cells that seem to name the ends are unlike the names in the other rows."""
    ends = headers.named_ends(row) or headers.paired_ends(row) or ()
    spelled = [cell.casefold() for cell in row]
    others = [other for other in rows if [cell.casefold() for cell in other] != spelled]
    cells = {cell for other in others for cell in other}
    if headers.named_ends(row):
        return not all(row[end] in cells for end in ends) or len(ends) == 0 or row is rows[0]
    shapes = {_shape(cell) for cell in cells}
    return not any(_shape(row[end]) in shapes for end in ends)


def _shape(cell: str) -> str:
    """What node1 shares with node27, u with w, and Team A with Team C."""
    return re.sub(r"\d+", "0", re.sub(r"(?<![^\W_])[^\W\d_]$", "_", cell))


def _first_table_row(rows: list[Row]) -> int:
    """Step over titles and export details: rows unlike the rest, whose words never recur."""
    filled = [cells for row in rows if (cells := list(filter(None, row)))]
    usual = int(np.median([len(cells) for cells in filled] or [0]))
    counts = Counter(cell for cells in filled for cell in cells)
    numbered = [len(cells) for cells in filled if all(map(is_number, cells[:2]))]
    widest = max(numbered) + 1 if len(numbered) > 0.6 * len(filled) else np.inf
    spaced = {cell for cells in filled for cell in cells[:2] if " " in cell}
    has_lone_nodes = any(len(cells) == 1 for cells in filled[3:])

    def is_title(cells: Row, is_set_apart: bool) -> bool:
        first = cells[0]
        if counts[first] > 1 or usual < 2 or (len(cells) > 2 and all(map(is_number, cells[1:]))):
            return False
        if len(cells) == 1:
            return " " in first or not (has_lone_nodes or (is_number(first) and usual > 2))
        is_unlike = len(cells) < usual or widest < np.inf or (" " in first and spaced <= {*cells})
        is_prose = len(cells) > widest or first.endswith(":") or (is_set_apart and is_unlike)
        return is_prose and not is_number(first)

    top = rows[: _TITLE_ROWS + 1]
    gap = next((i for i, row in enumerate(top[:10]) if not row and any(top[:i])), 0)
    gap *= len(filled) > 2 * sum(map(bool, top[:gap]))
    is_double_spaced = sum(not row for row in top) * 2 >= len(top) - 1 > 4
    for index, row in enumerate(top):
        is_set_apart = index < gap and not (is_double_spaced or all(map(headers.is_heading, row)))
        if row and not is_title(list(filter(None, row)), is_set_apart):
            return index
    return next((index for index, row in enumerate(rows) if row), 0)


def _starts_with_header(table: Table, options: Options) -> bool:
    first, *rest = table.sample
    if _names_columns(first, options) and _stands_apart(first, table.sample):
        return True
    below = replace(table, sample=[row for row in rest if row != first])
    cells = {cell for row in below.sample for cell in row}
    if not first[0] and len(first) > 2 and len(below.values(0)) == len(below.sample):
        return True  # The corner above an index column.
    if counts_rows(first) and len(first) > 1 and cells and not any(map(is_number, cells)):
        return True
    if any(cell in cells for cell in first[:2]) or any(map(is_number, first)):
        return False
    over_numbers = [cell for i, cell in enumerate(first[:50]) if is_numeric(below.values(i))]
    if any(cell.lower() not in ("", "na", "n/a", "nan", "null") for cell in over_numbers):
        return True
    if headers.is_time(first[0]) and all(cell[0].isdigit() for cell in below.values(0) or "-"):
        return True
    shapes = {_shape(cell) for cell in cells}
    if any(_shape(cell) in shapes for cell in first[:2]):
        return False
    known = sum(map(headers.is_heading, first))
    return (
        known * 2 > len(first)
        or (len(first) > 1 and all(map(headers.is_heading, first[:2])))
        or (len(first) > 1 and first[1].islower() and bool(headers.direction_of("", first[1])))
        or bool(headers.numbered_groups(first))
        or (known > 0 and headers.names_nodes(first[0]) and len(first[0]) > 1)
    )


def _under_row_names(table: Table) -> Table:
    """R writes no heading over its row names, which leaves the header one cell short."""
    header = table.header or []
    is_short = table.sample and all(len(row) == len(header) + 1 for row in table.sample)
    if (
        is_short
        and counts_rows(table.values(0))
        and not headers.is_list(header[-1] if header else "")
    ):
        has_text = not is_numeric(table.values(1))
        if has_text or all(cell.isdigit() for cell in table.values(len(header))):
            return replace(table, header=["", *header])
    return table


def _without_size_line(table: Table) -> Table:
    """Step over a first line that gives the numbers of nodes and links."""
    first, links = table.sample[0], np.count_nonzero(table.body.widths > 1) - 1
    if first[-1] != str(links) or not all(cell.isdecimal() and len(cell) < 10 for cell in first):
        return table
    ids = [cell for row in table.sample[1:] for cell in row[:2]]
    fits = all(cell.isdecimal() and len(cell) < 10 and int(cell) <= int(first[0]) for cell in ids)
    is_square = len(first) == 3 and first[0] == first[1]
    if not (ids and fits and (is_square or (len(first) == 2 and links >= 20))):
        return table
    note = f'The first line, "{" ".join(first)}", was taken as the numbers of nodes and links.'
    return replace(table.below(1), notes=[*table.notes, note])
