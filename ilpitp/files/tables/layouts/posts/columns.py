"""Which columns of a table of posts give the author, and which give those whom they address."""

from collections import defaultdict
from dataclasses import dataclass, field

from ilpitp.files.recipes.recipe import POST_ACTS
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.column import Column, Kind, is_acted_on, is_addressed
from ilpitp.files.tables.layouts.posts.by_values import (
    author_by_mentions,
    authors_in_thread,
    has_nested_ids,
    text_by_values,
    thread_by_values,
)
from ilpitp.files.tables.layouts.posts.roles import (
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
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.words import word_list


@dataclass
class PostColumns:
    """The role of each column in a table of posts.

    Attributes:
        author: Its ``post`` is the row's own id.
        kind: The column that tells a retweet from a quote, where they share their columns.
        unmatched: Columns left out, since they spell accounts in a way that the authors' does not.
        other_authors: Columns that could as well have the authors.
        is_direction_open: Whether the headings leave it open who answered whom.
        outline: The column of ids such as 2_1, in which a reply's id extends its parent's.
        opener: The column with whoever began each thread, whom a comment with no parent answers.
        within: The column of threads or chats, in each of which the rows' ids start again.
    """

    author: Role
    acts: dict[str, Role]
    text: Column | None
    kind: Column | None = None
    unmatched: list[Column] = field(default_factory=list)
    other_authors: list[Column] = field(default_factory=list)
    is_direction_open: bool = False
    outline: Column | None = None
    opener: Column | None = None
    within: Column | None = None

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
    text = _text(own) or text_by_values(profile)
    found = PostColumns(_author(profile, own, text), {}, text)
    if profile.options.target:
        found.text = _only_targets(profile, by_role, text)
    if found.author.names or found.author.id:
        _add_acts(found, by_role, [column for column, meaning in own if meaning.part == "post"])
        if not profile.options.target:
            _doubt_replies(found)
    if profile.header and not any(role.post for role in found.acts.values()):
        _add_thread(profile, found)
    if found.is_thread and not profile.options.target:
        found.opener = _opener(profile, found.source)
    if found.author.post and not found.outline:
        found.within = _within(profile, found.author.post)
    if SHARES in found.acts:
        found.kind = next(filter(_is_kind, profile.columns), None)
    return found if found.author.names or found.author.id else None


def _opener(profile: Profile, author: Column) -> Column | None:
    """A column such as ``post_author`` or ``topic_author_name``, beside the comments' authors."""
    for column in profile.naming:
        found = headers.words(column.heading)
        meaning = post_field(" ".join(found[1:]))
        is_headed = meaning and meaning[:2] == (AUTHOR, "name") and found[0] in word_list("threads")
        if is_headed and column.cells != author.cells:
            return column
    return None


def _within(profile: Profile, own: Column) -> Column | None:
    """The column of threads or chats, if the rows' ids start again in each."""
    if own.is_key:
        return None
    things = (c for c in profile.naming if c is not own and headers.names_things(c.heading))
    return next(
        (
            c
            for c in things
            if len(set(zip(c.cells, own.cells, strict=True))) == len(c.cells) > len(c.distinct)
        ),
        None,
    )


def _doubt_replies(found: PostColumns) -> None:
    """A heading such as ``reply_author`` may be of whoever was answered, or of who answered."""
    names = found.acts.get("replies", Role()).names
    if not names or {"to", "parent", "replied"}.intersection(headers.words(names[0].heading)):
        return
    found.is_direction_open = len(found.acts) == 1
    if found.text and is_acted_on(found.text, found.source, names[0]):
        del found.acts["replies"]


def _add_thread(profile: Profile, found: PostColumns) -> None:
    """Take the replies that the ids show, where no heading tells of any."""
    wanted = list(map(profile.find, profile.options.target))
    own = found.author.post
    if "replies" in found.acts or (profile.named_ends and not found.author.names):
        return
    if own and has_nested_ids(own) and own in (wanted or [own]):
        found.acts["replies"], found.outline = Role(post=own), own
        return
    thread = thread_by_values(profile)
    if (
        thread is None
        or thread.parent not in (wanted or thread)
        or set(thread) & {*found.author.names, found.author.id}
    ):
        return
    if not (found.author.names or found.author.id):
        authors = authors_in_thread(profile, thread)
        found.author.names, found.other_authors = authors[:1], authors[1:]
    found.author.post, found.acts["replies"] = thread.own, Role(post=thread.parent)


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
    elif text and (not (author.names or author.id) or is_addressed(author.references[0], text)):
        author.names = author_by_mentions(profile, text) or author.names
    del author.names[1:]
    return author


def _only_targets(
    profile: Profile, by_role: dict[str, Fields], text: Column | None
) -> Column | None:
    """Keep the columns that the target option names, and give the text if it is among them."""
    chosen = list(filter(None, map(profile.find, profile.options.target)))
    for role, fields in by_role.items():
        by_role[role] = [(c, m) for c, m in fields if c in chosen or m.part == "followers"]
    known = [text, *(column for fields in by_role.values() for column, _ in fields)]
    thread = thread_by_values(profile)
    known += thread or ()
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
    for act in (*POST_ACTS, SHARES):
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
        is_own |= headers.words(column.heading)[-1:] == ("number",)  # It starts again in a thread.
        matches = len(pointed.intersection(map(bare_id, column.distinct)))
        return is_own, matches, len(column.distinct)

    return max((column for column in columns if column.values), key=merit, default=None)


def _is_kind(column: Column) -> bool:
    return headers.describes_link(column.heading) and any(map(act_named, column.distinct))
