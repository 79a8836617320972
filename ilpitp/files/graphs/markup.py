"""Walk through XML one element at a time, with line numbers. Entity declarations are refused."""

from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from ilpitp.files.limits import check_limit
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress

_PIECE = 2**20


@dataclass(slots=True)
class Element:
    """An XML element that is being read. A reader stores what its children hold in ``values``."""

    tag: str
    attributes: dict[str, str]
    line: int
    parent: "Element | None"
    texts: list[str] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)

    def inside(self, *tags: str) -> "Element | None":
        """Return the nearest enclosing element that has one of these tags, or None."""
        element = self.parent
        while element is not None and element.tag not in tags:
            element = element.parent
        return element


def walk(data: bytes, closed: Callable[[Element], None], progress: Progress) -> None:
    """Call ``closed`` as each element ends. Tags are in lower case and lose their prefix."""
    parser = expat.ParserCreate("utf-8")  # Whatever it declares, the text is UTF-8 by now.
    parser.buffer_text = True
    parser.specified_attributes = True
    opened: list[Element] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        check_limit(len(opened) + 1, "levels of nesting")
        line, parent = parser.CurrentLineNumber + blank_lines, opened[-1] if opened else None
        opened.append(Element(tag.rpartition(":")[2].lower(), attributes, line, parent))

    def text(characters: str) -> None:
        if opened[-1].texts or not characters.isspace():
            opened[-1].texts.append(characters)

    def refuse_entity(*_: object) -> None:
        raise InputError(
            "The XML declares entities, which can hide other files or a huge text, so it is not "
            "read. Export it again without a DOCTYPE."
        )

    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EndElementHandler = lambda _: closed(opened.pop())
    parser.EntityDeclHandler = refuse_entity
    first = max(data.find(b"<"), 0)
    blank_lines, end = data.count(b"\n", 0, first), len(data) - 1
    cause = "is not well formed"
    try:
        for offset in range(first, end, _PIECE):
            progress(0.7 * offset / end)
            parser.Parse(data[offset : min(offset + _PIECE, end)], False)
        cause = "stops in the middle,"
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise InputError(
            f"The XML {cause} on line {error.lineno + blank_lines:,} "
            f"({expat.ErrorString(error.code)}). Download or export the file again."
        ) from None
