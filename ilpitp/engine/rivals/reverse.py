"""Reverse-reachable sets (Borgs, Brautbar, Chayes and Lucier 2014).

A set holds everyone whose cascade would turn its root, in one random draw of the arcs that fire.
So the share of the sets that a team has a member in is the share of the roots that it reaches.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import kernel, span
from ilpitp.engine.parallel.threads import map_in_threads
from ilpitp.engine.random_bits import STRIDE, stream, uniform
from ilpitp.engine.rivals.forward import Rival
from ilpitp.engine.teams.cover import Sets
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.progress import Progress

_PIECE = 250_000  # About how many nodes one piece of the work visits.
_PILOT = 2000
_NO_CANDIDATE, _REQUIRED = -1, -2


class _Sampler(NamedTuple):
    """What the kernel reads.

    Attributes:
        stretch: Times the log of a uniform number, it gives how many arcs fail before one fires.
        unseen: 0, or for a blocked node a mark so high that every set takes it as seen.
        slot: Each node's place among the candidates, or `_NO_CANDIDATE` or `_REQUIRED`.
    """

    starts: NDArray[np.int64]
    heads: NDArray[np.int32]
    stretch: Floats
    is_threshold: bool
    unseen: NDArray[np.int32]
    slot: NDArray[np.int32]
    roots: NDArray[np.int64]
    key: int


def draw_sets(
    rival: Rival,
    audience: Mask,
    pool: Ints,
    required: Ints,
    size: tuple[int, int],
    key: int,
    progress: Progress,
) -> Sets:
    """Draw sets, each of the audience being the root in turn, and keep the candidates in them.

    A set depends on its number and the key alone, so any number of threads gives the same.

    Args:
        size: How many sets are wanted, and about the most nodes that they may hold in all.
        key: Above 0, and different for each sample.
    """
    slot = np.full(len(audience), _NO_CANDIDATE, np.int32)
    slot[pool], slot[required] = np.arange(len(pool)), _REQUIRED
    with np.errstate(divide="ignore"):
        stretch = 1 / np.log1p(-rival.probability)
    unseen = np.where(rival.is_blocked, np.iinfo(np.int32).max, 0).astype(np.int32)
    roots = np.random.default_rng(key).permutation(np.flatnonzero(audience))
    sampler = _Sampler(*rival.influencers, stretch, rival.is_threshold, unseen, slot, roots, key)

    wanted, most_nodes = size
    *_, drawn, visited = _draw(sampler, 0, _PILOT, 4 * _PIECE)
    typical = 1 + visited / drawn
    count = max(min(wanted, int(most_nodes / typical)), 1)
    if count > len(roots):
        count -= count % len(roots)  # Whole rounds, so that every root counts alike.
    each = math.ceil(_PIECE / typical)

    def draw_piece(first: int) -> tuple[Ints, Ints, Ints, int, int, int]:
        return _draw(sampler, first, min(each, count - first), 3 * _PIECE)

    members, sizes, own, settled, drawn = [], [], np.zeros(len(pool)), 0, 0
    for piece in map_in_threads(draw_piece, range(0, count, each), progress=progress):
        members.append(piece[0])
        sizes.append(piece[1])
        np.add.at(own, piece[2], 1.0)
        settled, drawn = settled + piece[3], drawn + piece[4]
    return Sets(np.concatenate(sizes), np.concatenate(members), own, settled, len(roots) / drawn)


@kernel
def _draw(
    sampler: _Sampler, first: int, count: int, most_visits: int
) -> tuple[Ints, Ints, Ints, int, int, int]:
    """Draw sets by number, but no more once ``most_visits`` nodes are visited.

    Returns:
        The members and sizes of the sets with several candidates; the candidate of each set that
        has one; how many sets hold a required node; how many were drawn; and the nodes visited.
    """
    starts, heads, seen = sampler.starts, sampler.heads, sampler.unseen.copy()
    queue = np.empty(len(seen) + 1, np.uint32)
    members = np.empty(most_visits + len(seen) + 1, np.int32)
    sizes, lone = np.empty(count, np.int32), np.empty(count, np.int32)
    filled = n_sizes = n_lone = settled = drawn = visited = 0
    while drawn < count and visited < most_visits:
        root = sampler.roots[(first + drawn) % len(sampler.roots)]
        counter = stream(sampler.key, first + drawn)
        drawn += 1
        queue[0], done, top = root, 0, int(seen[root] < drawn)
        seen[root] = max(seen[root], drawn)
        while done < top:
            node = queue[done]
            done += 1
            arc, end = starts[node], starts[node + 1]
            while arc < end:
                counter += STRIDE
                if sampler.is_threshold:
                    arc += int(uniform(counter) * (end - arc))
                else:
                    arc += int(math.log(uniform(counter)) * sampler.stretch[node])
                    if arc >= end:
                        break
                other = np.uint32(heads[np.uint64(arc)])
                if seen[other] < drawn:
                    seen[other], queue[top] = drawn, other
                    top += 1
                arc = end if sampler.is_threshold else arc + 1
        visited += top
        size, is_settled = 0, False
        for at in span(0, top):
            slot = sampler.slot[queue[at]]
            members[filled + size] = slot  # Kept only if the size moves past it.
            size += slot >= 0
            is_settled |= slot == _REQUIRED
        if is_settled:
            settled += 1
        elif size == 1:
            lone[n_lone] = members[filled]
            n_lone += 1
        elif size:
            sizes[n_sizes] = size
            filled, n_sizes = filled + size, n_sizes + 1
    return members[:filled].copy(), sizes[:n_sizes].copy(), lone[:n_lone], settled, drawn, visited
