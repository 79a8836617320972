"""Set the small pieces in rows around the middle of the picture.

A *piece* is a connected component of the network. It is made of *bodies*: nodes, each of which
moves as one with its fan of leaves, if it has one. The big pieces fill an oval in the middle, and
the rows around that oval are the *rim*. The size of an oval, or of the picture's frame, is given as
a complex number called its *corner*: half its width + i × half its height.

Each quarter of the rim gets every fourth piece. In a row, the biggest pieces go where the oval
curves away from the frame, since that leaves the most room.
"""

from typing import NamedTuple

import numpy as np

from ilpitp.figures.drawing.layout import plane
from ilpitp.figures.drawing.layout.plane import Points
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress

# A quarter of the oval is sampled where its outward normal has each whole degree from 0 to 90.
_ANGLES = np.linspace(0, np.pi / 2, 91)
_NORMALS = np.exp(1j * _ANGLES)
_MIRRORS = ((-1, -1), (1, 1), (1, -1), (-1, 1))  # The signs of x and y in each quarter.


class Rim(NamedTuple):
    """The small pieces, each centred on 0 with its long axis along x, ready to be set in rows.

    Attributes:
        position, radius, piece: These have an entry for each body.
        length, thickness: The size along x and along y of each piece's box, including the gap.
    """

    position: Points
    radius: Floats
    piece: Ints
    length: Floats
    thickness: Floats

    @classmethod
    def of(cls, position: Points, radius: Floats, piece: Ints, gap: float) -> "Rim":
        """Centre each piece and measure its box, allowing for a ``gap`` between any two pieces."""
        right, left, top, bottom = (
            plane.max_by(piece, part + radius)
            for part in (position.real, -position.real, position.imag, -position.imag)
        )
        centre = (right - left + 1j * (top - bottom)) / 2
        return cls(position - centre[piece], radius, piece, right + left + gap, top + bottom + gap)

    def around(self, corner: complex) -> Points:
        """Set the pieces in rows around an oval, and return the position of each of their bodies.

        ``corner`` is the oval's size: half its width + i × half its height.
        """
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
        """Return the size of about the biggest oval that leaves room in the picture for the rim.

        ``frame`` is the picture's size. Both sizes are corners: half the width + i × half the
        height. Each of a few attempts shrinks the oval by as much as the rim overflows the picture.
        """
        corner = frame
        for attempt in range(4):
            progress(attempt / 4)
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
    """Return the points of the oval at which its outward normal is each of `_NORMALS`."""
    dual = plane.SQUARENESS / (plane.SQUARENESS - 1)
    x, y = corner.real * _NORMALS.real, corner.imag * _NORMALS.imag
    norm = (x**dual + y**dual) ** (1 / dual)
    return corner.real * (x / norm) ** (dual - 1) + 1j * corner.imag * (y / norm) ** (dual - 1)


def _rows(oval: Points, length: Floats, thickness: Floats) -> tuple[Points, Points]:
    """Set pieces in rows along a quarter of the oval, each row resting on the one before.

    Return each piece's centre, and the outward direction there. The pieces must come thickest
    first.
    """
    place, normal = np.empty((2, len(length)), complex)
    along_oval = np.append(0, np.abs(np.diff(oval)).cumsum())
    ends = np.append(0, length.cumsum())
    height = np.zeros(len(oval))
    first = 0
    while first < len(length):
        along = along_oval + height.cumsum() * _ANGLES[1] - height[0] * _ANGLES[1]
        last = max(first + 1, int(np.searchsorted(ends, ends[first] + along[-1], "right")) - 1)
        row = np.arange(first, last)
        # Put the thickest pieces in the middle of the row, which faces the frame's corner.
        row = np.append(row[1::2][::-1], row[::2])
        slack = along[-1] / length[row].sum()
        loosening = min(slack, 2)  # A short row is spaced out to at most twice its length.
        at = (length[row].cumsum() - length[row] / 2) * loosening
        at += along[-1] * (1 - loosening / slack) / 2
        normal[row] = np.exp(1j * np.interp(at, along, _ANGLES))
        place[row] = np.interp(at, along, oval + height * _NORMALS)
        place[row] += normal[row] * thickness[row] / 2
        height = height + np.interp(along, at, thickness[row])
        first = last
    return place, normal
