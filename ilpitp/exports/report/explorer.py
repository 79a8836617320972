"""The data for the report's slider: the dashboard's slider, with every stop's frame precomputed."""

import json
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ilpitp.figures import results as figures
from ilpitp.figures.slider.stops import STOPS
from ilpitp.study.study import Study
from ilpitp.support.wording import spell_alpha

ARCS_IN_ALL = 60_000_000
"""The most arcs for all the stops together. Each stop runs over every arc, so a big network has
fewer stops."""
FEWEST_STOPS = 5


class Explorer(NamedTuple):
    """The report's slider.

    Attributes:
        data: The stops and their frames, for ``report_slider.js``.
        left_out: A sentence that says that stops were left out, or "" if none were.
    """

    data: dict[str, Any]
    left_out: str


def report_stops(study: Study) -> list[Fraction]:
    """Return the dashboard's stops, thinned evenly on a big network, and the study's own alpha."""
    stops = STOPS[study.settings.rule]
    count = max(FEWEST_STOPS, ARCS_IN_ALL // max(study.network.n_arcs, 1))
    if count < len(stops):
        middles = (np.arange(count) + 0.5) * len(stops) / count
        stops = tuple(stops[int(at)] for at in middles)
    return sorted({*stops, study.settings.alpha})


def explore(study: Study) -> Explorer:
    """Compute the frame for each of the report's stops, just as the dashboard does."""
    stops, settings = report_stops(study), study.settings
    frames = study.get(figures.classes_at_each, stops=tuple(stops))
    data = {
        "rule": settings.rule,
        "stops": [spell_alpha(stop) for stop in stops],
        "values": [float(stop) for stop in stops],
        "start": stops.index(settings.alpha),
        "frames": [json.loads(frame) for frame in frames],
    }
    usual = len(STOPS[settings.rule])
    left_out = f"This network is big, so the slider has {len(stops)} stops, in place of {usual}."
    return Explorer(data, left_out if len(stops) < usual else "")
