"""The filters on links, side by side: period, weight, kind and number of recipients."""

import datetime
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from ilpitp.choices.reading_options import OPTIONS
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound, bound_menu
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart
from ilpitp.files import AmbiguousFile, Reading
from ilpitp.files.decisions import Decision
from ilpitp.files.mails import Mails
from ilpitp.files.times import Moments, bound_of
from ilpitp.support.arrays import Floats, Mask
from ilpitp.support.wording import counted

_BARS = 40
_DAY = 86_400
_LATEST, _EARLIEST = 1e11, -3e10  # In seconds: the years that a date can have, with room to spare.
_EPOCH = datetime.datetime(1970, 1, 1)


def show_filters(session: Session, reading: Reading) -> None:
    """Show each filter that applies to the file: by period, weight, kind or recipients."""
    if not (filters := _filters_for(session, reading)):
        return
    with st.expander("Keep only some links", bool(reading.filters), key="link-filters"):
        text.aside("The links that you keep all count equally, whatever their weight.")
        for at in range(0, len(filters), 2):
            for column, show in zip(st.columns(2, gap="large"), filters[at:], strict=False):
                with column, st.container(gap="xxsmall"):
                    show()


def ask_date_order(session: Session, order: str | None) -> None:
    """Ask whether a date such as 01/02 has its day or its month first."""

    def chosen(order: str) -> None:
        session.reread_with(dates=order, since=None, until=None)

    option = OPTIONS["dates"]
    st.selectbox(option.label, **bound_menu("dates", dict(option.choices), order, chosen))


def _filters_for(session: Session, reading: Reading) -> list[Callable[[], None]]:
    """Return, for each filter that applies to this file, a function that draws its control."""
    settings = reading.settings
    has_weights = reading.network.weighted_arcs is not None or settings.min_weight is not None
    weights = reading.pair_weights if has_weights else np.empty(0)
    is_varied = len(weights) > 0 and (weights.min() < weights.max() or reading.rows["filtered"])
    kinds = next((it for it in reading.decisions if it.option == "links"), None)
    filters: list[Callable[[], None]] = []
    if reading.links.times:
        filters.append(partial(_period, session, reading))
    if is_varied:
        filters.append(partial(_weights, session, weights, settings.min_weight))
    if kinds and len(kinds.choices) > 1:
        filters.append(partial(_kinds, session, kinds))
    if (mails := reading.mails) and (mails.sizes.max() > 1 or settings.max_recipients):
        filters.append(partial(_recipients, session, mails, settings.max_recipients))
    return filters


def _weights(session: Session, weights: Floats, chosen: Any) -> None:
    """Show a slider for the least weight that a pair of people needs to stay linked.

    ``weights`` has each pair's summed weight. ``chosen`` is the least weight in force, as a number
    or as text, or None if there is none.
    """
    least = float(weights.min() if chosen is None else str(chosen).replace(",", "."))
    is_needed = session.dataset.needs_least_weight

    def moved(to: float) -> None:
        session.reread_with(min_weight=None if to <= weights.min() and not is_needed else to)

    _threshold("Least weight", weights, least, moved, keeps_higher=True)
    text.aside(f"{np.count_nonzero(weights >= least):,} of {counted(len(weights), 'pair')} stay.")


def _recipients(session: Session, mails: Mails, chosen: int | None) -> None:
    """Show a slider that leaves out mass mails. ``chosen`` is the limit on recipients, if any."""
    sizes = mails.sizes[np.unique(mails.of_link)].clip(1)
    most = chosen or int(sizes.max())

    def moved(to: float) -> None:
        session.reread_with(max_recipients=None if to >= sizes.max() else int(to))

    _threshold("Most recipients", sizes.astype(np.float64), most, moved, keeps_higher=False)
    text.aside(f"{np.count_nonzero(sizes <= most):,} of {counted(len(sizes), 'message')} stay.")


def _threshold(
    label: str, values: Floats, now: float, moved: Callable[[float], None], *, keeps_higher: bool
) -> None:
    """Show a slider for a cut-off among ``values``, under a histogram of them.

    ``keeps_higher`` says whether the values above the cut-off are kept, or those below it.
    """
    steps = np.unique(values)
    if len(steps) > _BARS:
        steps = steps[np.linspace(0, len(steps) - 1, _BARS).astype(int)]
    steps = np.union1d(steps, [now])
    if len(steps) == 1:
        steps = np.append(steps[0] - 1, steps)
    counts = np.bincount(np.searchsorted(steps, values, side="right") - 1, minlength=len(steps))
    name = label.lower().replace(" ", "-")
    _bars(counts, steps >= now if keeps_higher else steps <= now, name, "How many have each value")
    st.select_slider(
        label,
        steps.tolist(),
        float(now),
        format_func=lambda step: f"{step:,.10g}",
        **bound(name, float(now), moved, shape=steps.tobytes()),
    )


