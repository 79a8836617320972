"""Read GDF, as GUESS defined it and as Gephi, TCAT and YouTube Data Tools write it."""

import re

from ilpitp.choices.reading_options import Options
from ilpitp.files.limits import check_limit
from ilpitp.files.links import Collector, Links
from ilpitp.files.names import plainly_decimal
from ilpitp.files.tables.headers import is_time
from ilpitp.support.errors import InputError

_CELL = re.compile(r"""\s*(?:"((?>(?:[^"]|"")*))"\s*|'(.*?)'\s*|([^,]*))(?:,|$)""")
_TYPE = re.compile(
    r"(?i)\s+(varchar|char|text|string|bool(?:ean)?|(?:tiny|small|big)?int(?:eger)?|long|double"
    r"|float|date(?:time)?)\b(?:\(\d+\))?(?:\s+default\s+(.*))?$"
)
_DRAWING = ("x", "y", "color", "width", "height", "style", "visible", "labelvisible", "fixed")


def read_gdf(data: bytes, options: Options) -> Links:
    """Return the links of a GDF file. They are two-way unless a column ``directed`` says not."""
    found, section, defaults = Collector(), "", dict[str, str]()
    for number, line in enumerate(data.decode().split("\n"), 1):
        if heading := re.match(r"(?i)\s*(node|edge)def>(.*)", line):
            section, (defaults, decimals) = heading[1].lower(), _columns(heading[2])
        elif line.strip() and section:
            cells = _cells(line)
            given = {key: cell for key, cell in zip(defaults, cells, strict=False) if cell}
            if section == "node":
                _node(found, cells[0], defaults | given, decimals, number)
            else:
                _edge(found, cells, defaults | given, number)
    if section != "edge":
        raise InputError('The GDF file has no "edgedef>" line, and so no links. Export it again.')
    links = found.finish(is_directed=True)
    if "directed" not in map(str.lower, defaults):
        links.declared, links.declared_because = "mutual", "GDF's links are two-way by default."
    return links


def _cells(line: str) -> list[str]:
    check_limit(line.count(","), "columns")
    found = _CELL.findall(line)
    return [double.replace('""', '"') or single or bare.strip() for double, single, bare in found]


def _columns(text: str) -> tuple[dict[str, str], set[str]]:
    """Parse a line of column definitions: each column's default, and which columns are decimal."""
    defaults, decimals = {}, set()
    for cell in _cells(text):
        typed = _TYPE.search(cell[-200:])
        title = cell.removesuffix(typed[0] if typed else "").strip("'\"")
        defaults[title] = ((typed and typed[2]) or "").strip("'\"")
        if typed and typed[1].lower() in ("double", "float"):
            decimals.add(title)
    return defaults, decimals


def _node(found: Collector, id: str, values: dict[str, str], decimals: set[str], line: int) -> None:
    kept = {
        key: plainly_decimal(text) if key in decimals else text
        for key, text in list(values.items())[1:]
        if key.lower() not in _DRAWING
    }
    found.list_node(id, kept, line)


def _edge(found: Collector, cells: list[str], given: dict[str, str], line: int) -> None:
    """Add the link between a row's first two cells, with its weight and its time.

    ``given`` has the row's values by column. The link is marked two-way if there is a column
    ``directed`` and its value is neither "true" nor "1".
    """
    values = {key.lower(): text for key, text in given.items()}
    found.link(
        cells[0],
        "".join(cells[1:2]),
        line,
        two_way=values.get("directed", "true").lower() not in ("true", "1"),
        weight=values.get("weight"),
        time=next((text for key, text in values.items() if is_time(key)), None),
    )
