"""One map over many pieces of work, on local threads or on a Dask cluster."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeVar

from ilpitp.errors import InputError
from ilpitp.progress import Progress, silent

Result = TypeVar("Result")

Work = Callable[[Any, Any, Progress], Result]
"""Called with what all pieces share, one piece, and a pulse to call now and then.

The pulse raises once the result is no longer wanted. For a cluster, this must be importable.
"""


@dataclass(frozen=True)
class Workers:
    """Somewhere to send pieces. ``width`` gives how many can run at once, and may change."""

    submit: Callable[[Work[Any], Any], Future[Any]]
    width: Callable[[], int]

    def map(
        self, work: Work[Result], pieces: Sequence[Any], progress: Progress
    ) -> Iterator[Result]:
        """Yield the results in the order of the pieces, holding only a few at a time."""
        waiting = iter(pieces)
        started: deque[Future[Result]] = deque()
        for done in range(len(pieces)):
            while True:
                progress(done / len(pieces))
                room = max(2 * self.width() - len(started), not started)
                started.extend(self.submit(work, piece) for piece in islice(waiting, room))
                if wait([started[0]], timeout=0.1).done:
                    break
            yield started.popleft().result()
        progress(1.0)


def open_workers(shared: object, scheduler: str | None) -> AbstractContextManager[Workers]:
    """Local threads, or the cluster at an address. Leaving the block stops their work."""
    if scheduler is None:
        return _threads(shared)
    try:
        from ilpitp.engine.parallel.cluster import join_cluster
    except ModuleNotFoundError:
        raise InputError(
            'A scheduler needs Dask. Install ilpitp with its extra: pip install ".[cluster]".'
        ) from None
    return join_cluster(shared, scheduler)


def map_in_threads(
    work: Callable[[Any], Result], pieces: Sequence[Any], *, progress: Progress = silent
) -> Iterator[Result]:
    """`Workers.map` for work that stays on this machine and whose pieces are short."""
    with _threads(None) as workers:
        yield from workers.map(lambda _, piece, pulse: work(piece), pieces, progress)


def thread_count() -> int:
    """ILPITP_THREADS if it is set, else the cores that this process may use."""
    asked = os.environ.get("ILPITP_THREADS", "").strip()
    if not asked:
        usable = getattr(os, "sched_getaffinity", None)
        return len(usable(0)) if usable else os.cpu_count() or 1
    if not asked.isdecimal() or int(asked) < 1:
        raise InputError(f"ILPITP_THREADS must be a whole number of 1 or more, not {asked!r}.")
    return int(asked)


@contextmanager
def _threads(shared: object) -> Iterator[Workers]:
    is_over, count = threading.Event(), thread_count()

    def pulse(share: float) -> None:
        if is_over.is_set():
            raise CancelledError

    pool = ThreadPoolExecutor(count, thread_name_prefix="ilpitp")
    try:
        yield Workers(lambda work, piece: pool.submit(work, shared, piece, pulse), lambda: count)
    finally:
        is_over.set()
        pool.shutdown(cancel_futures=True)
