"""Which columns of a table of posts give the author, and which give those whom they address."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from ilpitp.files.options import ACTS
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import mentions_someone, mostly, share, share_in
from ilpitp.files.tables.post_headings import (
    ADDRESSEE,
    AUTHOR,
    SHARES,
    PostField,
    act_named,
    post_field,
)
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Column, Kind, Profile
from ilpitp.files.tables.spellings import ROUNDED

REDDIT_PREFIX = r"^t[13]_"
_PROFILE_TEXTS = {"description", "bio", "biography", "about", "profile", "quoted", "retweeted"}
_DONE_TO = {"to", "of", "parent", "retweeted", "quoted", "mentioned", "reposted", "replied"}

Fields = list[tuple[Column, PostField]]


@dataclass
class Role:
    """The columns for the author or for one act: a name, an account's id, a post's id."""

    names: list[Column] = field(default_factory=list)
    id: Column | None = None
    post: Column | None = None
    followers: Column | None = None
    rank: int = 0

    @property
    def references(self) -> list[Column]:
        """The columns that can tell who it is."""
        return [*self.names, *filter(None, [self.id, self.post])]


@dataclass
class PostColumns:
    """A plan for a table of posts.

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
    by_role: dict[str, Fields] = defaultdict(list)
    for column in profile.columns:
        meaning = post_field(column.heading)
        if meaning and column.kind not in (Kind.FLAGS, Kind.DATES):
            by_role[meaning.role].append((column, meaning))
    own = by_role.pop(AUTHOR, [])
    author = _role([(c, meaning) for c, meaning in own if c.values], is_own=True)
    if chosen := profile.chosen("source"):
        author = _with_source(author, chosen)
    texts = [c for c, meaning in own if meaning.part == "text" and c.values and not c.is_numeric]
    text = max(texts, key=lambda column: sum(map(len, column.values)), default=None)
    text = text or _text_by_content(profile)
    if text and not (author.names or author.id):
        author.names = _author_by_content(profile, text)
    if not (author.names or author.id):
        return None
    if profile.options.target:
        text = _only_targets(profile, by_role, text)
    found = PostColumns(author, {}, text)
    _add_acts(found, by_role, [column for column, meaning in own if meaning.part == "post"])
    found.kind = (
        next((c for c in profile.columns if _is_kind(c)), None) if SHARES in found.acts else None
    )
    return found


def bare_id(cell: str) -> str:
    """A post's id without Reddit's prefix, or the ending that pandas gives a float."""
    return re.sub(rf"{REDDIT_PREFIX}|\.0$", "", cell)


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


def _with_source(author: Role, chosen: Column) -> Role:
    if chosen is author.id:
        return Role([], chosen, author.post, author.followers)
    rank = author.rank if chosen in author.names else 0
    return Role([chosen], author.id, author.post, author.followers, rank)


def _only_targets(
    profile: Profile, by_role: dict[str, Fields], text: Column | None
) -> Column | None:
    """Keep the columns that the target option names. One with no known heading has mentions."""
    chosen = [column for column in map(profile.find, profile.options.target) if column]
    for role, fields in by_role.items():
        by_role[role] = [(c, m) for c, m in fields if c in chosen or m.part == "followers"]
    known = [column for fields in by_role.values() for column, _ in fields]
    others = [c for c in chosen if c not in known and c is not text and profile.options.format]
    by_role["mentions"] += [
        (c, PostField("mentions", "name")) for c in others if c.kind is not Kind.PROSE
    ]
    return next((c for c in chosen if c is text or (c in others and c.kind is Kind.PROSE)), None)


def _add_acts(found: PostColumns, by_role: dict[str, Fields], own_ids: list[Column]) -> None:
    addressees = [
        (c, meaning) for c, meaning in by_role.pop(ADDRESSEE, []) if meaning.part != "unsaid"
    ]
    pointers = [c for fields in by_role.values() for c, meaning in fields if meaning.part != "name"]
    found.author.post = _own_id(own_ids, pointers)
    if any(meaning.part != "followers" for fields in by_role.values() for _, meaning in fields):
        by_role["replies"] += addressees
    for act in (*ACTS, SHARES):
        settled = [(c, _settled(c, meaning, found.author)) for c, meaning in by_role.get(act, [])]
        role = _role([(column, meaning) for column, meaning in settled if meaning], is_own=False)
        found.unmatched += _drop_unmatched(role, found.author)
        if role.references:
            found.acts[act] = role


def _own_id(columns: list[Column], pointers: list[Column]) -> Column | None:
    """The id that the other posts point at: unique, where a thread's id is not."""
    pointed = {bare_id(cell) for column in pointers for cell in column.distinct}

    def merit(column: Column) -> tuple[bool, int, int]:
        is_own = len(column.distinct) > thresholds.MOST * len(column.values)
        matches = len(pointed.intersection(map(bare_id, column.distinct)))
        return is_own, matches, len(column.distinct)

    return max((column for column in columns if column.values), key=merit, default=None)


