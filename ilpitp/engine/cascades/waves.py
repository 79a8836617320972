"""Run one cascade wave by wave, noting when and through whom each node is activated."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.spread import KernelModel
from ilpitp.engine.compiled import bare_kernel, kernel
from ilpitp.support.arrays import Arcs

NEVER = -1
"""The wave, and the carrier, of a node that is never activated. Seeds have no carrier either."""


class Waves(NamedTuple):
    """What happened to each node in one cascade.

    Attributes:
        wave: The wave in which the node was activated. Seeds are wave 0.
        pressure: The pressure on the node from all earlier waves, or from the whole cascade if it
            was never activated.
        carrier: Who is credited with passing the message to the node. Of the nodes that it follows
            in the wave before its own, this is the strongest, or the lowest numbered on a tie.
    """

    wave: NDArray[np.int32]
    pressure: NDArray[np.int64]
    carrier: NDArray[np.int32]


def run_waves(model: KernelModel, seeds: NDArray[np.int64]) -> Waves:
    """Run the cascade of some distinct seeds. Wave k is what waves 0 to k - 1 activate together."""
    n = len(model.hurdle)
    waves = Waves(np.full(n, NEVER, np.int32), np.zeros(n, np.int64), np.full(n, NEVER, np.int32))
    _fill_in_waves(model, seeds, waves, np.empty(n, np.int32))
    waves.carrier[waves.wave == NEVER] = NEVER
    return waves


@bare_kernel
def _fill_in_waves(
    model: KernelModel, seeds: NDArray[np.int64], waves: Waves, trail: NDArray[np.int32]
) -> None:
    """Run the seeds' cascade breadth first, and record each node's outcome in ``waves``.

    ``trail`` is scratch space for the queue of active nodes. A node that is pressed but never
    activated is left with a carrier, which the caller must clear.
    """
    pressed, top = 0, 0
    for seed in seeds:
        waves.wave[seed], trail[top] = 0, seed
        top += 1
    while pressed < top:
        node = trail[pressed]
        pressed += 1
        next_wave = waves.wave[node] + 1
        for arc in range(model.starts[node], model.starts[node + 1]):
            follower = model.heads[arc]
            if NEVER < waves.wave[follower] < next_wave:
                continue
            waves.pressure[follower] += model.pressure[node]
            so_far = waves.carrier[follower]
            if (
                so_far == NEVER
                or waves.wave[so_far] < waves.wave[node]
                or (model.pressure[so_far], node) < (model.pressure[node], so_far)
            ):
                waves.carrier[follower] = node
            if waves.wave[follower] == NEVER and waves.pressure[follower] >= model.hurdle[follower]:
                waves.wave[follower], trail[top] = next_wave, follower
                top += 1


def count_carried(waves: Waves) -> NDArray[np.int64]:
    """Return, for each node, 1 plus the number of nodes whose carriers lead back to it."""
    carried = np.ones(len(waves.wave), np.int64)
    _add_up(waves.carrier, np.argsort(-waves.wave, kind="stable"), carried)
    return carried


@bare_kernel
def _add_up(
    carrier: NDArray[np.int32], latest_first: NDArray[np.int64], carried: NDArray[np.int64]
) -> None:
    """Add each node's count to its carrier's, starting from the last wave."""
    for node in latest_first:
        if carrier[node] != NEVER:
            carried[carrier[node]] += carried[node]


@kernel
def list_activators(
    influencers: Arcs, wave: NDArray[np.int32], nodes: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    """List the *activators* of each given node: those whom it follows and who were active earlier.

    For a node that was never activated, they are all the active nodes that it follows. Return
    compressed rows, in which ``found[starts[i]:starts[i + 1]]`` are the activators of ``nodes[i]``.
    """
    room = 0
    for node in nodes:
        room += influencers.starts[node + 1] - influencers.starts[node]
    starts, found = np.zeros(len(nodes) + 1, np.int64), np.empty(room, np.int32)
    count = 0
    for row, node in enumerate(nodes):
        for arc in range(influencers.starts[node], influencers.starts[node + 1]):
            other = influencers.heads[arc]
            if wave[other] != NEVER and (wave[node] == NEVER or wave[other] < wave[node]):
                found[count] = other
                count += 1
        starts[row + 1] = count
    return starts, found[:count]
