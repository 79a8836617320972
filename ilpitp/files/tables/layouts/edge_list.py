"""Edge lists: each row is one link, with a source, a target and perhaps other columns.

This is the layout of last resort, since nearly any table can be read this way. `ends` finds the two
columns. This module works out the weight, the direction and which rows are really ties.
"""

import re
from functools import partial
from itertools import product

import numpy as np

from ilpitp.files.direction import has_direction_mark
from ilpitp.files.recipes.adjusting import holding_ties
from ilpitp.files.recipes.recipe import Act, Recipe, Rule
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.answers import denies_ties, is_scale, is_settled, scale_of, ties_question
from ilpitp.files.tables.candidates import Candidate, Evidence, Proposal, asking
from ilpitp.files.tables.cells import is_ditto
from ilpitp.files.tables.column import Column, Kind, is_acted_on, is_addressed
from ilpitp.files.tables.ends import Ends, choose_ends
from ilpitp.files.tables.header_row import doubt_first_row
from ilpitp.files.tables.lists import halves
from ilpitp.files.tables.meaning import answers_in, with_meaning
from ilpitp.files.tables.measures import (
    Measures,
    find_measures,
    ignored_numbers,
    with_likely_weight,
)
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Profile
from ilpitp.files.tables.words import word_list
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed, quoted


def offer(profile: Profile) -> Candidate | None:
    """Offer to read one link from each row, with its ends in two columns or in a single cell.

    If the ends are not clear, the offer is a question with no evidence, which any other layout with
    evidence beats. There is no offer if the target option names several columns.
    """
    if len(profile.options.target) > 1:
        return None
    try:
        ends = choose_ends(profile)
    except InputError as question:
        return _in_one_cell(profile) or asking(Evidence(), question)
    reason = "Each row has one source and one target."
    plain = Candidate(ends.evidence, reason, partial(_propose, profile, ends))
    return plain if ends.evidence.score else _in_one_cell(profile) or plain


def _in_one_cell(profile: Profile) -> Candidate | None:
    """Offer to read a column of cells such as ``Ana -> Bo`` or ``('Ana', 'Bo')``, or return None.

    Nearly every cell must split in two, and the two halves must have people in common. There is no
    offer if the user named a source or a target.
    """
    named = [column for column in profile.columns[:COLUMNS_COMPARED] if column.kind is Kind.NAMES]
    for column in [] if profile.options.names_ends else named:
        pairs = [halves(cell) for cell in column.values]
        firsts, seconds = ({two[side] for two in pairs if len(two) == 2} for side in (0, 1))
        is_shared = len(firsts & seconds) > thresholds.FAIR_OVERLAP * len(firsts)
        if is_shared and sum(len(two) == 2 for two in pairs) > thresholds.NEARLY_ALL * len(pairs):
            measures = with_likely_weight(find_measures(profile, [column]), profile, [column])
            proposal = Proposal(Recipe(acts=(Act(column.parts, "pair"),), **measures.parts()))
            if re.search(r"(?<![<-])-+>|→", column.values[0]):
                proposal = proposal.directed("follows", "An arrow is one-way.")
            reason = "Each row has both ends of a link in one cell."
            return Candidate(Evidence(1, 0, 1), reason, partial(Proposal, *proposal))
    return None


def _propose(profile: Profile, ends: Ends) -> Proposal:
    """Build the recipe for an edge list with these ends.

    A file that this program exported states its own direction, so fewer guesses are made about it.
    """
    source, target, options = ends.source, ends.target, profile.options
    if len(target.parts) > 1:  # A recipe can join a first and a last name only for the source.
        source, target = target, source
    pair, is_export = [source, target], has_direction_mark(profile.table.columns)
    is_first = (source.index, target.index) == (0, 1)
    doubts = doubt_first_row(profile.table, options) if is_first else []
    measures, rating = _measures(profile, pair)
    recipe = Recipe(who=source.parts, acts=(Act(target.parts),), **measures.parts())
    reasons = {"source": ends.reason, "target": "It goes with the source."}
    proposal = Proposal(recipe, reasons, doubts=tuple(doubts))
    is_guessed = not (profile.headed_ends or options.names_ends) and len(profile.columns) > 2
    if is_guessed and (profile.header or target.index > 1):
        both = listed([source.name, target.name])
        proposal = proposal.noting(f"The links were taken to join the columns {both}.")
    proposal = with_meaning(
        proposal.noting(*ignored_numbers(profile, measures, pair)), profile, pair
    )
    if is_export:
        return proposal
    if rating and options.ties:
        reason = "Each row is one person's answer about another, which is one-way."
        proposal = proposal.directed("follows", reason)
    if not options.spelling and _differ_in_spelling(source, target):
        proposal = proposal.changed(names="loose")
    has_dittos = sum(map(is_ditto, source.cells)) > 1
    if has_dittos or (profile.header and _has_merged_sources(source, target)):
        proposal = proposal.changed(fills_down=True)
    if proposal.recipe.two_way:
        return proposal
    proposal = _directed_by_mentions(proposal, profile, pair)
    if not (headers.side_of(source.heading) and headers.side_of(target.heading)):
        proposal = _with_incoming_reversed(proposal, profile)
    return proposal if profile.named_ends else _directed_by_posts(proposal, profile, pair)


