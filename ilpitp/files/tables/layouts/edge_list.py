"""Edge lists: one link a row."""

from itertools import product
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.decisions import Decision
from ilpitp.files.direction import has_direction_mark
from ilpitp.files.limits import check_limit
from ilpitp.files.links import Links
from ilpitp.files.options import SPELLINGS
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.answers import (
    chosen_ties,
    denies_ties,
    is_scale,
    is_settled,
    scale_of,
    ties_question,
)
from ilpitp.files.tables.candidates import Candidate, Evidence, asking, note_ends
from ilpitp.files.tables.column import Column, Kind, is_acted_on
from ilpitp.files.tables.ends import Ends, choose_ends
from ilpitp.files.tables.grid import Coded
from ilpitp.files.tables.header_row import doubt_first_row
from ilpitp.files.tables.link_kinds import apply_kinds
from ilpitp.files.tables.measures import (
    Measures,
    find_measures,
    ignored_numbers,
    with_likely_weight,
)
from ilpitp.files.tables.odd_rows import footers, misshapen, repeated_headers
from ilpitp.files.tables.placeholders import decision_on, empty_ends, note_on, placeholders_in
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Profile
from ilpitp.files.tables.spellings import as_one_spelling, respelled
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.errors import InputError
from ilpitp.support.progress import stage
from ilpitp.support.wording import listed, quoted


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
        return asking(Evidence(), question)
    reason = "Each row has one source and one target."
    return Candidate(ends.evidence, reason, lambda: _read(profile, _roles(profile, ends)))


def _roles(profile: Profile, ends: Ends) -> _Roles:
    pair = [ends.source, ends.target]
    measures = find_measures(profile, pair)
    if has_direction_mark(profile.table.columns) or profile.lacks("value"):  # Each row is a link.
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
    cells = body.cells_in(*(column.index for column in pair))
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
    found = [column for column in rest if _denies_ties(column)]
    scales = [column for column in scales if is_scale(scale_of(column.distinct))]
    if not found and scales and _may_rate_all(profile, pair, measures):
        found = scales
    if profile.options.ties and not found:
        found = _holding_ties(profile, pair)
    if len(found) > 1:
        cause = f"{listed(column.name for column in found)} each rate the pairs."
        raise profile.question(cause, "value", found)
    return next(iter(found), None)


def _denies_ties(column: Column) -> bool:
    """In a sorted table, the answer that says no may come only after the sample."""
    if column.is_numeric or len(column.distinct) > thresholds.SCALE_POINTS:
        return False
    return denies_ties(scale_of(column.table.body.column(column.index).texts[:50].to_pylist()))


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
    note_ends(links, profile, source, [target], (roles.ends.reason, "It goes with the source."))
    links.decisions += roles.measures.decisions(profile)
    is_guessed = not (profile.headed_ends or options.names_ends) and len(profile.columns) > 2
    if is_guessed and (profile.header or target.index > 1):
        both = listed([source.name, target.name])
        links.notes.insert(0, f"The links were taken to join the columns {both}.")
    if roles.rating and roles.ties:
        is_tie = table.body.column(roles.rating.index).where(
            set(roles.ties.value or ()).__contains__
        )
        links, rows = links.keeping(is_tie[rows], "zero"), rows[is_tie[rows]]
        links.decisions.append(roles.ties)
        links.declare_one_way("Each row is one person's answer about another, which is one-way.")
    links, rows = apply_kinds(links, profile, [source, target], rows)
    if not profile.named_ends and links.two_way is None:
        _declare_actor(links, profile, [source, target])
    return roles.measures.applied(links, table.body, rows)


def _declare_actor(links: Links, profile: Profile, ends: list[Column]) -> None:
    """If each post has one person at one end and several at the other, those act on the first."""
    posts = [c for c in profile.naming if c not in ends and _is_post(c) and not c.is_unique]
    for post, (owner, actor) in product(posts, (ends, ends[::-1])):
        if is_acted_on(post, owner, actor):
            links.declared = "follows" if actor is ends[0] else "influences"
            links.declared_because = (
                f"Each post has one {quoted(owner.name)} and may have several "
                f"{quoted(actor.name)}, so those seem to act on the first."
            )
            links.is_declaration_guessed = True


def _is_post(column: Column) -> bool:
    return column.kind is Kind.PROSE or headers.names_things(column.heading)


class _Rows(NamedTuple):
    """The ends in turn, and the rows that give a link and those that give nodes, if not all do."""

    names: Coded
    kept: tuple[Mask, Mask] | None
    is_mended: bool
    notes: list[str]
    decisions: list[Decision]


