"""Tell an adjacency matrix from other tables, and find its labels."""

import re
from itertools import product
from typing import NamedTuple

import numpy as np

from ilpitp.errors import InputError
from ilpitp.files.names import is_number, is_zero
from ilpitp.files.options import Options
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import headers
from ilpitp.files.tables.cells import MISSING, is_tie_value, is_total, is_weight
from ilpitp.files.tables.grid import Row
from ilpitp.files.tables.table import Table, counts_rows
from ilpitp.wording import counted

_GRID_QUESTION = re.compile(r"^[^\[]+ \[(.+)\]$")  # Google Forms: Whom do you know? [Ana]


class Shape(NamedTuple):
    """Where a matrix's labels are.

    Attributes:
        column_labels: One for each column after a first that holds the rows' labels. A column
            with an empty label is not part of the matrix.
        label_column: The column with the rows' labels.
        titles: The rows above the one with the columns' labels.
        ignored: The headings of columns that describe the nodes instead.
    """

    column_labels: Row | None
    label_column: int | None
    titles: int = 0
    ignored: tuple[str, ...] = ()


def matrix_shape(table: Table, options: Options) -> Shape | None:
    """The shape of the matrix that a table holds, or None if it is laid out in another way."""
    first, *rest = table.sample
    is_forced, height = options.format == "matrix", len(table.body)
    if not is_forced and not _may_be_matrix(first, rest):
        return None
    if height < table.body.widths[:3].max() * 4 + 1000:  # A far longer table is not square.
        height = int(np.count_nonzero(~table.body.is_blank()))
        if options.header is not False and (shape := _among_other_cells(table)):
            return shape
    if not is_forced and not _all_values([row[1:] for row in rest]):
        return None
    shape = _labelled(table, height) if options.header is not False else None
    shape = shape or _unlabelled(table, height, is_forced)
    if shape is None and is_forced:
        if first[0] and _all_values([row[:1] for row in rest]):
            raise InputError(
                f"A matrix without labels must be square, and this one has "
                f"{counted(height, 'row')} and {counted(len(first), 'column')}."
            )
        return Shape(first[1:], 0)
    if shape is None and options.format is None:
        _doubt_rectangle(table)
    return shape


def _may_be_matrix(first: Row, rest: list[Row]) -> bool:
    """Not under a header that names a link's ends, nor where one row lists all the others."""
    ends, row_labels = headers.named_ends(first), {row[0] for row in rest}
    if ends and not (len(first) > 2 and row_labels.issuperset(first[end] for end in ends)):
        return False
    return bool(rest) and (not first[0] or any(len(row) > 1 for row in rest))


def _among_other_cells(table: Table) -> Shape | None:
    """A matrix under a second header row, or beside columns such as an age or a remark."""
    rows = table.body.head(3)
    width = max(map(len, rows))
    sides = sorted({*range(4), width - 1}) if width > 3 else []
    shapes = (_shape_at(table, top, side) for top, side in product(range(len(rows)), sides))
    return next((s for s in shapes if s and (s.titles or s.label_column or s.ignored)), None)


def _shape_at(table: Table, top: int, side: int) -> Shape | None:
    """The matrix whose labels are in this row and this column, if they are the same names."""
    labels, body = table.body.head(top + 1)[top], table.body.select(slice(top + 1, None))
    corner = "".join(labels[side : side + 1])
    codes, texts = body.column(side)
    names = set(texts.to_pylist()) - {""}
    labels = [label if label in names else _GRID_QUESTION.sub(r"\1", label) for label in labels]
    if is_number(corner) or corner in names or np.count_nonzero(np.bincount(codes) > 1) > 1:
        return None
    inside = {i for i, label in enumerate(labels) if label in names}
    if len({labels[i] for i in inside}) < max(3, 0.8 * len(names), len(inside)):
        return None
    below = body.head(200)
    if not _all_values([[cell for i, cell in enumerate(row) if i in inside] for row in below]):
        return None
    ignored = [
        i
        for i, label in enumerate(labels)
        if label and i not in inside and i != side
        if not _is_node_column(label, [row[i : i + 1] for row in below])
    ]
    kept = ["" if i in ignored or i == side else label for i, label in enumerate(labels)]
    return Shape(kept[side == 0 :], side, top, tuple(labels[i] for i in ignored))


def _is_node_column(label: str, cells: list[Row]) -> bool:
    """Whether a column with no row of its own is still a node: someone who gave no answers."""
    return not headers.is_heading(label) and _all_values(cells) and _gaps(cells, 1) > 0


def _all_values(rows: list[Row]) -> bool:
    cells = [cell for row in rows for cell in row]
    others = {text for text in set(cells) if not is_tie_value(text)}
    return sum(cell in others for cell in cells) <= 0.07 * len(cells)


def _gaps(rows: list[Row], width: int) -> float:
    """The share of a matrix's cells that say there is no tie."""
    ties = sum(not (cell.lower() in MISSING or is_zero(cell)) for row in rows for cell in row)
    return 1 - ties / max(1, width * len(rows))


