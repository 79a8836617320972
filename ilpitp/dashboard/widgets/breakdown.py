"""Controls that the views by group and by period share."""

import streamlit as st

from ilpitp.choices.display import Section
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets.binding import bound, button


def ask_if_in_report(session: Session, section: Section, label: str = "In the report") -> None:
    """A checkbox that puts one of the views into the report."""

    def ticked(is_in: bool) -> None:
        others = tuple(it for it in session.display.breakdown.in_report if it != section)
        session.change_breakdown(in_report=(*others, *[section] * is_in))

    is_in = section in session.display.breakdown.in_report
    st.checkbox(label, is_in, **bound(f"in-report-{section}-{label}", is_in, ticked))


def offer_sample(session: Session, label: str, sample: str) -> None:
    """Show a button that opens a sample on the same tab. The user's network stays in the picker."""

    def show(key: str) -> None:
        tabs = session.display.tabs
        session.open_at_once(key)
        session.show(tabs=tabs)

    button(label, show, sample, name="sample")
