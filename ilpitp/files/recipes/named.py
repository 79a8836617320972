"""Read a table in which each row has its own person, who names any number of others.

Surveys, lists of neighbours, posts and mail are all read in this way.
"""

from functools import cache, partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.files.decisions import Decision
from ilpitp.files.limits import check_limit
from ilpitp.files.links import Addressed, Links
from ilpitp.files.mails import count_addressed
from ilpitp.files.recipes.accounts import Accounts
from ilpitp.files.recipes.followers import account_attributes
from ilpitp.files.recipes.found import Found, rows_naming
from ilpitp.files.recipes.kinds import decision_on_kinds, kind_called, wanted_kinds
from ilpitp.files.recipes.measures import post_codes
from ilpitp.files.recipes.nobody import nobodies_in_lists
from ilpitp.files.recipes.recipe import ADDRESSING, Recipe
from ilpitp.files.recipes.row_groups import End, add_row_groups
from ilpitp.files.recipes.ways import whom_each_act_names
from ilpitp.files.recipes.writings import add_writings
from ilpitp.files.tables.cells import is_total, mostly
from ilpitp.files.tables.grid import Coded, joined
from ilpitp.files.tables.lists import repeats_header, together
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.spellings import as_accounts, as_known, as_one_spelling, respelled
from ilpitp.support.arrays import Floats, Ints, Mask

# The links of posts or mail are sorted as 64-bit keys. From the top, a key holds the row, the
# code of the person named, one bit for whether the act is reversed, and the act's index.
_ACT_BITS, _NAME_BITS = 7, 28


class _Entries(NamedTuple):
    """Parallel arrays with an entry for each time that a row names someone.

    Attributes:
        others: The code of the name.
        acts: The index, in the list of `Found`, of the act that found the name.
    """

    rows: Ints
    others: Ints
    acts: Ints
    weights: Floats | None = None

    def select(self, which: Mask | Ints) -> "_Entries":
        weights = None if self.weights is None else self.weights[which]
        return _Entries(self.rows[which], self.others[which], self.acts[which], weights)


def named_links(recipe: Recipe, profile: Profile) -> tuple[Links, Ints]:
    """Return the links, and the row of each. The rows' own people come first among the nodes."""
    body, accounts = profile.table.body, Accounts(recipe, profile)
    every, notes = whom_each_act_names(recipe, profile, accounts)
    found, decisions = _of_wanted_kinds(every, recipe, profile)
    found.sort(key=lambda one: one.kind in ADDRESSING)  # A reply that also mentions is a reply.
    profile.options.progress(0.6)

    named, roll = together([one.named for one in found]), together([one.roll for one in found])
    names = accounts.resolved(joined([accounts.own, named.names, roll.names]))
    names, nobodies = nobodies_in_lists(names, recipe, profile)
    names, on_spelling = _one_name_each(names, len(body), len(roll.rows), recipe, profile)
    own, others, listed = np.split(names.codes, [len(body), len(body) + len(named.rows)])
    ids = names.texts.to_numpy(zero_copy_only=False)
    is_somebody = ids != ""
    entries = _in_row_order(found, named.rows, others, recipe)
    entries = entries if is_somebody.all() else entries.select(is_somebody[entries.others])

    is_read = _rows_read(recipe, profile, accounts, entries.rows, is_somebody[own])
    is_node = np.zeros(len(ids), dtype=bool)
    is_node[own[is_read]] = is_node[entries.others[is_read[entries.rows]]] = is_node[listed] = True
    is_node &= is_somebody
    check_limit(int(is_node.sum()), "nodes")
    is_acting = is_read & is_somebody[own]
    entries = entries if is_acting.all() else entries.select(is_acting[entries.rows])
    _account_for_linkless_rows(profile, is_read, entries.rows, every, found)

    node_of = np.where(is_node, np.cumsum(is_node, dtype=np.int32) - 1, np.int32(-1))
    authors = node_of[own]
    sources, targets = authors[entries.rows], node_of[entries.others]
    if any(one.act.is_reversed for one in found):
        is_back = np.array([one.act.is_reversed for one in found])[entries.acts]
        sources, targets = np.where(is_back, targets, sources), np.where(is_back, sources, targets)
    links = Links(ids[is_node], sources, targets, body.lines[entries.rows], entries.weights)
    links.rows, links.are_accounts = body.skipped, recipe.names == "accounts"
    links.notes = notes + nobodies.notes() + on_spelling + accounts.notes(links, every)
    links.warnings = accounts.warnings(every)
    links.decisions = decisions + nobodies.decisions(profile.options)
    links.decisions += [one.ties for one in found if one.ties]
    links.attributes = account_attributes(links, authors, every, accounts)
    links.addressed = Addressed(cache(partial(_count_named, every, accounts)), entries.rows)
    ends = End(authors, np.arange(len(body))), End(node_of[entries.others], entries.rows)
    add_row_groups(links, ends, recipe, profile)
    if recipe.is_of_messages:
        links, entries = _each_post_once(links, entries, recipe, profile)
        add_writings(links, entries.rows, entries.acts, found, every, authors, accounts)
    return links, entries.rows


