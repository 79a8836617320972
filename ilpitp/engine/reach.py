"""Every seed's reach, by sharing nested cascades. docs/engine.md explains the method."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import kernel, step
from ilpitp.engine.spread import Model, State, plant, press, undo
from ilpitp.network import Arcs, Ints
from ilpitp.progress import Progress, silent

SLICE = 20_000_000
MARGIN = 32
NONE = -1


class Counts(NamedTuple):
    """What all the one-seed cascades come to."""

    reach: NDArray[np.int64]
    reached_by: NDArray[np.int64]


class Forest(NamedTuple):
    parent: NDArray[np.int32]
    first: NDArray[np.int32]
    last: NDArray[np.int32]
    next: NDArray[np.int32]
    is_open: NDArray[np.bool_]
    size: NDArray[np.int64]
    top: NDArray[np.int32]
    solved_before: NDArray[np.int32]


def count_reach(arcs: Arcs, pressure: Ints, hurdle: Ints, *, progress: Progress = silent) -> Counts:
    """Run every node's cascade, on the caller's thread, for any arcs, pressures and hurdles.

    ``pressure[u]`` is what an active u puts on each follower. A hurdle is 1 or more, and a node
    whose hurdle is `spread.UNREACHABLE` turns only as a seed.
    """
    model = Model.of(arcs, pressure, hurdle)
    n = len(hurdle)
    state = State.at_rest(model)
    counts = Counts(np.full(n, NONE, np.int64), np.full(n, -1, np.int64))
    order = np.random.default_rng(0).permutation(n)
    order = order[np.argsort(np.diff(arcs.starts)[order], kind="stable")]
    forest = _plant_forest(order)
    here, solved = n, 0
    while solved < n or here != n:
        progress(solved / n)
        here, solved = _walk(model, state, forest, counts, here, solved, SLICE)
    progress(1.0)
    return counts


@kernel
def _plant_forest(order: Ints) -> Forest:
    n = len(order)
    forest = Forest(
        np.full(n + 1, n, np.int32),
        np.full(n + 1, NONE, np.int32),
        np.full(n + 1, NONE, np.int32),
        np.full(n + 1, NONE, np.int32),
        np.ones(n + 1, np.bool_),
        np.zeros(n + 1, np.int64),
        np.zeros(n + 1, np.int32),
        np.zeros(n + 1, np.int32),
    )
    for seed in order:
        _enqueue(forest, seed)
    return forest


@step
def _enqueue(forest: Forest, seed: int) -> None:
    parent = forest.parent[seed]
    if forest.first[parent] == NONE:
        forest.first[parent] = seed
    else:
        forest.next[forest.last[parent]] = seed
    forest.last[parent] = seed
    forest.next[seed] = NONE


@kernel
def _walk(
    model: Model, state: State, forest: Forest, counts: Counts, here: int, solved: int, budget: int
) -> tuple[int, int]:
    root = len(counts.reach)
    while budget > 0:
        seed = forest.first[here]
        if seed == NONE:
            if here == root:
                break
            parent = forest.parent[here]
            for at in range(forest.top[parent], forest.top[here]):
                counts.reached_by[state.trail[at]] += solved - forest.solved_before[here]
            undo(model, state, forest.top[parent], forest.top[here])
            forest.is_open[here] = False
            here = parent
            continue
        forest.first[here] = forest.next[seed]
        mark = top = pressed = np.int64(forest.top[here])
        size = forest.size[here]
        is_new = counts.reach[seed] == NONE
        host = NONE
        if state.need[seed] > 0:
            top = plant(state, seed, top)
        while pressed < top and host == NONE:
            node = state.trail[pressed]
            seen = top
            top = press(model, state, node, top)
            pressed += 1
            size += np.int64(model.starts[node + 1] - model.starts[node]) + 1
            best = size + MARGIN
            if is_new:
                for at in range(seen, top):
                    if forest.size[state.trail[at]] > best:
                        host = np.int64(state.trail[at])
                        best = forest.size[host]
        budget -= size - forest.size[here] + 1
        if host == NONE:
            forest.size[seed], forest.top[seed], forest.solved_before[seed] = size, top, solved
            counts.reach[seed] = top - 1
            solved += is_new
            here = np.int64(seed)
        else:
            undo(model, state, mark, pressed)
            forest.parent[seed], forest.size[seed] = host, forest.size[host]
            _enqueue(forest, seed)
            while not forest.is_open[host]:
                forest.is_open[host] = True
                _enqueue(forest, host)
                host = forest.parent[host]
    return here, solved
