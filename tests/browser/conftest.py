import os

import pytest

from tests.browser.driver import Tab, find_browser, open_browser, serve


@pytest.fixture(scope="package")
def browser():
    if find_browser() is None:
        reason = "needs Chromium or Chrome: install one, or set ILPITP_BROWSER to its path"
        if os.environ.get("ILPITP_REQUIRE_BROWSER"):
            pytest.fail(reason)
        pytest.skip(reason)
    with open_browser() as browser:
        yield browser


@pytest.fixture(scope="package")
def server(browser):
    with serve() as server:
        yield server
        log = server.log.read_text()
    assert "Traceback" not in log, log


@pytest.fixture
def new_tab(browser, server):
    """Opens tabs, and fails the test on any console error or request to another host."""
    tabs = []

    def make(url=server.url, **options):
        tabs.append(Tab(browser, url, **options))
        return tabs[-1]

    yield make
    for tab in tabs:
        tab.context.close()
    assert [fault for tab in tabs for fault in tab.faults] == []


@pytest.fixture
def tab(new_tab):
    return new_tab()


@pytest.fixture
def write(tmp_path):
    def file(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return file
