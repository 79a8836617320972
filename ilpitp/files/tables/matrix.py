"""Adjacency matrices: the cell in row a and column b is the link from a to b."""

import re
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from ilpitp.errors import InputError
from ilpitp.files.limits import check_limit
from ilpitp.files.links import WEIGHTS_IGNORED, Links
from ilpitp.files.names import is_number, is_zero, numbered
from ilpitp.files.options import Options
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import headers
from ilpitp.files.tables.grid import Row
from ilpitp.files.tables.table import Table, counts_rows
from ilpitp.files.wording import counted, listed
from ilpitp.network import Ints

MISSING = ("", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—", ".", "?")
_TICKS = ("x", "y", "yes", "true", "✓", "✔")
_TOTALS = re.compile(r"(?i)(grand |row |column )?(totals?|sum)\W*")
_CELLS_AT_ONCE = 2**22


class Shape(NamedTuple):
    """Which labels a matrix has: over its columns, and at the start of its rows."""

    column_labels: Row | None
    has_row_labels: bool


def is_total(name: str) -> bool:
    """Whether a row or column with this name adds the others up."""
    return _TOTALS.fullmatch(name) is not None


def matrix_shape(table: Table, options: Options) -> Shape | None:
    """The shape of the matrix that a table holds, or None if it is laid out in another way."""
    first, *rest = table.sample
    is_forced = options.format == "matrix"
    if not is_forced and (headers.named_ends(first) or not rest):
        return None
    if not is_forced and not _all_values([row[1:] for row in rest]):
        return None
    height = len(table.sample)
    if len(table.body) > height and table.body.widths[0] * 4 + 100 > len(table.body):
        height = int(np.count_nonzero(~table.body.is_blank()))
    elif len(table.body) > height:
        height = len(table.body)
    shape = _labelled(table, height) if options.header is not False else None
    shape = shape or _unlabelled(table, height, is_forced)
    if shape is None and is_forced:
        has_row_labels = not _all_values([row[:1] for row in rest]) or not first[0]
        if not has_row_labels:
            raise InputError(
                f"A matrix without labels must be square, and this one has "
                f"{counted(height, 'row')} and {counted(len(first), 'column')}."
            )
        return Shape(first[1:], True)
    if shape is None and options.format is None:
        _doubt_rectangle(table)
    return shape


def read_matrix(table: Table, shape: Shape) -> Links:
    """The links in a matrix. Labelled rows and columns are matched by name."""
    body = table.body if shape.column_labels is None else table.below(1).body
    is_blank = body.is_blank() if len(body) != _width(table, shape) else np.zeros(len(body), bool)
    body.skipped.add("empty", body.lines[is_blank])
    body = body.select(~is_blank)
    row_labels = None
    if shape.has_row_labels:
        codes, texts = body.column(0)
        row_labels, body = texts.take(codes).to_pylist(), body.without_columns(1)
    ids, row_nodes, column_nodes = _match_labels(row_labels, shape.column_labels, len(body))
    body.skipped.add("header", body.lines[row_nodes < 0])
    body, row_nodes = body.select(row_nodes >= 0), row_nodes[row_nodes >= 0]

    found, is_weighted = [np.zeros((3, 0), dtype=np.int32)], False
    step = max(1, _CELLS_AT_ONCE // max(1, int(body.widths.max(initial=0))))
    for start in range(0, len(body), step):
        part = body.select(slice(start, start + step))
        rows, columns = part.spread()
        cells = part.coded(part.starts[rows] + columns)
        nodes = np.append(column_nodes, -2)[np.minimum(columns, len(column_nodes))]
        is_set = ~cells.where(lambda text: text.lower() in MISSING or is_zero(text)) & (nodes != -1)
        is_tie = is_set & cells.where(_is_value) & (nodes >= 0)
        part.skipped.add("unreadable", part.lines[rows[is_set & ~is_tie]])
        is_weighted |= bool(cells.where(_is_weight)[is_tie].any())
        rows = rows[is_tie]
        found.append(np.array([row_nodes[rows + start], nodes[is_tie], part.lines[rows]], np.int32))
    sources, targets, lines = np.concatenate(found, axis=1)
    notes = [WEIGHTS_IGNORED] * is_weighted
    return Links(ids, sources, targets, lines, rows=body.skipped, notes=notes, format="matrix")


def read_sparse(matrix: Any) -> Links:
    """The links in a SciPy sparse matrix, whose nodes are named from 0."""
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"An adjacency matrix must be square, and this one is {matrix.shape}.")
    check_limit(matrix.shape[0], "nodes")
    check_limit(matrix.nnz, "links")
    cells = matrix.tocoo(copy=True)
    cells.sum_duplicates()
    is_tie = (cells.data != 0) & ~np.isnan(cells.data)
    sources, targets = cells.row[is_tie].astype(np.int32), cells.col[is_tie].astype(np.int32)
    links = Links(numbered(matrix.shape[0], 0), sources, targets, np.zeros_like(sources))
    links.rows.add("zero", np.zeros(np.count_nonzero(~is_tie), dtype=np.int32))
    links.notes += [WEIGHTS_IGNORED] * bool((cells.data[is_tie] != 1).any())
    links.format = "matrix"
    return links


def _width(table: Table, shape: Shape) -> int:
    labels = shape.column_labels
    return int(table.body.widths[0]) - shape.has_row_labels if labels is None else len(labels)


def _is_value(text: str) -> bool:
    return is_number(text) or text.lower() in (*MISSING, *_TICKS, "false", "no")


def _is_weight(text: str) -> bool:
    return is_number(text) and float(text.replace(",", ".")) != 1


def _all_values(rows: list[Row]) -> bool:
    cells = [cell for row in rows for cell in row]
    others = {text for text in set(cells) if not _is_value(text)}
    return sum(cell in others for cell in cells) <= 0.07 * len(cells)


def _gaps(rows: list[Row], width: int) -> float:
    """The share of a matrix's cells that say there is no tie."""
    ties = sum(not (cell.lower() in MISSING or is_zero(cell)) for row in rows for cell in row)
    return 1 - ties / max(1, width * len(rows))


def _loosely(label: str) -> str:
    """A label as it is after R has made a column name of it: X12 for 12, Ana.Lee for Ana Lee."""
    return re.sub(r"^x(?=\d)", "", re.sub(r"[\W_]", "", label.casefold())) or label


def _labelled(table: Table, height: int) -> Shape | None:
    """A matrix with labels over its columns."""
    first, *rest = table.sample
    row_labels = [row[0] for row in rest if not is_total(row[0])]
    known = set(map(_loosely, row_labels))
    is_distinct = len(known) > 0.9 * len(row_labels)
    has_no_corner = first[0] and _loosely(first[0]) in known
    labels = first if has_no_corner else first[1:]
    named = [label for label in labels if label and not is_total(label)]
    shared = len(known.intersection(map(_loosely, named)))
    is_square = height - 1 - (len(rest) - len(row_labels)) == len(named)
    if is_distinct and len(set(named)) > max(1, 0.9 * len(named)):
        cells = [row[1:] for row in rest]
        if is_number(first[0]):  # No empty corner tells this from an edge or adjacency list.
            is_whole = all(len(row) == len(labels) for row in cells) and shared == len(known)
            if is_square and is_whole and _gaps(cells, len(labels)) > 0.2 and len(labels) > 2:
                return Shape(labels, True)
        elif (shared >= max(2, min(len(named), len(known)) / 2) and len(named) * 4 > height) or (
            is_square and not first[0] and _are_numbered(named) and _is_hollow(cells)
        ):
            return Shape(labels, True)
    is_header = not all(map(_is_value, first)) or (counts_rows(first) and len(first) > 2)
    if is_header and height - 1 == len(first) == len(set(first)) and first[0]:
        is_unknown = not any(map(headers.is_heading, first)) and len(first) > 2
        if _all_values(rest) and (_is_hollow(rest) or (is_unknown and _is_binary(rest))):
            return Shape(first, False)
    return None


def _unlabelled(table: Table, height: int, is_forced: bool) -> Shape | None:
    """A square of values, perhaps with a name at the start of each row."""
    has_row_labels = not _all_values([row[:1] for row in table.sample])
    rows = [row[has_row_labels:] for row in table.sample]
    width = max(map(len, rows))
    is_square = height in (width, int(table.body.widths[0]) - has_row_labels)
    if not (is_square and _all_values(rows)):
        return None
    shape = Shape(None, has_row_labels)
    is_full = len(set(table.body.widths[: len(rows)].tolist())) == 1
    if is_forced or (height > 2 and _is_binary(rows)):
        return shape
    if height > 3 and is_full and (_is_hollow(rows) or height > 8):
        return shape
    if height > 2 and is_full and (_is_hollow(rows) or (height > 3 and _gaps(rows, width) > 0.3)):
        raise AmbiguousFile(
            f"These {height} rows of {height} numbers could be a matrix or a list of links. "
            "Set the format option to matrix or edgelist.",
            "format",
            ["matrix", "edgelist"],
            table.preview(),
        )
    return None


def _are_numbered(labels: Row) -> bool:
    return counts_rows([re.sub(r"^[VX]", "", label) for label in labels])


def _is_binary(rows: list[Row]) -> bool:
    return not any(_is_weight(text) and not is_zero(text) for text in set().union(*rows))


def _is_hollow(rows: list[Row]) -> bool:
    """Whether nobody is tied to themselves."""
    return _gaps([row[index : index + 1] for index, row in enumerate(rows)], 1) == 1


def _doubt_rectangle(table: Table) -> None:
    """A block of noughts and ones that is not square would make nonsense as a list of links."""
    first, *rest = table.sample
    cells = [row[1:] for row in rest]
    if len(first) > 3 - (not first[0]) and len(rest) > 1 and _is_binary(cells):
        raise AmbiguousFile(
            "This looks like a matrix, but its rows and columns are not the same nodes. Mend it "
            "if it was cut short. If they are two kinds of node, such as people and events, "
            "label both and set the format option to matrix.",
            "format",
            ["matrix", "edgelist", "adjlist"],
            table.preview(),
        )


def _match_labels(rows: Row | None, columns: Row | None, height: int) -> tuple[Any, Ints, Ints]:
    """The nodes, and the node of each row and column: -1 for totals and unlabelled ones."""
    if rows is None and columns is None:
        return numbered(height), np.arange(height), np.arange(height)
    rows, columns = rows or columns or [], columns or rows or []
    if len(rows) != height:
        raise InputError(f"The matrix has {counted(height, 'row')} for {len(rows):,} labels.")
    exact = set(rows)
    spelling = {_loosely(label): label for label in rows}
    if len(spelling) == len(exact):
        columns = [c if c in exact else spelling.get(_loosely(c), c) for c in columns]
    if len(columns) == len(rows) and not exact.issuperset(columns) and _are_numbered(columns):
        columns = rows
    for labels in (rows, columns):
        counts = pa.array(list(filter(None, labels)), pa.string()).value_counts().to_pylist()
        twice = [count["values"] for count in counts if count["counts"] > 1]
        if twice:
            raise InputError(f"The matrix has the label {listed(twice)} twice. Make each unique.")
    totals = {label for label in (*rows[-1:], *columns[-1:]) if is_total(label)}
    names = [label for label in dict.fromkeys([*rows, *columns]) if label and label not in totals]
    position = {name: index for index, name in enumerate(names)}
    row_nodes, column_nodes = (
        np.array([position.get(label, -1) for label in labels], dtype=np.int32)
        for labels in (rows, columns)
    )
    return np.array(names, dtype=object), row_nodes, column_nodes
