"""Reloads, which bring back a tab's work from its address and the browser's storage."""

from playwright.sync_api import expect

STAR = "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\nDi,Hub\n"
PRICES = "name,price\nAna,1\nBo,2\nCy,3\nDi,4\nHub,70\n"


def words_on(tab):
    """The page's words, without the button that a chart gains when the mouse passes over it."""
    return [word for word in tab.main.inner_text().split() if word != "SVG"]


def test_a_reload_keeps_an_upload_from_every_other_browser(tab, new_tab, write):
    tab.open("Launchers?sample=g1").upload([write("p.csv", PRICES), write("star.csv", STAR)])
    tab.choose("Exclude", "Ana").unfold("Filter and sort")
    tab.choose("Filter by", "price (attribute)").type("At most", "50")
    shown = words_on(tab.type("Exact α", "4/3"))
    assert "Hub, who reaches 4 people and costs 70" in " ".join(shown)
    assert words_on(tab.reload().reload()) == shown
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


def test_a_reload_keeps_what_was_drawn_in_the_sandbox(tab):
    tab.open("Learn?sample=g1&alpha=2").press("4. Sandbox", "tab").click_node("A").click_node("G")
    expect(tab.reload().page.get_by_role("button", name="Start again")).to_be_visible()
    expect(tab.press("Undo").page.get_by_role("button", name="Start again")).to_have_count(0)


def test_a_middle_click_opens_that_page_on_the_same_work_and_back_goes_back_a_page(new_tab, write):
    tab = new_tab().open("Targets?sample=g1").upload(write("star.csv", STAR)).go("Launchers")
    with tab.context.expect_page() as opened:
        tab.page.get_by_role("link", name="Overview").click(button="middle")
    expect(opened.value.locator(".ilp-lead")).to_contain_text("approach Hub")
    expect(opened.value).to_have_title("Overview · ilpitp")
    opened.value.close()

    tab.type("Exact α", "1.5").page.go_back()
    expect(tab.page).to_have_title("Targets · ilpitp")
    expect(tab.settle().lead).to_contain_text("At α = 1.5")
    expect(tab.reload().lead).to_contain_text("At α = 1.5")
