"""Mail: each row is a message, with a sender and the recipients in To, Cc and Bcc.

The sender follows each recipient, so this row gives three links:

    From,To,Cc
    Ana <ana@x.example>,bo@x.example; cy@x.example,di@x.example
"""

from functools import partial

from ilpitp.files.recipes.addresses import has_address, people_in
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.tables import headers
from ilpitp.files.tables.candidates import CERTAIN, Candidate, Proposal
from ilpitp.files.tables.cells import mostly, share
from ilpitp.files.tables.column import Column, Kind
from ilpitp.files.tables.meaning import BY_HEADER, with_meaning
from ilpitp.files.tables.measures import find_measures
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.words import word_list

_FIELD_OF = {word: field for field in ("from", "to", "cc", "bcc") for word in word_list(field)}
_DETAILS = frozenset(word_list("mail details"))


def offer(profile: Profile) -> Candidate | None:
    """Offer to read mail if the table has a sender and recipients, and looks like mail.

    It does if they have mail addresses, or if ``From`` comes with a Cc or Bcc, or if the user chose
    this layout. Bare addresses under headings such as ``source, target`` are left to the edge list.
    """
    sender, recipients = _sender_and_recipients(profile)
    if sender is None or not recipients:
        return None
    is_headed = _field(sender.heading) == "from"
    has_copies = any(_field(column.heading) in ("cc", "bcc") for column in recipients)
    cells = [cell for column in (sender, *recipients) for cell in column.values]
    has_addresses = mostly(has_address, cells[:200]) or any(
        "<" in c and has_address(c) for c in cells
    )
    is_mail = has_addresses and (is_headed or any(map(_is_more_than_address, cells)))
    if not (profile.options.format or is_mail or (is_headed and has_copies)):
        return None
    reason = "Each row has a sender and recipients."
    return Candidate(CERTAIN, reason, partial(_propose, profile, sender, recipients))


def _field(heading: str) -> str | None:
    """Return the mail field that a heading names: "from", "to", "cc", "bcc" or None."""
    found = [word for word in headers.words(heading) if not word.isdigit() and word not in _DETAILS]
    fields = [_FIELD_OF.get(word) for word in found]
    return fields[0] if fields and set(fields[1:]) <= {"to"} else None  # As in ccRecipients.


def _sender_and_recipients(profile: Profile) -> tuple[Column | None, list[Column]]:
    """Return the sender's column and the recipients' columns.

    Outlook gives a field several columns, such as ``To: (Name)`` and ``To: (Address)``. The one
    with the most addresses is taken, along with any that are headed alike.

    The source and target options overrule the headings. There are no recipients if the target
    option names a column that is missing.
    """
    fields: dict[str | None, list[Column]] = {}
    for column in profile.columns:
        if column.heading and column.kind not in (Kind.FLAGS, Kind.DATES):
            fields.setdefault(_field(column.heading), []).append(column)
    ends = profile.headed_ends
    if not (fields.get("from") and fields.get("to")) and ends:
        fields["from"], fields["to"] = [ends[0]], [ends[1]]
    sender = profile.chosen("source") or max(
        fields.get("from", []), key=_address_share, default=None
    )
    if profile.options.target:
        chosen = [profile.find(name) for name in profile.options.target]
        return sender, [column for column in chosen if column and all(chosen)]
    recipients = []
    for field in ("to", "cc", "bcc"):
        columns = [c for c in fields.get(field, []) if sender and _may_be_recipients(c, sender)]
        best = max(columns, key=_address_share, default=None)
        recipients += [c for c in columns if best and _details(c) == _details(best)]
    return sender, recipients


def _address_share(column: Column) -> float:
    return share(has_address, column.values[:200])


def _details(column: Column) -> frozenset[str]:
    """Return a heading's words such as "name" or "address", which tell a field's columns apart."""
    return _DETAILS.intersection(headers.words(column.heading))


def _may_be_recipients(column: Column, sender: Column) -> bool:
    """Whether a column could name recipients. Numbers beside named senders only count them."""
    return column is not sender and (sender.is_numeric or not column.is_numeric)


def _is_more_than_address(cell: str) -> bool:
    """Whether a cell has several addresses, or is like ``Ana <ana@x.example>``, as mail is."""
    addresses = [address for _, address in people_in(cell, ";") if address]
    return len(addresses) > 1 or (bool(addresses) and "<" in cell)


def _propose(profile: Profile, sender: Column, recipients: list[Column]) -> Proposal:
    """Build the recipe that links the sender to each recipient, by a link of kind to, cc or bcc.

    The sender follows the recipients, unless the headings imply another direction.
    """
    fields = [_field(column.heading) for column in recipients]
    acts = tuple(
        Act(column.parts, "list", field if field in ("cc", "bcc") else "to")
        for column, field in zip(recipients, fields, strict=True)
    )
    measures = find_measures(profile, [sender, *recipients])
    recipe = Recipe(who=sender.parts, names="addresses", acts=acts, **measures.parts())
    reasons = {"source": "It names the sender.", "target": "They name the recipients."}
    proposal = Proposal(recipe, reasons)
    if direction := headers.direction_of(sender.heading, recipients[0].heading):
        proposal = proposal.directed(direction, BY_HEADER)
    proposal = proposal.directed("follows", "Mail is one-way: the sender follows each recipient.")
    return with_meaning(proposal, profile, [sender, *recipients])
