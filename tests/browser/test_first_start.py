"""The very first start, when no kernel is on disk yet."""

import time

from ilpitp.dashboard.pages import PAGES
from ilpitp.dashboard.warming import N_HELPERS
from tests.browser.driver import PATIENCE, serve


def test_once_the_helpers_have_finished_no_page_of_the_sample_compiles(new_tab, tmp_path):
    with serve(NUMBA_CACHE_DIR=str(tmp_path)) as server:
        deadline = time.monotonic() + PATIENCE / 1000
        while len(list(tmp_path.rglob("finished-*"))) < N_HELPERS:
            assert time.monotonic() < deadline, "The helpers did not finish."
            time.sleep(0.1)
        compiled = set(tmp_path.rglob("*.kernel"))
        tab = new_tab(server.url).open()
        for page in list(PAGES)[1:]:
            tab.open(page)
            assert tab.page.title().startswith(page)
        tab.context.close()
        assert set(tmp_path.rglob("*.kernel")) == compiled
