"""The two views by group: each group's own leaders, and which groups reach which."""

from typing import Any

import streamlit as st

from ilpitp.analysis.communities import COMMUNITY
from ilpitp.analysis.groups.leading import GroupLeaders
from ilpitp.analysis.groups.members import Groups
from ilpitp.analysis.targets import exposure_by_group
from ilpitp.dashboard.panels.answer import show_next_step
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound_menu, button
from ilpitp.dashboard.widgets.breakdown import ask_if_in_report, offer_sample
from ilpitp.dashboard.widgets.controls import show_chart
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.groups import MOST_BARS, bridges_chart, group_chart, group_leaders_chart
from ilpitp.study import breakdowns, results
from ilpitp.study.next_step import step_to_group_leaders
from ilpitp.support.wording import short_names
from ilpitp.text import groups as words

_MENU_WIDTH = 210


def show_group_leaders(view: View) -> None:
    """Show a bar for each group, beside the leaders of all groups or of the chosen one."""
    session, (answer, controls, groups) = view.session, _lay_out(view)
    most = breakdowns.most_groups_in(view.network)
    chosen = groups.number_of(view.display.breakdown.led)
    chosen = None if chosen is None or chosen >= most else chosen

    def choose(group: int | None) -> None:
        session.change_breakdown(led=None if group in (None, -1) else groups.names[group or 0])

    with controls:
        titles = {-1: "All"} | _titles(groups, most)
        menu = bound_menu("led", titles, -1 if chosen is None else chosen, choose)
        st.selectbox("Leaders of", width=_MENU_WIDTH, **menu)
        ask_if_in_report(session, "groups")
    found = view.study.get(
        breakdowns.group_leaders, groups=groups, most_groups=most, with_alternates=not view.is_big
    )
    with answer:
        text.lead(words.group_leaders_story(found, view.indices, chosen))
        text.paragraph(words.all_groups_story(found))
        if found.table.empty:
            _offer_way_out(view, groups)
            return
        _say_if_detected(view, groups)

    def clicked(data: list[int] | None) -> None:
        choose(data[0] if data and data[0] != chosen else None)

    chart, listing = st.columns([4, 6], gap="medium")
    with chart:
        about = "The share of each group that its own leaders reach. Click a bar to list them."
        show_chart(group_leaders_chart(found, chosen), about, "group-leaders", clicked)
    with listing:
        _list_leaders(view, found, chosen)


def show_bridges(view: View) -> None:
    """Show a cell for each pair of groups, beside the people who link the chosen pair."""
    session, (answer, controls, groups) = view.session, _lay_out(view)
    breakdown = view.display.breakdown
    with controls:
        ways = {False: "The first wave", True: "One whole cascade"}
        menu = bound_menu(
            "is-whole", ways, breakdown.is_whole, lambda to: session.change_breakdown(is_whole=to)
        )
        st.selectbox("Count", width=_MENU_WIDTH, filter_mode=None, **menu)
        ask_if_in_report(session, "bridges")
    bridges = view.study.get(breakdowns.bridges, groups=groups, is_whole=breakdown.is_whole)
    with answer:
        text.lead(words.bridges_story(bridges, view.indices))
        if len(groups.names) < 2:
            _ask_for_groups(view)
            return
        text.paragraph(f"{words.silos_story(bridges)} {groups.ungrouped_note}")
        _say_if_detected(view, groups)

    def choose(pair: list[int] | None) -> None:
        if pair:
            session.change_breakdown(pair=(groups.names[pair[0]], groups.names[pair[1]]))

    pair = bridges.pair_called(breakdown.pair)
    chart, listing = st.columns([6, 4], gap="medium")
    with chart:
        about = "The share of each column’s group that each row’s group reaches"
        show_chart(bridges_chart(bridges, pair), about, "bridges", choose)
        text.aside("Bluer cells reach more. Click one for its people.")
    with listing:
        _list_people_behind(view, groups, pair)
    with st.expander("Every pair of groups"):
        text.aside("Click a row for its people.")
        size = len(bridges.reached)
        show_table(bridges.to_frame(), "bridges", on_pick=lambda row: choose([*divmod(row, size)]))
    _show_exposure(view, groups)


