"""The walk that counts the big cascades by sharing work. docs/engine.md explains the method.

If a seed activates v, its cascade contains all of v's. So the seed can be added to the finished
state of v's cascade, at the cost of the difference alone. The walk goes depth first through a
`forest` of such nestings, with a single state, and builds the forest as it goes.

- A cascade's *size* is the number of arcs that leave its nodes.
- A *host* is a node that a seed activates, and whose cascade is known to be bigger than the seed's
  has grown so far. On meeting one, the walk undoes the seed and moves it under the host.
- A seed is *solved* once its cascade has been run to the end, so that its reach is known.

Several walks can divide the seeds, one walk to a thread. Each has its own state and forest. Between
slices of work they swap *news* of where their seeds hang, so that each walk can use the others'
seeds as hosts.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.forest import NONE, Forest, hang, take_child
from ilpitp.engine.cascades.spread import KernelModel, State, n_followers, plant
from ilpitp.engine.cascades.tape import (
    BATCH,
    Tape,
    blank_tape,
    outgrows_cache,
    play,
    prefetch_node,
    record,
    rewind,
)
from ilpitp.engine.compiled import bare_kernel, copy, prefetch, span, step
from ilpitp.support.arrays import Ints

News = NDArray[np.int32]
"""A row for each seed that has been moved or solved: the seed, its parent, its size, its reach."""

_LEAST_SAVING = 128  # A seed moves under a host only if that saves more than this many arcs.
# A node whose strength is above the seed's divided by this presses ahead of the others that are
# waiting, because it is the likeliest to activate a host.
_STRONG_DIVISOR = 8
# These stand in `Tally.reach` until a seed's reach is known. A foreign seed is another walk's.
_UNSOLVED, _FOREIGN = -2, -3


class Tally(NamedTuple):
    """One walk's counts so far, with one entry per node and a last one for the root.

    Attributes:
        reach: One less than the top of the node's cascade, so the root's empty cascade has -1.
        reached_by: How many of the seeds that this walk has counted activate the node.
        solved_before: How many seeds had been solved when the walk last entered the node.
    """

    reach: NDArray[np.int32]
    reached_by: NDArray[np.int32]
    solved_before: NDArray[np.int32]


class Walk(NamedTuple):
    """Everything that one walk reads and writes.

    Attributes:
        tape: The arcs of the cascade that ``state`` holds.
        lead: Each seed's lead, as defined in `small`. All walks share this array.
        saved: The finished state of a *giant*: a child of the root whose cascade has more arcs than
            the network has nodes. Most launchers end up under it, and copying its state is far
            quicker than running its cascade again.
        saved_seed: An array of one element: the giant's seed, or the root if none is saved yet.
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
        """Return a walk that stands at the root and has no seeds yet."""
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
def queue_seeds(forest: Forest, tally: Tally, seeds: Ints, owner: Ints, me: int) -> int:
    """Queue under the root the seeds whose ``owner`` is walk number ``me``. Return how many.

    The other seeds are marked as foreign.
    """
    count = 0
    for seed in seeds:
        tally.reach[seed] = _FOREIGN
        if owner[seed] == me:
            # `_leave` will count the seed as reaching itself, so cancel that in advance.
            tally.reached_by[seed] -= 1
            tally.reach[seed] = _UNSOLVED
            hang(forest, seed, len(owner))
            count += 1
    return count


