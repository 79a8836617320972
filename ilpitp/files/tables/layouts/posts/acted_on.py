"""In a table of posts, which post each link retweets, answers or quotes."""

import numpy as np
from numpy.typing import NDArray

from ilpitp.arrays import Ints
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.grid import Coded, Grid, joined
from ilpitp.files.tables.layouts.posts.accounts import bare_ids, nodes_of
from ilpitp.files.tables.layouts.posts.columns import PostColumns
from ilpitp.files.tables.layouts.posts.roles import Role
from ilpitp.files.tables.lists import Named
from ilpitp.files.tables.measures import post_codes
from ilpitp.files.tables.post_headings import SHARES

_ACTS_ON_POSTS = ("retweets", "replies", "quotes")


def tells_posts(roles: PostColumns, acts: dict[str, Named]) -> bool:
    """Whether the table says which post any of its acts is on."""
    return any(len(acts[act].rows) and _post_column(roles, act) for act in _ACTS_ON_POSTS)


def posts_acted_on(
    body: Grid,
    roles: PostColumns,
    acts: dict[str, Named],
    rows: Ints,
    ids: NDArray[np.object_],
    targets: Ints,
) -> Ints:
    """A code for the post of each link, which is on these rows. A mention has -1."""
    columns = {act: column for act in _ACTS_ON_POSTS if (column := _post_column(roles, act))}
    cells = joined([_ids_in(body, column) for column in columns.values()])
    posts = post_codes(cells).reshape(len(columns), len(body))
    found = np.full(len(rows), -1, dtype=np.int32)
    for act, post_of_row in zip(columns, posts, strict=True):
        acted_on = np.full(len(body), -1)
        acted_on[acts[act].rows] = nodes_of(acts[act].names, ids)
        is_act = (acted_on[rows] == targets) & (found < 0)
        found[is_act] = post_of_row[rows[is_act]]
    return found


def _post_column(roles: PostColumns, act: str) -> Column | None:
    """A retweet repeats its post's text, which serves where the file has no id for it."""
    shared = roles.acts.get(SHARES, Role()).post if act != "replies" else None
    return roles.acts.get(act, Role()).post or shared or (roles.text if act == "retweets" else None)


def _ids_in(body: Grid, column: Column) -> Coded:
    cells = body.column(column.index)
    return cells.respelled(bare_ids(cells.texts))
