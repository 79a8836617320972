"""Setting the small pieces in rows around the middle of the picture.

Each quarter of the rim gets every fourth piece. In a row, the biggest pieces are nearest the
corner of the frame, which has room that the oval in the middle does not use.
"""

from typing import NamedTuple

import numpy as np

from ilpitp.figures.drawing.layout import plane
from ilpitp.figures.drawing.layout.plane import Points
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress

_ANGLES = np.linspace(0, np.pi / 2, 91)
_NORMALS = np.exp(1j * _ANGLES)
_MIRRORS = ((-1, -1), (1, 1), (1, -1), (-1, 1))


class Rim(NamedTuple):
    """Small pieces, each centred on 0 and lying along x, and the box that each one needs."""

    position: Points
    radius: Floats
    piece: Ints
    length: Floats
    thickness: Floats

    @classmethod
    def of(cls, position: Points, radius: Floats, piece: Ints, gap: float) -> "Rim":
        """Measure the pieces, leaving ``gap`` between any two."""
        right, left, top, bottom = (
            plane.max_by(piece, part + radius)
            for part in (position.real, -position.real, position.imag, -position.imag)
        )
        centre = (right - left + 1j * (top - bottom)) / 2
        return cls(position - centre[piece], radius, piece, right + left + gap, top + bottom + gap)

    def around(self, corner: complex) -> Points:
        """The positions outside the oval that fits the box from ``-corner`` to ``corner``."""
        oval = _quarter_oval(corner)
        centre, heading = np.empty((2, len(self.length)), complex)
        by_thickness = np.argsort(-self.thickness, kind="stable")
        for quarter, (x_sign, y_sign) in enumerate(_MIRRORS):
            pieces = by_thickness[quarter::4]
            place, normal = _rows(oval, self.length[pieces], self.thickness[pieces])
            centre[pieces] = x_sign * place.real + 1j * y_sign * place.imag
            heading[pieces] = 1j * (x_sign * normal.real + 1j * y_sign * normal.imag)
        return centre[self.piece] + heading[self.piece] * self.position

    def room_inside(self, frame: complex, progress: Progress) -> complex:
        """The corner of the biggest oval that lets the rim stay within the corner ``frame``."""
        corner = frame
        for turn in range(4):
            progress(turn / 4)
            position = self.around(corner)
            over = [
                (np.abs(part) + self.radius).max() - half
                for part, half in ((position.real, frame.real), (position.imag, frame.imag))
            ]
            corner = complex(
                np.clip(corner.real - over[0], 0.1 * frame.real, frame.real),
                np.clip(corner.imag - over[1], 0.1 * frame.imag, frame.imag),
            )
        return corner


def _quarter_oval(corner: complex) -> Points:
    """The points of the oval at which it faces each of `_NORMALS`."""
    dual = plane.SQUARENESS / (plane.SQUARENESS - 1)
    x, y = corner.real * _NORMALS.real, corner.imag * _NORMALS.imag
    reach = (x**dual + y**dual) ** (1 / dual)
    return corner.real * (x / reach) ** (dual - 1) + 1j * corner.imag * (y / reach) ** (dual - 1)


def _rows(oval: Points, length: Floats, thickness: Floats) -> tuple[Points, Points]:
    """Each piece's centre and the way that it faces, in rows that each rest on the one before."""
    place, normal = np.empty((2, len(length)), complex)
    along_oval = np.append(0, np.abs(np.diff(oval)).cumsum())
    ends = np.append(0, length.cumsum())
    height = np.zeros(len(oval))
    first = 0
    while first < len(length):
        along = along_oval + height.cumsum() * _ANGLES[1] - height[0] * _ANGLES[1]
        last = max(first + 1, int(np.searchsorted(ends, ends[first] + along[-1], "right")) - 1)
        row = np.arange(first, last)
        row = np.append(row[1::2][::-1], row[::2])
        slack = along[-1] / length[row].sum()
        loosening = min(slack, 2)
        at = (length[row].cumsum() - length[row] / 2) * loosening
        at += along[-1] * (1 - loosening / slack) / 2
        normal[row] = np.exp(1j * np.interp(at, along, _ANGLES))
        place[row] = np.interp(at, along, oval + height * _NORMALS)
        place[row] += normal[row] * thickness[row] / 2
        height = height + np.interp(along, at, thickness[row])
        first = last
    return place, normal
