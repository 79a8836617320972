"""Write a network as GEXF or GraphML with its results, or as an edge list.

Each export reads back as the same network. Where that needs it, the file carries a *mark*, the
text from `direction_mark`, which gives the direction and tells the reader that ilpitp wrote it.
"""

import html
import io
import re
from collections.abc import Callable, Iterator
from itertools import repeat
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.files.direction import direction_mark
from ilpitp.files.gephi import graphml_id, graphml_title
from ilpitp.files.tables.placeholders import is_placeholder
from ilpitp.files.writers.columns import export_columns
from ilpitp.files.writers.frames import table_bytes
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.errors import InputError

_HEADERS = {
    "follows": ("follower", "followed"),
    "influences": ("influencer", "follower"),
    "mutual": ("source", "target"),
}
# Names that the reader could take for a header, a total, a list, or another spelling of a name,
# unless the file has the mark.
_MISLEADING = re.compile(
    r"(?i)^(follower|target)$|\b(totals?|sum)\W*$|^[(\[@]|[,;|\n、<]|\de\+\d|\d\.0$|[^\S ]"
)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_GEXF_LOOK = (
    '<viz:color r="{r}" g="{g}" b="{b}"/><viz:position x="{x}" y="{y}" z="0.0"/>'
    '<viz:size value="{size}"/>'
)
# The keys from which Gephi takes a GraphML node's position, size and colour.
_LOOK_KEYS = {"x": "float", "y": "float", "size": "float", "r": "int", "g": "int", "b": "int"}
_GRAPHML_LOOK = "".join(f'<data key="{key}">{{{key}}}</data>' for key in _LOOK_KEYS)


class _Column(NamedTuple):
    """A node attribute: its escaped title, its type, and each node's escaped value or None."""

    title: str
    kind: str
    values: list[str | None]


class Looks(NamedTuple):
    """How to draw each node: its x and y, its radius, and its red, green and blue up to 255."""

    position: Floats
    radius: Floats
    colour: Ints


def network_bytes(
    network: Network,
    results: pd.DataFrame | None,
    format: str,
    *,
    guard: bool = True,
    looks: Looks | None = None,
    about: str = "",
) -> bytes:
    """Return a network as gexf or graphml, or as an edge list in any format of `table_bytes`.

    ``results`` has rows indexed by node position. In GEXF and GraphML its columns become node
    attributes, beside the network's own, under the titles that `export_columns` gives them.
    ``about`` gives the settings behind the results, and goes into the file's description.
    """
    if format in ("gexf", "graphml"):
        write = _gexf if format == "gexf" else _graphml
        file = io.BytesIO()
        lines = write(network, _columns(network, results), looks, _description(network, about))
        file.writelines(f"{line}\n".encode() for line in lines)
        return file.getvalue()
    edges = edge_table(network)
    has_loops = (network.followers.tails() == network.followers.heads).any()
    has_zero_weights = network.weights is not None and not network.weights.all()
    if has_loops or has_zero_weights or not network.n_arcs or any(map(_may_mislead, network.names)):
        # The mark heads an empty column, since a heading is the one place that every format has.
        edges[direction_mark(network)] = ""
    return table_bytes(edges, format, guard=guard)


def _description(network: Network, about: str) -> str:
    """Return the file's description. The mark is first, so no name after it can pass for it."""
    parts = filter(None, [direction_mark(network), _NOT_XML.sub(" ", about)])
    return _escaped(". ".join(parts))


def _may_mislead(name: object) -> bool:
    return is_placeholder(str(name)) or _MISLEADING.search(str(name)) is not None


def edge_table(network: Network) -> pd.DataFrame:
    """Return an edge list whose header gives the direction. A node with no link gets a row too."""
    sources, targets = _ends(network)
    is_linked = np.zeros(network.n_nodes, dtype=bool)
    is_linked[sources] = is_linked[targets] = True
    alone = np.flatnonzero(~is_linked)
    names = pd.array(_distinct_texts(network), dtype="str")
    ends = np.append(sources, alone), np.append(targets, np.full_like(alone, -1))
    columns = (names.take(end, allow_fill=True) for end in ends)
    table = pd.DataFrame(dict(zip(_HEADERS[network.direction], columns, strict=True)))
    if (weights := _weights(network)) is not None:
        is_whole = (weights % 1 == 0).all() and (np.abs(weights) < 2**53).all()
        table["weight"] = pd.Series(weights, dtype="Int64" if is_whole else "float64")
    return table.assign(type="undirected") if network.direction == "mutual" else table


