"""Tell an adjacency matrix from other tables, and find its labels.

The usual matrix has labels along its top and down its left side, which meet in its *corner*:

    ,Ana,Bo,Cy
    Ana,0,1,0
    Bo,1,0,1
    Cy,0,0,0

Either set of labels may be missing, as may the corner cell. The other cells hold *tie values*:
numbers, ticks or nothing. The main risk is to mistake a short edge list of numbers for a matrix.
"""

import re
from collections import Counter
from itertools import accumulate, chain, product
from typing import NamedTuple

import numpy as np

from ilpitp.choices.reading_options import Options
from ilpitp.files.names import is_number, is_zero
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import (
    MISSING,
    counts_rows,
    is_tie_value,
    is_total,
    is_weight,
)
from ilpitp.files.tables.grid import Grid, Row
from ilpitp.files.tables.table import SAMPLE_ROWS, Table
from ilpitp.support.errors import InputError
from ilpitp.support.wording import counted

_ROWS_CHECKED = 200


class Shape(NamedTuple):
    """Where a matrix's labels are.

    Attributes:
        column_labels: The label of each column, or None if there are none. A first column that
            holds the rows' labels is not counted. A column with an empty label is not part of the
            matrix.
        label_column: The index of the column with the rows' labels, or None if there are none.
        titles: The number of rows above the row of column labels.
        ignored: The headings of columns that describe the nodes and hold no ties.
    """

    column_labels: Row | None
    label_column: int | None
    titles: int = 0
    ignored: tuple[str, ...] = ()


def matrix_shape(table: Table, options: Options) -> Shape | None:
    """Return the shape of the matrix that a table holds, or None if it holds no matrix.

    If the user chose the matrix format, the result is a shape or an error. The user is asked about
    a small square of numbers that could also be an edge list.
    """
    first, *rest = table.sample
    is_forced, has_labels = options.format == "matrix", options.header is not False
    if not is_forced and not _may_be_matrix(first, rest):
        return None
    height = len(table.body)
    if height < table.body.widths[:3].max() * thresholds.TALLEST_MATRIX + SAMPLE_ROWS:
        height = int(np.count_nonzero(~table.body.is_blank()))
        if has_labels and (shape := _among_other_cells(table)):
            return shape
    if not is_forced and not _are_tie_values([row[1:] for row in rest]):
        return None
    shape = (_labelled(table, height) or _top_labelled(table, height)) if has_labels else None
    shape = shape or _unlabelled(table, height, is_forced)
    return shape or (_forced_shape(table, height) if is_forced else None)


def _forced_shape(table: Table, height: int) -> Shape:
    """Return the shape of a table that the user calls a matrix, though no other shape fits.

    Its first row and first column are taken as labels, which need not be the same nodes.
    """
    first, *rest = table.sample
    if first[0] and _are_tie_values([row[:1] for row in rest]):
        raise InputError(
            f"A matrix without labels must be square, and this one has "
            f"{counted(height, 'row')} and {counted(len(first), 'column')}."
        )
    return Shape(first[1:], 0)


def _may_be_matrix(first: Row, rest: list[Row]) -> bool:
    """Whether a table passes two quick tests for a matrix.

    Its first row must not name a link's ends, unless those words also label rows. And the rows
    below must have more than labels, unless the corner is empty.
    """
    ends, row_labels = headers.named_ends(first), {row[0] for row in rest}
    if ends and not (len(first) > 2 and row_labels.issuperset(first[end] for end in ends)):
        return False
    return bool(rest) and (not first[0] or any(len(row) > 1 for row in rest))


def _among_other_cells(table: Table) -> Shape | None:
    """Find a matrix that has extra rows above its labels, or extra columns such as an age.

    The labels are sought in the first three rows, and in the first four columns and the last.
    """
    rows = table.body.head(3)
    width = max(map(len, rows))
    sides = sorted({*range(4), width - 1}) if width > 3 else []
    shapes = (_shape_at(table, top, side) for top, side in product(range(len(rows)), sides))
    return next((s for s in shapes if s and (s.titles or s.label_column or s.ignored)), None)


def _shape_at(table: Table, top: int, side: int) -> Shape | None:
    """Return the matrix whose labels are in the row ``top`` and the column ``side``, or None.

    The two must have nearly the same names, and the columns so labelled must hold tie values.
    """
    labels, body = table.body.head(top + 1)[top], table.body.select(slice(top + 1, None))
    inside = _matched_columns(labels, side, body)
    if not inside:
        return None
    below = body.head(_ROWS_CHECKED)
    if not _are_tie_values([[cell for i, cell in enumerate(row) if i in inside] for row in below]):
        return None
    outside = [i for i, label in enumerate(labels) if label and i not in inside and i != side]
    ignored = [i for i in outside if not _is_node_without_row(labels[i], below, i)]
    # Attributes stand together, so if one column on a side of the matrix is ignored, all are.
    for is_beside in (min(inside).__gt__, max(inside).__lt__):
        if any(map(is_beside, ignored)) and len(inside) >= len(below):
            ignored = sorted({*ignored, *filter(is_beside, outside)})
    kept = ["" if i in (*ignored, side) else label for i, label in enumerate(labels)]
    return Shape(kept[side == 0 :], side, top, tuple(labels[i] for i in ignored))


