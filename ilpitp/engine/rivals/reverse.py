"""Reverse-reachable sets (Borgs, Brautbar, Chayes and Lucier 2014).

A set is drawn for one node, its *root*. It holds everyone whose cascade would activate the root, in
one random draw of the arcs that fire. So the share of the sets in which a team has a member
estimates the share of the roots that the team reaches.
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

_VISITS_PER_PIECE = 250_000  # About how many nodes one piece of the work visits.
_PILOT_SETS = 2000  # Up to this many sets are drawn first, to learn how big a set typically is.
_NO_CANDIDATE, _REQUIRED = -1, -2


class _Sampler(NamedTuple):
    """Everything that `_draw` reads.

    Attributes:
        starts: With ``heads``, the reversed arcs, from each node to those whom it follows.
        skip_scale: For each node, ``1 / log(1 - probability)``. Multiplied by the log of a uniform
            number, it gives how many arcs into the node fail before one fires.
        initial_seen: The first values of ``seen``, in which `_draw` notes the latest set to visit
            each node. A blocked node has a value so high that every set skips it, and the others
            have 0.
        slot: Each node's index among the candidates, or `_NO_CANDIDATE` or `_REQUIRED`.
        roots: The audience in random order. The sets take their roots from it in rotation.
    """

    starts: NDArray[np.int64]
    heads: NDArray[np.int32]
    skip_scale: Floats
    is_threshold: bool
    initial_seen: NDArray[np.int32]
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
    """Draw sets, taking each of the audience as the root in turn, and keep only their candidates.

    Candidates are numbered by their index in ``pool``. A set that holds a ``required`` node counts
    as covered already. A set depends only on its number and the key, so any number of threads gives
    the same sets.

    Args:
        size: How many sets are wanted, and about the most nodes that they may hold in all.
        key: The key of the random numbers. It must be above 0, and different for each sample.
    """
    slot = np.full(len(audience), _NO_CANDIDATE, np.int32)
    slot[pool], slot[required] = np.arange(len(pool)), _REQUIRED
    with np.errstate(divide="ignore"):
        skip_scale = 1 / np.log1p(-rival.probability)
    initial_seen = np.where(rival.is_blocked, np.iinfo(np.int32).max, 0).astype(np.int32)
    roots = np.random.default_rng(key).permutation(np.flatnonzero(audience))
    sampler = _Sampler(
        *rival.influencers, skip_scale, rival.is_threshold, initial_seen, slot, roots, key
    )

    wanted, most_nodes = size
    *_, drawn, visited = _draw(sampler, 0, _PILOT_SETS, 4 * _VISITS_PER_PIECE)
    visits_per_set = 1 + visited / drawn
    count = max(min(wanted, int(most_nodes / visits_per_set)), 1)
    if count > len(roots):
        count -= count % len(roots)  # Whole rounds, so that every root counts alike.
    sets_per_piece = math.ceil(_VISITS_PER_PIECE / visits_per_set)

    def draw_piece(first: int) -> tuple[Ints, Ints, Ints, int, int, int]:
        return _draw(sampler, first, min(sets_per_piece, count - first), 3 * _VISITS_PER_PIECE)

    members, sizes, own, settled, drawn = [], [], np.zeros(len(pool)), 0, 0
    for piece in map_in_threads(draw_piece, range(0, count, sets_per_piece), progress=progress):
        members.append(piece[0])
        sizes.append(piece[1])
        np.add.at(own, piece[2], 1.0)
        settled, drawn = settled + piece[3], drawn + piece[4]
    return Sets(np.concatenate(sizes), np.concatenate(members), own, settled, len(roots) / drawn)


@kernel
def _draw(
    sampler: _Sampler, first: int, count: int, most_visits: int
) -> tuple[Ints, Ints, Ints, int, int, int]:
    """Draw ``count`` sets from number ``first`` on, or fewer once ``most_visits`` nodes are seen.

    Returns:
        The members of the sets that have several candidates; the sizes of those sets; the candidate
        of each set that has just one; how many sets hold a required node; how many sets were drawn;
        and how many nodes were visited.
    """
    starts, heads, seen = sampler.starts, sampler.heads, sampler.initial_seen.copy()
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
                    arc += int(math.log(uniform(counter)) * sampler.skip_scale[node])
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
