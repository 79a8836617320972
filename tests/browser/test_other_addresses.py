"""The dashboard under other names than localhost, where browsers also withhold some functions."""

from playwright.sync_api import expect

from tests.browser.driver import serve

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
