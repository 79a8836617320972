"""Edge lists: one link a row."""

from typing import NamedTuple

import numpy as np

from ilpitp.arrays import Ints, Mask
from ilpitp.errors import InputError
from ilpitp.files.direction import has_direction_mark
from ilpitp.files.limits import check_limit
from ilpitp.files.links import Links
from ilpitp.files.plan import Decision
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.answers import (
    chosen_ties,
    denies_ties,
    is_scale,
    is_settled,
    scale_of,
    ties_question,
)
from ilpitp.files.tables.candidates import Candidate, Score, asking, end_decisions
from ilpitp.files.tables.grid import Coded
from ilpitp.files.tables.header_row import doubt_first_row
from ilpitp.files.tables.layouts.ends import Ends, choose_ends
from ilpitp.files.tables.layouts.link_kinds import apply_kinds
from ilpitp.files.tables.layouts.odd_rows import footers, misshapen, repeated_headers
from ilpitp.files.tables.measures import (
    Measures,
    find_measures,
    ignored_numbers,
    with_likely_weight,
)
from ilpitp.files.tables.placeholders import decision_on, empty_ends, note_on, placeholders_in
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Column, Kind, Profile
from ilpitp.files.tables.spellings import respelled, without_at_signs
from ilpitp.progress import stage
from ilpitp.wording import listed, quoted


class _Roles(NamedTuple):
    """``ties`` are the answers in the column ``rating`` that give a link."""

    ends: Ends
    measures: Measures
    rating: Column | None = None
    ties: Decision | None = None


def offer(profile: Profile) -> Candidate | None:
    """Any table with two columns could be one."""
    if len(profile.options.target) > 1:
        return None
    try:
        ends = choose_ends(profile)
    except InputError as question:
        return asking(Score.NOTHING, question)
    reason = "Each row has one source and one target."
    return Candidate(ends.score, reason, lambda: _read(profile, _roles(profile, ends)))


def _roles(profile: Profile, ends: Ends) -> _Roles:
    pair = [ends.source, ends.target]
    measures = find_measures(profile, pair)
    if has_direction_mark(profile.table.columns):  # An export, whose every row is a link.
        return _Roles(ends, measures._replace(zero_is_none=False))
    taken = (*pair, measures.time, measures.post)
    rest = [c for c in profile.columns[:COLUMNS_COMPARED] if c not in taken]
    if not measures.zero_is_none and (flag := _flag_of_pairs(profile, pair, rest)):
        measures = measures._replace(weight=flag, zero_is_none=True)
    rating = _rating(profile, pair, rest, measures)
    if rating is None:
        return _Roles(ends, with_likely_weight(measures, profile, pair))
    answers = scale_of(profile.table.body.column(rating.index).texts.to_pylist())
    measures = measures._replace(weight=rating, zero_is_none=False)
    if is_settled(answers, profile.options) and not profile.options.ties:
        return _Roles(ends, measures)
    if not profile.options.ties:
        cause = f"The column {quoted(rating.name)} rates each pair, so not every row is a tie."
        raise ties_question(cause, answers, profile.table.preview())
    return _Roles(
        ends, measures, rating, chosen_ties(answers, profile.options, profile.table.preview())
    )


def _flag_of_pairs(profile: Profile, pair: list[Column], rest: list[Column]) -> Column | None:
    """The one column of 0 and 1, or of yes and no, in a list of every pair."""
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


def _lists_every_pair(profile: Profile, pair: list[Column], *, or_half: bool = True) -> bool:
    """Whether each source is listed with nearly everyone, or each pair just once."""
    body = profile.table.body
    cells = body.coded(body.places(*(column.index for column in pair)))
    size, sources = len(cells.texts), len(np.unique(cells.codes[0::2]))
    if len(body) < size or len(body) > size * size:
        return False
    pairs = len(np.unique(cells.codes[0::2].astype(np.int64) * size + cells.codes[1::2]))
    is_full = pairs >= thresholds.RATED_PAIRS * sources * (size - 1) and sources > 2
    is_half = or_half and size > 3 and pairs == size * (size - 1) // 2
    return pairs == len(body) and (is_half or (is_full and (size > 3 or not or_half)))


def _rating(
    profile: Profile, pair: list[Column], rest: list[Column], measures: Measures
) -> Column | None:
    """The column with an answer for each pair, only some of which are ties."""
    if profile.options.value:
        rest = [measures.weight] if measures.weight else []
    else:
        rest = [c for c in rest if c.heading and not headers.describes_link(c.heading)]
    scales = [c for c in rest if len(c.distinct) <= thresholds.SCALE_POINTS and not c.is_unique]
    found = [column for column in rest if denies_ties(scale_of(list(column.distinct)[:50]))]
    scales = [column for column in scales if is_scale(scale_of(column.distinct))]
    if not found and scales and _may_rate_all(profile, pair, measures):
        found = scales
    if profile.options.ties and not found:
        found = _holding_ties(profile, pair)
    if len(found) > 1:
        cause = f"{listed(column.name for column in found)} each rate the pairs."
        raise profile.question(cause, "value", found)
    return next(iter(found), None)


def _may_rate_all(profile: Profile, pair: list[Column], measures: Measures) -> bool:
    weight = measures.weight
    says_which = weight is not None and weight.is_numeric and "0" in weight.distinct
    is_dense = len(pair[0].distinct) * 2 <= len(pair[0].values)  # Or it is not worth a full count.
    return is_dense and not says_which and _lists_every_pair(profile, pair, or_half=False)


