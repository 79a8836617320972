"""Independent pieces of work, on all cores, with progress and a prompt stop."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import TypeVar

from ilpitp.errors import InputError
from ilpitp.progress import Progress, silent

Piece = TypeVar("Piece")
Result = TypeVar("Result")

_HEARTBEAT_SECONDS = 0.1


def thread_count() -> int:
    """ILPITP_THREADS if it is set, else the cores that this process may use."""
    asked = os.environ.get("ILPITP_THREADS", "").strip()
    if not asked:
        usable = getattr(os, "sched_getaffinity", None)
        return len(usable(0)) if usable else os.cpu_count() or 1
    if not asked.isdecimal() or int(asked) < 1:
        raise InputError(f"ILPITP_THREADS must be a whole number of 1 or more, not {asked!r}.")
    return int(asked)


def slices(count: int, size: int) -> list[range]:
    """Cut 0 to ``count`` into ranges of at most ``size``."""
    return [range(start, min(start + size, count)) for start in range(0, count, size)]


def map_in_threads(
    work: Callable[[Piece], Result], pieces: Sequence[Piece], *, progress: Progress = silent
) -> Iterator[Result]:
    """Yield ``work(piece)`` for each piece, in order, holding only a few results at a time.

    ``progress`` is called on the caller's thread. If it raises, or the work does, no further
    piece starts, and the error arrives once the running ones end: keep each piece short.
    """
    threads = thread_count()
    waiting = iter(pieces)
    started: deque[Future[Result]] = deque()
    pool = ThreadPoolExecutor(threads, thread_name_prefix="ilpitp")
    try:
        for done in range(len(pieces)):
            progress(done / len(pieces))
            started.extend(
                pool.submit(work, piece) for piece in islice(waiting, 2 * threads - len(started))
            )
            while not wait([started[0]], _HEARTBEAT_SECONDS).done:
                progress(done / len(pieces))
            yield started.popleft().result()
        progress(1.0)
    finally:
        pool.shutdown(cancel_futures=True)
