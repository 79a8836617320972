"""Where each node of the drawing goes, in time that grows as n log n.

`arranging` holds the steps in their order, and each other module is one of them. Inside this
package a position is a complex number, x + iy, so that one array holds both coordinates.
"""

from ilpitp.figures.drawing.layout.arranging import fit_to_frame, lay_out
from ilpitp.figures.drawing.layout.pieces import is_crumb

__all__ = ["fit_to_frame", "is_crumb", "lay_out"]