def _holding_ties(profile: Profile, pair: list[Column]) -> list[Column]:
    """The columns that have an answer which the ties option names."""
    if chosen := profile.chosen("value"):
        return [chosen]
    ties = profile.options.ties
    wanted = {part.strip().casefold() for text in ties for part in (text, *text.split(","))}
    others = [column for column in profile.columns if column not in pair]
    return [column for column in others if wanted & {cell.casefold() for cell in column.distinct}]


def _read(profile: Profile, roles: _Roles) -> Links:
    table, options, (source, target, *_) = profile.table, profile.options, roles.ends
    ends = source.index, target.index
    doubts = doubt_first_row(table, options) if ends == (0, 1) else []
    links, rows = _links(profile, ends)
    links.warnings += doubts
    links.notes += ignored_numbers(profile, roles.measures, [source, target])
    links.source, links.target = source.name, target.name
    links.decisions += end_decisions(
        profile, source, [target], (roles.ends.reason, "It goes with the source.")
    )
    links.decisions += roles.measures.decisions(profile)
    if roles.ends.score < Score.HEADINGS:
        _doubt_ends(links, profile, source, target)
    if roles.rating and roles.ties:
        is_tie = table.body.column(roles.rating.index).where(
            set(roles.ties.value or ()).__contains__
        )
        links, rows = links.keeping(is_tie[rows], "zero"), rows[is_tie[rows]]
        links.decisions.append(roles.ties)
        links.declare_one_way("Each row is one person's answer about another, which is one-way.")
    links, rows = apply_kinds(links, profile, [source, target], rows)
    return roles.measures.applied(links, table.body, rows)


def _doubt_ends(links: Links, profile: Profile, source: Column, target: Column) -> None:
    """Say which columns were guessed. Numbers are shared by chance, so those get a warning."""
    ends, both = (source, target), listed([source.name, target.name])
    are_people = [
        headers.names_people(end.heading) or headers.names_nodes(end.heading) for end in ends
    ]
    are_numbers = bool(profile.header) and source.is_numeric and target.is_numeric
    are_ids = all(headers.words(end.heading)[1:] == ("id",) for end in ends)
    if are_numbers and are_ids and sum(are_people) == 1:
        links.warnings.append(
            f"{both} may number different kinds of thing, yet one number was taken for one node. "
            "If so, name the things with the via option."
        )
    elif len(profile.columns) > 2 and (profile.header or target.index > 1):
        told = links.warnings if are_numbers and not any(are_people) else links.notes
        told.insert(0, f"The links were taken to join the columns {both}.")


def _links(profile: Profile, ends: tuple[int, int]) -> tuple[Links, Ints]:
    """The links, and the row of each."""
    table, body = profile.table, profile.table.body
    check_limit(len(body), "links")
    places = body.places(*ends)
    cells = body.coded(places, stage(profile.options.progress, 0.3, 0.7))
    check_limit(len(cells.texts) - 1, "nodes")
    is_open = np.ones(len(body), dtype=bool)

    def settle(outcome: str, rows: Mask) -> Mask:
        rows = rows & is_open
        body.skipped.add(outcome, body.lines[rows])
        is_open[rows] = False
        return rows

    is_export, filled = has_direction_mark(table.columns), _filled_ends(cells)
    if not is_export:
        settle("header", repeated_headers(table, cells, ends) | footers(table, filled == 2))
    settle("unreadable", misshapen(table, ends, filled))
    names, notes, made = (cells, [], []) if is_export else _mended(profile, places, cells)
    names_nodes, filled = is_open.copy(), filled if names is cells else _filled_ends(names)
    notes += _note_on_halves(profile, names, settle("empty", filled < 2) & (filled == 1))

    pairs, ids = names.codes.reshape(-1, 2), names.texts.to_numpy(zero_copy_only=False)
    rows, lines = np.arange(len(body), dtype=np.int32), body.lines
    if names is not cells or not is_open.all():
        is_node = np.zeros(len(ids), dtype=bool)
        is_node[pairs[names_nodes]] = True
        is_node &= ids != ""
        pairs = (np.cumsum(is_node, dtype=np.int32) - 1)[pairs[is_open]]
        ids, rows, lines = ids[is_node], rows[is_open], lines[is_open]
    links = Links(
        ids, pairs[:, 0], pairs[:, 1], lines, rows=body.skipped, notes=notes, decisions=made
    )
    return links, rows


def _filled_ends(cells: Coded) -> Ints:
    is_filled = (~cells.equals("")).view(np.int8)
    return is_filled[0::2] + is_filled[1::2]


def _mended(
    profile: Profile, places: Ints, cells: Coded
) -> tuple[Coded, list[str], list[Decision]]:
    """The ends with nobody's placeholders emptied, and with one spelling for each node."""
    options, body = profile.options, profile.table.body
    found, nobodies = placeholders_in(cells.texts, options), {}
    for text, code in found.items() if options.placeholders != "names" else ():
        is_text = cells.codes == code
        is_nobody = is_text if options.placeholders else empty_ends(body, places, cells, text, code)
        if is_nobody.any():
            nobodies[text] = is_nobody
    if nobodies:
        cells = cells.blanked(np.any(list(nobodies.values()), axis=0))
    cells, notes = respelled(cells)
    cells, more = without_at_signs(cells)
    made = decision_on(list(nobodies), list(found), options)
    return cells, note_on(list(nobodies), found) + notes + more, made


def _note_on_halves(profile: Profile, cells: Coded, halves: Mask) -> list[str]:
    if not halves.any():
        return []
    first = int(np.argmax(halves))
    name = "".join(cells.texts.take(cells.codes[2 * first : 2 * first + 2]).to_pylist())
    return [
        f"Rows with one name, which give a node and no link: {np.count_nonzero(halves):,} "
        f"(the first is {quoted(name)}, on line {profile.table.body.lines[first]})."
    ]
