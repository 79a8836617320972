"""The progress bar that floats over a page while it waits."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st
from numba.core import event

from ilpitp.progress import Progress

QUIET_SECONDS = 0.35
COMPILING = "Compiling the engine. This happens only once…"


class _Compilations(event.Listener):
    """Counts the kernels being compiled now. Loading one from the disk cache does not count."""

    running = 0

    def on_start(self, _: event.Event) -> None:
        self.running += 1

    def on_end(self, _: event.Event) -> None:
        self.running -= 1


_compilations = _Compilations()
event.register("numba:compile", _compilations)


class Busy:
    """One place for progress, claimed at the top of a run."""

    def __init__(self) -> None:
        self._slot = st.container(key="busy").empty()

    @contextmanager
    def showing(self, label: str, *, at_once: bool = False) -> Iterator[Progress]:
        """Show progress once the wait is noticeable, or at once for work that may not report.

        Each report also lets Streamlit stop this run if a newer one has superseded it.
        """
        started = time.monotonic()
        is_shown = False

        def report(share: float) -> None:
            nonlocal is_shown
            if not at_once and time.monotonic() - started < QUIET_SECONDS:
                st.session_state.get("session")  # Any access is a point where a run can stop.
                return
            is_shown = True
            text = COMPILING if _compilations.running else f"{label}…"
            self._slot.progress(min(max(float(share), 0.02), 1.0), text)

        try:
            if at_once:
                report(0)
            yield report
        finally:
            if is_shown:
                self._slot.empty()
