"""The walk through the forest of nested cascades. docs/engine.md explains the method.

If a seed activates v, its cascade holds all of v's. So the seed can be added to the finished state
of v's cascade, at the cost of the difference alone. The walk goes depth first through a forest of
such nestings, on one state, and builds the forest as it goes.

Several walks can divide the seeds. Each has its own state and forest, and between two slices they
swap news of where their seeds hang, so that each can use the others' seeds as hosts.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.forest import NONE, Forest, hang, take_child
from ilpitp.engine.cascades.spread import KernelModel, State, followers_of, plant
from ilpitp.engine.cascades.tape import (
    BATCH,
    Tape,
    blank_tape,
    foresee,
    outgrows_cache,
    play,
    record,
    rewind,
)
from ilpitp.engine.compiled import bare_kernel, copy, prefetch, span, step
from ilpitp.support.arrays import Ints

News = NDArray[np.int32]
"""A row for each seed that has been moved or solved: the seed, its parent, size and reach."""

_MARGIN = 128  # A seed moves under a host only to save at least this many arcs.
_STRONG = 8  # A node presses ahead of its turn if so many like it outweigh the seed.
_UNSOLVED, _FOREIGN = -2, -3  # In place of a reach. A foreign seed is another walk's to solve.


class Tally(NamedTuple):
    """The counts so far, and how many seeds were solved when the walk last entered each node.

    The root's cascade is empty, so its reach is -1.
    """

    reach: NDArray[np.int32]
    reached_by: NDArray[np.int32]
    solved_before: NDArray[np.int32]


class Walk(NamedTuple):
    """All that one walk works on. The tape lists the arcs of the state's cascade.

    ``saved`` is the finished state of ``saved_seed[0]``, a giant cascade under the root. Most
    launchers end up under it, and a copy is a far quicker way back in than spreading again.
    """

    model: KernelModel
    state: State
    tape: Tape
    forest: Forest
    tally: Tally
    lead: NDArray[np.int32]
    saved: State
    saved_seed: NDArray[np.int32]

    @classmethod
    def at_root(cls, model: KernelModel, lead: NDArray[np.int32]) -> Walk:
        """A walk with no seeds yet."""
        root = len(model.hurdle)
        tally = Tally(*np.zeros((3, root + 1), np.int32))
        tally.reach[root] = -1
        state = State.at_rest(model)
        return cls(
            model,
            state,
            blank_tape(model),
            Forest.flat(root),
            tally,
            lead,
            saved=State(np.empty_like(state.need), np.empty_like(state.trail)),
            saved_seed=np.full(1, root, np.int32),
        )


@bare_kernel
def queue(forest: Forest, tally: Tally, seeds: Ints, owner: Ints, me: int) -> int:
    """Hang under the root the seeds that this walk owns. Return how many they are."""
    count = 0
    for seed in seeds:
        tally.reach[seed] = _FOREIGN
        if owner[seed] == me:
            # A seed will be counted among those that reach it, so that is taken off now.
            tally.reached_by[seed] -= 1
            tally.reach[seed] = _UNSOLVED
            hang(forest, seed, len(owner))
            count += 1
    return count


@bare_kernel
def walk_on(walk: Walk, here: int, solved: int, budget: int, news: News) -> tuple[int, int, int]:
    """Walk until about ``budget`` arcs are read. The state is always the cascade of ``here``.

    Return where it stands, how many seeds it has solved in all, and the rows of news.
    """
    forest, tally = walk.forest, walk.tally
    root, told = len(walk.model.hurdle), 0
    while budget > 0 and told < len(news):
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
            told = _tell(walk, seed, news, told)
            continue
        host, top, size = _extend(walk, seed, tally.reach[here] + 1, base, is_new)
        budget -= size - base + 1
        if host != NONE:
            rewind(walk.model, walk.state, walk.tape, seed, base, size)
            hang(forest, seed, _stand_in(walk, host))
            told = _tell(walk, seed, news, told)
            continue
        # Only a cascade of more arcs than there are nodes: `rewind` needs no tape for those.
        if here == root and size > max(root, forest.size[walk.saved_seed[0]] // 2):
            _copy_state(walk.state, walk.saved)
            walk.saved_seed[0] = seed
        tally.reach[seed], forest.size[seed] = top - 1, size
        here, solved = seed, solved + is_new
        if is_new and size > base:
            told = _tell(walk, seed, news, told)
    return here, solved, told


@bare_kernel
def hear(walk: Walk, news: News) -> None:
    """Put another walk's seeds in the forest. They are entered only as hosts, and never counted."""
    forest, reach, giant = walk.forest, walk.tally.reach, walk.saved_seed[0]
    root = len(walk.model.hurdle)
    for at in range(len(news)):
        seed, parent = news[at, 0], _stand_in(walk, news[at, 1])
        if news[at, 3] == _UNSOLVED:
            forest.parent[seed], forest.size[seed] = parent, forest.size[parent]
            continue
        if giant != root and news[at, 3] == reach[giant] and walk.saved.need[seed] <= 0:
            parent = giant  # Both walks have found the same giant, and one copy will do.
        forest.parent[seed], forest.size[seed], reach[seed] = parent, news[at, 2], news[at, 3]


