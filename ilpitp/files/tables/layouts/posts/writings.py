"""In a table of posts: who wrote each row, and the text of the post that a link responds to."""

from functools import cache

import numpy as np
import pandas as pd

from ilpitp.files.links import Links, Writings
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.grid import joined
from ilpitp.files.tables.layouts.posts.acted_on import (
    ACTS_ON_POSTS,
    ids_in,
    links_of_act,
    post_column,
)
from ilpitp.files.tables.layouts.posts.columns import PostColumns
from ilpitp.files.tables.lists import Named
from ilpitp.files.tables.measures import post_codes
from ilpitp.files.tables.placeholders import placeholders_among
from ilpitp.files.tables.post_headings import post_field
from ilpitp.files.tables.profile import Profile
from ilpitp.support.arrays import Ints, Mask


def writings_in(
    profile: Profile,
    roles: PostColumns,
    acts: dict[str, Named],
    links: Links,
    rows: Ints,
    authors: Ints,
) -> Writings:
    """For links that are on these ``rows``. ``authors`` has each row's author as a node, or -1."""
    body, ids, targets = profile.table.body, links.ids, links.targets
    own_id = roles.author.post
    quoted_texts = {
        meaning.role: column
        for column in profile.columns
        if (meaning := post_field(column.heading)) and meaning.part == "text" and column.values
    }

    @cache
    def is_of(act: str) -> Mask:
        return links_of_act(acts[act], len(body), rows, ids, targets)

    def is_response() -> Mask:
        return np.asarray(np.any([is_of(act) for act in ACTS_ON_POSTS], axis=0))

    def is_original() -> Mask:
        is_kept, reposts = np.ones(len(body), dtype=bool), acts["retweets"]
        is_kept[reposts.rows[~placeholders_among(reposts.names.texts)[reposts.names.codes]]] = False
        if own_id and len(own_id.distinct) >= thresholds.FAIR_OVERLAP * len(own_id.values):
            codes = post_codes(body.column(own_id.index))
            is_kept &= ~pd.Index(codes).duplicated() | (codes < 0)
        return is_kept

    def text_at(column: Column | None, row: int) -> str:
        if column is None:
            return ""
        cell = body.select(np.array([row])).column(column.index)
        return str(cell.texts[cell.codes[0]].as_py()) * (post_codes(cell)[0] >= 0).item()

    @cache
    def rows_responded_to(act: str) -> Ints:
        """For each row, the row of the post that it acts on in this way, or -1."""
        pointer = post_column(roles, act)
        if own_id is None or pointer is None or pointer is own_id:
            return np.full(len(body), -1)
        both = post_codes(joined([ids_in(body, own_id), ids_in(body, pointer)]))
        own, wanted = both.reshape(2, -1)
        row_of = np.full(both.max() + 2, -1)
        row_of[own[own >= 0]] = np.flatnonzero(own >= 0)
        return row_of[wanted]

    def text_responded_to(link: int) -> str:
        """From the post's own row, or else from the row that quotes or repeats it."""
        row, act = int(rows[link]), next(act for act in ACTS_ON_POSTS if is_of(act)[link])
        if (source := int(rows_responded_to(act)[row])) >= 0:
            return text_at(roles.text, source)
        repeated = roles.text if act == "retweets" else None
        return text_at(quoted_texts.get(act), row) or text_at(repeated, row)

    places = np.arange(len(rows), dtype=np.int32)
    return Writings(is_response, places, authors, is_original, text_responded_to)
