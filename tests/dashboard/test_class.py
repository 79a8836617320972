"""Real servers, from their start, with clients that need no browser.

A server takes seconds to start, so each one here answers more than one question.
"""

import os
import signal

import pytest

from tests.browser.driver import serve
from tests.dashboard.pupil import check, hold_class, join
from tests.pages.driver import User

pytestmark = pytest.mark.long

STAR = "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\nDi,Hub\n"
PRICES = "name,price\nAna,1\nBo,2\nCy,3\nDi,4\nHub,70\n"


def check_a_link_as_the_first_request(server, page):
    """A page that is opened directly runs before app.py ever has."""
    with join(server.url) as pupil:
        assert pupil.run(f"{page}?sample=karate&alpha=3&seed=34")
        assert "At α = 3, #34 reaches 20 people" in pupil.run("Cascade")
        assert "hear" in pupil.run("Targets")
        assert "78 mutual links" in pupil.run("Network")


def test_pupils_at_once_each_get_their_own_answers():
    with serve() as server:
        check_a_link_as_the_first_request(server, "Cascade")
        answers = hold_class(server.url, size=6, seconds=0, pause=2)
        assert "Traceback" not in server.log.read_text()
    assert len(answers) == 36
    check(answers)


def test_the_command_opens_a_project_and_ends_quietly_at_ctrl_c(tmp_path):
    user = User().open("Campaign?sample=g1").upload(("star.csv", STAR), ("p.csv", PRICES))
    plan = user.pick("A budget").type("Budget", 5).choose("Exclude", "Ana").lead
    (saved := tmp_path / "work.ilpitp").write_bytes(user.download("Save"))
    with serve(str(saved)) as server:
        check_a_link_as_the_first_request(server, "Learn")
        with join(server.url) as pupil:
            assert pupil.run("Campaign") == plan
        os.kill(server.pid, signal.SIGINT)
        assert os.waitpid(server.pid, 0)[1] == 0
        assert "Aborted" not in server.log.read_text()


def test_the_first_compile_shows_that_work_is_going_on_and_the_command_opens_a_file(tmp_path):
    (star := tmp_path / "star.csv").write_text(STAR)
    with serve(str(star), "--direction", "influences", NUMBA_CACHE_DIR=str(tmp_path)) as server:
        with join(server.url) as pupil:
            assert "3 people can start a cascade" in pupil.run("?sample=g1&alpha=1.5")
            assert any("Compiling the engine" in label for label in pupil.progress_labels)
        with join(server.url) as pupil:
            assert "Hub follows Ana" in pupil.run("Network")