@step
def _tell(walk: Walk, seed: int, news: News, told: int) -> int:
    news[told, 0], news[told, 1] = seed, walk.forest.parent[seed]
    news[told, 2], news[told, 3] = walk.forest.size[seed], walk.tally.reach[seed]
    return told + 1


@step
def _stand_in(walk: Walk, host: int) -> int:
    """A host that this walk can enter: for a foreign seed, its parent, which is solved."""
    return walk.forest.parent[host] if walk.tally.reach[host] == _FOREIGN else host


@step
def _lead_is_host(walk: Walk, seed: int, size: int) -> bool:
    """Whether the first look for a host would find one in the lead. If so, no arc need be read."""
    degree = followers_of(walk.model, seed)
    return walk.forest.size[walk.lead[seed]] > size + degree + _MARGIN


@step
def _extend(walk: Walk, seed: int, top: int, size: int, may_move: bool) -> tuple[int, int, int]:
    """Add a seed to the state and carry on, to the end or until it turns a host.

    A host is a node whose cascade is known to be bigger than the state has grown. No unsolved
    seed has a size above its parent's, so a host is never below the seed, and no cycle can form.
    Return the host or NONE, the new top and the new size.
    """
    model, state, trail = walk.model, walk.state, walk.state.trail
    host, pressed, front = NONE, top, top
    strong = model.pressure[seed] // _STRONG
    # Beyond this, `rewind` does not read the tape, so one stretch of it can be used over and over.
    last_start = len(state.need) if size == 0 else len(walk.tape)
    if state.need[seed] > 0:
        top = plant(state, seed, top)
    while pressed < top and host == NONE:
        seen = top
        start = end = min(size, last_start)
        for at in span(pressed, min(top, pressed + BATCH)):
            end = record(model, walk.tape, trail[at], end)
            pressed += 1
        top, size = play(state, walk.tape, start, end, top), size + end - start
        to_beat, front = size + _MARGIN, max(front, pressed)
        if outgrows_cache(state):
            for at in span(seen, top):
                prefetch(model.starts, trail[at])
                prefetch(model.pressure, trail[at])
                prefetch(walk.forest.size, trail[at])
        for at in span(seen, top):
            node = trail[at]
            foresee(model, node)
            if may_move:
                if walk.forest.size[node] > to_beat:
                    host, to_beat = node, walk.forest.size[node]
                if model.pressure[node] > strong:
                    trail[at], trail[np.uint64(front)] = trail[np.uint64(front)], node
                    front += 1
    return host, top, size


@step
def _leave(walk: Walk, node: int, solved: int) -> int:
    """Go back to a node's parent. All the seeds solved in between reach what the node added."""
    forest, tally = walk.forest, walk.tally
    parent = forest.parent[node]
    count = solved - tally.solved_before[node]
    if count:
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
