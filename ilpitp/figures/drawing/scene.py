"""The part of a drawing that never changes: which nodes and links, where, and how big."""

import hashlib
import json
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree

from ilpitp.engine.forces import grow_core
from ilpitp.figures.drawing.layout import fit_to_frame, lay_out
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress, silent, stage
from ilpitp.support.wording import short_names

MAX_NODES = 5_000
MAX_LINKS = 8_000
SMALL = 150  # Up to here there is room for arrowheads.
LABEL_LENGTH = 30
FRAME = (1000, 760)


@dataclass(frozen=True)
class Scene:
    """The drawn ``nodes`` as positions in the network, and pyvis's description of them as JSON."""

    id: str
    nodes: Ints
    position: Floats
    json: str
    left_out: str

    def place_of(self, network: Network, node: int) -> Floats:
        """Where a node is. One that was left out goes among its neighbours, or at the rim."""
        near = np.append(network.followers.row(node), network.influencers.row(node))
        for nodes in node, near:
            if len(drawn := self.position[np.isin(self.nodes, nodes)]):
                return drawn.mean(axis=0)
        return 0.85 * self.position.min(axis=0)


def build_scene(
    network: Network, progress: Progress = silent, *, position: Floats | None = None
) -> Scene:
    """Lay the network out, or its core if it has more than `MAX_NODES` nodes."""
    nodes = drawn_nodes(network)
    arcs = network.followers.matrix()[nodes][:, nodes]
    arcs.setdiag(0)
    arcs.eliminate_zeros()
    links = (arcs + arcs.T).sign().tocsr()

    radius = _radii(network.degree[nodes])
    if position is None:
        position = lay_out(links, radius, FRAME, stage(progress, 0, 0.85))
    else:
        position = fit_to_frame(position, radius, FRAME)

    description = {
        **_pyvis_description(arcs, position, radius, arrows=not network.is_mutual),
        "names": [str(name) for name in network.names[nodes]],
        "labels": short_names(network.names[nodes], LABEL_LENGTH),
        "degree": network.degree[nodes].tolist(),
        "small": len(nodes) <= SMALL,
    }
    text = json.dumps(description, separators=(",", ":"))
    digest = hashlib.sha256(text.encode()).hexdigest()[:16]
    return Scene(digest, nodes, position, text, _left_out(network, len(nodes), links.nnz // 2))


def drawn_nodes(network: Network) -> Ints:
    """Everyone, or the core of a big network."""
    if network.n_nodes <= MAX_NODES:
        return np.arange(network.n_nodes)
    by_degree = np.argsort(-network.degree, kind="stable")
    return np.sort(grow_core(network.followers, network.influencers, by_degree, MAX_NODES))


def _radii(degree: Ints) -> Floats:
    """Bigger with more followers, and together covering a fixed share of the frame."""
    relative = np.minimum((0.6 + degree / max(degree.mean(), 1)) ** 0.4, 3.5)
    radius = relative * np.sqrt(0.13 * FRAME[0] * FRAME[1] / (np.pi * (relative**2).sum()))
    typical = np.interp(len(degree), (10, 35, 80), (36, 21, 12))  # A few would be huge.
    return radius * min(1, typical / np.median(radius))


def _pyvis_description(
    arcs: csr_array, position: Floats, radius: Floats, *, arrows: bool
) -> dict[str, Any]:
    import pyvis.network  # It loads IPython, which the histograms need not wait for.

    kinds = (arcs + 2 * arcs.T).tocoo()  # 1: row influences column; 2: the reverse; 3: both.
    shown = np.flatnonzero(kinds.row < kinds.col)
    if len(shown) > MAX_LINKS:
        shown = shown[_telling_links(kinds.row[shown], kinds.col[shown], position)]
    small = len(position) <= SMALL

    # Assigned whole: pyvis's add_node and add_edge search all earlier ones each time.
    graph = pyvis.network.Network()
    rows = np.column_stack([position, radius]).round(1).tolist()
    graph.nodes = [{"id": i, "x": x, "y": y, "size": size} for i, (x, y, size) in enumerate(rows)]
    graph.edges = []
    for row, column, kind in np.column_stack([kinds.row, kinds.col, kinds.data])[shown].tolist():
        edge: dict[str, Any] = {"from": int(row), "to": int(column)}
        if small and arrows:
            edge["arrows"] = ("to", "from", "to, from")[int(kind) - 1]
        graph.edges.append(edge)
    opacity = np.interp(len(shown), (20, 70, 300, 1500, MAX_LINKS), (0.8, 0.55, 0.4, 0.3, 0.22))
    graph.options = {
        "physics": False,
        "autoResize": False,
        "layout": {"improvedLayout": False},
        "nodes": {"shape": "dot", "borderWidth": 0, "color": "rgba(0,0,0,0)", "chosen": False},
        "edges": {
            "smooth": False,
            "chosen": False,
            "width": float(np.interp(len(shown), (20, 70, 1500), (3, 1.7, 0.9))),
            "color": {"color": f"rgba(140,150,165,{opacity:.2f})", "inherit": False},
        },
        "interaction": {
            "dragNodes": False,
            "selectable": False,
            "hideEdgesOnDrag": len(shown) > 2000,
            "hideEdgesOnZoom": len(shown) > 2000,
            "keyboard": {"enabled": True, "bindToWindow": False, "autoFocus": False},
        },
    }
    nodes, edges, *_, options = graph.get_network_data()
    return {"nodes": nodes, "edges": edges, "options": json.loads(options)}


def _telling_links(one: Ints, other: Ints, position: Floats) -> Ints:
    """A random sample, plus a spanning tree's longest links, so that no clump looks cut off."""
    length = np.linalg.norm(position[one] - position[other], axis=1) + 1e-6
    tree = minimum_spanning_tree(csr_array((length, (one, other)), (len(position),) * 2)).tocoo()
    longest = np.argsort(-tree.data)[: MAX_LINKS // 16]
    is_bridge = np.isin(one * MAX_NODES + other, (tree.row * MAX_NODES + tree.col)[longest])
    return np.argsort(np.random.default_rng(0).random(len(one)) - is_bridge)[:MAX_LINKS]


def _left_out(network: Network, n_drawn: int, n_links: int) -> str:
    if n_drawn < network.n_nodes:
        return f"Drawn: {n_drawn:,} people around the biggest star. Figures cover everyone."
    return f"Drawn: a sample of {MAX_LINKS:,} links." if n_links > MAX_LINKS else ""
