"""The small cascades, which are run one by one before `walk` shares work between the big ones.

Most seeds activate only a handful of nodes. Sharing would save them less than its bookkeeping
costs, and if they are taken in the order of their numbers they read memory nearly in sequence.

A seed whose cascade proves big is set aside with a *lead*: a node that it activates, if possible
one whose cascade is big too. The lead is the walk's first guess at a cascade to build on.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.forest import NONE
from ilpitp.engine.cascades.spread import KernelModel, State, n_followers, plant
from ilpitp.engine.cascades.tape import Tape, play, prefetch_node, record, rewind
from ilpitp.engine.compiled import bare_kernel, span, step
from ilpitp.support.arrays import Ints

# A cascade with more waves than this counts as big even if it has few arcs, because the seeds along
# a chain can share nearly all of their work.
_MOST_WAVES = 8


class Sifting(NamedTuple):
    """The counts from the small cascades, and the seeds that are set aside for the walk.

    Attributes:
        most_arcs: A cascade is big if more arcs than this leave its nodes.
        lead: The lead of each seed that is set aside, and NONE for every other seed.
    """

    most_arcs: int
    reach: NDArray[np.int32]
    reached_by: NDArray[np.int32]
    lead: NDArray[np.int32]


@bare_kernel
def sift(model: KernelModel, state: State, tape: Tape, sifting: Sifting, seeds: Ints) -> None:
    """Count the cascade of each of these seeds, or give it a lead if it is big.

    Nobody is active in ``state`` before or after. Threads may share the array of leads, since it
    does no harm to miss a lead that another thread has just written.
    """
    for seed in seeds:
        first = _first_activated(model, seed)
        if first == NONE:
            continue
        if sifting.lead[first] != NONE or n_followers(model, seed) > sifting.most_arcs:
            sifting.lead[seed] = first
            continue
        lead, top, n_arcs = _spread_while_small(model, state, tape, sifting, seed, first)
        sifting.lead[seed] = lead
        if lead == NONE:
            sifting.reach[seed] = top - 1
            for at in span(1, top):
                sifting.reached_by[state.trail[at]] += 1
        rewind(model, state, tape, seed, 0, n_arcs)


@step
def _first_activated(model: KernelModel, seed: int) -> int:
    """Return the first follower that the seed activates alone, or NONE if it reaches nobody."""
    pressure = model.pressure[seed]
    for arc in range(model.starts[seed], model.starts[seed + 1]):
        if model.hurdle[model.heads[arc]] <= pressure:
            return int(np.int64(model.heads[arc]))
    return NONE


@step
def _spread_while_small(
    model: KernelModel, state: State, tape: Tape, sifting: Sifting, seed: int, first: int
) -> tuple[int, int, int]:
    """Run a seed's cascade wave by wave, until it ends or proves big.

    ``first`` is the seed's `_first_activated`. Return the seed's lead (NONE if the cascade is
    small), the top, and the number of arcs that were played and so must be rewound.
    """
    lead, pressed, n_arcs = NONE, 0, 0
    top = plant(state, seed, 0)
    for _ in range(_MOST_WAVES):
        played = n_arcs
        for at in span(pressed, top):
            node = state.trail[at]
            if n_arcs + n_followers(model, node) > sifting.most_arcs:
                return first, top, played
            n_arcs = record(model, tape, node, n_arcs)
        pressed, top = top, play(state, tape, played, n_arcs, top)
        for at in span(pressed, top):
            node = state.trail[at]
            prefetch_node(model, node)
            if sifting.lead[node] != NONE:
                # If the two are equally strong, as in a grid, prefer the seed's own follower: it is
                # nearer, so its cascade shares more with the seed's.
                lead = first if model.pressure[node] == model.pressure[first] else node
        if pressed == top or lead != NONE:
            return lead, top, n_arcs
    return first, top, n_arcs
