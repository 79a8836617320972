"""Parse the people in a mail's From, To, Cc and Bcc. Each address is taken as one person.

The *mailbox* is the part of an address before the @.
"""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from ilpitp.files.recipes.listings import between, filled_pieces
from ilpitp.files.tables.grid import Coded, Grid, encoded, mask_of
from ilpitp.files.tables.lists import (
    Named,
    filled_cells,
    list_marks,
    names_in,
    split_cells,
    together,
)
from ilpitp.files.tables.table import SAMPLE_ROWS
from ilpitp.support.arrays import Mask
from ilpitp.support.wording import counted, listed

_ADDRESS = r"[^\s<>()\[\],;:|\"'@][^\s<>()\[\],;:|\"@]{0,99}@[^\s<>()\[\],;:|\"'@]{1,255}"
_PLAIN = r"[\w.+-]+@[\w.-]+"
_PLAIN_LIST = re.compile(rf"(?>(?:{_PLAIN}[,; ]*+)+)")
_NAME_AND_ADDRESS = rf'^[^<>@:()"]*<{_PLAIN}>$'
_DELIVERY = re.compile(r"(?<=\w)##[^;]*")  # What Exchange's message trace puts after an address.
_SPACE_BEFORE_SIGN = re.compile(r"(?<=\w) +@(?=[\w-]+\.)")
_SPACED_MAILBOX = re.compile(r"(?:^|(?<=[,;<]))( *[\w.'-]+) ([\w.'-]+)(?=@)")
has_address = re.compile(r"[^\s<>()\[\],;:|\"@/]@[^\s<>()\[\],;:|\"'@]").search
_GROUP = re.compile(r'(?:^|(?<=[,;]))[^,;:<>@"]{1,100}:(?=[^:]*;)(?<!mailto:)(?<!SMTP:)')
_QUOTED_MAILBOX = re.compile(r'"([^"@]{1,64})"(?=@)')
# These private-use characters replace a space in a quoted or an unquoted mailbox, so that the
# address stays whole while its list is split.
_QUOTED_SPACE, _BARE_SPACE = "\ue000", "\ue001"
# An address in brackets, a name in quotes, or a bare address.
_PART = re.compile(
    rf"""[<\[(](?:(?i:mailto|smtp):)?'?({_ADDRESS})'?[>\])]|"[^"]*"(?=\s*<)"""
    rf"""|(?<![^\s,;:|"'\[])({_ADDRESS})(?!'?\s*<)(?![^\s,;|"'\])])(?: *\(([^()@]*)\))?"""
)


