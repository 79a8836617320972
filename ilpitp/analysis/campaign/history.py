"""A network's dated acts, and the track record that they give each person."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ilpitp.arrays import Floats, Ints, Mask
from ilpitp.errors import InputError
from ilpitp.network import Network

HALF_LIFE = 0.1
"""An act counts half as much once this share of the history has passed."""

_STRAY = 0.001  # So many acts at either end may be wrongly dated, and do not stretch the history.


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


def dated_acts(network: Network, purpose: str) -> History:
    """The acts with a time, or an error that begins with what they are needed for."""
    acts = network.acts
    if acts is None or not np.isfinite(acts.time).any():
        raise InputError(
            f"{purpose} needs dated links, and these have no dates. Give the file a time column, "
            'such as "date" or "time", that says when each person acted on another, and if it is '
            "not found, name it with time= or --time."
        )
    history = History(acts.follower, acts.followed, acts.time, acts.post)
    is_dated = np.isfinite(acts.time)
    return history if is_dated.all() else history.only(is_dated)


def track_record(history: History, counts: Mask) -> Floats:
    """For each node, the people who have acted on it, each weighed by how lately they last did.

    Args:
        counts: Whose acts count, for every node of the network.
    """
    first, last = np.quantile(history.time, [_STRAY, 1 - _STRAY], method="nearest")
    follower, followed, time, _ = history.only(counts[history.follower])
    weight = 0.5 ** (np.maximum(last - time, 0) / (HALF_LIFE * (last - first) or 1))
    pairs, which = np.unique(followed.astype(np.int64) << 32 | follower, return_inverse=True)
    latest = np.zeros(len(pairs))
    np.maximum.at(latest, which, weight)
    return np.bincount(pairs >> 32, latest, minlength=len(counts)).astype(np.float64)
