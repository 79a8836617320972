"""Every seed's reach, by sharing nested cascades. docs/engine.md explains the method.

If a seed activates v, its cascade holds all of v's. So the seed can be added to the finished state
of v's cascade, at the cost of the difference alone. The walk goes depth first through a forest of
such nestings, on one state, and builds the forest as it goes. Small cascades are sifted out first.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.arrays import Arcs, Ints, Thresholds
from ilpitp.engine.cascades.forest import NONE, Forest, hang, take_child
from ilpitp.engine.cascades.small import Sifting, sift
from ilpitp.engine.cascades.spread import KernelModel, State, followers_of, plant
from ilpitp.engine.cascades.tape import BATCH, Tape, blank_tape, foresee, play, record, rewind
from ilpitp.engine.compiled import bare_kernel, copy, span, step
from ilpitp.progress import Progress, silent, stage

SLICE = 5_000_000
"""About how many arcs are read between two reports of progress."""

SMALL = 512
"""A cascade of up to this many arcs is run by itself, and takes no part in the walk."""

_MARGIN = 128  # A seed moves under a host only to save at least this many arcs.
_SEEDS_PER_SCOUT = 1024
_UNSOLVED = -2


class Counts(NamedTuple):
    """What all the one-seed cascades come to."""

    reach: NDArray[np.int64]
    reached_by: NDArray[np.int64]


class _Tally(NamedTuple):
    """The counts so far, and how many seeds were solved when the walk last entered each node.

    The root's cascade is empty, so its reach is -1.
    """

    reach: NDArray[np.int32]
    reached_by: NDArray[np.int32]
    solved_before: NDArray[np.int32]


class _Walk(NamedTuple):
    """All that the walk works on. The tape lists the arcs of the state's cascade.

    ``saved`` is the finished state of ``saved_seed[0]``, a giant cascade under the root. Most
    launchers end up under it, and a copy is a far quicker way back in than spreading again.
    """

    model: KernelModel
    state: State
    tape: Tape
    forest: Forest
    tally: _Tally
    lead: NDArray[np.int32]
    saved: State
    saved_seed: NDArray[np.int32]

    @classmethod
    def at_root(cls, model: KernelModel) -> _Walk:
        root = len(model.hurdle)
        tally = _Tally(*np.zeros((3, root + 1), np.int32))
        tally.reach[root] = -1
        return cls(
            model,
            State.at_rest(model),
            blank_tape(model),
            Forest.flat(root),
            tally,
            lead=np.full(root, NONE, np.int32),
            saved=State.at_rest(model),
            saved_seed=np.full(1, root, np.int32),
        )


def count_reach(thresholds: Thresholds, *, progress: Progress = silent) -> Counts:
    """Run every node's cascade, on the caller's thread."""
    walk = _Walk.at_root(KernelModel.of(thresholds))
    _count_small(walk, stage(progress, 0, 0.25))
    _count_big(walk, thresholds.arcs, stage(progress, 0.25, 1))
    progress(1.0)
    return Counts(*(counts[:-1].astype(np.int64) for counts in walk.tally[:2]))


def _count_small(walk: _Walk, progress: Progress) -> None:
    sifting = Sifting(SMALL, walk.tally.reach, walk.tally.reached_by, walk.lead)
    seed = 0
    while seed < len(walk.lead):
        progress(seed / len(walk.lead))
        seed = sift(walk.model, walk.state, walk.tape, sifting, seed, SLICE)


def _count_big(walk: _Walk, arcs: Arcs, progress: Progress) -> None:
    root = len(walk.lead)
    seeds: Ints = np.flatnonzero(walk.lead != NONE)
    # A cascade mostly turns nodes smaller than its seed, so low degrees go first. Scouts supply
    # a few well-linked hosts, which cascades meet much sooner than those on the fringe.
    seeds = by_degree(arcs, seeds, n_scouts=len(seeds) // _SEEDS_PER_SCOUT)
    _queue(walk.forest, walk.tally, seeds, walk.lead, np.empty_like(walk.lead))

    # At least one slice, so that warming up on a tiny network compiles the walk too.
    here, solved = _walk_on(walk, root, 0, SLICE)
    while solved < len(seeds) or here != root:
        progress(solved / len(seeds))
        here, solved = _walk_on(walk, here, solved, SLICE)


def by_degree(arcs: Arcs, seeds: Ints, n_scouts: int = 0) -> Ints:
    """Order seeds by rising degree, after a few scouts drawn at random.

    Ties fall at random too, so that no numbering of the nodes is a bad one.
    """
    seeds = np.random.default_rng(0).permutation(seeds)
    degree = arcs.starts[seeds + 1] - arcs.starts[seeds]
    degree[:n_scouts] = 0
    keys = np.minimum(degree, 2**16 - 1).astype(np.uint16)  # numpy sorts these in linear time.
    return seeds[np.argsort(keys, kind="stable")]


@bare_kernel
def _queue(
    forest: Forest, tally: _Tally, seeds: Ints, lead: NDArray[np.int32], stack: NDArray[np.int32]
) -> None:
    """Hang the seeds under the root, each after its lead, so that a chain is met from its end."""
    for seed in seeds:
        height = 0
        while lead[seed] != NONE and tally.reach[seed] != _UNSOLVED:
            # A seed will be counted among those that reach it, so that is taken off now.
            tally.reached_by[seed] -= 1
            tally.reach[seed] = _UNSOLVED
            stack[height], seed = seed, lead[seed]
            height += 1
        for at in range(height - 1, -1, -1):
            hang(forest, stack[at], len(lead))


@bare_kernel
def _walk_on(walk: _Walk, here: int, solved: int, budget: int) -> tuple[int, int]:
    """Walk until about ``budget`` arcs are read. The state is always the cascade of ``here``."""
    forest, tally = walk.forest, walk.tally
    root = len(walk.model.hurdle)
    while budget > 0:
        seed = take_child(forest, here)
        if seed == NONE:
            if here == root:
                break
            here = _leave(walk, here, solved)
            continue
        tally.solved_before[seed] = solved
        if seed == walk.saved_seed[0]:
            _copy_state(walk.saved, walk.state)
            here = seed
            continue
        is_new, base = tally.reach[seed] == _UNSOLVED, forest.size[here]
        if is_new and _lead_is_host(walk, seed, base):
            hang(forest, seed, walk.lead[seed])
            continue
        host, top, size = _extend(walk, seed, tally.reach[here] + 1, base, is_new)
        budget -= size - base + 1
        if host != NONE:
            rewind(walk.model, walk.state, walk.tape, seed, base, size)
            hang(forest, seed, host)
            continue
        # Only a cascade of more arcs than there are nodes: `rewind` needs no tape for those.
        if here == root and size > max(root, forest.size[walk.saved_seed[0]] // 2):
            _copy_state(walk.state, walk.saved)
            walk.saved_seed[0] = seed
        tally.reach[seed], forest.size[seed] = top - 1, size
        here, solved = seed, solved + is_new
    return here, solved


@step
def _lead_is_host(walk: _Walk, seed: int, size: int) -> bool:
    """Whether the first look for a host would find one in the lead. If so, no arc need be read."""
    degree = followers_of(walk.model, seed)
    return walk.forest.size[walk.lead[seed]] > size + degree + _MARGIN


@step
def _extend(walk: _Walk, seed: int, top: int, size: int, may_move: bool) -> tuple[int, int, int]:
    """Add a seed to the state and carry on, to the end or until it turns a host.

    A host is a node whose cascade is known to be bigger than the state has grown. No unsolved
    seed has a size above its parent's, so a host is never below the seed, and no cycle can form.
    Return the host or NONE, the new top and the new size.
    """
    model, state = walk.model, walk.state
    host, pressed = NONE, top
    if state.need[seed] > 0:
        top = plant(state, seed, top)
    while pressed < top and host == NONE:
        seen, played = top, size
        for at in span(pressed, min(top, pressed + BATCH)):
            size = record(model, walk.tape, state.trail[at], size)
            pressed += 1
        top = play(state, walk.tape, played, size, top)
        to_beat = size + _MARGIN
        for at in span(seen, top):
            node = state.trail[at]
            foresee(model, node)
            if may_move and walk.forest.size[node] > to_beat:
                host, to_beat = node, walk.forest.size[node]
    return host, top, size


@step
def _leave(walk: _Walk, node: int, solved: int) -> int:
    """Go back to a node's parent. All the seeds solved in between reach what the node added."""
    forest, tally = walk.forest, walk.tally
    parent = forest.parent[node]
    count = solved - tally.solved_before[node]
    for at in span(tally.reach[parent] + 1, tally.reach[node] + 1):
        tally.reached_by[walk.state.trail[at]] += count
    if tally.reach[node] > tally.reach[parent]:
        rewind(walk.model, walk.state, walk.tape, node, forest.size[parent], forest.size[node])
    forest.is_open[node] = False
    return parent


@step
def _copy_state(source: State, target: State) -> None:
    copy(source.need, target.need)
    copy(source.trail, target.trail)
