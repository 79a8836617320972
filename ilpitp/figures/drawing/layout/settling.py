"""Find the shape of each piece, using forces that draw communities as clumps.

The forces are ForceAtlas2's (Jacomy and others, 2014): links pull in proportion to their length,
and nodes push by the product of their masses. In all but small networks the long links slacken,
towards the LinLog model (Noack 2007), which parts communities better. A coarse version of the
network settles first, and each finer one starts from there (Walshaw 2003), so that few steps are
needed at full size.
"""

import numpy as np
from scipy.sparse import csgraph, csr_array

from ilpitp.figures.drawing.layout import plane
from ilpitp.figures.drawing.layout.plane import Points
from ilpitp.figures.drawing.layout.springs import Level, coarsen
from ilpitp.figures.drawing.layout.tree import Tree
from ilpitp.support.arrays import Floats
from ilpitp.support.progress import Progress, stage

_COARSEST = 150  # Coarsening ends when no piece has more nodes than this.
_PIVOTS = 30  # The first guess uses the distances to at most this many nodes of each piece.
_GRAVITY = 0.05  # The pull towards a piece's centre, per unit of mass and of distance.
_WEAKEST_GRAVITY = 0.005  # The same pull in the biggest and sparsest pieces.
_SLACKENING = 0.85  # At 0 a long link pulls in proportion to its length, and at 1 constantly.
_FLATTENING = 0.35  # Gravity is stronger in y by this share, to suit a landscape frame.
_STEPS_BETWEEN_SLACKENINGS = 12
_BATCH_MASS_RATIO = 32  # Pieces settle together if their masses are within this factor.


def shape_pieces(network: Level, progress: Progress) -> Points:
    """Return each node's position, with each piece centred near 0 and at a scale of its own.

    Thousands of small pieces would take too long one by one, so pieces of similar mass settle
    together in a batch.
    """
    springs, mass, piece = network
    weight = np.bincount(piece, mass)
    batch = (np.log(weight.max() / weight) / np.log(_BATCH_MASS_RATIO)).astype(int) + 1
    batch[0] = 0  # The biggest piece has a batch to itself.
    batch[np.bincount(piece) == 1] = -1  # A piece of one body has no shape to find.
    position = np.zeros(len(mass), complex)
    done = 0.0
    for number in np.unique(batch[batch >= 0]):
        nodes = np.flatnonzero(batch[piece] == number)
        renumbered = np.unique(piece[nodes], return_inverse=True)[1]
        among = springs if len(nodes) == len(mass) else springs[nodes][:, nodes]
        share = len(nodes) / len(mass)
        level = Level(among, mass[nodes], renumbered)
        position[nodes] = _from_coarse_to_fine(
            level, _gravity(level), stage(progress, done, done + share)
        )
        done += share
    return position


def _gravity(level: Level) -> float:
    """Return the strength of the pull to the centre, which stops loose clumps from flying off.

    Full gravity would press a big sparse piece into an even disc and hide its branches. So it is
    weakened for a piece of over 250 nodes, if the nodes have under 8 links each on average.
    """
    weak = np.clip(_GRAVITY * 250 / np.bincount(level.piece).max(), _WEAKEST_GRAVITY, _GRAVITY)
    return float(np.interp(level.springs.nnz / len(level.mass), (3, 8), (weak, _GRAVITY)))


def _from_coarse_to_fine(level: Level, gravity: float, progress: Progress) -> Points:
    """Return a level's settled positions, starting from those of a coarser level if it is big."""
    progress(0)
    size = len(level.mass)
    if np.bincount(level.piece).max() <= _COARSEST:
        start = _first_guess(level, stage(progress, 0, 0.1))
        return _settle(start, level, gravity, 120, 0.15, stage(progress, 0.1, 1))
    coarse, parent = coarsen(level)
    start = _from_coarse_to_fine(coarse, gravity, stage(progress, 0, 0.3))[parent]
    start += 0.3 * np.sqrt(coarse.mass[parent]) * plane.jitter(size)
    steps = int(np.interp(size, (1_000, 4_000), (160, 100)))
    return _settle(start, level, gravity, steps, 0.1, stage(progress, 0.3, 1))


