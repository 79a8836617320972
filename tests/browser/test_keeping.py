"""Reloads, which bring back a tab's work from its address and the browser's storage."""

from playwright.sync_api import expect

STAR = "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\nDi,Hub\n"
PRICES = "name,price\nAna,1\nBo,2\nCy,3\nDi,4\nHub,70\n"


def test_a_reload_keeps_an_upload_from_every_other_browser(tab, new_tab, write):
    tab.open("Launchers?sample=g1").upload([write("p.csv", PRICES), write("star.csv", STAR)])
    tab.choose("Exclude", "Ana").unfold("Filter and sort")
    tab.choose("Filter by", "price (attribute)").type("At most", "50")
    shown = tab.type("Exact α", "4/3").main.inner_text()
    assert "Hub, who reaches 4 people, at a cost of 70" in shown
    assert tab.reload().reload().main.inner_text() == shown
    expect(tab.page.get_by_role("textbox", name="At most")).to_have_value("50")
    assert not {"Hub", "Ana", "star"} & set(tab.page.url.replace("&", "=").split("="))

    stranger = new_tab().open(tab.page.url.removeprefix(f"{tab.url}/"))
    expect(stranger.page.get_by_role("alert")).to_contain_text("only for the browser that opened")
    assert "star.csv" not in stranger.page.content()


def test_a_reload_keeps_a_samples_choices_and_the_open_tab(tab):
    tab.open("Targets?sample=g1&alpha=1.5").press("Stop a rumour", "tab")
    tab.type("People to protect", "1").choose("Who starts it? Leave empty for anyone", "3")
    expect(tab.reload().main).to_contain_text("cuts its reach from 7 to 4 people")


def test_a_click_on_the_open_pages_own_link_keeps_the_address(tab, write):
    address = tab.open("Launchers?sample=g1").upload(write("star.csv", STAR)).page.url
    assert tab.go("Launchers").page.url == address
    expect(tab.reload().lead).to_contain_text("Hub")
