"""Run a layout's steps in order: gather fans, shape each piece, fill the middle, add the rim.

The package's docstring defines these words.
"""

from functools import partial

import numpy as np
from scipy.sparse import csr_array

from ilpitp.figures.drawing.layout import plane
from ilpitp.figures.drawing.layout.fans import Bodies, gather_fans
from ilpitp.figures.drawing.layout.middle import pack
from ilpitp.figures.drawing.layout.pieces import are_crumbs, find_pieces
from ilpitp.figures.drawing.layout.plane import Points
from ilpitp.figures.drawing.layout.rim import Rim
from ilpitp.figures.drawing.layout.settling import shape_pieces
from ilpitp.figures.drawing.layout.spreading import fit_within, spread
from ilpitp.figures.drawing.layout.springs import Level, by_shared_neighbours
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress, silent, stage

_MOST_IN_THE_MIDDLE = 30  # In pieces. Any more go on the rim.
_FEW_NODES = 150  # A drawing of up to this many nodes has fewer fans, and may be stretched more.
_MOAT = 1.04  # The rim starts this many times as far out as the middle ends.


def lay_out(
    links: csr_array, radius: Floats, frame: tuple[float, float], progress: Progress = silent
) -> Floats:
    """Return an x and a y for each node, centred on 0 and about filling the frame.

    The same input always gives the same positions.

    Args:
        links: A symmetric matrix with no diagonal. Every stored entry is a link, of any value.
        radius: Each node's drawn radius, in the frame's units. The discs overlap hardly or not
            at all, provided that they cover no more than about a fifth of the frame.
        frame: The width and the height to fill.
        progress: Called with the share that is done. An exception from it stops the work.
    """
    if len(radius) < 2:
        return np.zeros((len(radius), 2))
    corner = complex(*frame) / 2
    piece = find_pieces(links)
    n_middle = _count_in_middle(np.bincount(piece))
    # A small drawing has room to place leaves one by one, so there a fan needs more of them.
    bodies = gather_fans(links, radius, fewest=12 if len(radius) <= _FEW_NODES else 4)
    network = _as_springs(links, bodies, piece, stage(progress, 0, 0.03))
    shape = shape_pieces(network, stage(progress, 0.03, 0.7))

    own_radius = radius[bodies.nodes]
    in_middle = network.piece < n_middle
    # Each body keeps a circle of radius ``room`` clear. Nodes on the rim get a fixed, tight margin.
    spacing = np.where(in_middle, _spacing(len(radius)), 1.2)
    room = np.maximum(bodies.radius, own_radius * spacing)
    position = np.empty_like(shape)
    rim, inner = None, corner
    if not in_middle.all():
        small = (shape[~in_middle], room[~in_middle], network.piece[~in_middle] - n_middle)
        rim = _shape_rim(*small, 1.4 * float(np.median(radius)), stage(progress, 0.7, 0.74))
        inner = rim.room_inside(corner, stage(progress, 0.74, 0.75)) / _MOAT
        # If nearly everyone is on the rim, the few in the middle must not get all the spare room.
        # So the middle's share of the frame is at most 1.5 times its share of the discs' area.
        share = (radius[piece < n_middle] ** 2).sum() / (radius**2).sum()
        inner *= min(1, np.sqrt(1.5 * share * corner.real * corner.imag / inner.real / inner.imag))
    position[in_middle] = _fill_middle(
        shape[in_middle],
        room[in_middle],
        network.piece[in_middle],
        inner,
        _stretch(len(radius)),
        rim is not None,
        stage(progress, 0.75, 0.95),
    )
    if rim:
        oval = _enclosing_oval(position[in_middle], room[in_middle], inner)
        position[~in_middle] = rim.around(_MOAT * oval)
        # The rim's rows are measured along a curve, so the ends of two pieces can still overlap.
        position = spread(position, bodies.radius, stage(progress, 0.95, 1))

    position = position[bodies.body] + bodies.offset
    centre, extent = plane.bounds(position, radius)
    growth = max(1, min(corner.real / extent.real, corner.imag / extent.imag))
    return _as_columns((position - centre) * growth)


def fit_to_frame(position: Floats, radius: Floats, frame: tuple[float, float]) -> Floats:
    """Scale given positions, which are centred on 0, to the frame, and separate any overlaps."""
    scale = frame / np.maximum(np.ptp(position, axis=0), 1e-9)
    x, y = (position * np.minimum(scale, scale.min() * _stretch(len(radius)))).T
    return _as_columns(spread(x + 1j * y, radius * _spacing(len(radius)), silent))


