"""The small cascades, run one by one before the walk shares the big ones.

Most seeds turn only a handful of nodes. Sharing would save them less than its bookkeeping costs,
and taken in the order of their numbers they read memory nearly in sequence.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.forest import NONE
from ilpitp.engine.cascades.spread import KernelModel, State, followers_of, plant
from ilpitp.engine.cascades.tape import Tape, foresee, play, record, rewind
from ilpitp.engine.compiled import bare_kernel, span, step

_MOST_WAVES = 8  # A cascade that lasts longer counts as big: the seeds of a chain share well.


class Sifting(NamedTuple):
    """The counts of the small cascades, and the seeds that are left for the walk.

    Attributes:
        most_arcs: How many arcs may leave the nodes of a small cascade.
        lead: For a seed whose cascade is big, a node that it activates, if possible one whose
            cascade is big too. For any other seed, NONE.
    """

    most_arcs: int
    reach: NDArray[np.int32]
    reached_by: NDArray[np.int32]
    lead: NDArray[np.int32]


@bare_kernel
def sift(
    model: KernelModel, state: State, tape: Tape, sifting: Sifting, start: int, end: int
) -> None:
    """Count or set aside each seed in a range. The state is at rest before and after.

    Threads may share the leads. It does no harm to miss one that another has just written.
    """
    for seed in range(start, end):
        first = _first_turned(model, seed)
        if first == NONE:
            continue
        if sifting.lead[first] != NONE or followers_of(model, seed) > sifting.most_arcs:
            sifting.lead[seed] = first
            continue
        lead, top, size = _spread_while_small(model, state, tape, sifting, seed, first)
        sifting.lead[seed] = lead
        if lead == NONE:
            sifting.reach[seed] = top - 1
            for at in span(1, top):
                sifting.reached_by[state.trail[at]] += 1
        rewind(model, state, tape, seed, 0, size)


@step
def _first_turned(model: KernelModel, seed: int) -> int:
    """A follower that the seed turns alone. If there is NONE, the seed reaches nobody."""
    pressure = model.pressure[seed]
    for arc in range(model.starts[seed], model.starts[seed + 1]):
        if model.hurdle[model.heads[arc]] <= pressure:
            return int(np.int64(model.heads[arc]))
    return NONE


@step
def _spread_while_small(
    model: KernelModel, state: State, tape: Tape, sifting: Sifting, seed: int, first: int
) -> tuple[int, int, int]:
    """Spread in waves, to the end or until the cascade proves big.

    Return its lead or NONE, the top, and how many arcs were pressed.
    """
    lead, pressed, size = NONE, 0, 0
    top = plant(state, seed, 0)
    for _ in range(_MOST_WAVES):
        played = size
        for at in span(pressed, top):
            node = state.trail[at]
            if size + followers_of(model, node) > sifting.most_arcs:
                return first, top, played
            size = record(model, tape, node, size)
        pressed, top = top, play(state, tape, played, size, top)
        for at in span(pressed, top):
            node = state.trail[at]
            foresee(model, node)
            if sifting.lead[node] != NONE:
                # Among equals, as in a grid, the nearest shares the most with the seed.
                lead = first if model.pressure[node] == model.pressure[first] else node
        if pressed == top or lead != NONE:
            return lead, top, size
    return first, top, size
