"""Write a pandas table as a Parquet file in memory, so that it is read just as any file is."""

import pandas as pd
import pyarrow as pa
from pandas.api.types import is_integer_dtype, is_numeric_dtype

from ilpitp.files.project import Upload
from ilpitp.support.errors import InputError

_WIDEST_UNNAMED_LIST = 3
"""An unlabelled square table of numbers is a matrix only if it has more columns than this."""


def as_file(table: pd.DataFrame | pd.Series) -> Upload:
    """Return a table as a Parquet file. An index that is more than row numbers becomes columns."""
    import pyarrow.parquet as pq

    frame = table.to_frame() if isinstance(table, pd.Series) else table
    if frame.empty:
        raise InputError("The DataFrame is empty.")
    is_matrix = _is_matrix(frame)
    is_unlabelled = frame.columns.equals(pd.RangeIndex(frame.shape[1])) and not is_matrix
    names = [
        f"column {number}" if is_unlabelled else _heading(label)
        for number, label in enumerate(frame.columns, 1)
    ]
    columns = [frame.iloc[:, at] for at in range(frame.shape[1])]
    for level in reversed(range(frame.index.nlevels)):
        labels = frame.index.get_level_values(level)
        is_meant = labels.name is not None or not is_integer_dtype(labels) or is_matrix
        if is_meant and labels.name not in frame.columns:
            names.insert(0, "" if labels.name is None else str(labels.name))
            columns.insert(0, labels.to_series())
    file = pa.BufferOutputStream()
    pq.write_table(pa.table(list(map(_cells, columns)), names), file, compression="none")
    return Upload("DataFrame", file.getvalue().to_pybytes())


def _is_matrix(frame: pd.DataFrame) -> bool:
    """Whether the rows and the columns have the same labels, and the cells are numbers."""
    if len(frame) != frame.shape[1] or not all(map(is_numeric_dtype, frame.dtypes)):
        return False
    is_unlabelled = frame.columns.equals(pd.RangeIndex(len(frame)))
    is_list = is_unlabelled and len(frame) <= _WIDEST_UNNAMED_LIST
    return set(frame.index) == set(frame.columns) and not is_list


def _heading(label: object) -> str:
    return " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)


def _cells(column: pd.Series) -> pa.Array:
    """Convert a column to Arrow, as text if no plain type fits it, as for numbers among names."""
    if isinstance(column.dtype, pd.CategoricalDtype | pd.SparseDtype):
        column = column.astype(object)
    if isinstance(column.dtype, pd.PeriodDtype):
        column = column.dt.start_time
    try:
        cells = pa.array(column, from_pandas=True)
        if not (pa.types.is_duration(cells.type) or isinstance(cells.type, pa.BaseExtensionType)):
            return cells
    except (pa.ArrowException, OverflowError):
        pass
    return pa.array(column.map(str, na_action="ignore"), pa.string(), from_pandas=True)
