"""The server's memory of sessions and shared studies, which outlives a tab's connection."""

import os
import threading
import time
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple

from ilpitp.dashboard.state.server import CACHE, is_sample
from ilpitp.study.cache import Parts, parts_of
from ilpitp.study.study import Study

HOURS = 12
MOST_ENTRIES = 2_000
MEGABYTES = 2_000
MEGABYTES_VARIABLE = "ILPITP_KEEP_MB"


class _Entry(NamedTuple):
    value: Any
    sizes: Parts
    used_at: float
    uploads: object  # Kept alive, so that no later upload can reuse an id() that keys ``sizes``.


class SessionStore:
    """Keeps each tab's session and each shared study, so that a reload or a link can restore them.

    Keys are secrets. The least recently used entries go first, but the newest always stays.
    """

    def __init__(self, budget: float, clock: Callable[[], float] = time.time) -> None:
        self._entries: dict[str, _Entry] = {}
        self._budget, self._clock, self._lock = budget, clock, threading.Lock()

    def put(self, key: str, value: Any, studies: Iterable[Study]) -> None:
        """Keep a value. Its size is taken to be that of the uploaded data in ``studies``."""
        uploads = {
            id(upload): upload
            for study in studies
            for upload in (study.dataset, study.adoptions)
            if upload is not None and not (upload is study.dataset and is_sample(study.dataset))
        }
        known = before.sizes if (before := self._entries.get(key)) else {}
        is_known = before is not None and before.value is value and known.keys() == uploads.keys()
        sizes = (
            known if is_known else {at: sum(parts_of(it).values()) for at, it in uploads.items()}
        )
        with self._lock:
            self._entries.pop(key, None)
            self._entries[key] = _Entry(value, sizes, self._clock(), uploads)
        if not is_known:
            self.tidy()

    def get(self, key: str) -> Any:
        """Return the value, or None if it has expired or been dropped."""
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
        """Forget what is too old, or does not fit. An upload that entries share counts once."""
        with self._lock:
            held: Parts = {}
            for rank, (key, entry) in enumerate(reversed([*self._entries.items()])):
                more = {part: size for part, size in entry.sizes.items() if part not in held}
                fits = not rank or not more or sum((held | more).values()) <= self._budget
                if fits and rank < MOST_ENTRIES and not self._is_old(entry):
                    held |= more
                else:
                    del self._entries[key]

    def _is_old(self, entry: _Entry) -> bool:
        return self._clock() - entry.used_at > HOURS * 3600


@cache
def store() -> SessionStore:
    """Return the server's one store. A thread tidies it, and the result cache, every minute."""
    kept = SessionStore(1e6 * float(os.environ.get(MEGABYTES_VARIABLE, MEGABYTES)))

    def keep_tidy() -> None:
        while True:
            time.sleep(60)
            kept.tidy()
            CACHE.tidy()

    threading.Thread(target=keep_tidy, daemon=True).start()
    return kept
