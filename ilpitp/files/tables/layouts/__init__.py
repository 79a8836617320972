"""Every way in which a table can hold a network. Each has a module that offers a candidate."""

from collections.abc import Callable
from typing import NamedTuple

from ilpitp.files.tables.candidates import Candidate
from ilpitp.files.tables.layouts import (
    adjacency,
    edge_list,
    groups,
    mail,
    matrix,
    people,
    posts,
    roster,
    sif,
    survey,
    threads,
)
from ilpitp.files.tables.profile import Profile


class Layout(NamedTuple):
    """A value of the format option, its name for people, and its bid for a table."""

    key: str
    title: str
    offer: Callable[[Profile], Candidate | None]


LAYOUTS = {
    layout.key: layout
    for layout in (
        Layout("matrix", "Adjacency matrix", matrix.offer),
        Layout("edgelist", "Edge list", edge_list.offer),
        Layout("posts", "Posts", posts.offer),
        Layout("threads", "Threads", threads.offer),
        Layout("mail", "Mail", mail.offer),
        Layout("survey", "Nominations", survey.offer),
        Layout("roster", "Roster survey", roster.offer),
        Layout("groups", "People and things", groups.offer),
        Layout("adjlist", "Adjacency or nomination list", adjacency.offer),
        Layout("sif", "SIF", sif.offer),
    )
}
PEOPLE = Layout("people", "Table of people", people.offer)
"""The answer that a table holds no network. It cannot be chosen."""
