"""Find the two columns that hold the ends of a table's links. Headings hint, and values decide."""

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
    """Two columns, and the evidence for them."""

    source: Column
    target: Column
    evidence: Evidence
    reason: str


def choose_ends(profile: Profile) -> Ends:
    """The source and target columns. It raises a question if they are not clear."""
    if len(profile.columns) < 2:
        raise InputError(
            "The file has one column, so it looks like a list of people, not of links. "
            "Each row needs two names, separated by a comma, semicolon, tab or space."
        )
    return _chosen_ends(profile) if profile.options.names_ends else _found_ends(profile)


def _chosen_ends(profile: Profile) -> Ends:
    source = profile.chosen("source")
    target = next((profile.required(name, "target") for name in profile.options.target), None)
    source = source or _other_end(profile, target, "source")
    target = target or _other_end(profile, source, "target")
    if source is target:
        raise profile.question("The source and the target are the same column.", "target")
    return _ends(pair_of(source, target), NAMED, "It goes with the column that was chosen.")


def _other_end(profile: Profile, taken: Column | None, option: str) -> Column:
    """The end that the user left open, where it is plain."""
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
    if profile.headed_ends:
        headed, hint = pair_of(*profile.headed_ends), NAMED if profile.named_ends else HINTED
        contenders = profile.pairs[:_PAIRS_COMPARED] if len(profile.columns) > 2 else []
        if better := next((p for p in contenders if _overrules(p, headed, profile)), None):
            return _ends(_in_order(better), hint, "These share more names than the headed pair.")
        return _ends(headed, hint, "The header names the two ends of a link.")
    pair = _by_names(profile) if profile.header else _by_place(profile)
    hint = HINTED * all(headers.names_people(column.heading) for column in pair.columns)
    if pair.shared:
        return _ends(_in_order(pair), hint, "Two columns have names in common.")
    return _ends(pair, hint, "Two columns could hold names, and no others do.")


def _ends(pair: Pair, headings: float, reason: str) -> Ends:
    return Ends(pair.first, pair.second, Evidence(pair.closeness, headings), reason)


def _overrules(pair: Pair, headed: Pair, profile: Profile) -> bool:
    """Whether the values speak for another pair so plainly that the headings must mislead."""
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
    """Whether two columns only describe the ends, each by its group or by a name for its id."""
    is_apart = set(pair.columns).isdisjoint(ends.columns)
    return is_apart and all(any(end.settles(c) for end in ends.columns) for c in pair.columns)


def _are_finer_ids(pair: Pair, ends: Pair) -> bool:
    """Whether the ends' numbers start again, as in stacked interviews, and other ids do not."""
    are_things = any(headers.names_things(column.heading) for column in pair.columns)
    return not are_things and _are_traits(ends, pair) and not _are_traits(pair, ends)


def _in_order(pair: Pair) -> Pair:
    """The pair with its source first, if a heading says which that is."""
    first, second = (headers.side_of(column.heading) for column in pair.columns)
    is_back = first != second and (first == "target" or second == "source")
    return pair._replace(first=pair.second, second=pair.first) if is_back else pair


def _by_names(profile: Profile) -> Pair:
    """Under headings that name no ends, the two columns that share the most names."""
    pairs = _likeliest(profile)
    if not pairs or _are_measures(pairs, profile):
        return _strangers(profile)
    best = pairs[0]
    if _may_be_groups(best, profile):
        raise _unclear(profile, best)
    if contenders := [pair for pair in pairs[1:] if _is_contender(pair, best)]:
        people = [p for p in (best, *contenders) if all(map(_is_headed_as_people, p.columns))]
        if len(people) != 1 or _has_third(people[0], contenders):
            raise _unclear(profile, best)
        return people[0]
    if not _is_convincing(best, profile) or _leaves_people_out(best, profile):
        raise _unclear(profile, best)
    return best


def _has_third(pair: Pair, contenders: list[Pair]) -> bool:
    """Whether a column outside the pair names the same people, and not by chance numbers."""
    return any(not p.is_numeric and len({*p.columns, *pair.columns}) == 3 for p in contenders)


def _leaves_people_out(pair: Pair, profile: Profile) -> bool:
    """Whether a third column is headed as people, and has some of the same."""
    others = (c for c in profile.naming if c not in pair.columns and _is_headed_as_people(c))
    return any(pair_of(c, end).shared for c in others if not c.is_numeric for end in pair.columns)


