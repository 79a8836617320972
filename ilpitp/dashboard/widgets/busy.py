"""The progress bar that floats over a page while it waits."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import streamlit as st

from ilpitp.progress import Progress

QUIET_SECONDS, LONG_SECONDS = 0.35, 1.5
COMPILING = "Compiling the engine. This happens only once…"


_compiling: list[object] = []
"""The kernels being compiled now. Loading one from disk does not count."""

with suppress(ImportError, AttributeError):  # Without numba's events, a wait keeps its usual label.
    from numba.core import event

    class _Compilations(event.Listener):
        def on_start(self, started: object) -> None:
            _compiling.append(started)

        def on_end(self, ended: object) -> None:
            del _compiling[-1:]

    event.register("numba:compile", _Compilations())


class Busy:
    """One place for progress, claimed at the top of a run."""

    def __init__(self) -> None:
        row = st.container(key="busy", horizontal=True, vertical_alignment="center", wrap=False)
        self._slot, self._button = row.empty(), row.empty()
        self._n_buttons = 0

    @contextmanager
    def showing(
        self, label: str, *, at_once: bool = False, on_stop: Callable[[], None] | None = None
    ) -> Iterator[Progress]:
        """Show progress once the wait is noticeable, or at once for work that may not report.

        Each report also lets Streamlit stop this run if a newer one has superseded it.
        With ``on_stop``, a long wait gains a Stop button.
        """
        started = time.monotonic()
        is_shown = has_button = False

        def report(share: float) -> None:
            nonlocal is_shown, has_button
            if not at_once and time.monotonic() - started < QUIET_SECONDS:
                st.session_state.get("session")  # Any access is a point where a run can stop.
                return
            is_shown = True
            text = COMPILING if _compiling else f"{label}…"
            self._slot.progress(min(max(float(share), 0.02), 1.0), text)
            if on_stop and not has_button and time.monotonic() - started > LONG_SECONDS:
                has_button, self._n_buttons = True, self._n_buttons + 1
                self._button.button("Stop", key=f"stop-{self._n_buttons}", on_click=on_stop)

        try:
            if at_once:
                report(0)
            yield report
        finally:
            if is_shown:
                self._slot.empty()
                self._button.empty()
