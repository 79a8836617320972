"""Find whom each act names on each row: in a cell, a list or a text, or by another row's id."""

import re
from collections import defaultdict
from functools import partial

import numpy as np
import pyarrow.compute as pc

from ilpitp.files.limits import check_limit
from ilpitp.files.recipes.accounts import Accounts
from ilpitp.files.recipes.found import Found, of_kind, rows_naming
from ilpitp.files.recipes.mentions import authors_mentioned_in, mentioned_in, retweeted_in
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.recipes.rosters import ticked
from ilpitp.files.recipes.rules import rows_passing
from ilpitp.files.tables.grid import joined, mask_of
from ilpitp.files.tables.lists import Named, listed_names, split_cells, together
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.spellings import as_accounts
from ilpitp.support.arrays import Mask

_ON_RETWEETS = (
    "A retweet links only to the account retweeted, and not to those in the text it repeats."
)
_ON_MENTIONS = "In the text, an @name counts as a mention only if it is an author's name."


def whom_each_act_names(
    recipe: Recipe, profile: Profile, accounts: Accounts
) -> tuple[list[Found], list[str]]:
    """Return what each of the recipe's acts finds, and notes for the user."""
    height, every = len(profile.table.body), list[Found]()
    is_pending: dict[str, Mask] = defaultdict(lambda: np.ones(height, dtype=bool))
    for act in recipe.acts:
        among = rows_passing(act.only, profile)
        if act.is_fallback:
            among &= is_pending[act.kind]
        if act.way == "headings":
            every.append(ticked(act, profile, accounts.own).on_rows(among))
            continue
        named, is_answered = accounts.completed(act, _in_cells(act, accounts, among), among)
        is_pending[act.kind] &= ~is_answered
        every.append(Found(act, named))
    is_copy = _retweets_with_copies(every, accounts)
    own = [one if one.kind == "retweets" else one.on_rows(~is_copy) for one in every]
    has_copies = any(one is not whole for one, whole in zip(own, every, strict=True))
    has_strangers = any(
        re.search(r"(?<![\w<])@", text)
        for act in recipe.acts
        if act.way == "mentions" and act.authors_only
        for text in profile.column(act.columns[0]).values
    )
    return own, [_ON_RETWEETS] * has_copies + [_ON_MENTIONS] * has_strangers


def _in_cells(act: Act, accounts: Accounts, among: Mask) -> Named:
    """Return the names written in an act's own columns. `Accounts.completed` adds ids later."""
    profile = accounts.profile
    match act.way:
        case "mentions" if act.authors_only:
            texts = profile.pieces(act.columns[0]).texts()
            named = authors_mentioned_in(texts, accounts.own.texts.to_pylist())
            return Named(named.rows, accounts.by_id(named.names)).select(among[named.rows])
        case "mentions":
            rows = among & ~accounts.retweet_rows(act.columns[0])
            return mentioned_in(profile.pieces(act.columns[0]), rows, accounts.own_sample)
        case "retweet":
            rows = among & accounts.retweet_rows(act.columns[0])
            return retweeted_in(profile.pieces(act.columns[0]), rows, accounts.own_sample)
        case "name" | "list" if accounts.recipe.is_of_messages or act.key:
            return together([accounts.in_column(name, act, among) for name in act.columns])
        case "name" | "list" | "rest":
            named = _row_by_row(act, profile)
            if act.way == "list":
                known = set(accounts.own.texts.to_pylist())
                marks = accounts.marks_of(act)
                named = split_cells(named, partial(listed_names, marks=marks, known=known))
            return named.select(among[named.rows]).filled()
    return together([])


def _row_by_row(act: Act, profile: Profile) -> Named:
    """Return the cells of an act's columns in file order, and for "rest" all later cells too."""
    body, columns = profile.table.body, [profile.column(name).index for name in act.columns]
    if act.way == "rest":
        rows, places = body.spread()
        is_taken = places >= columns[0]
        rows, places = rows[is_taken], places[is_taken]
        places = body.starts[rows] + places
    else:
        check_limit(len(body) * len(columns), "links")
        rows, places = np.repeat(body.rows, len(columns)), body.places(*columns)
    return Named(rows, body.coded(places))


def _retweets_with_copies(every: list[Found], accounts: Accounts) -> Mask:
    """Return a mask of the retweets whose text or list of mentions is copied from the original."""
    recipe, profile = accounts.recipe, accounts.profile
    height, retweets = len(profile.table.body), of_kind(every, "retweets")
    is_retweet, is_copy = rows_naming(retweets, height), np.zeros(height, dtype=bool)
    if not is_retweet.any():
        return is_copy
    if recipe.text:
        texts = profile.pieces(recipe.text)
        is_copy = accounts.retweet_rows(recipe.text) & is_retweet
        rows = np.flatnonzero(is_retweet & ~is_copy)
        is_copy[rows] = mask_of(pc.match_substring(texts.select(rows).texts(), "@"))
    is_pending = is_retweet & ~is_copy
    mentions = of_kind([one.on_rows(is_pending) for one in every], "mentions")
    if len(mentions.rows):  # Where X copies the original's mentions, it adds the original's author.
        names = joined([retweets.names, mentions.names])
        codes = names.respelled(as_accounts(names.texts, keeps_sign=False)).codes
        retweeted = np.full(height, -1)
        retweeted[retweets.rows] = codes[: len(retweets.rows)]
        is_copy[mentions.rows[retweeted[mentions.rows] == codes[len(retweets.rows) :]]] = True
    return is_copy