def _count_in_middle(sizes: Ints) -> int:
    """Return how many pieces go in the middle, given the pieces' sizes from biggest to smallest.

    A piece goes there if it is no crumb, and has at least a thirtieth of the biggest one's nodes.
    """
    is_big = ~are_crumbs(sizes) & (sizes * 30 >= sizes[0])
    return min(int(is_big.sum()), _MOST_IN_THE_MIDDLE)


def _as_springs(links: csr_array, bodies: Bodies, piece: Ints, progress: Progress) -> Level:
    """Return the network of bodies, with a spring for each link between two of them.

    A node's mass is 1 plus the stiffness of its springs, and a body has the mass of all its nodes.
    """
    springs = by_shared_neighbours(links, progress)
    mass = plane.sum_by(bodies.body, springs.sum(axis=1) + 1)
    if len(bodies.nodes) < len(piece):
        springs = springs[bodies.nodes][:, bodies.nodes]
    return Level(springs, mass, piece[bodies.nodes])


def _at_coverage(shape: Points, radius: Floats, piece: Ints, coverage: float) -> Points:
    """Scale each piece, which is centred on 0, so that its discs cover about ``coverage`` of it."""
    area = radius**2
    variance = np.bincount(piece, area * np.abs(shape) ** 2) / np.bincount(piece, area)
    # Points that fill a disc evenly have a variance of half its squared radius.
    wanted = np.bincount(piece, area) / coverage / 2
    # The discs' own size supplies some of that spread, and for a single disc all of it.
    wanted -= np.bincount(piece, area**2) / np.bincount(piece, area) / coverage / 2
    return shape * np.sqrt(wanted.clip(0) / np.maximum(variance, 1e-9))[piece]


def _shape_rim(shape: Points, radius: Floats, piece: Ints, gap: float, progress: Progress) -> Rim:
    """Return the small pieces as a `Rim`, each drawn tightly so that the rim takes little room."""
    position = _at_coverage(plane.align(shape, piece, radius**2), radius, piece, 0.5)
    moves = np.bincount(piece)[piece] > 1
    if moves.any():
        # Set the pieces far apart on a grid, so that one call can spread them all.
        apart = (4 * (np.abs(position) + radius).max() * plane.grid(piece.max() + 1))[piece[moves]]
        position[moves] = spread(position[moves] + apart, radius[moves], progress) - apart
    return Rim.of(position, radius, piece, gap)


def _fill_middle(
    shape: Points,
    radius: Floats,
    piece: Ints,
    corner: complex,
    stretch: float,
    is_oval: bool,
    progress: Progress,
) -> Points:
    """Return positions that pack the big pieces together and fill the box or oval of ``corner``."""
    if len(shape) == 1:
        return np.zeros(1, complex)
    coverage = (radius**2).sum() / (corner.real * corner.imag)
    position = _at_coverage(plane.align(shape, piece, radius**2), radius, piece, coverage)
    position = pack(position, radius, piece, corner, stage(progress, 0, 0.05))
    fit = partial(fit_within, radius=radius, corner=corner, is_oval=is_oval)
    position = fit(position, stretch=stretch)
    return spread(position, radius, stage(progress, 0.05, 1), partial(fit, stretch=1.01))


def _enclosing_oval(position: Points, radius: Floats, corner: complex) -> complex:
    """Return the corner of an oval that just holds the discs, shaped about like ``corner``."""
    corner = complex(
        max(corner.real, (np.abs(position.real) + radius).max()),
        max(corner.imag, (np.abs(position.imag) + radius).max()),
    )
    edge = np.abs(position.real) + 1j * np.abs(position.imag)
    edge += radius * np.exp(1j * np.angle(edge))
    power = plane.SQUARENESS
    distance = (edge.real / corner.real) ** power + (edge.imag / corner.imag) ** power
    return corner * distance.max() ** (1 / power)


def _spacing(n_nodes: int) -> float:
    """Return how many times its radius a node keeps clear: more in a small drawing, for names."""
    return float(np.interp(n_nodes, (10, 40, 400), (3, 1.5, 1.12)))


def _stretch(n_nodes: int) -> float:
    """Return how many times more one axis may be scaled than the other, to fill the frame."""
    return 1.7 if n_nodes <= _FEW_NODES else 1.15


def _as_columns(position: Points) -> Floats:
    return np.column_stack([position.real, position.imag])
