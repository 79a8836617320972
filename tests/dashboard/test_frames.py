"""The slider's frames: which they are, and in which order they come."""

import time

from ilpitp.dashboard.hosting.frames import Prefetcher, Series
from ilpitp.figures.slider.stops import STOPS
from ilpitp.networks.model import check_alpha


def test_stops_rise_and_suit_their_rule():
    for rule, stops in STOPS.items():
        assert [check_alpha(stop, rule) for stop in stops] == sorted(set(stops))


def test_the_nearest_stops_come_first_and_each_only_once():
    frames = {}

    def work_out(stop, progress):
        assert stop not in frames
        frames[stop] = "{}"

    series, prefetcher = Series("id", 6, frames.get, work_out, is_slow=False), Prefetcher()
    while series.ready(0) is None:
        prefetcher.ask(series, "tab", 4, 60)
        time.sleep(0.01)
    assert list(frames) == [4, 3, 5, 2, 1, 0]
