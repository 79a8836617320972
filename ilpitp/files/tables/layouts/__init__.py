"""The layouts: every way in which a table can hold a network.

Each layout has a function that takes a table's `Profile`. It returns a `Candidate` with the
evidence for reading the table that way, or None if the layout does not fit. `choosing` tries the
layouts in the order of `LAYOUTS`, and stops at the first that is certain.
"""

from collections.abc import Callable
from typing import NamedTuple

from ilpitp.files.tables.candidates import Candidate
from ilpitp.files.tables.layouts import adjacency, edge_list, groups, mail, matrix, roster, sif
from ilpitp.files.tables.layouts.posts import offers as posts
from ilpitp.files.tables.layouts.survey import offers as survey
from ilpitp.files.tables.profile import Profile


class Layout(NamedTuple):
    """One layout: its value of the format option, its name for users, and its offer function."""

    key: str
    title: str
    offer: Callable[[Profile], Candidate | None]


LAYOUTS = {
    layout.key: layout
    for layout in (
        Layout("matrix", "Adjacency matrix", matrix.offer),
        Layout("posts", "Posts", posts.offer_posts),
        Layout("threads", "Threads", posts.offer_threads),
        Layout("mail", "Mail", mail.offer),
        Layout("roster", "Roster survey", roster.offer),
        Layout("edgelist", "Edge list", edge_list.offer),
        Layout("survey", "Nominations", survey.offer),
        Layout("groups", "People and things", groups.offer),
        Layout("adjlist", "Adjacency or nomination list", adjacency.offer),
        Layout("sif", "SIF", sif.offer),
    )
}
