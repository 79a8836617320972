"""Network: was my file read as I meant?"""

import streamlit as st

from ilpitp.analysis.statistics import describe
from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels.link_filters import show_filters
from ilpitp.dashboard.panels.network import show_export, show_node_table, show_rows
from ilpitp.dashboard.panels.plan import show_plan
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import show_chart
from ilpitp.figures.charts.counts import degree_chart
from ilpitp.figures.text.sentences import network_headlines, network_story

view = open_page("Network")
workspace = view.workspace
statistics = view.cached("statistics", "Counting", lambda _: describe(view.network))

with st.container():
    text.lead(network_story(workspace.title, view.network, statistics, workspace.reading))
    st.html(network_headlines(statistics))

settings, contents = st.columns([2, 3], gap="large")
with settings:
    if workspace.source and workspace.reading:
        show_plan(view.session, workspace.source, workspace.reading)
        show_node_table(view, workspace.source, workspace.reading)
    show_export(view)
with contents:
    if workspace.source and workspace.reading:
        show_filters(view.session, workspace.source, workspace.reading)
        show_rows(workspace.reading)
    text.heading("How many followers people have")
    show_chart(
        degree_chart(view.network), "Number of people with each number of followers", "degrees"
    )
close_page(view)
