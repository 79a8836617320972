"""The Groups & time page, and the filters on links. The library's figures are tested apart."""

import io
from pathlib import Path

import pandas as pd

from ilpitp import find_leaders, read_network, timeline
from ilpitp.support.samples import sample_files
from tests.analysis.test_timeline import star
from tests.cli.test_report import text_of
from tests.files.test_mail import log_by_recipient
from tests.released.record import printed

HASHTAG = sample_files("hashtag")[0]
POSTS = HASHTAG.with_name("posts.csv")

# Sales and Legal each follow their own head. Two of Legal follow Sam too, and Labs keeps apart.
_TEAMS = {"Sam": "Sales", "Lee": "Legal", "Kim": "Labs"}
_ROWS = [f"{head}{n},{team},{head},{team}" for head, team in _TEAMS.items() for n in range(4)]
_ROWS += [f"Lee{n},Legal,Sam,Sales" for n in range(2)]
FIRM = "firm.csv", "\n".join(["follower,follower_team,followed,followed_team", *_ROWS])


def dated(*stars):
    rows = [",".join(row) for one in stars for row in star(*one)]
    return "dated.csv", "\n".join(["follower,followed,date", *rows])


def downloaded(user):
    return pd.read_csv(io.BytesIO(user.press("Download").download("CSV")))


def test_each_group_s_leaders_are_listed_chosen_and_taken_to_a_campaign(user):
    user.open("Groups?sample=karate&alpha=3")
    network = read_network(*sample_files("karate")[:1], nodes=sample_files("karate")[1])
    expected = find_leaders(network, 3, by="club")
    assert user.table()["node"].tolist() == expected["node"].tolist()
    assert "#1 leads Mr. Hi" in user.lead and "alternate" in user.table()
    assert "#34 leads John A." in user.click_chart("group-leaders", [1]).lead
    assert set(downloaded(user)["group"]) == {"John A."}
    user.press("Plan a campaign").go("Campaign")
    assert "audience: John A., hired from inside it" in user.text
    members = network.names[network.attributes["club"] == "John A."]
    assert set(user.table()["node"]) <= set(members)


def test_a_bridge_a_silo_and_the_people_behind_a_cell(user):
    user.open("Groups").upload(FIRM).press("Which groups reach which")
    assert "from Sales to Legal: the first wave reaches 2 of its 5 people" in user.lead
    assert "Silos, with no direct spread in or out: Labs." in user.text
    assert user.table()[["node", "turns"]].values.tolist() == [["Sam", "Lee0, Lee1"]]
    assert "No one in Legal reaches Sales" in user.click_chart("bridges", [1, 0]).text
    assert len(user.press("Which groups hear the most").table(-1)) == 3


def test_with_no_groups_or_dates_it_says_what_to_add_and_shows_a_sample(user):
    user.open("Groups").upload(("own.csv", "follower,followed\nBo,Ana\nCy,Ana\n"))
    assert "upload a table of people" in user.text and "Ana leads community 1" in user.lead
    assert "On a synthetic hashtag: At α = 2" in user.press("Does it last?").text
    assert "full months" in user.press("Open this sample").lead
    assert "need dates" in user.press("Undo").lead


def test_a_group_that_reaches_only_the_ungrouped_is_not_called_a_silo(user):
    rows = [row for row in FIRM[1].splitlines() if not row.endswith("Legal,Sam,Sales")]
    user.open("Groups").upload(("firm.csv", "\n".join([*rows, "Guest,,Sam,Sales"])))
    assert "no group reaches another." in user.press("Which groups reach which").lead
    assert "Silos, with no direct spread in or out: Legal and Labs." in user.text


def test_with_one_group_the_next_step_is_more_groups_and_not_another_alpha(user):
    user.open("Groups").upload(("own.csv", "follower,followed\nBo,Ana\nCy,Ana\n"))
    assert "fewer than two groups" in user.press("Which groups reach which").lead
    assert "upload a table of people" in user.text and "Try α" not in user.text
    assert "strongest bridge" in user.press("See a sample").lead


def test_times_that_are_no_dates_are_named_as_the_cause(user):
    user.open("Groups").upload(("own.csv", "follower,followed,time\nBo,Ana,1\nCy,Ana,2\n"))
    assert "the links' times are plain numbers" in user.press("Does it last?").text


def test_with_no_leader_in_any_group_a_button_brings_one(user):
    user.open("Groups?sample=karate&alpha=100")
    assert "no one who may be hired" in user.lead
    assert "leads Mr. Hi" in user.press("Try α").lead


