"""Getting a network in, and checking how it was read."""

import io
import re
import shutil
from datetime import date

import pytest

from ilpitp import read_network
from tests.files.examples import workbook

LINKS = "from,to,boss\nAna,Bo,Di\nCy,Bo,Di\nAna,Bo,Di\nEd,Ed,Di\n"


def role(number):
    return f"Role of column {number}"


def test_a_change_shows_at_once_and_holds_once_it_is_accepted(user):
    assert "4 people and 2 mutual links" in user.open("Network").upload(("links.csv", LINKS)).lead
    user.press("Change how it is read").choose("What a link means", "Ana follows Bo")
    assert "4 people and 2 links.Ana follows Bo.Cy follows Bo." in user.text
    assert "3 people and 2 links" in user.tick("Leave out people").text
    assert "5 people and 5 links" in user.choose(role(3), "To").text
    assert not user.choose(role(2), "Not used").notices
    assert "Ana follows Di" in user.press("Use this reading").lead
    assert read_network(io.BytesIO(user.download("GEXF"))).n_arcs == 3


def test_choosing_the_other_end_swaps_the_two_and_a_weight_can_be_declined(user):
    user.open("Network").upload(("a.csv", "follower,to,weight\nAna,Bo,1\nBo,Cy,0\nCy,Ana,2\n"))
    user.press("Change how it is read")
    assert "3 people and 3 links" in user.choose(role(3), "Not used").text
    assert user.choose(role(2), "From").value(role(1)) == "target"
    assert "does not say on whom" in user.choose(role(1), "Not used").notices
    assert "3 people and 2 links" in user.press("Cancel").lead


def test_a_node_table_brings_prices(user):
    user.open("Network").upload(("links.csv", "follower,followed\nAna,Bo\nCy,Bo\n"))
    user.upload(("people.csv", "name,price\nAna,5\nBo,70\nZed,1\n"), where="main")
    assert "2 of 3 rows matched" in user.text and 'joined the links, but not "Zed"' in user.notices
    assert "approach Bo, who reaches 2 people and costs 70." in user.go("Overview").lead
    assert '"Cy"' in user.press("Assumptions").sidebar
    assert user.go("Network").table()["Not matched"].tolist() == ["Zed", "Cy"]


def test_an_unclear_file_is_shown_with_a_guess_that_one_click_accepts(user):
    user.open().upload(("odd.csv", "name,mentor,coach\nAna,Bo,Cy\nAna,Cy,Bo\nBo,Cy,Ana\n"))
    assert "not clear which two columns" in user.notices
    assert "That gives 3 people" in user.text
    assert "odd.csv is waiting" in user.go("Network").notices and "odd.csv" not in user.lead
    assert "odd.csv has 3 people" in user.press("Check the reading").press("Use this").lead


@pytest.mark.parametrize("months", [("Jan", "Feb", "Mar"), ("1", "2", "3")])
def test_a_sheet_of_sales_leaves_the_open_work_alone(user, months):
    links = "follower,followed\n1,2\n3,2\n4,2\n2,5\n"
    user.open().upload(("links.csv", links), ("people.csv", "id,price\n1,4\n2,70\n3,5\n4,5\n5,9\n"))
    before = user.download("Save")
    rows = "".join(f"{month},{100 * n},{n + 7}\n" for n, month in enumerate(months, 1))
    user.upload(("sales.csv", "Month,Revenue,Units\n" + rows))
    assert "holds no network" in user.notices
    user.choose(role(1), "From").choose(role(3), "To")
    assert "6 people" in user.text
    assert user.download("Save") == user.press("Cancel").download("Save") == before


def test_the_work_that_an_accepted_file_replaced_can_be_brought_back(user):
    people = "id,price\nAna,4\nBo,70\nCy,5\n"
    user.open().upload(("links.csv", "follower,followed\nAna,Bo\nCy,Bo\n"), ("people.csv", people))
    before = user.download("Save")
    user.upload(("odd.csv", "name,mentor,coach\nDi,Ed,Flo\nDi,Flo,Ed\nEd,Flo,Di\n"))
    assert user.press("Use this reading").download("Save") != before
    assert user.press("Undo").download("Save") == before


