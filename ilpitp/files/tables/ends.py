"""Find the two columns that hold the sources and the targets of a table's links: its ends.

Headings give a hint, but the values decide, because the same people turn up at both ends of a
network's links. A `Pair` of columns measures that: ``shared`` counts the names that they have in
common, ``closeness`` is that count as a share, and ``merit`` combines the two.

Most rules here guard against columns that overlap for another reason. Counts, ratings and row
numbers all share small numbers, and ``sender_team, receiver_team`` share the names of teams.
"""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from ilpitp.files.questions import NoNetwork
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import HINTED, NAMED, Evidence
from ilpitp.files.tables.column import Column, Kind, Pair, pair_of
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Profile
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed, quoted

_PAIRS_COMPARED = 15


class Ends(NamedTuple):
    """The source and target columns, the evidence for them, and a reason to show to the user."""

    source: Column
    target: Column
    evidence: Evidence
    reason: str


def choose_ends(profile: Profile) -> Ends:
    """Return the source and target columns, or ask the user if they are not clear.

    Raise an `InputError` if the table has only one column, or seems to hold no network.
    """
    if len(profile.columns) < 2:
        raise InputError(
            "The file has one column, so it looks like a list of people, not of links. "
            "Each row needs two names, separated by a comma, semicolon, tab or space."
        )
    return _chosen_ends(profile) if profile.options.names_ends else _found_ends(profile)


def _chosen_ends(profile: Profile) -> Ends:
    """Return the ends when the user has named one or both of them."""
    source = profile.chosen("source")
    target = next((profile.required(name, "target") for name in profile.options.target), None)
    source = source or _other_end(profile, target, "source")
    target = target or _other_end(profile, source, "target")
    if source is target:
        raise profile.question("The source and the target are the same column.", "target")
    return _ends(pair_of(source, target), NAMED, "It goes with the column that was chosen.")


def _other_end(profile: Profile, taken: Column | None, option: str) -> Column:
    """Return the end that the user left open, or ask if it is not clear.

    ``taken`` is the end that the user chose, and ``option`` is the open one: "source" or "target".
    """
    try:
        usual = list(profile.columns if len(profile.columns) == 2 else _found_ends(profile)[:2])
    except InputError:
        usual = []
    if taken in usual:
        return usual[1] if taken is usual[0] else usual[0]
    if usual and profile.named_ends:
        return usual[option == "target"]
    sharing = [c for pair in profile.pairs if taken in pair.columns for c in pair.columns]
    example = next(({option: c.name} for c in sharing if c is not taken), {})
    others = [column for column in profile.columns if column is not taken]
    cause = f"It is not clear which column is the {option}."
    raise profile.question(cause, option, others, example)


def _found_ends(profile: Profile) -> Ends:
    """Guess both ends: by their headings if possible, or else by their values or positions."""
    if profile.headed_ends:
        headed, hint = pair_of(*profile.headed_ends), NAMED if profile.named_ends else HINTED
        contenders = profile.pairs[:_PAIRS_COMPARED] if len(profile.columns) > 2 else []
        if better := next((p for p in contenders if _overrules(p, headed, profile)), None):
            return _ends(
                _source_first(better),
                hint,
                "These columns share more names than the two that are headed as the ends.",
            )
        return _ends(headed, hint, "The header names the two ends of a link.")
    pair = _by_shared_names(profile) if profile.header else _by_position(profile)
    hint = HINTED * all(headers.names_people(column.heading) for column in pair.columns)
    if pair.shared:
        return _ends(_source_first(pair), hint, "Two columns have names in common.")
    return _ends(pair, hint, "Two columns could hold names, and no others do.")


def _ends(pair: Pair, headings: float, reason: str) -> Ends:
    return Ends(pair.first, pair.second, Evidence(pair.closeness, headings), reason)


