"""Read a mailbox in the mbox format of RFC 4155 as a grid with a row for each message."""

import re
from dataclasses import replace
from email.errors import HeaderParseError
from email.header import decode_header, make_header
from email.utils import getaddresses

import numpy as np

from ilpitp.files.tables.grid import Grid

OPENING = re.compile(rb"(?m)^From \S+ .*\d{4}.*\n(?=[\w-]+:)")
"""The line that begins a message."""
_FIELDS = ("From", "To", "Cc", "Bcc", "Date")
_HEADERS = re.compile(rb"(?>(?:[^\n]+\n)*)")
_FIELD = re.compile(rf"(?im)^({'|'.join(_FIELDS)}):(.*(?:\n[ \t].*)*)")


def mailbox_grid(data: bytes) -> Grid:
    """Return a grid of each message's sender, recipients and date.

    A row's line number is its message's position in the mailbox, from 1.
    """
    rows = [list(_FIELDS)]
    for opening in OPENING.finditer(data):
        headers = _HEADERS.match(data, opening.end())
        assert headers
        found: dict[str, list[str]] = {name: [] for name in _FIELDS}
        for name, value in _FIELD.findall(headers[0].decode(errors="replace")):
            found[name.title()].append(" ".join(value.split()))
        *people, dates = found.values()
        rows.append([*map(_people, people), "".join(dates[:1])])
    return replace(Grid.from_rows(rows), row_lines=np.arange(len(rows)), has_header=True)


def _people(values: list[str]) -> str:
    """Join an address field's values into one cell, decoding any names in RFC 2047's encoding."""
    text = ", ".join(values)
    if "=?" not in text:
        return text
    people = [
        f'"{_decoded(name)}" <{address}>' for name, address in getaddresses(values) if address
    ]
    return ", ".join(people) or text


def _decoded(name: str) -> str:
    try:
        return str(make_header(decode_header(name))).replace('"', "'")
    except (HeaderParseError, LookupError, UnicodeError):
        return ""
