"""Escape the node ids and attribute titles that Gephi or the GraphML schema would not accept.

Both escapes are undone when ilpitp reads one of its own exports, which it recognises by the
`direction_mark` on the edges.
"""

import re

import numpy as np

from ilpitp.files.links import Links

# GraphML's ids are XML name tokens. These are letters that every edition of XML admits.
_NOT_IN_ID = re.compile(
    r"[^-.:_0-9A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\xff\u0410-\u044f\u4e00-\u9fa5]|_(?=x[0-9A-F]{4})"
)
_ESCAPE = re.compile(r"_x((?!D[89A-F].._)[0-9A-F]{4,5}|10[0-9A-F]{4})_")
_DRAWING = re.compile(r"(?i)(?:[xyzrgb]|[xyz]pos|size|color|nodelabel|d3)(?: \(data\))*")
_SUFFIX = " (data)"


def graphml_id(name: str) -> str:
    """Return a name as a valid GraphML id, with each forbidden character written as its hex code.

    >>> graphml_id("José Núñez"), _name_of(graphml_id("a_x0020_b 😀"))
    ('José_x0020_Núñez', 'a_x0020_b 😀')
    """
    return _NOT_IN_ID.sub(lambda found: f"_x{ord(found[0]):04X}_", name)


def graphml_title(title: str) -> str:
    """Return an attribute's title, with a suffix if Gephi would take it for a size, colour, etc."""
    return title + _SUFFIX if _DRAWING.fullmatch(title) else title


def restore_spellings(links: Links) -> None:
    """Undo `graphml_id` and `graphml_title` in the links of a file that ilpitp exported."""
    if links.attributes is None:
        return
    labels = links.attributes.get("label", [None] * len(links.ids))
    spelled = zip(links.ids, labels, strict=True)
    ids = np.array([id if id == label else _name_of(id) for id, label in spelled], dtype=object)
    if len(set(ids)) == len(ids):  # Ids clash if someone has added a node under an unescaped name.
        links.ids = ids
    titles = [_title_of(title) for title in links.attributes.columns]
    if len(set(titles)) == len(titles):
        links.attributes.columns = titles


def _name_of(id: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), id)


def _title_of(title: str) -> str:
    return title.removesuffix(_SUFFIX) if _DRAWING.fullmatch(title) else title
