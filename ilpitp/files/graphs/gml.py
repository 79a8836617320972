"""Read GML, which is made of nested lists of keys and values.

NetworkX's parser refuses repeated links, shared labels and text that is not ASCII, all of which
real files have.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ilpitp.choices.reading_options import Options
from ilpitp.files.limits import check_limit
from ilpitp.files.links import Collector, Links
from ilpitp.files.names import plainly_decimal, unescaped
from ilpitp.files.tables.headers import is_time
from ilpitp.support.errors import InputError

_ENTRY = re.compile(
    r"""(?>(?:\s++|\#[^\n]*+)*)
    (?: (?P<close>\]) | (?P<key>[^\s\[\]"]++)\s*+
        (?: (?P<open>\[) | "(?P<text>(?>(?:\\"(?![ \t]*+[\n\]])|[^"])*))"
          | (?P<word>[^\s\[\]"]++) )
      | (?P<end>\Z) | (?P<other>.) )""",
    re.VERBOSE,
)


class _List(NamedTuple):
    """A bracketed list: the keys that lead to it, its opening line, and its plain values."""

    path: tuple[str, ...]
    line: int
    values: dict[str, str]


def read_gml(data: bytes, options: Options) -> Links:
    """Return the links of a GML file, which are two-way unless it says ``directed 1``."""
    found, graphs, marks = Collector(), [], {}
    for path, line, values in _lists(data.decode()):
        if path == ("graph", "node"):
            found.list_node(values.pop("id", values.get("label")), values, line)
        elif path == ("graph", "edge"):
            weight = values.get("weight", values.get("value"))
            time = next((text for key, text in values.items() if is_time(key)), None)
            count = found.n_links
            found.link(values.get("source"), values.get("target"), line, weight=weight, time=time)
            # Gephi marks each edge's direction in a graph that has both kinds.
            if "directed" in values and found.n_links > count:
                marks[count] = _is_two_way(values)
        elif path == ("graph",):
            graphs.append(values)
    if len(graphs) != 1:
        raise InputError(f'A GML file needs one "graph [ ... ]", and this has {len(graphs)}.')
    links = found.finish(is_directed=True)
    if links.two_way is not None:
        links.two_way[:] = _is_two_way(graphs[0])
        links.two_way[list(marks)] = list(marks.values())
    return links


def _is_two_way(values: dict[str, str]) -> bool:
    return values.get("directed", "0").lower() not in ("1", "true")


def _lists(text: str) -> Iterator[_List]:
    """Yield each bracketed list when it closes, so an inner list comes before its outer one."""
    opened, line, seen = [_List((), 1, {})], 1, 0
    for entry in _ENTRY.finditer(text):
        kind, key = entry.lastgroup, entry["key"] or ""
        if key.lower() in ("graph", "node", "edge", "id", "label", "source", "target", "directed"):
            key = key.lower()
        if kind == "text":
            opened[-1].values[key] = unescaped(entry["text"]).replace('\\"', '"')
        elif kind == "word":
            is_name = key in ("id", "label", "source", "target")
            opened[-1].values[key] = entry["word"] if is_name else plainly_decimal(entry["word"])
        elif kind == "close" and len(opened) > 1:
            yield opened.pop()
        elif kind != "end":
            start = entry.start("key" if key else kind or 0)
            line, seen = line + text.count("\n", seen, start), start
            if kind != "open":
                raise InputError(f"The GML has a stray or unfinished entry on line {line:,}.")
            check_limit(len(opened), "levels of nesting")
            opened.append(_List((*opened[-1].path, key), line, {}))
    if len(opened) > 1:
        raise InputError(
            f"The GML stops in the middle: the list opened on line {opened[-1].line:,} is never "
            "closed. Download or export the file again."
        )
