"""The panels of the Network page: how the file was read, and the controls that change it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.state.workspace import Source
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import bound, bound_menu, upload_box
from ilpitp.dashboard.widgets.result_table import show_preview, show_table
from ilpitp.figures.text.column_titles import LABELS
from ilpitp.figures.text.phrases import say
from ilpitp.files import FORMATS, Reading, export_columns, network_bytes

DIRECTIONS = {
    "follows": "The source follows the target",
    "influences": "The target follows the source",
    "mutual": "They follow each other",
}
SWITCHES = {
    "keep_loops": "Count a link to oneself as a follower",
    "drop_isolated": "Leave out people who are linked to no one",
}
AUTOMATIC = "Automatic"


def show_options(view: View, source: Source, reading: Reading) -> None:
    """Each control reads the file again at once. If that fails, the network stays as it was."""

    def reread(**options: Any) -> None:
        view.session.wanted = source.changed(**options)

    def menu(
        name: str, options: Sequence[Any], value: Any, changed: Callable[[Any], None]
    ) -> dict[str, Any]:
        return bound_menu(f"read-{name}", options, value, changed)

    def switch(name: str, is_on: bool) -> None:
        reread(**{name: is_on})

    def choose_end(end: str, other: str, column: str) -> None:
        """Choosing the other end's column swaps the two."""
        kept = getattr(reading, end if column == getattr(reading, other) else other)
        reread(**{end: column, other: kept})

    def start_over(name: str, value: Any) -> None:
        """The columns chosen so far may not exist in the new reading."""
        reread(**{name: value}, source=None, target=None, value=None)

    def recognised(title: str, name: str, titles: dict[Any, str]) -> None:
        """An option that is worked out from the file unless the user sets it."""
        value = source.options.get(name)
        value = {"yes": True, "no": False}.get(value, value) if isinstance(value, str) else value
        chosen = menu(
            name,
            [AUTOMATIC, *titles],
            value if value in titles else AUTOMATIC,
            lambda new: start_over(name, None if new == AUTOMATIC else new),
        )
        st.selectbox(title, format_func=lambda key: titles.get(key, AUTOMATIC), **chosen)

    text.heading("How it is read", f"Why this direction: {reading.direction_reason}")
    direction = menu(
        "direction", list(DIRECTIONS), view.network.direction, lambda new: reread(direction=new)
    )
    st.radio("What a link means", format_func=DIRECTIONS.__getitem__, **direction)
    if reading.source in reading.columns and reading.target in reading.columns:
        with st.container(horizontal=True):
            for end, other in (("source", "target"), ("target", "source")):
                chosen = menu(
                    end, reading.columns, getattr(reading, end), partial(choose_end, end, other)
                )
                st.selectbox(f"{end.title()} column", **chosen)
    with st.container(horizontal=True):
        recognised("Format", "format", dict(FORMATS))
        if reading.columns:
            recognised("The first row", "header", {True: "Is a header", False: "Is data"})
    if len(reading.sheets) > 1:
        st.selectbox(
            "Sheet or part",
            **menu("sheet", reading.sheets, reading.sheet, partial(start_over, "sheet")),
        )
    for name, label in SWITCHES.items():
        is_on = bool(source.options.get(name))
        st.checkbox(label, is_on, **bound(f"read-{name}", is_on, partial(switch, name)))


def show_node_table(view: View, source: Source, reading: Reading) -> None:
    """The second upload, and how well it matched."""

    def use(table: object) -> None:
        view.session.wanted = source.changed(nodes=table)

    columns = ", ".join(map(str, view.network.attributes.columns[:12]))
    text.heading("Labels, prices and groups", f"People have: {columns}." if columns else "")
    if source.options.get("nodes"):
        with st.container(horizontal=True, vertical_alignment="center"):
            text.paragraph(
                f"{reading.node_rows_matched:,} of {reading.node_rows:,} rows matched a person."
            )
            st.button(
                "Remove", on_click=use, args=(None,), type="tertiary", icon=":material/close:"
            )
    upload_box(
        "Upload a table of people",
        "node-table",
        use,
        help="One row for each person: the name or id used in the links, then any other columns.",
    )


def show_rows(reading: Reading) -> None:
    """The first rows, what became of every row, and anything else worth knowing."""
    ends = f" Source: “{reading.source}”. Target: “{reading.target}”." if reading.source else ""
    text.heading("The first rows", f"Format: {reading.format}.{ends}")
    show_preview(reading.preview.head(6))
    with st.container(gap="xsmall"):
        text.heading("What became of every row")
        show_table(reading.rows.to_frame(), "rows")
    for note in reading.notes:
        text.paragraph(say("• {}", note))


def show_export(view: View) -> None:
    """The network with its results, for Gephi."""

    def write(format: str) -> bytes:
        return network_bytes(view.network, replace(view, busy=None).indices.to_frame(), format)

    text.heading("Take it to Gephi", "The network, with everyone’s results at this α.")
    with st.container(horizontal=True):
        for format, title in (("gexf", "GEXF"), ("graphml", "GraphML")):
            st.download_button(
                title,
                partial(write, format),
                f"network.{format}",
                on_click="ignore",
                icon=":material/download:",
            )
    if set(view.network.attributes.columns.astype(str).str.casefold()) & set(LABELS):
        for note in export_columns(view.network, view.indices.to_frame()).notes:
            text.aside(note)
