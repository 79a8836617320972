"""Work out from a file's links, posts or mails when each person was active, and who responded."""

import html
import re
from functools import cache

import numpy as np

from ilpitp.files.filters import period_of
from ilpitp.files.history import positions_in_network
from ilpitp.files.links import Links
from ilpitp.files.questions import AmbiguousFile
from ilpitp.networks.activity import Activity, Responses, Signs
from ilpitp.networks.network import Direction
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.wording import printable, shortened

_OPENING_LENGTH = 80
_REPOST_MARK = re.compile(r"^RT @[\w.@-]+:? *")


def activity_of(
    links: Links,
    direction: Direction,
    period: tuple[object, object],
    dates: str | None,
    *,
    drop_isolated: bool,
) -> Activity | None:
    """Return the `Activity` in links that were already filtered to ``period``: (since, until).

    Return None for a plain list of links with no times, which shows no more than its arcs do. The
    parts of the result are functions, so nothing is worked out until it is needed.
    """
    writings, times = links.writings, links.times
    if writings is None and times is None:
        return None

    @cache
    def positions() -> Ints:
        """Return each node's position in the network. An extra last entry maps -1 to -1."""
        return np.append(positions_in_network(links, drop_isolated=drop_isolated), -1)

    @cache
    def moments() -> tuple[Floats, bool]:
        """Return the times as numbers. If day and month cannot be told apart, return no times."""
        try:
            return times.moments(dates) if times else (np.empty(0), False)
        except AmbiguousFile:
            return np.empty(0), False

    def link_times() -> Floats:
        """Return when each link last existed, or NaN if it has no time or its span has no end."""
        values, latest = moments()[0], np.full(len(links.sources), -np.inf)
        if times and len(values):
            ends = values[times.starts if times.ends is None else times.ends]
            np.maximum.at(latest, times.links, np.nan_to_num(ends, nan=np.inf))
        return np.where(np.isfinite(latest), latest, np.nan)

    @cache
    def own_rows() -> tuple[Ints, Floats]:
        """Return the rows of the period's posts or mails, even those with no link, and times."""
        if writings is None or writings.authors is None:
            return np.empty(0, np.int64), np.empty(0)
        (values, are_dates), rows = moments(), np.flatnonzero(writings.authors >= 0)
        if not len(values):
            return rows, np.full(len(rows), np.nan)
        if period != (None, None):
            first, last = period_of(*period, are_dates=are_dates)
            rows = rows[(first <= values[rows]) & (values[rows] <= last)]
        return rows, values[rows]

    @cache
    def is_response() -> Mask:
        """Return a mask of the links that respond to their target. In a plain list, all do."""
        if writings is None:
            return np.ones(len(links.sources), dtype=bool)
        return writings.is_response()[writings.places]

    def authors_of(rows: Ints) -> Ints:
        if writings is None or writings.authors is None:
            return rows  # The file has no posts or mails, so ``rows`` is empty.
        return positions()[writings.authors[rows]]

    def signs() -> Signs:
        """Return each sign that a person wrote: a link they made, a response to them, a row."""
        when, (rows, row_times) = link_times(), own_rows()
        ends = positions()[np.append(links.sources, links.targets[is_response()])]
        person = np.append(ends, authors_of(rows))
        time = np.concatenate([when, when[is_response()], row_times])
        return Signs(person[person >= 0], time[person >= 0], time, moments()[1])

    @cache
    def responding() -> Ints:
        """Return the indices of the links that respond to someone else. Mutual ties do not."""
        is_one_way = links.sources != links.targets
        if writings is None:
            is_one_way &= direction != "mutual" and (links.two_way is None or ~links.two_way)
        return np.flatnonzero(is_response() & is_one_way)

    def responses() -> Responses:
        chosen, rows, posts = responding(), own_rows()[0], links.posts
        ends = positions()[links.sources[chosen]], positions()[links.targets[chosen]]
        responder, author = ends[::-1] if writings is None and direction == "influences" else ends
        post = np.full(len(chosen), -1) if posts is None else posts.codes()[posts.places[chosen]]
        if writings and writings.is_original:
            rows = rows[writings.is_original()[rows]]
        writers = authors_of(rows)
        n_written = np.bincount(writers[writers >= 0], minlength=len(links.ids))
        return Responses(responder, author, post, n_written)

    def opening_words(response: int) -> str:
        assert writings and writings.text_responded_to
        return _opening(writings.text_responded_to(int(writings.places[responding()[response]])))

    has_texts = writings is not None and writings.text_responded_to is not None
    return Activity(signs, responses, opening_words if has_texts else None)


def _opening(text: str) -> str:
    """Return the start of a post on one line, without "RT @name:" or Mastodon's HTML."""
    if text.startswith("<p>"):
        text = html.unescape(re.sub(r"<[^<>]*>", "", re.sub(r"</p>|<br ?/?>", " ", text)))
    return shortened(" ".join(printable(_REPOST_MARK.sub("", text)).split()), _OPENING_LENGTH)
