"""Read Graphviz's DOT language, by the grammar at https://graphviz.org/doc/info/lang.html."""

import html
import re
from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

from ilpitp.choices.reading_options import Options
from ilpitp.files.limits import check_limit
from ilpitp.files.links import Collector, Links
from ilpitp.files.names import plainly_decimal, unescaped
from ilpitp.files.tables.headers import is_time
from ilpitp.support.errors import InputError

_TOKEN = re.compile(
    r"""(?>(?:\s++|//[^\n]*+|\#[^\n]*+|/\*.*?\*/)*)
    (?: "(?P<quoted>(?>(?:[^"\\]++|\\.)*))"
      | (?P<mark>->|--|[{}\[\]=;,:+<])
      | (?P<word>-?[\w.\x80-\U0010ffff]++)
      | (?P<end>\Z) | (?P<other>.) )""",
    re.VERBOSE | re.DOTALL,
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_DRAWING = re.compile(
    r"(fill|font|pen)?color(scheme)?|font(name|size)|shape|style|pos|width|height|fixedsize|"
    r"penwidth|margin|peripheries|image|tooltip|xlp|rects|sides|skew|distortion|orientation"
)


class _Token(NamedTuple):
    """One token. ``kind`` is "name", "end", "other", a keyword or a punctuation mark."""

    kind: str
    text: str
    line: int


def read_dot(data: bytes, options: Options) -> Links:
    """Return the links of a graph or digraph, including those of its subgraphs."""
    return _Parser(data.decode()).graph()


def _tokens(text: str) -> Iterator[_Token]:
    """Yield the tokens of DOT text, without its comments, and then "end" tokens for ever.

    A quoted string becomes a name without its quotes, and an HTML label a name without its tags.
    """
    position, seen, line = 0, 0, 1
    while found := _TOKEN.match(text, position):
        kind = found.lastgroup or "end"
        word, position = found[kind], found.end()
        line, seen = line + text.count("\n", seen, found.start(kind)), found.start(kind)
        if kind == "quoted":
            yield _Token("name", word.replace("\\\n", "").replace('\\"', '"'), line)
        elif word == "<":
            start, position = position, _end_of_html(text, position)
            plain = re.sub(r"<[^<>]*>", " ", text[start : position - 1])
            yield _Token("name", " ".join(html.unescape(plain).split()), line)
        elif kind == "word":
            yield _Token(word.lower() if word.lower() in _KEYWORDS else "name", word, line)
        else:
            yield _Token(word if kind == "mark" else kind, word, line)


def _end_of_html(text: str, position: int) -> int:
    """Return the index just past the ``>`` that closes an HTML label opened before ``position``."""
    depth = 1
    for bracket in re.compile("[<>]").finditer(text, position):
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            return bracket.end()
    return len(text)


class _Parser:
    """A recursive-descent parser that looks one token ahead."""

    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self._next = next(self._tokens)
        self._found = Collector()
        self._pairs = 0
        self._subgraphs: dict[str, dict[str, None]] = {}

    def graph(self) -> Links:
        """Parse one graph or digraph and return its links. Bad syntax raises an `InputError`."""
        self._accept("strict")
        is_directed = self._accept("digraph")
        if not is_directed:
            self._expect("graph")
        self._accept("name")
        self._block({"node": {}, "edge": {}}, 1)
        self._accept(";")
        if self._next.kind != "end":
            raise InputError(
                f"The DOT file goes on after its graph ends, on line {self._next.line:,}. "
                "Keep one graph in a file."
            )
        return self._found.finish(is_directed=is_directed)

    def _accept(self, kind: str) -> bool:
        if self._next.kind != kind:
            return False
        self._next = next(self._tokens)
        return True

    def _expect(self, kind: str) -> str:
        """Consume a token of this kind and return its text. Any other raises an `InputError`."""
        token = self._next
        if not self._accept(kind):
            met = "stops in the middle" if token.kind == "end" else f'has "{token.text[:40]}"'
            raise InputError(
                f"The DOT file {met} on line {token.line:,}, where "
                f"{'a name' if kind == 'name' else kind} should come. Put quotes around names "
                "with spaces or punctuation, or export the file again."
            )
        return token.text

    def _name(self) -> str:
        name = self._expect("name")
        while self._accept("+"):
            name += self._expect("name")
        return name

    def _block(self, outer: dict[str, dict[str, str]], depth: int) -> list[str]:
        """Read ``{ ... }``, and return the nodes in it."""
        check_limit(depth, "levels of nesting")
        defaults = {kind: dict(values) for kind, values in outer.items()}
        members: dict[str, None] = {}
        self._expect("{")
        while not self._accept("}"):
            kind = self._next.kind
            if kind in ("graph", "node", "edge"):
                self._accept(kind)
                defaults.get(kind, {}).update(self._attributes())
            elif not self._accept(";"):
                members.update(dict.fromkeys(self._statement(defaults, depth)))
        return list(members)

    def _statement(self, defaults: dict[str, dict[str, str]], depth: int) -> list[str]:
        """Read a statement about nodes or a chain of edges, and return the nodes in it."""
        groups, arrows = [self._group(defaults, depth)], []
        while (arrow := self._next).kind in ("->", "--"):
            self._accept(arrow.kind)
            arrows.append(arrow)
            groups.append(self._group(defaults, depth))
        given = self._attributes()
        for name in () if arrows else groups[0]:
            self._describe(name, given)
        for arrow, (sources, targets) in zip(arrows, pairwise(groups), strict=True):
            self._link(sources, targets, arrow, defaults["edge"] | given)
        return [name for group in groups for name in group]

    def _group(self, defaults: dict[str, dict[str, str]], depth: int) -> list[str]:
        """Read one end of an edge, a subgraph or a list of nodes, and return its nodes.

        A setting such as ``rank=same`` begins in the same way, and gives no nodes.
        """
        if self._accept("subgraph"):
            if self._next.kind != "name":
                return self._block(defaults, depth + 1)
            # A subgraph that is named a second time keeps its earlier members.
            members = self._subgraphs.setdefault(self._name(), {})
            if self._next.kind == "{":
                members.update(dict.fromkeys(self._block(defaults, depth + 1)))
            return list(members)
        if self._next.kind == "{":
            return self._block(defaults, depth + 1)
        names: list[str] = []
        while not names or self._accept(","):
            names.append(self._name())
            if self._accept("="):
                self._name()
                return []
            while self._accept(":"):
                self._name()
            if names[-1] not in self._found.positions:
                self._describe(names[-1], defaults["node"])
        return names

    def _attributes(self) -> dict[str, str]:
        """Read any ``[key=value, ...]`` lists that come next, and return them as one dict.

        A key with no value gets "true".
        """
        values = {}
        while self._accept("["):
            while not self._accept("]"):
                key = self._name()
                values[key] = self._name() if self._accept("=") else "true"
                if not self._accept(","):
                    self._accept(";")
        return values

    def _describe(self, name: str, values: dict[str, str]) -> None:
        """Add a node with its attributes, leaving out those that only affect the drawing."""
        kept = {key: text for key, text in values.items() if not _DRAWING.fullmatch(key)}
        kept = {key: plainly_decimal(text) for key, text in kept.items()}
        label = values.get("label", name if unescaped(name) != name else None)
        if label is not None:
            label = re.sub(r"\\[nlr]", " ", label).replace("\\N", name)
            kept["label"] = unescaped(label)
        if name.strip():
            self._found.node(name, kept)

    def _link(
        self, sources: list[str], targets: list[str], arrow: _Token, values: dict[str, str]
    ) -> None:
        """Add a link from each source to each target, with any weight and time in ``values``.

        The links are two-way if the arrow is ``--`` or ``dir`` is "both" or "none", and reversed if
        ``dir`` is "back". Raise an `InputError` if the file passes the limit on links.
        """
        self._pairs += len(sources) * len(targets)
        check_limit(self._pairs, "links")
        weight = values.get("weight")  # In DOT a weight steers the layout, so 0 is still a link.
        time = next((text for key, text in values.items() if is_time(key)), None)
        two_way = arrow.kind == "--" or values.get("dir") in ("both", "none")
        if values.get("dir") == "back":
            sources, targets = targets, sources
        for source, target in product(sources, targets):
            self._found.link(source, target, arrow.line, two_way=two_way, weight=weight, time=time)
