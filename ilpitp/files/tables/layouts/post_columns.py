"""Which columns of a table of posts give the author, and which give those whom they address."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from ilpitp.files.options import ACTS
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import mentions_someone
from ilpitp.files.tables.layouts.post_roles import (
    Fields,
    Role,
    bare_id,
    drop_unmatched,
    role_of,
    settled_part,
)
from ilpitp.files.tables.post_headings import (
    ADDRESSEE,
    AUTHOR,
    SHARES,
    PostField,
    act_named,
    post_field,
)
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Column, Kind, Profile

_PROFILE_TEXTS = {"description", "bio", "biography", "about", "profile", "quoted", "retweeted"}


@dataclass
class PostColumns:
    """The role of each column in a table of posts.

    Attributes:
        author: Its ``post`` is the row's own id.
        kind: The column that tells a retweet from a quote, where they share their columns.
        unmatched: Columns left out, since they spell accounts in a way that the authors' does not.
    """

    author: Role
    acts: dict[str, Role]
    text: Column | None
    kind: Column | None = None
    unmatched: list[Column] = field(default_factory=list)

    @property
    def source(self) -> Column:
        """The column that names the author."""
        return self.author.references[0]

    @property
    def references(self) -> list[Column]:
        """The columns of all acts."""
        return [column for role in self.acts.values() for column in role.references]

    @property
    def is_thread(self) -> bool:
        """Whether posts refer to one another only as a comment does to its parent."""
        return self.references == [self.acts.get("replies", Role()).post]


def post_columns(profile: Profile) -> PostColumns | None:
    """The columns of a table of posts, or None if it has no author."""
    by_role = _by_role(profile)
    own = [(column, meaning) for column, meaning in by_role.pop(AUTHOR, []) if column.values]
    text = _text(own) or _text_by_content(profile)
    author = _author(profile, own, text)
    if not (author.names or author.id):
        return None
    if profile.options.target:
        text = _only_targets(profile, by_role, text)
    found = PostColumns(author, {}, text)
    _add_acts(found, by_role, [column for column, meaning in own if meaning.part == "post"])
    if SHARES in found.acts:
        found.kind = next(filter(_is_kind, profile.columns), None)
    return found


def _by_role(profile: Profile) -> dict[str, Fields]:
    by_role: dict[str, Fields] = defaultdict(list)
    for column in profile.columns:
        meaning = post_field(column.heading)
        if meaning and column.kind not in (Kind.FLAGS, Kind.DATES):
            by_role[meaning.role].append((column, meaning))
    return by_role


def _text(own: Fields) -> Column | None:
    """The fullest, since X gives a short text beside the whole one."""
    texts = [column for column, meaning in own if meaning.part == "text" and not column.is_numeric]
    return max(texts, key=lambda column: sum(map(len, column.values)), default=None)


def _author(profile: Profile, own: Fields, text: Column | None) -> Role:
    author = role_of(own)
    if chosen := profile.chosen("source"):
        author.rank *= chosen in author.names
        author.names = [] if chosen is author.id else [chosen]
    elif text and not (author.names or author.id):
        author.names = _author_by_content(profile, text)
    del author.names[1:]
    return author


def _text_by_content(profile: Profile) -> Column | None:
    """Under any heading but a profile's, the column with the most mentions among other words."""
    columns = [
        column
        for column in profile.columns[:COLUMNS_COMPARED]
        if column.heading and post_field(column.heading) is None
        if _PROFILE_TEXTS.isdisjoint(headers.words(column.heading))
    ]
    counts = {column: sum(map(mentions_someone, column.cells)) for column in columns}
    return max(
        (column for column in counts if counts[column] > 1), key=counts.__getitem__, default=None
    )


def _author_by_content(profile: Profile, text: Column) -> list[Column]:
    """The column that has the most of those who are mentioned."""
    mentioned = {name.lower() for cell in text.values for name in re.findall(r"@(\w+)", cell)}
    counts = {
        column: len(mentioned.intersection(cell.lstrip("@").lower() for cell in column.distinct))
        for column in profile.columns[:COLUMNS_COMPARED]
        if column is not text and column.kind is Kind.NAMES and post_field(column.heading) is None
    }
    return sorted((c for c in counts if counts[c]), key=counts.__getitem__, reverse=True)[:1]


def _only_targets(
    profile: Profile, by_role: dict[str, Fields], text: Column | None
) -> Column | None:
    """Keep the columns that the target option names, and give the text if it is among them."""
    chosen = list(filter(None, map(profile.find, profile.options.target)))
    for role, fields in by_role.items():
        by_role[role] = [(c, m) for c, m in fields if c in chosen or m.part == "followers"]
    known = [text, *(column for fields in by_role.values() for column, _ in fields)]
    for column in chosen if profile.options.format else ():  # Under headings that say nothing.
        if column not in known and column.kind is Kind.PROSE:
            text = column
        elif column not in known:
            by_role["mentions"].append((column, PostField("mentions", "name")))
    return text if text in chosen else None


def _add_acts(found: PostColumns, by_role: dict[str, Fields], own_ids: list[Column]) -> None:
    addressees = [field for field in by_role.pop(ADDRESSEE, []) if field[1].part != "unsaid"]
    fields = [field for fields in by_role.values() for field in fields]
    found.author.post = _own_id(own_ids, [c for c, meaning in fields if meaning.part != "name"])
    if fields:
        by_role["replies"] += addressees
    for act in (*ACTS, SHARES):
        role = _act(by_role[act], found.author)
        found.unmatched += drop_unmatched(role, found.author)
        if role.references:
            found.acts[act] = role


def _act(fields: Fields, author: Role) -> Role:
    parts = [settled_part(column, meaning, author) for column, meaning in fields]
    return role_of(
        [(c, m._replace(part=part)) for (c, m), part in zip(fields, parts, strict=True) if part]
    )


def _own_id(columns: list[Column], pointers: list[Column]) -> Column | None:
    """The id that the other posts point at: unique, where a thread's id is not."""
    pointed = {bare_id(cell) for column in pointers for cell in column.distinct}

    def merit(column: Column) -> tuple[bool, int, int]:
        is_own = len(column.distinct) > thresholds.MOST * len(column.values)
        matches = len(pointed.intersection(map(bare_id, column.distinct)))
        return is_own, matches, len(column.distinct)

    return max((column for column in columns if column.values), key=merit, default=None)


def _is_kind(column: Column) -> bool:
    return headers.describes_link(column.heading) and any(map(act_named, column.distinct))