def _measures(profile: Profile, pair: list[Column]) -> tuple[Measures, Column | None]:
    """Return the measures, and the column that rates each pair if there is one.

    Ask the user which ratings count as ties, unless an option already says. No rating is looked
    for, and every row is a link, if this program exported the file or the value option is "none".
    """
    measures, options = find_measures(profile, pair), profile.options
    if has_direction_mark(profile.table.columns) or profile.lacks("value"):  # Each row is a link.
        return measures._replace(zero_is_none=False), None
    taken = (*pair, *measures.time, measures.post)
    rest = [c for c in profile.columns[:COLUMNS_COMPARED] if c not in taken]
    if not measures.zero_is_none and (flag := _flag_of_pairs(profile, pair, rest)):
        measures = measures._replace(weight=flag, zero_is_none=True)
    rating = _rating(profile, pair, rest, measures)
    if rating is None:
        return with_likely_weight(measures, profile, pair), None
    answers = scale_of(profile.cells(rating.name).texts.to_pylist())
    if not (options.ties or is_settled(answers, options)):
        cause = f"The column {quoted(rating.name)} rates each pair, so not every row may be a tie."
        raise ties_question(cause, answers, profile.table.preview())
    return measures._replace(weight=rating, zero_is_none=False), rating


def _flag_of_pairs(profile: Profile, pair: list[Column], rest: list[Column]) -> Column | None:
    """Return the column of 0 and 1, or yes and no, that marks the ties in a list of every pair.

    Return None if there is no such column, and ask the user if there are several.
    """
    flags = [
        column
        for column in rest
        if column.distinct == {"0", "1"} or (column.kind is Kind.FLAGS and len(column.distinct) > 1)
        if column.heading.lower() != "directed"
    ]
    if not flags or not _lists_every_pair(profile, pair):
        return None
    if len(flags) > 1:
        cause = "Every pair is listed, and several columns could say which are tied."
        raise profile.question(cause, "value", flags)
    return flags[0]


def _lists_every_pair(profile: Profile, pair: list[Column]) -> bool:
    """Whether each source is listed once with nearly everyone, so that a row alone is no tie.

    The answer is False if there are under three sources, or fewer rows than people.
    """
    body = profile.table.body
    cells = body.cells_in(*(column.index for column in pair))
    size, sources = len(cells.texts), len(np.unique(cells.codes[0::2]))
    if len(body) < size or len(body) > size * size:
        return False
    pairs = len(np.unique(cells.codes[0::2].astype(np.int64) * size + cells.codes[1::2]))
    is_full = pairs >= thresholds.RATED_PAIRS * sources * (size - 1) and sources > 2
    return pairs == len(body) and is_full


def _rating(
    profile: Profile, pair: list[Column], rest: list[Column], measures: Measures
) -> Column | None:
    """Return the column that rates each pair, so that only some rows are ties, or None.

    It has an answer such as "Disagree", or is a rating scale in a list of every pair, or has the
    answers that the ties option names. Ask the user if several columns qualify.
    """
    if profile.options.value:
        rest = [measures.weight] if measures.weight else []
    else:
        rest = [c for c in rest if c.heading and not headers.describes_link(c.heading)]
    scales = [c for c in rest if len(c.distinct) <= thresholds.SCALE_POINTS and not c.is_unique]
    found = [column for column in rest if _denies_ties(column)]
    scales = [column for column in scales if is_scale(scale_of(column.distinct))]
    if not found and scales and _may_rate_all(profile, pair, measures):
        found = scales
    if profile.options.ties and not found:
        found = holding_ties(profile, [column.name for column in pair])
    if len(found) > 1:
        cause = f"{listed(column.name for column in found)} could each say which pairs are tied."
        raise profile.question(cause, "value", found)
    return next(iter(found), None)


