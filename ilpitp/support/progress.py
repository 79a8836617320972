"""How long work reports its progress, and how it is stopped."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Told the share of the work done, from 0 to 1, on the caller's own thread and between slices.

An exception that it raises stops the work and reaches the caller. That is how Ctrl-C, a Stop
button and a superseded slider move all end a computation.
"""


def silent(share: float) -> None:
    """Report nothing."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """Map one stage's own 0 to 1 on to its part of the whole."""
    return lambda share: progress(start + share * (end - start))
