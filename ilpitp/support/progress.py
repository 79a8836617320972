"""How long work reports its progress, and how it is stopped."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""A callback that takes the share of the work done, from 0 to 1.

It is called on the caller's own thread, between slices of work. An exception that it raises stops
the work and reaches the caller. That is how Ctrl-C, a Stop button and a superseded slider move all
end a computation.
"""


def silent(share: float) -> None:
    """Report nothing."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """Return a callback for one stage of the work, which scales 0 to 1 as ``start`` to ``end``."""
    return lambda share: progress(start + share * (end - start))
