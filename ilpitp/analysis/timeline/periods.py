"""A dated network cut into periods. A period's network is its links, and the people in them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from ilpitp.analysis.timeline.calendar import number_of, precision_of, spell_period, start_of
from ilpitp.choices.periods import PERIODS, Every
from ilpitp.engine.subnetworks import network_among
from ilpitp.networks.acts import Spells
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Arcs, Floats, Ints
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent

FEWEST_LINKS = 20
"""A period with fewer links is too thin to bear a conclusion."""

THIN_SHARE = 0.1
"""So is one with less than this share of the links of the median period that has any."""

MISSING_SHARE = 0.1
"""A period is cut short if more than this share of it lies outside the record."""

MOST_PERIODS = 20_000

_MOST_SUITING, _MOST_ON_OFFER = 36, 400
_FEWEST_SUITING: dict[Every, int] = {"month": 3, "week": 5, "day": 3}
_TIMES_TO_JUDGE = 20_000
_EARLIEST, _LATEST = -6e10, 2.5e11  # In seconds: the years from 69 to 9892.

Caveat = Literal["", "thin", "cut short"]


class Period(NamedTuple):
    """One period's network.

    Attributes:
        people: The positions, in the whole network, of those who have a link in it.
        followers: Its arcs, between places in ``people``.
        caveat: Why it cannot bear a conclusion, or an empty text if it can.
    """

    name: str
    people: Ints
    followers: Arcs
    n_links: int
    caveat: Caveat = ""


@dataclass(frozen=True)
class Periods:
    """Every period from the record's first to its last, including any that have no link.

    Two are equal if their lengths are, since that is all that tells one network's apart.

    Attributes:
        n_undated: How many of the file's links have no date, and so are in no period.
    """

    every: Every
    periods: list[Period] = field(compare=False, repr=False)
    n_undated: int = field(compare=False)


class Lengths(NamedTuple):
    """The length of period that suits a record, and those that are worth offering."""

    suiting: Every
    on_offer: tuple[Every, ...]


def dated_spells(network: Network) -> Spells:
    """The network's links with their times, or an error that says what a timeline needs."""
    spells = None if network.acts is None else network.acts.spells
    if not spells or not (np.isfinite(spells.start) | np.isfinite(spells.end)).any():
        raise InputError(
            "A timeline needs dated links, and these have no dates. Give the file a column, such "
            'as "date", that says when each link was made.',
            remedy="If it is not found, name it with time= or --time.",
        )
    if not spells.are_dates:
        raise InputError(
            "A timeline needs dates, and the links' times are plain numbers. Write them as dates, "
            "such as 2024-03-31, or as Unix times."
        )
    return spells


def lengths_for(network: Network) -> Lengths:
    """A length is on offer if the times can tell its periods apart, and it gives 2 to 400."""
    times = _known_times(dated_spells(network))
    step = len(times) // _TIMES_TO_JUDGE + 1
    lengths = PERIODS[PERIODS.index(precision_of(times) or "hour") :]
    counts = {
        every: step * np.unique(number_of(times[::step], every), return_counts=True)[1]
        for every in lengths
    }
    suiting = _suiting(counts)
    on_offer = [it for it in lengths if it == suiting or 2 <= len(counts[it]) <= _MOST_ON_OFFER]
    return Lengths(suiting, tuple(on_offer))


def _suiting(counts: Mapping[Every, Ints]) -> Every:
    """Months, if the links fall in 3 to 36 of them; or else the nearest length that gives a few.

    It is longer if most periods would be thin. ``counts`` has the links in each period, by length.
    """
    lengths = list(counts)
    at = lengths.index("month") if "month" in lengths else 0
    while at > 0 and len(counts[lengths[at]]) < _FEWEST_SUITING[lengths[at]]:
        at -= 1
    for every, longer in pairwise(lengths[at:]):
        is_thin = np.median(counts[every]) < FEWEST_LINKS and len(counts[longer]) >= 3
        is_too_many = len(counts[every]) > _MOST_SUITING and len(counts[longer]) >= 2
        if not (is_thin or is_too_many):
            return every
    return "year"


def cut_into_periods(network: Network, every: Every, progress: Progress = silent) -> Periods:
    """A link with a span of time is in every period that the span touches."""
    spells = dated_spells(network)
    times = _known_times(spells)
    record = np.array([times.min(), times.max()])
    numbers = _numbers_of_periods(times, record, every)
    starts, ends = start_of(numbers, every), start_of(numbers + 1, every)
    arcs_to_a_link = 2 if network.direction == "mutual" else 1
    periods: list[Period] = []
    for start, links in zip(starts, _links_of_each(spells, starts, ends), strict=True):
        progress(len(periods) / len(starts))
        people, arcs = network_among(spells.followed, spells.follower, links, network.n_nodes)
        n_links = len(arcs.heads) // arcs_to_a_link
        periods.append(Period(spell_period(start, every), people, arcs, n_links))
    if precision := precision_of(times):  # The last day, say, is all inside the record.
        record[1] = start_of(number_of(record, precision) + 1, precision)[1]
    missing = 1 - (ends.clip(*record) - starts.clip(*record)) / (ends - starts)
    n_undated = int(np.count_nonzero(np.isnan(spells.start))) // arcs_to_a_link
    return Periods(every, _with_caveats(periods, missing), n_undated)


def _numbers_of_periods(times: Floats, record: Floats, every: Every) -> Ints:
    """All from the first to the last. If a stray date makes those too many, just those in use."""
    first, last = number_of(record, every)
    if last - first < MOST_PERIODS:
        return np.arange(first, last + 1)
    if len(numbers := np.unique(number_of(times, every))) > MOST_PERIODS:
        raise InputError(f"That makes over {MOST_PERIODS:,} periods. Choose a longer one.")
    return numbers


def _known_times(spells: Spells) -> Floats:
    times = spells.start if spells.end is spells.start else np.append(spells.start, spells.end)
    return times[np.isfinite(times)].clip(_EARLIEST, _LATEST)


def _links_of_each(spells: Spells, starts: Floats, ends: Floats) -> Sequence[Ints]:
    """For each period, the positions of the spells that touch it."""
    if spells.end is not spells.start:
        return [
            np.flatnonzero((spells.start < end) & (spells.end >= start))
            for start, end in zip(starts, ends, strict=True)
        ]
    # NaN sorts last, so the undated fall after the last period. Short integers sort in linear time.
    period = np.searchsorted(ends, spells.start, side="right").astype(np.uint16)
    cuts = np.cumsum(np.bincount(period, minlength=len(ends)))
    return np.split(np.argsort(period, kind="stable"), cuts)[: len(ends)]


def _with_caveats(periods: list[Period], missing: Floats) -> list[Period]:
    """``missing`` is the share of each period that lies outside the record."""
    n_links = np.array([period.n_links for period in periods])
    fewest = max(FEWEST_LINKS, THIN_SHARE * float(np.median(n_links[n_links > 0])))
    return [
        period._replace(
            caveat="cut short" if share > MISSING_SHARE else "thin" if count < fewest else ""
        )
        for period, count, share in zip(periods, n_links, missing, strict=True)
    ]