def _settled(column: Column, meaning: PostField, author: Role) -> PostField | None:
    """What a column holds, by its cells where its heading leaves that open or misleads."""
    if meaning.part == "followers":
        return meaning
    is_list = meaning.role == "mentions"
    if not column.values or meaning.part == "text" or (column.kind is Kind.PROSE and not is_list):
        return None
    if meaning.part in ("name", "unsaid") and _is_count(column, author):
        return None
    cells = [bare_id(cell) for cell in column.values]
    matches = {
        "post": share_in(cells, map(bare_id, author.post.distinct)) if author.post else 0,
        "id": share_in(cells, author.id.distinct) if author.id else 0,
        "name": share_in(cells, author.names[0].distinct) if author.names else 0,
    }
    if meaning.part == "unsaid":
        return _unsaid(column, meaning, matches)
    if meaning.part == "post" and not matches["post"] and (matches["id"] or matches["name"]):
        return meaning if author.post else meaning._replace(part="id")
    return meaning


def _is_count(column: Column, author: Role) -> bool:
    """Whether numbers under a heading such as ``mentions`` count them."""
    if not column.is_numeric or _DONE_TO.intersection(headers.words(column.heading)):
        return False
    own = [*author.names, *filter(None, [author.id])]
    return "0" in column.distinct or all(column.share_in(c) <= thresholds.MOST for c in own)


def _unsaid(column: Column, meaning: PostField, matches: dict[str, float]) -> PostField | None:
    best = max(("name", "id", "post"), key=matches.__getitem__)
    is_numbered = column.is_numeric or mostly(re.compile(REDDIT_PREFIX).match, column.values)
    if matches["post"] and meaning.role != "mentions" and (best == "post" or not matches["name"]):
        return meaning._replace(part="post")
    if matches[best]:
        return meaning._replace(part="id" if best == "id" else "name")
    if column.kind is Kind.URLS and meaning.role != "mentions":
        return None
    return meaning._replace(part="post" if is_numbered else "name")


def _role(fields: Fields, *, is_own: bool) -> Role:
    """The best column for each part. A handle beats a display name, which may be shared."""

    def of(part: str) -> Fields:
        return sorted((f for f in fields if f[1].part == part), key=lambda f: len(f[0].heading))

    def merit(found: tuple[Column, PostField]) -> tuple[bool, bool, int]:
        column, meaning = found
        is_spaced = meaning.role != "mentions" and share(lambda c: " " in c, column.values) > 0
        return not column.is_numeric, not is_spaced, meaning.rank

    names = [f for f in of("name") if f[0].kind is not Kind.PROSE or f[1].role == "mentions"]
    best = max(names, key=merit, default=None)
    stem = best and re.sub(r"\d", "", best[0].heading)
    role = Role(
        [c for c, _ in names if re.sub(r"\d", "", c.heading) == stem][: 1 if is_own else None]
    )
    role.rank = best[1].rank if best else 0
    whole = [f for f in fields if not (role.names and _is_rounded(f[0]))]
    role.id, role.post = (
        next((f[0] for f in of(part) if f in whole), None) for part in ("id", "post")
    )
    role.followers = next((column for column, _ in of("followers") if column.is_numeric), None)
    return role


def _is_rounded(column: Column) -> bool:
    return any(re.match(ROUNDED, cell) for cell in column.distinct)


def _drop_unmatched(role: Role, author: Role) -> list[Column]:
    """Ids cannot be matched to authors who have only names, nor names to those with only ids."""
    dropped = []
    if role.post and author.post is None:
        role.post = None
    if role.id and author.id is None and not _is_spelled_alike(role.id, author.names[0]):
        dropped, role.id = [] if role.names or role.post else [role.id], None
    is_stranded = role.names and not (author.names or role.id)
    if is_stranded and author.id and not _is_spelled_alike(role.names[0], author.id):
        dropped, role.names = [] if role.post else role.names, []
    return dropped


def _is_spelled_alike(column: Column, other: Column) -> bool:
    def has_digits(cells: list[str]) -> bool:
        return share(re.compile(r"\d\d").search, cells) > thresholds.NEARLY_ALL

    is_shared = not other.distinct.isdisjoint(column.names_listed)
    return is_shared or (
        column.is_numeric == other.is_numeric
        and has_digits(column.values) == has_digits(other.values)
    )


def _is_kind(column: Column) -> bool:
    return headers.describes_link(column.heading) and any(map(act_named, column.distinct))
