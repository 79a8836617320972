"""The slider for alpha, and the frames with which a page follows it while it is held."""

import hashlib
from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import cache

import streamlit as st

from ilpitp.analysis.cascade import trace_cascade
from ilpitp.analysis.indices import compute_indices
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.stops import AHEAD, STOPS, Frame, Series
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets.components import components
from ilpitp.figures.frames import cascade_frame, classes_frame
from ilpitp.model import Rule, check_rule
from ilpitp.progress import Progress
from ilpitp.wording import spell_alpha


def take_alpha(session: Session) -> None:
    """Take the slider's last choice, once. A callback is lost if its run is cut short."""
    AHEAD.pause(session.id)
    chosen = st.session_state.get("alpha", {}).get("chosen")
    if chosen and chosen["turn"] > st.session_state.get("alpha-turn", 0):
        st.session_state["alpha-turn"] = chosen["turn"]
        session.choose_alpha(chosen["typed"], check_rule(chosen["rule"]))


def alpha_slider(session: Session, rule: Rule) -> None:
    """With a box for any other value, and a play button."""
    alpha = session.alpha_under(rule)
    data = {
        "rule": rule,
        "stops": _spelled_stops(rule),
        "alpha": float(alpha),
        "spelled": spell_alpha(alpha),
        "turn": st.session_state.get("alpha-turn", 0),
    }
    components().slider(key="alpha", data=data, on_chosen_change=lambda: None)


def feed_classes(view: View) -> None:
    """Let the track, and whatever the page shows of the launchers and targets, follow the hand."""
    network, min_ilp, workspace = view.network, view.settings.min_ilp, view.workspace

    def frame(alpha: Fraction, progress: Progress) -> Frame:
        indices = compute_indices(network, alpha, min_ilp=min_ilp, progress=progress)
        return classes_frame(indices.with_targets(progress), workspace.drawn)

    _feed("classes", _series(view, ("classes", min_ilp), frame), view.session.id)


def feed_cascade(view: View, seed: int) -> None:
    """Let one seed's cascade follow the hand."""
    network, workspace = view.network, view.workspace

    def frame(alpha: Fraction, _: Progress) -> Frame:
        return cascade_frame(trace_cascade(network, [network.names[seed]], alpha), workspace.drawn)

    _feed("cascade", _series(view, ("cascade", seed), frame), view.session.id)


def _series(view: View, key: Hashable, frame: Callable[[Fraction, Progress], Frame]) -> Series:
    digest = hashlib.sha256(repr((view.workspace.id, view.model, key)).encode()).hexdigest()[:24]
    return Series(digest, STOPS[view.settings.rule], frame, view.workspace.results, view.is_big)


@st.fragment
def _feed(name: str, series: Series, tab: str) -> None:
    """An idle browser asks for the stops that it lacks, which runs this and not the page."""
    asked = st.session_state.get(f"feed-{name}", {}).get("asked")
    frames = {}
    if asked and asked["series"] == series.id:
        found = {stop: series.ready(stop) for stop in asked["lacks"]}
        frames = {stop: frame for stop, frame in found.items() if frame}
        if len(frames) < len(found):
            AHEAD.ask(series, tab, asked["near"])
    data = {"name": name, "series": series.id, "frames": frames, "slow": series.is_slow}
    components().feed(key=f"feed-{name}", data=data, on_asked_change=lambda: None)


@cache
def _spelled_stops(rule: Rule) -> list[str]:
    return [spell_alpha(stop) for stop in STOPS[rule]]