def _are_measures(pairs: list[Pair], profile: Profile) -> bool:
    """Whether all that columns share is numbers, in a table of cases or of many measures."""
    is_roll = any(
        c.is_key and (c.has_labels or headers.names_nodes(c.heading)) for c in profile.naming
    )
    is_wide = sum(c.is_numeric for c in profile.columns[:COLUMNS_COMPARED]) > thresholds.SURE_NAMES
    return (is_roll or is_wide) and all(
        p.is_numeric and not _is_convincing(p, profile) for p in pairs
    )


def _is_convincing(pair: Pair, profile: Profile) -> bool:
    """Whether a pair can be taken on its values alone. Among many measures, two always agree."""
    if _is_all_there_is(pair.columns, profile) or all(map(_is_headed_as_people, pair.columns)):
        return True
    if not pair.is_numeric:
        return pair.closeness > thresholds.FAIR_OVERLAP
    numbers = sum(column.is_numeric for column in profile.columns[:COLUMNS_COMPARED])
    return _are_same_people(pair) and numbers <= thresholds.SURE_NAMES


def _is_all_there_is(pair: Sequence[Column], profile: Profile) -> bool:
    """Whether the other columns only describe a link. Beside dates alone, numbers are measures."""
    others = [c.heading for c in profile.columns if c.values and c.heading and c not in pair]
    is_weighed = any(map(headers.is_value, others))
    are_texts = not any(column.is_numeric for column in pair)
    return list(pair) == _unexplained(profile) and (are_texts or is_weighed or not others)


def _unexplained(profile: Profile) -> list[Column]:
    """The filled columns, less those headed as a link's weight, time or number."""
    filled = [column for column in profile.columns if column.values]
    tests = (headers.is_value, headers.is_time, headers.is_index)
    return [c for c in filled if len(filled) == 2 or not any(test(c.heading) for test in tests)]


def _may_be_groups(pair: Pair, profile: Profile) -> bool:
    """Whether two columns with few names may only give the groups of two others with more."""
    most = max(len(column.names) for column in pair.columns)
    fuller = [c for c in profile.naming if len(c.names) > most and c.kind is not Kind.PROSE]
    if pair.is_numeric or len(fuller) < 2 or all(map(_is_headed_as_people, pair.columns)):
        return False
    return most < thresholds.SURE_NAMES


def _is_headed_as_people(column: Column) -> bool:
    return headers.names_people(column.heading) or headers.names_nodes(column.heading)


