"""Check the columns that a recipe left unused, in case the reading should have used them.

An unused column draws a warning if it seems to name more people, or to give a *verdict*: to say
that some rows are not ties, as "declined" or a negative rating does. A recipe's ``ignored``
columns were left out on purpose, and draw no warning.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from ilpitp.files.links import Links
from ilpitp.files.names import loose_name, number_in
from ilpitp.files.questions import ReadingWarning
from ilpitp.files.recipes.recipe import Act, Recipe, Rule, columns_in
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import says_no, share
from ilpitp.files.tables.column import Column, Kind
from ilpitp.files.tables.lists import list_marks, names_in
from ilpitp.files.tables.meaning import answers_in
from ilpitp.files.tables.placeholders import is_placeholder
from ilpitp.files.tables.post_headings import act_named, post_field
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Profile
from ilpitp.files.tables.table import SAMPLE_ROWS
from ilpitp.files.tables.words import word_list
from ilpitp.support.lazy import lazy
from ilpitp.support.wording import listed, quoted

_FEWEST_ROWS = 3
_NAMES_KNOWN = 20_000
_COLUMNS_SEARCHED = 200
_HANDLE = re.compile(r"(?<![\w/<])@(\w[\w.-]*\w)")
_RATINGS = (*word_list("verdicts"), *word_list("amounts"), "sentiment", "polarity")


def add_doubts_on_unused(profile: Profile, links: Links, *, is_trusted: bool) -> None:
    """Add warnings about the recipe's unused columns to ``links.warnings``.

    ``is_trusted`` means that the user or a known platform has said which columns have the links.
    Other columns of people then draw no warning, and are added to the recipe's ``ignored``.
    """
    recipe = links.recipe
    assert recipe is not None
    unused = _Unused(profile, links, recipe)
    people = dict(unused.with_people()) if recipe.ways != {"shared"} else {}
    if is_trusted:
        links.recipe = recipe.changed(ignored=(*recipe.ignored, *people))
    elif not any(warning.option == "source" for warning in links.warnings):
        links.warnings += list(people.values())[:1]
    links.warnings += unused.on_shared_ids()
    if not (recipe.is_of_messages or profile.lacks("value")):
        links.warnings += list(unused.with_verdicts())[:1]


class _Unused:
    """Compares the columns that a recipe does not read with the links that the first rows gave."""

    def __init__(self, profile: Profile, links: Links, recipe: Recipe) -> None:
        self._profile, self._links, self._recipe = profile, links, recipe
        taken = {*columns_in(recipe.changed(text="")), *recipe.ignored}
        rest = next((act for act in recipe.acts if act.way == "rest"), None)
        last = profile.column(rest.columns[0]).index if rest else _COLUMNS_SEARCHED
        self._columns = [c for c in profile.columns[:last] if c.name not in taken]
        names = [*recipe.who, *(name for act in recipe.acts for name in act.columns[:1])]
        self._ends = list(map(profile.column, names))

    def with_people(self) -> Iterator[tuple[str, ReadingWarning]]:
        """Yield the name of each column that names people who got no link, with its warning."""
        for column in self._columns:
            is_named = column.kind in (Kind.NAMES, Kind.PROSE) or self._is_headed_as_people(column)
            if not (is_named and column.values) or self._is_unrelated(column):
                continue
            is_text = column.kind is Kind.PROSE and not self._is_headed_as_people(column)
            is_text |= any(" " in cell and _HANDLE.search(cell) for cell in column.values[:50])
            missed = self._missed(column, is_text=is_text)
            if len(missed) >= max(_FEWEST_ROWS, thresholds.MISSED_ROWS * len(self._linked)):
                yield column.name, self._on_people(column, missed[0], is_text=is_text)

    def on_shared_ids(self) -> Iterator[ReadingWarning]:
        """Warn if replies find their parent by a row id that rows of different people share."""
        recipe, column = self._recipe, self._profile.column
        if "row" in recipe.ways and not recipe.within:
            rows = zip(column(recipe.row_id).cells, self._ends[0].cells, strict=True)
            ids = Counter(id for id, author in set(rows) if id and author)
            shared = [id for id, count in ids.items() if count > 1]
            if len(shared) >= _FEWEST_ROWS:
                yield ReadingWarning(
                    f"Rows by different people share an id in {quoted(recipe.row_id)}, such as "
                    f"{quoted(min(shared))}, so a reply may be linked to the wrong one.",
                    "If the ids start again in each thread, a recipe can name the threads' column.",
                    "source",
                )

    def with_verdicts(self) -> Iterator[ReadingWarning]:
        """Yield a warning for each column that may mark some links as ended, hostile or no tie.

        Besides the unused columns, this checks two sorts that the recipe does use. One is its
        column of kinds of link. The other is a column of people under a hostile heading, such as
        ``Avoids``, unless the user said which columns hold the links.
        """
        recipe = self._recipe
        for act in recipe.acts if not self._profile.options.names_ends else ():
            if hostile := list(filter(headers.is_hostile, act.columns)):
                yield ReadingWarning(
                    f"{quoted(hostile[0])} may name people who are disliked or refused, and was "
                    "read as links, along which a message would spread.",
                    "If another column has the friendly ties, name it with the target option.",
                    "source",
                )
        others = [c for c in self._columns[:COLUMNS_COMPARED] if c.values]
        yield from (self._on_ending(c) for c in others if _has_end_dates(c))
        others = [c for c in others if not (c.is_counter or c.kind is Kind.DATES)]
        kinds = [self._profile.column(recipe.kind)] if recipe.kind else []
        ruled = {rule.column for rule in recipe.rows} | set(recipe.ignored)
        is_about_one = any(
            len(end.distinct) > thresholds.RATED_PAIRS * len(end.cells) for end in self._ends
        )
        is_alone = len(others) <= 2 and not (self._are_plainly_ties or is_about_one)
        for column in [c for c in (*kinds, *others) if c.name not in ruled]:
            rule = _rule_against(column, is_alone=is_alone and bool(column.heading))
            if rule and not self._is_trait(column) and not self._profile.options.links:
                shown = listed(rule.values) if rule.test == "is not" else "a negative number"
                yield ReadingWarning(
                    f"Rows with {shown} in {quoted(column.name)} were kept as links, though that "
                    "may mean that there is no tie, or a hostile one.",
                    "To leave them out, name the other answers with the ties option, or the column "
                    "with the value option.",
                    "value",
                    recipe.changed(rows=(*recipe.rows, rule)),
                    "Leave those rows out",
                )

    def _on_ending(self, column: Column) -> ReadingWarning:
        """Return the warning for a column of end dates, with a recipe that drops the dated rows."""
        return ReadingWarning(
            f"Rows with a date in {quoted(column.name)} were kept as links, though they may have "
            "ended.",
            "A recipe can leave them out.",
            "source",
            self._recipe.changed(rows=(*self._recipe.rows, Rule(column.name, "is empty"))),
            "Leave those rows out",
        )

    @property
    def _are_plainly_ties(self) -> bool:
        """Whether the rows are plainly ties already: they have weights, or an act has a kind."""
        return bool(self._recipe.weight or any(act.kind for act in self._recipe.acts))

    @lazy
    def _sample_lines(self) -> list[int]:
        """The line of each row of the sample, which leaves out blank rows."""
        table = self._profile.table
        rows = table.body.head(SAMPLE_ROWS)
        return [
            line
            for line, row in zip(table.body.lines[: len(rows)].tolist(), rows, strict=True)
            if row
        ]

    @lazy
    def _linked(self) -> dict[int, set[str]]:
        """The loose names of the people linked on each line of the sample that gave links."""
        links, linked = self._links, defaultdict[int, set[str]](set)
        early = np.flatnonzero(links.lines <= max(self._sample_lines, default=0))[:_NAMES_KNOWN]
        for ends in (links.sources, links.targets):
            for line, name in zip(links.lines[early].tolist(), links.ids[ends[early]], strict=True):
                linked[line].add(loose_name(name))
        return dict(linked)

    @lazy
    def _people(self) -> set[str]:
        """The loose names of the first nodes."""
        return set(map(loose_name, self._links.ids[:_NAMES_KNOWN]))

    def _is_headed_as_people(self, column: Column) -> bool:
        """Whether a column has names under a heading that suggests people, like tagged_users."""
        heading, found = column.heading, set(headers.words(column.heading))
        is_act = act_named(heading) and (headers.names_people(heading) or post_field(heading))
        is_other = not found.isdisjoint(["id", "ids", "count", "url", "text"])
        return (
            bool(headers.is_list(heading) or is_act) and not is_other and column.kind is Kind.NAMES
        )

    def _is_unrelated(self, column: Column) -> bool:
        """Whether a column's names are plainly not people whom the row's own person links to.

        The column may list people who are rejected, or describe a profile or someone else's post.
        """
        found = set(headers.words(column.heading))
        is_theirs = not found.isdisjoint(word_list("about another"))
        return is_theirs or headers.is_dislike(column.heading) or self._is_trait(column)

    def _is_trait(self, column: Column) -> bool:
        """Whether a column describes the people at one end: each has one value on all its rows."""
        return len(column.distinct) > 1 and any(
            not end.is_key and len(end.values) == len(end.cells) and end.settles(column)
            for end in self._ends
            if len(column.values) > thresholds.MOST * len(column.cells)
        )

    def _missed(self, column: Column, *, is_text: bool) -> list[str]:
        """Return a name from each sample row that names someone here whom it did not link to.

        With ``is_text``, the names are the @mentions in the cells. The list is empty if neither
        that, nor the heading, nor the share of known names suggests that the column holds people.
        """
        marks, is_headed = list_marks(column.values), self._is_headed_as_people(column)
        named, known, missed = 0, 0, []
        for row, (line, cell) in enumerate(zip(self._sample_lines, column.cells, strict=False)):
            if not cell or is_placeholder(cell):
                continue
            own = {end.loose_cells[row] for end in self._ends} | self._linked.get(line, set())
            if is_text:
                names = [] if re.match(r"\W*RT @", cell) else _HANDLE.findall(cell)
            else:
                names = [cell] if loose_name(cell) in self._people else names_in(cell[:2000], marks)
            names = [name for name in names if loose_name(name) not in own]
            others = [name for name in names if loose_name(name) in self._people]
            named, known = named + len(names), known + len(others)
            if line not in self._linked and (is_text or is_headed):
                # On a row with links, an unknown name may be a linked person's other name. This
                # row has no links, so unknown names count too.
                others = names
            missed += others[:1]
        return missed if is_text or is_headed or known > thresholds.MOST * named else []

    def _on_people(self, column: Column, example: str, *, is_text: bool) -> ReadingWarning:
        """Return the warning for an unused column of people, with a recipe that reads it too."""
        is_inward = headers.direction_of("", column.heading) == "influences"
        kind = act_named(column.heading) or ""
        act = Act(column.parts, "list", kind, is_reversed=is_inward)
        if is_text:
            act = Act(column.parts, "mentions", "mentions")
        return ReadingWarning(
            f"{quoted(column.name)} {'mentions' if is_text else 'names'} people, such as "
            f"{quoted(example)}, and gave no links.",
            "To read it too, name it and the other columns of links with the target option.",
            "source",
            self._recipe.changed(acts=(*self._recipe.acts, act)),
            "Read it too",
        )


def _has_end_dates(column: Column) -> bool:
    """Whether some rows have a date under a heading such as ``unfollowed_at``."""
    is_partial = column.kind is Kind.DATES and len(column.values) < len(column.cells)
    return is_partial and headers.is_hostile(column.heading)


def _rule_against(column: Column, *, is_alone: bool) -> Rule | None:
    """Return a rule that drops the rows which a column marks as hostile or as no tie, or None.

    ``is_alone`` means that the rows have little else to say whether they are ties. A plain yes or
    no, or a signed number, is then taken as a verdict whatever its heading.
    """
    answers = answers_in(column)
    hostile = [answer for answer in answers if headers.is_hostile(answer) and len(answer) < 30]
    if 0 < len(hostile) < len(answers) or (hostile and headers.gives_verdict(column.heading)):
        return Rule(column.name, "is not", tuple(hostile))
    is_flag = column.kind is Kind.FLAGS or column.distinct == {"0", "1"}
    if is_flag and len(column.distinct) == 2:
        noes = tuple(filter(says_no, column.distinct))
        if headers.is_hostile(column.heading):
            return Rule(column.name, "is not", tuple(column.distinct - set(noes)))
        is_often_no = share(says_no, column.values) > thresholds.MANY
        return Rule(column.name, "is not", noes) if is_alone and is_often_no else None
    numbers = [number_in(cell, 0) for cell in column.distinct] if column.is_numeric else [0]
    is_about_tie = is_alone or not set(headers.words(column.heading)).isdisjoint(_RATINGS)
    is_signed = -100 <= min(numbers) < 0 < max(numbers) <= 100
    return Rule(column.name, "is above", ("0",)) if is_signed and is_about_tie else None
