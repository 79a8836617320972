"""Read graphs in JSON: node-link (d3, NetworkX, Graphology, vis), Cytoscape, Kumu and JGF."""

from typing import Any

from ilpitp.files.links import Collector, Links
from ilpitp.files.names import clean_name, plainly_decimal
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.headers import direction_of, is_time, named_ends, paired_ends
from ilpitp.files.tables.records import Record

_BOOKKEEPING = ("SUID", "selected", "shared_name", "id_original", "index", "vx", "vy", "fx", "fy")
_NAMING = ("id", "_id", "key", "name", "label")


class Number(str):
    """A number with the digits that the file gives it, so that a long id stays exact."""

    __slots__ = ()


def graph_parts(document: Any) -> tuple[Any, list[Any]] | None:
    """Return a document's nodes and its links, or None if the document is not a graph."""
    if isinstance(document, dict) and "elements" in document and "connections" in document:  # Kumu.
        document = {"nodes": document["elements"], "links": document["connections"]}
    elements = document.get("elements", document) if isinstance(document, dict) else document
    if isinstance(elements, list):
        return _cytoscape_parts(elements)
    if not isinstance(elements, dict):
        return None
    keyed = {key.lower(): value for key, value in elements.items()}
    nodes = keyed.get("nodes", keyed.get("vertices", []))
    for key in ("links", "edges", "arcs"):
        if isinstance(keyed.get(key), list):
            return nodes, keyed[key]
    return (nodes, _adjacent(nodes, keyed.get("adjacency"))) if nodes else None


def _cytoscape_parts(elements: list[Any]) -> tuple[Any, list[Any]] | None:
    """Split Cytoscape's single list of elements into nodes and links, or return None."""
    if not (
        elements and all(isinstance(e, dict) and isinstance(e.get("data"), dict) for e in elements)
    ):
        return None
    is_link = [{"source", "target"} <= flat(element).keys() for element in elements]
    nodes = [e for e, link in zip(elements, is_link, strict=True) if not link]
    return nodes, [e for e, link in zip(elements, is_link, strict=True) if link]


def _adjacent(nodes: Any, adjacency: Any) -> list[Record]:
    """Return the links in NetworkX's adjacency format, which lists each node's neighbours."""
    if not (isinstance(nodes, list) and isinstance(adjacency, list)):
        return []
    return [
        flat(other) | {"source": flat(node).get("id"), "target": flat(other).get("id")}
        for node, others in zip(nodes, adjacency, strict=False)
        for other in (others if isinstance(others, list) else [None])
    ]


def flat(item: Any) -> Record:
    """Return an item's fields, with those that Cytoscape and Graphology nest one level down."""
    if not isinstance(item, dict):
        return {"id": item}
    record = dict(item)
    for key in ("metadata", "attributes", "data"):
        if isinstance(item.get(key), dict):
            record |= item[key]
    return record | {key: item[key] for key in ("source", "target", "from", "to") if key in item}


def text_of(value: Any) -> str | None:
    """Return a JSON value as text, or None if it is null, an object or a list of non-texts."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list) and all(isinstance(part, str) for part in value):
        return ", ".join(value)
    return str(value) if isinstance(value, str) else None


def field_text(name: str, value: Any) -> str:
    """Return a node's field as text, with a number spelled so that it cannot be misread later."""
    is_amount = isinstance(value, Number) and name.lower() not in _NAMING
    return plainly_decimal(value) if is_amount else text_of(value) or ""


def read_graph(document: Any, nodes: Any, items: list[Any], *, is_directed: bool = False) -> Links:
    """Return the links of a graph. ``items`` are its links, and ``is_directed`` is the default."""
    if isinstance(nodes, dict):
        nodes = [flat(record) | {"id": key} for key, record in nodes.items()]
    links = list(map(_link_record, items))
    fields = list(dict.fromkeys(field for link in links[:100] for field in link))
    named = named_ends(fields) or paired_ends(fields)
    keys = [fields[end] for end in named] if named else ["source", "target"]
    ends = [[_end(link.get(key)) for key in keys] for link in links]
    found, directed = Collector(), _directed(document)
    _list_nodes(found, list(map(flat, nodes)) if isinstance(nodes, list) else [], ends)
    time = next(filter(is_time, fields), None)
    for number, (link, pair) in enumerate(zip(links, ends, strict=True), 1):
        source, target = pair[::-1] if link.get("reversed") is True else pair
        weight, when = text_of(link.get("weight", link.get("value"))), text_of(link.get(time or ""))
        found.link(
            source, target, number, two_way=_is_two_way(link, directed), weight=weight, time=when
        )
    result = found.finish(is_directed=bool(directed or is_directed or any(map(_is_one_way, links))))
    result.declared = direction_of(*keys) or result.declared
    return result


def _link_record(item: Any) -> Record:
    if not isinstance(item, list):
        return flat(item)
    more = item[2] if len(item) > 2 and isinstance(item[2], dict) else {}
    return dict(zip(("source", "target", "weight"), item, strict=False)) | more


def _list_nodes(found: Collector, records: list[Record], ends: list[list[str | None]]) -> None:
    key = _id_field(records, {clean_name(end) for pair in ends for end in pair if end})
    for position, record in enumerate(records):
        names = [name for name in record if name != key and name not in _BOOKKEEPING]
        values = {name: field_text(name, record[name]) for name in names}
        found.list_node(text_of(record.get(key)) if key else str(position), values, 0)


def _is_two_way(link: Record, directed: bool | None) -> bool:
    is_marked = link.get("undirected") is True or link.get("direction") in ("undirected", "mutual")
    return is_marked or link.get("directed", directed) is False


def _is_one_way(link: Record) -> bool:
    return link.get("direction") == "directed" or link.get("directed") is True


def _end(value: Any) -> str | None:
    """Return the id at one end of a link. Once d3 has run, that end holds the node's own object."""
    if isinstance(value, dict):
        value = value.get("id", value.get("index", value.get("name")))
    return text_of(value)


def _id_field(records: list[Record], ends: set[str]) -> str | None:
    """Return the field by which links refer to nodes, or None if they use indices into the list."""
    fields = list(dict.fromkeys(field for record in records[:100] for field in record))
    usual = [field for word in _NAMING for field in fields if field.lower() == word]

    def matches(field: str) -> int:
        return len(ends.intersection(clean_name(text_of(r.get(field)) or "") for r in records))

    best = max(usual, key=matches, default=None)
    if best is not None and matches(best) == len(ends):
        return best
    if ends <= set(map(str, range(len(records)))):
        if best is not None and _are_ids(best, matches(best) / len(ends), ends):
            return best
        for record in records:  # An id that no link uses is still what the node is called.
            if best is not None and not record.keys() & {"name", "label"}:
                record["label"] = record.pop(best, None)
        return None
    return max([*usual, *fields[:20]], key=matches, default=None)


def _are_ids(field: str, matched: float, ends: set[str]) -> bool:
    """Whether numeric ends are ids, some of them unlisted, and not indices, which start at 0.

    ``matched`` is the share of the ends that occur in the nodes' ``field``.
    """
    return field.lower() == "id" and matched > thresholds.MOST and "0" not in ends


def _directed(document: Any) -> bool | None:
    """Return whether a document declares its graph directed, or None if it does not say."""
    if not isinstance(document, dict):
        return None
    settings = document.get("options")
    kind = text_of(settings.get("type")) if isinstance(settings, dict) else None
    said = document.get("directed", {"directed": True, "undirected": False}.get(kind or ""))
    return {"true": True, "1": True, "false": False, "0": False}.get((text_of(said) or "").lower())
