"""Read Pajek networks (.net) and projects (.paj)."""

import re
from dataclasses import dataclass, field, replace

from ilpitp.choices.reading_options import Options
from ilpitp.files.limits import declared_count
from ilpitp.files.links import Collector, Links
from ilpitp.files.names import is_number, is_zero, plainly_decimal
from ilpitp.files.picking import choose_sheet
from ilpitp.support.errors import InputError

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_LINK_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_VALUE_SECTIONS = ("partition", "vector")


@dataclass
class _Section:
    """A line such as ``*Arcs :1 "likes"``, and the lines below it with their line numbers."""

    kind: str
    title: str
    rows: list[tuple[int, str]] = field(default_factory=list)


def read_pajek(data: bytes, options: Options) -> Links:
    """Return the links of all a network's sections. Partitions and vectors become attributes."""
    networks: dict[str, list[_Section]] = {}
    values: list[_Section] = []
    sections: list[_Section] = []
    before = _Section("", "")
    for section in _sections(data.decode()):
        if section.kind == "vertices" and before.kind in _VALUE_SECTIONS:
            values.append(replace(before, rows=section.rows))
        elif section.kind == "vertices" and before.kind not in ("permutation", "cluster"):
            name = before.title if before.kind == "network" else ""
            name = name if name and name not in networks else f"Network {len(networks) + 1}"
            sections = networks[name] = [section]
        elif section.kind in _LINK_SECTIONS or (
            section.kind not in (*_VALUE_SECTIONS, "network", "vertices") and section.rows
        ):
            sections.append(section)
        before = section
    if not networks:
        raise InputError("A Pajek file needs a *Vertices line before its links, and this has none.")
    names = list(networks)
    if len(names) == 1:
        return _read_network(networks[names[0]], values)
    name = names[choose_sheet(names, options.sheet, "network")]
    return replace(_read_network(networks[name], values), sheets=tuple(names), sheet=name)


def _sections(text: str) -> list[_Section]:
    """Split a file at its ``*`` headings, and return the sections in order.

    Blank lines, comments and any lines above the first heading are left out.
    """
    sections = [_Section("", "")]
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip()
        if heading := re.match(r"\*\s*([a-zA-Z]+)(.*)", line):
            sections.append(_Section(heading[1].lower(), heading[2].strip()))
        elif line and not line.startswith(("%", "#", "/*")):
            sections[-1].rows.append((number, line))
    return sections[1:]


def _read_network(sections: list[_Section], values: list[_Section]) -> Links:
    """Read one network, from its *Vertices section on. ``values`` are partitions and vectors."""
    vertices, *others = sections
    size, first_mode, *_ = [*vertices.title.split(), "", ""]
    count = declared_count(size, "nodes")
    found = Collector()
    _read_vertices(found, vertices, count)
    for section in values:
        if len(section.rows) == count:
            title = re.sub(r"(?i)\.(clu|vec)$", "", section.title.strip('"')) or section.kind
            for name, (_, value) in zip(list(found.positions), section.rows, strict=False):
                found.node(name, {title: plainly_decimal(value)})
    for section in others:
        if section.kind == "matrix":
            split = declared_count(first_mode, "nodes") if first_mode.isdigit() else 0
            _read_matrix(found, section, split)
        elif section.kind in _LINK_SECTIONS:
            _read_links(found, section)
        else:
            found.notes[f"The section *{section.kind} was not read."] = None
    if len({section.title for section in others if section.title.startswith(":")}) > 1:
        found.notes["The file's several relations were merged into one network."] = None
    kinds = [section.kind for section in others]
    return found.finish(is_directed=not {"arcs", "arcslist", "matrix"}.isdisjoint(kinds))


def _read_vertices(found: Collector, vertices: _Section, count: int) -> None:
    """Give ``found`` its ``count`` numbered nodes, and the labels in the *Vertices section.

    The numbers start at 1, or at 0 if the section's first line is for vertex 0. A line for any
    other number is counted as unreadable.
    """
    first = 0 if vertices.rows and vertices.rows[0][1].split()[0] == "0" else 1
    found.positions = {str(position + first): position for position in range(count)}
    for line, text in vertices.rows:
        number, *rest = (quoted or bare for quoted, bare in _WORD.findall(text))
        if _vertex(found, number) is None:
            found.skip("unreadable", line)
        elif rest:
            label = rest[0].replace("&#34;", '"')  # As Pajek and igraph write a quote.
            found.node(_vertex(found, number) or "", {"label": label})


def _vertex(found: Collector, word: str) -> str | None:
    """Return the id of the vertex with this number, or None if there is no such vertex.

    A minus sign is ignored: in a list of neighbours it marks a negative tie.
    """
    number = word.removeprefix("-").lstrip("0") or "0"
    return number if number in found.positions else None


def _read_links(found: Collector, section: _Section) -> None:
    """Collect the links of an *Arcs, *Edges, *Arcslist or *Edgeslist section. Edges are two-way.

    In the two kinds of list, a line is a vertex and all its neighbours. Otherwise a line is one
    link, which may have a weight, and periods such as ``[1-5,7]``. A weight of 0 gives no link.
    """
    two_way = section.kind.startswith("edges")
    for line, text in section.rows:
        periods = re.search(r"\[([\d*,\s-]+)\]$", text)
        spans = [span.strip().split("-") for span in periods[1].split(",")] if periods else []
        spells = [(span[0], span[-1].strip("*")) for span in spans]
        first, *rest = re.sub(r"^\d+:\s*(?=\S)", "", text).split()
        source = _vertex(found, first)
        if section.kind.endswith("list"):
            if not rest:
                found.skip("empty", line)
            for word in rest:
                sign = "-1" if word.startswith("-") else None
                found.link(source, _vertex(found, word), line, two_way=two_way, weight=sign)
        else:
            target = _vertex(found, rest[0]) if rest else None
            weight = rest[1] if len(rest) > 1 and is_number(rest[1]) else None
            if weight and is_zero(weight):
                found.skip("zero", line)
            else:
                found.link(source, target, line, two_way=two_way, weight=weight, spells=spells)


def _read_matrix(found: Collector, section: _Section, first_mode: int) -> None:
    """Collect the links of a *Matrix section.

    The matrix is square, unless the network has two modes (kinds of node). Its rows are then the
    first ``first_mode`` nodes, and its columns are the others.
    """
    names = list(found.positions)
    rows, columns = names[: first_mode or None], names[first_mode:]
    count = sum(len(text.split()) for _, text in section.rows)
    if count != len(rows) * len(columns):
        raise InputError(
            f"The *Matrix section has {count:,} values, where {len(rows):,} rows of "
            f"{len(columns):,} are needed. Export the file again."
        )
    cells = ((line, word) for line, text in section.rows for word in text.split())
    for index, (line, word) in enumerate(cells):
        if not is_number(word):
            found.skip("unreadable", line)
        elif word != "0" and not is_zero(word):
            row, column = divmod(index, len(columns))
            found.link(rows[row], columns[column], line, two_way=first_mode > 0, weight=word)
