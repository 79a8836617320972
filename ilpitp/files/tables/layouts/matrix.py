"""Adjacency matrices: the cell in row a and column b is the link from a to b."""

import numpy as np

from ilpitp.files.links import Links
from ilpitp.files.options import Options
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.answers import chosen_ties, is_scale, is_settled, ties_question
from ilpitp.files.tables.candidates import CERTAIN, Candidate, asking
from ilpitp.files.tables.matrix_cells import read_matrix
from ilpitp.files.tables.matrix_shape import matrix_shape
from ilpitp.files.tables.profile import Profile


def offer(profile: Profile) -> Candidate | None:
    """A square of values, or one whose rows and columns have the same labels."""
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
    return Candidate(CERTAIN, reason, lambda: _rated(read_matrix(table, shape), options))


def _rated(links: Links, options: Options) -> Links:
    """Where everyone has rated everyone, only some of the answers are ties."""
    weights = np.ones(len(links.sources)) if links.weights is None else links.weights
    is_link, size = links.sources != links.targets, len(links.ids)
    raters = len(np.unique(links.sources[is_link]))
    is_full = is_link.sum() == raters * (size - 1) and raters >= thresholds.PEOPLE_TO_JUDGE - 1
    if not (is_full or options.ties):
        return links
    points = np.unique(weights[is_link])
    answers = [f"{point:g}" for point in points]
    if options.ties:
        ties = chosen_ties(answers, options, links.preview)
        links = links.keeping(np.isin(weights, points[np.isin(answers, ties.value or ())]), "zero")
        links.decisions.append(ties)
        links.declare_one_way("Each cell is one person's answer about another, which is one-way.")
    elif is_scale(answers) and not is_settled(answers, options):
        raise ties_question("Everyone has rated everyone.", answers, links.preview)
    return links
