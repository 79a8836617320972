"""The private parts of Streamlit that the dashboard's Python uses. These fail if one moves."""

import re
from importlib.metadata import version
from pathlib import Path

from packaging.requirements import Requirement

import ilpitp
from ilpitp.dashboard.widgets import internals
from tests.pages.driver import User

STAR = "star.csv", "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\nDi,Hub\n"
ROOT = Path(ilpitp.__file__).parents[1]


def watch_contexts(monkeypatch):
    contexts, find = [], internals._run_context
    monkeypatch.setattr(internals, "_run_context", lambda: contexts.append(find()) or contexts[-1])
    return contexts


def test_streamlits_copy_of_an_upload_is_freed(monkeypatch):
    contexts = watch_contexts(monkeypatch)
    assert "Hub" in User().open("?sample=g1").upload(STAR).lead
    held = contexts[-1].uploaded_file_mgr.file_storage
    assert list(held.values()) == [{}]


def test_controls_that_have_left_the_page_are_forgotten(monkeypatch):
    def count():
        return len(contexts[-1].session_state._state._new_widget_state.widget_metadata)

    contexts, user = watch_contexts(monkeypatch), User().open("Cascade?sample=karate")
    user.click_node("1").click_node("2").run()
    before = count()
    for seed in range(3, 13):  # Each replaces the menu of seeds.
        user.click_node(str(seed))
    user.run()
    assert 0 < count() < before + 5


def test_if_they_move_the_dashboard_does_without_and_logs_it(monkeypatch, caplog):
    monkeypatch.setattr(internals, "_run_context", object)
    internals._warn_once.cache_clear()
    assert "Hub" in User().open("?sample=g1").upload(STAR).lead
    assert caplog.text.count("This version of Streamlit cannot") == 2


def test_no_other_module_reaches_inside_streamlit():
    inside = re.compile(r"\b(streamlit|st)\.(runtime|proto|web|elements|_\w)|__qualname__")
    sources = [*ROOT.glob("ilpitp/dashboard/**/*.py"), *ROOT.glob("pages/*.py"), ROOT / "app.py"]
    found = [it.name for it in sources if inside.search(it.read_text("utf-8"))]
    assert found == ["internals.py"]


def test_the_requirements_admit_this_streamlit_and_no_untested_one():
    lines = (ROOT / "requirements.txt").read_text("utf-8").splitlines()
    (admitted,) = (Requirement(it).specifier for it in lines if it.startswith("streamlit"))
    assert version("streamlit") in admitted
    assert "1.999" not in admitted