def _overrules(pair: Pair, headed: Pair, profile: Profile) -> bool:
    """Whether the values favour ``pair`` so plainly that it should replace the ``headed`` pair.

    As a rule, ``pair`` must share several times as many names, and must not merely describe the
    headed ends. It also needs headings that hint at a source or a target if it holds numbers, which
    overlap easily, or if the headed pair is named as source and target and shares some names.

    Two cases need no count of shared names. A pair with such hints beats headed numbers if
    `_are_finer_ids` says so. And a pair of names always beats headed columns that hold years:

        from,to,pupil,teacher
        1990,1994,Ana,Bo
        1995,1998,Bo,Cy
    """
    is_clearer = pair.shared > 2 and pair.shared >= thresholds.OVERRULING * headed.shared
    are_hinted = all(c in headed.columns or headers.side_of(c.heading) for c in pair.columns)
    if are_hinted and headed.is_numeric and _are_finer_ids(pair, headed):
        return True
    if pair.is_numeric:
        return is_clearer and are_hinted and not _are_traits(pair, headed)
    years = (cell for column in headed.columns for cell in column.distinct)
    is_period = all(cell.isdecimal() and "1900" < cell < "2100" for cell in years)
    is_period &= len(headed.first.values[0] if headed.first.values else "") == len("2000")
    is_contender = are_hinted or not (headed.shared and profile.named_ends)
    return is_period or (is_clearer and is_contender and not _are_traits(pair, headed))


def _are_traits(pair: Pair, ends: Pair) -> bool:
    """Whether each column of ``pair`` only describes one of the ``ends``.

    A column does if the end's value determines it, as a person's id determines their team or name.
    The answer is False if the two pairs have a column in common.
    """
    is_apart = set(pair.columns).isdisjoint(ends.columns)
    return is_apart and all(any(end.settles(c) for end in ends.columns) for c in pair.columns)


def _are_finer_ids(pair: Pair, ends: Pair) -> bool:
    """Whether ``pair`` tells apart nodes to which the ``ends`` give the same number.

    In stacked interviews, each respondent's contacts are numbered from 1 again. A second pair of
    columns with ids for the whole file is then the better choice. The answer is False if either
    column of ``pair`` is headed as a thing, such as ``event_id``.
    """
    are_things = any(headers.names_things(column.heading) for column in pair.columns)
    return not are_things and _are_traits(ends, pair) and not _are_traits(pair, ends)


def _source_first(pair: Pair) -> Pair:
    """Return the pair with its source first, if a heading says which column that is."""
    first, second = (headers.side_of(column.heading) for column in pair.columns)
    is_back = first != second and (first == "target" or second == "source")
    return pair._replace(first=pair.second, second=pair.first) if is_back else pair


def _by_shared_names(profile: Profile) -> Pair:
    """Return the two columns that share the most names, for a header that names no ends.

    If no columns share names, or only measurements do, `_pair_without_shared_names` decides. Ask
    the user if the best pair is not convincing, may only hold groups, or leaves out a column of
    people. Ask too if other pairs are nearly as good, unless just one of all these pairs is headed
    as people and no third column of text shares its names: that pair is then returned.
    """
    pairs = _likeliest_pairs(profile)
    if not pairs or _are_measures(pairs, profile):
        return _pair_without_shared_names(profile)
    best = pairs[0]
    if _may_be_groups(best, profile):
        raise _unclear(profile, best)
    if contenders := [pair for pair in pairs[1:] if _is_contender(pair, best)]:
        people = [p for p in (best, *contenders) if all(map(_is_headed_as_people, p.columns))]
        if len(people) != 1 or _has_third_column(people[0], contenders):
            raise _unclear(profile, best)
        return people[0]
    if not _is_convincing(best, profile) or _leaves_people_out(best, profile):
        raise _unclear(profile, best)
    return best


def _has_third_column(pair: Pair, contenders: list[Pair]) -> bool:
    """Whether a contender joins one of the pair's columns to a third column with the same people.

    Numeric contenders do not count, since numbers may overlap by chance.
    """
    return any(not p.is_numeric and len({*p.columns, *pair.columns}) == 3 for p in contenders)


def _leaves_people_out(pair: Pair, profile: Profile) -> bool:
    """Whether a third column of text is headed as people, and shares names with the pair."""
    others = (
        c for c in profile.naming_columns if c not in pair.columns and _is_headed_as_people(c)
    )
    return any(pair_of(c, end).shared for c in others if not c.is_numeric for end in pair.columns)


def _are_measures(pairs: list[Pair], profile: Profile) -> bool:
    """Whether the columns overlap only because they hold measurements, such as test scores.

    That is so if all the pairs are numeric and unconvincing, and the table either has one row for
    each person or case, or has many numeric columns.
    """
    is_one_row_each = any(
        c.is_key and (c.has_labels or headers.names_nodes(c.heading))
        for c in profile.naming_columns
    )
    is_wide = sum(c.is_numeric for c in profile.columns[:COLUMNS_COMPARED]) > thresholds.SURE_NAMES
    return (is_one_row_each or is_wide) and all(
        p.is_numeric and not _is_convincing(p, profile) for p in pairs
    )


