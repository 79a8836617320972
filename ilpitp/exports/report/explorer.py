"""The report's slider: the dashboard's own, with a frame worked out for each of its stops."""

import json
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ilpitp.figures import results as figures
from ilpitp.figures.slider.stops import STOPS
from ilpitp.study.study import Study
from ilpitp.support.wording import spell_alpha

ARCS_IN_ALL = 60_000_000
"""Every stop costs a run over all the arcs, so a big network has fewer stops."""
FEWEST_STOPS = 5


class Explorer(NamedTuple):
    """``data`` is for ``report_slider.js``, and ``left_out`` says if stops were left out."""

    data: dict[str, Any]
    left_out: str


def report_stops(study: Study) -> list[Fraction]:
    """As many of the dashboard's as the network's size allows, evenly spread, and the study's."""
    stops = STOPS[study.settings.rule]
    count = max(FEWEST_STOPS, ARCS_IN_ALL // max(study.network.n_arcs, 1))
    if count < len(stops):
        middles = (np.arange(count) + 0.5) * len(stops) / count
        stops = tuple(stops[int(at)] for at in middles)
    return sorted({*stops, study.settings.alpha})


def explore(study: Study) -> Explorer:
    """The frames are the pages' own."""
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
