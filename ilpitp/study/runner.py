"""Where a study's results are worked out and kept, which each front end decides for itself."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ilpitp.study.cache import Cache, Key
from ilpitp.study.derived import Result
from ilpitp.support.progress import Progress, silent


class Task(NamedTuple):
    """A result that is not in the cache. Calling ``work`` computes, caches and returns it."""

    key: Key
    result: Result[Any]
    work: Callable[[Progress], Any]


@dataclass(frozen=True)
class Runner:
    """Works each result out on the caller's own thread.

    Attributes:
        show_progress: Takes a result's label, and returns a context manager that gives the callback
            to which the result reports its progress.
        scheduler: The address of a Dask cluster, for the results that can use one.
    """

    cache: Cache = field(default_factory=Cache)
    show_progress: Callable[[str], AbstractContextManager[Progress]] = lambda _: nullcontext(silent)
    scheduler: str | None = None

    def run(self, task: Task) -> Any:
        """Work a task out and return its value, showing progress if its result has a label."""
        if not task.result.label:
            return task.work(silent)
        with self.show_progress(task.result.label) as progress:
            return task.work(progress)
