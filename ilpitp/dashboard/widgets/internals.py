"""The dashboard's only uses of Streamlit's private Python API. Both free memory.

tests/dashboard/test_internals.py fails if Streamlit changes either private part. With such a
version installed, the dashboard works without them, and says so in the server's log.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any


def free_upload(file: Any) -> None:
    """Drop Streamlit's own copy of an upload, which it would keep until the tab closes."""
    with _unless_moved("free its copy of an upload"):
        context = _run_context()
        context.uploaded_file_mgr.remove_file(context.session_id, file.file_id)


def forget_old_controls() -> None:
    """Drop Streamlit's record of the controls that have left the page.

    It keeps them for the life of the tab, each menu with all of its thousands of names.
    """
    with _unless_moved("forget the controls that have left a page"):
        state = _run_context().session_state._state
        controls = state._new_widget_state
        for gone in (
            controls.widget_metadata.keys() - controls.states.keys() - state._old_state.keys()
        ):
            del controls.widget_metadata[gone]


@contextmanager
def _unless_moved(purpose: str) -> Iterator[None]:
    """Log a warning, and carry on, if the private part that the block uses has changed."""
    try:
        yield
    except (ImportError, AttributeError, TypeError):
        _warn_once(purpose)


@cache
def _warn_once(purpose: str) -> None:
    logging.getLogger(__name__).warning(
        "This version of Streamlit cannot be made to %s, so open tabs will use more memory. "
        "Install one that ilpitp's requirements.txt admits.",
        purpose,
    )


def _run_context() -> Any:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    return get_script_run_ctx()
