"""The view by period: does a lead last, who is rising, and who has faded?"""

import streamlit as st

from ilpitp.analysis.timeline.trends import FEWEST_PERIODS, Trends
from ilpitp.choices.periods import Every
from ilpitp.dashboard.panels.link_filters import ask_date_order
from ilpitp.dashboard.state.server import sample_dataset
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound_menu
from ilpitp.dashboard.widgets.breakdown import ask_if_in_report, offer_sample
from ilpitp.dashboard.widgets.controls import show_chart
from ilpitp.dashboard.widgets.drawing import show_periods
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.timeline import leads_chart
from ilpitp.files import AmbiguousFile
from ilpitp.study import breakdowns
from ilpitp.study.study import Study
from ilpitp.support.arrays import Ints
from ilpitp.support.errors import InputError
from ilpitp.text import timeline as words
from ilpitp.text.phrases import say

_SAMPLE = "hashtag"


def show_timeline(view: View) -> None:
    """Show whether the lead lasts, a player of the periods, who led when, and the tables."""
    if fault := view.study.get(breakdowns.why_no_timeline):
        _show_what_to_add(view, fault)
        return
    answer = st.container(gap="xsmall")
    with st.container(horizontal=True, vertical_alignment="center"):
        every = _ask_length(view)
        ask_if_in_report(view.session, "time")
    cut = view.study.periods(every)
    trends = view.study.get(breakdowns.trends, cut=cut)
    recommended = view.study.recommended(with_chances=view.wants_chances)
    with answer:
        text.lead(words.lasting_story(trends, recommended))
        is_enough = trends.n_periods >= FEWEST_PERIODS
        text.paragraph(words.changes_story(trends) if is_enough else words.WHAT_TO_TRY)
    player = st.container()

    text.heading("Who led when", words.what_counts(trends.timeline))
    _show_leads(trends, recommended)
    people, periods = st.columns(2, gap="medium")
    with people:
        hidden = ["periods", "periods_launched"]
        table = trends.to_frame(recommended)
        show_table(table, "trends", hidden=hidden, on_pick=view.session.go_to_cascade)
    with periods:
        show_table(trends.timeline.to_frame(), "timeline")
    with player:  # Last, so that a first layout does not hold up the figures.
        show_periods(view, trends.timeline)


def _ask_length(view: View) -> Every:
    """Show the menu of period lengths, and return the user's choice, or else the default."""
    lengths = view.study.get(breakdowns.period_lengths)
    every = view.display.breakdown.every or lengths.suiting
    titles = {it: f"By {it}" for it in dict.fromkeys([*lengths.on_offer, every])}
    menu = bound_menu(
        "every", titles, every, lambda to: view.session.change_breakdown(every=to, period=None)
    )
    st.selectbox("Period", width=150, filter_mode=None, label_visibility="collapsed", **menu)
    return every


def _show_leads(trends: Trends, recommended: Ints) -> None:
    if figure := leads_chart(trends, recommended):
        show_chart(figure, "Each person’s reach in each period, and whether they led", "leads")


def _show_what_to_add(view: View, fault: InputError) -> None:
    """Explain why there is no timeline, and show a sample's; or ask what unclear dates mean."""
    if isinstance(fault, AmbiguousFile):
        text.lead(say("<b>What do the dates mean?</b> {}", fault.cause))
        with st.container(width=300):
            ask_date_order(view.session, None)
        return
    text.lead(say("<b>To see whether a lead lasts,</b> the links need dates."))
    text.paragraph(fault.cause)
    sample: Study = view.lesson(sample_dataset(_SAMPLE)).study
    trends = sample.get(breakdowns.trends, cut=sample.periods(None))
    recommended = sample.recommended(with_chances=False)
    with st.container(border=True):
        with text.with_button("sample"):
            story = words.lasting_story(trends, recommended).striptags()
            text.paragraph(say("<b>On a synthetic hashtag:</b> {}", story))
            offer_sample(view.session, "Open this sample", _SAMPLE)
        _show_leads(trends, recommended)