def _likeliest(profile: Profile) -> list[Pair]:
    """The pairs that share names, less those that are plainly something else than the ends."""
    texts = [pair for pair in profile.pairs if not pair.is_numeric][:_PAIRS_COMPARED]
    numbers = (pair for pair in profile.pairs if pair.is_numeric and _may_be_ids(pair, profile))
    pairs = sorted([*texts, *islice(numbers, _PAIRS_COMPARED)], key=lambda pair: -pair.merit)
    pairs = [
        pair
        for pair in pairs
        if not any(p.shared > pair.shared and _are_coarser(pair, p) for p in pairs)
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


def _are_coarser(pair: Pair, ends: Pair) -> bool:
    return not any(end.is_key for end in ends.columns) and _are_traits(pair, ends)


def _may_be_ids(pair: Pair, profile: Profile) -> bool:
    """Not two counts in a table whose rows each have a label of their own."""
    if len(profile.columns) == 2 or all(map(_is_headed_as_people, pair.columns)):
        return True
    is_labelled = any(column.has_labels for column in profile.naming)
    is_tree = any(c.is_key and _is_headed_as_people(c) for c in pair.columns)
    return pair.closeness > thresholds.FAIR_OVERLAP and (is_tree or not is_labelled)


def _is_contender(pair: Pair, best: Pair) -> bool:
    if _are_traits(pair, best):
        return False
    if pair.is_numeric:
        return pair.closeness > thresholds.MOST * best.closeness
    return pair.merit > thresholds.FAIR_OVERLAP * best.merit or best.is_numeric


def _strangers(profile: Profile) -> Pair:
    """Two columns that share no one are the ends only if the table has nothing else to say."""
    rest = _unexplained(profile)
    people = [column for column in profile.naming if headers.names_people(column.heading)]
    is_pair = len(people) == 2 and not people[0].settles(people[1])
    is_pair |= len(people) == 2 and any(headers.names_another(c.heading) for c in people)
    if is_pair:
        return pair_of(*people)
    if len(rest) == 2 and all(column.may_name and column.kind is not Kind.PROSE for column in rest):
        is_roll = rest[0].is_key and len(rest[0].values) > 1
        is_described = _is_headed_as_people(rest[0]) or rest[0].kind is not rest[1].kind
        is_trait = headers.is_trait(rest[1].heading)
        if _is_all_there_is(rest, profile) and not (is_trait or (is_roll and is_described)):
            return pair_of(*rest)
    raise _no_network(profile)


def _no_network(profile: Profile) -> NoNetwork:
    table, owner = profile.table, profile.owner_of([])
    others = [column for column in profile.naming if column is not owner]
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


def _by_place(profile: Profile) -> Pair:
    """With no header, the first two columns that could hold nodes, unless others share far more."""
    filled = [column for column in profile.columns if any(column.cells)]
    if len(filled) == 2 and _is_tally(*filled):
        raise _no_network(profile)
    if len(filled) <= 2 or all(cell[:1] == "{" for cell in filled[2].cells):  # NetworkX's fields.
        return pair_of(*(filled if len(filled) == 2 else profile.columns)[:2])
    columns = [c for c in profile.naming if c.kind is not Kind.PROSE]
    if len(columns) > 2 and _marks_rows(*columns[:3]):
        del columns[0]
    if len(columns) < 2 or (len(columns) > 2 and _may_be_numbered(*columns[:3])):
        raise _unclear(profile, None)
    first = pair_of(*columns[:2])
    if first.is_numeric and _are_same_people(pair_of(*columns[:2], in_all_rows=True)):
        return first  # The first rows of a sorted list have only a few sources.
    pairs = [pair for pair in _likeliest(profile) if set(pair.columns) <= set(columns)]
    best = next((pair for pair in pairs if not _are_coarser(pair, first)), first)
    if best.merit <= thresholds.OVERRULING**2 * first.merit or _has_scale(best):
        texts = [column for column in columns if not column.is_numeric]
        best = pair_of(*texts) if len(texts) == 2 and not first.shared else first
    elif best.is_numeric and len(columns[0].cells) <= thresholds.SURE_NAMES:
        best = first
    elif not _is_clear(best, first) or any(_is_contender(pair, best) for pair in pairs[1:]):
        raise _unclear(profile, best)
    if best != first and _may_be_groups(best, profile):
        raise _unclear(profile, best)
    return best


def _is_tally(names: Column, numbers: Column) -> bool:
    """Whether each of several names comes once, beside a count or a price."""
    is_roll = names.is_unique and len(names.values) > 2 and names.kind is Kind.NAMES
    return is_roll and numbers.kind in (Kind.NUMBERS, Kind.AMOUNTS) and not names.share_in(numbers)


def _are_same_people(pair: Pair) -> bool:
    is_odd = pair.is_chance or _has_counter(pair) or _has_scale(pair)
    return pair.closeness > thresholds.MOST and pair.shared >= thresholds.SURE_NAMES and not is_odd


def _is_clear(best: Pair, first: Pair) -> bool:
    """Numbers overrule the first two columns only if they share most, and those share few."""
    is_apart = first.closeness < thresholds.FAIR_OVERLAP
    is_close = best.closeness > thresholds.MOST and not best.is_chance
    return not best.is_numeric or (is_apart and is_close)


def _marks_rows(first: Column, second: Column, third: Column) -> bool:
    """Whether a first column has each row's time or number."""
    if first.is_sorted_time:
        return len(second.values[0]) != len(first.values[0])  # Or both are long ids.
    are_texts = not (second.is_numeric or third.is_numeric)
    return first.is_counter and (are_texts or _are_same_people(pair_of(second, third)))


def _may_be_numbered(first: Column, second: Column, third: Column) -> bool:
    """Whether three columns of whole numbers could as well be a row's number and a link."""
    is_chain = first.values[1:] == second.values[:-1]
    are_ids = all(len(c.distinct) > 1 and "".join(c.distinct).isdigit() for c in (second, third))
    return len(first.values) > 3 and first.is_counter and are_ids and not is_chain


def _unclear(profile: Profile, best: Pair | None) -> InputError:
    example = {"source": best.first.name, "target": best.second.name} if best else {}
    cause = "It is not clear which two columns hold the links' ends."
    return profile.question(cause, "source", example=example)
