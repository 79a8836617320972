"""From a file's links, and its posts or mails, to what it shows of each person's activity."""

import html
import re
from functools import cache

import numpy as np

from ilpitp.files.filters import period_of
from ilpitp.files.history import places_in_network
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
    """The activity in links that have been filtered already to a ``period``: since and until.

    It is None for a plain list with no times, which shows no more than its arcs do.
    """
    writings, times = links.writings, links.times
    if writings is None and times is None:
        return None

    @cache
    def places() -> Ints:
        """Each node's position in the network. Nobody, whose position is -1, stays so."""
        return np.append(places_in_network(links, drop_isolated=drop_isolated), -1)

    @cache
    def moments() -> tuple[Floats, bool]:
        """Dates that could be read in two ways are taken for no dates."""
        try:
            return times.moments(dates) if times else (np.empty(0), False)
        except AmbiguousFile:
            return np.empty(0), False

    def link_times() -> Floats:
        """When each link was last in force. One whose span has no end counts as undated."""
        values, latest = moments()[0], np.full(len(links.sources), -np.inf)
        if times and len(values):
            ends = values[times.starts if times.ends is None else times.ends]
            np.maximum.at(latest, times.links, np.nan_to_num(ends, nan=np.inf))
        return np.where(np.isfinite(latest), latest, np.nan)

    @cache
    def own_rows() -> tuple[Ints, Floats]:
        """The posts or mails of the period, with or without a link, and their times."""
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
        if writings is None:
            return np.ones(len(links.sources), dtype=bool)
        return writings.is_response()[writings.places]

    def authors_of(rows: Ints) -> Ints:
        if writings is None or writings.authors is None:
            return rows  # There are none.
        return places()[writings.authors[rows]]

    def signs() -> Signs:
        when, (rows, row_times) = link_times(), own_rows()
        ends = places()[np.append(links.sources, links.targets[is_response()])]
        person = np.append(ends, authors_of(rows))
        time = np.concatenate([when, when[is_response()], row_times])
        return Signs(person[person >= 0], time[person >= 0], time, moments()[1])

    @cache
    def responding() -> Ints:
        """The links that are responses to someone else. A mutual tie is no response."""
        is_one_way = links.sources != links.targets
        if writings is None:
            is_one_way &= direction != "mutual" and (links.two_way is None or ~links.two_way)
        return np.flatnonzero(is_response() & is_one_way)

    def responses() -> Responses:
        chosen, rows, posts = responding(), own_rows()[0], links.posts
        ends = places()[links.sources[chosen]], places()[links.targets[chosen]]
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
    """The start of a post on one line, without a repost's mark or Mastodon's markup."""
    if text.startswith("<p>"):
        text = html.unescape(re.sub(r"<[^<>]*>", "", re.sub(r"</p>|<br ?/?>", " ", text)))
    return shortened(" ".join(printable(_REPOST_MARK.sub("", text)).split()), _OPENING_LENGTH)
