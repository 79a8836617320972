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
    tab.choose("What a link means", "Ana follows Bo")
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


def test_an_open_direction_is_asked_on_every_page_until_it_is_answered(tab, write):
    tab.open().upload(write("links.csv", "*Ana*,Bo\nCy,Bo\nBo,Di\n*Ana*,Di\n"))
    question = tab.page.locator(".st-key-problem")
    expect(question).to_contain_text('links "*Ana*" to "Bo". Who follows whom?')
    tab.go("Network").choose("What the link means", "*Ana* influences Bo", search=False)
    expect(tab.lead).to_contain_text('"*Ana*" influences "Bo"')
    expect(tab.main).not_to_contain_text("Who follows")


def test_posts_are_filtered_by_act_weight_and_period(tab, write):
    rows = ["a,b,,2024-01-01"] * 2 + ["b,c,,2024-01-02", "c,,a,2024-01-03", "a,d,,2024-01-09"]
    text = "\n".join(["author,reply_to,retweet_of,date", *rows])
    tab.open("Network").upload(write("posts.csv", text))
    expect(tab.lead).to_contain_text("4 links")
    expect(tab.main).to_contain_text("Each row has an author")
    tab.main.get_by_role("slider").last.press("ArrowLeft")
    expect(tab.lead).to_contain_text("3 links")
    tab.settle().main.get_by_role("slider", name="Least weight").press("ArrowRight")
    expect(tab.lead).to_contain_text("1 link.")
    expect(tab.page.get_by_test_id("stSidebar")).to_contain_text("at least 2, up to 2024-01-08")
    tab.settle().main.get_by_text("More of the plan").click()
    tab.choose("Encoding", "cp1252")
    expect(tab.lead).to_contain_text("4 links")
    tab.main.get_by_role("button", name="Remove replies").click()
    expect(tab.lead).to_contain_text("1 link.")
    expect(tab.settle().press("Undo my choices").lead).to_contain_text("4 links")


def test_ratings_clubs_and_people_are_asked_about(tab, write):
    ratings = "from,to,answer\nAna,Bo,Daily\nAna,Cy,Never\nBo,Cy,Daily\n"
    tab.open("Network").upload(write("ratings.csv", ratings))
    tab.choose("Answers that are ties", "Daily").press("Count these as ties")
    expect(tab.lead).to_contain_text("3 people and 2 links")
    tab.upload(write("clubs.csv", "Person,Club\nAna,Gym\nAna,Choir\nBo,Gym\nCy,Gym\n"))
    tab.choose("Link those who share the same", "Club")
    expect(tab.lead).to_contain_text("3 people and 3 mutual links")
    tab.upload(write("people.csv", "name,price\nAna,5\nBo,7\n"))
    expect(tab.main).to_contain_text("people.csv is now your table of people")
    expect(tab.main).to_contain_text("2 of 2 rows matched")


def test_a_table_of_people_waits_for_its_links_and_a_warning_for_its_answer(tab, write):
    tab.open("Network").upload(write("people.csv", "name,price\nAna,5\nBo,7\n"))
    tab.press("Keep it as the table of people")
    tab.upload(write("links.csv", "follower,followed\nAna,OP\nBo,OP\n"))
    expect(tab.main).to_contain_text("2 of 2 rows matched")
    expect(tab.main.get_by_role("status")).to_contain_text("may stand for nobody")
    expect(tab.press("It is as I meant").main.get_by_role("status")).to_have_count(0)