@bare_kernel
def walk_on(walk: Walk, here: int, n_solved: int, budget: int, news: News) -> tuple[int, int, int]:
    """Continue a walk until about ``budget`` arcs are read, ``news`` is full, or the walk ends.

    ``here`` is the node at which the walk stands, and the state always holds that node's cascade.
    Return the new ``here``, the number of seeds solved in all, and the number of rows of news
    written.
    """
    forest, tally = walk.forest, walk.tally
    root, n_news = len(walk.model.hurdle), 0
    while budget > 0 and n_news < len(news):
        seed = take_child(forest, here)
        if seed == NONE:
            if here == root:
                break
            here = _leave(walk, here, n_solved)
            continue
        tally.solved_before[seed] = n_solved
        if seed == walk.saved_seed[0]:
            _copy_state(walk.saved, walk.state)
            here = seed
            continue
        is_new, size_here = tally.reach[seed] == _UNSOLVED, forest.size[here]
        if is_new and _lead_is_host(walk, seed, size_here):
            hang(forest, seed, walk.lead[seed])
            n_news = _write_news(walk, seed, news, n_news)
            continue
        host, top, size = _extend(walk, seed, tally.reach[here] + 1, size_here, is_new)
        budget -= size - size_here + 1
        if host != NONE:
            rewind(walk.model, walk.state, walk.tape, seed, size_here, size)
            hang(forest, seed, _enterable_host(walk, host))
            n_news = _write_news(walk, seed, news, n_news)
            continue
        # The tape is not saved, so save only a cascade that `rewind` can undo without it: one with
        # more arcs than the network has nodes. That number of nodes is ``root``.
        if here == root and size > max(root, forest.size[walk.saved_seed[0]] // 2):
            _copy_state(walk.state, walk.saved)
            walk.saved_seed[0] = seed
        tally.reach[seed], forest.size[seed] = top - 1, size
        here, n_solved = seed, n_solved + is_new
        if is_new and size > size_here:
            n_news = _write_news(walk, seed, news, n_news)
    return here, n_solved, n_news


@bare_kernel
def read_news(walk: Walk, news: News) -> None:
    """Place another walk's seeds in this walk's forest, as its news describes them.

    This walk enters those seeds only as hosts, and leaves it to their owner to count them.
    """
    forest, reach, giant = walk.forest, walk.tally.reach, walk.saved_seed[0]
    root = len(walk.model.hurdle)
    for at in range(len(news)):
        seed, parent = news[at, 0], _enterable_host(walk, news[at, 1])
        if news[at, 3] == _UNSOLVED:
            forest.parent[seed], forest.size[seed] = parent, forest.size[parent]
            continue
        if giant != root and news[at, 3] == reach[giant] and walk.saved.need[seed] <= 0:
            parent = giant  # Both walks have found the same giant, and one copy will do.
        forest.parent[seed], forest.size[seed], reach[seed] = parent, news[at, 2], news[at, 3]


@step
def _write_news(walk: Walk, seed: int, news: News, n_news: int) -> int:
    """Write a seed's row of news after the first ``n_news`` rows. Return the new number of rows."""
    news[n_news, 0], news[n_news, 1] = seed, walk.forest.parent[seed]
    news[n_news, 2], news[n_news, 3] = walk.forest.size[seed], walk.tally.reach[seed]
    return n_news + 1


@step
def _enterable_host(walk: Walk, host: int) -> int:
    """Return the host itself, or its parent if the host is foreign.

    This walk cannot enter a seed that another walk has yet to solve, but that seed's parent is
    solved.
    """
    return walk.forest.parent[host] if walk.tally.reach[host] == _FOREIGN else host


@step
def _lead_is_host(walk: Walk, seed: int, size: int) -> bool:
    """Return whether the seed's lead will do as a host, when the state's cascade has this size.

    If it will, the seed can move under it without reading an arc.
    """
    degree = n_followers(walk.model, seed)
    return walk.forest.size[walk.lead[seed]] > size + degree + _LEAST_SAVING


@step
def _extend(walk: Walk, seed: int, top: int, size: int, may_move: bool) -> tuple[int, int, int]:
    """Add a seed to the state and spread, until the cascade ends or activates a host.

    Hosts are looked for only if ``may_move``. Return the host or NONE, the new top and the new
    size.

    No unsolved seed has a size above its parent's. So a host is never a descendant of the seed, and
    moving the seed cannot form a cycle.
    """
    model, state, trail = walk.model, walk.state, walk.state.trail
    host, pressed, front = NONE, top, top
    strong = model.pressure[seed] // _STRONG_DIVISOR
    # If the state began empty, `rewind` will not read a tape that is longer than the number of
    # nodes. From that length on, every batch can therefore reuse the same stretch of tape.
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
        to_beat, front = size + _LEAST_SAVING, max(front, pressed)
        if outgrows_cache(state):
            for at in span(seen, top):
                prefetch(model.starts, trail[at])
                prefetch(model.pressure, trail[at])
                prefetch(walk.forest.size, trail[at])
        for at in span(seen, top):
            node = trail[at]
            prefetch_node(model, node)
            if may_move:
                if walk.forest.size[node] > to_beat:
                    host, to_beat = node, walk.forest.size[node]
                if model.pressure[node] > strong:
                    # Move this strong node towards the front of those that have yet to press.
                    trail[at], trail[np.uint64(front)] = trail[np.uint64(front)], node
                    front += 1
    return host, top, size


@step
def _leave(walk: Walk, node: int, n_solved: int) -> int:
    """Take the walk back from a node to its parent, and return the parent.

    Every seed that was solved since the walk entered the node reaches all that the node added to
    its parent's cascade, so those nodes' ``reached_by`` counts are raised here.
    """
    forest, tally = walk.forest, walk.tally
    parent = forest.parent[node]
    count = n_solved - tally.solved_before[node]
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
