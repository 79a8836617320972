"""Move discs until they fill their space and none covers another."""

from collections.abc import Callable

import numpy as np

from ilpitp.figures.drawing.layout import plane
from ilpitp.figures.drawing.layout.plane import Points
from ilpitp.figures.drawing.layout.tree import Tree
from ilpitp.support.arrays import Floats
from ilpitp.support.progress import Progress

_ROUNDS = 60  # The most rounds that `spread` takes.
_ROUNDS_WITH_FITTING = 36  # In this many first rounds, every third one calls ``fit``.
_ROUNDS_WITH_SWELLING = 48  # The swelling fades to nothing over this many rounds.
_SWELLING = 0.25  # How hard a disc pushes all others, per unit of its covered area.
_TOLERATED_OVERLAP = 0.08  # The share of a disc's squared radius that may stay covered.


def spread(
    position: Points,
    radius: Floats,
    progress: Progress,
    fit: Callable[[Points], Points] | None = None,
) -> Points:
    """Return positions at which the discs hardly overlap.

    Shoves between touching discs would take thousands of rounds to open a crowd. So a covered disc
    also *swells*: it pushes all others away in inverse proportion to distance. That is how a fluid
    makes room, and it keeps the shapes of the clumps and the gaps between them.

    In the early rounds, ``fit`` is applied to bring the positions back within their bounds.
    """
    position = position + 1e-3 * radius * plane.jitter(len(radius))  # Part any that coincide.
    covered = np.zeros(len(radius))
    velocity = np.zeros_like(position)
    tree = Tree(radius)
    for step in range(_ROUNDS):
        progress(step / _ROUNDS)
        if fit and step < _ROUNDS_WITH_FITTING and step % 3 == 0:
            position = fit(position)
        push = tree.push(position, _SWELLING * np.minimum(covered, radius**2))
        shove, covered = tree.contacts()
        crowding = covered / radius**2
        if crowding.max() < _TOLERATED_OVERLAP:
            break
        velocity = 0.4 * velocity + shove / np.maximum(1, 0.5 * crowding)
        position = position + velocity + push * max(0, 1 - step / _ROUNDS_WITH_SWELLING)
    return position


def fit_within(
    position: Points, radius: Floats, corner: complex, stretch: float, *, is_oval: bool
) -> Points:
    """Centre the discs, and scale their positions to fill a box or the oval inside it.

    The box runs from ``-corner`` to ``corner``. One axis is scaled by at most ``stretch``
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
