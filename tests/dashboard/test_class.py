import pytest

from tests.browser.driver import serve
from tests.dashboard.pupil import check, hold_class

pytestmark = pytest.mark.slow


def test_pupils_at_once_each_get_their_own_answers():
    with serve() as server:
        answers = hold_class(server.url, size=6, seconds=0, pause=2)
        assert "Traceback" not in server.log.read_text()
    assert len(answers) == 36
    check(answers)
