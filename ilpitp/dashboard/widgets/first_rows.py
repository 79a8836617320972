"""A file's first rows, column by column, each under the role that it plays."""

from collections.abc import Callable, Sequence
from functools import partial

import pandas as pd
import streamlit as st
from markupsafe import Markup

from ilpitp.dashboard.state.roles import ROLES, Roles
from ilpitp.dashboard.widgets.binding import bound_menu
from ilpitp.support.wording import shortened
from ilpitp.text.phrases import say

_ROWS = 5
_COLUMNS = 12
_LONGEST_CELL = 60


def show_rows(preview: pd.DataFrame, roles: Roles | None) -> None:
    """Show the first rows as a read-only table, with the columns sorted by their roles."""
    ranks = {column: list(ROLES).index(role) for column, role in (roles or {}).items()}
    columns = sorted(preview.columns, key=lambda column: ranks.get(column, len(ROLES)))[:_COLUMNS]
    st.html(_table(preview, columns, roles or {}, with_roles=roles is not None))


def show_role_menus(
    preview: pd.DataFrame, columns: Sequence[str], roles: Roles, changed: Callable[[str, str], None]
) -> None:
    """Show the first rows with a menu of roles above each column.

    ``changed`` is given a column and its new role. A wide table gets one more menu, for bringing in
    the columns that are not shown.
    """
    holder, shown = st.container(key="roles", horizontal=True, wrap=False, gap="xsmall"), []
    if len(columns) > _COLUMNS:
        shown = st.multiselect(
            "Show other columns",
            columns,
            placeholder=f"Show another of the {len(columns):,} columns",
            label_visibility="collapsed",
            select_all=False,
            width=380,
        )
    for column in dict.fromkeys([*shown, *_columns_to_show(columns, roles)]):
        number = columns.index(column) + 1
        role = roles.get(column, "")
        titles = {name: title for name, title in ROLES.items() if name != "other" or role == name}
        menu = bound_menu(f"role-{number}", titles, role, partial(changed, column))
        with holder.container(width=146, gap="xxsmall"):
            st.selectbox(
                f"Role of column {number}",
                label_visibility="collapsed",
                filter_mode=None,
                **menu,
            )
            st.html(_table(preview, [column], roles, with_roles=False))


def _columns_to_show(columns: Sequence[str], roles: Roles) -> list[str]:
    """Return all of a narrow table's columns, or some of a wide table's with those in use first."""
    if len(columns) <= _COLUMNS:
        return list(columns)
    ranks = {role: rank for rank, role in enumerate(ROLES)}
    return sorted(columns, key=lambda column: ranks[roles.get(column, "")])[:_COLUMNS]


def _table(preview: pd.DataFrame, columns: list[str], roles: Roles, *, with_roles: bool) -> Markup:
    """Return the first rows of these columns as an HTML table, with cells styled by their role.

    ``with_roles`` adds a top row that names each column's role.
    """

    def row(tag: str, cells: Sequence[str]) -> Markup:
        parts = (
            say(
                '<{0} class="ilp-role-{1}">{2}</{0}>',
                tag,
                roles.get(column, "none"),
                cell or "\xa0",
            )
            for column, cell in zip(columns, cells, strict=True)
        )
        return say("<tr>{}</tr>", Markup().join(parts))

    cells = preview.head(_ROWS).reindex(columns=columns, fill_value="")
    head = [row("th", [ROLES[roles.get(column, "")] for column in columns])] * with_roles
    head.append(row("th", [shortened(column, _LONGEST_CELL) for column in columns]))
    body = [row("td", [shortened(c, _LONGEST_CELL) for c in one]) for one in cells.to_numpy()]
    return say(
        '<div class="ilp-rows{}"{}><table><thead>{}</thead><tbody>{}</tbody></table></div>',
        " ilp-with-roles" * with_roles,
        Markup(' tabindex="0" role="group" aria-label="The first rows"') * (len(columns) > 1),
        Markup().join(head),
        Markup().join(body),
    )