def _matched_columns(labels: Row, side: int, body: Grid) -> set[int]:
    """Return the indices of the columns that are headed with a name from the column ``side``.

    The set is empty unless there are at least three, and most of the names head one column each.
    """
    corner = "".join(labels[side : side + 1])
    codes, texts = body.column(side)
    names = set(texts.to_pylist()) - {""}
    if is_number(corner) or corner in names or np.count_nonzero(np.bincount(codes) > 1) > 1:
        return set()
    inside = {i for i, label in enumerate(labels) if label in names}
    fewest = max(3, thresholds.MATCHED_LABELS * len(names), len(inside))
    return inside if len({labels[i] for i in inside}) >= fewest else set()


def _is_node_without_row(label: str, rows: list[Row], column: int) -> bool:
    """Whether a column with no row of its own is still a node: someone who gave no answers."""
    cells = [row[column : column + 1] for row in rows]
    return not headers.is_heading(label) and _are_tie_values(cells) and gaps(cells, 1) > 0


def _are_tie_values(rows: list[Row]) -> bool:
    """Whether all the cells, apart from a few strays, are values that a matrix could hold."""
    counts = Counter(chain.from_iterable(rows))
    strays = accumulate(count for text, count in counts.items() if not is_tie_value(text))
    most = thresholds.STRAY_CELLS * counts.total()
    return all(total <= most for total in strays)


def gaps(rows: list[Row], width: int) -> float:
    """Return the share of a matrix's cells that hold no tie. Short rows are padded to ``width``."""
    ties = sum(not (cell.lower() in MISSING or is_zero(cell)) for row in rows for cell in row)
    return 1 - ties / max(1, width * len(rows))


def loosely(label: str) -> str:
    """Return a key under which a label matches the column name that R makes of it.

    >>> loosely("X12") == loosely("12"), loosely("Ana.Lee") == loosely("Ana Lee")
    (True, True)
    """
    return re.sub(r"[\W_]", "", re.sub(r"^X(?=[\d.])", "", label).casefold()) or label


def _labelled(table: Table, height: int) -> Shape | None:
    """Return the shape of a matrix with labels in its first row and first column, or None."""
    found = _Labels(table, height)
    if not found.are_distinct() or found.only_number_an_edge_list():
        return None
    is_matrix = (
        found.fit_under_number() if is_number(table.sample[0][0]) else found.fit_under_text()
    )
    return Shape(found.top, 0) if is_matrix else None


class _Labels:
    """Tests of whether a table's first row and first column are a matrix's labels.

    Rows and columns of totals do not count. ``top`` has the column labels, without any corner.
    """

    def __init__(self, table: Table, height: int) -> None:
        first, *rest = table.sample
        self._corner, self._height = first[0], height
        self._row_labels = [row[0] for row in rest if not is_total(row[0])]
        self._known = set(map(loosely, self._row_labels))
        self._has_no_corner = bool(first[0]) and loosely(first[0]) in self._known
        self.top = first if self._has_no_corner else first[1:]
        self._named = [label for label in self.top if label and not is_total(label)]
        self._shared = len(self._known.intersection(map(loosely, self._named)))
        self._is_square = height - 1 - (len(rest) - len(self._row_labels)) == len(self._named)
        self._cells = [row[1:] for row in rest]

    def are_distinct(self) -> bool:
        """Whether the labels seldom repeat. Repeats are allowed if the corner is empty."""
        least = thresholds.NEARLY_ALL if self._corner else 0
        return len(self._known) > least * len(self._row_labels) and len(set(self._named)) > max(
            1, least * len(self._named)
        )

    def only_number_an_edge_list(self) -> bool:
        """Whether this is an edge list from pandas, whose rows and columns are only numbered."""
        if self.top not in (["0", "1"], ["0", "1", "2"]):
            return False
        return not (
            self._is_square and (is_binary(self._cells) or _has_empty_diagonal(self._cells))
        )

    def fit_under_number(self) -> bool:
        """Whether a table whose first cell is a number is a labelled matrix.

        With no empty corner, it looks like an edge or adjacency list. So it must be square and
        sparse, and every row's label must head a column.
        """
        width = len(self.top)
        is_whole = set(map(len, self._cells)) == {width} and self._shared == len(self._known)
        is_sparse = gaps(self._cells, width) > thresholds.MATRIX_GAPS
        return self._is_square and is_whole and is_sparse and width > 2

    def fit_under_text(self) -> bool:
        """Whether a table whose first cell is empty or a word is a labelled matrix.

        Most labels must be on both sides, or else the columns must be numbered over a square with
        an empty diagonal. If many cells are themselves row labels, the table is a survey.
        """
        named = self._named
        fewest = 2 if self._has_no_corner or any(map(is_number, named)) else 1
        is_matched = self._shared >= max(
            fewest, thresholds.MOST * min(len(named), len(self._known))
        )
        nominees = {cell for row in self._cells for cell in row}.intersection(self._row_labels)
        if len(nominees) > max(thresholds.SCALE_POINTS, len(named)):
            return False
        if is_matched and self._height < thresholds.TALLEST_MATRIX * len(named):
            return True
        is_counted = self._is_square and not self._corner and are_numbered(named)
        return is_counted and _has_empty_diagonal(self._cells)


