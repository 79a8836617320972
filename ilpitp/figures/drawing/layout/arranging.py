"""The steps of a layout, in their order: fans, the pieces' shapes, the middle and the rim."""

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

_MOST_IN_THE_MIDDLE = 30
_FEW_NODES = 150
_MOAT = 1.04  # The rim starts this many times as far out as the middle ends.


def lay_out(
    links: csr_array, radius: Floats, frame: tuple[float, float], progress: Progress = silent
) -> Floats:
    """An x and a y for each node: centred on 0, about filling the frame, the same every time.

    Args:
        links: A symmetric matrix with no diagonal. Every stored entry is a link, of any value.
        radius: Each node's drawn radius, in the frame's units. The discs overlap hardly or not
            at all, provided that they cover no more than about a fifth of the frame.
        frame: The width and the height to fill.
        progress: Told the share that is done. An exception from it stops the work.
    """
    if len(radius) < 2:
        return np.zeros((len(radius), 2))
    corner = complex(*frame) / 2
    piece = find_pieces(links)
    n_middle = _count_in_middle(np.bincount(piece))
    # A small drawing has room for a few leaves to go where the forces put them.
    bodies = gather_fans(links, radius, fewest=12 if len(radius) <= _FEW_NODES else 4)
    network = _as_springs(links, bodies, piece, stage(progress, 0, 0.03))
    shape = shape_pieces(network, stage(progress, 0.03, 0.7))

    own_radius = radius[bodies.nodes]
    in_middle = network.piece < n_middle
    spacing = np.where(in_middle, _spacing(len(radius)), 1.2)
    room = np.maximum(bodies.radius, own_radius * spacing)
    position = np.empty_like(shape)
    rim, inner = None, corner
    if not in_middle.all():
        small = (shape[~in_middle], room[~in_middle], network.piece[~in_middle] - n_middle)
        rim = _compact(*small, 1.4 * float(np.median(radius)), stage(progress, 0.7, 0.74))
        inner = rim.room_inside(corner, stage(progress, 0.74, 0.75)) / _MOAT
        # Where nearly everyone is at the rim, the few in the middle must not get all spare room.
        share = (radius[piece < n_middle] ** 2).sum() / (radius**2).sum()
        inner *= min(1, np.sqrt(1.5 * share * corner.real * corner.imag / inner.real / inner.imag))
    position[in_middle] = _fill(
        shape[in_middle],
        room[in_middle],
        network.piece[in_middle],
        inner,
        _stretch(len(radius)),
        rim is not None,
        stage(progress, 0.75, 0.95),
    )
    if rim:
        oval = _oval_about(position[in_middle], room[in_middle], inner)
        position[~in_middle] = rim.around(_MOAT * oval)
        # Rows are measured along a curve, so the corners of two pieces can still touch.
        position = spread(position, bodies.radius, stage(progress, 0.95, 1))

    position = position[bodies.body] + bodies.offset
    centre, extent = plane.bounds(position, radius)
    growth = max(1, min(corner.real / extent.real, corner.imag / extent.imag))
    return _as_columns((position - centre) * growth)


def fit_to_frame(position: Floats, radius: Floats, frame: tuple[float, float]) -> Floats:
    """Scale a caller's own positions, which are about 0, to the frame, and part any overlaps."""
    scale = frame / np.maximum(np.ptp(position, axis=0), 1e-9)
    x, y = (position * np.minimum(scale, scale.min() * _stretch(len(radius)))).T
    return _as_columns(spread(x + 1j * y, radius * _spacing(len(radius)), silent))


def _count_in_middle(sizes: Ints) -> int:
    """How many of the pieces, biggest first, go in the middle and not at the rim."""
    is_big = ~are_crumbs(sizes) & (sizes * 30 >= sizes[0])
    return min(int(is_big.sum()), _MOST_IN_THE_MIDDLE)


def _as_springs(links: csr_array, bodies: Bodies, piece: Ints, progress: Progress) -> Level:
    """The links between bodies. A body has the mass of all its nodes."""
    springs = by_shared_neighbours(links, progress)
    mass = plane.sum_by(bodies.body, springs.sum(axis=1) + 1)
    if len(bodies.nodes) < len(piece):
        springs = springs[bodies.nodes][:, bodies.nodes]
    return Level(springs, mass, piece[bodies.nodes])


def _at_coverage(shape: Points, radius: Floats, piece: Ints, coverage: float) -> Points:
    """Scale each piece so that its discs cover about this share of it."""
    area = radius**2
    variance = np.bincount(piece, area * np.abs(shape) ** 2) / np.bincount(piece, area)
    # Points that fill a disc evenly have a variance of half its squared radius.
    wanted = np.bincount(piece, area) / coverage / 2
    wanted -= np.bincount(piece, area**2) / np.bincount(piece, area) / coverage / 2
    return shape * np.sqrt(wanted.clip(0) / np.maximum(variance, 1e-9))[piece]


def _compact(shape: Points, radius: Floats, piece: Ints, gap: float, progress: Progress) -> Rim:
    """Draw the small pieces tightly, so that the rim takes little room."""
    position = _at_coverage(plane.level(shape, piece, radius**2), radius, piece, 0.5)
    moves = np.bincount(piece)[piece] > 1
    if moves.any():
        apart = (4 * (np.abs(position) + radius).max() * plane.grid(piece.max() + 1))[piece[moves]]
        position[moves] = spread(position[moves] + apart, radius[moves], progress) - apart
    return Rim.of(position, radius, piece, gap)


def _fill(
    shape: Points,
    radius: Floats,
    piece: Ints,
    corner: complex,
    stretch: float,
    is_oval: bool,
    progress: Progress,
) -> Points:
    """Pack the big pieces, and spread them over the room that they have."""
    if len(shape) == 1:
        return np.zeros(1, complex)
    coverage = (radius**2).sum() / (corner.real * corner.imag)
    position = _at_coverage(plane.level(shape, piece, radius**2), radius, piece, coverage)
    position = pack(position, radius, piece, corner, stage(progress, 0, 0.05))
    fit = partial(fit_within, radius=radius, corner=corner, is_oval=is_oval)
    position = fit(position, stretch=stretch)
    return spread(position, radius, stage(progress, 0.05, 1), partial(fit, stretch=1.01))


def _oval_about(position: Points, radius: Floats, corner: complex) -> complex:
    """The corner of an oval that just holds the discs, which were meant to fit ``corner``."""
    corner = complex(
        max(corner.real, (np.abs(position.real) + radius).max()),
        max(corner.imag, (np.abs(position.imag) + radius).max()),
    )
    edge = np.abs(position.real) + 1j * np.abs(position.imag)
    edge += radius * np.exp(1j * np.angle(edge))
    power = plane.SQUARENESS
    reach = (edge.real / corner.real) ** power + (edge.imag / corner.imag) ** power
    return corner * reach.max() ** (1 / power)


def _spacing(n_nodes: int) -> float:
    """How many times its radius a node keeps clear. A few nodes need room for names and arrows."""
    return float(np.interp(n_nodes, (10, 40, 400), (3, 1.5, 1.12)))


def _stretch(n_nodes: int) -> float:
    """How much more one axis may be scaled than the other, to fill the frame."""
    return 1.7 if n_nodes <= _FEW_NODES else 1.15


def _as_columns(position: Points) -> Floats:
    return np.column_stack([position.real, position.imag])
