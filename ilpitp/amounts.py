"""Read a column of money or of counts as people type it, and guess at nothing."""

from decimal import Decimal
from numbers import Real
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.arrays import Floats, Mask

_CODES = "USD|EUR|GBP|CHF|JPY|CNY|INR|BRL|CAD|AUD|NZD|MXN|SEK|NOK|DKK|PLN|CZK|ZAR|KRW|kr|zł"
_CURRENCY = f"(?:[A-Z]{{0,2}}[$€£¥₹₩₽₺₪]|{_CODES})"
_SAME_CURRENCY = {"USD": "$", "US$": "$", "EUR": "€", "GBP": "£", "INR": "₹", "BRL": "R$"}
_NO_COUNT = ("", "-", "?", "na", "n/a", "#n/a", "nan", "none", "null", "unknown")
MOST_FOLLOWERS = 1_000_000_000
_SPACES = "[ \u00a0\u202f\u2009'’]"


class Amounts(NamedTuple):
    """Each cell's number or NaN, and for each reason for a NaN the cells that it applies to."""

    values: Floats
    faults: dict[str, Mask]


def read_amounts(column: pd.Series) -> Amounts:
    """Read numbers, and text such as "$1,200" or "12,5 €".

    "1,200" and "1.200" could each be 1200 or 1.2. They are read only if the other cells all use
    one decimal mark, or, failing any such sign, if a dollar or pound sign goes with a comma.
    """
    if column.dtype.kind in "iuf":
        values = column.to_numpy(np.float64, na_value=np.nan)
        return Amounts(values, {"no price": np.isnan(values)})
    codes, spellings = pd.factorize(column.astype(str).fillna("").str.strip())
    distinct = _read_text(pd.Series(spellings, dtype=str))
    values = distinct.values[codes]
    faults = {fault: cells[codes] for fault, cells in distinct.faults.items()}
    if column.dtype == object:  # A spreadsheet's column, where true numbers stand among the text.
        is_number = np.fromiter(map(_is_number, column), bool) & column.notna().to_numpy()
        values[is_number] = column[is_number].astype(float)
        faults = {fault: cells & ~is_number for fault, cells in faults.items()}

    currencies = _currencies(pd.Series(spellings, dtype=str)).iloc[codes].where(~np.isnan(values))
    if currencies.nunique() > 1:
        usual = currencies.mode().iloc[0]
        is_foreign = (currencies.notna() & (currencies != usual)).to_numpy()
        values[is_foreign] = np.nan
        faults[f"a price in another currency than {usual}"] = is_foreign
    return Amounts(values, faults)


def read_counts(column: pd.Series) -> Amounts:
    """Read whole numbers, and text such as "96,483", "1.200" or "12.5K". Blanks are no fault.

    >>> read_counts(pd.Series(["96,483", "1.200", "1,5M", "7.0", "n/a"])).values.tolist()
    [96483.0, 1200.0, 1500000.0, 7.0, nan]
    """
    if column.dtype.kind in "iuf":
        values = column.to_numpy(np.float64, na_value=np.nan)
        is_blank = np.isnan(values)
    else:
        texts = column.astype(str).fillna("").str.strip().str.lower()
        is_blank = texts.isin(_NO_COUNT).to_numpy()
        is_grouped = texts.str.fullmatch(f"[1-9][0-9]{{0,2}}(?:(?:[,.]|{_SPACES})[0-9]{{3}})+")
        texts = texts.mask(is_grouped, texts.str.replace("[^0-9]", "", regex=True))
        for suffix, power in ("k", "e3"), ("m", "e6"):
            texts = texts.str.replace(f"([0-9]) ?{suffix}$", rf"\1{power}", regex=True)
        values = _read_with(texts.str.replace(",", "."), ".", " ")
    is_whole = (values == np.floor(values)) & (values >= 0)
    faults = {
        "is not a whole number of 0 or more": ~is_whole & ~is_blank,
        f"is over {MOST_FOLLOWERS:,}": values > MOST_FOLLOWERS,
    }
    return Amounts(values, faults)


def _read_text(texts: pd.Series) -> Amounts:
    bare = texts.str.replace(f"^{_CURRENCY}{_SPACES}*|{_SPACES}*{_CURRENCY}$", "", regex=True)
    by_point, by_comma = _read_with(bare, ".", ","), _read_with(bare, ",", ".")
    needs_point = ~np.isnan(by_point) & np.isnan(by_comma)
    needs_comma = np.isnan(by_point) & ~np.isnan(by_comma)
    values = np.where(needs_comma, by_comma, by_point)
    is_blank = (texts == "").to_numpy()
    faults = {"no price": is_blank, "a price that is not a number": np.isnan(values) & ~is_blank}

    is_ambiguous = ~np.isnan(by_point + by_comma) & (by_point != by_comma)
    uses_point, uses_comma = needs_point.any(), needs_comma.any()
    if not uses_point and not uses_comma:
        doubtful = texts[is_ambiguous]
        uses_point = (
            doubtful.str.contains(",").all() and _currencies(doubtful).isin(["$", "£"]).any()
        )
    if uses_point == uses_comma:
        values[is_ambiguous] = np.nan
        faults['a price like "1,200" or "1.200", which could mean 1200 or 1.2,'] = is_ambiguous
    elif uses_comma:
        values[is_ambiguous] = by_comma[is_ambiguous]
    return Amounts(values, faults)


def _read_with(texts: pd.Series, decimal: str, thousands: str) -> Floats:
    """Read by one convention, giving NaN for text that does not follow it."""
    gap = f"(?:[{thousands}]|{_SPACES})"
    whole = f"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:{gap}[0-9]{{3}})+)"
    number = f"[-+]?(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eE][-+]?[0-9]+)?"
    valid = texts.where(texts.str.fullmatch(number))
    plain = valid.str.replace(gap, "", regex=True).str.replace(decimal, ".")
    return plain.astype(np.float64).to_numpy(copy=True)


def _currencies(texts: pd.Series) -> pd.Series:
    marked = texts.where(texts.str.contains(_CURRENCY))
    return marked.str.replace(f"[-+0-9.,]|{_SPACES}", "", regex=True).replace(_SAME_CURRENCY)


def _is_number(cell: object) -> bool:
    return isinstance(cell, Real | Decimal) and not isinstance(cell, bool)
