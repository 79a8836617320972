"""Find a table's text, authors and thread from its values, when its headings are unknown.

This is how posts are read under headings in any language.
"""

import re
from functools import partial
from typing import NamedTuple

from ilpitp.files.names import number_in
from ilpitp.files.recipes.parents import NO_PARENT
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import has_digits, mentions_someone, mostly, share, share_in
from ilpitp.files.tables.column import Column, Kind, is_addressed
from ilpitp.files.tables.layouts.posts.roles import bare_id
from ilpitp.files.tables.placeholders import is_placeholder
from ilpitp.files.tables.post_headings import post_field
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Profile

_PROFILE_TEXTS = {"description", "bio", "biography", "about", "profile", "quoted", "retweeted"}
_MENTIONS_CHECKED = 300
_WORDS_IN_NAME = 4


class Thread(NamedTuple):
    """The column with each post's own id, and the column with its parent's id."""

    own: Column
    parent: Column


def text_by_values(profile: Profile) -> Column | None:
    """Return the column with the most cells that have an @mention among other words, or None.

    Columns with a known heading of posts are passed over, as are a profile's, such as ``bio``.
    """
    columns = [
        column
        for column in profile.columns[:COLUMNS_COMPARED]
        if column.heading and post_field(column.heading) is None
        if _PROFILE_TEXTS.isdisjoint(headers.words(column.heading))
    ]
    counts = {column: sum(map(mentions_someone, column.cells)) for column in columns}
    return max((c for c in counts if counts[c] > 1), key=counts.__getitem__, default=None)


def mentioned_share(text: Column, authors: Column) -> float:
    """Return the share of the @mentions in ``text`` that name someone in ``authors``.

    A name may have several words, as in ``@Ana Lee``. If nobody in the sample is mentioned, authors
    from further down the table are tried.
    """
    tails = [tail for cell in text.values for tail in re.findall(r"(?<!\w)@([^@\n]{1,60})", cell)]

    def is_known(known: set[str], tail: str) -> bool:
        ends = [found.start() for found in re.finditer(r"[^\w-]|$", tail)][:_WORDS_IN_NAME]
        return any(tail[:end].casefold() in known for end in ends)

    some = tails[:_MENTIONS_CHECKED]
    return share(partial(is_known, authors.names), some) or share(
        partial(is_known, authors.all_names), some
    )


def author_by_mentions(profile: Profile, text: Column) -> list[Column]:
    """Return the column whose names the texts mention most, as a list of one column or none.

    A column whose name is mentioned in its own row's text holds addressees, and is passed over.
    """
    shares = {
        column: mentioned_share(text, column)
        for column in profile.naming_columns
        if column is not text and column.kind is Kind.NAMES and not is_addressed(column, text)
    }
    return sorted((c for c in shares if shares[c]), key=shares.__getitem__, reverse=True)[:1]


def thread_by_values(profile: Profile) -> Thread | None:
    """Return a column of posts' ids and a column of their parents' ids, or None.

    Here they are the first two, although the headings are unknown:

        nr,antwort_auf,wer,inhalt
        c1,,ana,...
        c2,c1,bo,...
        c3,c2,ana,...
    """
    ids = [c for c in profile.naming_columns if c.is_key and _has_generated_ids(c)]
    found = [
        Thread(own, parent)
        for own in ids
        for parent in profile.naming_columns
        if parent is not own and _is_parent(parent, own) and not _has_nominations(profile, own)
    ]

    def merit(thread: Thread) -> tuple[float, int, bool]:
        return (
            thread.parent.share_in(thread.own),
            len(thread.parent.names),
            not thread.own.is_counter,
        )

    return max(found, key=merit, default=None)


def _has_generated_ids(column: Column) -> bool:
    """Whether cells look like generated ids: a prefix and a number, or codes of similar length."""
    stems = {cell.rstrip("0123456789") for cell in column.values}
    sizes = [len(cell) for cell in column.values]
    is_even = max(sizes) - min(sizes) <= 1 and mostly(has_digits, column.values)
    return len(stems) <= 2 or is_even


