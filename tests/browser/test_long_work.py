"""Work that goes on while the user acts. Only a browser can press a button in mid-run."""

from playwright.sync_api import expect


def generate(tab, people):
    tab.choose("Network", "Generate a small world…", search=False)
    tab.page.get_by_role("spinbutton", name="People").fill(str(people))
    return tab.press("Generate")


def test_on_a_big_network_the_chances_wait_to_be_asked_for_and_can_be_stopped(tab):
    expect(generate(tab.open("Launchers?sample=g1&alpha=1"), 210_000).lead).to_contain_text(
        "The cheapest,"
    )
    tab.page.get_by_role("button", name="Find a safe pick").click()
    expect(tab.page.get_by_role("progressbar")).to_be_visible()
    tab.press("Stop")
    expect(tab.page.get_by_role("button", name="Find a safe pick")).to_be_visible()
    expect(tab.page.get_by_role("progressbar")).to_have_count(0)


def test_a_search_can_be_stopped_with_the_best_so_far(tab):
    generate(tab.open("Network?sample=g1&alpha=6"), 2000)
    tab.page.locator(".st-key-navigation").get_by_role("link", name="Campaign").click()
    tab.settle().type("Most hires", "").page.get_by_role("combobox", name="Strategy").click()
    tab.page.get_by_role("option", name="Exact").click()
    tab.press("Stop here")
    expect(tab.main).to_contain_text("the team that you settled on")
    settled = tab.lead.inner_text()
    assert "a team of" in settled
    expect(tab.upload(tab.download("Save")).lead).to_have_text(settled)
    expect(tab.page.get_by_role("button", name="Keep looking")).to_be_visible()
