"""All that the dashboard does with Streamlit's private parts. If one moves, it does without."""

from contextlib import suppress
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


def _run_context() -> Any:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    return get_script_run_ctx()