def _denies_ties(column: Column) -> bool:
    """Whether a column has answers such as "Disagree".

    A column headed like ``status`` does not count, since `with_meaning` drops its hostile rows.
    """
    return not headers.gives_verdict(column.heading) and denies_ties(scale_of(answers_in(column)))


def _may_rate_all(profile: Profile, pair: list[Column], measures: Measures) -> bool:
    """Whether the table lists every pair, and no weight of 0 already says which are not tied."""
    weight = measures.weight
    says_which = weight is not None and weight.is_numeric and "0" in weight.distinct
    # A quick test on the sample, which spares most tables the count of all their pairs.
    is_dense = len(pair[0].distinct) * 2 <= len(pair[0].values)
    return is_dense and not says_which and _lists_every_pair(profile, pair)


def _directed_by_mentions(proposal: Proposal, profile: Profile, pair: list[Column]) -> Proposal:
    """Make the source follow the target, if each row has a text that @mentions its target."""
    texts = (column for column in profile.naming_columns if column not in pair)
    if any(is_addressed(pair[1], text) for text in texts):
        return proposal.directed("follows", "Each row's text mentions its target.")
    return proposal


def _with_incoming_reversed(proposal: Proposal, profile: Profile) -> Proposal:
    """Reverse the incoming rows in a log of calls or contacts that has a column of in and out.

    Here Ana called Bo, and Cy called Ana:

        user,contact,direction
        Ana,Bo,outgoing
        Ana,Cy,incoming
    """
    recipe = proposal.recipe
    for column in profile.naming_columns:
        said = {cell.lower() for cell in column.distinct}
        inward, outward = (said.intersection(word_list(way)) for way in ("inward", "outward"))
        if inward and outward and said == inward | outward:
            act, rule = recipe.acts[0], Rule(column.name, "is", tuple(sorted(inward)))
            acts = (
                act.changed(only=(rule.changed(test="is not"),)),
                act.changed(only=(rule,), is_reversed=True),
            )
            reason = f"{quoted(column.name)} says who acts on whom."
            return proposal.changed(acts=acts).directed("follows", reason)
    return proposal


def _directed_by_posts(proposal: Proposal, profile: Profile, ends: list[Column]) -> Proposal:
    """Guess the direction from a column of posts.

    If each post always has the same person at one end and several at the other, that one person
    wrote it. The others responded to it, and so they are the followers.
    """
    posts = [c for c in profile.naming_columns if c not in ends and _is_post(c) and not c.is_unique]
    for post, (owner, actor) in product(posts, (ends[::-1], ends)):
        if is_acted_on(post, owner, actor):
            reason = (
                f"Each post has one {quoted(owner.name)} and may have several "
                f"{quoted(actor.name)}, so the latter seem to respond to the former."
            )
            direction = "follows" if actor is ends[0] else "influences"
            return proposal.directed(direction, reason, is_guess=True)
    return proposal


def _is_post(column: Column) -> bool:
    """Whether a column identifies a post: it holds running text, or is headed like ``tweet_id``."""
    nouns = {*word_list("posts"), *word_list("shared posts")}
    return column.kind is Kind.PROSE or not nouns.isdisjoint(headers.words(column.heading))


def _has_merged_sources(source: Column, target: Column) -> bool:
    """Whether each source is written once and left blank in the rows below.

    Merged cells in a spreadsheet are exported like that:

        Ana,Bo
        ,Cy
        Bo,Cy
        ,Di
    """
    rows = [(own, other) for own, other in zip(source.cells, target.cells, strict=True) if other]
    gaps = [other for own, other in rows if not own]
    has_gaps = len(gaps) > max(1, thresholds.MANY * len(rows)) and bool(rows[0][0])
    has_own_rows = len(gaps) == len(rows) > 1 and bool(source.cells[0])  # Sources stand alone.
    return has_own_rows or (has_gaps and source.is_unique and not target.is_unique)


def _differ_in_spelling(source: Column, target: Column) -> bool:
    """Whether far more names are at both ends once @, web addresses and letter case are ignored."""
    exact, loose = len(source.distinct & target.distinct), len(source.names & target.names)
    return loose > thresholds.OVERRULING * exact and loose > 2
