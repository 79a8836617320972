"""Periods of the calendar, in UTC. Each has a number, which counts from the start of 1970."""

import datetime

import numpy as np

from ilpitp.choices.periods import Every
from ilpitp.support.arrays import Floats, Ints

_HOUR, _DAY = 3_600, 86_400
_SECONDS = {"hour": _HOUR, "day": _DAY, "week": 7 * _DAY}
_MONTHS = {"month": 1, "quarter": 3, "year": 12}
_FIRST_MONDAY = -3 * _DAY  # 1970 began on a Thursday.
_EPOCH = datetime.datetime(1970, 1, 1)
_SPELLINGS = {
    "hour": "{0.year:04}-{0:%m-%dT%H}",
    "day": "{0.year:04}-{0:%m-%d}",
    "week": "{1.year:04}-W{1.week:02}",
    "month": "{0.year:04}-{0:%m}",
    "quarter": "{0.year:04}-Q{2}",
    "year": "{0.year:04}",
}


def number_of(times: Floats, every: Every) -> Ints:
    """Return the number of the period that each time falls in. Weeks begin on Monday (ISO 8601)."""
    seconds = np.floor(times).astype(np.int64)
    if every in _SECONDS:
        return (seconds - _FIRST_MONDAY * (every == "week")) // _SECONDS[every]
    months = seconds.astype("datetime64[s]").astype("datetime64[M]").astype(np.int64)
    return months // _MONTHS[every]


def start_of(numbers: Ints, every: Every) -> Floats:
    """Return the time at which each numbered period begins, in seconds since 1970."""
    if every in _SECONDS:
        return (numbers * _SECONDS[every] + _FIRST_MONDAY * (every == "week")).astype(np.float64)
    months = (numbers * _MONTHS[every]).astype("datetime64[M]")
    return months.astype("datetime64[s]").astype(np.float64)


def spell_period(start: float, every: Every) -> str:
    """The name of the period that begins at a moment.

    >>> [spell_period(1086220800, every) for every in ("day", "week", "month", "quarter")]
    ['2004-06-03', '2004-W23', '2004-06', '2004-Q2']
    """
    moment = _EPOCH + datetime.timedelta(seconds=start)
    return _SPELLINGS[every].format(moment, moment.isocalendar(), (moment.month + 2) // 3)


def precision_of(times: Floats) -> Every | None:
    """Return "year", "month" or "day" if every time is the start of one, or else None.

    The coarsest that fits is returned. It shows how precisely the file gives its dates.
    """
    coarse: tuple[Every, ...] = ("year", "month", "day")
    for every in coarse:
        if all(
            (start_of(number_of(some, every), every) == some).all() for some in (times[:99], times)
        ):
            return every
    return None