def _settle(
    position: Points, level: Level, gravity: float, steps: int, heat: float, progress: Progress
) -> Points:
    """Move the nodes along the forces for some steps, and return their positions.

    The longest move allowed starts at ``heat`` times a piece's scale, and shrinks to 0. A piece's
    scale is the square root of its mass.
    """
    springs, mass, piece = level
    scale = np.sqrt(np.bincount(piece, mass))
    # One tree serves all the pieces. Set this far apart, they push each other only faintly and
    # evenly, and that push is taken off again below.
    apart = (40 * scale.max() * plane.grid(len(scale)))[piece]
    longest_step = heat * scale[piece]
    velocity = np.zeros_like(position)
    tree = Tree(radius=np.zeros(len(mass)))
    for step in range(steps):
        progress(step / steps)
        if step == 0 or (step % _STEPS_BETWEEN_SLACKENINGS == 0 and len(mass) > _COARSEST):
            pulls = _slackened(springs, position) if len(mass) > _COARSEST else springs
            stiffness = pulls.sum(axis=1)
            inertia = stiffness + 4 * gravity * mass + 1
            pulls = pulls.astype(complex)
        push = tree.push(position + apart, mass)
        if len(scale) > 1:
            push -= plane.mean_by(piece, push, mass)[piece]
        push -= gravity * (position + 1j * _FLATTENING * position.imag)
        force = mass * push + pulls @ position - stiffness * position
        velocity = 0.8 * velocity + force * (0.6 / inertia)  # Momentum, plus a damped step.
        limit = longest_step * (1 - step / steps) ** 2
        velocity *= limit / np.maximum(np.abs(velocity), limit)
        position = position + velocity
    return position


def _slackened(springs: csr_array, position: Points) -> csr_array:
    """Weaken the springs that are longer than most, so that a few bridges do not merge clumps."""
    length = np.abs(np.repeat(position, np.diff(springs.indptr)) - position[springs.indices])
    usual = np.average(length, weights=springs.data) + 1e-9
    stiffness = springs.data / (0.5 + length / usual) ** _SLACKENING
    return csr_array((stiffness, springs.indices, springs.indptr), springs.shape)


def _first_guess(level: Level, progress: Progress) -> Points:
    """Return untangled starting positions, from each node's distances to a few pivot nodes."""
    springs, mass, piece = level
    sizes = np.bincount(piece)
    starts = np.cumsum(sizes) - sizes
    shuffled = np.lexsort((np.random.default_rng(0).random(len(piece)), piece))
    links = springs.sign()
    distance = np.empty((len(piece), min(_PIVOTS, sizes.max())))
    for column in range(distance.shape[1]):
        progress(0)
        pivots = shuffled[starts + column % sizes]  # One in each piece.
        distance[:, column] = csgraph.dijkstra(links, indices=pivots, min_only=True)

    guess = np.zeros(len(piece), complex)
    for size in np.unique(sizes[sizes > 1]):
        progress(0)
        nodes = shuffled[starts[sizes == size, None] + np.arange(size)]
        guess[nodes] = _main_axes(distance[nodes, :size] ** 2)
    return (guess + 0.05 * plane.jitter(len(piece))) * np.sqrt(np.bincount(piece, mass))[piece]


def _main_axes(squared: Floats) -> Points:
    """Return positions by piece and node, from squared distances by piece, node and pivot.

    The method is Pivot MDS (Brandes and Pich 2007), which keeps the distances' two main axes.
    """
    squared -= squared.mean(axis=1, keepdims=True)
    squared -= squared.mean(axis=2, keepdims=True)
    axes, spread, _ = np.linalg.svd(squared, full_matrices=False)
    height = np.sqrt(spread[:, 1:2] / np.maximum(spread[:, :1], 1e-9))
    return (axes[..., 0] + 1j * height * axes[..., 1]) * np.sqrt(squared.shape[1])
