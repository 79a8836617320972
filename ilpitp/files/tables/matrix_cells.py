"""Read the links in a matrix's cells, once `matrix_shape` has found its labels."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from ilpitp.files.direction import declare_full_matrix
from ilpitp.files.limits import check_limit
from ilpitp.files.links import Links
from ilpitp.files.names import is_zero, numbered
from ilpitp.files.questions import ReadingWarning
from ilpitp.files.recipes.measures import weights_of
from ilpitp.files.tables.cells import MISSING, is_tie_value, is_total
from ilpitp.files.tables.grid import Grid, Row
from ilpitp.files.tables.matrix_shape import Shape, are_numbered, loosely
from ilpitp.files.tables.table import Table
from ilpitp.support.arrays import Ints
from ilpitp.support.errors import InputError
from ilpitp.support.wording import counted, listed, quoted

_CELLS_AT_ONCE = 2**22
_NOT_A_NODE, _PAST_THE_LABELS = -1, -2


def read_matrix(table: Table, shape: Shape) -> Links:
    """Return the links in a matrix. Labelled rows and columns are matched by name.

    A last row or column of totals is left out. If no label is on both sides, the rows and the
    columns are two kinds of node.
    """
    body = table.body if shape.column_labels is None else table.below(shape.titles + 1).body
    is_square = shape.label_column is None and len(body) == body.widths.max(initial=0)
    if not is_square:  # In a square, a row of empty cells is a node with no ties.
        is_blank = body.is_blank()
        body.skipped.add("empty", body.lines[is_blank])
        body = body.select(~is_blank)
    row_labels = None
    if shape.label_column is not None:
        codes, texts = body.column(shape.label_column)
        row_labels = texts.take(codes).to_pylist()
        body = body.without_columns(int(shape.label_column == 0))
    ids, row_nodes, column_nodes = _match_labels(row_labels, shape.column_labels, len(body))
    is_labelled = all(row_labels or ())
    links = _ties(ids, body, row_nodes, column_nodes, is_labelled=is_labelled)
    if totals := _labels_of_totals(links, row_nodes, column_nodes):
        ids, row_nodes, column_nodes = _match_labels(
            row_labels, shape.column_labels, len(body), totals
        )
        links = _ties(ids, body, row_nodes, column_nodes, is_labelled=is_labelled)
        links.notes.append(f"Left out, as totals: {listed(totals)}.")
    links.preview = table.preview()
    in_rows, in_columns = (set(it[it >= 0].tolist()) for it in (row_nodes, column_nodes))
    if in_rows.isdisjoint(in_columns):
        links.is_two_mode = True
        links.declared = None
    elif in_rows - in_columns and in_columns - in_rows:
        row, column = ids[min(in_rows - in_columns)], ids[min(in_columns - in_rows)]
        links.warnings.append(
            ReadingWarning(
                f"The matrix has a row but no column for {quoted(row)}, and a column but no row "
                f"for {quoted(column)}.",
                "If its rows and columns are the same people, spell them alike in the file.",
            )
        )
    if shape.ignored:
        links.notes.append(f"Not part of the matrix, so ignored: {listed(shape.ignored)}.")
    return links


def read_sparse(matrix: Any) -> Links:
    """Return the links in a SciPy sparse matrix, whose nodes are named 0, 1, 2 and so on."""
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
    weights = cells.data[is_tie].real.astype(np.float64)
    links.weights = weights if (weights != 1).any() else None
    declare_full_matrix(links, has_zeros=False)
    links.format = "matrix"
    return links


def _labels_of_totals(links: Links, row_nodes: Ints, column_nodes: Ints) -> list[str]:
    """Return the labels of a last row and a last column that are the sums of the others.

    They are found by their values, so a total is recognised under any name.
    """
    weights = np.ones(len(links.sources)) if links.weights is None else links.weights
    weights, totals = np.nan_to_num(weights, nan=1), []
    for nodes, across, own, other in (
        (row_nodes, column_nodes, links.sources, links.targets),
        (column_nodes, row_nodes, links.targets, links.sources),
    ):
        if not (len(nodes) and len(across)) or nodes[-1] in across:
            continue
        inside = weights * (other != across[-1])  # The corner may have a grand total, or none.
        last, rest = (
            np.bincount(other, inside * it) for it in (own == nodes[-1], own != nodes[-1])
        )
        if len(set(last)) > 2 and np.allclose(last, rest):
            totals.append(links.ids[nodes[-1]])
    return totals


def _ties(
    ids: np.ndarray, whole: Grid, row_nodes: Ints, column_nodes: Ints, *, is_labelled: bool
) -> Links:
    """Return a link for each cell that holds a tie, from its row's node to its column's node.

    ``row_nodes`` and ``column_nodes`` are indices into ``ids``. A row with no node is recorded as a
    header line if every row has a label (``is_labelled``), and otherwise as unreadable.
    """
    is_node = row_nodes != _NOT_A_NODE
    body, row_nodes = (
        replace(whole.select(is_node), skipped=whole.skipped.copy()),
        row_nodes[is_node],
    )
    body.skipped.add("header" if is_labelled else "unreadable", whole.lines[~is_node])
    found, weights, has_zeros = [np.zeros((3, 0), dtype=np.int32)], [np.zeros(0)], np.zeros(2, bool)
    step = max(1, _CELLS_AT_ONCE // max(1, int(body.widths.max(initial=0))))
    for start in range(0, len(body), step):
        part = body.select(slice(start, start + step))
        rows, columns = part.spread()
        cells = part.coded(part.starts[rows] + columns)
        nodes = np.append(column_nodes, _PAST_THE_LABELS)[np.minimum(columns, len(column_nodes))]
        is_zero_cell = cells.where(is_zero) & (nodes >= 0)
        owners = row_nodes[rows + start]
        has_zeros |= [(is_zero_cell & side).any() for side in (nodes < owners, nodes > owners)]
        is_set = cells.where(lambda text: not (text.lower() in MISSING or is_zero(text)))
        is_set &= nodes != _NOT_A_NODE
        is_tie = is_set & cells.where(is_tie_value) & (nodes != _PAST_THE_LABELS)
        part.skipped.add("unreadable", part.lines[rows[is_set & ~is_tie]])
        weights.append(weights_of(cells.texts, has_decimal_commas=True)[0][cells.codes[is_tie]])
        found.append(np.array([owners[is_tie], nodes[is_tie], part.lines[rows[is_tie]]], np.int32))
    sources, targets, lines = np.concatenate(found, axis=1)
    links = Links(ids, sources, targets, lines, np.concatenate(weights), rows=body.skipped)
    links.weights = links.weights if np.any(links.weights != 1) else None
    # `has_zeros` is for below and for above the diagonal. If all ties are in one half, zeros in the
    # other show that it was filled in too, and so that the ties are one-way.
    is_upper = bool((sources <= targets).all())
    declare_full_matrix(links, has_zeros=bool(has_zeros[0 if is_upper else 1]))
    return links


def _match_labels(
    rows: Row | None, columns: Row | None, height: int, totals: Collection[str] = ()
) -> tuple[Any, Ints, Ints]:
    """Return the nodes' names, and the index of each row's node and of each column's node.

    Totals and empty labels get `_NOT_A_NODE`. If only one side has labels, they serve for both.
    """
    if rows is None and columns is None:
        return numbered(height), np.arange(height), np.arange(height)
    rows, columns = rows or columns or [], columns or rows or []
    if len(rows) != height:
        raise InputError(f"The matrix has {counted(height, 'row')} for {len(rows):,} labels.")
    columns = _spelled_as(rows, columns)
    position = _node_indices(rows, columns, totals)
    row_nodes, column_nodes = (
        np.array([position.get(label, _NOT_A_NODE) for label in labels], dtype=np.int32)
        for labels in (rows, columns)
    )
    return np.array(list(position), dtype=object), row_nodes, column_nodes


def _spelled_as(rows: Row, columns: Row) -> Row:
    """Return the columns' labels as the rows spell them, undoing R's or pandas's changes."""
    exact, spelling = set(rows), {loosely(label): label for label in rows}
    if len(spelling) == len(exact):
        columns = [c if c in exact else spelling.get(loosely(c), c) for c in columns]
    is_counted = (
        len(columns) == len(rows) and not exact.issuperset(columns) and are_numbered(columns)
    )
    return rows if is_counted else columns


def _node_indices(rows: Row, columns: Row, totals: Collection[str]) -> dict[str, int]:
    """Give each label but the totals a node's index. Refuse a label that is twice on one side."""
    for labels in (rows, columns):
        twice = [label for label, count in Counter(labels).items() if label and count > 1]
        if twice:
            raise InputError(f"The matrix has the label {listed(twice)} twice. Make each unique.")
    others = {"", *totals, *filter(is_total, (*rows[-1:], *columns[-1:]))}
    names = [label for label in dict.fromkeys([*rows, *columns]) if label not in others]
    return {name: index for index, name in enumerate(names)}
