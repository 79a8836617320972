"""Choose the columns for one role in a table of posts: the author, or the target of one act.

An *act* is a retweet, a reply, a quote or a mention, and its target is the person it refers to.

Where a heading does not say whether a column holds names, accounts' ids or posts' ids, its cells
are compared with the author's columns.
"""

import re
from dataclasses import dataclass, field

from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import is_amount, mostly, nearly_all, share_in
from ilpitp.files.tables.column import Column, Kind
from ilpitp.files.tables.lists import is_printed_list
from ilpitp.files.tables.post_headings import Part, PostField
from ilpitp.files.tables.spellings import ROUNDED

_WORDS_FOR_TARGET = {
    "to",
    "of",
    "parent",
    "retweeted",
    "quoted",
    "mentioned",
    "reposted",
    "replied",
}

Fields = list[tuple[Column, PostField]]
"""Columns, each with what its heading says that it holds."""


@dataclass
class Role:
    """The columns that identify the author, or the person to whom one act refers.

    Attributes:
        names: The columns of names. Numbered columns such as ``mention1, mention2`` give several.
        id: The account's id.
        post: A post's id, by which its author can be found among the table's rows.
        followers: The account's follower count.
        rank: How well the names identify an account, as in `PostField.rank`.
        post_elsewhere: A post's id that cannot be looked up, because the rows have no ids.
    """

    names: list[Column] = field(default_factory=list)
    id: Column | None = None
    post: Column | None = None
    followers: Column | None = None
    rank: int = 0
    post_elsewhere: Column | None = None

    @property
    def references(self) -> list[Column]:
        """The columns that can identify the person: names, then an account's id or a post's id."""
        return [*self.names, *filter(None, [self.id, self.post])]


def role_of(fields: Fields) -> Role:
    """Build a role from its columns, taking the best column for each part.

    For ids and counts, the shortest heading wins. Rounded ids are dropped if there are names.
    """
    parts: dict[str, list[Column]] = {part: [] for part in ("id", "post", "followers")}
    names, rank = _name_columns([found for found in fields if found[1].part == "name"])
    for column, meaning in sorted(fields, key=lambda found: len(found[0].heading)):
        is_usable = (
            mostly(is_amount, column.values)
            if meaning.part == "followers"
            else not (names and _is_rounded(column))
        )
        if meaning.part in parts and is_usable:
            parts[meaning.part].append(column)
    id, post, followers = (next(iter(columns), None) for columns in parts.values())
    return Role(names, id, post, followers, rank)


def _name_columns(fields: Fields) -> tuple[list[Column], int]:
    """Choose among one role's columns of names. Return the chosen ones and the best one's rank.

    Text beats numbers, then names without spaces beat names with them, and then the higher rank
    wins. The *rank* says how surely a name identifies an account: a handle ranks above a display
    name, which several accounts may share. Columns that are headed like the best but for a number,
    as in ``mention1, mention2``, are chosen with it.

    A column of sentences is passed over unless it lists mentions. With none left, return ``[], 0``.
    """

    def merit(found: tuple[Column, PostField]) -> tuple[bool, bool, int, int]:
        column, meaning = found
        is_spaced = meaning.role != "mentions" and " " in "".join(column.distinct)
        return not column.is_numeric, not is_spaced, meaning.rank, -len(column.heading)

    fields = [(c, m) for c, m in fields if c.kind is not Kind.PROSE or m.role == "mentions"]
    if not fields:
        return [], 0
    best, meaning = max(fields, key=merit)
    stem = re.sub(r"\d", "", best.heading)
    alike = [c for c, _ in fields if re.sub(r"\d", "", c.heading).endswith(stem)]
    return (
        alike
        if meaning.role == "mentions"
        else [c for c in alike if len(c.heading) <= len(stem) + 2]
    ), meaning.rank


def _is_rounded(column: Column) -> bool:
    """Whether a column has ids in scientific notation, such as Excel's ``1.23E+17``."""
    return any("+" in cell and re.match(ROUNDED, cell) for cell in column.distinct)


