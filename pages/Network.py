"""Network: was my file read as I meant?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels.link_filters import show_filters
from ilpitp.dashboard.panels.network import show_export, show_node_table, show_rows
from ilpitp.dashboard.panels.plan import show_plan
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import show_chart
from ilpitp.figures.charts.counts import degree_chart
from ilpitp.figures.text.sentences import network_headlines, network_story
from ilpitp.study import results

view = open_page("Network")
dataset = view.dataset
statistics = view.study.get(results.statistics)

with st.container():
    text.lead(network_story(dataset.title, view.network, statistics, dataset.reading))
    st.html(network_headlines(statistics))

settings, contents = st.columns([2, 3], gap="large")
with settings:
    if dataset.source and dataset.reading:
        show_plan(view.session, dataset.source, dataset.reading)
        show_node_table(view, dataset.source, dataset.reading)
    show_export(view)
with contents:
    if dataset.source and dataset.reading:
        show_filters(view.session, dataset.source, dataset.reading)
        show_rows(dataset.reading)
    text.heading("How many followers people have")
    show_chart(
        degree_chart(view.network), "Number of people with each number of followers", "degrees"
    )
close_page(view)