def _count_named(every: list[Found], accounts: Accounts) -> Ints:
    """Return, for each row, how many different people it names, other than its own person.

    ``every`` holds the names found for each kind of link, such as To and Cc. It includes the kinds
    that the links option leaves out, so a mail's size does not depend on that option.
    """
    recipe, profile, height = accounts.recipe, accounts.profile, len(accounts.own.codes)
    named = together([one.named for one in every])
    names = accounts.resolved(joined([accounts.own, named.names]))
    names, _ = nobodies_in_lists(names, recipe, profile)
    names, _ = _one_name_each(names, height, 0, recipe, profile)
    is_somebody = ~names.equals("")[height:]
    rows, others = named.rows[is_somebody], names.codes[height:][is_somebody]
    return count_addressed(rows, names.codes[rows], others, height)


def _of_wanted_kinds(
    every: list[Found], recipe: Recipe, profile: Profile
) -> tuple[list[Found], list[Decision]]:
    """Keep the acts of the kinds that the links option asks for, and return that decision too.

    All acts are kept if none has a kind, or if a column gives the kinds: `of_chosen_kinds` then
    filters the links later.
    """
    if recipe.kind or not any(act.kind for act in recipe.acts):
        return list(every), []
    present = [kind_called(one.act.kind) for one in every if len(one.named.rows)]
    wanted = wanted_kinds(profile.options.links, present)
    found = [one for one in every if kind_called(one.act.kind) in wanted]
    is_a_choice = profile.options.links or len({*present}) > 1 or recipe.names == "accounts"
    return found, [decision_on_kinds(wanted, present, bool(profile.options.links))] * bool(
        is_a_choice
    )


def _one_name_each(
    names: Coded, height: int, n_listed: int, recipe: Recipe, profile: Profile
) -> tuple[Coded, list[str]]:
    """Return the names with one spelling for each person, and notes on what was respelled.

    The first ``height`` names are the rows' own people, and the last ``n_listed`` are the headings
    of a roster. Typed names are matched to the roster if there is one, or else to the own people.
    """
    if recipe.names == "addresses":
        return names, []
    if recipe.names == "accounts":
        authors = names.texts.take(names.codes[: min(height, 1000)]).to_pylist()
        keeps_sign = mostly(lambda name: name.startswith("@"), list(filter(None, authors)))
        return names.respelled(as_accounts(names.texts, keeps_sign=keeps_sign)), []
    notes: list[str] = []
    if recipe.names == "typed":
        known = names.codes[-n_listed:] if n_listed else names.codes[:height]
        names, notes = as_known(names, np.unique(known))
    elif recipe.names == "loose":
        names, notes = as_one_spelling(names)
    names, more = respelled(names, profile.options)
    return names, notes + more


