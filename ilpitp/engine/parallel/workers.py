"""One map over many pieces of work, on local threads or on a Dask cluster."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, TypeVar

from ilpitp.support.progress import Progress

Result = TypeVar("Result")

Work = Callable[[Any, Any, Progress], Result]
"""Called with what all pieces share, one piece, and a checkpoint to call now and then.

The checkpoint raises once the result is no longer wanted. For a cluster, this must be importable.
"""


@dataclass(frozen=True)
class Workers:
    """Somewhere to send pieces. ``width`` gives how many can run at once, and may change."""

    submit: Callable[[Work[Any], Any], Future[Any]]
    width: Callable[[], int]
    is_local: bool = False

    def for_python(self) -> "Workers":
        """For work that mostly holds the interpreter lock: threads are quicker one at a time."""
        return replace(self, width=lambda: 0) if self.is_local else self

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
