"""The slider for alpha, and the frames with which a page follows it while it is held."""

from functools import cache
from typing import Any

from ilpitp.dashboard.hosting.frames import Series
from ilpitp.dashboard.state.controls import Span
from ilpitp.dashboard.state.server import RUNNER
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets.binding import listening
from ilpitp.dashboard.widgets.components import components
from ilpitp.figures import results as figures
from ilpitp.figures.slider.stops import STOPS
from ilpitp.networks.model import Rule, check_rule
from ilpitp.study.cache import Key
from ilpitp.study.derived import Result
from ilpitp.support.arrays import Ints
from ilpitp.support.progress import Progress
from ilpitp.support.wording import spell_alpha


def alpha_slider(view: View) -> None:
    """Show the slider, with a box for an exact alpha, a play button and what the value means.

    While it is held, its track and the page's figures on launchers and targets follow it.
    """
    session, rule, alpha = view.session, view.settings.rule, view.settings.alpha

    def chosen(choice: dict[str, str]) -> None:
        session.choose_alpha(choice["typed"], check_rule(choice["rule"]))

    data = {
        "rule": rule,
        "stops": _spelled_stops(rule),
        "alpha": float(alpha),
        "spelled": spell_alpha(alpha),
        "reading": view.study.get(figures.reading_of_alpha),
        "chosen": listening("alpha", chosen, span=Span.TAB),
        "heard": session.heard,
        "frames": _offer_frames(view, figures.classes_at),
    }
    components().slider(key="alpha", data=data)


def feed_cascade(view: View, seeds: Ints) -> None:
    """Let the cascade of one seed, or of several together, follow the slider."""
    components().feed(key="feed-cascade", data=_offer_frames(view, figures.cascade_at, seeds=seeds))


def _offer_frames(view: View, frame: Result[str], **arguments: Any) -> dict[str, str]:
    """Offer the browser one ``frame`` for each stop, and return the series' id and address."""
    study, stops = view.study.using(RUNNER), STOPS[view.settings.rule]

    @cache
    def key_of(stop: int) -> Key:
        return study.key(frame, stop=stops[stop], **arguments)

    def work_out(stop: int, progress: Progress) -> None:
        study.reporting_to(progress).get(frame, stop=stops[stop], **arguments)

    def ready(stop: int) -> str | None:
        return RUNNER.cache.peek(key_of(stop))

    series = Series(view.digest(frame, **arguments), len(stops), ready, work_out, view.is_big)
    return {"series": series.id, "address": view.session.offer(f"frames-{series.id}", series)}


@cache
def _spelled_stops(rule: Rule) -> list[str]:
    return [spell_alpha(stop) for stop in STOPS[rule]]
