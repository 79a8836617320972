"""The scene, the part of a drawing that never changes: which nodes and links, where and how big."""

import hashlib
import json
from dataclasses import dataclass
from typing import Any, NamedTuple

import msgspec
import numpy as np
from scipy.sparse import coo_array

from ilpitp.engine.drawn_core import grow_core
from ilpitp.figures.drawing.layout import fit_to_frame, is_crumb, lay_out
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Arcs, Floats, Ints
from ilpitp.support.progress import Progress, silent, stage
from ilpitp.support.wording import short_names

MAX_NODES = 50_000
MAX_LINKS = 300_000
SMALL = 150  # With up to this many nodes, there is room for most names.
LABEL_LENGTH = 30
FRAME = (1000, 860)

_NODES_TO_A_FRAME = 1_500  # More nodes get a bigger frame, since vis-network limits its zoom.
_MOST_WITH_ARROWS = 500
_ARROWS = {1: "to", 2: "from", 3: "to, from"}


class DrawnLinks(NamedTuple):
    """Each linked pair of nodes once, with its ends as indices among the drawn nodes.

    Attributes:
        ways: 1 if the second follows the first, 2 for the reverse, and 3 for both.
        weights: The greater of the two directions' weights. None if no two links differ in weight.
    """

    first: Ints
    second: Ints
    ways: Ints
    weights: Floats | None = None

    def only(self, which: Ints | slice) -> "DrawnLinks":
        """Return the links at these indices."""
        weights = None if self.weights is None else self.weights[which]
        return DrawnLinks(self.first[which], self.second[which], self.ways[which], weights)

    def to_plain(self) -> dict[str, Any]:
        """Return the links in the form of `Links` in web/types.d.ts."""
        return {
            "from": self.first.tolist(),
            "to": self.second.tolist(),
            "ways": digits(self.ways),
            "weights": None if self.weights is None else self.weights.tolist(),
        }


@dataclass(frozen=True)
class Scene:
    """The drawn nodes and their layout.

    Attributes:
        id: A hash of ``json``.
        nodes: The drawn nodes, as positions in the network, in ascending order.
        position: The x and y of each drawn node.
        json: The scene for the scripts, in the form of `Scene` in web/types.d.ts.
        left_out: A sentence on the nodes and links that are not drawn, or "" if all are.
    """

    id: str
    nodes: Ints
    position: Floats
    json: str
    left_out: str

    def place_of(self, network: Network, node: int) -> Floats:
        """Return a node's x and y. An undrawn node goes among its neighbours, or at the rim."""
        near = np.append(network.followers.row(node), network.influencers.row(node))
        for nodes in np.array([node]), near:
            if len(drawn := self.among_drawn(nodes)):
                return self.position[drawn].mean(axis=0)
        return 0.85 * self.position.min(axis=0)

    def among_drawn(self, nodes: Ints) -> Ints:
        """Return the scene's index for each of these nodes, in order, skipping any not drawn."""
        indices = np.searchsorted(self.nodes, nodes).clip(max=len(self.nodes) - 1)
        return indices[self.nodes[indices] == nodes]


def build_scene(
    network: Network, progress: Progress = silent, *, position: Floats | None = None
) -> Scene:
    """Lay the network out, or as much of it as `MAX_NODES` and `MAX_LINKS` allow.

    If a ``position`` is given for each drawn node, that layout is only fitted to the frame.
    """
    nodes = drawn_nodes(network)
    index = np.full(network.n_nodes, -1, np.int32)
    index[nodes] = np.arange(len(nodes))
    every_link = links_among(network.followers, index, network.weights)
    links = _sampled(every_link, len(nodes))
    ends = np.append(links.first, links.second), np.append(links.second, links.first)
    matrix = coo_array((np.ones(len(ends[0])), ends), (len(nodes), len(nodes))).tocsr()

    radius = _radii(network.degree[nodes])
    if position is None:
        position = lay_out(matrix, radius, FRAME, stage(progress, 0, 0.9))
    else:
        position = fit_to_frame(position, radius, FRAME)
    enlargement = max(1, np.sqrt(len(nodes) / _NODES_TO_A_FRAME))
    position, radius = position * enlargement, radius * enlargement

    names, is_small = [str(name) for name in network.names[nodes]], len(nodes) <= SMALL
    labels = enumerate(short_names(names, LABEL_LENGTH))
    has_arrows = _is_sparse(len(nodes), links) and not network.is_mutual
    left_out = _left_out(network, len(nodes), len(every_link.ways))
    description = {
        "names": names,
        "shortNames": {node: label for node, label in labels if label != names[node]},
        "degree": network.degree[nodes].tolist(),
        "x": position[:, 0].round(1).tolist(),
        "y": position[:, 1].round(1).tolist(),
        "radius": radius.round(1).tolist(),
        "links": links.to_plain(),
        "crumbs": np.flatnonzero(is_crumb(matrix)).tolist(),
        "isSmall": is_small,
        "hasArrows": has_arrows,
        "leftOut": left_out,
        "pyvis": _pyvis_description(links, position, radius, has_arrows=has_arrows),
    }
    text = as_json(description)
    return Scene(hashlib.sha256(text.encode()).hexdigest()[:16], nodes, position, text, left_out)


def drawn_nodes(network: Network) -> Ints:
    """Return the nodes to draw: all, or in a very big network those around the biggest hub."""
    if network.n_nodes <= MAX_NODES:
        return np.arange(network.n_nodes)
    by_degree = np.argsort(-network.degree, kind="stable")
    return np.sort(grow_core(network.followers, network.influencers, by_degree, MAX_NODES))