def _top_labelled(table: Table, height: int) -> Shape | None:
    """Return the shape of a square of tie values with labels only along its top, or None."""
    first, *rest = table.sample
    if not (first[0] and height - 1 == len(first) == len(set(first)) and _are_tie_values(rest)):
        return None
    are_ids = len(first) > 2 and (counts_rows(first) or is_binary(rest))
    if not are_ids and all(map(is_tie_value, first)):
        return None
    are_names = len(first) > 2 and not any(map(headers.is_heading, first))
    is_matrix = _has_empty_diagonal(rest) or (are_names and is_binary(rest))
    return Shape(first, None) if is_matrix else None


def _unlabelled(table: Table, height: int, is_forced: bool) -> Shape | None:
    """Return the shape of a square of tie values with no column labels, or None.

    Each row may start with its node's name.
    """
    has_row_labels = not _are_tie_values([row[:1] for row in table.sample])
    rows = [row[has_row_labels:] for row in table.sample]
    is_square = height in (max(map(len, rows)), int(table.body.widths[0]) - has_row_labels)
    if table.body.has_header or not (is_square and _are_tie_values(rows)):
        return None
    is_matrix = is_forced or (height > 2 and _is_square_of_ties(table, rows, height))
    return Shape(None, 0 if has_row_labels else None) if is_matrix else None


def _is_square_of_ties(table: Table, rows: list[Row], height: int) -> bool:
    """Whether an unlabelled square of numbers is a matrix, and not a short edge list.

    It is if it has only 0 and 1, or is too wide for an edge list, or has an empty diagonal and more
    than three rows. Ask the user if it is small and shows only weaker signs.
    """
    if is_binary(rows):
        return True
    if len(set(table.body.widths[: len(rows)].tolist())) > 1:
        return False
    has_empty_diagonal = _has_empty_diagonal(rows)
    if height > thresholds.SURE_SQUARE or (has_empty_diagonal and height > 3):
        return True
    if has_empty_diagonal or (height > 3 and gaps(rows, height) > thresholds.MATRIX_GAPS):
        raise AmbiguousFile(
            f"These {height} rows of {height} numbers could be a matrix or a list of links.",
            "format",
            ["matrix", "edgelist"],
            table.preview(),
            remedy="Set the format option to matrix or edgelist.",
        )
    return False


def are_numbered(labels: Row) -> bool:
    """Whether labels only count the columns, as pandas's 0, 1, 2 and R's V1, V2, V3 do."""
    return counts_rows([re.sub(r"^[VX]", "", label) for label in labels])


def is_binary(rows: list[Row]) -> bool:
    """Whether the rows have no number other than 0 and 1."""
    return not any(is_weight(text) and not is_zero(text) for text in set().union(*rows))


def _has_empty_diagonal(rows: list[Row]) -> bool:
    """Whether nobody is tied to themselves."""
    return gaps([row[index : index + 1] for index, row in enumerate(rows)], 1) == 1


def is_oblong(table: Table) -> bool:
    """Whether a table looks like a matrix of people against things, and not like a list of links.

    That is a rectangle of 0 and 1, or a sparse pivot table with numbers as its column labels:

        ,Chess,Choir,Drama
        Ana,1,0,1
        Bo,0,0,1
    """
    first, *rest = table.sample
    cells = [row[1:] for row in rest]
    if (
        len(rest) < 2
        or len(first) < 3
        or not (_may_be_matrix(first, rest) and _are_tie_values(cells))
    ):
        return False
    if len(first) == 3:
        is_labelled = not any(map(is_number, [*first, *(row[0] for row in rest)]))
        return is_binary(cells) and (is_labelled or not first[0] or _is_all_binary(table.sample))
    is_pivot = not is_number(first[0]) and all(map(is_number, first[1:]))
    return is_binary(cells) or (is_pivot and gaps(cells, len(first) - 1) > thresholds.MATRIX_GAPS)


def _is_all_binary(rows: list[Row]) -> bool:
    return set().union(*rows) <= {"0", "1"}
