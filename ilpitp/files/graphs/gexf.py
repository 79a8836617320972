"""GEXF 1.1 to 1.3, Gephi's own format."""

from ilpitp.files.direction import apply_direction_mark
from ilpitp.files.gephi import restore_spellings
from ilpitp.files.graphs.markup import Element, walk
from ilpitp.files.links import TIMES_IGNORED, Collector, Links
from ilpitp.files.options import Options


def read_gexf(data: bytes, options: Options) -> Links:
    """The links of a GEXF file, which are two-way unless it says otherwise."""
    reader = _Reader()
    walk(data, reader.closed, options.progress)
    links = reader.found.finish(is_directed=True)
    apply_direction_mark(links, reader.about)
    if apply_direction_mark(links, " ".join(reader.titles.values())) and not reader.is_ours:
        restore_spellings(links)  # It may have gone into Gephi as GraphML.
    return links


class _Reader:
    def __init__(self) -> None:
        self.found = Collector()
        self.about = ""
        self.is_ours = False
        self.titles: dict[tuple[str, str], str] = {}
        self._defaults: dict[str, str] = {}

    def closed(self, element: Element) -> None:
        given = element.attributes
        match element.tag:
            case "keywords" | "description":
                self.about += " " + "".join(element.texts)
            case "creator":
                self.is_ours = element.texts == ["ilpitp"]
            case "default" if element.parent:
                element.parent.values["default"] = "".join(element.texts)
            case "attribute" if element.parent:
                self._attribute(element, element.parent.attributes.get("class", "node"))
            case "attvalue" if owner := element.inside("node", "edge"):
                key = given.get("for", given.get("id", ""))
                owner.values[self.titles.get((owner.tag, key), key)] = given.get("value", "")
            case "spell" | "slice":
                self.found.notes[TIMES_IGNORED] = None
            case "node":
                label = {"label": given["label"]} if given.get("label") else {}
                values = self._defaults | element.values | label
                self.found.list_node(given.get("id"), values, element.line)
            case "edge":
                self._edge(element)

    def _attribute(self, element: Element, kind: str) -> None:
        key = element.attributes.get("id", "")
        title = self.titles[kind, key] = element.attributes.get("title", key)
        if kind == "node" and "default" in element.values:
            self._defaults[title] = element.values["default"]

    def _edge(self, element: Element) -> None:
        given, graph = element.attributes, element.inside("graph")
        default = graph.attributes.get("defaultedgetype") if graph else None
        kind = (given.get("type") or default or "undirected").lower()
        if given.keys() & {"start", "end", "timestamp", "timestamps", "intervals"}:
            self.found.notes[TIMES_IGNORED] = None
        self.found.link(
            given.get("source"),
            given.get("target"),
            element.line,
            two_way=kind in ("undirected", "mutual"),
            weight=given.get("weight"),
        )
