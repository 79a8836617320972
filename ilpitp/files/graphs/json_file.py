"""Read a JSON file, which may hold a graph, a platform's posts, or a table.

Where other formats give a link's line number, JSON gives the number of its item in the list.
"""

import json
import re
from dataclasses import replace
from typing import Any

from ilpitp.choices.reading_options import Options
from ilpitp.files.graphs.node_link import Number, field_text, flat, graph_parts, read_graph, text_of
from ilpitp.files.links import Links
from ilpitp.files.names import is_zero
from ilpitp.files.other_formats import refuse_own_archive
from ilpitp.files.platforms.flattening import platform_records
from ilpitp.files.platforms.known import platform_of_pages
from ilpitp.files.questions import ReadingWarning
from ilpitp.files.recipes.recipe import columns_in
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.choosing import read_grid
from ilpitp.files.tables.grid import Grid
from ilpitp.files.tables.headers import named_ends
from ilpitp.files.tables.nesting import listed_records
from ilpitp.files.tables.records import Record, records_grid
from ilpitp.support.errors import InputError

_HEAD = 2**12
_JSON_LINES = re.compile(rb"\s*\{.*\}[ \t]*\n\s*\{")


def read_json(data: bytes, options: Options) -> Links:
    """Return the links of a JSON file. The format option may name the layout of a table in it."""
    if not options.names_ends:
        refuse_own_archive(data[:_HEAD])
    data, warnings = _without_cut_line(data)
    document = _parse(data)
    options = replace(options, format=None) if options.format == "json" else options
    pages = [
        it for it in (document if isinstance(document, list) else [document]) if type(it) is dict
    ]
    platform = platform_of_pages(pages)
    if platform and (posts := platform_records(platform, pages)):
        wanted = (*options.headings, *columns_in(platform.recipe))
        links = read_grid(records_grid(posts, wanted), options, platform)
    else:
        links = _graph(document) or _table(_as_records(document), options)
    links.unit = "item"
    links.warnings += warnings
    return links


def json_grid(data: bytes) -> Grid:
    """Return a node table in JSON as rows: from records, or from names with fields or one value."""
    document = _as_records(_parse(data))
    if isinstance(document, dict) and isinstance(document.get("nodes"), list):
        document = [flat(node) for node in document["nodes"]]
    elif isinstance(document, dict) and all(isinstance(v, dict) for v in document.values()):
        document = [{"id": name, **fields} for name, fields in document.items()]
    elif isinstance(document, dict) and not listed_records(document):
        document = [[name, field_text("", value)] for name, value in document.items()]
    records = listed_records(document)
    if not records:
        return _rows_grid(document)
    return records_grid(
        [{k: v if isinstance(v, dict) else field_text(k, v) for k, v in r.items()} for r in records]
    )


def _graph(document: Any) -> Links | None:
    """Return the links of a graph, which may be wrapped in one more object, or None if no graph."""
    is_jgf = False
    for wrapper in ("graphs", "graph", "network", "data"):
        inner = document.get(wrapper) if isinstance(document, dict) else None
        inner = inner[0] if isinstance(inner, list) and len(inner) == 1 else inner
        if isinstance(inner, dict) and graph_parts(inner) and not graph_parts(document):
            document, is_jgf = inner, wrapper.startswith("graph") and "edges" in inner
    parts = graph_parts(document)
    if parts is None:
        return None
    links = read_graph(document, *parts, is_directed=is_jgf)
    links.drop_drawing()
    return links


def _table(document: Any, options: Options) -> Links:
    """Return the links in a list of records or rows, or in an object keyed by the nodes' names."""
    if records := listed_records(document):
        return read_grid(records_grid(records, options.headings), options)
    if not (
        isinstance(document, dict) and all(isinstance(v, list | dict) for v in document.values())
    ):
        return read_grid(_rows_grid(document), options)
    if _are_records(document):
        return read_grid(records_grid([{"id": id, **one} for id, one in document.items()]), options)
    if any(isinstance(others, dict) and others for others in document.values()):
        return _weighted_neighbours(document)
    rows = _rows_grid([[name, *others] for name, others in document.items()])
    return read_grid(rows, replace(options, format="adjlist", header=False))


def _are_records(document: Record) -> bool:
    """Whether each node maps to a record of the same few fields, none of which is a node."""
    if not all(isinstance(one, dict) for one in document.values()):
        return False
    fields = [key for one in document.values() for key in one]
    is_alike = len(fields) > thresholds.NEARLY_ALL * len(document) * len(set(fields))
    return len(document) > 2 and is_alike and document.keys().isdisjoint(fields)


