"""The slider for alpha, and the frames with which a page follows it while it is held."""

import time
from bisect import bisect_left
from fractions import Fraction
from functools import cache
from itertools import count
from typing import Any

import streamlit as st
from cachetools import LRUCache

from ilpitp.dashboard.state.server import RUNNER
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.stops import PREFETCHER, Series
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets.components import components
from ilpitp.dashboard.widgets.internals import ignore_late_ticks, stop_timer
from ilpitp.figures import results as figures
from ilpitp.figures.slider.stops import STOPS
from ilpitp.networks.model import Rule, check_rule
from ilpitp.study.derived import Result
from ilpitp.support.progress import Progress
from ilpitp.support.wording import spell_alpha

TICK, SLOW_TICK, LONGEST_TICK = 0.3, 1.0, 6.0
MOST_SECONDS = 30
"""Frames are worked out for this long after each action. That leaves some on a huge network."""
CROWD = 4
"""With more tabs in use, frames go only to those that have rested for a tick."""
SEED_TICKS = 2
"""A seed's frames wait so long, since someone who clicks from seed to seed needs none."""


def take_alpha(session: Session) -> None:
    """Take the slider's last choice, once. A callback is lost if its run is cut short."""
    PREFETCHER.begin_run(session.id)
    st.session_state.feeds = []
    chosen = st.session_state.get("alpha", {}).get("chosen")
    if chosen and chosen["turn"] > session.slider_turn:
        session.slider_turn = chosen["turn"]
        session.choose_alpha(chosen["typed"], check_rule(chosen["rule"]))


def alpha_slider(view: View) -> None:
    """With a box for any other value, a play button, and what the value means for this network."""
    session, rule, alpha = view.session, view.settings.rule, view.settings.alpha
    data = {
        "rule": rule,
        "stops": _spelled_stops(rule),
        "alpha": float(alpha),
        "spelled": spell_alpha(alpha),
        "reading": view.study.get(figures.reading_of_alpha),
        "turn": session.slider_turn,
    }

    def lost() -> None:
        for series, stops in st.session_state["alpha"].get("lost") or ():
            _unsent()[series] = set(stops)

    components().slider(key="alpha", data=data, on_chosen_change=lambda: None, on_lost_change=lost)


def feed_classes(view: View) -> None:
    """Let the track, and what the page shows of the launchers and targets, follow the slider."""
    _feed(view, "classes", figures.classes_at)


def feed_cascade(view: View, seed: int) -> None:
    """Let one seed's cascade follow the slider."""
    _feed(view, "cascade", figures.cascade_at, SEED_TICKS, node=seed)


def send_frames(view: View) -> None:
    """Send frames as they become ready, from a fragment on Streamlit's timer.

    Streamlit loses the last of a page if a tick comes just as its run ends, so the timer starts no
    sooner. Nor can the browser ask for frames: Streamlit would mix its requests with clicks.
    """
    feeds, tab = st.session_state.feeds, view.session.id
    near, started = bisect_left(STOPS[view.settings.rule], view.settings.alpha), time.monotonic()
    unsent = {it.id: _unsent().setdefault(it.id, set(range(len(it.stops)))) for it in feeds}
    # Each tick is a run of its own, so the more tabs are in use, the less often each ticks.
    n_tabs = PREFETCHER.end_run(tab)
    tick = min(max(TICK * n_tabs, SLOW_TICK if view.is_big else TICK), LONGEST_TICK)
    batches: list[dict[str, Any]] = []
    ticks = count()

    def send() -> None:
        n_ticks = next(ticks)
        for series in feeds if n_ticks or n_tabs <= CROWD else ():
            left = unsent[series.id]
            if frames := {
                at: ready for at in list(left) if (ready := series.ready(series.stops[at]))
            }:
                left.difference_update(frames)
                batches.append({"series": series.id, "frames": frames, "is_last": not left})
            if left and n_ticks >= series.idle_ticks:
                PREFETCHER.ask(series, tab, near, 2 + 2 * tick)
        # Earlier batches stay on the page, since a busy browser skips to the latest tick.
        for number, batch in enumerate(batches):
            components().feed(key=f"feed-batch-{number}", data=batch)
        if n_ticks and (not any(unsent.values()) or time.monotonic() > started + MOST_SECONDS):
            stop_timer()

    if any(unsent.values()):
        ignore_late_ticks()
        send.__qualname__ += view.session.page  # Its id, which no other page's timer must share.
        with st.container(key="feed-batches"):
            st.fragment(send, run_every=tick)()


def _feed(view: View, name: str, frame: Result[str], idle_ticks: int = 0, **arguments: Any) -> None:
    """Tell the browser at once which series this page follows, so that it shows no other's."""
    study, stops = view.study.using(RUNNER), STOPS[view.settings.rule]

    def ready(stop: Fraction) -> str | None:
        is_ready = study.has(frame, stop=stop, **arguments)
        return study.get(frame, stop=stop, **arguments) if is_ready else None

    def work_out(stop: Fraction, progress: Progress) -> None:
        study.reporting_to(progress).get(frame, stop=stop, **arguments)

    series = Series(
        view.digest(frame, **arguments), stops, ready, work_out, view.is_big, idle_ticks
    )
    st.session_state.feeds.append(series)
    is_sent = _unsent().get(series.id) == set()
    components().feed(
        key=f"feed-{name}", data={"name": name, "series": series.id, "is_last": is_sent}
    )


def _unsent() -> LRUCache[str, set[int]]:
    """The stops of each series that this browser lacks. It keeps more series than this does."""
    return st.session_state.setdefault("stops-unsent", LRUCache(6))


@cache
def _spelled_stops(rule: Rule) -> list[str]:
    return [spell_alpha(stop) for stop in STOPS[rule]]
