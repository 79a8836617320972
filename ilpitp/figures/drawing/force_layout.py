"""Where each node goes: a force-directed layout that draws communities as clumps."""

import numpy as np
from scipy.sparse import csgraph, csr_array
from scipy.spatial import KDTree

from ilpitp.engine.forces import repulsion
from ilpitp.support.arrays import Floats
from ilpitp.support.progress import Progress, silent

STEPS = 260
PIVOTS = 40
DENSE = 3e8  # Two-step paths beyond which counting shared neighbours is not worth the wait.


def force_layout(links: csr_array, progress: Progress = silent) -> Floats:
    """Positions for a symmetric matrix of links: centred, wider than tall, the same every time.

    The forces are ForceAtlas2's (Jacomy and others, 2014): links pull in proportion to their
    length, and nodes push by the product of their degrees. Weighing each link by the neighbours
    that its ends share tightens communities and lets the bridges between them stretch.
    """
    springs = _by_shared_neighbours(links)
    stiffness = springs.sum(axis=1)[:, None]
    mass = (stiffness + 1).astype(np.float32)
    scale = np.sqrt(mass.sum())
    position = _first_guess(links) * scale
    velocity = np.zeros_like(position)
    for step in range(STEPS):
        progress(step / STEPS)
        x, y = np.ascontiguousarray(position.T, dtype=np.float32)
        push = np.column_stack(repulsion(x, y, mass.ravel()))
        pull = (springs @ position - stiffness * position) / mass
        gravity = -0.06 * position * (1, 1.35)  # Keeps loose pieces near, in a landscape frame.
        velocity = 0.8 * velocity + 0.5 * (push + pull + gravity)
        limit = scale * 0.15 * (1 - step / STEPS) ** 2
        velocity *= limit / np.maximum(np.linalg.norm(velocity, axis=1, keepdims=True), limit)
        position += velocity
    return position - (position.min(axis=0) + position.max(axis=0)) / 2


def separate(position: Floats, radius: Floats, rounds: int = 60) -> Floats:
    """Nudge overlapping discs apart, so that each node can be seen and clicked."""
    position = position.copy()
    nodes = np.arange(len(position))[:, None]
    for _ in range(rounds):
        distance, near = KDTree(position).query(position, min(9, len(position)))
        overlap = np.where(near == nodes, 0, radius[:, None] + radius[near] - distance).clip(0)
        if overlap.max() < 0.05 * radius.min():
            break
        yields = radius[near] / (radius[:, None] + radius[near])  # The smaller disc moves more.
        shove = overlap * yields / np.maximum(distance, 1e-9)
        position += 0.8 * ((position[:, None] - position[near]) * shove[:, :, None]).sum(axis=1)
    return position


def _by_shared_neighbours(links: csr_array) -> csr_array:
    if (np.diff(links.indptr) ** 2.0).sum() > DENSE:
        return links
    springs = (links + (links @ links).multiply(links).sqrt()).tocsr()
    return springs / springs.data.mean() if springs.nnz else springs


def _first_guess(links: csr_array) -> Floats:
    """Untangle the start: the two main axes of the distances to a few pivot nodes."""
    random = np.random.default_rng(0)
    size = links.shape[0]
    pivots = random.choice(size, min(size, PIVOTS), replace=False)
    distance = csgraph.shortest_path(links, unweighted=True, indices=pivots).T
    squared = np.minimum(distance, distance[np.isfinite(distance)].max() + 1) ** 2
    squared -= squared.mean(axis=0)
    squared -= squared.mean(axis=1, keepdims=True)
    axes, spread, _ = np.linalg.svd(squared, full_matrices=False)
    guess = axes[:, :2] * np.sqrt(spread[:2] / max(spread[0], 1e-9) * size)
    return guess + random.normal(0, 0.05, (size, 2))
