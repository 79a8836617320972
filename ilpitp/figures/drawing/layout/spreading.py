"""Moving discs until they fill their space and none covers another."""

from collections.abc import Callable

import numpy as np

from ilpitp.figures.drawing.layout import plane
from ilpitp.figures.drawing.layout.plane import Points
from ilpitp.figures.drawing.layout.tree import Tree
from ilpitp.support.arrays import Floats
from ilpitp.support.progress import Progress

_ROUNDS = 60
_ROUNDS_WITH_FITTING = 36
_ROUNDS_WITH_SWELLING = 48
_SWELLING = 0.25
_SLIGHT = 0.08  # The share of a disc's squared radius that may stay covered.


def spread(
    position: Points,
    radius: Floats,
    progress: Progress,
    fit: Callable[[Points], Points] | None = None,
) -> Points:
    """Part the discs that overlap. In the early rounds, ``fit`` brings them back within bounds.

    Shoves between touching discs would take thousands of rounds to open a crowd. So a covered disc
    also swells: it pushes all others away in inverse proportion to distance. That is how a fluid
    makes room, and it keeps the shapes of the clumps and the gaps between them.
    """
    position = position + 1e-3 * radius * plane.jitter(len(radius))  # No two in just one place.
    covered = np.zeros(len(radius))
    velocity = np.zeros_like(position)
    tree = Tree(radius)
    for turn in range(_ROUNDS):
        progress(turn / _ROUNDS)
        if fit and turn < _ROUNDS_WITH_FITTING and turn % 3 == 0:
            position = fit(position)
        push = tree.push(position, _SWELLING * np.minimum(covered, radius**2))
        shove, covered = tree.contacts()
        crowding = covered / radius**2
        if crowding.max() < _SLIGHT:
            break
        velocity = 0.4 * velocity + shove / np.maximum(1, 0.5 * crowding)
        position = position + velocity + push * max(0, 1 - turn / _ROUNDS_WITH_SWELLING)
    return position


def fit_within(
    position: Points, radius: Floats, corner: complex, stretch: float, *, is_oval: bool
) -> Points:
    """Centre the discs, and scale their positions to fill a box or the oval inside it.

    The box reaches from ``-corner`` to ``corner``. One axis is scaled by at most ``stretch``
    times as much as the other.
    """
    position = position - plane.bounds(position, radius)[0]
    x, y = (
        np.abs(part) / np.maximum(half - radius, 0.2 * half) + 1e-9
        for part, half in ((position.real, corner.real), (position.imag, corner.imag))
    )
    scale = 1 / np.array([x.max(), y.max()])
    scale = np.minimum(scale, stretch * scale.min())
    if is_oval:
        power = plane.SQUARENESS
        scale /= ((x * scale[0]) ** power + (y * scale[1]) ** power).max() ** (1 / power)
    return position.real * scale[0] + 1j * position.imag * scale[1]
