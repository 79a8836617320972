"""Exact ratios of two small integers, and a heap of nodes keyed by them.

A ratio is one int64: the numerator in the upper half, the denominator in the lower. Ratios are
compared by cross-multiplying, so a denominator of 0 behaves as infinity.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import step

Ratios = NDArray[np.int64]

HALF = 32
DENOMINATOR = 2**HALF - 1
ZERO = 0 << HALF | 1
INFINITE = 1 << HALF | 0


class Heap(NamedTuple):
    """A binary heap with the highest ratio first. The caller carries its size."""

    ratio: Ratios
    node: NDArray[np.uint32]


def split(ratio: Any) -> tuple[Any, Any]:
    """The numerator and denominator of a ratio, or of each in an array."""
    return ratio >> HALF, ratio & DENOMINATOR


@step
def exceeds(ratio: int, other: int) -> bool:
    """Whether one ratio is above another."""
    return (ratio >> HALF) * (other & DENOMINATOR) > (other >> HALF) * (ratio & DENOMINATOR)


@step
def lower(ratio: int, other: int) -> int:
    """The lower of two ratios."""
    return other if exceeds(ratio, other) else ratio


@step
def higher(ratio: int, other: int) -> int:
    """The higher of two ratios."""
    return ratio if exceeds(ratio, other) else other


@step
def push(heap: Heap, size: int, ratio: int, node: int) -> int:
    """Add a node. Return the new size."""
    hole = size
    while hole > 0 and exceeds(ratio, heap.ratio[(hole - 1) >> 1]):
        parent = (hole - 1) >> 1
        heap.ratio[hole], heap.node[hole] = heap.ratio[parent], heap.node[parent]
        hole = parent
    heap.ratio[hole], heap.node[hole] = ratio, node
    return size + 1


@step
def pop(heap: Heap, size: int) -> int:
    """Remove the first node. Return the new size."""
    size -= 1
    hole, child = 0, 1
    while child < size:
        child += exceeds(heap.ratio[child + 1], heap.ratio[child])
        if not exceeds(heap.ratio[child], heap.ratio[size]):
            break
        heap.ratio[hole], heap.node[hole] = heap.ratio[child], heap.node[child]
        hole, child = child, 2 * child + 1
    heap.ratio[hole], heap.node[hole] = heap.ratio[size], heap.node[size]
    return size
