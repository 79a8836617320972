"""Who is who in a table of posts: the account behind an id, and the author of a post."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.tables.column import Column
from ilpitp.files.tables.grid import Coded, Grid, joined, mask_of
from ilpitp.files.tables.layouts.posts.columns import PostColumns
from ilpitp.files.tables.layouts.posts.mentions import listed_accounts
from ilpitp.files.tables.layouts.posts.roles import Role
from ilpitp.files.tables.lists import Named, filled_cells, together
from ilpitp.files.tables.placeholders import placeholders_among
from ilpitp.files.tables.post_headings import HANDLE_RANK
from ilpitp.files.tables.spellings import refuse_rounded
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.lazy import lazy

_LIST_MARKS = ";,|\n"


class Accounts:
    """Gives the names in a role's columns, whichever way those refer to people.

    Attributes:
        is_lost: The posts that answer one that is not in the file.
    """

    def __init__(self, body: Grid, roles: PostColumns) -> None:
        self._body, self._roles = body, roles
        self.is_lost = np.zeros(len(body), dtype=bool)

    @lazy
    def authors(self) -> Coded:
        """Each row's author."""
        role = self._roles.author
        if not role.names:
            return self.by_id(self._body.column(self._roles.source.index))
        names = self._body.column(role.names[0].index)
        refuse_rounded(names.texts)
        if role.id is None or (role.rank >= HANDLE_RANK and not names.equals("").any()):
            return names
        ids = self._body.column(role.id.index)
        is_by_id = names.equals("") | ((role.rank < HANDLE_RANK) & self._is_listed(ids))
        both = joined([names, self.by_id(ids)])
        return both.select(np.arange(len(is_by_id)) + is_by_id * len(is_by_id))

    def named(self, role: Role, *, is_list: bool) -> Named:
        """Whom each row refers to: by name, or failing that by an account's id, or a post's."""
        is_open = np.ones(len(self._body), dtype=bool)
        found = [self._cells(column, is_list) for column in role.names]
        if role.id and self._roles.author.id and self._roles.author.rank < HANDLE_RANK:
            ids = self._cells(role.id, is_list)  # They say who it is, where names may be shared.
            has_id = np.isin(np.arange(len(is_open)), ids.rows[self._is_listed(ids.names)])
            found = [some.select(~has_id[some.rows]) for some in found]
        for some in found:
            is_open[some.rows[~_is_placeholder(some.names)]] = False
        if role.id:
            ids = self._cells(role.id, is_list, is_open)
            ids = ids.select(~_is_placeholder(ids.names))
            found.append(Named(ids.rows, self.by_id(ids.names)))
            is_open[ids.rows] = False
        if role.post:
            pointers = self._cells(role.post, False, is_open)
            found.append(
                self._by_post(
                    _stems(pointers) if role.post is self._roles.author.post else pointers
                )
            )
        return together(found)

    def by_id(self, ids: Coded) -> Coded:
        """The names of the accounts with these ids. One that the file never names keeps its id."""
        if not len(ids.codes):
            return ids
        refuse_rounded(ids.texts)
        known, names = self._directory
        texts = _without_point(ids.texts)
        return ids.respelled(pc.coalesce(names.take(pc.index_in(texts, known)), texts))

    def renamed(self, names: Coded) -> Coded:
        """The names with each account's old handles as its first, where one id has several."""
        if self._roles.author.rank < HANDLE_RANK or not (pairs := self._all_pairs):
            return names
        ids, handles = pairs
        firsts = handles.codes[_firsts(ids.codes, len(ids.texts))[ids.codes]]
        is_old = (firsts != handles.codes) & ~np.isin(handles.codes, firsts)
        if not is_old.any():
            return names
        old, new = (handles.texts.take(codes[is_old]) for codes in (handles.codes, firsts))
        return names.respelled(pc.coalesce(new.take(pc.index_in(names.texts, old)), names.texts))

    def ids_of(self, names: np.ndarray) -> pa.Array | None:
        """The ids of the accounts with these names, if ids were needed to tell who is who."""
        if "_directory" not in self.__dict__ or not len(self._directory[0]):
            return None
        ids, known = self._directory
        return ids.take(pc.index_in(pa.array(names, pa.string()), known))

    def _cells(self, column: Column, is_list: bool, among: Mask | None = None) -> Named:
        if is_list:
            return listed_accounts(self._body, column, self._marks(), self._roles.source, among)
        return filled_cells(self._body, column.index, among)

    def _marks(self) -> str:
        """A mark parts a list unless the authors' names have it."""
        authors = "".join(self._roles.source.distinct)
        return "".join(mark for mark in _LIST_MARKS + " " if mark == ";" or mark not in authors)

    @lazy
    def _all_pairs(self) -> tuple[Coded, Coded] | None:
        """Every id that the table gives beside a name, and that name. The authors' come first."""
        roles = [self._roles.author, *self._roles.acts.values()]
        pairs = [self._pairs(role) for role in roles if role.id and len(role.names) == 1]
        if not pairs:
            return None
        ids, names = (joined(side) for side in zip(*pairs, strict=True))
        return ids.respelled(_without_point(ids.texts)), names

    @lazy
    def _directory(self) -> tuple[pa.Array, pa.Array]:
        """Each id with its name. Two ids with one display name are told apart."""
        if self._all_pairs is None:
            return pa.array([], pa.string()), pa.array([], pa.string())
        ids, names = self._all_pairs
        firsts = _firsts(ids.codes, len(ids.texts))
        firsts = firsts[firsts >= 0]
        id_texts, name_codes = ids.texts.take(ids.codes[firsts]), names.codes[firsts]
        texts = names.texts.take(name_codes)
        if self._roles.author.rank >= HANDLE_RANK:
            return id_texts, texts
        is_shared = np.bincount(name_codes)[name_codes] > 1
        told_apart = pc.binary_join_element_wise(texts, " (", id_texts, ")", "")
        return id_texts, pc.if_else(pa.array(is_shared), told_apart, texts)

    def _pairs(self, role: Role) -> tuple[Coded, Coded]:
        """Ids and names, from the rows that have as many of one as of the other."""
        assert role.id is not None
        is_list = role is self._roles.acts.get("mentions")
        sides = [self._cells(column, is_list) for column in (role.id, role.names[0])]
        # A guest has the id 0.
        sides = [
            side.select(~(_is_placeholder(side.names) | side.names.equals("0"))) for side in sides
        ]
        counts = [np.bincount(side.rows, minlength=len(self._body)) for side in sides]
        ids, names = (side.names.select((counts[0] == counts[1])[side.rows]) for side in sides)
        return ids, names

    def _is_listed(self, ids: Coded) -> Mask:
        return mask_of(pc.is_in(_without_point(ids.texts), self._directory[0]))[ids.codes]

    def _by_post(self, pointers: Named) -> Named:
        """The authors of the posts with these ids."""
        pointers = pointers.select(~_is_placeholder(pointers.names) & ~_is_top(pointers.names))
        own = self._roles.author.post
        if own is None or not len(pointers.rows):
            return together([])
        refuse_rounded(pointers.names.texts)
        ids, wanted = self._body.tidy(self._body.raw(own.index)), pointers.names.texts
        found = pc.index_in(bare_ids(wanted), bare_ids(ids)).fill_null(-1).to_numpy()
        parents = found[pointers.names.codes]
        if pc.any(pc.starts_with(wanted, "t3_")).as_py():  # A submission, which answers nothing.
            is_comment = np.zeros(len(ids), dtype=bool)
            is_comment[pointers.rows] = True
            is_to_top = mask_of(pc.starts_with(wanted, "t3_"))[pointers.names.codes]
            parents = np.where(is_to_top & is_comment[parents], -1, parents)
        self.is_lost[pointers.rows[parents < 0]] = True
        is_found = (parents >= 0) & (parents != pointers.rows)
        return Named(pointers.rows[is_found], self.authors.select(parents[is_found]))


