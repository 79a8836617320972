"""Adjacency matrices: the cell in row a and column b is the link from a to b."""

from functools import partial

from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.tables.candidates import CERTAIN, Candidate, Proposal, asking
from ilpitp.files.tables.matrix_shape import matrix_shape
from ilpitp.files.tables.profile import Profile


def offer(profile: Profile) -> Candidate | None:
    """Offer to read a square of tie values, or a table whose rows and columns share labels.

    There is no offer if the user set the source, target or via option without choosing a format.
    """
    options, table = profile.options, profile.whole
    if options.format is None and (options.names_ends or options.via):
        return None
    try:
        shape = matrix_shape(table, options)
    except AmbiguousFile as question:
        return asking(CERTAIN, question)
    if shape is None:
        return None
    reason = "Its rows and columns are the same nodes."
    return Candidate(CERTAIN, reason, partial(Proposal, Recipe(acts=(Act(way="matrix"),))))
