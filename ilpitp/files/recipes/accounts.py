"""Who is who in a table: each row's own person, the account behind an id, and a post's author."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.links import Links
from ilpitp.files.questions import ReadingWarning
from ilpitp.files.recipes.addresses import AddressBook
from ilpitp.files.recipes.found import Found, of_kind, rows_naming
from ilpitp.files.recipes.listings import listed_accounts
from ilpitp.files.recipes.mentions import retweet_rows
from ilpitp.files.recipes.parents import Parents, without_point
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.tables.grid import Coded, encoded, joined, mask_of
from ilpitp.files.tables.lists import Named, filled_cells, list_marks, together
from ilpitp.files.tables.placeholders import is_placeholder, placeholders_among
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.spellings import refuse_rounded
from ilpitp.files.tables.table import SAMPLE_ROWS
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.lazy import lazy

_LIST_MARKS = ";,|\n "


class Accounts:
    """Gives people's names, whichever way a recipe's columns refer to them."""

    def __init__(self, recipe: Recipe, profile: Profile) -> None:
        self.recipe, self.profile, self._body = recipe, profile, profile.table.body
        self.parents = Parents(recipe, profile)
        self.book = AddressBook() if recipe.names == "addresses" else None
        self._has_looked_up = False
        self._retweet_rows: dict[str, Mask] = {}

    @lazy
    def own(self) -> Coded:
        """Each row's own person."""
        recipe = self.recipe
        if recipe.who == (recipe.who_id,):
            return self.by_id(self.profile.cells(recipe.who_id))
        names = self._own_cells
        refuse_rounded(names.texts, self.profile.options)
        if self.book:
            return self.book.senders(names)
        if not recipe.who_id or not (recipe.has_namesakes or names.equals("").any()):
            return names
        ids = self.profile.cells(recipe.who_id)
        is_by_id = names.equals("") | (recipe.has_namesakes & self._is_listed(ids))
        both = joined([names, self.by_id(ids)])
        return both.select(np.arange(len(is_by_id)) + is_by_id * len(is_by_id))

    @lazy
    def some_own(self) -> set[str]:
        """The people of the first rows, who show what the file's names are like."""
        cells = self._own_cells
        names = cells.texts.take(cells.codes[:SAMPLE_ROWS]).to_pylist()
        return {name for name in names if name and not is_placeholder(name)}

    @lazy
    def _own_cells(self) -> Coded:
        recipe = self.recipe
        parts = [self.profile.cells(name) for name in recipe.who]
        cells = parts[0]
        if len(parts) > 1:
            texts = pc.binary_join_element_wise(*(it.texts.take(it.codes) for it in parts), " ")
            cells = encoded(pc.utf8_trim(pc.replace_substring_regex(texts, "  +", " "), " "))
        return cells.filled_down() if recipe.fills_down else cells

    def retweet_rows(self, name: str) -> Mask:
        """The rows whose text in this column starts ``RT @``. Several acts ask for them."""
        if name not in self._retweet_rows:
            self._retweet_rows[name] = retweet_rows(self.profile.pieces(name))
        return self._retweet_rows[name]

    def in_column(self, name: str, act: Act, among: Mask | None = None) -> Named:
        """The names or ids in one of an act's columns, on all rows or on some."""
        column = self.profile.column(name)
        if self.book and act.way in ("name", "list"):
            return self.book.recipients(self._body, column.index, self.own, among)
        if act.way == "list" or (act.way == "id" and act.marks):
            marks = self.marks_of(act)
            return listed_accounts(self._body, column, marks, act.key, self.some_own, among)
        return filled_cells(self._body, column.index, among)

    def marks_of(self, act: Act) -> str:
        """What parts an act's lists. Unless it says, that is judged by the cells and the names."""
        if act.marks:
            return act.marks
        if self.recipe.names != "accounts":
            columns = map(self.profile.column, act.columns)
            return list_marks([cell for column in columns for cell in column.values]) or ";"
        authors = "".join(self.some_own)
        return "".join(mark for mark in _LIST_MARKS if mark == ";" or mark not in authors)

    def completed(self, act: Act, named: Named, among: Mask) -> tuple[Named, Mask]:
        """Whom an act names, or failing that gives by id, or by a post's id; and on which rows."""
        height, found = len(among), [named]
        if act.ids:
            ids = _without_placeholders(self.in_column(act.ids, act, among))
            n_ids, n_names = (np.bincount(it.rows, minlength=height) for it in (ids, named))
            is_by_id = n_ids > n_names
            if self.recipe.has_namesakes:
                is_by_id[ids.rows[self._is_listed(ids.names)]] = True
            found = [named.select(~is_by_id[named.rows])]
        is_open = among & ~rows_naming(found[0], height)
        if act.id_column:
            ids = _without_placeholders(self.in_column(act.id_column, act, is_open))
            found.append(Named(ids.rows, self.by_id(ids.names)))
            is_open[ids.rows] = False
        if act.post_column and (self.recipe.row_id or act.way == "outline"):
            rows, parents = self.parents.found(act, is_open)
            found.append(Named(rows, self.own.select(parents)))
            is_open[rows] = False
        return together(found).filled(), among & ~is_open

    def by_id(self, ids: Coded) -> Coded:
        """The names of the accounts with these ids. One that the file never names keeps its id."""
        if not len(ids.codes):
            return ids
        refuse_rounded(ids.texts, self.profile.options)
        (known, names), texts = self._directory, self._bare(ids.texts)
        self._has_looked_up = True
        return ids.respelled(pc.coalesce(names.take(pc.index_in(texts, known)), texts))

    def resolved(self, names: Coded) -> Coded:
        """Each person under one name: one address, or the first of an account's handles."""
        if self.recipe.strip:
            names = names.respelled(self._stripped(names.texts))
        if self.book:
            return self.book.resolved(names)
        if self.recipe.has_namesakes or not self._all_pairs:
            return names
        ids, handles = self._all_pairs
        firsts = handles.codes[_firsts(ids.codes, len(ids.texts))[ids.codes]]
        is_old = (firsts != handles.codes) & ~np.isin(handles.codes, firsts)
        if not is_old.any():
            return names
        old, new = (handles.texts.take(codes[is_old]) for codes in (handles.codes, firsts))
        return names.respelled(pc.coalesce(new.take(pc.index_in(names.texts, old)), names.texts))

    def ids_of(self, names: np.ndarray) -> pa.Array | None:
        """The ids of the accounts with these names, if ids were needed to tell who is who."""
        if not (self._has_looked_up and len(self._directory[0])):
            return None
        ids, known = self._directory
        return ids.take(pc.index_in(pa.array(names, pa.string()), known))

    def notes(self, links: Links, every: list[Found]) -> list[str]:
        """Sentences on the people and the posts that could not be found."""
        is_found = rows_naming(of_kind(every, "retweets"), len(self._body))
        return self.parents.notes(is_found) + (self.book.notes(links.ids) if self.book else [])

    def doubts(self, every: list[Found]) -> list[ReadingWarning]:
        """A warning if many rows answer one that the file lacks."""
        return self.parents.doubts(rows_naming(of_kind(every, "retweets"), len(self._body)))

    def _stripped(self, texts: pa.Array) -> pa.Array:
        starts = "|".join(re.sub(r"([!-/:-@\[-^`{-~])", r"\\\1", it) for it in self.recipe.strip)
        return pc.replace_substring_regex(texts, f"^(?:{starts})(.)", r"\1")

    def _bare(self, ids: pa.Array) -> pa.Array:
        return without_point(self._stripped(ids) if self.recipe.strip else ids)

    @lazy
    def _all_pairs(self) -> tuple[Coded, Coded] | None:
        """Every id that the table gives beside a name, and that name. The authors' come first."""
        recipe, sides = self.recipe, list[tuple[Named, Named]]()
        if recipe.who_id and recipe.who != (recipe.who_id,):
            ids = Named(self._body.rows, self.profile.cells(recipe.who_id)).filled()
            sides.append((ids, Named(self._body.rows, self._own_cells).filled()))
        for act in recipe.acts:
            if act.ids and act.way in ("name", "list") and len(act.columns) == 1:
                sides.append((self.in_column(act.ids, act), self.in_column(act.columns[0], act)))
        if not sides:
            return None
        ids_in, names_in = zip(*(self._side_by_side(*pair) for pair in sides), strict=True)
        all_ids = joined(ids_in)
        return all_ids.respelled(self._bare(all_ids.texts)), joined(names_in)

    def _side_by_side(self, ids: Named, names: Named) -> tuple[Coded, Coded]:
        """Ids and names, from the rows that have as many of one as of the other."""
        # A guest has the id 0.
        sides = [_without_placeholders(it.select(~it.names.equals("0"))) for it in (ids, names)]
        counts = [np.bincount(side.rows, minlength=len(self._body)) for side in sides]
        first, second = (side.names.select((counts[0] == counts[1])[side.rows]) for side in sides)
        return first, second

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
        if not self.recipe.has_namesakes:
            return id_texts, texts
        is_shared = np.bincount(name_codes)[name_codes] > 1
        told_apart = pc.binary_join_element_wise(texts, " (", id_texts, ")", "")
        return id_texts, pc.if_else(pa.array(is_shared), told_apart, texts)

    def _is_listed(self, ids: Coded) -> Mask:
        return mask_of(pc.is_in(self._bare(ids.texts), self._directory[0]))[ids.codes]


def _firsts(codes: Ints, size: int) -> Ints:
    """Where each code first comes, or -1."""
    firsts = np.full(size, -1)
    firsts[codes[::-1]] = np.arange(len(codes) - 1, -1, -1)
    return firsts


def _without_placeholders(named: Named) -> Named:
    return named.select(~placeholders_among(named.names.texts)[named.names.codes])
