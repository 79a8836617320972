"""In a table of posts, which post each link retweets, answers or quotes."""

import numpy as np
from numpy.typing import NDArray

from ilpitp.files.tables.column import Column
from ilpitp.files.tables.grid import Coded, Grid, joined
from ilpitp.files.tables.layouts.posts.accounts import bare_ids, nodes_of
from ilpitp.files.tables.layouts.posts.columns import PostColumns
from ilpitp.files.tables.layouts.posts.roles import Role
from ilpitp.files.tables.lists import Named
from ilpitp.files.tables.measures import post_codes
from ilpitp.files.tables.post_headings import SHARES
from ilpitp.support.arrays import Ints, Mask

ACTS_ON_POSTS = ("retweets", "replies", "quotes")


def tells_posts(roles: PostColumns, acts: dict[str, Named]) -> bool:
    """Whether the table says which post any of its acts is on."""
    return any(len(acts[act].rows) and post_column(roles, act) for act in ACTS_ON_POSTS)


def posts_acted_on(
    body: Grid,
    roles: PostColumns,
    acts: dict[str, Named],
    rows: Ints,
    ids: NDArray[np.object_],
    targets: Ints,
) -> Ints:
    """A code for the post of each link, which is on these rows. A mention has -1."""
    columns = {act: column for act in ACTS_ON_POSTS if (column := post_column(roles, act))}
    cells = joined([ids_in(body, column) for column in columns.values()])
    posts = post_codes(cells).reshape(len(columns), len(body))
    found = np.full(len(rows), -1, dtype=np.int32)
    for act, post_of_row in zip(columns, posts, strict=True):
        is_act = links_of_act(acts[act], len(body), rows, ids, targets) & (found < 0)
        found[is_act] = post_of_row[rows[is_act]]
    return found


def links_of_act(
    named: Named, height: int, rows: Ints, ids: NDArray[np.object_], targets: Ints
) -> Mask:
    """Which links, on these rows of a table so high, go to whomever one kind of act names."""
    acted_on = np.full(height, -1)
    acted_on[named.rows] = nodes_of(named.names, ids)
    return np.asarray(acted_on[rows] == targets)


def post_column(roles: PostColumns, act: str) -> Column | None:
    """A retweet repeats its post's text, which serves where the file has no id for it."""
    own = roles.acts.get(act, Role())
    shared = roles.acts.get(SHARES, Role()) if act != "replies" else Role()
    ids = own.post or shared.post or own.post_elsewhere or shared.post_elsewhere
    return ids or (roles.text if act == "retweets" else None)


def ids_in(body: Grid, column: Column) -> Coded:
    """A column's ids of posts, without what a platform or a tool has added to them."""
    cells = body.column(column.index)
    return cells.respelled(bare_ids(cells.texts))
