"""Notes and progress, on standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ilpitp.progress import Progress


def note(text: str) -> None:
    """Tell the user something, keeping standard output for results."""
    print(text, file=sys.stderr, flush=True)


@contextmanager
def show_progress(label: str) -> Iterator[Progress]:
    """Show progress once work has lasted a second: in place on a terminal, as lines in a log."""
    in_place = sys.stderr.isatty()
    due = time.monotonic() + 1
    shown = ""

    def report(share: float) -> None:
        nonlocal due, shown
        if time.monotonic() >= due:
            due = time.monotonic() + (0.2 if in_place else 5)
            shown = f"{label}: {share:.0%}"
            print(shown, end="\r" if in_place else "\n", file=sys.stderr, flush=True)

    try:
        yield report
    finally:
        if shown and in_place:
            print(" " * len(shown), end="\r", file=sys.stderr, flush=True)
