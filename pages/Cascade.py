"""Cascade: how does it spread from here, and why does it stop?"""

import pandas as pd
import streamlit as st

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import pick_person, show_chart
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.dashboard.widgets.slider import feed_cascade
from ilpitp.figures.charts.counts import growth_chart
from ilpitp.figures.drawing.paint import cascade_paint
from ilpitp.text.sentences import reach_story, why_it_stops

view = open_page("Cascade")
session = view.session
seed = view.follow_seed()
cascade = view.study.cascade(seed)
touched = cascade.touched()
held_out = pd.DataFrame(index=touched[cascade.held_out[touched]])

with st.container(key="live-reach"):
    text.lead(reach_story(cascade))
text.paragraph(why_it_stops(cascade))
feed_cascade(view, cascade.seeds)
drawing, details = st.columns([2, 1], gap="medium")

with details:
    with st.container():
        pick_person(view, "Seed", "seed", seed, session.watch_named)
    if cascade.reach:
        show_chart(growth_chart(cascade), "People reached by each wave", "growth")
    with st.container(gap="xsmall"):
        text.heading("The nearest misses")
        if len(held_out.index):
            show_table(
                held_out,
                "held-out",
                columns=["node", "pressure", "hurdle", "shortfall"],
                rows=6,
                on_pick=session.watch,
                fill=lambda rows: cascade.to_frame(rows.index),
            )
        else:
            text.paragraph("No one: everyone under pressure was activated.")

waves = st.expander("Wave by wave", key="waves", on_change="rerun")
if waves.open:
    with waves:
        text.aside("Click a name for their card, or a number to watch their cascade.")
        show_table(
            pd.DataFrame(index=touched),
            "cascade",
            columns=["node", "wave", "pressure", "hurdle", "activated_by"],
            on_pick=session.watch,
            fill=lambda rows: cascade.to_frame(rows.index),
        )

with drawing, st.container(gap="xsmall"):  # Last: a first layout must not hold up the figures.
    paint = cascade_paint(cascade, view.scene)
    show_drawing(view, paint, height=700, on_pick=session.watch_named, follows="cascade")
    text.aside("Hover to see why someone was activated. Click to watch their cascade.")
close_page()
