"""Result tables: labelled for people, paged on the server, clickable, and downloadable whole."""

from codecs import BOM_UTF8
from collections.abc import Callable, Container, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Final, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import streamlit as st

from ilpitp.choices.display import Listing
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets.binding import reporting, tab_session
from ilpitp.dashboard.widgets.downloads import download_button
from ilpitp.dashboard.widgets.sorting import as_numbers, sorted_rows
from ilpitp.files import table_bytes
from ilpitp.files.writers.frames import XLSX_ROWS
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import counted, rounded_down, spell_chance
from ilpitp.text.column_titles import label

PAGE_ROWS = 5_000
ROW_HEIGHT = 30
DOWNLOADS = {"xlsx": "Excel", "csv": "CSV", "parquet": "Parquet", "json": "JSON"}

_FORMATS = {
    "count": "%,d",
    "money": "localized",
    "share": "percent",
    "percent": "%.1f%%",
    "alpha": "%.4g",
    "real": "%.4g",
    "score": "%.2f",
    "mean": "%.1f",
}
_CLICKS: Final = "single-cell", "single-column"
_NAMES = ("node", "cheapest_launcher", "alternate", "leader")

Rows = Callable[[Any], pd.DataFrame]


class Ticks(NamedTuple):
    """A table's checkboxes: the index labels of the ticked rows, and a callback for new ones."""

    now: Ints
    changed: Callable[[Ints], None]


