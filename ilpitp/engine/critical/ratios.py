"""Exact ratios of pressure to resistance, and a heap of nodes keyed by them.

A ratio is usually one int64: the numerator in the upper half, the denominator in the lower. Where
pressures can add up to more than that holds, it is a pair of whole floats, kept as a complex number
since numba can put those in arrays. Ratios are compared by cross-multiplying, so a denominator of 0
behaves as infinity.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ilpitp.engine.compiled import inner_kernel, step

Ratio = Any
Ratios = NDArray[Any]

MOST_PRESSURE = 2**53
"""The highest numerator that a float holds exactly."""

_HALF = 32
_LOWER = 2**_HALF - 1


class Heap(NamedTuple):
    """A binary heap with the highest ratio first. The caller carries its size."""

    ratio: Ratios
    node: NDArray[np.uint32]


def ratios(numerator: int, denominators: ArrayLike, *, wide: bool) -> Ratios:
    """Return one numerator over each denominator, as pairs of floats if ``wide``."""
    below = np.asarray(denominators, np.int64)
    return numerator + 1j * below if wide else numerator << _HALF | below


def split(ratio: Ratio) -> tuple[int, int]:
    """A ratio's numerator and denominator."""
    if isinstance(ratio, complex):
        return int(ratio.real), int(ratio.imag)
    return ratio >> _HALF, ratio & _LOWER


@inner_kernel
def exceeds(ratio: Ratio, other: Ratio) -> bool:
    """Whether one ratio is above another."""
    if isinstance(ratio, complex):
        left, right = ratio.real * other.imag, other.real * ratio.imag
        if left != right:  # Rounding never changes an order.
            return left > right
        # The products are close, so their difference is right even where each overflows.
        return int(ratio.real) * int(other.imag) - int(other.real) * int(ratio.imag) > 0
    return (ratio >> _HALF) * (other & _LOWER) > (other >> _HALF) * (ratio & _LOWER)


@inner_kernel
def pressed(ratio: Ratio, entry: int) -> Ratio:
    """Return the ratio with the pressure of a tape's entry added to its numerator."""
    if isinstance(ratio, complex):
        return ratio + (entry >> _HALF)
    return ratio + (entry & ~_LOWER)


@inner_kernel
def unpressed(ratio: Ratio) -> Ratio:
    """Return the ratio with a numerator of 0, as for a node under no pressure."""
    if isinstance(ratio, complex):
        return complex(0.0, ratio.imag)
    return ratio & _LOWER


@inner_kernel
def activated(ratio: Ratio) -> Ratio:
    """Return a ratio so far below 0 that no pressure brings it back. It marks a node as active."""
    if isinstance(ratio, complex):
        return complex(-2.0 * MOST_PRESSURE, ratio.imag)
    return ratio & _LOWER | -(2**30) << _HALF


@step
def lower(ratio: Ratio, other: Ratio) -> Ratio:
    """The lower of two ratios."""
    return other if exceeds(ratio, other) else ratio


@step
def higher(ratio: Ratio, other: Ratio) -> Ratio:
    """The higher of two ratios."""
    return ratio if exceeds(ratio, other) else other


@step
def push(heap: Heap, size: int, ratio: Ratio, node: int) -> int:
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
    """Remove the node with the highest ratio. Return the new size."""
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
