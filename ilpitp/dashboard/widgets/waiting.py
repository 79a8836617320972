"""How a page waits for a result: a floating progress bar, and a button to stop the work."""

import threading
import time
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from ilpitp.dashboard.state.server import JOBS
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button, stop_page, tab_session
from ilpitp.study.runner import Runner, Task
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress

QUIET_SECONDS, LONG_SECONDS = 0.35, 1.5
"""How long a wait lasts before it gets a progress bar, and before it gets a Stop button."""
COMPILING = "Compiling the engine. This happens only once…"

# How long work goes on after its page has stopped waiting. Work that depends on alpha is dropped
# almost at once. Other work will be needed again as soon as the page has caught up with the slider.
_SHORT_GRACE_SECONDS, _LONG_GRACE_SECONDS = 0.25, 20.0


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


class ProgressBar:
    """The page's one progress bar, whose place is reserved at the top of each run."""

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
            doing = COMPILING if _compiling else f"{label}…"
            self._slot.progress(min(max(float(share), 0.02), 1.0), doing)
            if on_stop and not has_button and time.monotonic() - started > LONG_SECONDS:
                has_button, self._n_buttons = True, self._n_buttons + 1
                with self._button:
                    button("Stop", on_stop, name=f"stop_{self._n_buttons}")

        try:
            if at_once:
                report(0)
            yield report
        finally:
            if is_shown:
                self._slot.empty()
                self._button.empty()


@dataclass(frozen=True)
class PageRunner(Runner):
    """Works a study's results out on background threads, while the page shows their progress.

    Bad input ends the page with its message. So does work that the user has stopped, unless there
    is an ``on_stop``, which must make sure that the page no longer asks for that work. On any
    thread but the page's own, as when a download is written after the run has ended, the work is
    done directly and shows nothing.
    """

    bar: ProgressBar = field(default_factory=ProgressBar)
    on_stop: Callable[[], None] | None = None
    page_thread: weakref.ref[threading.Thread] = field(
        default_factory=lambda: weakref.ref(threading.current_thread())
    )

    def run(self, task: Task) -> Any:
        """Return a task's value. Only a result with a label, which may be slow, gets a thread."""
        if threading.current_thread() is not self.page_thread():
            return super().run(task)
        try:
            return self._wait_for(task) if task.result.label else super().run(task)
        except InputError as error:
            text.alert(str(error))
            stop_page()

    def _wait_for(self, task: Task) -> Any:
        """Return a task's value from a background job, and show its progress in the meantime.

        If the user stopped this task earlier, the page ends here instead, with a button to carry
        on.
        """
        key, label = task.key, task.result.label
        stopped = tab_session().page_state.setdefault("stopped", set())
        if key in stopped:
            with text.with_button("stopped"):
                text.notice(f"{label}: you stopped this.")
                button("Carry on", partial(stopped.discard, key))
            stop_page()

        def stop() -> None:
            JOBS.abandon(key)
            (self.on_stop or partial(stopped.add, key))()

        grace = _SHORT_GRACE_SECONDS if "alpha" in task.result.reads else _LONG_GRACE_SECONDS
        with self.bar.showing(label, on_stop=stop) as waiting:
            return JOBS.wait_for(key, task.work, waiting, grace)
