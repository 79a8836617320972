import pytest

from ilpitp.analysis import protection
from ilpitp.analysis.campaign import confident
from ilpitp.engine.teams.exact import search
from tests.pages.driver import User


@pytest.fixture
def user():
    return User()


@pytest.fixture
def brief_searches(monkeypatch):
    """Searches take all their steps, at less length. tests/analysis judges what they find."""
    monkeypatch.setattr(search, "TEAM_EFFORT", search.TEAM_EFFORT // 100)
    monkeypatch.setattr(search, "PAIR_EFFORT", search.PAIR_EFFORT // 100)
    monkeypatch.setattr(confident, "_EFFORT", confident._EFFORT // 100)
    monkeypatch.setattr(protection, "EFFORT", protection.EFFORT // 100)
