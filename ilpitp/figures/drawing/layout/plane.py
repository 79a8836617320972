"""Geometry on positions as complex numbers, which several steps of the layout share."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ilpitp.support.arrays import Floats, Ints

Points = NDArray[np.complexfloating[Any, Any]]

GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))
"""The angle in radians from one of a sunflower's seeds to the next, which spreads them evenly."""

SQUARENESS = 2.2
"""The exponent of the oval, which is a superellipse: 2 gives an ellipse, and more is boxier."""


def jitter(size: int) -> Points:
    """Return ``size`` random offsets of about unit length, which are the same on every call."""
    return np.random.default_rng(size).normal(size=2 * size).view(np.complex128)


def sum_by(group: Ints, values: Floats) -> Floats:
    """The sum of the values in each group."""
    return np.asarray(np.bincount(group, values), float)


def mean_by(group: Ints, position: Points, weight: Floats) -> Points:
    """The weighted mean of the positions in each group."""
    x, y = (sum_by(group, part * weight) for part in (position.real, position.imag))
    return np.asarray(x + 1j * y, complex) / sum_by(group, weight)


def max_by(group: Ints, values: Floats) -> Floats:
    """The greatest value in each group."""
    greatest = np.full(group.max() + 1, -np.inf)
    np.maximum.at(greatest, group, values)
    return greatest


def bounds(position: Points, radius: Floats) -> tuple[complex, complex]:
    """Return the centre of the box around some discs, and the offset of its upper right corner."""
    low = complex((position.real - radius).min(), (position.imag - radius).min())
    high = complex((position.real + radius).max(), (position.imag + radius).max())
    return (low + high) / 2, (high - low) / 2


def align(position: Points, piece: Ints, weight: Floats) -> Points:
    """Centre each piece on 0, and rotate it so that its long axis lies along x."""
    position = position - mean_by(piece, position, weight)[piece]
    return position * np.exp(-0.5j * np.angle(mean_by(piece, position**2, weight)))[piece]


def grid(count: int) -> Points:
    """Return ``count`` points, a unit apart, that fill a square centred on 0."""
    row, column = np.divmod(np.arange(count), int(np.ceil(np.sqrt(count))))
    return column - column.mean() + 1j * (row - row.mean())
