"""The one download button, so that every download keeps to a withdrawn link."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from ilpitp.support.errors import InputError


def download_button(label: str, write: Callable[[], bytes], file_name: str, **look: Any) -> None:
    """The file is written only when the button is pressed, and away from any page's run."""
    link = st.session_state.session.borrowed_by

    def write_if_allowed() -> bytes:
        if link and link.study() is None:
            raise InputError("The link to this network has been withdrawn.")
        return write()

    # A visitor's press also runs the page, which tells them if the link is gone.
    on_click: Any = "rerun" if link else "ignore"
    st.download_button(label, write_if_allowed, file_name, on_click=on_click, **look)
