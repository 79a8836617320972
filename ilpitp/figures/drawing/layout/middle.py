"""Pack the big pieces side by side, in the middle of the picture."""

import numpy as np

from ilpitp.figures.drawing.layout import plane
from ilpitp.figures.drawing.layout.plane import Points
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress

_SIDES = 24  # How many sides the polygon has that stands for a piece's outline.
_DIRECTIONS = np.exp(2j * np.pi * np.arange(_SIDES) / _SIDES)
_PLACES = 3_600  # How many places, on a square grid, are tried for each piece.


def pack(
    position: Points, radius: Floats, piece: Ints, corner: complex, progress: Progress
) -> Points:
    """Return the positions with the pieces, which start centred on 0, moved clear of each other.

    The pieces are placed one at a time, each where it least enlarges the oval around those before
    it. That oval has the proportions of ``corner``. A piece's *outline* is how far it extends in
    each of `_DIRECTIONS`, so two pieces are apart if some direction has a gap between them.
    """
    if piece.max() == 0:
        return position
    outlines = np.column_stack(
        [plane.max_by(piece, (position / toward).real + radius) for toward in _DIRECTIONS]
    )
    # Leave a margin around each piece: 12% of its mean radius, plus the radius of a typical disc.
    outlines += 0.12 * outlines.mean(axis=1, keepdims=True) + np.median(radius)
    backs = np.roll(outlines, _SIDES // 2, axis=1)  # The extents in the opposite directions.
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
        # Of places that give much the same size, prefer the one nearest the centre.
        best = np.argmin(size + 0.1 * np.abs(places - centre) / abs(corner))
        shift[new] = places[best]
        outlines[new] += along[best]
    return position + shift[piece]
