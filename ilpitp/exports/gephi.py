"""Export the network for Gephi, with its results, laid out and coloured as in the drawing."""

from dataclasses import replace

import numpy as np
from scipy.sparse import csgraph
from scipy.spatial import KDTree

from ilpitp.choices.display import BY_CLASS
from ilpitp.engine.communities import both_ways
from ilpitp.figures import palette
from ilpitp.figures import results as figures
from ilpitp.figures.drawing.layout.plane import GOLDEN_ANGLE
from ilpitp.figures.drawing.look import moved_places
from ilpitp.figures.drawing.paint import Category
from ilpitp.figures.drawing.scene import Scene
from ilpitp.figures.measures import categories_by
from ilpitp.files.writers.networks import Looks, network_bytes
from ilpitp.networks.network import Network
from ilpitp.study.study import Study
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.errors import InputError
from ilpitp.text.conditions import conditions_of

_GAP = 30  # The distance between near neighbours, in Gephi's units. A usual node's radius is 10.


def gephi_bytes(study: Study, format: str) -> bytes:
    """Return a GEXF or GraphML file with each node's indices, position, size and colour."""
    if format not in ("gexf", "graphml"):
        raise InputError(f'A network is written for Gephi as gexf or graphml, not "{format}".')
    scene, colour = study.get(figures.scene), study.display.colour
    network, position = study.network_with(colour), scene.position.copy()
    for index, moved_to in moved_places(study, scene).items():
        position[index] = moved_to
    position = _everyones_position(network, replace(scene, position=position))
    radius = 8 * np.minimum((0.6 + network.degree / max(network.degree.mean(), 1)) ** 0.4, 5)
    colours = _colours(categories_by(study, colour or BY_CLASS), network.n_nodes)
    looks = Looks(position * (1, -1), radius, colours)  # Gephi's y points up.
    results = study.indices.to_frame()
    return network_bytes(network, results, format, looks=looks, about=conditions_of(study))


def _colours(categories: list[Category], n_nodes: int) -> Ints:
    """Return each node's colour in the drawing as RGB. Faint nodes become solid grey for Gephi."""
    colours = np.zeros((n_nodes, 3), np.uint8)
    for _, colour, _, members in categories:
        solid = palette.NEUTRAL if colour == palette.FAINT else colour
        colours[members] = list(bytes.fromhex(solid[1:]))
    return colours


def _everyones_position(network: Network, scene: Scene) -> Floats:
    """Return a position for every node, including those that a very big network's scene omits.

    The scene is spread out to make room. An omitted node goes beside the neighbour that is nearest
    to the drawn nodes. A connected piece with no drawn node is an island, and goes round the rim.
    """
    gap = np.median(KDTree(scene.position).query(scene.position, 2)[0][:, 1])
    room = np.sqrt(network.n_nodes / len(scene.nodes)) * _GAP / (gap or 1)
    position = np.zeros((network.n_nodes, 2))
    position[scene.nodes] = room * (scene.position - scene.position.mean(axis=0))
    if len(scene.nodes) == network.n_nodes:
        return position

    links = both_ways(network.followers)
    piece = csgraph.connected_components(links, directed=False)[1]
    by_links = np.argsort(-np.diff(links.indptr), kind="stable")
    hubs = by_links[np.unique(piece[by_links], return_index=True)[1]]
    islands = hubs[~np.isin(piece[hubs], piece[scene.nodes])]
    rim = (np.linalg.norm(position, axis=1).max() / _GAP + 3) ** 2
    filled = rim + 4 * np.cumsum(np.bincount(piece)[piece[islands]])
    position[islands] = _on_spiral(filled, np.arange(len(islands)))
    parent = csgraph.dijkstra(
        links,
        indices=np.append(scene.nodes, islands),
        unweighted=True,
        min_only=True,
        return_predecessors=True,
    )[1]
    return _around_parents(position, parent)


def _around_parents(position: Floats, parent: Ints) -> Floats:
    """Place each node that has a parent on a spiral around that parent. Both arrays are changed.

    A node's parent is its neighbour on a shortest path to the nodes that already have a position.
    It is negative for those nodes themselves.
    """
    children = np.flatnonzero(parent >= 0)
    children = children[np.argsort(parent[children], kind="stable")]
    rank = np.arange(len(children)) - np.searchsorted(parent[children], parent[children])
    position[children] = _on_spiral(1 + rank / 3, rank + parent[children])
    # Those are offsets from the parents. Add up each node's ancestors, twice as many in each round.
    while len(children):
        position[children] += position[parent[children]]
        parent[children] = parent[parent[children]]
        children = children[parent[children] >= 0]
    return position


def _on_spiral(filled: Floats, turn: Ints) -> Floats:
    """Return points that fill a disc evenly, as a sunflower's seeds do.

    A point's distance from the middle is ``sqrt(filled)`` gaps, and its angle is ``turn`` golden
    angles.
    """
    angle = GOLDEN_ANGLE * turn
    return _GAP * np.sqrt(filled)[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