def _ends(network: Network) -> tuple[Ints, Ints]:
    """Return the sources and targets of the links, each once, in the network's own direction."""
    arcs = network.influencers if network.direction == "follows" else network.followers
    tails, heads = arcs.tails(), arcs.heads
    is_kept = tails <= heads if network.direction == "mutual" else slice(None)
    return tails[is_kept], heads[is_kept]


def _weights(network: Network) -> Floats | None:
    """Return the weight of each link in the order of `_ends`, or None if there are no weights."""
    weights, arcs = network.weights, network.followers
    if weights is None:
        return None
    if network.direction == "follows":
        return weights[np.argsort(arcs.heads, kind="stable")]
    return weights[arcs.tails() <= arcs.heads] if network.direction == "mutual" else weights


def _distinct_texts(network: Network) -> list[str]:
    texts = [str(name) for name in network.names]
    if len(set(map(str.strip, texts)) - {""}) < len(texts):
        raise InputError("Some names are empty or the same once written as text. Rename them.")
    return texts


def _escaped(text: str) -> str:
    if _NOT_XML.search(text):
        raise InputError(
            f"{text[:60]!r} holds a control character, which XML cannot store. "
            "Remove it, or save a table instead."
        )
    return html.escape(text).replace("\n", "&#10;").replace("\r", "&#13;").replace("\t", "&#9;")


def _ids_and_labels(
    network: Network, as_id: Callable[[str], str] = str
) -> tuple[list[str], list[str]]:
    labels = _distinct_texts(network)
    ids = network.attributes["id"] if _has_own_ids(network) else labels
    return [_escaped(as_id(name)) for name in ids], [_escaped(label) for label in labels]


def _has_own_ids(network: Network) -> bool:
    """Whether the nodes' ``id`` attribute can serve as their ids: complete, unique and text."""
    ids = network.attributes.get("id")
    return ids is not None and ids.dtype == "str" and bool(ids.notna().all()) and ids.is_unique


def _columns(network: Network, results: pd.DataFrame | None) -> list[_Column]:
    columns = export_columns(network, results).columns
    if _has_own_ids(network):
        del columns["id"]
    return [_column(title, column, network.n_nodes) for title, column in columns.items()]


def _column(title: str, column: pd.Series, size: int) -> _Column:
    """Convert a column, indexed by node position, to an XML attribute of ``size`` nodes.

    Raise an `InputError` if its title or a value has a character that XML cannot store.
    """
    kinds = {"b": "boolean", "i": "long", "u": "long", "f": "double"}
    kind = kinds.get(column.dtype.kind, "string")
    values: list[str | None] = [None] * size
    filled = column.dropna()
    for position, cell in zip(filled.index, filled, strict=True):
        text = str(cell)
        if kind != "string":  # Gephi is written in Java, which reads "true" and "Infinity".
            text = text.lower().replace("inf", "Infinity")
        values[position] = _escaped(text)
    return _Column(_escaped(title), kind, values)


def _edge_kind(network: Network) -> str:
    return "undirected" if network.direction == "mutual" else "directed"


def _edges(network: Network, ids: list[str], mark: str, weight: tuple[str, str]) -> Iterator[str]:
    """Yield an ``<edge>`` element for each link.

    ``mark`` is XML that goes inside the first edge. It gives a value to the column whose title is
    the mark, so that no program drops that column as empty. ``weight`` has two templates for a
    link's weight: as an XML attribute, and as a child element.
    """
    weights = _weights(network)
    for number, (source, target) in enumerate(zip(*_ends(network), strict=True)):
        more, inside = ("", "") if weights is None else (w.format(weights[number]) for w in weight)
        inside += "" if number else mark
        end = f">{inside}</edge>" if inside else "/>"
        yield f'<edge id="e{number}" source="{ids[source]}" target="{ids[target]}"{more}{end}'