def _links(profile: Profile, ends: tuple[int, int]) -> tuple[Links, Ints]:
    """The links, and the row of each."""
    body, (names, kept, is_mended, notes, made) = profile.table.body, _settled_rows(profile, ends)
    pa.default_memory_pool().release_unused()  # Here, with the names, memory is at its peak.
    pairs, ids = names.codes.reshape(-1, 2), names.texts.to_numpy(zero_copy_only=False)
    rows, lines = body.rows, body.lines
    if kept:
        is_link, names_nodes = kept
        is_node = np.zeros(len(ids), dtype=bool)
        is_node[pairs[names_nodes]] = True
        is_node &= ids != ""
        pairs = (np.cumsum(is_node, dtype=np.int32) - 1)[pairs[is_link]]
        ids, rows, lines = ids[is_node], rows[is_link], lines[is_link]
    links = Links(ids, pairs[:, 0], pairs[:, 1], lines, rows=body.skipped, notes=notes)
    links.decisions, links.is_mended = made, is_mended
    return links, rows


def _settled_rows(profile: Profile, ends: tuple[int, int]) -> _Rows:
    """Mend the names, and account for each row that gives no link."""
    table, body = profile.table, profile.table.body
    check_limit(len(body), "links")
    cells = body.cells_in(*ends, progress=stage(profile.options.progress, 0.3, 0.7))
    check_limit(len(cells.texts) - 1, "nodes")
    is_open = np.ones(len(body), dtype=bool)

    def settle(outcome: str, rows: Mask) -> Mask:
        rows = rows & is_open
        if rows.any():
            body.skipped.add(outcome, body.lines[rows])
            is_open[rows] = False
        return rows

    is_export, filled = has_direction_mark(table.columns), _filled_ends(cells)
    if not is_export:
        settle("header", repeated_headers(table, cells, ends) | footers(table, filled == 2))
    settle("unreadable", misshapen(table, ends, filled))
    names, notes, made = (cells, [], []) if is_export else _mended(profile, ends, cells)
    names_nodes, filled = is_open.copy(), filled if names is cells else _filled_ends(names)
    notes += _note_on_halves(profile, names, settle("empty", filled < 2) & (filled == 1))
    is_whole = names is cells and is_open.all()
    return _Rows(
        names, None if is_whole else (is_open, names_nodes), names is not cells, notes, made
    )


def _filled_ends(cells: Coded) -> Ints:
    if pc.index(cells.texts, "").as_py() < 0:
        return np.broadcast_to(np.int8(2), len(cells.codes) // 2)
    is_filled = (~cells.equals("")).view(np.int8)
    return is_filled[0::2] + is_filled[1::2]


def _mended(
    profile: Profile, ends: tuple[int, int], cells: Coded
) -> tuple[Coded, list[str], list[Decision]]:
    """The ends with nobody's placeholders emptied, and with one spelling for each node."""
    options, body = profile.options, profile.table.body
    found, nobodies = placeholders_in(cells.texts, options), {}
    for text, code in found.items() if options.placeholders != "names" else ():
        is_text = cells.codes == code
        is_nobody = is_text if options.placeholders else empty_ends(body, ends, cells, text, code)
        if is_nobody.any():
            nobodies[text] = is_nobody
    if nobodies:
        cells = cells.blanked(np.any(list(nobodies.values()), axis=0))
    cells, notes = respelled(cells)
    if profile.header and _is_grouped(*(profile.columns[end] for end in ends)):
        cells = _filled_down(cells)
        notes.append("An empty cell among the sources repeats the one above.")
    made, more = decision_on(list(nobodies), list(found), options), list[str]()
    if not options.spelling and _differ_in_spelling(*(profile.columns[end] for end in ends)):
        cells, more = as_one_spelling(cells)
        made.append(Decision("spelling", "loose", "The ends spell names differently.", SPELLINGS))
    return cells, note_on(list(nobodies), found) + notes + more, made


def _is_grouped(source: Column, target: Column) -> bool:
    """Whether each source is named once, above rows with only targets, as merged cells are."""
    rows = [(own, other) for own, other in zip(source.cells, target.cells, strict=True) if other]
    gaps = [other for own, other in rows if not own]
    has_gaps = len(gaps) > max(1, thresholds.ODD_NAMES * len(rows)) and bool(rows[0][0])
    return has_gaps and source.is_unique and not target.is_unique


def _filled_down(cells: Coded) -> Coded:
    codes, is_empty = cells.codes.copy(), cells.equals("")
    above = np.maximum.accumulate(np.where(is_empty[0::2], 0, np.arange(len(codes) // 2)))
    codes[0::2] = np.where(is_empty[1::2], codes[0::2], codes[0::2][above])
    return Coded(codes, cells.texts)


def _differ_in_spelling(source: Column, target: Column) -> bool:
    """Whether far more names are at both ends if an @, an address or letter case is set aside."""
    exact, loose = len(source.distinct & target.distinct), len(source.names & target.names)
    has_signs = any(all(cell[0] == "@" for cell in end.distinct) for end in (source, target))
    return loose > thresholds.OVERRULING * exact and (loose > 2 or has_signs)


def _note_on_halves(profile: Profile, cells: Coded, halves: Mask) -> list[str]:
    if not halves.any():
        return []
    first = int(np.argmax(halves))
    name = "".join(cells.texts.take(cells.codes[2 * first : 2 * first + 2]).to_pylist())
    return [
        f"Rows with one name, which give a node and no link: {np.count_nonzero(halves):,} "
        f"(the first is {quoted(name)}, on line {profile.table.body.lines[first]})."
    ]
