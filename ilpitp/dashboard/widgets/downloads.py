"""The download button. Its file holds what the page shows at the moment that it is pressed."""

import secrets
from collections.abc import Callable
from typing import Any

import streamlit as st

from ilpitp.dashboard.widgets.binding import tab_session, was_pressed


def download_button(
    label: str, write: Callable[[], bytes], file_name: str, *, name: str = "", **look: Any
) -> None:
    """Show a download button. ``write`` is called when the browser fetches, outside any run."""
    if was_pressed(label, name=name, **look):
        tab_session().offer(f"download-{secrets.token_hex(4)}", write, file_name)
        st.rerun()  # The browser is told of downloads at the top of a page.