def _kinds(session: Session, decision: Decision) -> None:
    """Show a menu of the kinds of link to keep. Choosing none keeps them all."""

    def chosen(kinds: list[str]) -> None:
        is_all = not kinds or set(kinds) == set(decision.choices)
        session.reread_with(links=None if is_all else kinds)

    kept = list(decision.value or ())
    menu = bound("kinds", kept, chosen)
    st.multiselect("Kinds of link", decision.choices, kept, select_all=False, **menu)


def _period(session: Session, reading: Reading) -> None:
    """Show a slider for the period to keep, unless all the links have the same time.

    A menu asks whether dates have the day or the month first, if that is unclear or was chosen by
    the user. While it is unclear, there is no slider.
    """
    try:
        moments = reading.link_times()
    except AmbiguousFile:
        moments = None
        ask_date_order(session, None)
    if moments is not None and moments.values.min() < moments.values.max():
        _period_slider(session, reading, moments)
    if reading.settings.dates:
        ask_date_order(session, reading.settings.dates)


def _period_slider(session: Session, reading: Reading, moments: Moments) -> None:
    """Show a slider for the period to keep, under a histogram of the links' times."""
    values, are_dates = moments
    values = values.clip(_EARLIEST, _LATEST) if are_dates else values
    low, high, settings = float(values.min()), float(values.max()), reading.settings
    first, last = (
        usual if given is None else bound_of(given, is_end=is_end, are_dates=are_dates)
        for usual, given, is_end in ((low, settings.since, False), (high, settings.until, True))
    )
    counts, edges = np.histogram(values, _BARS)
    _bars(counts, (edges[1:] >= first) & (edges[:-1] <= last), "times", "Number of links over time")
    ends = _slider_values(low, high, low, high, are_dates)
    chosen = _slider_values(
        min(max(first, low), high), max(min(last, high), low), low, high, are_dates
    )

    def moved(to: tuple[Any, Any]) -> None:
        since, until = (None if new == end else str(new) for new, end in zip(to, ends, strict=True))
        session.reread_with(since=since, until=until)

    st.slider(
        "Period" + ", in UTC" * are_dates,
        *ends,
        chosen,
        **_slider_format(ends),
        **bound("period", chosen, moved, shape=(low, high)),
    )


def _slider_values(
    first: float, last: float, low: float, high: float, are_dates: bool
) -> tuple[Any, Any]:
    """Convert ``first`` and ``last`` to the slider's type: dates, minutes or plain numbers.

    ``low`` and ``high`` are the ends of the whole record. Minutes are used if it is under three
    days.
    """
    if not are_dates:
        are_whole = low.is_integer() and high.is_integer() and 1 < high - low < 1e15
        return (int(first), int(last)) if are_whole else (first, last)
    if high - low >= 3 * _DAY:
        start, end = (_EPOCH + datetime.timedelta(days=time // _DAY) for time in (first, last))
        return start.date(), end.date()
    start, end = (_EPOCH + datetime.timedelta(minutes=m) for m in (first // 60, -(-last // 60)))
    return start, end


def _slider_format(ends: tuple[Any, Any]) -> dict[str, Any]:
    if isinstance(ends[0], datetime.datetime):
        return {"step": datetime.timedelta(minutes=1), "format": "D MMM HH:mm"}
    if isinstance(ends[0], datetime.date):
        return {"format": "D MMM YYYY"}
    return {} if isinstance(ends[0], int) else {"step": (ends[1] - ends[0]) / 100, "format": "%.4g"}


def _bars(counts: np.ndarray, is_kept: Mask, key: str, alt: str) -> None:
    """Draw a small histogram. Heights are square roots, so that rare values still show."""
    colours = np.where(is_kept, palette.TARGET, palette.FAINT).tolist()
    bars = go.Bar(y=np.sqrt(counts), marker={"color": colours})
    hidden = {"visible": False}
    figure = chart(
        [bars], height=70, x=hidden, y=hidden, margin=dict.fromkeys("lrtb", 0), bargap=0.12
    )
    st.plotly_chart(figure, key=f"filter-{key}", alt=alt, config={"staticPlot": True})
