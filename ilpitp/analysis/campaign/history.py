"""A network's dated acts, and the track record that they give each person.

An act is one response of a follower to someone, such as a repost. See `ilpitp.networks.acts`.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.networks.network import Network
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.errors import InputError

HALF_LIFE = 0.1
"""An act's weight halves each time that this share of the history's time span passes."""

# The time span leaves out this share of the acts at each end, since they may be wrongly dated.
_STRAY_SHARE = 0.001
_PERIODS = 10  # How many periods the history is cut into, to group acts that name no post.


class History(NamedTuple):
    """The arrays of a network's `Acts`, for only those acts that have a time."""

    follower: Ints
    followed: Ints
    time: Floats
    post: Ints | None

    def only(self, is_kept: Mask) -> History:
        """The acts that a mask keeps."""
        post = None if self.post is None else self.post[is_kept]
        return History(self.follower[is_kept], self.followed[is_kept], self.time[is_kept], post)

    def post_numbers(self) -> Ints:
        """Return the number, from 0, of the post that each act responds to.

        Acts that name no post are grouped instead. The history is cut into `_PERIODS` periods with
        equally many acts, and all such acts on one person in one period count as one post.
        """
        ends = np.quantile(self.time, np.arange(1, _PERIODS) / _PERIODS)
        stand_in = self.followed.astype(np.int64) * _PERIODS + np.searchsorted(ends, self.time)
        given = -1 if self.post is None else self.post
        return pd.factorize(np.where(given >= 0, given, -1 - stand_in))[0]


def dated_acts(network: Network, purpose: str) -> History:
    """Return the acts that have a time, or raise an `InputError` if there are none.

    ``purpose`` says what needs the dates, and is the subject of the error's first sentence.
    """
    acts = network.acts
    if acts is None or not np.isfinite(acts.time).any():
        raise InputError(
            f"{purpose} needs dated links, and these have no dates. Give the file a time column, "
            'such as "date" or "time", that says when each person acted on another.',
            remedy="If it is not found, name it with time= or --time.",
        )
    history = History(acts.follower, acts.followed, acts.time, acts.post)
    is_dated = np.isfinite(acts.time)
    return history if is_dated.all() else history.only(is_dated)


def track_record(history: History, is_counted: Mask) -> Floats:
    """Return each node's track record: a count of its responders that favours the recent ones.

    Each responder counts once, with the weight of their latest act on the node. One hit may be
    luck, so a node with k posts that drew a response keeps k / (k + 1) of that sum. ``is_counted``
    marks, among all the network's nodes, those who count as responders.
    """
    first, last = np.quantile(history.time, [_STRAY_SHARE, 1 - _STRAY_SHARE], method="nearest")
    follower, followed, time, _ = history.only(is_counted[history.follower])
    weight = 0.5 ** (np.maximum(last - time, 0) / (HALF_LIFE * (last - first) or 1))
    pairs, which = np.unique(followed.astype(np.int64) << 32 | follower, return_inverse=True)
    latest = np.zeros(len(pairs))
    np.maximum.at(latest, which, weight)
    posts = np.unique(history.followed.astype(np.int64) << 32 | history.post_numbers())
    n_posts = np.bincount(posts >> 32, minlength=len(is_counted))
    return np.bincount(pairs >> 32, latest, len(is_counted)) * n_posts / (n_posts + 1)