def _in_row_order(found: list[Found], rows: Ints, others: Ints, recipe: Recipe) -> _Entries:
    """Merge the names that the acts found into entries, sorted by row.

    A post or a mail that names someone twice links to that person once, by the earliest act.
    """
    check_limit(len(rows), "links")
    sizes = [len(one.named.rows) for one in found]
    if recipe.is_of_messages and all(one.weights is None for one in found):
        marks = [one.act.is_reversed << _ACT_BITS | place for place, one in enumerate(found)]
        keys = rows.astype(np.int64) << _NAME_BITS
        keys |= others
        keys <<= _ACT_BITS + 1
        keys |= np.repeat(np.array(marks, dtype=np.uint8), sizes)
        keys.sort(kind="stable")  # Each act's run is nearly in order already.
        pairs = keys >> _ACT_BITS
        if not (is_new := np.append(True, pairs[1:] != pairs[:-1])[: len(keys)]).all():
            keys, pairs = keys[is_new], pairs[is_new]
        pairs >>= 1
        return _Entries(
            (pairs >> _NAME_BITS).astype(np.int32),
            pairs.astype(np.int32) & (2**_NAME_BITS - 1),
            keys.astype(np.int8) & (2**_ACT_BITS - 1),
        )
    entries = _Entries(rows, others, np.repeat(np.arange(len(found), dtype=np.int8), sizes))
    if any(one.weights is not None for one in found):
        weights = [
            np.ones(n) if it.weights is None else it.weights
            for it, n in zip(found, sizes, strict=True)
        ]
        entries = entries._replace(weights=np.concatenate(weights))
    return entries.select(np.argsort(rows, kind="stable"))


def _rows_read(
    recipe: Recipe, profile: Profile, accounts: Accounts, naming: Ints, has_person: Mask
) -> Mask:
    """Return a mask of the rows to read, and record why the others are skipped.

    A row is skipped if it repeats the header, is a final row of totals, or names others but has
    no person of its own. ``naming`` holds the indices of the rows that name someone.
    """
    body, own = profile.table.body, accounts.own
    heading = " ".join(profile.column(name).heading for name in recipe.who).strip()
    is_header = repeats_header(own, heading)
    if heading and len(is_header) and not recipe.is_of_messages:
        is_header[-1] |= is_total(own.texts[own.codes[-1]].as_py())
    is_broken = np.zeros(len(body), dtype=bool)
    if not recipe.is_of_messages:  # A post's author may have deleted their account.
        is_broken[naming] = True
        is_broken &= own.equals("") & ~has_person & ~is_header
    body.skipped.add("header", body.lines[is_header])
    body.skipped.add("unreadable", body.lines[is_broken])
    return ~(is_header | is_broken)


def _account_for_linkless_rows(
    profile: Profile, is_read: Mask, linked: Ints, every: list[Found], found: list[Found]
) -> None:
    """Record each row that gave no link as "empty", or as "filtered" if its kind was left out."""
    body, is_empty = profile.table.body, is_read.copy()
    is_empty[linked] = False
    unwanted = [one.named for one in every if not any(one is kept for kept in found)]
    is_filtered = rows_naming(together(unwanted), len(body))
    body.skipped.add("empty", body.lines[is_empty & ~is_filtered])
    body.skipped.add("filtered", body.lines[is_empty & is_filtered])


def _each_post_once(
    links: Links, entries: _Entries, recipe: Recipe, profile: Profile
) -> tuple[Links, _Entries]:
    """Drop the links of any post that the table holds for a second time, going by its id."""
    if not (recipe.row_id and profile.column(recipe.row_id).may_be_id):
        return links, entries
    pairs = links.sources.astype(np.int64) << 32 | links.targets
    again = np.flatnonzero(pd.Index(pairs).duplicated(keep=False))
    some = profile.table.body.select(entries.rows[again])
    names = filter(None, (recipe.row_id, recipe.within, recipe.text))
    ids, *more = (some.column(profile.column(name).index) for name in names)
    keys = pd.DataFrame(dict(enumerate([pairs[again], ids.codes, *(it.codes for it in more)])))
    is_kept = np.ones(len(pairs), dtype=bool)
    is_kept[again] = ~keys.duplicated().to_numpy() | (post_codes(ids) < 0)
    if is_kept.all():
        return links, entries
    return links.keeping(is_kept, "repeated"), entries.select(is_kept)
