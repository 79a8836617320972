"""Work that outlives its tab, for a reload or a shared link. It is in memory, and bounded."""

import os
import threading
import time
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple

from ilpitp.dashboard.state.work import Work

HOURS = 12
MOST_ENTRIES = 2_000
MEGABYTES = 2_000
MEGABYTES_VARIABLE = "ILPITP_KEEP_MB"


class _Entry(NamedTuple):
    value: Any
    works: tuple[Work, ...]
    used_at: float


class Shelf:
    """Values by secret keys. The least recently used go first, but the newest always stays."""

    def __init__(self, budget: float, clock: Callable[[], float] = time.time) -> None:
        self._entries: dict[str, _Entry] = {}
        self._budget, self._clock, self._lock = budget, clock, threading.Lock()

    def put(self, key: str, value: Any, works: Iterable[Work]) -> None:
        """Keep a value, which weighs what its ``works`` do."""
        with self._lock:
            before = self._entries.pop(key, None)
            entry = self._entries[key] = _Entry(value, tuple(works), self._clock())
        if before is None or _parts(before).keys() != _parts(entry).keys():
            self.tidy()

    def get(self, key: str) -> Any:
        """The value, or None if it has gone."""
        with self._lock:
            if (entry := self._entries.pop(key, None)) is None or self._is_old(entry):
                return None
            self._entries[key] = entry._replace(used_at=self._clock())
            return entry.value

    def drop(self, key: str) -> None:
        """Forget a value now."""
        with self._lock:
            self._entries.pop(key, None)

    def tidy(self) -> None:
        """Forget what is too old, or does not fit. What several entries share counts once."""
        with self._lock:
            held: dict[int, int] = {}
            for place, (key, entry) in enumerate(reversed([*self._entries.items()])):
                more = {part: size for part, size in _parts(entry).items() if part not in held}
                fits = not place or not more or sum((held | more).values()) <= self._budget
                if fits and place < MOST_ENTRIES and not self._is_old(entry):
                    held |= more
                else:
                    del self._entries[key]

    def _is_old(self, entry: _Entry) -> bool:
        return self._clock() - entry.used_at > HOURS * 3600


def _parts(entry: _Entry) -> dict[int, int]:
    """The size of each thing that an entry keeps alive. The samples are there anyway."""
    own = {work.workspace for work in entry.works if not work.workspace.sample}
    lists = [work.adoptions for work in entry.works if work.adoptions]
    return {id(it): it.n_bytes for it in own} | {id(it): len(it.content) for it in lists}


@cache
def shelf() -> Shelf:
    """The server's own, which is tidied every minute."""
    kept = Shelf(1e6 * float(os.environ.get(MEGABYTES_VARIABLE, MEGABYTES)))

    def keep_tidy() -> None:
        while True:
            time.sleep(60)
            kept.tidy()

    threading.Thread(target=keep_tidy, daemon=True).start()
    return kept
