import os

import pytest
from playwright.sync_api import expect

from ilpitp.dashboard.pages import PAGES
from tests.browser.driver import serve


def test_an_installed_wheel_has_its_pages_theme_and_samples(new_tab):
    command = os.environ.get("ILPITP_INSTALLED")
    if not command:
        pytest.skip("needs a wheel installed elsewhere: set ILPITP_INSTALLED to its ilpitp command")
    with serve(command=(command, "app", "--port")) as server:
        tab = new_tab(server.url, color_scheme="dark").open("Cascade?sample=karate&alpha=3&seed=34")
        expect(tab.lead).to_contain_text("34 reaches 20 people")
        expect(tab.drawing).to_have_css("background-color", "rgb(16, 21, 29)")
        for page in PAGES:
            expect(tab.go(page).lead).to_be_visible()
        assert b"Karate club" in tab.go("Overview").report().read_bytes()
        tab.page.close()
