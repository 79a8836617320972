"""The histograms for a browser that is still loading Plotly, which takes it a second or two."""

import json
import re

import streamlit as st

from ilpitp.analysis.indices import Indices
from ilpitp.figures.charts.histograms import histogram_spec
from ilpitp.support.modules import inline_address


def show_stand_in(indices: Indices) -> None:
    """Draw the histograms as plain SVG, once in each tab.

    The script is sent with the page, since a fetched script would have to wait behind Plotly.
    """
    with st.container(key="stand-in"):
        if "stand-in-sent" in st.session_state:
            return
        st.session_state["stand-in-sent"] = True
        figure = json.dumps(histogram_spec(indices))
        address = inline_address("dashboard/web/stand_in.js")
        script = f"import('{address}').then((module) => module.default({figure}));"
        script = re.sub(r"<(?=[/\w])", r"\\x3c", script)  # Streamlit drops a script that has tags.
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
