"""JSON: node-link (d3, NetworkX, Graphology, vis), Cytoscape, and plain lists of links."""

import json
import re
from dataclasses import replace
from typing import Any

from ilpitp.errors import InputError
from ilpitp.files.links import TIMES_IGNORED, Collector, Links
from ilpitp.files.names import clean_name, is_zero
from ilpitp.files.options import Options
from ilpitp.files.tables.grid import Grid
from ilpitp.files.tables.headers import direction_of, is_time, named_ends, paired_ends
from ilpitp.files.tables.layout import read_grid

Record = dict[str, Any]

_BOOKKEEPING = ("SUID", "selected", "shared_name", "id_original", "index", "vx", "vy", "fx", "fy")


class _Number(str):
    """A number with the digits that the file gives it, so that a long id stays exact."""

    __slots__ = ()


def read_json(data: bytes, options: Options) -> Links:
    """The links of a JSON file. JSON has no rows, so a link's line is its place in the list."""
    document = _parse(data)
    for wrapper in ("graphs", "graph", "network", "data"):
        inner = document.get(wrapper) if isinstance(document, dict) else None
        inner = inner[0] if isinstance(inner, list) and len(inner) == 1 else inner
        if isinstance(inner, dict) and _parts(inner) and not _parts(document):
            document = inner
    parts = _parts(document)
    if parts is None:
        document = _as_records(document)
        return read_grid(_grid(document), _as_table(document, options))
    links = _read_graph(document, *parts)
    links.drop_drawing()
    return links


def json_grid(data: bytes) -> Grid:
    """The rows of a JSON table: records, or each node's name with its fields or its one value."""
    document = _as_records(_parse(data))
    if isinstance(document, dict) and isinstance(document.get("nodes"), list):
        document = [_flat(node) for node in document["nodes"]]
    elif isinstance(document, dict) and all(isinstance(v, dict) for v in document.values()):
        document = [{"id": name, **fields} for name, fields in document.items()]
    elif isinstance(document, dict):
        document = [list(pair) for pair in document.items()]
    return _grid(document)


def _parse(data: bytes) -> Any:
    def number(digits: str) -> _Number:
        return _Number(re.sub(r"\.0+$", "", digits))

    # Half of a surrogate pair, left where a text was cut, cannot be stored.
    halves = rb"(\\\\|\\u[dD][89abAB]..\\u[dD][c-fC-F]..)|\\u[dD][89a-fA-F].."
    data = re.sub(halves, lambda found: found[1] or rb"\ufffd", data)
    if re.match(rb"\s*\{.*\}[ \t]*\n\s*\{", data):  # JSON Lines: one record a line.
        data = b"[" + re.sub(rb"\}(?=[ \t]*\n\s*\{)", b"},", data) + b"]"
    try:
        return json.loads(
            data.decode().rstrip(),
            parse_int=_Number,
            parse_float=number,
            parse_constant=str,
            strict=False,
        )
    except json.JSONDecodeError as error:
        raise InputError(
            f"The JSON is not valid on line {error.lineno:,}, column {error.colno:,} "
            f"({error.msg}). Mend it there, or export the file again."
        ) from None
    except RecursionError:
        raise InputError("The JSON is past the limit on nesting, so it is not a network.") from None


def _parts(document: Any) -> tuple[Any, list[Any]] | None:
    """A graph's nodes and links, or None if this is not a graph."""
    if isinstance(document, dict) and "elements" in document and "connections" in document:  # Kumu.
        document = {"nodes": document["elements"], "links": document["connections"]}
    elements = document.get("elements", document) if isinstance(document, dict) else document
    if isinstance(elements, list):
        if not (elements and all(isinstance(e, dict) and "data" in e for e in elements)):
            return None
        is_link = [{"source", "target"} <= _flat(element).keys() for element in elements]
        nodes = [e for e, link in zip(elements, is_link, strict=True) if not link]
        return nodes, [e for e, link in zip(elements, is_link, strict=True) if link]
    if not isinstance(elements, dict):
        return None
    keyed = {key.lower(): value for key, value in elements.items()}
    nodes = keyed.get("nodes", keyed.get("vertices", []))
    for key in ("links", "edges", "arcs"):
        if isinstance(keyed.get(key), list):
            return nodes, keyed[key]
    if isinstance(nodes, list) and isinstance(keyed.get("adjacency"), list):
        return nodes, [
            _flat(other) | {"source": _flat(node).get("id"), "target": _flat(other).get("id")}
            for node, others in zip(nodes, keyed["adjacency"], strict=False)
            for other in (others if isinstance(others, list) else [None])
        ]
    return (nodes, []) if nodes else None


def _flat(item: Any) -> Record:
    """An item's fields, with those that Cytoscape and Graphology keep one level down."""
    if not isinstance(item, dict):
        return {"id": item}
    record = dict(item)
    for key in ("metadata", "attributes", "data"):
        if isinstance(item.get(key), dict):
            record |= item[key]
    return record


def _text(value: Any) -> str | None:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list) and all(isinstance(part, str) for part in value):
        return ", ".join(value)
    return str(value) if isinstance(value, str) else None


