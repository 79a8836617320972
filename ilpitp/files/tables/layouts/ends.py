"""Choose the two columns of an edge list that hold the ends of its links."""

from itertools import combinations
from typing import NamedTuple

from ilpitp.errors import InputError
from ilpitp.files.plan import CHOSEN
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import Score
from ilpitp.files.tables.cells import counts_rows, is_fraction, mostly
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Column, Kind, Profile
from ilpitp.files.times import holds_times

Pair = tuple[Column, Column]


class Ends(NamedTuple):
    """Two columns, and the evidence for them."""

    source: Column
    target: Column
    score: Score
    reason: str


def choose_ends(profile: Profile) -> Ends:
    """The source and target columns: as chosen, as headed, or as their contents suggest."""
    if len(profile.columns) < 2:
        raise InputError(
            "The file has one column, so it looks like a list of people, not of links. "
            "Each row needs two names, separated by a comma, semicolon, tab or space."
        )
    if profile.options.names_ends:
        return _chosen_ends(profile)
    if ends := _usual_ends(profile):
        return ends
    if "shared interaction" in profile.header:
        raise InputError(
            "Cytoscape's table of edges has no columns for their ends. "
            "Export the network instead, as SIF, GraphML or Cytoscape JSON."
        )
    candidates = _candidates(profile)
    texts = [column for column in candidates if not column.is_numeric]
    best = max(combinations(texts, 2), key=lambda pair: pair[0].overlap(pair[1]), default=None)
    is_sound = best is not None and best[0].overlap(best[1]) > 0
    raise profile.question(
        "It is not clear which two columns hold the links' ends.",
        "source",
        example={"source": best[0].name, "target": best[1].name} if best and is_sound else {},
    )


def _chosen_ends(profile: Profile) -> Ends:
    source = profile.chosen("source")
    target = next((profile.required(name, "target") for name in profile.options.target), None)
    source = source or _other_end(profile, target, "source")
    target = target or _other_end(profile, source, "target")
    if source is target:
        raise profile.question("The source and the target are the same column.", "target")
    return Ends(source, target, Score.HEADINGS, CHOSEN)


def _other_end(profile: Profile, taken: Column | None, option: str) -> Column:
    """The end that the user left open, where it is plain."""
    pair = profile.columns if len(profile.columns) == 2 else (_usual_ends(profile) or ())[:2]
    if pair and taken in pair:
        return pair[1] if taken is pair[0] else pair[0]
    if pair and profile.named_ends:
        return pair[option == "target"]
    others = [column for column in profile.columns if column is not taken]
    sharing = [c for c in others if taken and c.kind is Kind.NAMES and c.overlap(taken)]
    example = {option: sharing[0].name} if sharing else {}
    raise profile.question(
        f"It is not clear which column is the {option}.", option, others, example
    )


def _usual_ends(profile: Profile) -> Ends | None:
    headed = profile.headed_ends
    if headed and not _is_period(profile, headed):
        return Ends(*headed, Score.HEADINGS, "The header names the two ends of a link.")
    first, second, *rest = profile.columns
    if not profile.header and rest and all(cell[:1] == "{" for cell in rest[0].cells):
        return Ends(first, second, Score.HEADINGS, "NetworkX's attributes follow each link.")
    if pointer := _pointer(profile):
        return Ends(*pointer, Score.SHARED_NAMES, "One column holds the ids of other rows.")
    pair = _likeliest_pair(_candidates(profile), bool(profile.header))
    if pair is None:
        return None
    if pair[0].overlap(pair[1]):
        return Ends(*pair, Score.SHARED_NAMES, "Two columns have names in common.")
    return Ends(*pair, Score.PLACE, "Two columns could hold names, and no others do.")


def _pointer(profile: Profile) -> Pair | None:
    """A row's own id, and the one column such as ``manager_id`` that names another row."""
    numbers = [column for column in profile.columns[:COLUMNS_COMPARED] if column.is_numeric]
    others = [c for c in numbers if headers.names_another(c.heading) and not _is_measure(c)]
    own = [column for column in numbers if headers.names_self(column.heading)]
    if len(others) != 1 or len(own) != 1 or not own[0].is_unique:
        return None
    pointing = [c for c in numbers if c is not own[0] and c.share_in(own[0]) > thresholds.MOST]
    return (own[0], others[0]) if [c for c in pointing if not _is_measure(c)] == others else None


def _is_period(profile: Profile, pair: Pair) -> bool:
    """Whether columns such as ``from, to`` or ``start, end`` say when, and others say who."""
    if len(profile.columns) < 4:
        return False
    others = [c for c in profile.columns[:COLUMNS_COMPARED] if c not in pair and not c.is_numeric]
    has_people = any(a.overlap(b) for a, b in combinations(others, 2))
    is_span = {column.name.lower() for column in pair} in ({"from", "to"}, {"start", "end"})
    kinds = {column.kind for column in pair}
    return kinds == {Kind.DATES} or (kinds == {Kind.NUMBERS} and is_span and has_people)


