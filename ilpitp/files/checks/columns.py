"""Check the columns that were taken for a table's ends against those that were left unused."""

from collections.abc import Iterator
from typing import NamedTuple

from ilpitp.files.links import Links
from ilpitp.files.questions import ReadingWarning
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import has_digits, is_numeric, mentions_someone, share
from ilpitp.files.tables.column import Column, Kind, pair_of
from ilpitp.files.tables.profile import Profile
from ilpitp.wording import listed, quoted

_LAST_ROWS = 20


class _Used(NamedTuple):
    """The columns at the two ends, and the others that could hold names."""

    source: Column
    targets: list[Column]
    rest: list[Column]

    @property
    def ends(self) -> list[Column]:
        return [self.source, *self.targets]


def wrong_columns(cause: str) -> ReadingWarning:
    """A warning whose way out is to choose other ends."""
    remedy = "Name the right columns with the source and target options."
    return ReadingWarning(cause, remedy, "source")


def doubts_on_columns(profile: Profile, links: Links) -> list[ReadingWarning]:
    """Why other columns may be the ends. Those that the user named are not doubted."""
    named = {decision.option: decision.value for decision in links.decisions}
    columns = {column.name: column for column in profile.columns}
    source = columns.get(str(named.get("source")))
    targets = [columns[name] for name in named.get("target") or () if name in columns]
    if source is None or not targets:
        return []
    taken = {source, *targets, *(columns.get(str(named.get(o))) for o in ("value", "time", "post"))}
    used = _Used(source, targets, [column for column in profile.naming if column not in taken])
    found = list(_changes_further_down(profile, used))
    if links.own_id:
        found += () if profile.options.source else _few_authors(used.source)
    elif not profile.options.target:
        checks = (_odd_ends, _chance_numbers, _closer_column, _unread_mentions)
        found += [doubt for check in checks for doubt in check(profile, used)][:1]
    return found


def _odd_ends(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """An end that no heading vouches for, and that is no list of people."""
    if not (profile.header and used.rest) or len(used.source.cells) < thresholds.LINKS_TO_JUDGE:
        return
    for end in used.ends[:2] if len(used.targets) == 1 else ():
        is_headed = headers.names_people(end.heading) or end in (profile.headed_ends or ())
        other = used.ends[end is used.source]
        if (
            end.is_counter
            and not is_headed
            and other.is_numeric
            and not headers.names_another(other.heading)
        ):
            yield wrong_columns(
                f"{quoted(end.name)} was taken for people, but it numbers the rows."
            )
        elif end.is_scale and not is_headed and len(other.names) > 2 * len(end.names):
            yield wrong_columns(
                f"{quoted(end.name)} was taken for people, but it has only the numbers "
                f"{listed(sorted(end.distinct))}, as a rating or a group would."
            )


def _few_authors(source: Column) -> Iterator[ReadingWarning]:
    """Rows that name one another were linked through a column that may hold only their groups."""
    is_few = len(source.names) <= thresholds.SURE_NAMES < len(source.values) // 2
    if is_few and not headers.is_heading(source.heading):
        yield wrong_columns(
            f"{quoted(source.name)} was taken for the authors, but it has only "
            f"{listed(sorted(source.distinct))}, which may be groups."
        )


def _chance_numbers(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """Any two columns of numbers have some in common, so that alone does not make them people."""
    if not profile.header or profile.headed_ends or len(used.targets) > 1:
        return
    pair = pair_of(*used.ends, in_all_rows=len(profile.naming) > 2)
    if not (pair.is_numeric and pair.shared):
        return
    both, headings = listed(c.name for c in pair.columns), [c.heading for c in pair.columns]
    people = [headers.names_people(h) or headers.names_nodes(h) for h in headings]
    is_weak = pair.closeness <= thresholds.MOST or pair.shared < thresholds.SURE_NAMES
    if all(people) or not (is_weak or pair.is_chance):
        return
    if any(people) and all(headers.words(heading)[1:] == ("id",) for heading in headings):
        yield ReadingWarning(
            f"{both} may number different kinds of thing, yet one number was taken for one node.",
            "If so, name the things with the via option.",
            "via",
        )
    elif len(profile.columns) > 2 or (is_weak and pair.is_chance):
        yield wrong_columns(f"{both} were taken for people, but their numbers may be counts.")


def _closer_column(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """An unused column that shares far more names with one end than the other end does."""
    if not used.rest or len(used.targets) > 1 or used.targets[0].kind is Kind.PROSE:
        return
    own = len(used.source.names & used.targets[0].names_listed)
    for pair in profile.pairs:
        unused = [column for column in pair.columns if column in used.rest]
        is_count = pair.is_numeric and (profile.headed_ends or pair.is_chance)
        if len(unused) != 1 or is_count or unused[0].is_counter or unused[0].is_scale:
            continue
        if pair.shared >= max(thresholds.SURE_NAMES, thresholds.OVERRULING * own):
            example = min(pair.first.names & pair.second.names, default="")
            yield wrong_columns(
                f"{listed(c.name for c in pair.columns)} have more names in common, such as "
                f"{quoted(example)}, than {listed(c.name for c in used.ends)}, which were taken "
                f"for the ends."
            )


def _unread_mentions(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """Text full of @names that gave no links, beside ends that share no one."""
    if not used.rest or any(
        used.source.names & end.names_listed or end.kind is Kind.PROSE for end in used.targets
    ):
        return
    for column in used.rest:
        if share(mentions_someone, column.cells) > thresholds.MOST and not profile.named_ends:
            example = next(filter(mentions_someone, column.cells))
            yield ReadingWarning(
                f"The mentions in {quoted(column.name)}, as in {quoted(example)}, gave no links.",
                "To read them, set the format option to posts and name that column as the target.",
                "format",
            )


def _changes_further_down(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """Ends that are numbers in the sample and words in the last rows, or the other way round."""
    body = profile.table.body
    if len(body) <= 2 * _LAST_ROWS or len(used.targets) > 1:
        return
    top, bottom = profile.table.sample[:_LAST_ROWS], body.select(slice(-_LAST_ROWS, None))
    for end in used.ends:
        first, last = (
            [row[end.index] for row in rows if len(row) > end.index and row[end.index]]
            for rows in (top, bottom.head(_LAST_ROWS))
        )
        is_full = min(len(first), len(last)) > thresholds.MOST * _LAST_ROWS
        words = [cells for cells in (first, last) if not any(map(has_digits, cells))]
        if is_full and words and (is_numeric(first) or is_numeric(last)):
            yield ReadingWarning(
                f"{quoted(end.name)} begins with cells such as {quoted(first[0])} and ends with "
                f"ones such as {quoted(last[-1])}.",
                "If the file has two tables, save each by itself.",
            )
            return
