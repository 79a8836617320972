"""Getting a network in, and checking how it was read."""

import io
import re
import shutil
from datetime import date

from ilpitp import read_network

LINKS = "from,to,boss\nAna,Bo,Di\nCy,Bo,Di\nAna,Bo,Di\nEd,Ed,Di\n"


def test_direction_columns_and_options_take_effect_at_once(user):
    assert "4 people and 2 mutual links" in user.open("Network").upload(("links.csv", LINKS)).lead
    assert '"Ana" follows "Bo"' in user.choose("What a link means", "Ana follows Bo").lead
    assert "3 people and 2 links" in user.tick("Leave out people").lead
    assert '"Ana" follows "Di"' in user.choose("Target column", "boss").lead
    assert read_network(io.BytesIO(user.download("GEXF"))).n_arcs == 3


def test_a_node_table_brings_prices(user):
    user.open("Network").upload(("links.csv", "follower,followed\nAna,Bo\nCy,Bo\n"))
    user.upload(("people.csv", "name,price\nAna,5\nBo,70\nZed,1\n"), where="main")
    assert "2 of 3 rows matched" in user.text
    assert "Bo, costs 70" in user.go("Overview").lead
    assert '"Cy"' in user.notices


def test_an_ambiguous_file_is_asked_about(user):
    user.open().upload(("odd.csv", "name,mentor,coach\nAna,Bo,Cy\nAna,Cy,Bo\nBo,Cy,Ana\n"))
    assert "Until you choose" in user.notices
    assert (
        "People3"
        in user.choose("Choose the source", "name").choose("Choose the target", "coach").text
    )


def test_pasting_generating_and_coming_back(user):
    user.open("Network").choose("Network", "Paste links…").type("One link", "Ana\tBo\nBo\tCy")
    assert "3 people and 2 mutual links" in user.press("Read these links").lead
    assert "34 people and 78 mutual links" in user.choose("Network", "Karate club").lead
    assert "3 people" in user.choose("Network", "Yours: pasted links").lead
    user.choose("Network", "Generate a small world…").press("Generate")
    assert "2,000 people and 10,000 mutual links" in user.lead


def test_a_cached_snap_network_opens_as_the_paper_read_it(user, public, tmp_path, monkeypatch):
    shutil.copy(public("paper/email-Eu-core.txt.gz"), tmp_path)
    monkeypatch.setenv("ILPITP_CACHE", str(tmp_path))
    user.open("Network").choose("Network", "email-Eu-core (from the paper)…")
    assert "1,005 people and 25,571 links" in user.press("Open").lead


def test_an_upload_outlasts_changed_samples_and_other_networks(user):
    user.open("Network").upload(("links.csv", LINKS))
    user.choose("Network", "Karate club").tick("Leave out people")
    user.choose("Network", "Generate a small world…").press("Generate")
    assert "4 people and 2 mutual links" in user.choose("Network", "Yours: links.csv").lead
    assert user.choose("Network", "Karate club").value("Leave out people")


def test_an_open_direction_is_asked_on_every_page_until_it_is_answered(user):
    user.open().upload(("links.csv", "*Ana*,Bo\nCy,Bo\nBo,Di\n*Ana*,Di\n"))
    assert 'links "*Ana*" to "Bo". Who follows whom?' in user.text
    user.go("Network").choose("What the link means", "*Ana* influences Bo")
    assert '"*Ana*" influences "Bo"' in user.lead
    assert "Who follows" not in user.text


def test_posts_are_filtered_by_act_weight_and_period(user):
    rows = ["a,b,,2024-01-01"] * 2 + ["b,c,,2024-01-02", "c,,a,2024-01-03", "a,d,,2024-01-09"]
    user.open("Network").upload(
        ("posts.csv", "\n".join(["author,reply_to,retweet_of,date", *rows]))
    )
    assert "4 links" in user.lead
    assert "Each row has an author" in user.text
    assert "3 links" in user.drag("Period", (date(2024, 1, 1), date(2024, 1, 8))).lead
    assert "1 link." in user.drag("Least weight", 2).lead
    assert "at least 2, up to 2024-01-08" in user.sidebar
    assert "4 links" in user.press("More of the plan").choose("Encoding", "cp1252").lead
    acts = next(menu.label for menu in user.app.multiselect if "replies" in menu.options)
    assert "1 link." in user.choose(acts, "replies").lead
    assert "4 links" in user.press("Undo my choices").lead


def test_ratings_clubs_and_people_are_asked_about(user):
    ratings = "from,to,answer\nAna,Bo,Daily\nAna,Cy,Never\nBo,Cy,Daily\n"
    user.open("Network").upload(("ratings.csv", ratings))
    user.choose("Answers that are ties", "Daily").press("Count these as ties")
    assert "3 people and 2 links" in user.lead
    user.upload(("clubs.csv", "Person,Club\nAna,Gym\nAna,Choir\nBo,Gym\nCy,Gym\n"))
    assert "3 people and 3 mutual links" in user.choose("Link those who share", "Club").lead
    user.upload(("people.csv", "name,price\nAna,5\nBo,7\n"))
    assert "people.csv is now your table of people" in user.text
    assert "2 of 2 rows matched" in user.text


def test_a_table_of_people_waits_for_its_links_and_a_warning_for_its_answer(user):
    user.open("Network").upload(("people.csv", "name,price\nAna,5\nBo,7\n"))
    user.press("Keep it as the table of people")
    user.upload(("links.csv", "follower,followed\nAna,OP\nBo,OP\n"))
    assert "2 of 2 rows matched" in user.text
    assert "may stand for nobody" in user.notices
    assert user.press("Got it").press("It is as I meant").notices == ""


def test_bad_input_is_named_and_nothing_is_lost(user):
    assert 'No node is called "Zed"' in user.open("Cascade?sample=karate&alpha=3&seed=Zed").alerts
    assert "positive number" in user.set_alpha("-1").alerts
    assert "Still showing Karate club" in user.upload(("nothing.csv", "source,target\n")).alerts
    assert re.search("At α = 3, (1|34) reaches 20 people", user.lead)