def _is_parent(parent: Column, own: Column) -> bool:
    """Whether the column ``parent`` holds the ids, from ``own``, of the posts that rows reply to.

    It must have at least two different parents, enough of them must be rows' ids, and no chain of
    parents may form a cycle. If the ids are numbers, each parent must be a lower number than its
    reply, some rows must have no parent, and many must have one.
    """
    has_roots = len(parent.values) < len(parent.cells) or not parent.distinct.isdisjoint(NO_PARENT)
    if own.is_numeric and not (has_roots and parent.is_numeric):
        return False
    rows = zip(map(bare_id, own.cells), map(bare_id, parent.cells), strict=True)
    parents = {
        post: other for post, other in rows if other not in NO_PARENT and not is_placeholder(other)
    }
    pointers = [other.lower() for other in parents.values()]
    if len(set(pointers)) < 2 or own.names.isdisjoint(pointers):
        return False
    if not own.is_numeric:
        is_found = share_in(pointers, own.all_names) > thresholds.FAIR_OVERLAP
        return is_found and _has_no_cycle(parents)
    # A column of small counts also matches numeric ids, so numbers must pass more tests.
    # Each parent is lower than its reply, and some rows have none. If no cell is empty, the parents
    # must also reach into the higher ids, which counts seldom do.
    numbers = [(_id_as_number(post), _id_as_number(other)) for post, other in parents.items()]
    latest, latest_parent = map(max, zip(*numbers, strict=True))
    is_spread = len(parent.values) < len(parent.cells) or latest_parent > thresholds.MOST * latest
    are_older = thresholds.MANY < len(parents) / len(parent.cells) < 1 and all(
        post > other for post, other in numbers
    )
    return (
        parent.is_numeric
        and are_older
        and is_spread
        and share_in(pointers, own.all_names) > thresholds.MOST
    )


def _id_as_number(id: str) -> float:
    return int(id) if id.isdecimal() and len(id) < 30 else number_in(id, 0)


def _has_nominations(profile: Profile, own: Column) -> bool:
    """Whether some column makes the rows name one another in a cycle, as only people can.

    The answer is False if the ids in ``own`` are numbers, which other columns may match by chance.
    """
    if own.is_numeric:  # Authors and counts may have the same numbers as posts.
        return False
    naming = (
        c for c in profile.naming_columns if c is not own and c.share_in(own) > thresholds.MOST
    )
    rows = (zip(own.cells, column.cells, strict=True) for column in naming)
    return not all(_has_no_cycle({a: b for a, b in pairs if a != b}) for pairs in rows)


def _has_no_cycle(parents: dict[str, str]) -> bool:
    """Whether every chain of parents comes to an end."""
    done: set[str] = set()
    for post in parents:
        path: set[str] = set()
        while post in parents and post not in done:
            if post in path:
                return False
            path.add(post)
            post = parents[post]
        done |= path
    return True


def authors_in_thread(profile: Profile, thread: Thread) -> list[Column]:
    """Return the columns that could hold a thread's authors, the likeliest first.

    Authors are many, and some write more than once. The result is empty if the table has no running
    text, since it may then be a chart of who manages whom.
    """
    if not any(column.kind is Kind.PROSE for column in profile.naming_columns):
        return []
    columns = [
        column
        for column in profile.naming_columns
        if column not in thread and column.kind is not Kind.PROSE and not column.is_unique
        if len(column.names) > 1 and len(column.values) > thresholds.MOST * len(column.cells)
        if column.is_numeric or column.share_in(thread.own) <= thresholds.MOST
    ]
    many = [column for column in columns if len(column.names) > thresholds.SCALE_POINTS]
    columns = [column for column in many if not column.is_numeric] or many or columns
    columns.sort(key=lambda column: -len(column.names))
    return [c for c in columns if c.is_numeric or 2 * len(c.names) > len(columns[0].names)]


def has_nested_ids(own: Column) -> bool:
    """Whether a reply's id extends its parent's id, as in YouTube's ``a.b`` or R's ``2_1``.

    Most such ids must extend one that is in the column. The answer is False for a numeric column,
    where ``2.1`` is only a decimal.
    """
    steps = (re.fullmatch(r"(.+)\.[^.]+|([\d_]+)_\d+", cell) for cell in own.values)
    stems = [found[1] or found[2] for found in steps if found]
    return not own.is_numeric and share_in(stems, own.distinct) > thresholds.MOST
