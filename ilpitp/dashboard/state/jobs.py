"""Results that are being worked out, each on a background thread of its own.

Streamlit stops a page's script whenever a control moves. Work on its own thread can outlive that,
is shared by every tab that asks for it, and never holds up a tab that does not.
"""

import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import CancelledError, Future, wait
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ilpitp.support.progress import Progress

Value = TypeVar("Value")

_POLL_SECONDS = 0.04


@dataclass
class _Job:
    grace_seconds: float
    future: Future[Any] = field(default_factory=Future)
    share: float = 0.0
    waiters: int = 0
    left_at: float = 0.0


class Jobs:
    """The work that is under way, by its key."""

    def __init__(self) -> None:
        self._jobs: dict[Hashable, _Job] = {}
        self._lock = threading.Lock()

    def wait_for(
        self,
        key: Hashable,
        work: Callable[[Progress], Value],
        waiting: Progress,
        grace_seconds: float = 0.0,
    ) -> Value:
        """Return the work's result, starting it unless it is under way.

        Meanwhile ``waiting`` is told the progress, and an exception from it ends the wait. Work
        that no one has waited on for ``grace_seconds`` is dropped.
        """
        with self._lock:
            if key not in self._jobs:
                self._jobs[key] = _Job(grace_seconds)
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
                self._jobs[key].grace_seconds = 0

    def _run(self, key: Hashable, job: _Job, work: Callable[[Progress], Any]) -> None:
        """Do a job's work on this thread, and put its result or its error in the job's future.

        The work is cancelled when it next reports progress, if no one has waited on it for the
        job's ``grace_seconds``. However it ends, the job is forgotten, so asking again starts it
        afresh.
        """

        def progress(share: float) -> None:
            job.share = share
            with self._lock:
                if not job.waiters and time.monotonic() - job.left_at >= job.grace_seconds:
                    self._forget(key, job)
                    raise CancelledError

        try:
            try:
                value = work(progress)
            finally:
                with self._lock:
                    self._forget(key, job)
            job.future.set_result(value)
        except Exception as error:
            job.future.set_exception(error)

    def _forget(self, key: Hashable, job: _Job) -> None:
        if self._jobs.get(key) is job:
            del self._jobs[key]
