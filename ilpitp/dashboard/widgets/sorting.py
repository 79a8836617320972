"""Sorting a table's rows by one column, with amounts such as $1.5k taken as numbers."""

import pandas as pd

from ilpitp.quantities.amounts import holds_amounts, read_amounts
from ilpitp.support.arrays import Ints


def as_numbers(values: pd.Series) -> pd.Series | None:
    """The column as numbers, if it holds numbers or mostly amounts. Other cells become NaN."""
    if not holds_amounts(values):
        return None
    return pd.Series(read_amounts(values).values, values.index, name=values.name)


def sorted_rows(values: pd.Series, *, is_falling: bool) -> Ints:
    """Return the row indices in sorted order. Empty cells come last, and ties keep their order."""
    numbers = as_numbers(values)
    keys = values.astype("str").str.lower() if numbers is None else numbers
    in_order = keys.reset_index(drop=True).sort_values(ascending=not is_falling, kind="stable")
    return in_order.index.to_numpy()