def links_among(arcs: Arcs, index: Ints, weights: Floats | None = None) -> DrawnLinks:
    """Return the links between drawn nodes. ``index`` has each node's index in the scene, or -1."""
    tails, heads = np.repeat(index, np.diff(arcs.starts)), index[arcs.heads]
    kept = np.flatnonzero((tails >= 0) & (heads >= 0) & (tails != heads))
    tails, heads = tails[kept], heads[kept]
    keys = np.minimum(tails, heads).astype(np.int64) << 32 | np.maximum(tails, heads)
    pairs, pair_of_arc = np.unique(keys, return_inverse=True)
    ways = np.bincount(pair_of_arc, np.where(tails < heads, 1, 2), len(pairs)).astype(np.int8)
    heaviest = None
    if weights is not None:
        heaviest = np.zeros(len(pairs))
        np.maximum.at(heaviest, pair_of_arc, weights[kept])
        heaviest = heaviest if len(pairs) and np.ptp(heaviest) > 0 else None
    return DrawnLinks(pairs >> 32, pairs & 0xFFFFFFFF, ways, heaviest)


def digits(numbers: Ints) -> str:
    """Write small numbers as one character each, from "0" up, in half the length of a JSON list."""
    return (numbers + ord("0")).astype(np.uint8).tobytes().decode()


def as_json(data: object) -> str:
    """Write data as JSON for the scripts. A number that is not finite becomes null."""
    try:
        return msgspec.json.encode(data, enc_hook=_plain).decode()
    except UnicodeEncodeError:  # A lone surrogate, as in a file's name from another encoding.
        return json.dumps(
            json.loads(json.dumps(data, default=_plain), parse_constant=lambda _: None)
        )


def _plain(value: object) -> object:
    """Convert a NumPy number or a subclass of `str` into a type that JSON can hold."""
    return value.item() if isinstance(value, np.generic) else str(value)


def _sampled(links: DrawnLinks, n_nodes: int) -> DrawnLinks:
    """Keep at most `MAX_LINKS`: one link of each node, so none looks isolated, then random ones."""
    if len(links.ways) <= MAX_LINKS:
        return links
    rank = np.random.default_rng(0).random(len(links.ways))
    lowest = np.ones(n_nodes)
    for end in links.first, links.second:
        np.minimum.at(lowest, end, rank)
    rank -= (rank == lowest[links.first]) | (rank == lowest[links.second])
    return links.only(np.sort(np.argpartition(rank, MAX_LINKS)[:MAX_LINKS]))


def _radii(degree: Ints) -> Floats:
    """Return radii that grow with degree, and together cover at most a fixed share of the frame."""
    # The bigger the network, the more its hubs may stand out.
    biggest = np.interp(np.log10(len(degree)), (2.5, 4.7), (3.5, 8))
    relative = np.minimum((0.6 + degree / max(degree.mean(), 1)) ** 0.4, biggest)
    radius = relative * np.sqrt(0.13 * FRAME[0] * FRAME[1] / (np.pi * (relative**2).sum()))
    # Without this limit on the median, the nodes of a tiny network would be huge.
    typical = np.interp(len(degree), (10, 35, 80), (36, 21, 12))
    return radius * min(1, typical / np.median(radius))


def _is_sparse(n_nodes: int, links: DrawnLinks) -> bool:
    """Whether there is room for arrowheads. vis-network draws the links of such a network."""
    return n_nodes <= SMALL and len(links.ways) <= _MOST_WITH_ARROWS


def _pyvis_description(
    links: DrawnLinks, position: Floats, radius: Floats, *, has_arrows: bool
) -> dict[str, Any]:
    """Return vis-network's options, with the nodes and edges if there are few enough to draw."""
    import pyvis.network  # It loads IPython, which the histograms need not wait for.

    graph = pyvis.network.Network()
    if _is_sparse(len(position), links):
        # Assigned whole: pyvis's add_node and add_edge search all earlier ones each time.
        rows = np.column_stack([position, radius]).round(1).tolist()
        graph.nodes = [{"id": at, "x": x, "y": y, "size": r} for at, (x, y, r) in enumerate(rows)]
        graph.edges = [
            {"from": first, "to": second} | ({"arrows": _ARROWS[way]} if has_arrows else {})
            for first, second, way in np.column_stack(links[:3]).tolist()
        ]
    opacity = np.interp(len(links.ways), (20, 70, 300), (0.8, 0.55, 0.42))
    graph.options = {
        "physics": False,
        "autoResize": False,
        "layout": {"improvedLayout": False},
        "nodes": {"shape": "dot", "borderWidth": 0, "color": "rgba(0,0,0,0)", "chosen": False},
        "edges": {
            "smooth": False,
            "chosen": False,
            "width": float(np.interp(len(links.ways), (20, 70, 300), (3, 1.8, 1.4))),
            "color": {"color": f"rgba(140,150,165,{opacity:.2f})", "inherit": False},
        },
        "interaction": {
            "dragNodes": False,
            "selectable": False,
            "keyboard": {"enabled": True, "bindToWindow": False, "autoFocus": False},
        },
    }
    nodes, edges, *_, options = graph.get_network_data()
    return {"nodes": nodes, "edges": edges, "options": json.loads(options)}


def _left_out(network: Network, n_drawn: int, n_links: int) -> str:
    """Return a sentence on the nodes and links that are not drawn, or "" if all are."""
    people, links = "everyone", "every link among them"
    if n_links > MAX_LINKS:
        links = f"a sample of {MAX_LINKS:,} of their {n_links:,} linked pairs"
    if n_drawn < network.n_nodes:
        people = f"the {n_drawn:,} of {network.n_nodes:,} people around the biggest star"
    elif n_links <= MAX_LINKS:
        return ""
    return f"Drawn: {people}, and {links}. The figures cover all."
