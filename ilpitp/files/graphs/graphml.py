"""Read GraphML, as Gephi, NetworkX, igraph, Cytoscape, NodeXL and yEd write it."""

from dataclasses import replace

from ilpitp.choices.reading_options import Options
from ilpitp.files.direction import apply_direction_mark
from ilpitp.files.gephi import restore_spellings
from ilpitp.files.graphs.markup import Element, walk
from ilpitp.files.links import Collector, Links
from ilpitp.files.names import plainly_decimal
from ilpitp.files.picking import choose_sheet
from ilpitp.files.tables.headers import is_time
from ilpitp.support.errors import InputError


def read_graphml(data: bytes, options: Options) -> Links:
    """Return the links of a GraphML file. A graph inside a node is merged into the outer graph."""
    reader = _Reader()
    walk(data, reader.closed, options.progress)
    if not reader.graphs:
        raise InputError("The file has no <graph> element, so it is not GraphML.")
    names = list(reader.graphs)
    if len(names) == 1:
        return reader.graphs[names[0]]
    name = names[choose_sheet(names, options.sheet, "graph")]
    return replace(reader.graphs[name], sheets=tuple(names), sheet=name)


class _Reader:
    """Collects the links of each top-level graph as `walk` closes each element."""

    def __init__(self) -> None:
        self.graphs: dict[str, Links] = {}
        self._found = Collector()
        self._titles: dict[tuple[str, str], str] = {}
        self._decimals: set[tuple[str, str]] = set()
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self._is_directed = False

    def closed(self, element: Element) -> None:
        """Record what an XML element says, now that its end tag has been read.

        Children close before their parent, so a node's or an edge's ``<data>`` is already gathered
        when it is added. A hyperedge is counted as unreadable.
        """
        given, parent, text = element.attributes, element.parent, "".join(element.texts)
        match element.tag:
            case "default" if parent:
                parent.values["default"] = text
            case "key":
                self._key(element)
            case "data" if parent and text:
                self._datum(parent, given.get("key", ""), text)
            case "nodelabel" | "label" if text and (owner := element.inside("node", "edge")):
                owner.values.setdefault("label", text)  # yEd keeps labels in elements of its own.
            case "node" if not element.inside("data"):
                values = self._defaults["node"] | element.values
                self._found.list_node(given.get("id"), values, element.line)
            case "edge" if not element.inside("data"):
                self._edge(element)
            case "hyperedge":
                self._found.skip("unreadable", element.line)
            case "graph" if not element.inside("graph", "data"):
                self._graph(element)

    def _key(self, element: Element) -> None:
        """Record a key by its kind and id, as some programs use one id for both nodes and edges."""
        given = element.attributes
        key = given.get("for", "all"), given.get("id", "")
        title = self._titles[key] = given.get("attr.name", key[1])
        if given.get("attr.type") in ("float", "double"):
            self._decimals.add(key)
        for kind, defaults in self._defaults.items():
            if "default" in element.values and key[0] in (kind, "all"):
                defaults[title] = self._spelled(key, element.values["default"])

    def _datum(self, owner: Element, id: str, text: str) -> None:
        keys = [(kind, id) for kind in (owner.tag, "all", "node", "edge", "graph")]
        key = next((key for key in keys if key in self._titles), keys[0])
        owner.values[self._titles.get(key, id)] = self._spelled(key, text)

    def _spelled(self, key: tuple[str, str], text: str) -> str:
        """Return a value, made unambiguous if its key is for decimal numbers."""
        return plainly_decimal(text.strip()) if key in self._decimals else text

    def _edge(self, element: Element) -> None:
        """Add the link of an ``<edge>``, with its weight and its time.

        The link is marked two-way if the edge, or else its graph's default, says it is undirected.
        """
        given, graph = element.attributes, element.inside("graph")
        default = graph.attributes.get("edgedefault", "").lower() if graph else ""
        directed = given.get("directed", {"directed": "true", "undirected": "false"}.get(default))
        self._is_directed |= directed is not None
        values = {
            key.lower(): text for key, text in (self._defaults["edge"] | element.values).items()
        }
        self._found.link(
            given.get("source"),
            given.get("target"),
            element.line,
            two_way=directed is not None and directed.lower() in ("false", "0"),
            weight=values.get("weight", values.get("edge weight", values.get("value"))),
            time=next((text for key, text in values.items() if is_time(key)), None),
        )

    def _graph(self, element: Element) -> None:
        """Store the links of a finished top-level ``<graph>`` in ``graphs``, and start afresh.

        They are stored under the graph's id, or a name such as "Graph 2" if the id is missing or
        already taken.
        """
        links = self._found.finish(is_directed=self._is_directed)
        is_export = apply_direction_mark(links, " ".join(element.values.values()))
        # An export has its direction mark in a column's title too, since Gephi drops a graph's own
        # data. That title also shows that the ids and titles were escaped by `gephi.py`.
        is_escaped = apply_direction_mark(links, " ".join(self._titles.values()))
        if is_escaped or not is_export:  # In an unescaped export, x and y are the user's own data.
            links.drop_drawing()
        if is_escaped:
            restore_spellings(links)
        name = element.attributes.get("id", "")
        number = len(self.graphs) + 1
        self.graphs[name if name and name not in self.graphs else f"Graph {number}"] = links
        self._found, self._is_directed = Collector(), False
