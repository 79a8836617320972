"""Working out frames ahead. A frame is what a page shows at one of the slider's stops."""

import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import CancelledError
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass
from typing import Any

from cachetools import TTLCache

from ilpitp.support.progress import Progress

_RUN_SECONDS = 1.0


# Quick frames are worked out one at a time. They are mostly Python, so several at once would only
# take the interpreter lock from the pages.
_quick_work = threading.Lock()


@dataclass(frozen=True)
class Series:
    """One frame for each stop. Tabs with the same ``id`` share them.

    Attributes:
        ready: Gives the frame of a stop, by its number, as JSON; or None until `work_out` has been
            called for it.
        is_slow: Whether a frame takes so long that other series must not queue behind this one.
    """

    id: str
    n_stops: int
    ready: Callable[[int], str | None]
    work_out: Callable[[int, Progress], None]
    is_slow: bool


class Prefetcher:
    """Works out the series that are asked for, each on a thread, nearest stop first.

    Pages come first: no frame is begun during the first second of any tab's run.
    """

    def __init__(self) -> None:
        self._asked: dict[str, dict[Hashable, tuple[int, float]]] = {}
        self._running: TTLCache[Hashable, bool] = TTLCache(1000, _RUN_SECONDS)
        self._lock = threading.Lock()

    def begin_run(self, tab: Hashable) -> None:
        """Pause prefetching while a tab's page runs, and forget that tab's requests."""
        with self._lock:
            self._running[tab] = True
            for tabs in self._asked.values():
                tabs.pop(tab, None)

    def end_run(self, tab: Hashable) -> None:
        """Note that the tab's page has finished running."""
        with self._lock:
            self._running.pop(tab, None)

    def ask(self, series: Series, tab: Hashable, near: int, seconds: float) -> None:
        """Work on a series for the next ``seconds``, from the stops closest to ``near``."""
        with self._lock:
            if series.id not in self._asked:
                threading.Thread(target=self._work, args=(series,), daemon=True).start()
            self._asked.setdefault(series.id, {})[tab] = near, time.monotonic() + seconds

    def _current_stops(self, series: Series) -> list[int]:
        """Return the stop that each waiting tab is at, or raise CancelledError if none waits."""
        with self._lock:
            now = time.monotonic()
            current = [near for near, until in self._asked[series.id].values() if until > now]
        if not current:
            raise CancelledError
        return current

    def _is_page_running(self) -> bool:
        with self._lock:
            return bool(self._running)

    def _work(self, series: Series) -> None:
        """Work out a series' missing frames, until all are ready or no tab is waiting for them.

        This runs on the series' own thread. The next frame is always the nearest to a stop that
        some waiting tab is at.
        """

        def checkpoint(_: float) -> None:
            self._current_stops(series)

        turn: AbstractContextManager[Any] = nullcontext() if series.is_slow else _quick_work
        left = {stop for stop in range(series.n_stops) if series.ready(stop) is None}
        try:
            with suppress(CancelledError):
                while left:
                    with turn:
                        while self._is_page_running():
                            time.sleep(0.02)
                        current = self._current_stops(series)
                        _, stop = min((abs(at - near), at) for at in left for near in current)
                        series.work_out(stop, checkpoint)
                    left.remove(stop)
                    time.sleep(0.001)  # A lock is not fair: without this, one thread keeps it.
        finally:
            with self._lock:
                del self._asked[series.id]


PREFETCHER = Prefetcher()
