"""Mail: a sender, and the recipients in To, Cc and Bcc. One address is one person."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.links import Links, Writings
from ilpitp.files.tables import headers
from ilpitp.files.tables.candidates import CERTAIN, Candidate, note_ends
from ilpitp.files.tables.cells import mostly, share
from ilpitp.files.tables.column import Column, Kind
from ilpitp.files.tables.grid import Coded, joined, mask_of
from ilpitp.files.tables.link_kinds import apply_kinds
from ilpitp.files.tables.lists import (
    filled_cells,
    names_in,
    once_a_row,
    repeats_header,
    row_links,
    split_cells,
    together,
)
from ilpitp.files.tables.measures import find_measures
from ilpitp.files.tables.placeholders import decision_on, note_on, placeholders_in
from ilpitp.files.tables.profile import Profile
from ilpitp.support.wording import counted, listed

_FIELDS = {
    "from": "from sender von absender de remitente remetente expéditeur da mittente van от",
    "to": "to recipient recipients receiver receivers an empfänger para à destinatario "
    "destinatarios destinatário destinataire destinataires aan кому",
    "cc": "cc kopie copia cópia copie копия",
    "bcc": "bcc cco cci ccn blindkopie",
}
_FIELD_OF = {word: field for field, words in _FIELDS.items() for word in words.split()}
_DETAILS = {"name", "names", "address", "addresses", "adresse", "email", "emails", "mail", "e", "x"}
_DETAILS |= {"header", "headers", "list"}
_ADDRESS = r"[^\s<>()\[\],;:|\"'@][^\s<>()\[\],;:|\"@]{0,99}@[^\s<>()\[\],;:|\"'@]{1,255}"
_PLAIN_LIST = re.compile(r"(?>(?:[\w.+-]++@[\w.-]++[,; ]*+)+)")
_IS_ADDRESS = re.compile(_ADDRESS).search
_GROUP = re.compile(r'(?:^|(?<=[,;]))[^,;:<>@"]{1,100}:(?=[^:]*;)(?<!mailto:)(?<!SMTP:)')
_QUOTED_MAILBOX = re.compile(r'"([^"@]{1,64})"(?=@)')
_KEPT_SPACE = "\ue000"  # Stands for a space inside a quoted mailbox while its list is parted.
# An address in brackets, a name in quotes, or a bare address.
_PART = re.compile(
    rf"""[<\[(](?:(?i:mailto|smtp):)?'?({_ADDRESS})'?[>\])]|"[^"]*"(?=\s*<)"""
    rf"""|(?<![^\s,;:|"'\[])({_ADDRESS})(?!'?\s*<)(?![^\s,;|"'\])])(?: *\(([^()@]*)\))?"""
)


def offer(profile: Profile) -> Candidate | None:
    """A sender and recipients, with addresses or with a column of copies."""
    sender, recipients = _columns(profile)
    if sender is None or not recipients:
        return None
    is_headed = _field(sender.heading) == "from"
    has_copies = any(_field(column.heading) in ("cc", "bcc") for column in recipients)
    cells = [cell for column in (sender, *recipients) for cell in column.values]
    has_addresses = mostly(_IS_ADDRESS, cells[:200]) or any(
        "<" in c and _IS_ADDRESS(c) for c in cells
    )
    is_mail = has_addresses and (is_headed or any(map(_is_more_than_address, cells)))
    if not (profile.options.format or is_mail or (is_headed and has_copies)):
        return None
    reason = "Each row has a sender and recipients."
    return Candidate(CERTAIN, reason, partial(_read, profile, sender, recipients))


def _field(heading: str) -> str | None:
    found = [word for word in headers.words(heading) if not word.isdigit() and word not in _DETAILS]
    fields = [_FIELD_OF.get(word) for word in found]
    return fields[0] if fields and set(fields[1:]) <= {"to"} else None  # As in ccRecipients.


def _columns(profile: Profile) -> tuple[Column | None, list[Column]]:
    """Of a field's several columns, such as Outlook's names and addresses, those with addresses."""
    fields: dict[str | None, list[Column]] = {}
    for column in profile.columns:
        if column.heading and column.kind not in (Kind.FLAGS, Kind.DATES):
            fields.setdefault(_field(column.heading), []).append(column)
    ends = profile.headed_ends
    if not (fields.get("from") and fields.get("to")) and ends:
        fields["from"], fields["to"] = [ends[0]], [ends[1]]
    sender = profile.chosen("source") or max(fields.get("from", []), key=_addressed, default=None)
    if profile.options.target:
        chosen = [profile.find(name) for name in profile.options.target]
        return sender, [column for column in chosen if column and all(chosen)]
    recipients = []
    for field in ("to", "cc", "bcc"):
        columns = [c for c in fields.get(field, []) if sender and _is_like(c, sender)]
        best = max(columns, key=_addressed, default=None)
        recipients += [c for c in columns if best and _details(c) == _details(best)]
    return sender, recipients


def _addressed(column: Column) -> float:
    return share(_IS_ADDRESS, column.values[:200])


def _details(column: Column) -> set[str]:
    return _DETAILS.intersection(headers.words(column.heading))


