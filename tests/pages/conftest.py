import pytest

from tests.pages.driver import User


@pytest.fixture
def user():
    return User()