def _is_convincing(pair: Pair, profile: Profile) -> bool:
    """Whether a pair can be taken as the ends, though no heading says source or target.

    It always can if both columns are headed as people, or if no other column could be an end (see
    `_are_the_only_candidates`). Otherwise the columns must overlap, and numbers more than text. The
    overlap of numbers counts for nothing in a table with many numeric columns, where some two
    always agree.
    """
    if _are_the_only_candidates(pair.columns, profile) or all(
        map(_is_headed_as_people, pair.columns)
    ):
        return True
    if not pair.is_numeric:
        return pair.closeness > thresholds.FAIR_OVERLAP
    numbers = sum(column.is_numeric for column in profile.columns[:COLUMNS_COMPARED])
    return _are_same_people(pair) and numbers <= thresholds.SURE_NAMES


def _are_the_only_candidates(pair: Sequence[Column], profile: Profile) -> bool:
    """Whether every column outside the pair is empty, or is a link's weight, time or row number.

    If the pair has numbers, any other headed columns must include a weight. In a table such as
    ``date, high, low``, the numbers are measurements and not people.
    """
    others = [c.heading for c in profile.columns if c.values and c.heading and c not in pair]
    is_weighed = any(map(headers.is_value, others))
    are_texts = not any(column.is_numeric for column in pair)
    return list(pair) == _unexplained(profile) and (are_texts or is_weighed or not others)


def _unexplained(profile: Profile) -> list[Column]:
    """Return the non-empty columns, less those headed as a link's weight, time or row number.

    If there are only two non-empty columns, both are returned whatever their headings.
    """
    filled = [column for column in profile.columns if column.values]
    tests = (headers.is_value, headers.is_time, headers.is_index)
    return [c for c in filled if len(filled) == 2 or not any(test(c.heading) for test in tests)]


def _may_be_groups(pair: Pair, profile: Profile) -> bool:
    """Whether a pair has so few names that it may only hold the groups of the real ends.

    The answer is False for a pair of numbers, and for a pair that is headed as people. Otherwise
    each of its columns must have fewer than `thresholds.SURE_NAMES` names, and two other columns
    must have more names than either. Here the last two columns share the most, but are groups:

        Ana,Bo,Sales,Legal
        Cy,Di,Legal,Sales
        Ed,Flo,Sales,Legal
    """
    most = max(len(column.names) for column in pair.columns)
    fuller = [c for c in profile.naming_columns if len(c.names) > most and c.kind is not Kind.PROSE]
    if pair.is_numeric or len(fuller) < 2 or all(map(_is_headed_as_people, pair.columns)):
        return False
    return most < thresholds.SURE_NAMES


def _is_headed_as_people(column: Column) -> bool:
    return headers.names_people(column.heading) or headers.names_nodes(column.heading)


def _likeliest_pairs(profile: Profile) -> list[Pair]:
    """Return the pairs that share names, best first, less those that are plainly not the ends.

    A pair is dropped if it only gives the groups of a pair that shares more names. Pairs of text
    displace all numeric pairs if the best of them leads or shares enough names. Otherwise pairs
    with row numbers, ratings or chance overlap are dropped, as long as another pair is left.
    """
    texts = [pair for pair in profile.pairs if not pair.is_numeric][:_PAIRS_COMPARED]
    numbers = (pair for pair in profile.pairs if pair.is_numeric and _may_be_ids(pair, profile))
    pairs = sorted([*texts, *islice(numbers, _PAIRS_COMPARED)], key=lambda pair: -pair.merit)
    pairs = [
        pair
        for pair in pairs
        if not any(p.shared > pair.shared and _are_groups_of(pair, p) for p in pairs)
    ]
    texts = [pair for pair in pairs if not pair.is_numeric]
    if texts and (texts[0].shared >= thresholds.SURE_NAMES or texts[0] is pairs[0]):
        return texts
    for is_odd in (_has_counter, _has_scale, _is_chance):
        pairs = [pair for pair in pairs if not is_odd(pair)] or pairs
    return pairs


def _has_counter(pair: Pair) -> bool:
    return pair.first.is_counter or pair.second.is_counter