def show_table(
    frame: pd.DataFrame,
    name: str,
    *,
    listing: str = "",
    columns: Sequence[str] | None = None,
    hidden: Container[str | None] = (),
    rows: int = 10,
    page_rows: int = PAGE_ROWS,
    on_pick: Callable[[int], None] | None = None,
    on_watch: Callable[[int], None] | None = None,
    ticks: Ticks | None = None,
    fill: Rows = lambda frame: frame,
) -> None:
    """Show a page of a table, under ``name`` in its downloads. A click on a name opens its card.

    A click on a heading sorts all the rows here, and not in the browser, so a download has them in
    the order that they are shown.

    Args:
        listing: The name under which the study keeps the table's order, if that is not ``name``.
        columns: Those to show, if not all. Downloads have all, and the ``hidden`` too.
        rows: How many are in view at once.
        page_rows: How many go to the browser at once.
        on_pick: Given the index of a row that is clicked anywhere else.
        on_watch: Adds a Watch button to each row, and is given the index of the one pressed.
        ticks: Adds a checkbox to each row.
        fill: Makes the full rows from some of ``frame``'s, where making them all would be slow.
    """
    session, listing = tab_session(), listing or name
    order = session.display.listings.get(listing, Listing())
    frame = _in_order(frame, fill, order)
    holder, footer = st.container(), st.container(horizontal=True, vertical_alignment="center")
    start = 0
    with footer:
        if len(frame) > page_rows:
            page = st.pagination(-(-len(frame) // page_rows), key=f"{name}-page-{len(frame)}")
            start = (page - 1) * page_rows
            end = min(start + page_rows, len(frame))
            st.caption(f"Rows {start + 1:,} to {end:,}", width="content")
        st.space("stretch")
        if len(frame):
            _downloads(lambda: fill(frame), name, len(frame))

    shown = fill(frame.iloc[start : start + page_rows])
    # Column by column, since each new DataFrame would take as long as sending the table does.
    cells = {
        str(column): _displayable(shown[column])
        for column in columns or shown
        if column not in hidden
    }
    config: dict[str, Any] = {column: _column(column, order) for column in cells}
    # A table keeps the widths of its columns, so each network has tables of its own.
    has_card = session.display.looked_up is not None
    contents = hash((order.order, order.falling, *shown.index))
    ticked = np.flatnonzero(shown.index.isin(ticks.now)).tolist() if ticks else []
    key = _table_key(f"{name}-{session.dataset.id}", contents, has_card, ticked)
    named = [] if session.page == "Learn" else [column for column in _NAMES if column in cells]

    def watched(click: Any) -> None:
        if on_watch and click and click["row"] < len(shown):
            on_watch(int(shown.index[click["row"]]))

    def picked(state: Any) -> None:
        if headings := [column for column in state["selection"]["columns"] if column in shown]:
            _sort_by(session, listing, shown[headings[0]])
            return
        rows_now = sorted(row for row in state["selection"]["rows"] if row < len(shown))
        if ticks and rows_now != ticked:
            ticks.changed(np.union1d(np.setdiff1d(ticks.now, shown.index), shown.index[rows_now]))
            return
        for row, column in state["selection"]["cells"]:
            if row >= len(shown):  # The click was on an earlier, longer table.
                return
            if column in named and isinstance(person := shown[column].iloc[row], str):
                session.look_up(person)
            elif on_pick:
                on_pick(int(shown.index[row]))

    if on_watch:
        first, *others = cells.items()
        buttons = pa.array([":material/play_arrow: Watch"] * len(shown), pa.string())
        cells = dict([first, ("watch", buttons), *others])
        config["watch"] = st.column_config.ButtonColumn(
            label("watch").title,
            type="tertiary",
            key=f"{key}-watch",
            on_click=reporting(f"{key}-watch", watched),
        )
    holder.dataframe(
        pa.table(cells),
        key=key,
        hide_index=True,
        column_config=config,
        row_height=ROW_HEIGHT,
        height=ROW_HEIGHT * min(max(len(shown), 1), rows) + 38,
        placeholder="–",
        on_select=reporting(key, picked),
        selection_mode=(*_CLICKS, "multi-row") if ticks else _CLICKS,
        selection_default={"selection": {"rows": ticked}} if ticked else None,
        alt=f"Table of {name.replace('-', ' ')}",
    )


def _in_order(frame: pd.DataFrame, fill: Rows, listing: Listing) -> pd.DataFrame:
    """Sort the rows as the listing says. A column that ``fill`` adds needs every row filled."""
    column = listing.order
    if column is None or not len(frame):
        return frame
    has_values = column in frame and frame[column].notna().any()
    if not (has_values or column in fill(frame.iloc[:1])):
        return frame
    values = (frame if has_values else fill(frame))[column]
    return frame.iloc[sorted_rows(values, is_falling=listing.falling)]


def _sort_by(session: Session, name: str, values: pd.Series) -> None:
    """Handle a click on a column's heading.

    One click puts the highest, or A, first. A second reverses that, and a third undoes the sorting.
    """
    listing = session.display.listings.get(name, Listing())
    usually_falls = values.name not in _NAMES and (
        values.dtype == bool or as_numbers(values) is not None
    )
    if listing.order != values.name:
        listing = replace(listing, order=str(values.name), falling=usually_falls)
    elif listing.falling == usually_falls:
        listing = replace(listing, falling=not usually_falls)
    else:
        listing = replace(listing, order=None, falling=Listing().falling)
    session.show(listings={**session.display.listings, name: listing})


def _table_key(name: str, contents: int, has_card: bool, ticked: list[int]) -> str:
    """Return a table's key, which changes whenever its selection in the browser must be reset.

    A selection is reset when the rows change (``contents`` is their hash), since it belongs to the
    old rows. It is reset when the card is closed, since a name that is still selected cannot be
    clicked again. It is also reset when the ticked rows have been changed from elsewhere.
    """
    state = st.session_state
    turn, before, had_card, were_ticked = state.get(f"{name}-rows", (0, contents, has_card, ticked))
    selection = state.get(f"{name}-{turn}", {}).get("selection", {})
    is_stale = (contents != before or (had_card and not has_card)) and any(selection.values())
    if is_stale or (ticked != were_ticked and ticked != sorted(selection.get("rows", []))):
        turn += 1
    state[f"{name}-rows"] = turn, contents, has_card, ticked
    return f"{name}-{turn}"


def _downloads(make: Callable[[], pd.DataFrame], name: str, n_rows: int) -> None:
    """Show the Download menu. A file is written only when asked for, and holds every row."""

    def write(format: str) -> bytes:
        # Without this mark, Excel on Windows takes a CSV for the local code page.
        return (BOM_UTF8 if format == "csv" else b"") + table_bytes(make(), format)

    menu = st.popover(
        "Download",
        icon=":material/download:",
        type="tertiary",
        key=f"{name}-downloads",
        on_change="rerun",
    )
    if menu.open:
        menu.caption(f"All {counted(n_rows, 'row')}")
        for format, title in DOWNLOADS.items():
            too_long = format == "xlsx" and n_rows >= XLSX_ROWS
            with menu:
                download_button(
                    f"{title}: too many rows" if too_long else title,
                    partial(write, format),
                    f"{name}.{format}",
                    name=f"{name}-{format}",
                    disabled=too_long,
                    width="stretch",
                )


def _column(column: str, listing: Listing) -> Any:
    """Return Streamlit's settings for a column: its title, its help and its number format.

    If the table is sorted by this column, the title begins with an arrow.
    """
    title, help, kind = label(column)
    if column == listing.order:
        title = f"{'↓' if listing.falling else '↑'} {title}"
    if kind == "chance":
        return st.column_config.TextColumn(title, help=help or None, alignment="right")
    if kind:
        return st.column_config.NumberColumn(title, help=help or None, format=_FORMATS[kind])
    return st.column_config.Column(title, help=help or None)


def _displayable(values: pd.Series) -> pa.Array:
    """Convert a column for display. Mixed values become text, and long text is cut short.

    Downloads keep the values whole.
    """
    kind = label(values.name).kind
    if kind == "alpha":  # Rounded down, so that the seed still meets its goal at the alpha shown.
        values = values.map(lambda alpha: float(rounded_down(alpha)))
    elif kind == "chance":
        spelled = {it: spell_chance(it) for it in set(values.tolist()) if not pd.isna(it)}
        return pa.array(map(spelled.get, values.tolist()), pa.string())
    elif values.dtype == np.dtype(object):
        values = values.astype("str").str.slice(0, 300)
    return pa.array(values, from_pandas=True)
