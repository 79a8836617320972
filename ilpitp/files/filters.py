"""The filters on a file's links: by period, by weight, and by a mail's number of recipients."""

import numpy as np
import pandas as pd

from ilpitp.choices.reading_options import Options
from ilpitp.files.links import Links
from ilpitp.files.mails import mails_of
from ilpitp.files.times import bound_of
from ilpitp.networks.network import Direction
from ilpitp.quantities.amounts import read_numbers
from ilpitp.support.arrays import Floats, Mask
from ilpitp.support.errors import InputError
from ilpitp.support.wording import counted, joined, quoted, shortened

_DIGITS = 12  # Sums are rounded, so that 0.1 and 0.7 do add up to 0.8.


def in_period(links: Links, since: object, until: object, dates: str | None) -> Links:
    """Return the links that exist at some time from ``since`` to ``until``, both included."""
    if since is None and until is None:
        return links
    times = links.times
    values, are_dates = times.moments(dates) if times else (np.empty(0), False)
    if times is None or np.isnan(values).all():
        raise InputError(
            "The links have no dates, so no period can be chosen. "
            "If a column holds them, name it with the time option."
        )
    first, last = period_of(since, until, are_dates=are_dates)
    starts = ends = values[times.starts]
    if times.ends is not None:
        starts = np.nan_to_num(starts, nan=-np.inf)
        ends = np.nan_to_num(values[times.ends], nan=np.inf)
    is_kept = np.zeros(len(links.sources), dtype=bool)
    is_kept[times.links[(starts <= last) & (ends >= first)]] = True
    period = " ".join(
        f"{w} {end}" for w, end in (("from", since), ("up to", until)) if end is not None
    )
    kept = _keeping(links, is_kept, f"outside the period {period}")
    if undated := np.count_nonzero(np.isnan(starts)):
        kept.notes.append(f"Of those, {undated:,} have no date that could be read.")
    return kept


def period_of(since: object, until: object, *, are_dates: bool) -> tuple[float, float]:
    """Return the first and the last moment of a period as numbers. An open end is infinite."""
    first = -np.inf if since is None else bound_of(since, is_end=False, are_dates=are_dates)
    last = np.inf if until is None else bound_of(until, is_end=True, are_dates=are_dates)
    if first > last:
        raise InputError(f"The period ends, at {until}, before it starts, at {since}.")
    return first, last


def strong(links: Links, min_weight: object, direction: Direction) -> Links:
    """Return the links of the pairs whose weights add up to at least ``min_weight``."""
    if min_weight is None:
        return links
    least = _parsed_weight(min_weight)
    if not np.isfinite(least):
        raise InputError(f"The least weight must be a number, not {quoted(min_weight)}.")
    totals, pairs = _totals(links, direction)
    is_kept = (totals[pairs] >= least).any(axis=0)
    return _keeping(links, is_kept, f"between pairs whose weights add up to less than {least:g}")


def without_mass_mails(links: Links, most: int | None, dates: str | None) -> Links:
    """Return the links without those of any mail or post to more than ``most`` people."""
    if most is None:
        return links
    if (mails := mails_of(links, dates)) is None:
        raise InputError(
            "The file does not show which links come from one mail, so its recipients cannot be "
            "counted. That takes a row for each mail, or a time of day or a mail's id on each row.",
            remedy="Leave out the max_recipients option.",
        )
    which = f"from mails or posts to more than {counted(most)}"
    kept = _keeping(links, mails.sizes[mails.of_link] <= most, which)
    if not mails.are_rows:
        kept.notes.append("Rows with the same sender and time were taken for one mail.")
    return kept


def filters_in_force(options: Options) -> str:
    """Return one sentence on all the filters, to show beside results, or "" if there are none."""
    least = options.min_weight
    least = f"{least:g}" if isinstance(least, float) else least
    kinds = [] if "all" in options.links else [shortened(kind) for kind in options.links]
    parts = [
        kinds and f"of the kind {joined(kinds)}",
        options.max_recipients and f"sent to at most {counted(options.max_recipients)}",
        least is not None and f"of weight at least {least}",
        options.since and f"from {options.since}",
        options.until and f"up to {options.until}",
    ]
    said = [part for part in parts if isinstance(part, str)]
    return f"Only links {', '.join(said)}." * bool(said)


def without_negative(links: Links) -> Links:
    """Return the links without those of negative weight, since distrust spreads no message."""
    is_negative = np.zeros(0, dtype=bool) if links.weights is None else links.weights < 0
    if is_negative.all() or not is_negative.any():  # If all are negative, a check warns instead.
        return links
    kept = links.keeping(~is_negative, "zero")
    kept.notes.append(
        "Ties with a negative weight, such as distrust, pass nothing on and were left out: "
        f"{np.count_nonzero(is_negative):,}."
    )
    return kept


def _parsed_weight(min_weight: object) -> float:
    texts = pd.Series([str(min_weight).strip()], dtype="str")
    return float(read_numbers(texts).values[0])


def pair_weights(links: Links, direction: Direction) -> Floats:
    """Return the summed weight of each linked pair of different nodes."""
    totals, pairs = _totals(links, direction)
    return totals[np.unique(pairs[0][links.sources != links.targets])]


def _totals(links: Links, direction: Direction) -> tuple[Floats, np.ndarray]:
    """Return each pair's total weight, and an array whose first row has each link's pair.

    If only some links are two-way, a second row has the reversed pair of each two-way link, and
    the same pair again for the others.
    """
    sources, targets = links.sources.astype(np.int64), links.targets.astype(np.int64)
    weights = np.ones(len(sources)) if links.weights is None else links.weights
    forward, back = sources << 32 | targets, targets << 32 | sources
    keys = [np.minimum(forward, back) if direction == "mutual" else forward]
    if direction != "mutual" and links.two_way is not None and links.two_way.any():
        keys.append(np.where(links.two_way, back, forward))
        weights = np.append(weights, weights * (keys[1] != forward))
    pairs = np.unique(np.concatenate(keys), return_inverse=True)[1]
    totals = np.bincount(pairs, weights).astype(np.float64)
    is_small = np.abs(totals) < 1e3
    totals[is_small] = totals[is_small].round(_DIGITS)
    return totals, pairs.reshape(len(keys), -1)


def _keeping(links: Links, is_kept: Mask, which: str) -> Links:
    """Apply a filter and note what it dropped. ``which`` describes the dropped links in words."""
    if len(is_kept) and not is_kept.any():
        raise InputError(f"No link is left: all are {which}. Widen the filter.")
    kept = links.keeping(is_kept, "filtered")
    kept.notes.append(f"Links {which}, left out: {np.count_nonzero(~is_kept):,}.")
    return kept
