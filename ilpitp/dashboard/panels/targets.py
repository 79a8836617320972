"""The panels of the Targets page."""

from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from ilpitp.analysis.targets import activation_chain
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button
from ilpitp.dashboard.widgets.controls import pick_people
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.study import results
from ilpitp.support.wording import counted
from ilpitp.text.phrases import chain, name, names, say

MOST_HEARERS = 12


def show_rumour(view: View, most_exposed: int) -> None:
    """List the seeds that reach all who heard a rumour, with the chain from the selected seed."""
    with st.container(width=620):
        hearers = pick_people(view, "Who heard it?", "hearers", [most_exposed], MOST_HEARERS)
    if not hearers:
        text.paragraph("Choose one or several people who heard the rumour.")
        return
    sources = view.study.get(results.rumour_sources, heard=np.sort(hearers))
    whom = names(view.network, hearers)
    if len(hearers) == 1:  # A lone hearer is trivially a possible source, so is not listed.
        sources = sources[~sources["hearer"]].drop(columns="hearer")
    if sources.empty:
        text.notice(say("At this α, no one else’s cascade reaches {}. Try a lower α.", whom))
        return

    suspect = view.session.page_state.get("suspect", -1)
    if suspect not in sources.index:
        suspect = int(sources.index[0])
    listing, route = st.columns(2, gap="large")
    with listing:
        text.heading(
            f"{counted(len(sources))} could have started it",
            "The smallest cascade first. Click a row’s numbers to see the chain.",
        )
        show_table(
            sources, "possible-sources", on_pick=partial(view.session.set_page_state, "suspect")
        )
    with route:
        text.heading(say("If {} started it", name(view.network, suspect)))
        _show_chains(view, suspect, hearers)


def _show_chains(view: View, suspect: int, hearers: list[int]) -> None:
    """Show the chain of people by which a rumour from ``suspect`` would reach each hearer.

    A table of everyone in those chains follows, and a button to watch the whole cascade.
    """
    cascade = view.study.cascade(suspect)
    chains = [activation_chain(cascade, hearer) for hearer in hearers]
    for links in chains:
        text.paragraph(chain(view.network, links.index.to_numpy()))
    steps = pd.concat(chains)
    show_table(steps[~steps.index.duplicated()].sort_values("wave", kind="stable"), "chain")
    button("Watch this cascade", view.session.go_to_cascade, suspect, icon=":material/play_arrow:")
