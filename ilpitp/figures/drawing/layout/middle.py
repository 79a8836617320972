"""Packing the big pieces side by side, in the middle of the picture."""

import numpy as np

from ilpitp.figures.drawing.layout import plane
from ilpitp.figures.drawing.layout.plane import Points
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress

_SIDES = 24
_DIRECTIONS = np.exp(2j * np.pi * np.arange(_SIDES) / _SIDES)
_PLACES = 3_600


def pack(
    position: Points, radius: Floats, piece: Ints, corner: complex, progress: Progress
) -> Points:
    """Put each piece in turn where it least enlarges the oval about those before it.

    The oval has the proportions of ``corner``. A piece's outline is how far it reaches in each
    of a few directions, so two pieces are apart if some direction has a gap between them.
    """
    if piece.max() == 0:
        return position
    outlines = np.column_stack(
        [plane.max_by(piece, (position / toward).real + radius) for toward in _DIRECTIONS]
    )
    outlines += 0.12 * outlines.mean(axis=1, keepdims=True) + np.median(radius)
    backs = np.roll(outlines, _SIDES // 2, axis=1)
    oval = np.hypot(corner.real * _DIRECTIONS.real, corner.imag * _DIRECTIONS.imag)
    lattice = plane.grid(_PLACES)
    lattice /= lattice.real.max()

    shift = np.zeros(len(outlines), complex)
    for new in range(1, len(outlines)):
        progress(new / len(outlines))
        whole = outlines[:new].max(axis=0)
        places = lattice * 1.01 * (whole.max() + outlines[new].max())
        along = (places[:, None] / _DIRECTIONS).real
        for earlier in outlines[:new]:
            is_free = (along >= earlier + backs[new]).any(axis=1)
            places, along = places[is_free], along[is_free]
        joined = np.maximum(whole, along + outlines[new])
        centre = joined @ _DIRECTIONS * 2 / _SIDES
        size = ((joined - (centre[:, None] / _DIRECTIONS).real) / oval).max(axis=1)
        best = np.argmin(size + 0.1 * np.abs(places - centre) / abs(corner))
        shift[new] = places[best]
        outlines[new] += along[best]
    return position + shift[piece]
