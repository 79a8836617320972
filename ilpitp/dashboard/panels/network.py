"""The panels of the Network page: the table of people, the account of rows, and exports."""

from dataclasses import replace
from functools import partial

import streamlit as st

from ilpitp.dashboard.state.server import RUNNER
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import upload_box
from ilpitp.dashboard.widgets.downloads import download_button
from ilpitp.dashboard.widgets.result_table import show_preview, show_table
from ilpitp.figures import results as figures
from ilpitp.figures.gephi import gephi_bytes
from ilpitp.figures.text.column_titles import LABELS
from ilpitp.figures.text.phrases import say
from ilpitp.files import Reading, export_columns
from ilpitp.files.project import Upload
from ilpitp.study.dataset import Source


def show_node_table(view: View, source: Source, reading: Reading) -> None:
    """The second upload, and how well it matched."""

    def use(table: Upload | None) -> None:
        view.session.wanted = source.with_people(table)

    columns = ", ".join(map(str, view.network.attributes.columns[:12]))
    text.heading("Labels, prices and groups", f"People have: {columns}." if columns else "")
    if source.people:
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
    text.heading("The first rows")
    show_preview(reading.preview.head(6))
    with st.container(gap="xsmall"):
        text.heading("What became of every row")
        show_table(reading.rows.to_frame().query("count > 0"), "rows")
    for note in reading.remarks:
        text.paragraph(say("• {}", note))


def show_export(view: View) -> None:
    """The network with its results, for Gephi."""

    def write(format: str) -> bytes:
        study = view.study.using(RUNNER)
        indices = replace(study.indices, network=study.network_with(study.settings.colour))
        return gephi_bytes(indices, study.get(figures.scene), format, study.settings.colour)

    text.heading(
        "Take it to Gephi",
        "Laid out and coloured as on the Overview, with weights and the results at this α.",
    )
    with st.container(horizontal=True):
        for format, title in (("gexf", "GEXF"), ("graphml", "GraphML")):
            download_button(
                title,
                partial(write, format),
                f"network.{format}",
                icon=":material/download:",
            )
    if set(view.network.attributes.columns.astype(str).str.casefold()) & set(LABELS):
        for note in export_columns(view.network, view.indices.to_frame()).notes:
            text.aside(note)
