"""Network: was my file read as I meant?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels.link_filters import show_filters
from ilpitp.dashboard.panels.network import (
    show_account,
    show_export,
    show_first_rows,
    show_node_table,
)
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import show_chart
from ilpitp.figures.charts.counts import degree_chart
from ilpitp.study import results
from ilpitp.text.sentences import network_headlines, network_story

view = open_page("Network")
source, reading = view.dataset.source, view.dataset.reading
statistics = view.study.get(results.statistics)
text.lead(network_story(view.dataset.title, view.network, statistics, reading))

columns = st.columns(2 if reading else 1, gap="large")
if reading:
    with columns[0]:
        show_first_rows(view, reading)
with columns[-1]:
    text.heading("How many followers people have")
    show_chart(
        degree_chart(view.network), "Number of people with each number of followers", "degrees"
    )

with st.container(gap="xsmall"):
    with st.expander("Statistics"):
        st.html(network_headlines(statistics))
    if source and reading:
        show_filters(view.session, reading)
        with st.expander("Names, prices and groups"):
            show_node_table(view, source, reading)
        with st.expander("What became of every row"):
            show_account(reading)
    with st.expander("Take it to Gephi"):
        show_export(view)
close_page()
