import os
import sys
from pathlib import Path

import pytest

from tests.browser.driver import Tab, find_browser, open_browser, serve

# These names lead to the test's own server, with no name server or proxy asked.
_OTHER_NAMES = (
    "--host-resolver-rules=MAP classroom 127.0.0.1, MAP *.test 127.0.0.1",
    "--no-proxy-server",
)
_MOVE = "url => { history.pushState({}, '', url); dispatchEvent(new PopStateEvent('popstate')); }"
_WAS_RESET = """() => document.querySelector('.was-reset')
    && !document.querySelector('.st-key-navigation')
    && document.querySelector('[data-testid=stApp]').dataset.testScriptState === 'notRunning'"""


@pytest.fixture(scope="session")
def browser():
    if find_browser() is None:
        reason = "needs Chromium or Chrome: install one, or set ILPITP_BROWSER to its path"
        if os.environ.get("ILPITP_REQUIRE_BROWSER"):
            pytest.fail(reason)
        pytest.skip(reason)
    # A test's scripts run too briefly to repay the work of optimising them.
    with open_browser("--js-flags=--no-opt --no-maglev", *_OTHER_NAMES) as browser:
        yield browser


@pytest.fixture(scope="session")
def server(browser):
    command = sys.executable, str(Path(__file__).with_name("rigged_app.py")), "app", "--port"
    with serve(command=command) as server:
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


class ReusedTab(Tab):
    """Opens an address in a fresh session, without loading Streamlit again."""

    def open(self, path=""):
        if not self.page.url.startswith(self.url):
            return super().open(path)
        self.page.keyboard.press("Escape")
        self.page.wait_for_function("!window.ilpitpUnheard?.()")
        self._move_to("?reset=1")
        self.page.wait_for_function(_WAS_RESET)
        self.page.evaluate("window.ilpitpDrawings?.clear()")
        self._move_to(path)
        opener = self.settle().page.get_by_test_id("stExpandSidebarButton")
        if opener.is_visible():  # An earlier test folded the sidebar away.
            opener.click()
            self.settle()
        return self

    def _move_to(self, path):
        self.page.evaluate(_MOVE, f"{self.url}/{path}")


@pytest.fixture(scope="session")
def reused_tab(browser, server):
    return ReusedTab(browser, server.url)


@pytest.fixture
def tab(reused_tab):
    """A tab that is as good as new once `open` is called."""
    reused_tab.faults.clear()
    size = reused_tab.page.viewport_size
    yield reused_tab
    reused_tab.page.set_viewport_size(size)
    reused_tab.page.emulate_media(color_scheme="light", reduced_motion="no-preference")
    assert reused_tab.faults == []


@pytest.fixture
def write(tmp_path):
    def file(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return file
