"""Record who wrote each post or mail, and which post each link responds to, with its text."""

from functools import cache

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.links import Links, Posts, Writings
from ilpitp.files.recipes.accounts import Accounts
from ilpitp.files.recipes.found import Found, of_kind, rows_naming
from ilpitp.files.recipes.measures import post_codes
from ilpitp.files.recipes.recipe import ADDRESSING
from ilpitp.files.tables.grid import encoded
from ilpitp.files.tables.placeholders import is_placeholder
from ilpitp.support.arrays import Ints, Mask


def add_writings(
    links: Links,
    rows: Ints,
    acts: Ints,
    found: list[Found],
    every: list[Found],
    authors: Ints,
    accounts: Accounts,
) -> None:
    """Set ``links.writings``, and also ``links.posts`` if the table identifies the posts acted on.

    The slow parts are stored as functions, and are worked out only if they are asked for.

    Args:
        rows: Each link's row.
        acts: Each link's act, as an index into ``found``.
        found: What the acts of the wanted kinds found.
        every: What all the acts found, including those of kinds that were left out.
        authors: Each row's author as a node, or -1.
    """
    recipe, profile, keys_in = accounts.recipe, accounts.profile, accounts.parents.keys_in
    body = profile.table.body
    responds = [one.kind not in ("", *ADDRESSING) and not one.act.is_reversed for one in found]
    if recipe.names == "addresses":
        links.writings = Writings.addressed(len(rows), authors)
        return
    kinds_and_acts = [(one.kind, one.act) for one in found]
    is_repost = rows_naming(of_kind(every, "retweets"), len(body))
    # For each act, the column that identifies the post responded to, or "". A retweet repeats
    # the original's text, so the text stands in where the file has no id for the original.
    post_columns = [
        (act.post_column or _post_of_kind(every, kind) or recipe.text * (kind == "retweets")) * says
        for (kind, act), says in zip(kinds_and_acts, responds, strict=True)
    ]

    def is_original() -> Mask:
        """Return a mask of the rows that are neither reposts nor second copies of a post."""
        if not (recipe.row_id and profile.column(recipe.row_id).may_be_id):
            return ~is_repost
        codes = post_codes(encoded(keys_in(recipe.row_id)))
        return ~is_repost & (~pd.Index(codes).duplicated() | (codes < 0))

    def posts() -> Ints:
        """Return a code for the post that each link responds to, or -1."""
        columns = list(dict.fromkeys(filter(None, post_columns)))
        codes = post_codes(encoded(pa.concat_arrays(list(map(keys_in, columns)))))
        table = np.append(codes, np.full(len(body), -1, np.int32)).reshape(-1, len(body))
        places = np.array([columns.index(name) if name else -1 for name in post_columns])
        return np.asarray(table[places[acts], rows])

    @cache
    def rows_pointed_at(column: str) -> Ints:
        """Return, for each row, the row whose id it has in this column, or -1."""
        if not (column and recipe.row_id) or column == recipe.row_id:
            return np.full(len(body), -1)
        wanted = keys_in(column)
        found = pc.index_in(wanted, keys_in(recipe.row_id)).fill_null(-1).to_numpy()
        return np.where(post_codes(encoded(wanted)) < 0, -1, found)

    def text_at(column: str, row: int) -> str:
        cells = (
            body.select(np.array([row])).column(profile.column(column).index) if column else None
        )
        text = str(cells.texts[cells.codes[0]].as_py()) if cells else ""
        return "" if is_placeholder(text) else text

    def text_responded_to(link: int) -> str:
        """Return the text of the post that a link responds to.

        It comes from that post's own row, or else from the row that quotes or repeats the post.
        """
        row, (kind, act) = int(rows[link]), kinds_and_acts[acts[link]]
        if (source := int(rows_pointed_at(post_columns[acts[link]])[row])) >= 0:
            return text_at(recipe.text, source)
        return text_at(act.text, row) or text_at(recipe.text * (kind == "retweets"), row)

    places = np.arange(len(rows), dtype=np.int32)
    links.writings = Writings(
        lambda: np.array(responds, dtype=bool)[acts],
        places,
        authors,
        is_original,
        text_responded_to,
    )
    if any(column and len(one.named.rows) for column, one in zip(post_columns, found, strict=True)):
        links.posts = Posts(posts, places)


def _post_of_kind(every: list[Found], kind: str) -> str:
    """Return the first column of post ids among the acts of one kind, or "".

    An act that reads ``RT @name`` has no such column, and borrows it from another act of its kind.
    """
    return next((it.act.post_column for it in every if it.kind == kind and it.act.post_column), "")