def bare_id(cell: str) -> str:
    """Return a post's id without Reddit's ``t1_`` or ``t3_``, or the ``.0`` that pandas may add."""
    return (cell[3:] if cell.startswith(("t1_", "t3_")) else cell).removesuffix(".0")


def settled_part(column: Column, meaning: PostField, author: Role) -> Part | None:
    """Return what a column about a retweet, reply, quote or mention holds, such as "name" or "id".

    Return None if it refers to nobody. The cells decide where the heading leaves that open or is
    misleading. A column that is headed as a follower count is always taken for one.
    """
    if meaning.part == "followers":
        return meaning.part
    if not _may_refer(column, meaning, author):
        return None
    if meaning.part == "unsaid":
        return _unsaid_part(column, meaning, author)
    return meaning.part


def _may_refer(column: Column, meaning: PostField, author: Role) -> bool:
    """Whether a column about a retweet, reply, quote or mention can identify whom it refers to.

    It cannot if it is empty, repeats the row's own id, or is headed as a post's text. Nor can it if
    it holds sentences, unless it is for mentions. Any other column that is not numeric can.

    Numbers may be mere counts, as those under ``retweets`` usually are. They pass if the heading
    says that they are ids, or has a word such as "to" or "parent". Otherwise they must include no
    0, and most must be authors' names or ids.
    """
    is_text = meaning.part == "text" or (column.kind is Kind.PROSE and meaning.role != "mentions")
    if is_text or not column.values or (author.post and column.cells == author.post.cells):
        return False
    is_sure = meaning.part in ("id", "post") or _WORDS_FOR_TARGET.intersection(
        headers.words(column.heading)
    )
    if is_sure or not column.is_numeric:
        return True
    matches = _matches(column, author)
    return "0" not in column.distinct and max(matches["name"], matches["id"]) > thresholds.MOST


def _matches(column: Column, author: Role) -> dict[Part, float]:
    """Return the shares of a column's cells that are authors' names, their ids, and posts' ids."""
    cells = [bare_id(cell) for cell in column.values]
    own: dict[Part, Column | None] = {
        "name": next(iter(author.names), None),
        "id": author.id,
        "post": author.post,
    }
    return {part: share_in(cells, map(bare_id, c.distinct)) if c else 0 for part, c in own.items()}


def _unsaid_part(column: Column, meaning: PostField, author: Role) -> Part | None:
    """Guess from its cells whether a column such as ``reply_to`` holds names, ids or posts' ids.

    Return None if it matches no column of the author, and holds web addresses or has "post" in its
    heading. A column of mentions, or of printed lists, never gives None.
    """
    matches = _matches(column, author)
    if meaning.role == "mentions":
        return "id" if matches["id"] > matches["name"] else "name"
    if any(matches.values()):
        return max(matches, key=matches.__getitem__)
    if any(map(is_printed_list, column.values)):
        return "name"
    if column.kind is Kind.URLS or "post" in headers.words(column.heading):
        return None
    return "post" if column.is_numeric else "name"


def drop_unmatched(role: Role, author: Role) -> list[Column]:
    """Remove from ``role`` the columns that cannot be matched with the author's columns.

    Ids cannot be matched to authors who have only names, nor names to authors who have only ids,
    unless `_is_spelled_alike` finds the two columns alike. Return the removed columns of names and
    ids if the role is left with no column, and otherwise [].
    """
    if author.post is None:
        role.post, role.post_elsewhere = None, role.post
    before, own = role.references, author.references[0]
    if role.id and not author.id and not _is_spelled_alike(role.id, own):
        role.id = None
    if role.names and not (author.names or role.id or _is_spelled_alike(role.names[0], own)):
        role.names = []
    return [] if role.references else before


def _is_spelled_alike(column: Column, other: Column) -> bool:
    """Whether two columns identify accounts in the same way: they share values, or a style."""
    is_shared = not other.names.isdisjoint(column.names_listed)
    looks = {(one.is_numeric, _has_digits(one)) for one in (column, other)}
    return is_shared or len(looks) == 1


def _has_digits(column: Column) -> bool:
    """Whether nearly all of a column's values have at least two digits, as ids have."""
    return nearly_all(re.compile(r"\d.*\d").search, column.values)
