"""The Report button."""

from dataclasses import replace
from typing import Any

import streamlit as st

from ilpitp.dashboard.state.view import View
from ilpitp.figures.report.page import Findings, render_report


def report_button(view: View) -> None:
    """Download one HTML file with the findings at the current settings.

    A big network's is prepared first, so that the wait has a progress bar.
    """
    look: dict[str, Any] = {"icon": ":material/description:", "type": "tertiary"}
    about = "One HTML file with the findings at this α. It opens offline and prints."
    if not view.is_big or (view.has(view.sweep_key) and view.has(view.chance_key)):
        st.download_button(
            "Report",
            lambda: render_report(_findings(replace(view, busy=None))),
            "report.html",
            on_click="ignore",
            help=about,
            **look,
        )
    elif st.button("Prepare report", help=about, **look):
        view.risk()
        _findings(view)
        st.rerun()


def _findings(view: View) -> Findings:
    workspace = view.workspace
    return Findings(workspace.title, workspace.reading, view.advice, view.scene, view.sweep())