def _has_scale(pair: Pair) -> bool:
    return pair.first.is_scale or pair.second.is_scale


def _is_chance(pair: Pair) -> bool:
    return pair.is_numeric and pair.is_chance


def _are_groups_of(pair: Pair, ends: Pair) -> bool:
    """Whether ``pair`` only gives a group or another attribute of each of the ``ends``.

    The answer is False if an end is different in nearly every row. Such an end determines every
    other column, so it proves nothing.
    """
    return not any(end.is_key for end in ends.columns) and _are_traits(pair, ends)


def _may_be_ids(pair: Pair, profile: Profile) -> bool:
    """Whether a numeric pair may hold nodes' ids, and not two counts.

    It always may if the table has only two columns, or if both are headed as people. Otherwise the
    two must overlap fairly well. Even then they are taken for counts if each row has a name of its
    own, as in ``city, births, deaths``, unless the table is a tree such as ``id, name, parent``.
    """
    if len(profile.columns) == 2 or all(map(_is_headed_as_people, pair.columns)):
        return True
    is_labelled = any(column.has_labels for column in profile.naming_columns)
    is_tree = any(c.is_key and _is_headed_as_people(c) for c in pair.columns)
    return pair.closeness > thresholds.FAIR_OVERLAP and (is_tree or not is_labelled)


def _is_contender(pair: Pair, best: Pair) -> bool:
    """Whether ``pair`` is so nearly as good as ``best`` that values cannot choose between them.

    It never is if it only describes the columns of ``best``, as their teams would. Otherwise a pair
    of text always is if ``best`` holds numbers.
    """
    if _are_traits(pair, best):
        return False
    if pair.is_numeric:
        return pair.closeness > thresholds.MOST * best.closeness
    return pair.merit > thresholds.FAIR_OVERLAP * best.merit or best.is_numeric


def _pair_without_shared_names(profile: Profile) -> Pair:
    """Return the ends of a table in which no two columns plainly share names, or refuse it.

    Two columns still count if they are the only ones headed as people, as in ``mentor, pupil``, or
    if the table has nothing else in it. A list of people with one attribute each, such as
    ``name, department``, holds no network.
    """
    rest = _unexplained(profile)
    people = [column for column in profile.naming_columns if headers.names_people(column.heading)]
    is_pair = len(people) == 2 and not people[0].settles(people[1])
    is_pair |= len(people) == 2 and any(headers.names_another(c.heading) for c in people)
    if is_pair:
        return pair_of(*people)
    if len(rest) == 2 and all(column.may_name and column.kind is not Kind.PROSE for column in rest):
        is_one_row_each = rest[0].is_key and len(rest[0].values) > 1
        is_described = _is_headed_as_people(rest[0]) or rest[0].kind is not rest[1].kind
        is_trait = headers.is_trait(rest[1].heading)
        if _are_the_only_candidates(rest, profile) and not (
            is_trait or (is_one_row_each and is_described)
        ):
            return pair_of(*rest)
    raise _no_network(profile)


def _no_network(profile: Profile) -> NoNetwork:
    """Build the error for a table with no links, naming the columns that could group its people."""
    table, owner = profile.table, profile.owner_of([])
    others = [column for column in profile.naming_columns if column is not owner]
    groups = [c.name for c in others if not (c.is_unique or c.is_numeric or c.kind is Kind.PROSE)]
    groups += [c.name for c in others if c.is_numeric and headers.names_things(c.heading)]
    cause = "This table holds no network: no two of its columns plainly have the same people."
    remedy = (
        "If it is a table of people, give it beside a file of links with the nodes option. "
        f"Otherwise say which two columns are a link's ends, among {listed(table.columns, 12)}, "
        "with the source and target options."
    )
    if groups:
        remedy += f" The via option links those who share a {quoted(groups[0])}, for instance."
    refusal = NoNetwork(cause, "source", table.columns, table.preview(), {}, remedy=remedy)
    refusal.groups = tuple(groups)
    return refusal