def test_a_table_that_is_no_network_does_not_keep_the_next_file_out(user):
    user.open("Network").upload(("sales.csv", "Month,Revenue\nJan,100\nFeb,200\n"))
    assert "links.csv has 4 people" in user.upload(("links.csv", LINKS)).lead
    assert "sales.csv is not about these people" in user.alerts


def test_a_sheet_can_be_chosen_and_changed(user):
    pairs = [["from", "to"], ["Ana", "Bo"], ["Bo", "Cy"]]
    user.open("Network").upload(("two.xlsx", workbook(one=pairs, two=[*pairs, ["Cy", "Di"]])))
    assert "3 people" in user.text
    assert "4 people" in user.choose("Sheet or part", "two").press("Use this").lead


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
    user.choose("Network", "Karate club").press("Change how").tick("Leave out people")
    user.press("Use this reading")
    user.choose("Network", "Generate a small world…").press("Generate")
    assert "4 people and 2 mutual links" in user.choose("Network", "Yours: links.csv").lead
    assert user.choose("Network", "Karate club").press("Change how").value("Leave out people")


def test_a_guessed_direction_is_on_every_page_until_it_is_chosen(user):
    user.open().upload(("links.csv", "*Ana*,Bo\nCy,Bo\nBo,Di\n*Ana*,Di\n"))
    assert "Guessed:" in user.text and user.value("What the link means") == "mutual"
    user.go("Network").choose("What the link means", "Bo follows *Ana*")
    assert "Bo follows *Ana*" in user.lead
    assert "Guessed" not in user.text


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
    assert "4 links" in user.press("Change how").choose("Encoding", "cp1252").text
    assert "1 link." in user.choose("Kinds of link", "replies").text
    assert "4 links" in user.press("Start afresh").text


def test_ratings_clubs_and_people_are_asked_about(user):
    ratings = "from,to,answer\nAna,Bo,Daily\nAna,Cy,Never\nBo,Cy,Daily\n"
    user.open("Network").upload(("ratings.csv", ratings))
    user.choose("Answers that are ties", "Daily").press("Use this reading")
    assert "3 people and 2 links" in user.lead
    user.upload(("clubs.csv", "Person,Club\nAna,Gym\nAna,Choir\nBo,Gym\nCy,Gym\n"))
    assert "5 people and 4 mutual links" in user.choose(role(2), "To").text
    assert "3 people and 3 mutual" in user.choose(role(2), "Shared group").press("Use this").lead
    user.upload(("people.csv", "name,price\nAna,5\nBo,7\n"))
    assert "people.csv is now your table of people" in user.text
    assert "2 of 2 rows matched" in user.text


def test_a_table_of_people_waits_for_its_links_and_a_warning_for_its_answer(user):
    user.open("Network").upload(("people.csv", "name,price\nAna,5\nBo,7\n"))
    user.press("Keep it as the table of people")
    user.upload(("links.csv", "follower,followed\nAna,OP\nBo,OP\nAna,Bo\n"))
    assert "may stand for nobody" in user.notices
    assert "2 people and 1 link" in user.choose("Cells such as NA", "Stand for nobody").text
    assert "2 of 2 rows matched" in user.choose("Cells such", "Are names").press("Use this").text
    assert user.notices == ""


def test_a_warning_on_a_saved_project_is_shown_until_it_is_accepted(user):
    user.open().upload(("links.csv", "follower,followed\nAna,OP\nBo,OP\n")).press("Use this")
    saved = user.download("Save")
    assert "may stand for nobody" in user.open().upload(("work.ilpitp", saved)).notices
    assert "nobody" not in user.press("Check the reading").press("Use this reading").notices


def test_bad_input_is_named_and_nothing_is_lost(user):
    assert 'No node is called "Zed"' in user.open("Cascade?sample=karate&alpha=3&seed=Zed").alerts
    assert "positive number" in user.set_alpha("-1").alerts
    assert "Still showing Karate club" in user.upload(("nothing.csv", "source,target\n")).alerts
    assert re.search("At α = 3, #(1|34) reaches 20 people", user.lead)