def _spelled_looks(looks: Looks | None, template: str) -> Iterator[str]:
    """Return the XML for each node's position, size and colour, or endless "" with no looks."""
    if looks is None:
        return repeat("")
    places = np.column_stack([looks.position, looks.radius]).round(1).tolist()
    return (
        template.format(x=x, y=y, size=size, r=r, g=g, b=b)
        for (x, y, size), (r, g, b) in zip(places, looks.colour.tolist(), strict=True)
    )


def _gexf(
    network: Network, columns: list[_Column], looks: Looks | None, about: str
) -> Iterator[str]:
    """Yield the lines of a GEXF 1.2 file. ``about`` is its description, already escaped for XML."""
    ids, labels = _ids_and_labels(network)
    drawn = _spelled_looks(looks, _GEXF_LOOK)
    viz = ' xmlns:viz="http://www.gexf.net/1.2draft/viz"' if looks else ""
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<gexf xmlns="http://www.gexf.net/1.2draft"{viz} version="1.2">'
    mark = direction_mark(network)
    yield f"<meta><creator>ilpitp</creator><keywords>{mark}</keywords>"
    yield f"<description>{about}</description></meta>"
    yield f'<graph mode="static" defaultedgetype="{_edge_kind(network)}">'
    yield '<attributes class="node">'
    for key, column in enumerate(columns):
        yield f'<attribute id="{key}" title="{column.title}" type="{column.kind}"/>'
    yield '</attributes>\n<attributes class="edge">'
    yield f'<attribute id="mark" title="{mark}" type="boolean"/>'
    yield "</attributes>\n<nodes>"
    for node, (name, label) in enumerate(zip(ids, labels, strict=True)):
        values = "".join(
            f'<attvalue for="{key}" value="{column.values[node]}"/>'
            for key, column in enumerate(columns)
            if column.values[node] is not None
        )
        inside = f"<attvalues>{values}</attvalues>{next(drawn)}"
        yield f'<node id="{name}" label="{label}">{inside}</node>'
    yield "</nodes>\n<edges>"
    marked = '<attvalues><attvalue for="mark" value="true"/></attvalues>'
    yield from _edges(network, ids, marked, (' weight="{}"', ""))
    yield "</edges>\n</graph>\n</gexf>"


def _graphml(
    network: Network, columns: list[_Column], looks: Looks | None, about: str
) -> Iterator[str]:
    """Yield the lines of a GraphML file. ``about`` is its description, already escaped for XML."""
    ids, labels = _ids_and_labels(network, graphml_id)
    drawn = _spelled_looks(looks, _GRAPHML_LOOK)
    mark = direction_mark(network)
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield '<key id="about" for="graph" attr.name="about" attr.type="string"/>'
    yield '<key id="label" for="node" attr.name="label" attr.type="string"/>'
    yield f'<key id="mark" for="edge" attr.name="{mark}" attr.type="boolean"/>'
    if network.weights is not None:
        yield '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>'
    # The keys are c0, c1... and not the usual d0, d1..., as older Gephis take d3 for the label.
    for key, column in enumerate(columns):
        title = graphml_title(column.title)
        yield f'<key id="c{key}" for="node" attr.name="{title}" attr.type="{column.kind}"/>'
    for name, kind in _LOOK_KEYS.items() if looks else ():
        yield f'<key id="{name}" for="node" attr.name="{name}" attr.type="{kind}"/>'
    yield f'<graph edgedefault="{_edge_kind(network)}">'
    yield f'<data key="about">{about}</data>'
    for node, (name, label) in enumerate(zip(ids, labels, strict=True)):
        values = "".join(
            f'<data key="c{key}">{column.values[node]}</data>'
            for key, column in enumerate(columns)
            if column.values[node] is not None
        )
        yield f'<node id="{name}"><data key="label">{label}</data>{values}{next(drawn)}</node>'
    yield from _edges(
        network, ids, '<data key="mark">true</data>', ("", '<data key="weight">{}</data>')
    )
    yield "</graph>\n</graphml>"
