"""Write tables of results as CSV, TSV, xlsx, Parquet or JSON."""

import io
import json
import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.ahead import map_ahead
from ilpitp.files.names import guarded
from ilpitp.files.tables.distinct import Pieces
from ilpitp.support.errors import InputError

_ROWS_AT_ONCE = 25_000
XLSX_ROWS = 1_048_576  # The most rows in a sheet, counting the header.
_XLSX_CHARACTERS = 32_767
# For each byte, whether a cell that holds it may need quotes or a guard against formulas.
_MAY_NEED_CARE = np.isin(np.arange(256), list(b'=+-@",;\t\r\n#%'))


def table_bytes(frame: pd.DataFrame, format: str, *, guard: bool = True) -> bytes:
    """Return a table, without its index, as the bytes of a csv, tsv, xlsx, parquet or json file.

    With ``guard``, text in CSV that a spreadsheet would run as a formula gets an apostrophe in
    front, which the reader takes off again.

    >>> table_bytes(pd.DataFrame({"node": ["@ana", "Lee, Bo"], "ilp": [0.5, None]}), "csv")
    b'node,ilp\\n\\'@ana,0.5\\n"Lee, Bo",\\n'
    """
    if format in ("csv", "tsv"):
        return b"".join(_csv_pieces(frame, guard=guard, separator="," if format == "csv" else "\t"))
    writers = {"xlsx": _xlsx, "parquet": _parquet, "json": _json}
    if format not in writers:
        raise InputError(f'A table is written as csv, tsv, xlsx, parquet or json, not "{format}".')
    return writers[format](_arrow(frame))


def _csv_pieces(frame: pd.DataFrame, *, guard: bool, separator: str) -> Iterator[bytes]:
    """Yield a table as UTF-8, a batch of rows at a time. Cells are quoted only where needed."""
    table = _arrow(frame)
    headings = _cells(pa.array(table.column_names, pa.string()), guard)
    yield (separator.join(headings.to_pylist()) + "\n").encode()

    def spell(batch: pa.RecordBatch) -> bytes:
        lines = pc.binary_join_element_wise(*(_cells(c, guard) for c in batch.columns), separator)
        text = pc.binary_join(pa.ListArray.from_arrays([0, len(lines)], lines), "\n")
        return bytes(text[0].as_buffer()) + b"\n"

    yield from map_ahead(spell, filter(len, table.to_batches(_ROWS_AT_ONCE)), threads=2)


def _arrow(frame: pd.DataFrame) -> pa.Table:
    columns = [_arrow_column(column) for _, column in frame.items()]
    return pa.table(columns, names=[str(name) for name in frame.columns])


def _arrow_column(column: pd.Series) -> pa.Array:
    """Convert a column to Arrow: numbers and truth values as they are, and all else as text."""
    try:
        cells = pa.array(column, from_pandas=True)
        kinds = (pa.types.is_integer, pa.types.is_floating, pa.types.is_boolean)
        return cells if any(kind(cells.type) for kind in kinds) else cells.cast(pa.string())
    except (pa.ArrowException, OverflowError):  # Keys of mixed kinds, or lists of names.
        texts = column.map(_spelled, na_action="ignore")
        return pa.array(texts.astype(object), pa.string(), from_pandas=True)


def _spelled(cell: object) -> str:
    return "; ".join(map(str, cell)) if isinstance(cell, list) else str(cell)


def _cells(column: pa.Array, guard: bool) -> pa.Array:
    """Return a column's cells as CSV text, quoted and guarded against formulas where needed."""
    if pa.types.is_boolean(column.type):
        return pc.if_else(column, "True", "False").fill_null("")
    if pa.types.is_floating(column.type):
        return _decimals(column)
    texts = column.cast(pa.string()).fill_null("")
    if not pa.types.is_string(column.type):
        return texts
    pieces = Pieces.of(texts)
    if not _MAY_NEED_CARE[pieces.chars[pieces.starts[0] :][: pieces.sizes.sum()]].any():
        return texts
    texts = guarded(texts) if guard else texts
    # Semicolons and tabs are quoted too, or a spreadsheet that splits there could find a formula.
    needs_quotes = pc.match_substring_regex(texts, r'[",;\t\r\n]|^[#%]')
    quoted = pc.binary_join_element_wise('"', pc.replace_substring(texts, '"', '""'), '"', "")
    return pc.if_else(needs_quotes, quoted, texts)


def _decimals(column: pa.Array) -> pa.Array:
    """Return floats as text, with ".0" after whole numbers so that they read back as floats.

    Values such as shares often recur, so each distinct value is formatted only once.
    """
    coded = column.dictionary_encode()
    texts = coded.dictionary.cast(pa.string())
    is_whole = pc.ascii_is_decimal(pc.utf8_ltrim(texts, "-"))
    texts = pc.if_else(is_whole, pc.binary_join_element_wise(texts, ".0", ""), texts)
    return texts.take(coded.indices).fill_null("")


def _plain(column: pa.ChunkedArray) -> list[Any]:
    """Return a column as Python values, with infinity as the text ``inf``, for JSON and xlsx."""
    cells = column.to_pylist()
    if pa.types.is_floating(column.type):
        return [cell if cell is None or math.isfinite(cell) else str(cell) for cell in cells]
    return list(cells)


def _json(table: pa.Table) -> bytes:
    rows = zip(*map(_plain, table.columns), strict=True)
    encode = json.JSONEncoder(ensure_ascii=False).encode
    records = (encode(dict(zip(table.column_names, row, strict=True))) for row in rows)
    return ("[\n" + ",\n".join(records) + "\n]\n").encode()


def _parquet(table: pa.Table) -> bytes:
    import pyarrow.parquet as pq

    file = io.BytesIO()
    pq.write_table(table, file)
    return file.getvalue()


def _xlsx(table: pa.Table) -> bytes:
    """Return a table as a workbook of one sheet. Raise an `InputError` if it has too many rows."""
    from xlsxwriter import Workbook

    if table.num_rows >= XLSX_ROWS:
        raise InputError(
            f"A sheet holds {XLSX_ROWS - 1:,} rows under its header, and this table has "
            f"{table.num_rows:,}. Save it as CSV or Parquet."
        )
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.freeze_panes(1, 0)
        for index, name in enumerate(table.column_names):
            sheet.write_string(0, index, name, book.add_format({"bold": True}))
            sheet.set_column(index, index, max(12, len(name) + 2))
            for row, cell in enumerate(_plain(table.column(index)), 1):
                _write_cell(sheet, row, index, cell)
    return file.getvalue()


def _write_cell(sheet: Any, row: int, column: int, cell: object) -> None:
    """Write one value to a sheet. Text is never taken for a formula, and None is left blank.

    An integer of over 15 digits is written as text. Raise an `InputError` if a text is too long for
    a cell.
    """
    if isinstance(cell, int) and abs(cell) >= 10**15:
        cell = str(cell)  # Excel would round it.
    if isinstance(cell, str):
        if len(cell) > _XLSX_CHARACTERS:
            raise InputError(
                f"Row {row:,} has a text too long for a spreadsheet's cell. Save the table as CSV."
            )
        sheet.write_string(row, column, cell)
    elif cell is not None:
        sheet.write(row, column, cell)
