"""A cache of results, bounded in bytes, whose misses are computed on background threads.

Streamlit stops a page's script whenever a control moves. Work on a thread of its own can outlive
that if it does not depend on the control, and is shared by every tab that asks for it.
"""

import dataclasses
import sys
import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import CancelledError, Future, wait
from contextlib import suppress
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from cachetools import LRUCache

from ilpitp.network import Network
from ilpitp.progress import Progress

Result = TypeVar("Result")

_POLL_SECONDS = 0.04


@dataclasses.dataclass
class _Job:
    patience: float
    future: Future[Any] = dataclasses.field(default_factory=Future)
    share: float = 0.0
    waiters: int = 0
    left_at: float = 0.0


class Results:
    """The most recently used results that fit in ``budget`` bytes."""

    def __init__(self, budget: int) -> None:
        self._done: LRUCache[Hashable, Any] = LRUCache(budget, getsizeof=weigh)
        self._jobs: dict[Hashable, _Job] = {}
        self._lock = threading.Lock()

    def __contains__(self, key: Hashable) -> bool:
        with self._lock:
            return key in self._done

    @property
    def n_bytes(self) -> int:
        """What the results weigh now."""
        return int(self._done.currsize)

    def peek(self, key: Hashable) -> Any:
        """A result that is there already, or None."""
        with self._lock:
            return self._done.get(key)

    def put(self, key: Hashable, result: Any) -> None:
        """Keep a result that was computed elsewhere, if it fits."""
        with self._lock, suppress(ValueError):
            self._done[key] = result

    def get(
        self,
        key: Hashable,
        work: Callable[[Progress], Result],
        waiting: Progress,
        patience: float = 0.0,
    ) -> Result:
        """The result of ``work``, telling ``waiting`` how far along it is as it goes.

        An exception from ``waiting`` ends the wait. Work that no one has waited on for
        ``patience`` seconds is dropped.
        """
        with self._lock:
            if key in self._done:
                return self._done[key]
            if key not in self._jobs:
                self._jobs[key] = _Job(patience)
                arguments = key, self._jobs[key], work
                threading.Thread(target=self._run, args=arguments, daemon=True).start()
            job = self._jobs[key]
            job.waiters += 1
        try:
            while not wait([job.future], _POLL_SECONDS).done:
                waiting(job.share)
            return job.future.result()
        finally:
            with self._lock:
                job.waiters -= 1
                job.left_at = time.monotonic()

    def abandon(self, key: Hashable) -> None:
        """Drop this work as soon as no one is waiting for it."""
        with self._lock:
            if key in self._jobs:
                self._jobs[key].patience = 0

    def _run(self, key: Hashable, job: _Job, work: Callable[[Progress], Any]) -> None:
        def progress(share: float) -> None:
            job.share = share
            with self._lock:
                if not job.waiters and time.monotonic() - job.left_at >= job.patience:
                    self._forget(key, job)
                    raise CancelledError

        try:
            result = work(progress)
            self.put(key, result)
            with self._lock:
                self._forget(key, job)
            job.future.set_result(result)
        except Exception as error:
            with self._lock:
                self._forget(key, job)
            job.future.set_exception(error)

    def _forget(self, key: Hashable, job: _Job) -> None:
        if self._jobs.get(key) is job:
            del self._jobs[key]


def weigh(value: object) -> int:
    """About how many bytes a result keeps alive, leaving out the file that it is about."""
    if isinstance(value, Network):
        return 0
    if isinstance(value, np.ndarray):
        return 128 + value.nbytes
    if isinstance(value, pd.DataFrame | pd.Series):
        return 2048 + int(np.sum(value.memory_usage()))
    if dataclasses.is_dataclass(value):
        value = [getattr(value, field.name) for field in dataclasses.fields(value)]
    parts = value if isinstance(value, tuple | list) else ()
    return sys.getsizeof(value) + sum(map(weigh, parts))