def _candidates(profile: Profile) -> list[Column]:
    """The columns that could hold nodes."""
    filled = [column for column in profile.columns[:COLUMNS_COMPARED] if any(column.cells)]
    if len(filled) <= 2:
        return filled
    groups = headers.numbered_groups(profile.header).values()
    items = {index for group in groups if len(group) > 2 for index in group}  # As q1, q2, q3 are.
    prose = [column for column in filled if column.kind is Kind.PROSE]
    alone = [a for a in prose if not any(a.overlap(b) for b in prose if b is not a)]
    return [
        column
        for column in filled
        if column.kind not in (Kind.DATES, Kind.FLAGS) and column not in alone
        if not (column.is_numeric and column.index in items)
        if not (_is_measure(column) if profile.header else _is_row_mark(column, profile))
    ]


def _is_measure(column: Column) -> bool:
    heading = column.heading
    is_index = column.index == 0 and headers.is_index(heading) and column.is_unique
    is_trait = headers.is_trait(heading) and not headers.names_things(heading)
    is_count = is_trait or headers.is_count(heading)
    is_count |= mostly(is_fraction, column.values)
    return (
        headers.is_value(heading)
        or headers.is_time(heading)
        or (column.is_numeric and (is_index or is_count))
    )


def _is_row_mark(column: Column, profile: Profile) -> bool:
    """Whether a first column with no heading holds each row's time or number."""
    if column.index:
        return False
    second, third = profile.columns[1:3]
    if holds_times(column.values) and column.values == sorted(column.values):
        return not any(holds_times([cell]) for cell in second.values)  # Or both are long ids.
    return counts_rows(column.values) and not (second.is_numeric or third.is_numeric)


def _likeliest_pair(columns: list[Column], has_header: bool) -> Pair | None:
    """The first two columns, unless another pair shares names and they do not."""
    if len(columns) < 2 or _may_be_numbered(columns):
        return None
    first = columns[0], columns[1]
    texts = [column for column in columns if not column.is_numeric]
    sharing = [(a, b) for a, b in combinations(texts, 2) if a.overlap(b)]
    if first[0].overlap(first[1]):
        return None if _may_be_log(columns) or (has_header and len(sharing) > 1) else first
    if sharing:
        return sharing[0] if len(sharing) == 1 and not _are_traits(sharing[0], columns) else None
    return _pair_of_strangers(columns, texts, has_header)


def _pair_of_strangers(columns: list[Column], texts: list[Column], has_header: bool) -> Pair | None:
    """The ends, where no names are shared and the first two columns have nothing in common."""
    if rivals := _rivals(columns):
        is_clear = has_header and len(rivals) == 1 and rivals[0][0].index + 1 == rivals[0][1].index
        return rivals[0] if is_clear else None
    if any(headers.is_trait(column.heading) for column in columns):
        return None
    if len(texts) == 2:
        return texts[0], texts[1]
    is_mixed = len(texts) == 1 and len(columns[0].table.columns) > 2
    return None if has_header and (len(columns) > 2 or is_mixed) else (columns[0], columns[1])


def _rivals(columns: list[Column]) -> list[Pair]:
    """The pairs that have too many numbers in common for chance."""
    if len(columns[0].cells) <= thresholds.ROWS_TO_RIVAL:
        return []
    pairs = combinations(columns, 2)
    return [
        (a, b) for a, b in pairs if a.overlap(b) > thresholds.RIVAL_OVERLAP and len(b.distinct) > 2
    ]


def _are_traits(pair: Pair, columns: list[Column]) -> bool:
    """Whether two columns are a trait of each end, so that two others have more values."""
    fuller = [column for column in columns if len(column.distinct) > len(pair[0].distinct)]
    return any(
        b.index < pair[0].index or a.overlap(b) > thresholds.RIVAL_OVERLAP
        for a, b in combinations(fuller, 2)
    )


def _may_be_log(columns: list[Column]) -> bool:
    """In a log of contacts, a time can equal an id by chance."""
    if len(columns) < 3 or len(columns[2].distinct) <= thresholds.LOG_NODES:
        return False
    first, second, third = columns[:3]
    return second.overlap(third) > thresholds.LOG_OVERLAP * first.overlap(second)


def _may_be_numbered(columns: list[Column]) -> bool:
    """Whether three columns of whole numbers could as well be a row's number and a link."""
    if len(columns) < 3:
        return False
    firsts, seconds, thirds = (column.values for column in columns[:3])
    is_chain = firsts[1:] == seconds[: len(firsts) - 1]
    are_nodes = all(len(set(cells)) > 1 and "".join(cells).isdigit() for cells in (seconds, thirds))
    return len(firsts) > 3 and counts_rows(firsts) and are_nodes and not is_chain
