"""Cytoscape's SIF: each row has a node, a kind of relation, and the nodes that it links to.

Here "pp" and "pd" are the relations:

    Ana pp Bo Cy
    Bo pd Cy
"""

from functools import partial

from ilpitp.files.decisions import CHOSEN
from ilpitp.files.names import is_number
from ilpitp.files.recipes.recipe import Recipe
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import CERTAIN, HINTED, Candidate, Evidence, Proposal, rest_from
from ilpitp.files.tables.cells import is_numeric, share_in
from ilpitp.files.tables.grid import Row
from ilpitp.files.tables.profile import Profile

# Cytoscape's own codes, and what people type between two names.
_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "-", "--", "follows", "influences"}


def offer(profile: Profile) -> Candidate | None:
    """Offer SIF if the user chose it, or if a table with no header has relations in column 2.

    Unless the user chose SIF, there is no offer if they named a source or a target.
    """
    if profile.options.format == "sif":
        return Candidate(CERTAIN, CHOSEN, partial(_propose, profile))
    if profile.header or profile.options.names_ends or not _has_relations(profile.table.sample):
        return None
    reason = "The second column holds a kind of relation."
    return Candidate(Evidence(1, HINTED, 1), reason, partial(_propose, profile))


def _has_relations(rows: list[Row]) -> bool:
    """Whether the second column holds kinds of relation, and not nodes.

    Its values must occur in no other column, and no row may end with one. They must be known
    relations, or else a few words between two columns that share names.
    """
    kinds = {row[1] for row in rows if len(row) > 1}
    firsts, lasts = {row[0] for row in rows}, {cell for row in rows for cell in row[2:]}
    if not kinds or 2 in map(len, rows) or kinds & (firsts | lasts):
        return False
    return kinds <= _RELATIONS or (
        len(kinds) <= max(2, thresholds.RELATION_KINDS * len(rows))
        and not any(map(is_number, kinds))
        and is_numeric(firsts) == is_numeric([row[2] for row in rows if len(row) > 2])
        and share_in(lasts, firsts) > thresholds.RELATION_OVERLAP
    )


def _propose(profile: Profile) -> Proposal:
    """Build the recipe. A single relation such as "follows" also gives the direction."""
    acts = (rest_from(profile.table, 2),)
    relations = set(profile.table.values(1))
    kind = profile.columns[1].name if len(relations) > 1 else ""
    proposal = Proposal(Recipe(who=profile.columns[0].parts, acts=acts, kind=kind))
    direction = not kind and headers.direction_of("", "".join(relations).removeprefix("is "))
    return proposal.directed(direction, "The file says so.") if direction else proposal
