"""The Report button."""

from dataclasses import replace
from typing import Any

import streamlit as st

from ilpitp.dashboard.state.view import View
from ilpitp.figures.report.page import Findings, render_report

QUICK_ARCS = 2_000_000
"""A bigger network's report is prepared first, so that the wait has a progress bar."""


def report_button(view: View) -> None:
    """Download one HTML file with the findings at the current settings."""
    look: dict[str, Any] = {"icon": ":material/description:", "type": "tertiary"}
    about = "One HTML file with the findings at this α. It opens offline and prints."
    is_ready = (
        view.network.n_arcs <= QUICK_ARCS
        or ("sweep", view.min_ilp, view.price) in view.workspace.results
    )
    if is_ready:
        st.download_button(
            "Report",
            lambda: render_report(_findings(replace(view, busy=None))),
            "report.html",
            on_click="ignore",
            help=about,
            **look,
        )
    elif st.button("Prepare report", help=about, **look):
        _findings(view)
        st.rerun()


def _findings(view: View) -> Findings:
    return Findings(
        view.workspace.title,
        view.workspace.reading,
        view.indices,
        view.costs,
        *view.critical(view.session.goal),
        view.scene,
        view.sweep(),
        view.excluded,
    )
