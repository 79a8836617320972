"""Check that the links' times are precise enough for the period that the user asked for."""

from collections.abc import Iterator

import numpy as np

from ilpitp.choices.reading_options import Options
from ilpitp.files.filters import period_of
from ilpitp.files.links import Links
from ilpitp.files.questions import ReadingWarning
from ilpitp.support.arrays import Floats

_UNITS = {"Y": "year", "M": "month", "D": "day"}
_DATES_TO_JUDGE = 5


def doubts_on_period(links: Links, options: Options) -> Iterator[ReadingWarning]:
    """Warn if the period starts or ends within a year, month or day, and the times are no finer."""
    if links.times is None or (options.since is None and options.until is None):
        return
    values, are_dates = links.times.moments(options.dates)
    known = values[~np.isnan(values)]
    if not are_dates or len(known) < _DATES_TO_JUDGE:
        return
    first, last = period_of(options.since, options.until, are_dates=True)
    bounds = np.array([first, np.ceil(last)])
    bounds = bounds[np.isfinite(bounds)]
    unit = next((unit for unit in _UNITS if (_start_of(known, unit) == known).all()), None)
    if unit and np.isin(_start_of(bounds, unit)[_start_of(bounds, unit) != bounds], known).any():
        yield ReadingWarning(
            f"The links' times give only the {_UNITS[unit]}, and the period starts or ends inside "
            f"one, so each link was taken to be at the very start of its {_UNITS[unit]}.",
            "If other columns have the rest of the date, name them all with the time option.",
            "time",
        )


def _start_of(seconds: Floats, unit: str) -> Floats:
    """Round times down to the start of their year, month or day: ``unit`` is "Y", "M" or "D"."""
    moments = seconds.astype("datetime64[s]").astype(f"datetime64[{unit}]")
    return moments.astype("datetime64[s]").astype(np.float64)
