"""Choose the two columns of an edge list that hold the ends of its links."""

import re
from itertools import combinations

from ilpitp.errors import InputError
from ilpitp.files.options import Options, position_of
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import headers
from ilpitp.files.tables.table import Table, counts_rows, is_numeric
from ilpitp.wording import listed

_COLUMNS_COMPARED = 40
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[/.]\d\d?[/.]\d{2,4}\b.*|\d\d?:\d\d.*")


def choose_ends(table: Table, options: Options) -> tuple[int, int]:
    """The source and target columns: as chosen, as named, or as their contents suggest."""
    if len(table.columns) < 2:
        raise InputError(
            "The file has one column, so it looks like a list of people, not of links. "
            "Each row needs two names, separated by a comma, semicolon, tab or space."
        )
    source = chosen_column(table, options.source, "source")
    target = chosen_column(table, options.target, "target")
    if source is None and target is None:
        ends = _usual_ends(table)
        if ends is None and "shared interaction" in table.columns:
            raise InputError(
                "Cytoscape's table of edges has no columns for their ends. "
                "Export the network instead, as SIF, GraphML or Cytoscape JSON."
            )
        if ends is None:
            raise column_question(table, "It is not clear which two columns hold the links' ends.")
        return ends
    if source is None:
        source = _other_end(table, target, "source")
    if target is None:
        target = _other_end(table, source, "target")
    if source == target:
        raise column_question(table, "The source and the target are the same column.", "target")
    return source, target


def chosen_column(table: Table, wanted: str | None, option: str) -> int | None:
    """The column that an option names, if it is set."""
    position = None if wanted is None else position_of(wanted, table.columns)
    if wanted is not None and position is None:
        raise column_question(table, f'The file has no column "{wanted}".', option)
    return position


def column_question(table: Table, cause: str, option: str = "source") -> AmbiguousFile:
    """Ask for a column."""
    named = "value option" if option == "value" else "source and target options"
    message = f"{cause} Choose among {listed(table.columns, most=12)} with the {named}."
    return AmbiguousFile(message, option, table.columns, table.preview())


def holds_times(cells: list[str]) -> bool:
    """Whether cells are dates, clock times or Unix times."""
    return bool(cells) and all(
        _DATE.fullmatch(cell) or re.fullmatch(r"(1\d|[6-9])\d{8}(\.\d+|\d{3})?", cell)
        for cell in cells
    )


def _usual_ends(table: Table) -> tuple[int, int] | None:
    header = table.header or []
    named = headers.named_ends(header) or headers.paired_ends(header)
    if named and not _is_period(table, named):
        return named
    candidates = [i for i in range(min(len(table.columns), _COLUMNS_COMPARED)) if table.values(i)]
    if not header and all("".join(row[2:3])[:1] == "{" for row in table.sample):
        return 0, 1  # NetworkX's attributes follow, split at their spaces.
    if len(candidates) > 2:
        candidates = [i for i in candidates if _may_hold_nodes(table, i)]
    ends = _likeliest_pair(table, candidates) if len(candidates) > 1 else None
    if ends and len(table.columns) > 2 and (header or ends != (0, 1)):
        source, target = (table.columns[end] for end in ends)
        table.notes.append(f'The links were taken to join the columns "{source}" and "{target}".')
    return ends


def _is_period(table: Table, pair: tuple[int, int]) -> bool:
    """Whether columns such as ``from, to`` or ``start, end`` say when, and others say who."""
    cells = table.values(pair[0]) + table.values(pair[1])
    if len(table.columns) < 4 or not cells:
        return False
    words = {table.columns[column].lower() for column in pair}
    others = [
        table.values(i) for i in range(len(table.columns))[:_COLUMNS_COMPARED] if i not in pair
    ]
    texts = [set(values) for values in others if not is_numeric(values)]
    has_people = any(a & b for a, b in combinations(texts, 2))
    is_span = words in ({"from", "to"}, {"start", "end"}) and is_numeric(cells) and has_people
    return is_span or all(map(_DATE.fullmatch, cells))


def _other_end(table: Table, taken: int | None, option: str) -> int:
    """The end that the user left open, where it is plain."""
    pair = (0, 1) if len(table.columns) == 2 else _usual_ends(table)
    if pair is not None and taken in pair:
        return pair[1] if taken == pair[0] else pair[0]
    if pair is not None and headers.named_ends(table.header or []):
        return pair[option == "target"]
    raise column_question(table, f"It is not clear which column is the {option}.", option)


def _may_hold_nodes(table: Table, column: int) -> bool:
    cells = table.values(column)
    if all(map(_DATE.fullmatch, cells)):
        return False
    if table.header is None or column >= len(table.header):
        if column == 0 and holds_times(cells) and cells == sorted(cells):
            return any(holds_times([cell]) for cell in table.values(1))  # Then both are long ids.
        is_index = column == 0 and counts_rows(cells)
        return not (
            is_index and not is_numeric(table.values(1)) and not is_numeric(table.values(2))
        )
    heading = table.header[column]
    is_own = len(set(cells)) == len(cells) and is_numeric(cells)
    is_index = column == 0 and headers.is_index(heading) and is_own
    return not (is_index or headers.is_value(heading) or headers.is_time(heading))


def _likeliest_pair(table: Table, candidates: list[int]) -> tuple[int, int] | None:
    """The first two columns, unless another pair shares names and they do not."""
    names = {column: set(table.values(column)) for column in candidates}
    shared = {
        (a, b): len(names[a] & names[b]) / len(names[a] | names[b])
        for a, b in combinations(candidates, 2)
    }
    first, second = (candidates[0], candidates[1]), (candidates[1], candidates[:3][-1])
    texts = {column for column in candidates if not is_numeric(table.values(column))}
    text_pairs = [pair for pair in shared if shared[pair] and texts.issuperset(pair)]
    header = table.header or []
    if len(candidates) > 2 and _may_be_numbered(*map(table.values, candidates[:3])):
        return None
    if shared[first]:  # By chance, perhaps: in a log of contacts, a time can equal an id.
        is_log = len(names[second[1]]) > 10 and shared.get(second, 0) > max(0.15, 5 * shared[first])
        return None if is_log or (header and len(text_pairs) > 1) else first
    if len(text_pairs) == 1:  # Unless they are a trait of each end, and have fewer values.
        start = text_pairs[0][0]
        fuller = {column for column in candidates if len(names[column]) > len(names[start])}
        is_rivalled = any(fuller >= {a, b} and (b < start or shared[a, b] > 0.3) for a, b in shared)
        return None if is_rivalled else text_pairs[0]
    rivals = [pair for pair in shared if shared[pair] > 0.3 and len(names[pair[1]]) > 2]
    if text_pairs or (rivals and len(table.sample) > 5):
        is_clear = bool(header) and not text_pairs and len(rivals) == 1
        return rivals[0] if is_clear and rivals[0][0] + 1 == rivals[0][1] else None
    if header and (len(candidates) > 2 or any(map(headers.is_trait, header))):
        is_clear = len(texts) == 2 and not any(map(headers.is_trait, header))
        return (min(texts), max(texts)) if is_clear else None
    return (min(texts), max(texts)) if len(texts) == 2 else first


def _may_be_numbered(firsts: list[str], seconds: list[str], thirds: list[str]) -> bool:
    """Whether three columns of whole numbers could as well be a row's number and a link."""
    is_chain = firsts[1:] == seconds[: len(firsts) - 1]
    are_nodes = all(len(set(cells)) > 1 and "".join(cells).isdigit() for cells in (seconds, thirds))
    return len(firsts) > 3 and counts_rows(firsts) and are_nodes and not is_chain
