"""Work out where each node of the drawing goes, in time that grows as n log n.

`arranging` runs the steps in order, and the other modules supply them. They share these words:

- A *position* is a complex number, x + iy, so that one array holds both coordinates.
- A *disc* is the circle that a node takes up. A *body* is a disc that moves as one: a node, with
  its fan of leaves if it has one (see `fans`).
- A *piece* is a connected component. The big pieces go in the *middle* of the picture, and the
  small ones go in rows around them, on the *rim*.
- A *corner* gives the size of a box that is centred on 0, as half its width + i × half its height.
  The *oval* of a corner is the rounded shape that just fits in that box.
"""

from ilpitp.figures.drawing.layout.arranging import fit_to_frame, lay_out
from ilpitp.figures.drawing.layout.pieces import is_crumb

__all__ = ["fit_to_frame", "is_crumb", "lay_out"]
