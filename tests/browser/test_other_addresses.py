"""The dashboard under other names than localhost, where browsers also withhold some functions."""

import re
import sys

from playwright.sync_api import expect

from ilpitp.support.samples import APP_FOLDER
from tests.browser.driver import serve
from tests.browser.slow_link import slow_link

STAR = "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\nDi,Hub\n"


def named(server, name):
    return server.url.replace("127.0.0.1", name)


def test_a_shared_link_works_by_another_name_until_it_expires(new_tab, server, write):
    room = named(server, "classroom")
    teacher = new_tab(room).open("?sample=g1").upload(write("star.csv", STAR))
    assert not teacher.page.evaluate("isSecureContext")
    teacher.type("Exact α", "1.5").press("Share").press("Share with the room")
    link = teacher.page.locator("code").first.inner_text()
    assert link.startswith(f"{room}/?room=")
    expect(teacher.page.get_by_role("img", name="QR code")).to_be_visible()

    def visit_after(hours):
        teacher.open(f"?later={hours}")
        return new_tab(room).open(link.removeprefix(f"{room}/"))

    pupil = visit_after(11)
    expect(pupil.lead).to_contain_text("At α = 1.5, approach Hub")
    expect(pupil.type("Exact α", "3").reload().lead).to_contain_text("At α = 3, approach Hub")
    assert pupil.download("Save").stat().st_size

    # Each use starts the twelve hours again.
    expect(visit_after(11).lead).to_contain_text("At α = 1.5, approach Hub")
    late = visit_after(13)
    expect(late.page.get_by_role("alert")).to_contain_text("expired")
    assert "star.csv" not in late.page.content()


def test_a_name_that_was_not_given_shows_nothing_but_how_to_get_in(new_tab, write):
    with serve(str(write("star.csv", STAR)), "--host-name", "lab.school.test") as server:
        guest = new_tab(named(server, "lab.school.test"))
        expect(guest.open().lead).to_contain_text("Hub")
        stranger = new_tab(named(server, "site.test"))
        stranger.page.goto(f"{stranger.url}/Launchers")
        expect(stranger.lead).to_contain_text("does not answer to the name site.test")
        expect(stranger.main).to_contain_text("--host-name site.test")
        assert "star.csv" not in stranger.page.content()
        assert stranger.page.locator("input, a[href*=Network]").count() == 0
        for tab in guest, stranger:  # Otherwise a late request would find the server gone.
            tab.context.close()


def check_all_that_comes_by_address(tab):
    """The scripts, a scene, the frames and a download, on a deep link and on the first page."""
    tab.open("Cascade?sample=karate&alpha=3&seed=34").await_stops()
    expect(tab.drawing).to_contain_text("Reached (20)")
    assert tab.go("Overview").reload().await_stops().download("Save").stat().st_size
    tab.page.get_by_role("link", name="Targets").hover()
    expect(tab.page.get_by_role("link", name="Targets")).to_have_attribute(
        "href", re.compile(f"^{tab.url}/Targets")
    )
    tab.context.close()


def test_streamlit_run_serves_all_under_a_base_path(new_tab):
    command = sys.executable, "-m", "streamlit", "run", str(APP_FOLDER / "app.py"), "--server.port"
    with serve("--server.baseUrlPath", "lab/ilpitp", command=command) as server:
        check_all_that_comes_by_address(new_tab(f"{server.url}/lab/ilpitp"))


def test_a_proxy_may_add_a_prefix_as_a_notebooks_does(new_tab, server):
    with slow_link(server.url, prefix="/user/proxy/8501") as proxy:
        check_all_that_comes_by_address(new_tab(proxy.url))
