"""Cutting a dated network into periods, each with its own links and the people in them.

The "record" is the stretch of time from the links' first date to their last. A "spell" is the time
for which one link is in force.
"""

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
"""A period with fewer links is "thin": it has too few to draw a conclusion from."""

THIN_SHARE = 0.1
"""A period is also thin with under this share of the median links of the periods that have any."""

MISSING_SHARE = 0.1
"""A period is cut short if more than this share of it lies outside the record."""

MOST_PERIODS = 20_000

_MOST_SUITING, _MOST_ON_OFFER = 36, 400  # The most periods for a length to be chosen, or offered.
# With fewer periods of a length than this, the next shorter length is preferred.
_FEWEST_SUITING: dict[Every, int] = {"month": 3, "week": 5, "day": 3}
_TIMES_TO_JUDGE = 20_000
_EARLIEST, _LATEST = -6e10, 2.5e11  # In seconds: the years from 69 to 9892.

Caveat = Literal["", "thin", "cut short"]


class Period(NamedTuple):
    """One period's network.

    Attributes:
        people: The positions, in the whole network, of the people who have a link in the period.
        followers: The period's arcs, whose ends are indices into ``people``.
        caveat: Why no conclusion should be drawn from the period, or else an empty text.
    """

    name: str
    people: Ints
    followers: Arcs
    n_links: int
    caveat: Caveat = ""


@dataclass(frozen=True)
class Periods:
    """Every period from the record's first to its last, including any that have no link.

    Two `Periods` are equal if they have the same length, which within one network decides the rest.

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
    """Return the network's links with their times, or raise `InputError` if they have no dates."""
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
    """Choose the length of period that suits a network's dates, and the other lengths to offer.

    A length is offered if the dates are precise enough for it, and the links fall in 2 to 400 of
    its periods.
    """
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
    """Choose months if the links fall in 3 to 36 of them, or else the nearest length that suits.

    A longer length is chosen if most periods would be thin. For each length, ``counts`` has the
    number of links in each period that has any.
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
    """Cut a network into periods. A link that lasts a while is in every period that it overlaps."""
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
    # If the dates give only days, say, the record runs to the end of its last day.
    if precision := precision_of(times):
        record[1] = start_of(number_of(record, precision) + 1, precision)[1]
    missing = 1 - (ends.clip(*record) - starts.clip(*record)) / (ends - starts)
    n_undated = int(np.count_nonzero(np.isnan(spells.start))) // arcs_to_a_link
    return Periods(every, _with_caveats(periods, missing), n_undated)


def _numbers_of_periods(times: Floats, record: Floats, every: Every) -> Ints:
    """Return the numbers of all the periods from the record's first to its last.

    If a stray date makes those too many, return only the periods in which some date falls.
    """
    first, last = number_of(record, every)
    if last - first < MOST_PERIODS:
        return np.arange(first, last + 1)
    if len(numbers := np.unique(number_of(times, every))) > MOST_PERIODS:
        raise InputError(f"That makes over {MOST_PERIODS:,} periods. Choose a longer period.")
    return numbers


def _known_times(spells: Spells) -> Floats:
    """Return every finite start and end of a spell, clipped to the years that can be spelled."""
    times = spells.start if spells.end is spells.start else np.append(spells.start, spells.end)
    return times[np.isfinite(times)].clip(_EARLIEST, _LATEST)


def _links_of_each(spells: Spells, starts: Floats, ends: Floats) -> Sequence[Ints]:
    """Return, for each period, the indices of the spells that overlap it."""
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
    """Mark the thin and cut-short periods. ``missing`` is each one's share outside the record."""
    n_links = np.array([period.n_links for period in periods])
    fewest = max(FEWEST_LINKS, THIN_SHARE * float(np.median(n_links[n_links > 0])))
    return [
        period._replace(
            caveat="cut short" if share > MISSING_SHARE else "thin" if count < fewest else ""
        )
        for period, count, share in zip(periods, n_links, missing, strict=True)
    ]
