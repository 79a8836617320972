"""The network for Gephi: its results and weights, laid out and coloured as in the drawing."""

import numpy as np
from scipy.sparse import csgraph
from scipy.spatial import KDTree

from ilpitp.analysis.communities import COMMUNITY, grouped_by
from ilpitp.analysis.costs import group_columns
from ilpitp.analysis.indices import Indices
from ilpitp.engine.communities import both_ways
from ilpitp.figures import palette
from ilpitp.figures.drawing.groups import attribute_categories
from ilpitp.figures.drawing.paint import class_categories
from ilpitp.figures.drawing.scene import Scene
from ilpitp.files.writers.networks import Looks, network_bytes
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.errors import InputError

_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))
_GAP = 30  # Between near neighbours, in Gephi's units, in which a node's usual radius is 10.


def gephi_bytes(
    indices: Indices, scene: Scene, format: str, groups: str | None = None, about: str = ""
) -> bytes:
    """A gexf or graphml file, coloured by class or else by the attribute named in ``groups``.

    ``about`` is the file's description: the alpha and the model that its results are for.
    """
    if format not in ("gexf", "graphml"):
        raise InputError(f'A network is written for Gephi as gexf or graphml, not "{format}".')
    network = grouped_by(indices.network, groups)
    colours = _colours(indices, network, groups)
    position = _everyones_position(network, scene) * (1, -1)  # Gephi's y points up.
    radius = 8 * np.minimum((0.6 + network.degree / max(network.degree.mean(), 1)) ** 0.4, 5)
    looks = Looks(position, radius, colours)
    return network_bytes(network, indices.to_frame(), format, looks=looks, about=about)


def _colours(indices: Indices, network: Network, groups: str | None) -> Ints:
    """Those of the drawing's legend. Gephi has nothing faint, so what is faint there is grey."""
    categories = class_categories(indices)
    if groups is not None:
        are_groups = groups == COMMUNITY or groups in group_columns(network)
        categories = attribute_categories(network, groups, are_groups=are_groups)
    colours = np.zeros((network.n_nodes, 3), np.uint8)
    for _, colour, _, members in categories:
        solid = palette.NEUTRAL if colour == palette.FAINT else colour
        colours[members] = list(bytes.fromhex(solid[1:]))
    return colours


def _everyones_position(network: Network, scene: Scene) -> Floats:
    """The scene's, spread out to make room for those whom it leaves out."""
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
    """Put each node that has a parent, a neighbour nearer to the drawn ones, on a spiral by it."""
    children = np.flatnonzero(parent >= 0)
    children = children[np.argsort(parent[children], kind="stable")]
    place = np.arange(len(children)) - np.searchsorted(parent[children], parent[children])
    position[children] = _on_spiral(1 + place / 3, place + parent[children])
    while len(children):  # Each round doubles the generations that have been added up.
        position[children] += position[parent[children]]
        parent[children] = parent[parent[children]]
        children = children[parent[children] >= 0]
    return position


def _on_spiral(filled: Floats, turn: Ints) -> Floats:
    """Points that fill a disc evenly, as a sunflower's seeds do."""
    angle = _GOLDEN_ANGLE * turn
    return _GAP * np.sqrt(filled)[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