class AddressBook:
    """Parses mail headers, and remembers display names so that a bare name can get its address.

    Attributes:
        name_of: The first display name met for each address, which is in lower case.
    """

    def __init__(self) -> None:
        self.name_of: dict[str, str] = {}
        self._address_of: dict[str, str | None] = {}  # None if a name has several addresses.

    def senders(self, cells: Coded) -> Coded:
        """Return the first person in each cell: an address, or else a name."""
        return cells.respelled(self._first_people(cells.texts))

    def recipients(self, body: Grid, column: int, senders: Coded, among: Mask | None) -> Named:
        """Return all the people in a column, each with their row.

        Nearly every cell is a plain list of addresses, with or without names. Those cells are split
        in bulk, and each different person is parsed once. Any other cell is parsed whole.
        """
        rows, cells = filled_pieces(body, column, among)
        pieces, places = between(cells, ",;")
        people = encoded(pieces)
        people = people.respelled(pc.utf8_trim(pc.replace_substring(people.texts, '"', ""), " "))
        is_simple = mask_of(pc.match_substring_regex(people.texts, f"^({_PLAIN})?$"))
        is_simple = is_simple | mask_of(pc.match_substring_regex(people.texts, _NAME_AND_ADDRESS))
        simple = Named(rows[places], people)
        if is_simple.all():
            return Named(simple.rows, self.senders(people)).filled()
        is_hard = np.zeros(len(body), dtype=bool)
        is_hard[simple.rows[~is_simple[people.codes]]] = True
        simple = simple.select(~is_hard[simple.rows])
        simple = Named(simple.rows, self.senders(simple.names.compacted()))
        has_commas = pc.any(pc.match_substring(senders.texts, ",")).as_py()
        has_commas = has_commas or any("," in name for name in self.name_of.values())
        hard = filled_cells(body, column, is_hard)
        has_lines = "\n" in list_marks(hard.names.texts[:SAMPLE_ROWS].to_pylist())
        split = partial(self._split, marks=";|" + "\n" * has_lines + "," * (not has_commas))
        named = together([simple, split_cells(hard, split)])
        named = named.select(np.argsort(named.rows, kind="stable"))
        return Named(named.rows, named.names.compacted()).filled()

    def resolved(self, names: Coded) -> Coded:
        """Return the names with each display name replaced by its address, where that is known.

        An address that is spelled in several letter cases is put in lower case.
        """
        texts = names.texts
        if self._address_of:
            known = [self._address_of.get(text.casefold()) or text for text in texts.to_pylist()]
            texts = pa.array(known, pa.string())
        keys = pc.if_else(pc.match_substring(texts, "@"), pc.utf8_lower(texts), texts)
        if keys.equals(names.texts):
            return names
        codes = encoded(keys).codes
        return names.respelled(pc.if_else(pa.array(np.bincount(codes)[codes] > 1), keys, texts))

    def notes(self, people: NDArray[np.object_]) -> list[str]:
        """Return a note that lists the people with no address, unless nobody has an address."""
        strays = people[~mask_of(pc.match_substring(pa.array(people, pa.string()), "@"))]
        if len(strays) in (0, len(people)):
            return []
        return [f"No address was found for {counted(len(strays), 'name')}: {listed(strays)}."]

    def _first_people(self, texts: pa.Array) -> pa.Array:
        is_other = pc.invert(pc.match_substring_regex(texts, f"^{_PLAIN}$"))
        firsts = ["".join(self._split(it, "")[:1]) for it in texts.filter(is_other).to_pylist()]
        return pc.replace_with_mask(texts, is_other, pa.array(firsts, texts.type))

    def _split(self, cell: str, marks: str) -> list[str]:
        """Return each person's address, or else name, in a cell, and remember the display names."""
        cell = _DELIVERY.sub("", cell)
        cell = _SPACE_BEFORE_SIGN.sub("@", cell)
        if _PLAIN_LIST.fullmatch(cell):
            return cell.replace(",", " ").replace(";", " ").split()
        found = []
        for name, address in people_in(cell, marks):
            if name and address and "@" not in name:
                self.name_of.setdefault(address.lower(), name)
                if self._address_of.setdefault(name.casefold(), address.lower()) != address.lower():
                    self._address_of[name.casefold()] = None
            found.append(address or name)
        return found


def people_in(cell: str, marks: str) -> Iterator[tuple[str, str]]:
    """Yield the display name and the address of each person in a cell. Either may be empty."""
    cell, start = _without_groups(cell), 0
    for part in _PART.finditer(cell) if "@" in cell else ():
        if address := part[1] or part[2]:
            before = cell[start : part.start()]
            *others, last = [before] if '"' in before else before.split(";")
            name = _trimmed(last) if part[1] else part[3] or ""
            yield from ((other, "") for other in map(_trimmed, others) if other)
            yield (
                name,
                re.sub(f"^(.*{_QUOTED_SPACE}.*)@", r'"\1"@', address)
                .replace(_QUOTED_SPACE, " ")
                .replace(_BARE_SPACE, " "),
            )
            start = part.end()
    for name in names_in(cell[start:], ";" if start else marks):
        if (name := _trimmed(name)) and "undisclosed" not in name.lower():
            yield name, ""


def _without_groups(cell: str) -> str:
    """Remove group names, as in ``Friends: a@x.org;``, and mask the spaces inside mailboxes."""
    if ":" in cell and ";" in cell:
        cell = _GROUP.sub("", cell)
    cell = _SPACED_MAILBOX.sub(_as_one_mailbox, cell)
    return _QUOTED_MAILBOX.sub(lambda found: found[1].replace(" ", _QUOTED_SPACE), cell)


def _as_one_mailbox(found: re.Match[str]) -> str:
    """Mask the space before an address, unless the word before it is the person's name.

    ``ana lee@x.org`` is one mistyped address. In ``Ana ana@x.org`` the first word recurs in the
    mailbox, so it is a name.
    """
    is_name = found[1].strip().lower() in found[2].lower()
    return found[0] if is_name else f"{found[1]}{_BARE_SPACE}{found[2]}"


def _trimmed(name: str) -> str:
    """Return a display name without the punctuation around it, or "" if it is only punctuation."""
    return name.strip(" \t\n,|\"'[]{}:") if re.search(r"\w", name) else ""
