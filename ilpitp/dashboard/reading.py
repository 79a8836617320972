"""The panels of the Network page: how the file was read, and the controls that change it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from ilpitp.dashboard import text
from ilpitp.dashboard.controls import bound, upload_box
from ilpitp.dashboard.tables import show_preview, show_table
from ilpitp.dashboard.view import View
from ilpitp.dashboard.workspace import Source
from ilpitp.figures.sentences import say
from ilpitp.files import FORMATS, Reading, network_bytes

DIRECTIONS = {
    "follows": "The source follows the target",
    "influences": "The target follows the source",
    "mutual": "They follow each other",
}
AUTOMATIC = "Recognise it"


def show_options(view: View, source: Source, reading: Reading) -> None:
    """Each control reads the file again at once. If that fails, the network stays as it was."""

    def reread(**options: Any) -> None:
        view.session.wanted = source.changed(**options)

    def option(
        name: str, value: Any, changed: Callable[[Any], None] | None = None
    ) -> dict[str, Any]:
        return bound(f"read-{name}", value, changed or (lambda new: reread(**{name: new})))

    def choose_end(end: str, other: str, column: str) -> None:
        """Choosing the other end's column swaps the two."""
        kept = getattr(reading, end if column == getattr(reading, other) else other)
        reread(**{end: column, other: kept})

    text.heading("How it is read", reading.direction_reason)
    st.radio(
        "What a link means",
        DIRECTIONS,
        format_func=DIRECTIONS.get,
        **option("direction", view.network.direction),
    )
    if reading.source in reading.columns and reading.target in reading.columns:
        with st.container(horizontal=True):
            for end, other in (("source", "target"), ("target", "source")):
                chosen = option(end, getattr(reading, end), partial(choose_end, end, other))
                st.selectbox(f"{end.title()} column", reading.columns, **chosen)
    afresh = {"source": None, "target": None}
    with st.container(horizontal=True):
        st.selectbox(
            "Format",
            [AUTOMATIC, *FORMATS],
            format_func=lambda key: FORMATS.get(key, AUTOMATIC),
            **option(
                "format",
                source.options.get("format")
                if source.options.get("format") in FORMATS
                else AUTOMATIC,
                lambda key: reread(format=None if key == AUTOMATIC else key, **afresh),
            ),
        )
        if len(reading.sheets) > 1:
            st.selectbox(
                "Sheet or part",
                reading.sheets,
                **option("sheet", reading.sheet, lambda sheet: reread(sheet=sheet, **afresh)),
            )
    for name, label in (
        ("keep_loops", "Count a link to oneself as a follower"),
        ("drop_isolated", "Leave out people who are linked to no one"),
    ):
        st.checkbox(label, **option(name, bool(source.options.get(name))))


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
