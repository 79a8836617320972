"""Every way in which a table can hold a network. Each has a module that offers a candidate."""

from collections.abc import Callable
from typing import NamedTuple

from ilpitp.files.tables.candidates import Candidate, Score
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
    """A value of the format option, its name for people, its bid, and the most it can bid."""

    key: str
    title: str
    offer: Callable[[Profile], Candidate | None]
    highest: Score


LAYOUTS = {
    layout.key: layout
    for layout in (
        Layout("matrix", "Adjacency matrix", matrix.offer, Score.CERTAIN),
        Layout("posts", "Posts", posts.offer, Score.EXPORT),
        Layout("threads", "Threads", threads.offer, Score.EXPORT),
        Layout("mail", "Mail", mail.offer, Score.EXPORT),
        Layout("roster", "Roster survey", roster.offer, Score.EXPORT),
        Layout("edgelist", "Edge list", edge_list.offer, Score.HEADINGS),
        Layout("survey", "Nominations", survey.offer, Score.HEADINGS_AND_PATTERN),
        Layout("groups", "People and things", groups.offer, Score.HEADINGS_AND_PATTERN),
        Layout("adjlist", "Adjacency or nomination list", adjacency.offer, Score.EXPORT),
        Layout("sif", "SIF", sif.offer, Score.HEADINGS_AND_PATTERN),
    )
}
PEOPLE = Layout("people", "Table of people", people.offer, Score.LOOKS)
"""The answer that a table holds no network. It cannot be chosen."""
