"""Workers that are threads of this process."""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from contextlib import contextmanager
from functools import partial
from typing import Any

from ilpitp.engine.parallel.workers import Result, Workers
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent

_this_thread = threading.local()


def map_in_threads(
    work: Callable[[Any], Result], pieces: Sequence[Any], *, progress: Progress = silent
) -> Iterator[Result]:
    """Yield ``work(piece)`` for each piece, in order, computed on local threads.

    A piece cannot be stopped once it has started, so each should be short.
    """
    with open_threads(None) as workers:
        yield from workers.map(lambda _, piece, checkpoint: work(piece), pieces, progress)


def run_together(jobs: Sequence[Callable[[Progress], None]], progress: Progress) -> None:
    """Run the first job on this thread and the others on a pool, and wait for them all.

    Each job is given its own callback for progress. ``progress`` hears the mean of their shares.
    """
    if len(jobs) == 1:
        jobs[0](progress)
        return
    shares = [0.0] * len(jobs)

    def note(at: int, then: Progress, share: float) -> None:
        shares[at] = share
        then(sum(shares) / len(jobs))

    def run(_: None, at: int, checkpoint: Progress) -> None:
        jobs[at](partial(note, at, checkpoint))

    with open_threads(None) as workers:
        others = [workers.submit(run, at) for at in range(1, len(jobs))]
        run(None, 0, progress)
        while wait(others, timeout=0.1).not_done:
            note(0, progress, 1.0)
        for other in others:
            other.result()


def mark_as_worker() -> None:
    """Mark this thread as one of a pool, so that its work does not spread over further threads."""
    _this_thread.is_worker = True


def free_threads() -> int:
    """Return how many threads the caller may use: 1 on a worker, and otherwise `thread_count`."""
    return 1 if hasattr(_this_thread, "is_worker") else thread_count()


def thread_count() -> int:
    """Return ILPITP_THREADS if it is set, or else the number of cores that this process may use."""
    asked = os.environ.get("ILPITP_THREADS", "").strip()
    if not asked:
        usable = getattr(os, "sched_getaffinity", None)
        return len(usable(0)) if usable else os.cpu_count() or 1
    if not asked.isdecimal() or int(asked) < 1:
        raise InputError(f"ILPITP_THREADS must be a whole number of 1 or more, not {asked!r}.")
    return int(asked)


@contextmanager
def open_threads(shared: object) -> Iterator[Workers]:
    """Open a pool of threads that pass ``shared`` to each piece of work.

    Leaving the block cancels the pieces that are waiting, and stops the others at their next
    checkpoint.
    """
    is_over, count = threading.Event(), free_threads()

    def checkpoint(share: float) -> None:
        if is_over.is_set():
            raise CancelledError

    pool = ThreadPoolExecutor(count, "ilpitp", mark_as_worker)
    try:
        yield Workers(
            lambda work, piece: pool.submit(work, shared, piece, checkpoint),
            lambda: count,
            is_local=True,
        )
    finally:
        is_over.set()
        pool.shutdown(cancel_futures=True)
