"""Reloads, saved projects, shared links, and files that replace others."""

import io
import json
import zipfile

from playwright.sync_api import expect

from tests.browser.driver import serve

STAR = "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\nDi,Hub\n"
PRICES = "name,price\nAna,1\nBo,2\nCy,3\nDi,4\nHub,70\n"


def reload(tab):
    tab.page.reload()
    return tab.settle()


def test_a_reload_keeps_an_upload_from_every_other_browser(new_tab, write):
    tab = new_tab().open("Launchers").upload([write("p.csv", PRICES), write("star.csv", STAR)])
    tab.choose("Exclude", "Ana").choose("Filter by", "price (attribute)").type("At most", "50")
    shown = tab.type("Exact α", "4/3").main.inner_text()
    assert "Hub, costs 70" in shown
    assert reload(reload(tab)).main.inner_text() == shown
    expect(tab.page.get_by_role("spinbutton", name="At most")).to_have_value("50")
    assert not {"Hub", "Ana", "star"} & set(tab.page.url.replace("&", "=").split("="))

    stranger = new_tab().open(tab.page.url.removeprefix(f"{tab.url}/"))
    expect(stranger.page.get_by_role("alert")).to_contain_text("only for the browser that opened")
    assert "star.csv" not in stranger.page.content()


def test_a_reload_keeps_a_samples_choices_and_the_open_tab(new_tab):
    tab = new_tab().open("Targets?sample=g1&alpha=1.5").press("Stop a rumour", "tab")
    tab.type("People to protect", "1").choose("Who starts it? Leave empty for anyone", "3")
    expect(reload(tab).main).to_contain_text("cuts its reach from 7 to 4 people")


def test_a_project_restores_all_and_a_bad_one_loses_nothing(tab, new_tab, write, tmp_path):
    tab.open().upload([write("star.csv", STAR), write("p.csv", PRICES)]).go("Campaign")
    tab.press("A budget", "radio").type("Budget", "5").choose("Exclude", "Ana")
    plan, saved = tab.lead.inner_text(), tmp_path / "work.ilpitp"
    saved.write_bytes(tab.download("Save").read_bytes())

    expect(tab.open().upload(saved).go("Campaign").lead).to_have_text(plan)
    expect(tab.page.get_by_role("spinbutton", name="Budget")).to_have_value("5")
    cut, newer = tmp_path / "cut.ilpitp", io.BytesIO()
    cut.write_bytes(saved.read_bytes()[:-40])
    expect(tab.upload(cut).page.get_by_role("alert")).to_contain_text("damaged")
    with zipfile.ZipFile(newer, "w") as archive:
        archive.writestr("ilpitp.json", json.dumps({"version": 99}))
    cut.write_bytes(newer.getvalue())
    expect(tab.upload(cut).page.get_by_role("alert")).to_contain_text("newer ilpitp")
    expect(tab.lead).to_have_text(plan)

    with serve(str(saved)) as server:
        opened = new_tab(server.url).open("Campaign")
        expect(opened.lead).to_have_text(plan)
        opened.page.close()


def test_a_shared_link_gives_copies_until_it_is_withdrawn(tab, new_tab, write):
    tab.open("?alpha=1.5").upload(write("star.csv", STAR)).press("Share")
    menu = tab.press("Share with the room").page.get_by_test_id("stPopoverBody")
    expect(menu).to_contain_text("ilpitp app --address 0.0.0.0")
    link = menu.locator("code").first.inner_text().removeprefix(f"{tab.url}/")

    visitor = new_tab().open(link)
    expect(visitor.lead).to_contain_text("At α = 1.5, 1 person can start a cascade. That one, Hub")
    expect(reload(visitor.type("Exact α", "3")).lead).to_contain_text("At α = 3, 1 person")
    expect(visitor.open(link).lead).to_contain_text("At α = 1.5,")

    expect(tab.press("Withdraw the link").lead).to_contain_text("At α = 1.5, 1 person")
    expect(visitor.type("Exact α", "2").page.get_by_role("alert")).to_contain_text("withdrawn")
    assert "star.csv" not in visitor.page.content()
    expect(visitor.open(link).page.get_by_role("alert")).to_contain_text("withdrawn")


def test_corrected_links_keep_people_and_choices_and_others_do_not(tab, write):
    tab.open("Launchers").upload(write("star.csv", STAR)).upload(write("p.csv", PRICES))
    expect(tab.choose("Exclude", "Di").lead).to_contain_text("Hub, costs 70")
    tab.upload(write("fixed.csv", "follower,followed\nAna,Bo\nHub,Bo\nCy,Bo\n"))
    news = tab.page.locator(".st-key-problem")
    expect(news).to_contain_text('New: Bo. No longer: Hub. No longer in the network: "Di"')
    expect(tab.lead).to_contain_text("Bo, costs 2")
    tab.upload(write("other.csv", "follower,followed\nX,Y\nZ,Y\n"))
    expect(tab.lead).to_contain_text("Y, has 2 followers")
    expect(tab.main).not_to_contain_text("replace the earlier")
