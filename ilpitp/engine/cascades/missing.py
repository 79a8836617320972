"""Drop some of a network's links at random, to see how much a result depends on them."""

import numpy as np

from ilpitp.engine.compiled import bare_kernel, span
from ilpitp.engine.random_bits import mixed
from ilpitp.support.arrays import Arcs, Ints, frozen


def drop_links(arcs: Arcs, share: float, key: int, *, mutual: bool) -> Arcs:
    """Return the arcs that remain when each is dropped with probability ``share``.

    If ``mutual``, an arc and its reverse are dropped together. The same ``key`` drops the same
    arcs.
    """
    starts, heads = np.zeros(len(arcs.starts), np.int64), np.empty(len(arcs.heads), np.int32)
    _drop(arcs, np.uint64(share * 2**32), np.uint64(key), mutual, starts, heads)
    return Arcs(frozen(starts), frozen(heads[: starts[-1]]))


@bare_kernel
def _drop(
    arcs: Arcs, cut: np.uint64, key: np.uint64, mutual: bool, starts: Ints, heads: Ints
) -> None:
    """Write into ``starts`` and ``heads`` the arcs whose 32 random bits are ``cut`` or more."""
    count = np.uint64(0)
    for tail in range(len(starts) - 1):
        for arc in span(arcs.starts[tail], arcs.starts[tail + 1]):
            head = arcs.heads[arc]
            one, other = (head, tail) if mutual and head < tail else (tail, head)
            heads[count] = head  # Kept only if the count moves past it.
            count += np.uint64(mixed(key + np.uint64(one << 32 | other)) >> np.uint64(32) >= cut)
        starts[tail + 1] = count
