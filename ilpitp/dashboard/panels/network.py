"""The panels of the Network page: the file's rows, the table of people, and exports."""

from functools import partial

import pandas as pd
import streamlit as st

from ilpitp.dashboard.state.draft import Draft
from ilpitp.dashboard.state.roles import roles_in
from ilpitp.dashboard.state.server import RUNNER
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button
from ilpitp.dashboard.widgets.controls import upload_box
from ilpitp.dashboard.widgets.downloads import download_button
from ilpitp.dashboard.widgets.first_rows import show_rows
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.exports.gephi import gephi_bytes
from ilpitp.files import Reading, export_columns
from ilpitp.files.project import Upload
from ilpitp.study.dataset import Source
from ilpitp.text.column_titles import LABELS
from ilpitp.text.phrases import say


def show_first_rows(view: View, reading: Reading) -> None:
    """Show the file's first rows and each column's role, with a button to change the reading."""
    text.heading("The first rows")
    show_rows(reading.preview, roles_in(reading.links.recipe))
    check = partial(setattr, view.session, "draft", Draft.of(view.dataset))
    button("Change how it is read", check)


def show_node_table(view: View, source: Source, reading: Reading) -> None:
    """Offer to upload a table of people, and show how well the current one matched the links."""

    def use(table: Upload | None) -> None:
        view.session.reread(lambda source: source.with_people(table))

    if columns := ", ".join(map(str, view.network.attributes.columns[:12])):
        text.aside(f"Columns known for each person: {columns}.")
    match = reading.match
    if source.people:
        with text.with_button("people"):
            text.paragraph(f"{match.matched:,} of {match.rows:,} rows matched a person.")
            button("Remove", use, None, icon=":material/close:")
    if match.strangers or match.left_out:
        files = ["The table of people"] * len(match.strangers) + ["The links"] * len(match.left_out)
        unjoined = {"Not matched": [*match.strangers, *match.left_out], "Only in": files}
        show_table(pd.DataFrame(unjoined), "not-joined", rows=5)
    upload_box(
        "Upload a table of people",
        "node-table",
        use,
        help="One row for each person: the name or id used in the links, then any other columns.",
    )


def show_account(reading: Reading) -> None:
    """Show what became of every row, the reader's remarks, and the reason for each decision."""
    show_table(reading.rows.to_frame().query("count > 0"), "rows")
    for note in reading.remarks:
        text.paragraph(say("• {}", note))
    for decision in reading.decisions:
        if decision.value is not None:
            shown = reading.format if decision.option == "format" else decision.shown
            text.aside(say("<b>{}: {}.</b> {}", decision.title, shown, decision.reason))


def show_export(view: View) -> None:
    """Offer downloads of the network with its results, for Gephi."""

    text.aside("Laid out and coloured as on the Overview, with weights and the results at this α.")
    with st.container(horizontal=True):
        for format, title in (("gexf", "GEXF"), ("graphml", "GraphML")):
            download_button(
                title,
                partial(gephi_bytes, view.study.using(RUNNER), format),
                f"network.{format}",
                icon=":material/download:",
            )
    if set(view.network.attributes.columns.astype(str).str.casefold()) & set(LABELS):
        for note in export_columns(view.network, view.indices.to_frame()).notes:
            text.aside(note)
