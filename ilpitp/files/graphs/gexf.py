"""Read GEXF 1.1 to 1.3, Gephi's own format."""

import re

from ilpitp.choices.reading_options import Options
from ilpitp.files.direction import apply_direction_mark
from ilpitp.files.gephi import restore_spellings
from ilpitp.files.graphs.markup import Element, walk
from ilpitp.files.links import Collector, Links
from ilpitp.files.names import plainly_decimal
from ilpitp.files.tables.headers import is_time


def read_gexf(data: bytes, options: Options) -> Links:
    """Return the links of a GEXF file, which are two-way unless it says otherwise."""
    reader = _Reader()
    walk(data, reader.closed, options.progress)
    links = reader.found.finish(is_directed=True)
    if not reader.has_types:
        links.two_way, links.declared = None, "mutual"
        links.declared_because = "The file gives no type of link, and GEXF's default is two-way."
    apply_direction_mark(links, reader.about)
    if apply_direction_mark(links, " ".join(reader.titles.values())) and not reader.is_ours:
        restore_spellings(links)  # Gephi may have made this file from ilpitp's GraphML export.
    return links


class _Reader:
    """Collects a GEXF file's nodes and links as `walk` closes each element.

    Attributes:
        about: The file's keywords and description.
        is_ours: Whether ilpitp itself wrote the file.
        has_types: Whether the file says of any edge that it is directed or undirected.
        titles: Each attribute's title, by its class ("node" or "edge") and its id.
    """

    def __init__(self) -> None:
        self.found = Collector()
        self.about = ""
        self.is_ours = self.has_types = False
        self._spells: list[tuple[str, str]] = []
        self._decimals: set[tuple[str, str]] = set()
        self.titles: dict[tuple[str, str], str] = {}
        self._defaults: dict[str, str] = {}

    def closed(self, element: Element) -> None:
        """Record what an XML element says, now that its end tag has been read.

        Children close before their parent, so a node's or an edge's attribute values are already
        gathered when it is added to ``found``.
        """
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
                text = self._spelled(owner.tag, key, given.get("value", ""))
                owner.values[self.titles.get((owner.tag, key), key)] = text
            case "spell" | "slice" if element.inside("edge"):
                self._spells += _spells(given)
            case "node":
                label = {"label": given["label"]} if given.get("label") else {}
                values = self._defaults | element.values | label
                self.found.list_node(given.get("id"), values, element.line)
            case "edge":
                self._edge(element)

    def _attribute(self, element: Element, kind: str) -> None:
        key = element.attributes.get("id", "")
        title = self.titles[kind, key] = element.attributes.get("title", key)
        if element.attributes.get("type") in ("float", "double", "bigdecimal"):
            self._decimals.add((kind, key))
        if kind == "node" and "default" in element.values:
            self._defaults[title] = self._spelled(kind, key, element.values["default"])

    def _spelled(self, kind: str, key: str, text: str) -> str:
        """Return an attribute's value, made unambiguous if the attribute is a decimal number."""
        return plainly_decimal(text) if (kind, key) in self._decimals else text

    def _edge(self, element: Element) -> None:
        """Add the link of an ``<edge>``, with its weight and its times.

        The link is two-way if its type, or else the graph's default type, is undirected or mutual,
        or if neither type is given.
        """
        given, graph = element.attributes, element.inside("graph")
        default = graph.attributes.get("defaultedgetype") if graph else None
        kind = (given.get("type") or default or "undirected").lower()
        self.has_types |= bool(given.get("type") or default)
        values = {title.lower(): text for title, text in element.values.items()}
        spells, self._spells = self._spells or _spells(given), []
        self.found.link(
            given.get("source"),
            given.get("target"),
            element.line,
            two_way=kind in ("undirected", "mutual"),
            weight=given.get("weight", values.get("weight")),
            time=next((text for title, text in values.items() if is_time(title)), None),
            spells=spells,
        )


def _spells(given: dict[str, str]) -> list[tuple[str, str]]:
    """Return the (start, end) spans in an element's attributes. A timestamp is both at once."""
    start, end = (given.get(side, given.get(f"{side}open", "")) for side in ("start", "end"))
    stamps = re.findall(r"[^<>\[\],;\s]+", given.get("timestamp", given.get("timestamps", "")))
    intervals = re.findall(r"[\[(]([^,\[(]*),([^,\])]*)", given.get("intervals", ""))
    return [(start, end)] * bool(start or end) + [(stamp, stamp) for stamp in stamps] + intervals
