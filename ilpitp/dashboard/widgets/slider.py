"""The slider for alpha, and the frames with which a page follows it while it is held."""

import hashlib
import time
from bisect import bisect_left
from collections.abc import Callable, Hashable
from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import count
from typing import Any

import streamlit as st
from cachetools import LRUCache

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

TICK, SLOW_TICK, LONGEST_TICK = 0.3, 1.0, 6.0
MOST_SECONDS = 30
"""Frames are worked out for this long after each action. That leaves some on a huge network."""
SEED_TICKS = 2
"""A seed's frames wait so long, since someone who clicks from seed to seed needs none."""


def take_alpha(session: Session) -> None:
    """Take the slider's last choice, once. A callback is lost if its run is cut short."""
    AHEAD.begin_run(session.id)
    st.session_state.feeds = []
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

    def lost() -> None:
        for series, stops in st.session_state["alpha"].get("lost") or ():
            _unsent()[series] = set(stops)

    components().slider(key="alpha", data=data, on_chosen_change=lambda: None, on_lost_change=lost)


def feed_classes(view: View) -> None:
    """Let the track, and whatever the page shows of the launchers and targets, follow the hand."""
    network, min_ilp, workspace = view.network, view.settings.min_ilp, view.workspace

    def frame(alpha: Fraction, progress: Progress) -> Frame:
        indices = compute_indices(network, alpha, min_ilp=min_ilp, progress=progress)
        return classes_frame(indices.with_targets(progress), workspace.drawn)

    _feed(view, "classes", min_ilp, frame)


def feed_cascade(view: View, seed: int) -> None:
    """Let one seed's cascade follow the hand."""
    network, workspace = view.network, view.workspace

    def frame(alpha: Fraction, _: Progress) -> Frame:
        return cascade_frame(trace_cascade(network, [network.names[seed]], alpha), workspace.drawn)

    _feed(view, "cascade", seed, frame, SEED_TICKS)


def send_frames(view: View) -> None:
    """Send frames as they become ready, from a fragment on Streamlit's timer.

    Streamlit loses the last of a page if a tick comes just as its run ends, so the timer starts no
    sooner. Nor can the browser ask for frames: Streamlit would mix its requests with clicks.
    """
    feeds, tab = st.session_state.feeds, view.session.id
    near, started = bisect_left(STOPS[view.settings.rule], view.alpha), time.monotonic()
    unsent = {it.id: _unsent().setdefault(it.id, set(range(len(it.stops)))) for it in feeds}
    # Each tick is a run of its own, so the more tabs are in use, the less often each ticks.
    tick = min(max(TICK * AHEAD.end_run(tab), SLOW_TICK if view.is_big else TICK), LONGEST_TICK)
    batches: list[dict[str, Any]] = []
    ticks = count()

    def send() -> None:
        n_ticks = next(ticks)
        for series in feeds:
            left = unsent[series.id]
            if frames := {at: ready for at in list(left) if (ready := series.ready(at))}:
                left.difference_update(frames)
                batches.append({"series": series.id, "frames": frames, "is_last": not left})
            if left and n_ticks >= series.idle_ticks:
                AHEAD.ask(series, tab, near, 2 + 2 * tick)
        # Earlier batches stay on the page, since a busy browser skips to the latest tick.
        for number, batch in enumerate(batches):
            components().feed(key=f"feed-batch-{number}", data=batch)
        if n_ticks and (not any(unsent.values()) or time.monotonic() > started + MOST_SECONDS):
            _stop_timer()

    if any(unsent.values()):
        with st.container(key="feed-batches"):
            st.fragment(send, run_every=tick)()


def _feed(
    view: View,
    name: str,
    key: Hashable,
    frame: Callable[[Fraction, Progress], Frame],
    idle_ticks: int = 0,
) -> None:
    """Tell the browser at once which series this page follows, so that it shows no other's."""
    digest = hashlib.sha256(repr((view.workspace.id, view.model, name, key)).encode()).hexdigest()
    stops, results = STOPS[view.settings.rule], view.workspace.results
    series = Series(digest[:24], stops, frame, results, view.is_big, idle_ticks)
    st.session_state.feeds.append(series)
    is_sent = _unsent().get(series.id) == set()
    components().feed(
        key=f"feed-{name}", data={"name": name, "series": series.id, "is_last": is_sent}
    )


def _unsent() -> LRUCache[str, set[int]]:
    """The stops of each series that this browser lacks. It keeps more series than this does."""
    return st.session_state.setdefault("stops-unsent", LRUCache(6))


def _stop_timer() -> None:
    """Streamlit has only a private way to. Without it, the fragment goes on sending nothing."""
    with suppress(ImportError, AttributeError, TypeError):
        from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        context: Any = get_script_run_ctx()
        message = ForwardMsg()
        message.stop_auto_rerun.fragment_ids.extend(context.fragment_ids_this_run)
        context.enqueue(message)


@cache
def _spelled_stops(rule: Rule) -> list[str]:
    return [spell_alpha(stop) for stop in STOPS[rule]]
