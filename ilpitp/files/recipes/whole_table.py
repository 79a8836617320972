"""Read a table as a whole: as a matrix of people by people, or of people by their groups."""

from dataclasses import replace

import numpy as np

from ilpitp.choices.reading_options import Options
from ilpitp.files.links import Links
from ilpitp.files.memberships import as_memberships
from ilpitp.files.names import numbered
from ilpitp.files.recipes.recipe import Act
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.answers import chosen_ties, is_scale, is_settled, ties_question
from ilpitp.files.tables.cells import is_tie_value, is_total, says_no
from ilpitp.files.tables.matrix_cells import read_matrix
from ilpitp.files.tables.matrix_shape import Shape, matrix_shape
from ilpitp.files.tables.profile import Profile


def whole_table_links(act: Act, profile: Profile) -> Links:
    """Return the links in a matrix. Its labels are found here, so the act names no columns."""
    if act.way != "matrix":
        return as_memberships(_people_by_things(profile), act.way.removeprefix("shared "))
    shape = matrix_shape(profile.whole, replace(profile.options, format="matrix"))
    assert shape is not None
    return _with_chosen_answers(read_matrix(profile.whole, shape), act, profile.options)


def _with_chosen_answers(links: Links, act: Act, options: Options) -> Links:
    """Keep only the matrix cells whose answers the act counts as ties.

    If the act lists no answers, and everyone has rated everyone on a scale, ask the user which
    answers are ties. Any other matrix is returned as it is.
    """
    weights = np.ones(len(links.sources)) if links.weights is None else links.weights
    is_link, size = links.sources != links.targets, len(links.ids)
    raters = len(np.unique(links.sources[is_link]))
    is_full = is_link.sum() == raters * (size - 1) and raters >= thresholds.PEOPLE_TO_JUDGE - 1
    if not (is_full or act.answers):
        return links
    points = np.unique(weights[is_link])
    answers = [f"{point:g}" for point in points]
    if act.answers:
        ties = chosen_ties(answers, act.answers, links.preview, is_strict=bool(options.ties))
        links = links.keeping(np.isin(weights, points[np.isin(answers, ties.value or ())]), "zero")
        links.decisions.append(ties)
        links.declare_one_way("Each cell is one person's answer about another, which is one-way.")
    elif is_scale(answers) and not is_settled(answers, options):
        raise ties_question("Everyone has rated everyone.", answers, links.preview)
    return links


def _people_by_things(profile: Profile) -> Links:
    """Return a link from row to column for each tie in a matrix of people by things.

    If the matrix has no labels, its rows and columns are numbered.
    """
    table = profile.whole
    first = table.sample[0]
    if not (first[0] and all(map(is_tie_value, first))):
        kept = [
            "" if _is_descriptive(profile, i) else f"{label}\n" for i, label in enumerate(first)
        ]
        # The line feed on each column's label keeps a thing called "1" apart from a person "1".
        links = read_matrix(table, Shape(kept[1:], 0))
        links.things = np.array([name.endswith("\n") for name in links.ids], dtype=bool)
        links.ids = np.array([name.removesuffix("\n") for name in links.ids], dtype=object)
        return links
    rows, columns = table.body.spread()
    is_tie = ~table.body.coded(table.body.starts[rows] + columns).where(says_no)
    ids = np.append(numbered(len(table.body)), numbered(int(table.body.widths.max())))
    rows, things = rows[is_tie], columns[is_tie] + len(table.body)
    links = Links(ids, rows, things, table.body.lines[rows], preview=table.preview())
    links.things = np.arange(len(ids)) >= len(table.body)
    return links


def _is_descriptive(profile: Profile, column: int) -> bool:
    """Whether a column holds labels, totals or a trait of the people, and not ties to a thing."""
    first, *rest = profile.whole.sample
    cells = [row[column] for row in rest if len(row) > column]
    is_other = not first[column] or is_total(first[column]) or headers.is_trait(first[column])
    return is_other or not all(map(is_tie_value, cells))
