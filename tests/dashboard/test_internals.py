"""The dashboard does without the private parts of Streamlit if they move."""

from types import SimpleNamespace

import pytest
from streamlit.testing.v1 import AppTest


def page():
    import streamlit as st

    from ilpitp.dashboard.widgets.controls import upload_box

    upload_box("Links", "links", lambda file: st.session_state.update(got=file.content), help="")


@pytest.mark.parametrize("context", [None, SimpleNamespace(uploaded_file_mgr=object())])
def test_an_upload_arrives_though_it_cannot_be_freed(context, monkeypatch):
    app = AppTest.from_function(page, default_timeout=60).run()
    monkeypatch.setattr("streamlit.runtime.scriptrunner.get_script_run_ctx", lambda **_: context)
    app.file_uploader[0].set_value(("links.csv", b"a,b", "text/csv")).run()
    assert not app.exception
    assert app.session_state["got"] == b"a,b"
