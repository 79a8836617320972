"""Work out which columns of a table of posts give the author, and which give each act's target.

An *act* is a retweet, a reply, a quote or a mention, and its target is the person it refers to.
"""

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
    """What each column in a table of posts is for.

    Attributes:
        author: The author's columns. Its ``post`` is the column with each row's own id.
        acts: The columns of each act that the table has, by the act's name.
        kind: The column that tells a retweet from a quote, where the two share their columns.
        unmatched: Columns left out because they give ids where the authors have names, or the
            reverse.
        other_authors: Columns that could just as well hold the authors.
        is_direction_open: Whether the headings leave it open who replied to whom.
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
        """The columns that identify the target of any act."""
        return [column for role in self.acts.values() for column in role.references]

    @property
    def is_thread(self) -> bool:
        """Whether the only column for an act is the id of the post that each row replies to."""
        return self.references == [self.acts.get("replies", Role()).post]


def post_columns(profile: Profile) -> PostColumns | None:
    """Return what each column of a table of posts is for, or None if no author is found."""
    by_role = _by_role(profile)
    own = [(column, meaning) for column, meaning in by_role.pop(AUTHOR, []) if column.values]
    text = _text(own) or text_by_values(profile)
    found = PostColumns(_author(profile, own, text), {}, text)
    if profile.options.target:
        found.text = _only_targets(profile, by_role, text)
    if found.author.names or found.author.id:
        _add_acts(found, by_role, [column for column, meaning in own if meaning.part == "post"])
        if not profile.options.target:
            _check_reply_direction(found)
    if profile.header and not any(role.post for role in found.acts.values()):
        _add_thread(profile, found)
    if found.is_thread and not profile.options.target:
        found.opener = _opener(profile, found.source)
    if found.author.post and not found.outline:
        found.within = _within(profile, found.author.post)
    if SHARES in found.acts:
        found.kind = next(filter(_names_acts, profile.columns), None)
    return found if found.author.names or found.author.id else None


def _opener(profile: Profile, author: Column) -> Column | None:
    """Return a column such as ``post_author`` that names who began each thread, or None."""
    for column in profile.naming_columns:
        found = headers.words(column.heading)
        meaning = post_field(" ".join(found[1:]))
        is_headed = meaning and meaning[:2] == (AUTHOR, "name") and found[0] in word_list("threads")
        if is_headed and column.cells != author.cells:
            return column
    return None


def _within(profile: Profile, own: Column) -> Column | None:
    """Return the column of threads or chats, if the rows' ids (``own``) start again in each."""
    if own.is_key:
        return None
    things = (c for c in profile.naming_columns if c is not own and headers.names_things(c.heading))
    return next(
        (
            c
            for c in things
            if len(set(zip(c.cells, own.cells, strict=True))) == len(c.cells) > len(c.distinct)
        ),
        None,
    )


def _check_reply_direction(found: PostColumns) -> None:
    """Deal with a heading such as ``reply_author``, which may name either side of a reply.

    Nothing changes if no column of names is for replies, or if its heading has "to", "parent" or
    "replied", which settles the side. Otherwise, if replies are the only act, the direction is
    marked as a guess. If one text recurs with several names in that column, those people wrote the
    replies, so the replies are removed from ``found.acts``.
    """
    names = found.acts.get("replies", Role()).names
    if not names or {"to", "parent", "replied"}.intersection(headers.words(names[0].heading)):
        return
    found.is_direction_open = len(found.acts) == 1
    if found.text and is_acted_on(found.text, found.source, names[0]):
        del found.acts["replies"]


def _add_thread(profile: Profile, found: PostColumns) -> None:
    """Add replies that only the rows' ids reveal, if no heading names any.

    Either the ids are nested, as 2_1 is under 2, or another column holds the parents' ids. In the
    second case the author is also found by values, if no heading names one.

    Nothing is added if headings name a source and a target and no column has the authors' names, or
    if the target option names only other columns.
    """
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
    """Group the columns by the role that their headings give them, less any flags and dates."""
    by_role: dict[str, Fields] = defaultdict(list)
    for column in profile.columns:
        meaning = post_field(column.heading)
        if meaning and column.kind not in (Kind.FLAGS, Kind.DATES):
            by_role[meaning.role].append((column, meaning))
    return by_role


def _text(own: Fields) -> Column | None:
    """Return the post's longest column of text, since X exports a shortened one as well."""
    texts = [column for column, meaning in own if meaning.part == "text" and not column.is_numeric]
    return max(texts, key=lambda column: sum(map(len, column.values)), default=None)


def _author(profile: Profile, own: Fields, text: Column | None) -> Role:
    """Return the author's columns, with at most one column of names.

    The source option comes first, and then the headings. If those give no author, or give the
    person whom each text addresses, the author is the column whose names the texts mention.
    """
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
    """Remove from ``by_role`` the acts' columns that the target option does not name.

    Return the column of text if the option names it, and otherwise None.
    """
    chosen = list(filter(None, map(profile.find, profile.options.target)))
    for role, fields in by_role.items():
        by_role[role] = [(c, m) for c, m in fields if c in chosen or m.part == "followers"]
    known = [text, *(column for fields in by_role.values() for column, _ in fields)]
    thread = thread_by_values(profile)
    known += thread or ()
    # If the user also chose the format, a target with an unknown heading is a text or mentions.
    for column in chosen if profile.options.format else ():
        if column not in known and column.kind is Kind.PROSE:
            text = column
        elif column not in known:
            by_role["mentions"].append((column, PostField("mentions", "name")))
    return text if text in chosen else None


def _add_acts(found: PostColumns, by_role: dict[str, Fields], own_ids: list[Column]) -> None:
    """Fill in the row's own id, chosen from ``own_ids``, and the columns of each act."""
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
    """Return the columns that identify one act's target, once their cells show what each holds."""
    parts = [settled_part(column, meaning, author) for column, meaning in fields]
    return role_of(
        [(c, m._replace(part=part)) for (c, m), part in zip(fields, parts, strict=True) if part]
    )


def _own_id(columns: list[Column], pointers: list[Column]) -> Column | None:
    """Return which of ``columns`` holds each post's own id, to which the ``pointers`` refer.

    A post's own id is different in most rows, while a thread's id repeats.
    """
    pointed = {bare_id(cell) for column in pointers for cell in column.distinct}

    def merit(column: Column) -> tuple[bool, int, int]:
        is_own = len(column.distinct) > thresholds.MOST * len(column.values)
        # A column such as post_number repeats only because it starts again in each thread.
        is_own |= headers.words(column.heading)[-1:] == ("number",)
        matches = len(pointed.intersection(map(bare_id, column.distinct)))
        return is_own, matches, len(column.distinct)

    return max((column for column in columns if column.values), key=merit, default=None)


def _names_acts(column: Column) -> bool:
    """Whether a column is headed like ``type``, and has values such as "retweet" or "quote"."""
    return headers.describes_link(column.heading) and any(map(act_named, column.distinct))
