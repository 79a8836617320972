"""Work out who is who in a table: each row's own person, the name for an id, a post's author."""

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
    """Finds people's names, whether a recipe's columns give names, account ids or post ids.

    Attributes:
        parents: Finds the row that another row points at.
        book: The mail addresses and display names met so far, or None if the table is not mail.
    """

    def __init__(self, recipe: Recipe, profile: Profile) -> None:
        self.recipe, self.profile, self._body = recipe, profile, profile.table.body
        self.parents = Parents(recipe, profile)
        self.book = AddressBook() if recipe.names == "addresses" else None
        self._has_looked_up = False
        self._retweet_rows: dict[str, Mask] = {}

    @lazy
    def own(self) -> Coded:
        """The name of each row's own person.

        If the recipe has a column of account ids, the name is looked up by its id where the name
        is missing, or where two people may share a name.
        """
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
        is_by_id = names.equals("") | (recipe.has_namesakes & self._has_name(ids))
        both = joined([names, self.by_id(ids)])
        return both.select(np.arange(len(is_by_id)) + is_by_id * len(is_by_id))

    @lazy
    def own_sample(self) -> set[str]:
        """The own people of the first rows, as a sample of what the file's names look like."""
        cells = self._own_cells
        names = cells.texts.take(cells.codes[:SAMPLE_ROWS]).to_pylist()
        return {name for name in names if name and not is_placeholder(name)}

    @lazy
    def _own_cells(self) -> Coded:
        """The cells of the ``who`` columns, joined into one name and filled down if asked for."""
        recipe = self.recipe
        parts = [self.profile.cells(name) for name in recipe.who]
        cells = parts[0]
        if len(parts) > 1:
            texts = pc.binary_join_element_wise(*(it.texts.take(it.codes) for it in parts), " ")
            cells = encoded(pc.utf8_trim(pc.replace_substring_regex(texts, "  +", " "), " "))
        return cells.filled_down() if recipe.fills_down else cells

    def retweet_rows(self, name: str) -> Mask:
        """Return a mask of the rows whose text in the named column starts with ``RT @``.

        The mask is cached, because several acts ask for it.
        """
        if name not in self._retweet_rows:
            self._retweet_rows[name] = retweet_rows(self.profile.pieces(name))
        return self._retweet_rows[name]

    def in_column(self, name: str, act: Act, among: Mask | None = None) -> Named:
        """Return the names or ids in one of an act's columns, with any lists split."""
        column = self.profile.column(name)
        if self.book and act.way in ("name", "list"):
            return self.book.recipients(self._body, column.index, self.own, among)
        if act.way == "list" or (act.way == "id" and act.marks):
            marks = self.marks_of(act)
            return listed_accounts(self._body, column, marks, act.key, self.own_sample, among)
        return filled_cells(self._body, column.index, among)

    def marks_of(self, act: Act) -> str:
        """Return the characters that separate the names in an act's lists.

        Unless the act gives them, they are inferred from the cells or, for accounts, are the usual
        separators that the authors' names do not contain. A semicolon always separates accounts.
        """
        if act.marks:
            return act.marks
        if self.recipe.names != "accounts":
            columns = map(self.profile.column, act.columns)
            return list_marks([cell for column in columns for cell in column.values]) or ";"
        authors = "".join(self.own_sample)
        return "".join(mark for mark in _LIST_MARKS if mark == ";" or mark not in authors)

    def completed(self, act: Act, named: Named, among: Mask) -> tuple[Named, Mask]:
        """Add the people whom an act gives only by an id to those that its cells name.

        A row with no name is looked up by the account's id, and failing that by the id of the post
        acted on, whose author is taken. Ids also replace the names on a row that has more ids than
        names, or where people may share a name. Return all the names, and a mask of the rows on
        which the act found someone.
        """
        height, found = len(among), [named]
        if act.ids:
            ids = _without_placeholders(self.in_column(act.ids, act, among))
            n_ids, n_names = (np.bincount(it.rows, minlength=height) for it in (ids, named))
            is_by_id = n_ids > n_names
            if self.recipe.has_namesakes:
                is_by_id[ids.rows[self._has_name(ids.names)]] = True
            found = [named.select(~is_by_id[named.rows])]
        is_pending = among & ~rows_naming(found[0], height)
        if act.id_column:
            ids = _without_placeholders(self.in_column(act.id_column, act, is_pending))
            found.append(Named(ids.rows, self.by_id(ids.names)))
            is_pending[ids.rows] = False
        if act.post_column and (self.recipe.row_id or act.way == "outline"):
            rows, parents = self.parents.found(act, is_pending)
            found.append(Named(rows, self.own.select(parents)))
            is_pending[rows] = False
        return together(found).filled(), among & ~is_pending

    def by_id(self, ids: Coded) -> Coded:
        """Return the name of the account with each id. An account with no name keeps its id."""
        if not len(ids.codes):
            return ids
        refuse_rounded(ids.texts, self.profile.options)
        (known, names), texts = self._directory, self._bare(ids.texts)
        self._has_looked_up = True
        return ids.respelled(pc.coalesce(names.take(pc.index_in(texts, known)), texts))

    def resolved(self, names: Coded) -> Coded:
        """Return the names with one name for each person, and without the prefixes to strip.

        In mail, that name is the person's address. An account that has several handles under one
        id gets the first of them.
        """
        if self.recipe.strip:
            names = names.respelled(self._stripped(names.texts))
        if self.book:
            return self.book.resolved(names)
        if self.recipe.has_namesakes or not self._ids_and_names:
            return names
        ids, handles = self._ids_and_names
        firsts = handles.codes[_first_indices(ids.codes, len(ids.texts))[ids.codes]]
        is_old = (firsts != handles.codes) & ~np.isin(handles.codes, firsts)
        if not is_old.any():
            return names
        old, new = (handles.texts.take(codes[is_old]) for codes in (handles.codes, firsts))
        return names.respelled(pc.coalesce(new.take(pc.index_in(names.texts, old)), names.texts))

    def ids_of(self, names: np.ndarray) -> pa.Array | None:
        """Return the account id for each name, or None if nobody was looked up by an id."""
        if not (self._has_looked_up and len(self._directory[0])):
            return None
        ids, known = self._directory
        return ids.take(pc.index_in(pa.array(names, pa.string()), known))

    def notes(self, links: Links, every: list[Found]) -> list[str]:
        """Return notes for the user on the posts and addresses that could not be found."""
        is_found = rows_naming(of_kind(every, "retweets"), len(self._body))
        return self.parents.notes(is_found) + (self.book.notes(links.ids) if self.book else [])

    def warnings(self, every: list[Found]) -> list[ReadingWarning]:
        """Return a warning if most of the posts that rows respond to are not in the file."""
        return self.parents.warnings(rows_naming(of_kind(every, "retweets"), len(self._body)))

    def _stripped(self, texts: pa.Array) -> pa.Array:
        """Remove the recipe's ``strip`` prefixes, unless that would leave a text empty."""
        starts = "|".join(re.sub(r"([!-/:-@\[-^`{-~])", r"\\\1", it) for it in self.recipe.strip)
        return pc.replace_substring_regex(texts, f"^(?:{starts})(.)", r"\1")

    def _bare(self, ids: pa.Array) -> pa.Array:
        """Return ids without the recipe's ``strip`` prefixes, and without a final ".0"."""
        return without_point(self._stripped(ids) if self.recipe.strip else ids)

    @lazy
    def _ids_and_names(self) -> tuple[Coded, Coded] | None:
        """Every account id that the table gives beside a name, and the matching names.

        The rows' own people come first. This is None if the recipe pairs no ids with names.
        """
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
        """Pair up ids and names, using only the rows that have as many ids as names."""
        # Guests all have the id 0, which therefore identifies nobody.
        sides = [_without_placeholders(it.select(~it.names.equals("0"))) for it in (ids, names)]
        counts = [np.bincount(side.rows, minlength=len(self._body)) for side in sides]
        first, second = (side.names.select((counts[0] == counts[1])[side.rows]) for side in sides)
        return first, second

    @lazy
    def _directory(self) -> tuple[pa.Array, pa.Array]:
        """The distinct account ids, and the first name that the table gives for each.

        If the recipe allows namesakes, a name that several ids share becomes "name (id)".
        """
        if self._ids_and_names is None:
            return pa.array([], pa.string()), pa.array([], pa.string())
        ids, names = self._ids_and_names
        firsts = _first_indices(ids.codes, len(ids.texts))
        firsts = firsts[firsts >= 0]
        id_texts, name_codes = ids.texts.take(ids.codes[firsts]), names.codes[firsts]
        texts = names.texts.take(name_codes)
        if not self.recipe.has_namesakes:
            return id_texts, texts
        is_shared = np.bincount(name_codes)[name_codes] > 1
        told_apart = pc.binary_join_element_wise(texts, " (", id_texts, ")", "")
        return id_texts, pc.if_else(pa.array(is_shared), told_apart, texts)

    def _has_name(self, ids: Coded) -> Mask:
        """Return a mask of the ids for which the table gives a name."""
        return mask_of(pc.is_in(self._bare(ids.texts), self._directory[0]))[ids.codes]


def _first_indices(codes: Ints, size: int) -> Ints:
    """Return the index of the first occurrence of each code below ``size``, or -1 if absent."""
    firsts = np.full(size, -1)
    firsts[codes[::-1]] = np.arange(len(codes) - 1, -1, -1)
    return firsts


def _without_placeholders(named: Named) -> Named:
    return named.select(~placeholders_among(named.names.texts)[named.names.codes])
