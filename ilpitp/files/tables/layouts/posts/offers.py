"""Weigh the evidence that a table holds posts, or a thread of comments with their parents' ids.

A post's *acts* are its retweets, replies, quotes and mentions. Each refers to another person.
"""

import re
from functools import partial

import pyarrow.compute as pc

from ilpitp.files.questions import NoNetwork
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import HINTED, NAMED, Candidate, Evidence, asking
from ilpitp.files.tables.cells import MENTION, mostly
from ilpitp.files.tables.column import Column, Kind
from ilpitp.files.tables.layouts.posts.by_values import mentioned_share
from ilpitp.files.tables.layouts.posts.columns import PostColumns, post_columns
from ilpitp.files.tables.layouts.posts.proposing import propose
from ilpitp.files.tables.post_headings import ADDRESSEE, AUTHOR, post_field
from ilpitp.files.tables.profile import Profile
from ilpitp.support.wording import listed, quoted

_SPACED_MENTION = re.compile(r"(?<!\w)@[^\W\d_]+ [^\W\d_]+")


def offer_posts(profile: Profile) -> Candidate | None:
    """Offer to read posts if there is an author, and columns for acts or a text with @mentions.

    If the authors cannot be matched with those whom they address, the offer is an error to say so.
    A thread is left to `offer_threads`, unless the user chose this layout.
    """
    roles = _roles(profile)
    if roles is None or (roles.is_thread and not profile.options.format):
        return None
    proposing = partial(propose, profile, roles)
    reason = "Each row has an author, who addresses others."
    if roles.acts:
        return Candidate(Evidence(1, NAMED, 1), reason, proposing)
    if roles.text and _has_mentions(profile, roles.text):
        known = mentioned_share(roles.text, roles.source)
        evidence = Evidence(known, HINTED * (post_field(roles.source.heading) is not None), 1)
        refusal = None if known or profile.options.format else _display_names_error(profile, roles)
        return asking(evidence, refusal) if refusal else Candidate(evidence, reason, proposing)
    if roles.unmatched and not profile.options.target:
        message = (
            f"The authors in {listed([roles.source.name])} cannot be matched with the accounts in "
            f"{listed(c.name for c in roles.unmatched)}: one has ids and the other has names. "
            "Export the posts again with both."
        )
        return asking(
            Evidence(0, NAMED, 1),
            NoNetwork(message, "source", profile.table.columns, profile.table.preview(), {}),
        )
    return None


def offer_threads(profile: Profile) -> Candidate | None:
    """Offer to read a thread if each row has an author, an id and its parent's id.

    A table such as ``id, name, parent_id`` with no text is a tree of people, and gets no offer
    unless the user chose this layout. If several columns could hold the authors, the offer asks
    which.
    """
    roles = _roles(profile)
    if roles is None or not roles.is_thread:
        return None
    is_tree = headers.words(roles.source.heading) == ("name",) and roles.text is None
    if is_tree and not profile.options.format:
        return None
    if roles.other_authors and not profile.options.source:
        cause = "Each row replies to another, but it is not clear which column has its author."
        authors = [roles.source, *roles.other_authors]
        question = profile.question(cause, "source", authors, {"source": roles.source.name})
        return asking(Evidence(1, NAMED, 1), question)
    reason = "Each row has an author, an id and its parent's id."
    return Candidate(Evidence(1, NAMED, 1), reason, partial(propose, profile, roles))


def _roles(profile: Profile) -> PostColumns | None:
    """Return what each column of a table of posts is for, or None if it is no such table.

    It is not if it has no author, or is better read as an edge list. NodeXL's tables, for example,
    have posts' columns but already give each link's two ends. A table is never left to the edge
    list if the user set the format or the target option.
    """
    roles = post_columns(profile)
    if roles is None or profile.options.format or profile.options.target:
        return roles
    has_ends = profile.headed_ends is not None and _are_other_ends(*profile.headed_ends, roles)
    has_ends |= not roles.acts and any(_names_authors(c, roles) for c in profile.naming_columns)
    return None if has_ends else roles


def _are_other_ends(source: Column, target: Column, roles: PostColumns) -> bool:
    """Whether two columns headed as a link's ends make the table an edge list, and not posts.

    They never do if ``target`` is a column about a post's retweet, reply, quote or mention.
    Otherwise they do if ``source`` holds names, not numbers, and some of them are in ``target``
    too.

    Without shared names, two headings in a wide table may only happen to form a pair. So ``target``
    must then be among the first three columns and not be the posts' text, and the headings must not
    imply a direction, as ``user, followers`` do.
    """
    meaning = post_field(target.heading)
    if target in roles.references or (meaning and meaning.role not in (AUTHOR, ADDRESSEE)):
        return False
    is_plain = target.index < 3 and not headers.direction_of(source.heading, target.heading)
    shares_names = source.kind is Kind.NAMES and not source.names.isdisjoint(target.names_listed)
    return (is_plain and target is not roles.text) or shares_names


def _names_authors(column: Column, roles: PostColumns) -> bool:
    """Whether a column mostly holds other authors' names, as the target of an edge list would.

    Only short texts count, not numbers, and never the author's own columns or the posts' text. Nor
    does a column count if it mostly repeats the row's own author, or an @mention in the row's text.
    """
    if column.kind is not Kind.NAMES or column in (*roles.author.references, roles.text):
        return False
    rows = list(zip(column.cells, (roles.text or column).cells, roles.source.cells, strict=True))
    repeats = sum(
        cell == own or (roles.text is not None and f"@{cell}" in t) for cell, t, own in rows
    )
    is_new = repeats <= thresholds.MOST * len(rows)
    return is_new and column.share_in(roles.source) > thresholds.MOST


def _has_mentions(profile: Profile, text: Column) -> bool:
    """Whether a column of text has an @mention, in the sample or further down."""
    body = profile.table.body
    if any(map(MENTION.search, text.values)):
        return True
    is_long = len(body) > len(text.cells)
    return is_long and pc.any(pc.match_substring(body.raw(text.index), " @")).as_py()


def _display_names_error(profile: Profile, roles: PostColumns) -> NoNetwork | None:
    """Return an error if the text mentions people as ``@Ana Lee`` but the authors are usernames.

    The two cannot be matched. Otherwise return None.
    """
    texts = [cell for cell in (roles.text.values if roles.text else []) if MENTION.search(cell)]
    found = {cell: spaced[0] for cell in texts if (spaced := _SPACED_MENTION.search(cell))}
    are_handles = not any(" " in name for name in roles.source.distinct)
    if not (are_handles and mostly(lambda cell: found.get(cell, "").istitle(), texts)):
        return None
    return NoNetwork(
        f"The text mentions people by display name, such as {quoted(next(iter(found.values())))}, "
        f"and the authors are given by username, such as {quoted(roles.source.values[0])}, so "
        "they cannot be matched. Export it again with everyone's id or each reply's parent, which "
        "a JSON export usually has.",
        "source",
        profile.table.columns,
        profile.table.preview(),
        {},
    )