def _read_graph(document: Any, nodes: Any, items: list[Any]) -> Links:
    if isinstance(nodes, dict):
        nodes = [_flat(record) | {"id": key} for key, record in nodes.items()]
    records = [_flat(node) for node in nodes] if isinstance(nodes, list) else []
    links = [
        dict(zip(("source", "target", "weight"), item, strict=False))
        if isinstance(item, list)
        else _flat(item)
        for item in items
    ]
    fields = list(dict.fromkeys(field for link in links[:100] for field in link))
    named = named_ends(fields) or paired_ends(fields)
    keys = [fields[end] for end in named] if named else ["source", "target"]
    ends = [[_end(link.get(key)) for key in keys] for link in links]
    found, directed = Collector(), _directed(document)
    key = _id_field(records, {clean_name(end) for pair in ends for end in pair if end})
    for position, record in enumerate(records):
        values = {name: _text(value) or "" for name, value in record.items() if name != key}
        values = {name: text for name, text in values.items() if name not in _BOOKKEEPING}
        found.list_node(_text(record.get(key)) if key else str(position), values, 0)
    for place, (link, (source, target)) in enumerate(zip(links, ends, strict=True), 1):
        two_way = link.get("undirected") is True or link.get("directed", directed) is False
        two_way |= link.get("direction") in ("undirected", "mutual")
        weight = _text(link.get("weight", link.get("value")))
        found.link(source, target, place, two_way=two_way, weight=weight)
    if any(map(is_time, fields)):
        found.notes[TIMES_IGNORED] = None
    result = found.finish(is_directed=directed is True)
    result.declared = direction_of(*keys) or result.declared
    return result


def _end(value: Any) -> str | None:
    """d3 puts the node itself in a link once it has run."""
    if isinstance(value, dict):
        value = value.get("id", value.get("index", value.get("name")))
    return _text(value)


def _id_field(records: list[Record], ends: set[str]) -> str | None:
    """The field by which links refer to nodes, or None where they count places in the list."""
    fields = list(dict.fromkeys(field for record in records[:100] for field in record))
    usual = [
        f for word in ("id", "_id", "key", "name", "label") for f in fields if f.lower() == word
    ]

    def matches(field: str) -> int:
        return len(ends.intersection(clean_name(_text(r.get(field)) or "") for r in records))

    best = max(usual, key=matches, default=None)
    if best is not None and matches(best) == len(ends):
        return best
    if ends <= set(map(str, range(len(records)))):
        for record in records:  # An id that no link uses is still what the node is called.
            if best is not None and not record.keys() & {"name", "label"}:
                record["label"] = record.pop(best, None)
        return None
    return max([*usual, *fields[:20]], key=matches, default=None)


def _directed(document: Any) -> bool | None:
    if not isinstance(document, dict):
        return None
    settings = document.get("options")
    kind = _text(settings.get("type")) if isinstance(settings, dict) else None
    said = document.get("directed", {"directed": True, "undirected": False}.get(kind or ""))
    return {"true": True, "1": True, "false": False, "0": False}.get((_text(said) or "").lower())


def _as_records(document: Any) -> Any:
    """A table in any of pandas's orientations as a list of records, and anything else as it is."""
    if not isinstance(document, dict):
        return document
    columns, rows = document.get("columns"), document.get("data")
    if isinstance(rows, list) and isinstance(document.get("schema"), dict):
        return rows
    if isinstance(rows, list) and isinstance(columns, list):
        rows = [row for row in rows if isinstance(row, list)]
        return [dict(zip(map(str, columns), row, strict=False)) for row in rows]
    parts = [dict(enumerate(p)) if isinstance(p, list) else p for p in document.values()]
    if not (parts and all(isinstance(p, dict) and p.keys() == parts[0].keys() for p in parts)):
        return document
    fields, keys = list(document), [str(key) for key in parts[0]]
    if named_ends(keys) and not document.keys() & keys:
        return parts
    cells = [cell for part in parts for cell in part.values() if isinstance(cell, str)]
    has_row_numbers = all(isinstance(key, str) and key.isdigit() for key in parts[0])
    is_table = has_row_numbers and not document.keys() & keys and cells
    if is_table or (named_ends(fields) and not document.keys() & {*cells, *keys}):
        return [dict(zip(fields, (p[key] for p in parts), strict=True)) for key in parts[0]]
    return document


def _tied(others: list[Any] | Record) -> list[Any]:
    """A node's neighbours: a list, or names with the value of each tie."""
    if isinstance(others, list):
        return others
    return [name for name, value in others.items() if not is_zero(_text(value) or "")]


def _grid(document: Any) -> Grid:
    """Records, lists of cells, or each node's list of neighbours, as rows."""
    if isinstance(document, list) and document and all(isinstance(r, dict) for r in document):
        fields = list(dict.fromkeys(field for record in document[:1000] for field in record))[:200]
        rows = [[_text(record.get(field)) or "" for field in fields] for record in document]
        grid = Grid.from_rows([fields, *rows])
        return replace(grid, lines=grid.lines - 1, has_header=True)
    if isinstance(document, dict) and all(isinstance(v, list | dict) for v in document.values()):
        document = [[name, *_tied(others)] for name, others in document.items()]
    is_rows = isinstance(document, list) and all(isinstance(row, list) for row in document)
    if is_rows and document and not any(isinstance(c, dict) for row in document for c in row[:2]):
        return Grid.from_rows([[_text(cell) or "" for cell in row] for row in document])
    raise InputError(
        'The JSON holds no network. It needs "nodes" and "links" or "edges", or a list of '
        "records with a source and a target."
    )


def _as_table(document: Any, options: Options) -> Options:
    if isinstance(document, dict):
        return replace(options, format="adjlist", header=False)
    return replace(options, format=None)