def _weighted_neighbours(document: Record) -> Links:
    """Return the links in ``{node: {neighbour: tie}}``, where a tie is a weight or its fields."""
    items = [
        [name, other, value]
        for name, others in document.items()
        for other, value in (
            others.items() if isinstance(others, dict) else ((o, "1") for o in others)
        )
        if not is_zero(text_of(value) or "")
    ]
    nodes = dict.fromkeys([*document, *(text_of(item[1]) for item in items)])
    links = read_graph(None, list(filter(None, nodes)), items)
    if len(items) < sum(map(len, document.values())):
        links.declare_one_way("A full matrix has a cell for each way, so its ties are one-way.")
    return links


def _rows_grid(document: Any) -> Grid:
    """Return a JSON list of lists as a grid, with a row for each inner list.

    Raise an `InputError` if the document is anything else, is empty, or has an object in the first
    two cells of a row.
    """
    is_rows = isinstance(document, list) and all(isinstance(row, list) for row in document)
    if is_rows and document and not any(isinstance(c, dict) for row in document for c in row[:2]):
        return Grid.from_rows([[_cell(cell) for cell in row] for row in document])
    raise InputError(
        'The JSON holds no network. It needs "nodes" and "links" or "edges", or a list of '
        "records, such as posts or links with a source and a target."
    )


def _cell(value: Any) -> str:
    """Return a cell's text. NetworkX ends an edge with an object, whose weight is taken."""
    return text_of(value.get("weight") if isinstance(value, dict) else value) or ""


def _without_cut_line(data: bytes) -> tuple[bytes, list[ReadingWarning]]:
    """Drop a last JSON Lines record that was cut short, as by a stopped download, and warn."""
    if not _JSON_LINES.match(data):
        return data, []
    start = data.rstrip().rfind(b"\n") + 1
    try:
        _parse(data[start:])
    except InputError:
        if data[start:].lstrip().startswith(b"{"):
            line = data.count(b"\n", 0, start) + 1
            cause = f"The last record, on line {line:,}, is cut short and was left out."
            remedy = "If the file should be longer, download it again."
            return data[:start], [ReadingWarning(cause, remedy)]
    return data, []


def _parse(data: bytes) -> Any:
    """Parse JSON or JSON Lines, skipping leading ``//`` comments. Numbers are kept as text."""

    def number(digits: str) -> Number:
        return Number(re.sub(r"\.0+$", "", digits))

    if remarks := re.match(rb"(?>(\s*//[^\n]*)+)", data):
        data = b"\n" * remarks[0].count(b"\n") + data[remarks.end() :]
    # Half of a surrogate pair, left where a text was cut, cannot be stored.
    halves = rb"(\\\\|\\u[dD][89abAB]..\\u[dD][c-fC-F]..)|\\u[dD][89a-fA-F].."
    if re.search(rb"\\u[dD]", data):
        data = re.sub(halves, lambda found: found[1] or rb"\ufffd", data)
    if _JSON_LINES.match(data):
        data = b"[" + re.sub(rb"\}(?=[ \t]*\n\s*\{)", b"},", data) + b"]"
    try:
        return json.loads(
            data.decode().rstrip(),
            parse_int=Number,
            parse_float=number,
            parse_constant=str,
            strict=False,
        )
    except json.JSONDecodeError as error:
        raise InputError(
            f"The JSON is not valid on line {error.lineno:,}, column {error.colno:,} "
            f"({error.msg}). Correct it there, or export the file again."
        ) from None
    except RecursionError:
        raise InputError("The JSON is past the limit on nesting, so it is not a network.") from None


def _as_records(document: Any) -> Any:
    """Convert a table in any of pandas's orientations to records. Return anything else as it is."""
    if not isinstance(document, dict):
        return document
    columns, rows = document.get("columns"), document.get("data")
    if isinstance(rows, list) and isinstance(document.get("schema"), dict):
        return rows
    if isinstance(rows, list) and isinstance(columns, list):
        rows = [row for row in rows if isinstance(row, list)]
        return [dict(zip(map(str, columns), row, strict=False)) for row in rows]
    parts = [dict(enumerate(p)) if isinstance(p, list) else p for p in document.values()]
    if parts and all(isinstance(p, dict) and p.keys() == parts[0].keys() for p in parts):
        return _from_parts(document, parts) or document
    return document


def _from_parts(document: Record, parts: list[dict[Any, Any]]) -> list[Record] | None:
    """Return the records of an object whose values, ``parts``, are a table's rows or its columns.

    Return None if they are neither, as when they list each node's neighbours.
    """
    keys = [str(key) for key in parts[0]]
    if not document.keys().isdisjoint(keys):
        return None
    if named_ends(keys):
        are_rows = all(map(str.isdigit, document))
        return (
            parts
            if are_rows
            else [{"id": id} | one for id, one in zip(document, parts, strict=True)]
        )
    cells = {cell for part in parts for cell in part.values() if isinstance(cell, str)}
    has_row_numbers = all(isinstance(key, str) and key.isdigit() for key in parts[0])
    if (has_row_numbers and cells) or (named_ends(list(document)) and cells.isdisjoint(document)):
        return [dict(zip(document, (p[key] for p in parts), strict=True)) for key in parts[0]]
    return None
