"""The marks in Streamlit's pages that our styles and scripts go by. This fails if one has moved."""

import re
from pathlib import Path

import streamlit

import ilpitp

WEB = Path(ilpitp.__file__).parent / "dashboard" / "web"
_PUT_TOGETHER = {"stBaseButton-primary": "stBaseButton-"}


def test_streamlits_own_scripts_still_have_every_mark_that_we_use():
    ours = "".join(it.read_text("utf-8") for it in WEB.rglob("*") if it.suffix in (".css", ".js"))
    marks = set(re.findall(r"""data-testid\^?="?([\w-]+)|\.(st[A-Z]\w+)|(data-stale)""", ours))
    marks = {_PUT_TOGETHER.get("".join(it), "".join(it)) for it in marks}
    static = Path(streamlit.__file__).parent / "static"
    theirs = "".join(it.read_text("utf-8") for it in static.rglob("*.js"))
    assert len(marks) > 20
    assert sorted(mark for mark in marks if mark not in theirs) == []


def test_the_app_says_whether_it_is_connected_and_running(tab):
    marks = (
        tab.open("?sample=g1").page.get_by_test_id("stApp").evaluate("app => ({...app.dataset})")
    )
    assert (marks["testConnectionState"], marks["testScriptState"]) == ("CONNECTED", "notRunning")
