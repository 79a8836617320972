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
"""A function of the data that all pieces share, one piece, and a *checkpoint*.

The function should call the checkpoint now and then. On local threads, that raises once the result
is no longer wanted. To run on a cluster, the function must be importable.
"""


@dataclass(frozen=True)
class Workers:
    """Threads or a cluster, to which pieces of work can be sent.

    Attributes:
        submit: Starts a function on one piece, and returns the future of its result.
        width: Returns how many pieces can run at once. On a cluster, this may change.
        is_local: Whether the workers are threads of this process.
    """

    submit: Callable[[Work[Any], Any], Future[Any]]
    width: Callable[[], int]
    is_local: bool = False

    def for_python(self) -> "Workers":
        """Return workers for pieces that mostly hold the interpreter lock.

        Local threads would only slow each other down, so they are given one piece at a time. A
        cluster is returned as it is.
        """
        return replace(self, width=lambda: 0) if self.is_local else self

    def map(
        self, work: Work[Result], pieces: Sequence[Any], progress: Progress
    ) -> Iterator[Result]:
        """Run ``work`` on each piece, and yield the results in the order of the pieces.

        Only about twice as many pieces as can run at once are started ahead, which bounds memory.
        """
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