def loosely(label: str) -> str:
    """A label as it is after R has made a column name of it: X12 for 12, Ana.Lee for Ana Lee."""
    return re.sub(r"^x(?=\d)", "", re.sub(r"[\W_]", "", label.casefold())) or label


def _labelled(table: Table, height: int) -> Shape | None:
    """A matrix with labels over its columns."""
    first, *rest = table.sample
    row_labels = [row[0] for row in rest if not is_total(row[0])]
    known = set(map(loosely, row_labels))
    is_distinct = len(known) > 0.9 * len(row_labels) or not first[0]
    has_no_corner = first[0] and loosely(first[0]) in known
    labels = first if has_no_corner else first[1:]
    named = [label for label in labels if label and not is_total(label)]
    shared = len(known.intersection(map(loosely, named)))
    is_square = height - 1 - (len(rest) - len(row_labels)) == len(named)
    if is_distinct and len(set(named)) > max(1, 0.9 * len(named) * bool(first[0])):
        cells = [row[1:] for row in rest]
        fewest = 2 if has_no_corner or any(map(is_number, named)) else 1
        is_plain = is_square and (_is_binary(cells) or _has_empty_diagonal(cells))
        if labels in (["0", "1"], ["0", "1", "2"]) and not is_plain:
            return None  # A list of links from pandas, with its rows and columns numbered.
        if is_number(first[0]):  # No empty corner tells this from an edge or adjacency list.
            is_whole = all(len(row) == len(labels) for row in cells) and shared == len(known)
            if is_square and is_whole and _gaps(cells, len(labels)) > 0.2 and len(labels) > 2:
                return Shape(labels, 0)
        elif (
            shared >= max(fewest, min(len(named), len(known)) / 2) and len(named) * 4 > height
        ) or (is_square and not first[0] and are_numbered(named) and _has_empty_diagonal(cells)):
            return Shape(labels, 0)
    are_ids = len(first) > 2 and (counts_rows(first) or _is_binary(rest))
    is_header = are_ids or not all(map(is_tie_value, first))
    if is_header and height - 1 == len(first) == len(set(first)) and first[0]:
        is_unknown = not any(map(headers.is_heading, first)) and len(first) > 2
        if _all_values(rest) and (_has_empty_diagonal(rest) or (is_unknown and _is_binary(rest))):
            return Shape(first, None)
    return None


def _unlabelled(table: Table, height: int, is_forced: bool) -> Shape | None:
    """A square of values, perhaps with a name at the start of each row."""
    has_row_labels = not _all_values([row[:1] for row in table.sample])
    rows = [row[has_row_labels:] for row in table.sample]
    width = max(map(len, rows))
    is_square = height in (width, int(table.body.widths[0]) - has_row_labels)
    if table.body.has_header or not (is_square and _all_values(rows)):
        return None
    shape = Shape(None, 0 if has_row_labels else None)
    is_full = len(set(table.body.widths[: len(rows)].tolist())) == 1
    if is_forced or (height > 2 and _is_binary(rows)):
        return shape
    if height > 3 and is_full and (_has_empty_diagonal(rows) or height > 8):
        return shape
    if (
        height > 2
        and is_full
        and (_has_empty_diagonal(rows) or (height > 3 and _gaps(rows, width) > 0.3))
    ):
        raise AmbiguousFile(
            f"These {height} rows of {height} numbers could be a matrix or a list of links. "
            "Set the format option to matrix or edgelist.",
            "format",
            ["matrix", "edgelist"],
            table.preview(),
        )
    return None


def are_numbered(labels: Row) -> bool:
    """Whether labels only count the columns, as pandas's 0, 1, 2 and R's V1, V2, V3 do."""
    return counts_rows([re.sub(r"^[VX]", "", label) for label in labels])


def _is_binary(rows: list[Row]) -> bool:
    return not any(is_weight(text) and not is_zero(text) for text in set().union(*rows))


def _has_empty_diagonal(rows: list[Row]) -> bool:
    """Whether nobody is tied to themselves."""
    return _gaps([row[index : index + 1] for index, row in enumerate(rows)], 1) == 1


def _doubt_rectangle(table: Table) -> None:
    """A pivot table, or an oblong of noughts and ones, would make nonsense as a list of links."""
    first, *rest = table.sample
    cells = [row[1:] for row in rest]
    is_labelled = not any(map(is_number, [*first, *(row[0] for row in rest)]))
    is_pivot = len(first) > 3 and not is_number(first[0]) and all(map(is_number, first[1:]))
    is_block = _is_binary(cells) or (is_pivot and _gaps(cells, len(first) - 1) > 0.3)
    if len(first) > 3 - (is_labelled or not first[0]) and len(rest) > 1 and is_block:
        raise AmbiguousFile(
            "This looks like a matrix, but its rows and columns are not the same nodes. Mend it "
            "if it was cut short. If they are two kinds of node, such as people and events, "
            "label both and set the format option to matrix.",
            "format",
            ["matrix", "edgelist", "adjlist"],
            table.preview(),
        )
