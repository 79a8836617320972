"""Workers that are threads of this process."""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from ilpitp.engine.parallel.workers import Result, Workers
from ilpitp.errors import InputError
from ilpitp.progress import Progress, silent


def map_in_threads(
    work: Callable[[Any], Result], pieces: Sequence[Any], *, progress: Progress = silent
) -> Iterator[Result]:
    """`Workers.map` for work that stays on this machine and whose pieces are short."""
    with open_threads(None) as workers:
        yield from workers.map(lambda _, piece, checkpoint: work(piece), pieces, progress)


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
def open_threads(shared: object) -> Iterator[Workers]:
    """A pool of threads. Leaving the block stops their work."""
    is_over, count = threading.Event(), thread_count()

    def checkpoint(share: float) -> None:
        if is_over.is_set():
            raise CancelledError

    pool = ThreadPoolExecutor(count, thread_name_prefix="ilpitp")
    try:
        yield Workers(
            lambda work, piece: pool.submit(work, shared, piece, checkpoint), lambda: count
        )
    finally:
        is_over.set()
        pool.shutdown(cancel_futures=True)
