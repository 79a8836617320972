"""A network's dated acts, and the track record that they give each person."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.networks.network import Network
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.errors import InputError

HALF_LIFE = 0.1
"""An act counts half as much once this share of the history has passed."""

_STRAY = 0.001  # So many acts at either end may be wrongly dated, and do not stretch the history.
_PERIODS = 10  # Acts on one person within one of so many periods stand for a post that is unknown.


class History(NamedTuple):
    """Those of a network's `Acts` that have a time."""

    follower: Ints
    followed: Ints
    time: Floats
    post: Ints | None

    def only(self, is_kept: Mask) -> History:
        """The acts that a mask keeps."""
        post = None if self.post is None else self.post[is_kept]
        return History(self.follower[is_kept], self.followed[is_kept], self.time[is_kept], post)

    def post_numbers(self) -> Ints:
        """For each act, its post's number from 0, or that of a stand-in if it has none."""
        ends = np.quantile(self.time, np.arange(1, _PERIODS) / _PERIODS)
        stand_in = self.followed.astype(np.int64) * _PERIODS + np.searchsorted(ends, self.time)
        given = -1 if self.post is None else self.post
        return pd.factorize(np.where(given >= 0, given, -1 - stand_in))[0]


def dated_acts(network: Network, purpose: str) -> History:
    """The acts with a time, or an error that begins with what they are needed for."""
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


def track_record(history: History, counts: Mask) -> Floats:
    """For each node, the people who have acted on it, each weighed by how lately they last did.

    One hit may be luck, so a node with k posts that were acted on keeps k / (k + 1) of that sum.

    Args:
        counts: Whose acts count, for every node of the network.
    """
    first, last = np.quantile(history.time, [_STRAY, 1 - _STRAY], method="nearest")
    follower, followed, time, _ = history.only(counts[history.follower])
    weight = 0.5 ** (np.maximum(last - time, 0) / (HALF_LIFE * (last - first) or 1))
    pairs, which = np.unique(followed.astype(np.int64) << 32 | follower, return_inverse=True)
    latest = np.zeros(len(pairs))
    np.maximum.at(latest, which, weight)
    posts = np.unique(history.followed.astype(np.int64) << 32 | history.post_numbers())
    n_posts = np.bincount(posts >> 32, minlength=len(counts))
    return np.bincount(pairs >> 32, latest, len(counts)) * n_posts / (n_posts + 1)
