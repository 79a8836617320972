"""Getting a network in, and checking how it was read."""

import io
import shutil

from playwright.sync_api import expect

from ilpitp import read_network
from tests.browser.driver import serve

LINKS = "from,to,boss\nAna,Bo,Di\nCy,Bo,Di\nAna,Bo,Di\nEd,Ed,Di\n"


def test_direction_columns_and_options_take_effect_at_once(tab, write):
    tab.open("Network").upload(write("links.csv", LINKS))
    expect(tab.lead).to_contain_text("4 people and 2 mutual links")
    tab.main.get_by_text("The source follows the target").click()
    expect(tab.lead).to_contain_text('"Ana" follows "Bo"')
    tab.settle().main.get_by_text("Leave out people").click()
    expect(tab.lead).to_contain_text("3 people and 2 links")
    tab.settle().choose("Target column", "boss")
    expect(tab.lead).to_contain_text('"Ana" follows "Di"')
    assert read_network(io.BytesIO(tab.download("GEXF").read_bytes())).n_arcs == 3


def test_a_node_table_brings_prices(tab, write):
    tab.open("Network").upload(write("links.csv", "follower,followed\nAna,Bo\nCy,Bo\n"))
    tab.upload(write("people.csv", "name,price\nAna,5\nBo,70\nZed,1\n"), "stMain")
    expect(tab.main).to_contain_text("2 of 3 rows matched")
    expect(tab.go("Overview").lead).to_contain_text("Bo, costs 70")
    expect(tab.main.get_by_role("status")).to_contain_text('"Cy"')


def test_an_ambiguous_file_is_asked_about(tab, write):
    tab.open().upload(write("odd.csv", "name,mentor,coach\nAna,Bo,Cy\nAna,Cy,Bo\nBo,Cy,Ana\n"))
    expect(tab.main.get_by_role("status")).to_contain_text("Until you choose")
    tab.choose("Choose the source", "name").choose("Choose the target", "coach")
    expect(tab.main.locator(".ilp-figure").first).to_contain_text("People3")


def test_pasting_generating_and_coming_back(tab):
    tab.open("Network").choose("Network", "Paste links…", search=False)
    tab.page.get_by_role("textbox", name="One link").fill("Ana\tBo\nBo\tCy")
    expect(tab.press("Read these links").lead).to_contain_text("3 people and 2 mutual links")
    tab.choose("Network", "Karate club", search=False)
    expect(tab.lead).to_contain_text("34 people and 78 mutual links")
    tab.choose("Network", "Yours: pasted links", search=False)
    expect(tab.lead).to_contain_text("3 people")
    tab.choose("Network", "Generate a small world…", search=False).press("Generate")
    expect(tab.lead).to_contain_text("2,000 people and 10,000 mutual links")


def test_a_cached_snap_network_opens_as_the_paper_read_it(new_tab, public, tmp_path):
    shutil.copy(public("paper/email-Eu-core.txt.gz"), tmp_path)
    with serve(ILPITP_CACHE=str(tmp_path)) as server:
        tab = new_tab(server.url).open("Network")
        tab.choose("Network", "email-Eu-core (from the paper)…", search=False)
        tab.page.get_by_role("button", name="Open", exact=True).and_(
            tab.page.locator("[kind=primary]")
        ).click()
        expect(tab.lead).to_contain_text("1,005 people and 25,571 links")
        tab.page.close()


def test_an_upload_outlasts_changed_samples_and_other_networks(tab, write):
    tab.open("Network").upload(write("links.csv", LINKS))
    tab.choose("Network", "Karate club", search=False).main.get_by_text("Leave out people").click()
    tab.settle().choose("Network", "Generate a small world…", search=False).press("Generate")
    tab.choose("Network", "Yours: links.csv", search=False)
    expect(tab.lead).to_contain_text("4 people and 2 mutual links")
    tab.choose("Network", "Karate club", search=False)
    expect(tab.main.get_by_role("checkbox", name="Leave out people")).to_be_checked()
