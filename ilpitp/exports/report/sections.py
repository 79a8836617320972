"""The report's optional sections: each group's leaders, bridges between groups, and periods."""

from dataclasses import replace
from typing import Any, NamedTuple

import plotly.graph_objects as go

from ilpitp.choices.display import Section
from ilpitp.choices.periods import check_every
from ilpitp.exports.report.tables import TextTable, table
from ilpitp.figures import results as figures
from ilpitp.figures.charts.groups import bridges_chart, group_leaders_chart
from ilpitp.figures.charts.timeline import leads_chart
from ilpitp.figures.drawing.periods import period_frames
from ilpitp.study import breakdowns
from ilpitp.study.study import Study
from ilpitp.support.arrays import Ints
from ilpitp.text import groups as on_groups
from ilpitp.text import timeline as on_time
from ilpitp.text.breakdowns import SECTION_TITLES

_MOST_ROWS = 60


class WrittenSection(NamedTuple):
    """One section, ready for the template.

    Attributes:
        story: The section's main finding, in a sentence or two.
        periods: The frames for the player of periods. Only the section on time has any.
    """

    name: Section
    story: str
    details: str = ""
    chart: go.Figure | None = None
    tables: tuple[TextTable | None, ...] = ()
    periods: tuple[dict[str, Any], ...] = ()

    @property
    def title(self) -> str:
        """The section's heading."""
        return SECTION_TITLES[self.name]


def with_sections(study: Study, by: str | None, every: str | None) -> Study:
    """Return the study with more sections in its report.

    ``by`` adds both sections on groups, grouped by that attribute. ``every`` adds the section on
    time, in periods of that length. An attribute that the network lacks, or links with no dates,
    raise an `InputError`.
    """
    breakdown = study.display.breakdown
    sections = set(breakdown.in_report)
    if by is not None:
        study = study.show(group=study.groups(by).column)
        sections |= {"groups", "bridges"}
    if every is not None:
        breakdown = replace(breakdown, every=study.periods(check_every(every)).every)
        sections.add("time")
    in_report = tuple(section for section in SECTION_TITLES if section in sections)
    return study.show(breakdown=replace(breakdown, in_report=in_report))


def write_sections(study: Study, recommended: Ints) -> list[WrittenSection]:
    """Write the chosen sections in the dashboard's order. ``recommended`` are the brief's hires."""
    writers = {"groups": _groups, "bridges": _bridges, "time": lambda it: _time(it, recommended)}
    return [writers[it](study) for it in SECTION_TITLES if it in study.display.breakdown.in_report]


def _groups(study: Study) -> WrittenSection:
    """Write the section on each group's leaders. If no group has any, it is only the story."""
    groups, most = study.groups(), breakdowns.most_groups_in(study.network)
    found = study.get(
        breakdowns.group_leaders, groups=groups, most_groups=most, with_alternates=True
    )
    story = on_groups.group_leaders_story(found, study.indices)
    if found.table.empty:
        return WrittenSection("groups", story)
    rows = found.named_table[["group", "node", "cost", "adds", "group_share", "alternate"]]
    listing = table(rows[:_MOST_ROWS], gloss=_first_of(len(rows)))
    details = on_groups.all_groups_story(found)
    return WrittenSection("groups", story, details, group_leaders_chart(found), (listing,))


def _bridges(study: Study) -> WrittenSection:
    """Write the section on which groups reach which, with the people who link one pair of them.

    With fewer than two groups, the section is only the story.
    """
    groups, breakdown = study.groups(), study.display.breakdown
    bridges = study.get(breakdowns.bridges, groups=groups, is_whole=breakdown.is_whole)
    story = on_groups.bridges_story(bridges, study.indices)
    if len(groups.names) < 2:
        return WrittenSection("bridges", story)
    pair = bridges.pair_called(breakdown.pair)
    people = study.get(breakdowns.bridge_people, groups=groups, pair=pair)
    gloss = on_groups.people_behind_story(people, study.network, groups, pair)
    listing = table(people[["node", "first_wave", "in_the_end"]][:10], gloss=gloss)
    details = f"{on_groups.silos_story(bridges)} Rows reach columns, and bluer cells reach more."
    return WrittenSection("bridges", story, details, bridges_chart(bridges, pair), (listing,))


def _time(study: Study, recommended: Ints) -> WrittenSection:
    """Write the section on who led in each period, and whether the brief's first hire often did.

    If the network has no timeline, the section only says why.
    """
    if fault := study.get(breakdowns.why_no_timeline):
        return WrittenSection("time", fault.cause)
    trends = study.get(breakdowns.trends, cut=study.periods(study.display.breakdown.every))
    people = trends.to_frame(recommended).drop(columns=["periods", "periods_launched"])
    periods = trends.timeline.to_frame()
    tables = (
        table(people[: len(recommended) + 10], gloss=on_time.what_counts(trends.timeline)),
        table(periods[:_MOST_ROWS], gloss=_first_of(len(periods))),
    )
    return WrittenSection(
        "time",
        on_time.lasting_story(trends, recommended),
        on_time.changes_story(trends),
        leads_chart(trends, recommended),
        tables,
        tuple(period_frames(trends.timeline, study.get(figures.scene))),
    )


def _first_of(n_rows: int) -> str:
    """Return a sentence that says that a table is cut short, or "" if all its rows are shown."""
    return f"The first {_MOST_ROWS} of {n_rows:,} rows." * (n_rows > _MOST_ROWS)