def _is_like(column: Column, sender: Column) -> bool:
    """A column of numbers beside named senders counts the recipients."""
    return column is not sender and (sender.is_numeric or not column.is_numeric)


def _is_more_than_address(cell: str) -> bool:
    people = list(_people(cell, ";"))
    addresses = [address for _, address in people if address]
    return len(addresses) > 1 or (bool(addresses) and "<" in cell)


def _people(cell: str, marks: str) -> Iterator[tuple[str, str]]:
    """Each display name and address in a cell. Either may be empty."""
    cell, start = _without_groups(cell), 0
    for part in _PART.finditer(cell) if "@" in cell else ():
        if address := part[1] or part[2]:
            before = cell[start : part.start()]
            *others, last = [before] if '"' in before else before.split(";")
            name = _trimmed(last) if part[1] else part[3] or ""
            yield from ((other, "") for other in map(_trimmed, others) if other)
            yield (
                name,
                re.sub(f"^(.*{_KEPT_SPACE}.*)@", r'"\1"@', address).replace(_KEPT_SPACE, " "),
            )
            start = part.end()
    for name in names_in(cell[start:], ";" if start else marks):
        if (name := _trimmed(name)) and "undisclosed" not in name.lower():
            yield name, ""


def _without_groups(cell: str) -> str:
    """A list without the names of groups, as in ``Friends: a@x.org;``, or a quoted mailbox's."""
    if ":" in cell and ";" in cell:
        cell = _GROUP.sub("", cell)
    return _QUOTED_MAILBOX.sub(lambda found: found[1].replace(" ", _KEPT_SPACE), cell)


def _trimmed(name: str) -> str:
    """A display name without the punctuation of its list. Punctuation alone is no name."""
    return name.strip(" \t\n,|\"'[]{}:") if re.search(r"\w", name) else ""


class _AddressBook:
    """The display names met so far, so that one with no address can be given its own."""

    def __init__(self) -> None:
        self.name_of: dict[str, str] = {}
        self._address_of: dict[str, str | None] = {}

    def split(self, cell: str, marks: str) -> list[str]:
        if _PLAIN_LIST.fullmatch(cell):
            return cell.replace(",", " ").replace(";", " ").split()
        found = []
        for name, address in _people(cell, marks):
            if name and address and "@" not in name:
                self.name_of.setdefault(address.lower(), name)
                if self._address_of.setdefault(name.casefold(), address.lower()) != address.lower():
                    self._address_of[name.casefold()] = None
            found.append(address or name)
        return found

    def resolved(self, names: Coded) -> Coded:
        """Each person under one address: in lower case, unless it is always spelled one way."""
        texts = names.texts.to_pylist()
        spelled = [self._address_of.get(text.casefold()) or text for text in texts]
        keys = pd.Series([text.lower() if "@" in text else text for text in spelled], dtype="str")
        is_varied = keys.duplicated(keep=False)
        return names.respelled(pa.array(keys.where(is_varied, spelled).tolist(), pa.string()))


def _read(profile: Profile, sender: Column, recipients: list[Column]) -> Links:
    body, options, book = profile.table.body, profile.options, _AddressBook()
    cells = body.column(sender.index)
    is_header = repeats_header(cells, sender.heading)
    body.skipped.add("header", body.lines[is_header])
    firsts = ["".join(book.split(cell, "")[:1]) for cell in cells.texts.to_pylist()]
    senders = cells.respelled(pa.array(firsts, pa.string()))
    has_commas = any("," in name for name in (*firsts, *book.name_of.values()))
    split = partial(book.split, marks=";|\n" + "," * (not has_commas))
    named = split_cells(together([filled_cells(body, c.index) for c in recipients]), split)
    names = book.resolved(joined([senders, named.names]))
    found = placeholders_in(names.texts, options)
    nobodies = [] if options.placeholders == "names" else list(found)
    names = names.blanked(np.isin(names.codes, [found[text] for text in nobodies]))

    links, rows, authors = row_links(body, *once_a_row(names, named.rows), ~is_header)
    links.writings = Writings.addressed(len(rows), authors)
    if book.name_of:
        shown = [book.name_of.get(address.lower(), "") for address in links.ids]
        links.attributes = pd.DataFrame({"name": shown}, dtype="str")
    links.notes += note_on(nobodies) + _note_on_strays(links)
    reasons = "It names the sender.", "They name the recipients."
    measures = find_measures(profile, [sender, *recipients])
    note_ends(links, profile, sender, recipients, reasons)
    links.decisions += measures.decisions(profile)
    links.decisions += decision_on(nobodies, list(found), options)
    links.declare_one_way("Mail is one-way: the sender follows each recipient.")
    links, rows = apply_kinds(links, profile, [sender, *recipients], rows)
    return measures.applied(links, body, rows)


def _note_on_strays(links: Links) -> list[str]:
    strays = links.ids[~mask_of(pc.match_substring(pa.array(links.ids, pa.string()), "@"))]
    if len(strays) in (0, len(links.ids)):
        return []
    return [f"No address was found for {counted(len(strays), 'name')}: {listed(strays)}."]