def test_whether_a_lead_lasts_and_who_rises_and_fades(user):
    stars = [("Ana", 40, month) for month in (1, 2, 3)] + [("Old", 25, 1), ("New", 22, 3)]
    user.open("Groups").upload(dated(*stars)).press("Does it last?")
    assert "Ana, whom we recommend, led in all 3 full months" in user.lead
    assert "Rising: New. Faded: Old." in user.text
    assert user.table(1)["links"].tolist() == [65, 40, 62]
    user.upload(dated(("Bo", 30, 1), ("Bo", 5, 2))).choose("Period", "By month")
    assert "too soon to say what lasts: only one month is" in user.lead
    assert "there are too few links: 2024-02." in user.text


def test_unclear_dates_are_asked_about_where_they_are_needed(user):
    rows = [f"p{n},Ana,0{1 + n % 3}/0{1 + n % 4}/2024" for n in range(40)]
    user.open("Groups").upload(("d.csv", "\n".join(["follower,followed,date", *rows])))
    assert "What do the dates mean?" in user.press("Does it last?").lead
    assert user.choose("In this file", "1 February").table(1)["links"].sum() == 40


def test_the_views_are_saved_and_go_into_the_report(user, tmp_path):
    user.open("Groups?sample=hashtag").tick("In the report").press("Does it last?")
    user.choose("Period", "By week").tick("In the report").trigger("periods", "rested", "2026-W12")
    lead, report = user.lead, text_of(user.report())
    assert "Who leads each group" in report and "Which groups reach which" not in report
    assert lead.partition(",")[2].strip() in report
    (tmp_path / "work.ilpitp").write_bytes(user.download("Save"))
    weeks = pd.read_csv(io.StringIO(printed("timeline work.ilpitp", tmp_path)))
    assert (
        weeks["links"].tolist()
        == timeline(read_network(HASHTAG), 2, every="week")["links"].tolist()
    )
    user.open().upload(tmp_path / "work.ilpitp").go("Groups")
    assert user.lead == lead and user.component("periods")[1]["period"] == "2026-W12"


def test_mail_is_asked_about_in_its_own_words_and_mass_mails_can_be_left_out(user):
    user.open("Network").upload(("mail.csv", log_by_recipient()))
    assert user.options("What the link means")[:2] == [
        "Senders turn to recipients",
        "Senders sway recipients",
    ]
    user.press("Leave out 2 mass mails")
    assert "19 links" in user.lead and user.value("Most recipients") == 1
    assert "Only links sent to at most 1 person." in user.go("Cascade").sidebar
    assert "Only links sent to at most 1 person." in user.look["caption"]
    assert "Only links sent to at most 1 person." in text_of(user.report())
    assert "55 links" in user.press("Use all links").go("Network").lead


def test_a_filter_on_kinds_shows_and_stays_only_with_the_same_links(user):
    text = POSTS.read_text()
    user.open("Network").upload(("posts.csv", text)).set_named("kinds", ["retweets"])
    assert "Only links of the kind retweets." in user.sidebar
    user.upload(("mended.csv", text + "2026-06-30,tidy_fox,RT @bold_owl: Yes\n"))
    assert "Only links of the kind retweets." in user.notices
    authors = pd.read_csv(POSTS)["author"].unique()
    others = [f"2026-07-01,{a},@{authors[n - 1]} Hello" for n, a in enumerate(authors)]
    others += [f"2026-07-02,{a},RT @{authors[n - 2]}: Hi" for n, a in enumerate(authors)]
    user.upload(("july.csv", "\n".join(["date,author,text", *others])))
    assert "all links now count" in user.notices and "Only links" not in user.sidebar


def test_the_commands_and_the_report_take_groups_and_periods(tmp_path):
    karate, nodes = sample_files("karate")
    by_club = printed(f"leaders {karate} --nodes {nodes} --alpha 3 --top 1 --by club", tmp_path)
    assert pd.read_csv(io.StringIO(by_club))["node"].tolist() == [1, 34]
    header = printed(f"timeline {HASHTAG} --alpha 2 --every quarter", tmp_path).splitlines()[0]
    assert header.startswith("period,people,links,launchers,targets,best_reach,leader")
    printed(f"report {karate} --nodes {nodes} --alpha 3 --by club -o r.html", tmp_path)
    assert "strongest bridge" in text_of(Path(tmp_path, "r.html").read_text())
