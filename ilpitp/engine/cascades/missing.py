"""A network with some of its links dropped at random."""

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import kernel
from ilpitp.engine.random_bits import mixed
from ilpitp.support.arrays import Arcs, frozen


def drop_links(arcs: Arcs, share: float, key: int, *, mutual: bool) -> Arcs:
    """Drop each arc with this probability; if ``mutual``, an arc and its reverse together."""
    starts, heads = _drop(arcs, np.uint64(share * 2**32), np.uint64(key), mutual)
    return Arcs(frozen(starts), frozen(heads))


@kernel
def _drop(
    arcs: Arcs, cut: np.uint64, key: np.uint64, mutual: bool
) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    starts, heads = np.zeros(len(arcs.starts), np.int64), np.empty(len(arcs.heads), np.int32)
    count = np.uint64(0)
    for tail in range(len(starts) - 1):
        for head in arcs.heads[arcs.starts[tail] : arcs.starts[tail + 1]]:
            one, other = (min(tail, head), max(tail, head)) if mutual else (tail, head)
            heads[count] = head  # Kept only if the count moves past it.
            count += np.uint64(mixed(key + np.uint64(one << 32 | other)) >> np.uint64(32) >= cut)
        starts[tail + 1] = count
    return starts, heads[:count]
