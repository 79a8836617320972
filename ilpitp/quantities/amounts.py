"""Numbers as people type them. Prices, counts and weights all go through `read_numbers`."""

from decimal import Decimal
from numbers import Real
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.support.arrays import Floats, Mask

MOST_FOLLOWERS = 1_000_000_000

_CELLS_TO_JUDGE = 200  # `holds_amounts` looks at no more of a column than this.
_CURRENCY_CODES = (
    "USD|EUR|GBP|CHF|JPY|CNY|INR|BRL|CAD|AUD|NZD|MXN|SEK|NOK|DKK|PLN|CZK|ZAR|KRW|kr|zł"
)
_CURRENCY = f"(?:[A-Z]{{0,2}}[$€£¥₹₩₽₺₪]|{_CURRENCY_CODES})"
_SAME_CURRENCY = {"USD": "$", "US$": "$", "EUR": "€", "GBP": "£", "INR": "₹", "BRL": "R$"}
_BLANKS = ("", "-", "?", "na", "n/a", "#n/a", "nan", "none", "null", "unknown")
_SPACES = "[ \u00a0\u202f\u2009'’]"
_POWERS = {"[kK]": 3, "[mM]": 6, "(?:B|bn)": 9}
_PLAIN = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_AMBIGUOUS = r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}"  # Such as 1,200 or 1.200: 1200 or 1.2?


class Numbers(NamedTuple):
    """The numbers that were read from a column of texts.

    Attributes:
        values: Each text's number, or NaN if it is not a number.
        is_unclear: The ambiguous texts, such as 1.200, that the rest of the column does not settle.
            Their values are read with the point as the decimal mark.
        is_grouped: The ambiguous texts whose comma or point was taken as a thousands separator.
    """

    values: Floats
    is_unclear: Mask
    is_grouped: Mask


class Amounts(NamedTuple):
    """The numbers in a column, with NaN for a cell that gives none.

    ``faults`` maps each kind of fault, as a phrase for a message, to a mask of the cells with it.
    """

    values: Floats
    faults: dict[str, Mask]


def read_numbers(
    texts: pd.Series, *, are_whole: bool = False, has_decimal_commas: bool = False
) -> Numbers:
    """Read one column's texts, such as "1,200", "$1.5k", "12,5 €" and "1 200".

    "1,200" and "1.200" could each be 1200 or 1.2, so the rest of the column decides: a cell that
    has only one meaning, such as 12.5, or else whole numbers such as 950 beside them.

    Args:
        are_whole: The column holds counts, so "1,200" and "1.200" are both 1200.
        has_decimal_commas: The file is of a kind in which a comma is likely to be a decimal mark.

    >>> read_numbers(pd.Series(["1.200", "950", "$1.5k"])).values.tolist()
    [1.2, 950.0, 1500.0]
    >>> read_numbers(pd.Series(["1.200", "950"])).values.tolist()
    [1200.0, 950.0]
    """
    none = np.zeros(len(texts), dtype=bool)
    if texts.str.fullmatch(_PLAIN).all() and not texts.str.fullmatch(_AMBIGUOUS).any():
        return Numbers(_floats(texts), none, none)
    if texts.str.contains("[\uff01-\uff5e]").any():  # As typed on a Japanese or Chinese keyboard.
        texts = texts.str.normalize("NFKC")
    bare = texts.str.replace(f"^{_CURRENCY}{_SPACES}*|{_SPACES}*{_CURRENCY}$", "", regex=True)
    for suffix, power in _POWERS.items():
        bare = bare.str.replace(f"([0-9]) ?{suffix}$", rf"\1e{power}", regex=True)
    by_point, by_comma = _read_with(bare, ".", ","), _read_with(bare, ",", ".")
    values = np.where(np.isnan(by_point), by_comma, by_point)
    is_ambiguous = ~np.isnan(by_point) & ~np.isnan(by_comma) & (by_point != by_comma)
    # The decimal marks that the column shows, in cells that can be read in only one way.
    marks = {
        mark
        for mark, own, other in ((".", by_point, by_comma), (",", by_comma, by_point))
        if (~np.isnan(own) & np.isnan(other)).any()
    }
    if is_ambiguous.any() and not marks:
        has_wholes = bool((np.abs(values[~is_ambiguous]) >= 10).any())
        marks = _likely_marks(texts[is_ambiguous], has_wholes, has_decimal_commas)
    has_comma = bare.str.contains(",").to_numpy(bool)
    if are_whole or marks == {","}:
        values = np.where(is_ambiguous & ~(are_whole & has_comma), by_comma, values)
    is_grouped = is_ambiguous & (np.abs(values) >= 1000)
    return Numbers(values, is_ambiguous & (len(marks) != 1 and not are_whole), is_grouped)