def _by_position(profile: Profile) -> Pair:
    """Return the ends of a table with no header.

    They are the first two columns that could hold nodes, after any column of times or row numbers.
    Another pair wins if it shares far more names. If those first two share none and just two
    columns hold text, the columns of text are taken. Ask the user if the choice is not clear.

    Two filled columns are taken whatever they hold, except that a list of names with a count for
    each is refused as no network.
    """
    filled = [column for column in profile.columns if any(column.cells)]
    if len(filled) == 2 and _is_tally(*filled):
        raise _no_network(profile)
    # NetworkX writes each link's attributes after its ends, as in: a b {'weight': 2}
    if len(filled) <= 2 or all(cell[:1] == "{" for cell in filled[2].cells):
        return pair_of(*(filled if len(filled) == 2 else profile.columns)[:2])
    columns = [c for c in profile.naming_columns if c.kind is not Kind.PROSE]
    if len(columns) > 2 and _is_time_or_row_number(*columns[:3]):
        del columns[0]
    if len(columns) < 2 or (len(columns) > 2 and _may_be_row_number(*columns[:3])):
        raise _unclear(profile, None)
    first = pair_of(*columns[:2])
    if first.is_numeric and _are_same_people(pair_of(*columns[:2], in_all_rows=True)):
        return first  # Judged beyond the sample, which in a sorted list has only a few sources.
    pairs = [pair for pair in _likeliest_pairs(profile) if set(pair.columns) <= set(columns)]
    best = next((pair for pair in pairs if not _are_groups_of(pair, first)), first)
    if best.merit <= thresholds.OVERRULING**2 * first.merit or _has_scale(best):
        texts = [column for column in columns if not column.is_numeric]
        best = pair_of(*texts) if len(texts) == 2 and not first.shared else first
    elif best.is_numeric and len(columns[0].cells) <= thresholds.SURE_NAMES:
        best = first
    elif not _beats_first_pair(best, first) or any(_is_contender(pair, best) for pair in pairs[1:]):
        raise _unclear(profile, best)
    if best != first and _may_be_groups(best, profile):
        raise _unclear(profile, best)
    return best


def _is_tally(names: Column, numbers: Column) -> bool:
    """Whether two columns list each name once beside a count or a price, as in ``Ana,12``."""
    is_one_row_each = names.is_unique and len(names.values) > 2 and names.kind is Kind.NAMES
    return (
        is_one_row_each
        and numbers.kind in (Kind.NUMBERS, Kind.AMOUNTS)
        and not names.share_in(numbers)
    )


def _are_same_people(pair: Pair) -> bool:
    """Whether a numeric pair overlaps as ids do, and not as row numbers, ratings or counts do."""
    is_odd = pair.is_chance or _has_counter(pair) or _has_scale(pair)
    return pair.closeness > thresholds.MOST and pair.shared >= thresholds.SURE_NAMES and not is_odd


def _beats_first_pair(best: Pair, first: Pair) -> bool:
    """Whether ``best`` may replace the ``first`` two columns without a question to the user.

    Text always may. Numbers may only if most of them are shared, and the first pair shares few.
    """
    is_apart = first.closeness < thresholds.FAIR_OVERLAP
    is_close = best.closeness > thresholds.MOST and not best.is_chance
    return not best.is_numeric or (is_apart and is_close)


def _is_time_or_row_number(first: Column, second: Column, third: Column) -> bool:
    """Whether the first of three columns holds each row's time or number, and so is not an end.

    Times must be in rising order, and differ in length from the values of the second column. Row
    numbers count only if the other two columns both hold text, or overlap as ids do.
    """
    if first.is_sorted_time:
        # If both are equally long, they are ids that only look like Unix times.
        return len(second.values[0]) != len(first.values[0])
    are_texts = not (second.is_numeric or third.is_numeric)
    return first.is_counter and (are_texts or _are_same_people(pair_of(second, third)))


def _may_be_row_number(first: Column, second: Column, third: Column) -> bool:
    """Whether three columns of whole numbers could be a row's number followed by a link.

    ``1,5,9`` then ``2,9,4`` could be that, or a link and its weight. The first column must count up
    through at least four rows. A path such as ``1,2,7`` then ``2,3,4`` explains why it counts up,
    so it is taken as links.
    """
    is_chain = first.values[1:] == second.values[:-1]
    are_ids = all(len(c.distinct) > 1 and "".join(c.distinct).isdigit() for c in (second, third))
    return len(first.values) > 3 and first.is_counter and are_ids and not is_chain


def _unclear(profile: Profile, best: Pair | None) -> InputError:
    """Build the question that asks for the two ends, with ``best`` as the suggested answer."""
    example = {"source": best.first.name, "target": best.second.name} if best else {}
    cause = "It is not clear which two columns hold the links' ends."
    return profile.question(cause, "source", example=example)