def nodes_of(names: Coded, ids: np.ndarray) -> Ints:
    """Each name's position among the nodes, whatever its case and its @, or -1."""
    own, nodes = (pc.utf8_lower(pc.utf8_ltrim(t, "@")) for t in (names.texts, pa.array(ids, "str")))
    return np.asarray(pc.index_in(own, nodes).fill_null(-1).to_numpy()[names.codes])


def _stems(ids: Named) -> Named:
    """The parents' ids, where a reply's id is its parent's, a dot and more."""
    stems = pc.replace_substring_regex(ids.names.texts, r"(^|\.)[^.]*$", "")
    return Named(ids.rows, ids.names.respelled(stems)).filled()


def _firsts(codes: Ints, size: int) -> Ints:
    """Where each code first comes, or -1."""
    firsts = np.full(size, -1)
    firsts[codes[::-1]] = np.arange(len(codes) - 1, -1, -1)
    return firsts


def _is_placeholder(cells: Coded) -> Mask:
    return placeholders_among(cells.texts)[cells.codes]


def _is_top(cells: Coded) -> Mask:
    """The cells that say that a comment has no parent."""
    return cells.equals("root") | cells.equals("-1")


def _without_point(ids: pa.Array) -> pa.Array:
    if not pc.any(pc.ends_with(ids, ".0")).as_py():
        return ids
    return pc.replace_substring_regex(ids, r"\.0$", "")


def bare_ids(ids: pa.Array) -> pa.Array:
    """Posts' ids without Reddit's prefix, or the ending that pandas gives a float."""
    has_prefix = pc.any(pc.starts_with(ids, "t")).as_py()
    return _without_point(pc.replace_substring_regex(ids, "^t[13]_", "") if has_prefix else ids)
