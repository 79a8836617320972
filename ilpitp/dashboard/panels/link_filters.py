"""Sliders over small histograms, to keep only the strong ties or one period."""

import datetime
from collections.abc import Callable
from typing import Any

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound, bound_menu
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart
from ilpitp.files import AmbiguousFile, Reading
from ilpitp.files.times import DATE_ORDERS, Moments, bound_of
from ilpitp.support.arrays import Floats, Mask
from ilpitp.support.wording import counted

_BARS = 40
_DAY = 86_400
_LATEST, _EARLIEST = 1e11, -3e10  # In seconds: the years that a date can have, with room to spare.
_EPOCH = datetime.datetime(1970, 1, 1)

Change = Callable[..., None]


def show_filters(session: Session, reading: Reading) -> None:
    """Each filter that the file has the weights or times for."""

    def change(**options: Any) -> None:
        session.reread(lambda source: source.changed(**options))

    has_weights = (
        reading.network.weighted_arcs is not None or reading.settings.min_weight is not None
    )
    weights = reading.pair_weights if has_weights else np.empty(0)
    is_varied = len(weights) > 0 and (weights.min() < weights.max() or reading.rows["filtered"])
    if not (is_varied or reading.links.times):
        return
    with st.expander("Keep only some links"):
        text.aside("The model counts each link that stays as one.")
        columns = iter(st.columns(bool(is_varied) + bool(reading.links.times), gap="large"))
    if is_varied:
        with next(columns), st.container(gap="xxsmall"):
            _weights(
                weights, reading.settings.min_weight, change, session.dataset.needs_least_weight
            )
    if reading.links.times:
        with next(columns), st.container(gap="xxsmall"):
            _period(reading, change)


def _weights(weights: Floats, chosen: Any, change: Change, is_needed: bool) -> None:
    steps = np.unique(weights)
    if len(steps) > _BARS:
        steps = steps[np.linspace(0, len(steps) - 1, _BARS).astype(int)]
    least = float(steps[0] if chosen is None else str(chosen).replace(",", "."))
    steps = np.union1d(steps, [least])
    if len(steps) == 1:
        steps = np.append(steps[0] - 1, steps)
    counts = np.bincount(np.searchsorted(steps, weights, side="right") - 1, minlength=len(steps))
    _bars(counts, steps >= least, "weights", "Number of pairs with each weight")

    def moved(to: float) -> None:
        change(min_weight=None if to <= weights.min() and not is_needed else to)

    st.select_slider(
        "Least weight",
        steps.tolist(),
        least,
        format_func=lambda step: f"{step:,.10g}",
        **bound("least-weight", least, moved, shape=steps.tobytes()),
    )
    text.aside(f"{np.count_nonzero(weights >= least):,} of {counted(len(weights), 'pair')} stay.")


def _period(reading: Reading, change: Change) -> None:
    try:
        moments = reading.link_times()
    except AmbiguousFile:
        moments = None
        _date_order(None, change)
    if moments is not None and moments.values.min() < moments.values.max():
        _span(reading, moments, change)
    if reading.settings.dates:
        _date_order(reading.settings.dates, change)


def _date_order(order: str | None, change: Change) -> None:
    titles = dict(zip(DATE_ORDERS, ("1 February", "January 2"), strict=True))
    menu = bound_menu("dates", titles, order, lambda to: change(dates=to, since=None, until=None))
    st.selectbox("In this file, 01/02 means", **menu)


def _span(reading: Reading, moments: Moments, change: Change) -> None:
    values, are_dates = moments
    values = values.clip(_EARLIEST, _LATEST) if are_dates else values
    low, high, settings = float(values.min()), float(values.max()), reading.settings
    first, last = (
        usual if given is None else bound_of(given, is_end=is_end, are_dates=are_dates)
        for usual, given, is_end in ((low, settings.since, False), (high, settings.until, True))
    )
    counts, edges = np.histogram(values, _BARS)
    _bars(counts, (edges[1:] >= first) & (edges[:-1] <= last), "times", "Number of links over time")
    ends = _shown(low, high, low, high, are_dates)
    chosen = _shown(min(max(first, low), high), max(min(last, high), low), low, high, are_dates)

    def moved(to: tuple[Any, Any]) -> None:
        since, until = (None if new == end else str(new) for new, end in zip(to, ends, strict=True))
        change(since=since, until=until)

    st.slider(
        "Period" + ", in UTC" * are_dates,
        *ends,
        chosen,
        **_look(ends),
        **bound("period", chosen, moved, shape=(low, high)),
    )


def _shown(first: float, last: float, low: float, high: float, are_dates: bool) -> tuple[Any, Any]:
    """Two moments as the slider has them: days, minutes within a few days, or plain numbers."""
    if not are_dates:
        are_whole = low.is_integer() and high.is_integer() and 1 < high - low < 1e15
        return (int(first), int(last)) if are_whole else (first, last)
    if high - low >= 3 * _DAY:
        start, end = (_EPOCH + datetime.timedelta(days=time // _DAY) for time in (first, last))
        return start.date(), end.date()
    start, end = (_EPOCH + datetime.timedelta(minutes=m) for m in (first // 60, -(-last // 60)))
    return start, end


def _look(ends: tuple[Any, Any]) -> dict[str, Any]:
    if isinstance(ends[0], datetime.datetime):
        return {"step": datetime.timedelta(minutes=1), "format": "D MMM HH:mm"}
    if isinstance(ends[0], datetime.date):
        return {"format": "D MMM YYYY"}
    return {} if isinstance(ends[0], int) else {"step": (ends[1] - ends[0]) / 100, "format": "%.4g"}


def _bars(counts: np.ndarray, is_kept: Mask, key: str, alt: str) -> None:
    """Heights are square roots, so that the few strongest ties still show."""
    colours = np.where(is_kept, palette.TARGET, palette.FAINT).tolist()
    bars = go.Bar(y=np.sqrt(counts), marker={"color": colours})
    hidden = {"visible": False}
    figure = chart(
        [bars], height=70, x=hidden, y=hidden, margin=dict.fromkeys("lrtb", 0), bargap=0.12
    )
    st.plotly_chart(figure, key=f"filter-{key}", alt=alt, config={"staticPlot": True})
