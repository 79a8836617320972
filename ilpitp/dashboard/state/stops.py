"""The slider's stops, and what a page shows at each, worked out ahead of the user's hand."""

import json
import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import CancelledError
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from cachetools import TTLCache

from ilpitp.dashboard.state.results import Results
from ilpitp.model import Rule
from ilpitp.progress import Progress

Frame = dict[str, Any]

ACTIVE_SECONDS = 20
"""A tab counts as in use for this long after a run of its page."""
_RUN_SECONDS = 1.0


def _steps(*spans: str) -> tuple[Fraction, ...]:
    """Each span is its first value, its step and its last."""
    ends = [map(Fraction, span.split()) for span in spans]
    return tuple(
        low + step * at for low, step, high in ends for at in range((high - low) // step + 1)
    )


STOPS: dict[Rule, tuple[Fraction, ...]] = {
    "paper": _steps(
        ".01 .01 .04", ".05 .05 1", "1.1 .1 5", "5.2 .2 10", "11 1 20", "25 5 50", "60 20 100"
    ),
    "share": _steps(".001 .001 .009", ".01 .01 .5", ".52 .02 1"),
}

_quick_work = threading.Lock()  # Many quick stops at once would only starve the pages of Python.


@dataclass(frozen=True)
class Series:
    """One frame for each stop. Tabs with the same ``id`` share them.

    Attributes:
        is_slow: Whether a frame takes so long that others must not wait their turn behind it.
        idle_ticks: How many ticks of the feed's timer pass before any are worked out.
    """

    id: str
    stops: tuple[Fraction, ...]
    frame: Callable[[Fraction, Progress], Frame]
    results: Results
    is_slow: bool
    idle_ticks: int = 0

    def ready(self, stop: int) -> str | None:
        """A stop's frame as JSON, if it has been worked out."""
        return self.results.peek((self.id, stop))


class Ahead:
    """Works out the series that are asked for, each on a thread, nearest stop first.

    Pages come first: it waits out the first second of any tab's run.
    """

    def __init__(self) -> None:
        self._asked: dict[str, dict[Hashable, tuple[int, float]]] = {}
        self._running: TTLCache[Hashable, bool] = TTLCache(1000, _RUN_SECONDS)
        self._active: TTLCache[Hashable, bool] = TTLCache(1000, ACTIVE_SECONDS)
        self._lock = threading.Lock()

    def begin_run(self, tab: Hashable) -> None:
        """Leave the processor to a tab's page, and forget what it has asked for."""
        with self._lock:
            self._running[tab] = self._active[tab] = True
            for tabs in self._asked.values():
                tabs.pop(tab, None)

    def end_run(self, tab: Hashable) -> int:
        """The page is whole. Gives the number of tabs in use."""
        with self._lock:
            self._running.pop(tab, None)
            return len(self._active)

    def ask(self, series: Series, tab: Hashable, near: int, seconds: float) -> None:
        """Start or carry on for so long, around this stop."""
        with self._lock:
            if series.id not in self._asked:
                threading.Thread(target=self._work, args=(series,), daemon=True).start()
            self._asked.setdefault(series.id, {})[tab] = near, time.monotonic() + seconds

    def _hands(self, series: Series) -> list[int]:
        """The stop that each tab is at. With none left, the work ends."""
        with self._lock:
            now = time.monotonic()
            hands = [near for near, until in self._asked[series.id].values() if until > now]
        if not hands:
            raise CancelledError
        return hands

    def _is_page_running(self) -> bool:
        with self._lock:
            return bool(self._running)

    def _work(self, series: Series) -> None:
        def checkpoint(_: float) -> None:
            self._hands(series)

        turn: AbstractContextManager[Any] = nullcontext() if series.is_slow else _quick_work
        left = {stop for stop in range(len(series.stops)) if series.ready(stop) is None}
        try:
            with suppress(CancelledError):
                while left:
                    with turn:
                        while self._is_page_running():
                            time.sleep(0.02)
                        hands = self._hands(series)
                        _, stop = min((abs(at - hand), at) for at in left for hand in hands)
                        frame = series.frame(series.stops[stop], checkpoint)
                        series.results.put(
                            (series.id, stop), json.dumps(frame, separators=(",", ":"))
                        )
                    left.remove(stop)
                    time.sleep(0.001)  # A lock is not fair: without this, one thread keeps it.
        finally:
            with self._lock:
                del self._asked[series.id]


AHEAD = Ahead()
