"""Collect what a table of posts or mail says about each person: an id, a name, a follower count."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.links import Links
from ilpitp.files.recipes.accounts import Accounts
from ilpitp.files.recipes.found import Found
from ilpitp.files.tables.grid import Coded
from ilpitp.quantities.amounts import read_counts
from ilpitp.support.arrays import Ints


def account_attributes(
    links: Links, authors: Ints, every: list[Found], accounts: Accounts
) -> pd.DataFrame | None:
    """Return a table of the nodes' attributes, or None if the file gives none.

    Its columns are the account's id (if ids were looked up), the display name (in mail) and the
    highest follower count on any row.

    ``authors`` has each row's author as a position among the links' nodes, or -1.
    """
    recipe, profile = accounts.recipe, accounts.profile
    table = pd.DataFrame(index=pd.RangeIndex(len(links.ids)))
    if (account_ids := accounts.ids_of(links.ids)) is not None:
        table["id"] = pd.array(account_ids.fill_null(""), dtype="str")
    if accounts.book and (name_of := accounts.book.name_of):
        table["name"] = pd.array([name_of.get(it.lower(), "") for it in links.ids], dtype="str")
    counts = np.full(len(links.ids) + 1, -1, dtype=np.int64)  # Index -1 takes the non-nodes.
    if recipe.followers:
        np.maximum.at(counts, authors, _counts(profile.cells(recipe.followers)))
    for act, named, *_ in every:
        if act.followers:
            theirs = _counts(profile.cells(act.followers))[named.rows]
            np.maximum.at(counts, _nodes_of(named.names, links.ids), theirs)
    if (counts[:-1] >= 0).any():
        texts = pa.array(counts[:-1], mask=counts[:-1] < 0).cast(pa.string())
        table["followers_count"] = pd.array(texts.fill_null(""), dtype="str")
    return table if len(table.columns) else None


def _nodes_of(names: Coded, ids: np.ndarray) -> Ints:
    """Return each name's position among the nodes, or -1, ignoring case and a leading @."""
    own, nodes = (pc.utf8_lower(pc.utf8_ltrim(t, "@")) for t in (names.texts, pa.array(ids, "str")))
    return np.asarray(pc.index_in(own, nodes).fill_null(-1).to_numpy()[names.codes])


def _counts(cells: Coded) -> Ints:
    """Return the count in each cell, or -1 if the cell holds no valid count."""
    counts, faults = read_counts(pd.Series(cells.texts, dtype="str"))
    is_count = ~np.isnan(counts) & ~np.any(list(faults.values()), axis=0)
    return np.where(is_count, counts, -1).astype(np.int64)[cells.codes]
