"""Controls that are bound to a setting."""

import streamlit as st

from ilpitp.dashboard.widgets.controls import bound


def test_a_late_report_from_a_control_that_has_gone_changes_nothing(monkeypatch):
    monkeypatch.setattr(st, "session_state", state := {})
    heard = []
    control = bound("direction", "mutual", heard.append)
    state[control["key"]] = "follows"
    control["on_change"]()
    del state[control["key"]]  # As Streamlit does once a run has not drawn the control.
    control["on_change"]()
    assert heard == ["follows"]
