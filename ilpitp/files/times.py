"""Parse the dates and times of links. They are kept as text, and parsed only when needed."""

import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.choices.reading_options import OPTIONS
from ilpitp.files.names import is_number, number_in
from ilpitp.files.questions import AmbiguousFile
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.errors import InputError
from ilpitp.support.wording import quoted

DATE_ORDERS = tuple(OPTIONS["dates"].choices)

_NUMERIC_DATE = r"^(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d)\b,?"
_TWITTER_DATE = r"^[A-Z][a-z]{2} ([A-Z][a-z]{2} \d\d) (\d\d:\d\d:\d\d [-+]\d{4}) (\d{4})$"
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?:{'|'.join(MONTHS)})[a-z]*\.?"
_DATE = re.compile(
    r"(?is)\d{4}[-/]\d\d?[-/]\d\d?(?!\d).*|\d\d?[/.]\d\d?[/.]\d{2,4}\b.*|\d\d?-\d\d?-\d{4}\b.*"
    rf"|\d\d?:\d\d.*|(?:[a-z]{{3,9}},? )?(?:\d\d?[ -]{_MONTH}[ -]\d\d|{_MONTH} \d\d?,? \d\d).*"
)
_UNIX_TIME = re.compile(r"(1\d|[6-9])\d{8}(\.\d+|\d{3})?")
_ZONES = {"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7}
_ZONES |= {"UT": 0, "UTC": 0, "GMT": 0, "BST": 1, "CET": 1, "CEST": 2}
_ZONES |= {"WET": 0, "WEST": 1, "EET": 2, "EEST": 3, "MSK": 3, "JST": 9, "AEST": 10, "AEDT": 11}
_EPOCH = pd.Timestamp(0, tz="UTC").as_unit("us")
_MICROSECOND = 1e-6
_SERIAL_DAY = r"[2-6][0-9]{4}(\.[0-9]+)?"  # Excel's day numbers, from 1954 to 2091.
_SERIAL_EPOCH, _DAY = 25_569, 86_400  # Excel's number for 1 January 1970, and a day in seconds.


def is_date(text: str) -> bool:
    """Whether a cell is a date or a clock time."""
    return _DATE.fullmatch(text) is not None


def holds_times(cells: list[str]) -> bool:
    """Whether cells are dates, clock times or Unix times."""
    return bool(cells) and all(is_date(cell) or _UNIX_TIME.fullmatch(cell) for cell in cells)


def is_timeset(cells: list[str]) -> bool:
    """Whether cells have a link's times as Gephi writes them: ``<[2010.0, 2012.0]>``."""
    return bool(cells) and all(cell.startswith(("<[", "<(")) for cell in cells)


def from_serial_days(texts: pa.Array) -> pa.Array:
    """Convert a column of Excel's day numbers, counted from 1900, to dates. Leave any other."""
    cells = pc.replace_substring(pc.utf8_trim(texts, ' "'), ",", ".")
    is_serial = pc.match_substring_regex(cells, f"^{_SERIAL_DAY}$")
    if not (pc.any(is_serial).as_py() and pc.all(pc.or_(is_serial, pc.equal(cells, ""))).as_py()):
        return texts
    days = pc.if_else(is_serial, cells, None).cast(pa.float64())
    seconds = pc.round(pc.multiply(pc.subtract(days, _SERIAL_EPOCH), _DAY)).cast(pa.int64())
    return seconds.cast(pa.timestamp("s")).cast(pa.string()).fill_null("")


class Moments(NamedTuple):
    """Times as numbers, with NaN for none: seconds since 1970 in UTC, or the file's own units."""

    values: Floats
    are_dates: bool


@dataclass(frozen=True)
class Times:
    """The times of a file's links, as *spells*: stretches of time in which a link exists.

    Most links have one spell, and most spells are a single moment.

    Attributes:
        texts: A function that returns the times as the file spells them.
        links: For each spell, the index of its link.
        starts, ends: For each spell, indices into ``texts``. ``ends`` is None if every spell is a
            moment. Otherwise an empty text leaves that end of the spell open.
    """

    texts: Callable[[], pa.Array]
    links: Ints
    starts: Ints
    ends: Ints | None = None
    _parsed_by_order: dict[str | None, Moments] = field(default_factory=dict)

    def keeping(self, is_kept: Mask) -> "Times":
        """Return the spells of the kept links, with those links renumbered."""
        stays = is_kept[self.links]
        links = (np.cumsum(is_kept, dtype=np.int32) - 1)[self.links[stays]]
        ends = None if self.ends is None else self.ends[stays]
        return replace(self, links=links, starts=self.starts[stays], ends=ends)

    def moments(self, order: str | None) -> Moments:
        """Return `read_times` of the texts, which is cached for each ``order``."""
        if order not in self._parsed_by_order:
            self._parsed_by_order[order] = read_times(self.texts(), order)
        return self._parsed_by_order[order]


def bound_of(given: object, *, is_end: bool, are_dates: bool) -> float:
    """Return the first or the last moment of a period, from what the user typed for it.

    A day, month or year that ends a period is wholly included: "2024" ends on 31 December.
    """
    text = str(given).strip()
    if are_dates and re.fullmatch(_SERIAL_DAY, text):
        return float(round((float(text) - _SERIAL_EPOCH) * _DAY))
    if is_number(text) and (not are_dates or _UNIX_TIME.fullmatch(text)):
        number = number_in(text, np.nan)
        return float(_from_numbers(np.array([number])).values[0]) if are_dates else number
    if not are_dates:
        raise InputError(f"The file's times are plain numbers, so give one, not {quoted(text)}.")
    moment = _from_dates(pd.Series([text]), None)[0] if re.match(r"\d{4}", text) else np.nan
    if np.isnan(moment):
        raise InputError(
            f"{quoted(text)} is not a date. Write it as 2024-03-31, or 2024-03-31T18:00+02:00."
        )
    if is_end and re.fullmatch(r"\d{4}(-\d\d?){0,2}|\d{8}", text):
        if len(text) > 7:
            period = pd.DateOffset(days=1)
        elif "-" in text:
            period = pd.DateOffset(months=1)
        else:
            period = pd.DateOffset(years=1)
        start = pd.Timestamp(int(moment), unit="s", tz="UTC")
        return float((start + period).timestamp() - _MICROSECOND)
    return float(moment)


def first_and_last(sets: pa.Array) -> pa.Array:
    """Return the first times of Gephi's sets, such as ``<[2010, 2012]>``, then their last times."""
    inside = pc.utf8_trim(sets, ' "<>[]()')
    ends = (
        pc.replace_substring_regex(inside, rest, "") for rest in (r"[\])]?[,;].*", r".*[,;] *\[?")
    )
    return pa.concat_arrays([pc.replace_substring_regex(end, "-?Infinity", "") for end in ends])


def read_times(texts: pa.Array, order: str | None = None) -> Moments:
    """Parse a column of dates or numbers.

    ``order`` is "day-first" or "month-first", for a date such as 01/02/2024. If it is None and the
    dates do not show their order, `AmbiguousFile` is raised.
    """
    coded = pc.utf8_trim(texts, " \t\"'").dictionary_encode()
    distinct = pd.Series(coded.dictionary, dtype="str")
    is_numeric = distinct.str.fullmatch(r"[-+]?[0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?")
    if is_numeric.sum() > (~is_numeric & distinct.str.contains(r"[0-9]")).sum():
        numbers = distinct.where(is_numeric).str.replace(",", ".").astype(np.float64)
        values, are_dates = _from_numbers(np.asarray(numbers, np.float64))
    else:
        values, are_dates = _from_dates(distinct, order), True
    return Moments(values[coded.indices.to_numpy()], are_dates)


def _from_numbers(numbers: Floats) -> Moments:
    """Take years, days such as 20240331 and Unix times as dates. Leave other numbers unchanged."""
    numbers = np.where(np.isfinite(numbers), numbers, np.nan)
    known = numbers[numbers > 0]
    low, high = (known.min(), known.max()) if len(known) else (0, 0)
    for first, last, spelling in ((1500, 2200, "%Y"), (15000101, 22001231, "%Y%m%d")):
        if first <= low <= high <= last and (known % 1 == 0).all():
            texts = pd.Series(np.nan_to_num(numbers).clip(0).astype(np.int64)).astype(str)
            return Moments(_parsed(texts, spelling), True)
    for per_second in (1, 1e3, 1e6, 1e9):
        if 1e8 <= low / per_second <= high / per_second < 5e9:
            return Moments(np.where(numbers > 0, numbers / per_second, np.nan), True)
    return Moments(numbers, False)


def _from_dates(texts: pd.Series, order: str | None) -> Floats:
    """Return dates in any common format as seconds since 1970, or NaN if they cannot be read."""
    values = _parsed(texts, "ISO8601")
    is_unparsed = (
        np.isnan(values) & texts.map(is_date).to_numpy(bool) if np.isnan(values).any() else []
    )
    if not np.any(is_unparsed):
        return values
    rest = _with_offsets(_year_first(texts[is_unparsed], order))
    rest = rest.str.replace(_TWITTER_DATE, r"\1 \3 \2", regex=True)
    # A clock time with no date cannot be placed, and pandas would give it today's.
    rest = rest.mask(rest.str.match(r"\d\d?:\d\d") & ~rest.str.contains(r"\d{4}"), "")
    found = np.full(len(rest), np.nan)
    for spelling in ("ISO8601", "%b %d %Y %H:%M:%S %z", "%a, %d %b %Y %H:%M:%S %z", "mixed"):
        is_left = np.isnan(found)
        found[is_left] = _parsed(rest[is_left], spelling)
    values[is_unparsed] = found
    return values


def _with_offsets(texts: pd.Series) -> pd.Series:
    """Rewrite time zones as plain offsets, since pandas takes GMT+2 for two hours behind UTC."""
    texts = texts.str.replace(r" *\([A-Za-z ]+\)$", "", regex=True)
    texts = texts.str.replace(r"(?:GMT|UTC)([-+])(\d)$", r"\g<1>0\2:00", regex=True)
    texts = texts.str.replace(r"(?:GMT|UTC)([-+])", r"\1", regex=True)
    for zone, hours in _ZONES.items():
        texts = texts.str.replace(f" {zone}$", f" {hours:+03}00", regex=True)
    return texts


def _year_first(texts: pd.Series, order: str | None) -> pd.Series:
    """Rewrite dates such as 31/03/2024 with the year first, and leave other texts as they are.

    Unless ``order`` is given, one day past the 12th settles the order of all the dates, and dates
    that all have dots are day-first. If these signs are missing or conflict, and the order matters
    to some date, raise `AmbiguousFile` to ask for the dates option.
    """
    parts = texts.str.extract(_NUMERIC_DATE).dropna()
    if parts.empty:
        return texts
    first, second, year = (parts[part].map(int) for part in range(3))
    is_dotted = texts[parts.index].str.match(r"\d+\.").all()
    is_day_first, is_month_first = bool((first > 12).any() or is_dotted), (second > 12).any()
    if order is None and is_day_first == is_month_first and (first != second).any():
        example = texts[first.index[first != second][0]]
        raise AmbiguousFile(
            f"A date such as {quoted(example)} could have its day or its month first.",
            "dates",
            DATE_ORDERS,
            remedy="Set the dates option to day-first or month-first.",
        )
    is_day_first = is_day_first if order is None else order == "day-first"
    day, month = (first, second) if is_day_first else (second, first)
    year = year.mask(year < 100, year + np.where(year < 69, 2000, 1900))
    dates = year.astype(str) + "-" + month.astype(str) + "-" + day.astype(str)
    clocks = texts[parts.index].str.replace(_NUMERIC_DATE, "", regex=True)
    return (dates + clocks).reindex(texts.index).fillna(texts)


def _parsed(texts: pd.Series, spelling: str) -> Floats:
    """Parse dates into seconds since 1970 in UTC, with NaN for a text that does not fit the format.

    ``spelling`` is the ``format`` for `pandas.to_datetime`, such as "%Y%m%d" or "ISO8601". A date
    with no time zone is taken to be in UTC.
    """
    # Dates with and without a zone are parsed apart, as pandas can carry a zone to the next date.
    if spelling == "ISO8601":
        has_zone = texts.str.contains(r":\d\d(?:\.\d+)? ?(?:Z|[-+]\d[\d:]*)$").to_numpy(bool)
        if has_zone.any() and not has_zone.all():
            values = np.empty(len(texts))
            for some in (has_zone, ~has_zone):
                values[some] = _parsed(texts[some], spelling)
            return values
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        stamps = pd.to_datetime(texts, format=spelling, utc=True, errors="coerce")
    seconds = (stamps.dt.as_unit("us") - _EPOCH).dt.total_seconds()
    return np.array(seconds, dtype=np.float64)
