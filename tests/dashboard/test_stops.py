"""The slider's frames: which they are, and in which order they come."""

import json
import time
from fractions import Fraction

from ilpitp.dashboard.state.results import Results
from ilpitp.dashboard.state.stops import STOPS, Ahead, Series
from ilpitp.model import check_alpha


def test_stops_rise_and_suit_their_rule():
    for rule, stops in STOPS.items():
        assert [check_alpha(stop, rule) for stop in stops] == sorted(set(stops))


def test_the_nearest_stops_come_first_and_each_only_once():
    order, stops = [], tuple(map(Fraction, range(6)))

    def frame(alpha, progress):
        order.append(alpha)
        return {"at": int(alpha)}

    series, ahead = Series("id", stops, frame, Results(10_000), is_slow=False), Ahead()
    while series.ready(0) is None:
        ahead.ask(series, "tab", 4, 60)
        time.sleep(0.01)
    assert order == [4, 3, 5, 2, 1, 0]
    assert [json.loads(series.ready(stop))["at"] for stop in range(6)] == list(range(6))
