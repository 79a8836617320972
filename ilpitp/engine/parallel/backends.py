"""The choice between local threads and a cluster."""

from contextlib import AbstractContextManager

from ilpitp.engine.parallel.threads import open_threads
from ilpitp.engine.parallel.workers import Workers
from ilpitp.support.errors import InputError


def open_workers(shared: object, scheduler: str | None) -> AbstractContextManager[Workers]:
    """Open local threads, or the cluster whose address is ``scheduler``, for a ``with`` block.

    ``shared`` is passed to every piece of work. Leaving the block stops any work that is
    unfinished.
    """
    if scheduler is None:
        return open_threads(shared)
    try:
        from ilpitp.engine.parallel.cluster import join_cluster
    except ModuleNotFoundError:
        raise InputError(
            'A scheduler needs Dask. Install ilpitp with its extra: pip install ".[cluster]".'
        ) from None
    return join_cluster(shared, scheduler)
