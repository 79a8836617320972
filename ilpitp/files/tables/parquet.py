"""Read a Parquet file as a grid of text cells."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.limits import check_limit
from ilpitp.files.names import plainly_decimal
from ilpitp.files.tables.grid import Grid
from ilpitp.files.tables.records import records_grid
from ilpitp.support.errors import InputError


def parquet_grid(data: bytes, *, has_amounts: bool = False) -> Grid:
    """Return a Parquet file's cells as text, under a row of its column names.

    With ``has_amounts``, a number such as 1.125 is written 1.1250, so that its point cannot be
    taken for a thousands separator.
    """
    try:
        table = _read_table(data)
        if any(map(_has_fields, table.schema.types)):
            return records_grid(table.to_pylist())
        names = pa.array([name if "__index" not in name else "" for name in table.column_names])
        texts = [chunk for c in table.columns for chunk in _as_text(c, has_amounts).chunks]
        by_column = pa.concat_arrays([names.cast(pa.string()), *texts])
        by_column.validate(full=True)
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise InputError(
            f"The Parquet file cannot be read ({str(error)[:100]}). Save it again, or as CSV."
        ) from None
    height, width = table.num_rows, table.num_columns
    order = np.arange(height * width, dtype=np.int32).reshape(width, height).T.ravel() + width
    cells = by_column.take(np.append(np.arange(width, dtype=np.int32), order))
    rows = np.arange(height + 1, dtype=np.int32)
    return Grid(cells, rows * width, np.full_like(rows, width), rows + 1, has_header=True)


def _read_table(data: bytes) -> pa.Table:
    """Read the file with Arrow, checking its size against the limits before it is expanded."""
    import pyarrow.parquet as pq

    about = pq.read_metadata(pa.BufferReader(data))
    check_limit(about.num_rows, "links")
    check_limit(about.num_columns, "columns")
    groups = [about.row_group(index) for index in range(about.num_row_groups)]
    check_limit(sum(group.total_byte_size for group in groups), "bytes")
    parts = [group.column(index) for group in groups for index in range(about.num_columns)]
    check_limit(sum(part.num_values for part in parts), "cells")
    # Read columns dictionary-encoded, so that a repeated text is measured before it is copied.
    paths = [about.schema.column(index).path for index in range(about.num_columns)]
    file = pq.ParquetFile(pa.BufferReader(data), read_dictionary=paths)
    table = file.read(use_threads=False)
    size = table.num_rows * table.num_columns * 4
    for column in table.columns:
        for chunk in column.chunks if pa.types.is_dictionary(column.type) else ():
            lengths = pc.binary_length(chunk.dictionary).take(chunk.indices)
            size += pc.sum(lengths).as_py() or 0
    check_limit(size, "bytes")
    return table


def _has_fields(kind: pa.DataType) -> bool:
    """Whether a column's type is a struct, or a list of structs."""
    return bool(pa.types.is_struct(kind.value_type if pa.types.is_list(kind) else kind))


def _as_text(column: pa.ChunkedArray, has_amounts: bool) -> pa.ChunkedArray:
    """Return a column as strings. A missing value is empty, and a list is joined with ";"."""
    if pa.types.is_nested(column.type):
        cells = [cell if isinstance(cell, list) else [] for cell in column.to_pylist()]
        return pa.chunked_array([[";".join(map(str, cell)) for cell in cells]], pa.string())
    if pa.types.is_floating(column.type):  # Whole ids turn into floats beside a missing one.
        column = pc.if_else(pc.is_nan(column), None, column)
        is_whole = pc.and_(pc.equal(pc.floor(column), column), pc.less(pc.abs(column), 2.0**63))
        if pc.all(is_whole).as_py():
            column = column.cast(pa.int64(), safe=False)
    texts = column.cast(pa.string()).fill_null("")
    if has_amounts and (pa.types.is_floating(column.type) or pa.types.is_decimal(column.type)):
        return pa.chunked_array([list(map(plainly_decimal, texts.to_pylist()))], pa.string())
    return texts