def _lay_out(view: View) -> tuple[Any, Any, Groups]:
    """Return containers for the answer and for the controls, and the chosen groups.

    The "Group by" menu is drawn here, as the first of the controls.
    """
    session, network = view.session, view.dataset.network
    answer = st.container(gap="xsmall")
    controls = st.container(horizontal=True, vertical_alignment="bottom")
    likely = view.study.get(results.group_columns)
    columns = list(dict.fromkeys([*likely, COMMUNITY, *network.attributes.columns]))

    def chosen(column: str) -> None:
        session.show(group=column)
        session.change_breakdown(led=None, pair=None)

    if len(columns) > 1:
        with controls:
            menu = bound_menu("group", columns, view.study.group_column, chosen)
            st.selectbox("Group by", width=_MENU_WIDTH, **menu)
    return answer, controls, view.study.groups()


def _titles(groups: Groups, most: int) -> dict[int, str]:
    """Return the menu's title for each of the first ``most`` groups.

    The browser reports a choice by its title, so a group called All is put in quotes, to tell it
    from the menu's own All.
    """
    names = short_names(groups.names[:most], 60)
    return {group: f"“{name}”" if name == "All" else name for group, name in enumerate(names)}


def _say_if_detected(view: View, groups: Groups) -> None:
    """If the file has no groups and detected communities stand in, say so and offer a sample."""
    if groups.column == COMMUNITY and not view.study.get(results.group_columns):
        with text.with_button("detected"):
            text.aside(
                "These groups are detected from the links. For your own, upload a table of people "
                "with a column such as department."
            )
            offer_sample(view.session, "See a sample", "followers")


def _offer_way_out(view: View, groups: Groups) -> None:
    """Offer a change of settings that gives some group a leader, or else a sample network."""
    if step := step_to_group_leaders(view.study, groups):
        show_next_step(view, step)
    else:
        _ask_for_groups(view)


def _ask_for_groups(view: View) -> None:
    text.aside("For other groups, upload a table of people with a column such as department.")
    offer_sample(view.session, "See a sample", "followers")


def _list_leaders(view: View, found: GroupLeaders, chosen: int | None) -> None:
    """List every group's leaders, or the ``chosen`` group's with a button to plan its campaign."""
    groups, session, table = found.groups, view.session, found.named_table
    table = table if chosen is None else table[found.group_of_row == chosen]
    cost = view.cost_columns or ["degree"]
    columns = [*["group"] * (chosen is None), "node", *cost, "adds", "group_share", "alternate"]
    if len(table):
        shown = [column for column in columns if column in table]
        show_table(table, "group-leaders", columns=shown, rows=16, on_pick=session.go_to_cascade)
    if chosen is not None:

        def plan(group: str) -> None:
            session.choose_terms(audience=(groups.column, group), from_audience=True)
            session.go_to("Campaign")

        button("Plan a campaign from inside this group", plan, groups.names[chosen], name="plan")


def _list_people_behind(view: View, groups: Groups, pair: tuple[int, int]) -> None:
    people = view.study.get(breakdowns.bridge_people, groups=groups, pair=pair)
    text.paragraph(words.people_behind_story(people, view.network, groups, pair))
    if len(people):
        watch = view.session.go_to_cascade
        show_table(people, "bridge-people", hidden=["degree"], rows=14, on_pick=watch)


def _show_exposure(view: View, groups: Groups) -> None:
    """Show an expander with a chart and a table of the share of each group who are targets.

    A target is a person whom at least half of the launchers reach. Nothing is computed until the
    user opens the expander.
    """
    drawer = st.expander("Which groups hear the most", key="group-exposure", on_change="rerun")
    if drawer.open:
        network = view.study.network_with(groups.column)
        rows = exposure_by_group(view.study.get(results.exposure), network, groups.column)
        chart, table = drawer.columns([2, 3], gap="large")
        with chart:
            show_chart(group_chart(rows), "Share of targets in each group", "groups")
            if len(rows) > MOST_BARS:
                text.aside(f"The {MOST_BARS} biggest of {len(rows):,} groups.")
        with table:
            show_table(rows, "groups", rows=16)
