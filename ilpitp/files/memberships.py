"""Turn links from people to things, such as clubs, into links between people who share a thing."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ilpitp.files.decisions import CHOSEN, Decision
from ilpitp.files.limits import LIMITS
from ilpitp.files.links import Links
from ilpitp.files.questions import AmbiguousFile
from ilpitp.support.arrays import Mask
from ilpitp.support.errors import InputError
from ilpitp.support.wording import quoted

# Each value of the via option, and whether it means that the things are the links' sources.
_SIDES = {"columns": False, "target": False, "rows": True, "source": True}


def as_memberships(links: Links, via: str) -> Links:
    """Mark the side ``via`` of a matrix or graph file as things, and point the links at them."""
    if via.lower() not in _SIDES:
        raise AmbiguousFile(
            f"The file has no column {quoted(via)}. Set the via option to columns or rows: "
            "the side that holds the things.",
            "via",
            ["columns", "rows"],
        )
    things = links.things
    if _SIDES[via.lower()]:
        links = replace(links, sources=links.targets, targets=links.sources)
        things = None if things is None else ~things
    if np.isin(links.sources, links.targets).any():
        raise InputError(
            "Some nodes are at both ends of links, so the file does not hold people on one side "
            "and things on the other. Leave out the via option."
        )
    made = [*links.decisions, Decision("via", via, CHOSEN, ("columns", "rows"))]
    if things is None:
        things = np.bincount(links.targets, minlength=len(links.ids)) > 0
    return replace(links, things=things, is_two_mode=False, decisions=made)


def link_members(links: Links, is_thing: Mask) -> Links:
    """Return a two-way link between two people for each thing that they share, with no things.

    Each link gets the line of whichever of its two memberships comes later in the file.
    """
    keys = links.targets.astype(np.int64) << 32 | links.sources
    is_first = ~pd.Index(keys).duplicated()
    rows = links.rows.copy()
    rows.add("repeated", links.lines[~is_first])
    order = np.flatnonzero(is_first)[np.argsort(links.targets[is_first], kind="stable")]
    things, lines = links.targets[order], links.lines[order]
    people = (np.cumsum(~is_thing, dtype=np.int32) - 1)[links.sources[order]]
    sizes = np.bincount(things, minlength=len(links.ids))
    _refuse_crowds(links, sizes)
    rows.add("empty", lines[sizes[things] == 1])

    firsts = (np.cumsum(sizes) - sizes)[things]
    earlier = np.arange(len(things)) - firsts
    if not earlier.any():
        raise InputError(
            "No two people share anything, so there are no links. "
            "Choose another column with the via option."
        )
    others = np.arange(earlier.sum(), dtype=np.int32)
    others -= np.repeat((np.cumsum(earlier) - earlier - firsts).astype(np.int32), earlier)
    attributes = links.attributes
    return replace(
        links,
        ids=links.ids[~is_thing],
        sources=people[others],
        targets=np.repeat(people, earlier),
        lines=np.repeat(lines, earlier),
        weights=None,
        times=None,
        posts=None,
        writings=None,
        two_way=np.ones(len(others), dtype=bool),
        attributes=None if attributes is None else attributes[~is_thing].reset_index(drop=True),
        rows=rows,
    )


def _refuse_crowds(links: Links, sizes: np.ndarray) -> None:
    """Refuse groups so large that linking all their members would pass the limit on links."""
    count = int((sizes * (sizes - 1) // 2).sum())
    if count > LIMITS["links"]:
        largest = int(np.argmax(sizes))
        raise InputError(
            f"Linking everyone who shares something would make {count:,} links, past the limit "
            f"of {LIMITS['links']:,}. The largest group, {quoted(links.ids[largest])}, has "
            f"{sizes[largest]:,} people. Leave the largest groups out of the file."
        )
