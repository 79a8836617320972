"""All that the dashboard does with Streamlit's private parts. If one moves, it does without."""

from contextlib import suppress
from functools import cache
from typing import Any

_MOVED = (ImportError, AttributeError, TypeError)


def free_upload(file: Any) -> None:
    """Drop Streamlit's own copy of an upload, which it would keep until the tab closes."""
    with suppress(*_MOVED):
        context = _run_context()
        context.uploaded_file_mgr.remove_file(context.session_id, file.file_id)


def forget_old_controls() -> None:
    """Drop the callbacks of controls that have left the page.

    Streamlit keeps them for the life of the tab, and with them every network that they refer to.
    """
    with suppress(*_MOVED):
        state = _run_context().session_state._state
        controls = state._new_widget_state
        for gone in (
            controls.widget_metadata.keys() - controls.states.keys() - state._old_state.keys()
        ):
            del controls.widget_metadata[gone]


def stop_timer() -> None:
    """Stop the timer of the fragment that is running, which would otherwise tick on for nothing."""
    with suppress(*_MOVED):
        from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

        context, message = _run_context(), ForwardMsg()
        message.stop_auto_rerun.fragment_ids.extend(context.fragment_ids_this_run)
        context.enqueue(message)


@cache
def ignore_late_ticks() -> None:
    """Drop a timer's tick that comes while a page is being run.

    It names the page that the browser last knew. Streamlit would go back there, and leave it blank.
    """
    with suppress(*_MOVED):
        from streamlit.runtime.app_session import AppSession

        request_rerun = AppSession.request_rerun

        def unless_late(session: Any, state: Any, *more: Any, **named: Any) -> None:
            is_tick = getattr(state, "is_auto_rerun", False)
            is_running = getattr(session, "_scriptrunner", None) is not None
            if not (is_tick and is_running and getattr(session, "ilpitp_runs_page", False)):
                session.ilpitp_runs_page = not is_tick
                request_rerun(session, state, *more, **named)

        AppSession.request_rerun = unless_late  # type: ignore[assignment, method-assign]


def _run_context() -> Any:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    return get_script_run_ctx()