def read_amounts(column: pd.Series) -> Amounts:
    """Read a column of prices.

    A price that is ambiguous, or in a minority currency, becomes NaN.
    """
    if column.dtype.kind in "iuf":
        values = column.to_numpy(np.float64, na_value=np.nan)
        return Amounts(values, {"no price": np.isnan(values)})
    codes, spellings = pd.factorize(column.astype(str).fillna("").str.strip())
    texts = pd.Series(spellings, dtype=str)
    numbers, is_blank = read_numbers(texts), (texts == "").to_numpy()[codes]
    values, is_unclear = numbers.values[codes], numbers.is_unclear[codes]
    faults = {
        "no price": is_blank,
        "a price that is not a number": np.isnan(values) & ~is_blank,
        'a price like "1,200" or "1.200", which could mean 1200 or 1.2,': is_unclear,
    }
    values[is_unclear] = np.nan
    if column.dtype == object:  # A spreadsheet's column, where true numbers stand among the text.
        is_number = np.fromiter(map(_is_number, column), bool) & column.notna().to_numpy()
        values[is_number] = column[is_number].astype(float)
        faults = {fault: cells & ~is_number for fault, cells in faults.items()}

    currencies = _currencies(texts).iloc[codes].where(~np.isnan(values))
    if currencies.nunique() > 1:
        usual = currencies.mode().iloc[0]
        is_foreign = (currencies.notna() & (currencies != usual)).to_numpy()
        values[is_foreign] = np.nan
        faults[f"a price in another currency than {usual}"] = is_foreign
    return Amounts(values, faults)


def holds_amounts(column: pd.Series) -> bool:
    """Whether a column is of numbers, or of text whose filled cells are mostly amounts."""
    if column.dtype.kind in "biuf":
        return column.dtype.kind != "b"
    filled = column.dropna()
    some = filled.iloc[:: len(filled) // _CELLS_TO_JUDGE + 1]
    return len(some) > 0 and bool(np.isnan(read_amounts(some).values).mean() < 0.5)


def read_counts(column: pd.Series) -> Amounts:
    """Read a column of counts, such as "96,483", "1.200" or "12.5K". A blank is NaN, but no fault.

    >>> read_counts(pd.Series(["96,483", "1.200", "1,5M", "7.0", "n/a"])).values.tolist()
    [96483.0, 1200.0, 1500000.0, 7.0, nan]
    """
    if column.dtype.kind in "iuf":
        values = column.to_numpy(np.float64, na_value=np.nan)
        is_blank = np.isnan(values)
    else:
        texts = column.astype(str).fillna("").str.strip()
        is_blank = texts.str.lower().isin(_BLANKS).to_numpy()
        values = read_numbers(texts.mask(texts.str.contains(_CURRENCY), ""), are_whole=True).values
    is_whole = (values == np.floor(values)) & (values >= 0)
    faults = {
        "is not a whole number of 0 or more": ~is_whole & ~is_blank,
        f"is over {MOST_FOLLOWERS:,}": values > MOST_FOLLOWERS,
    }
    return Amounts(values, faults)


def _likely_marks(unclear: pd.Series, has_wholes: bool, has_decimal_commas: bool) -> set[str]:
    """Guess the decimal mark of a column in which no cell shows it for certain.

    Return a set of that one mark, or an empty set if there is no clue. ``unclear`` holds the
    ambiguous cells, and ``has_wholes`` says whether any other cell is 10 or more.
    """
    has_commas = unclear.str.contains(",")
    is_english = _currencies(unclear).isin(["$", "£"]).any()
    if has_commas.all():
        return {","} if has_decimal_commas else {"."} if is_english or has_wholes else set()
    # A program that pads 1.2 to 1.200 would also write 950.000. So beside 950, 1.200 is 1200.
    is_padded = unclear.str.contains(r"\.[0-9]{2}0").any()
    return {","} if has_wholes and is_padded and not (is_english or has_commas.any()) else set()


def _read_with(texts: pd.Series, decimal: str, thousands: str) -> Floats:
    """Read texts with the given decimal and thousands marks. A text that does not fit gives NaN."""
    gap = f"(?:[{thousands}]|{_SPACES})"
    whole = f"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:{gap}[0-9]{{3}})+)"
    number = f"[-+]?(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eE][-+]?[0-9]+)?"
    valid = texts.where(texts.str.fullmatch(number))
    return _floats(valid.str.replace(gap, "", regex=True).str.replace(decimal, "."))


def _floats(texts: pd.Series) -> Floats:
    numbers = texts.str.removeprefix("+").astype("float64[pyarrow]")
    return np.array(numbers.to_numpy(np.float64, na_value=np.nan))


def _currencies(texts: pd.Series) -> pd.Series:
    """Return each text's currency, with "USD" as "$" and so on. It is missing if there is none."""
    marked = texts.where(texts.str.contains(_CURRENCY))
    signs = marked.str.replace(f"^.*?({_CURRENCY}).*$", r"\1", regex=True)
    return signs.replace(_SAME_CURRENCY)


def _is_number(cell: object) -> bool:
    return isinstance(cell, Real | Decimal) and not isinstance(cell, bool)
