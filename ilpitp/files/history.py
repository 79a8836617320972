"""Build a network's `Acts`: the file's individual links, with their times and posts.

A network holds each arc once, but its acts keep every repeat of a link, as the file has them.
"""

from functools import cache

import numpy as np

from ilpitp.files.filters import period_of
from ilpitp.files.links import Links
from ilpitp.networks.acts import Acts, Spells
from ilpitp.networks.network import Direction
from ilpitp.support.arrays import Floats, Ints


def acts_of(
    links: Links,
    direction: Direction,
    period: tuple[object, object],
    dates: str | None,
    *,
    drop_isolated: bool,
) -> Acts | None:
    """Return the acts in links that were already filtered to ``period``, or None with no times."""
    times, posts = links.times, links.posts
    if times is None:
        return None

    @cache
    def picked() -> tuple[Ints, Ints]:
        """Return the indices of the links that are not loops, and of those that are two-way."""
        forward = np.flatnonzero(links.sources != links.targets)
        if direction == "mutual":
            return forward, forward
        return forward, forward[:0] if links.two_way is None else forward[links.two_way[forward]]

    def ends_of(forward: Ints, back: Ints) -> tuple[Ints, Ints]:
        """Return the follower and the followed of the links ``forward``, then ``back`` reversed."""
        sources = np.append(links.sources[forward], links.targets[back]).astype(np.int32)
        targets = np.append(links.targets[forward], links.sources[back]).astype(np.int32)
        if drop_isolated:
            position = positions_in_network(links, drop_isolated=True).astype(np.int32)
            sources, targets = position[sources], position[targets]
        return (targets, sources) if direction == "influences" else (sources, targets)

    def time() -> Floats:
        starts = np.full(len(links.sources), np.nan)
        np.fmin.at(starts, times.links, times.moments(dates).values[times.starts])
        return starts[np.concatenate(picked())]

    def post() -> Ints:
        assert posts is not None
        return posts.codes()[posts.places[np.concatenate(picked())]]

    def spells() -> Spells:
        values, are_dates = times.moments(dates)
        forward, back = (
            np.flatnonzero(np.isin(times.links, some, kind="table")) for some in picked()
        )
        both = np.append(forward, back)
        start = end = values[times.starts[both]]
        if times.ends is not None:
            first, last = period_of(*period, are_dates=are_dates)
            start, end = np.fmax(start, first), np.fmin(values[times.ends[both]], last)
        return Spells(*ends_of(times.links[forward], times.links[back]), start, end, are_dates)

    return Acts(lambda: ends_of(*picked()), time, None if posts is None else post, spells)


def positions_in_network(links: Links, *, drop_isolated: bool) -> Ints:
    """Return the position in the network of each of the file's nodes, or -1 if it was dropped."""
    stays = np.full(len(links.ids), not drop_isolated)
    is_link = links.sources != links.targets
    stays[links.sources[is_link]] = stays[links.targets[is_link]] = True
    return np.where(stays, np.cumsum(stays, dtype=np.int32) - 1, np.int32(-1))
