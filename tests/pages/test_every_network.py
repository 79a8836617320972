"""Whatever the kind of network, a page has an answer or a next step that works."""

import io
import json
from urllib.parse import parse_qs

import pandas as pd
import pytest

from ilpitp import find_leaders, read_network
from ilpitp.support.samples import sample_files
from tests.cli.test_report import text_of
from tests.released.record import HERE, printed

HASHTAG = sample_files("hashtag")[0]
RING = "ring.csv", "follower,followed\n" + "".join(f"p{n},p{(n + 1) % 30}\n" for n in range(30))


def stars(**sizes):
    rows = [f"{star}fan{fan},{star}" for star, size in sizes.items() for fan in range(size)]
    return "stars.csv", "\n".join(["follower,followed", *rows])


def test_a_broadcast_gets_its_leaders_at_their_real_cost_in_words_table_and_colour(user):
    leaders = find_leaders(read_network(HASHTAG), 2, price="followers_count", hire="active")
    user.open("?sample=hashtag")
    assert (
        "This network broadcasts" in user.text
        and "A bargain beside the 5 most followed" in user.text
    )
    reach, cost = leaders["adds"].sum(), leaders["cost"].sum()
    assert f"they reach {reach} people and cost {cost:,.0f} real followers" in user.lead
    assert user.table()["node"].tolist() == leaders["node"].tolist()
    assert list(user.legend.values())[:6] == [5, *leaders["adds"]]
    second = leaders.iloc[1]
    assert f"{second['node']} reaches {second['reach']} people" in user.click_cell(1).lead
    assert {"responders", "best_post", "alternate"} < set(user.go("Launchers").table())
    assert (
        "Launchers" in user.go("Overview").press("Back").colour_by("Launchers and targets").legend
    )


def test_one_switch_says_how_many_it_leaves_out_and_is_saved(user, tmp_path):
    posts = pd.read_csv(HASHTAG, parse_dates=["created_at"])
    recent = posts[posts["created_at"] >= posts["created_at"].max() - pd.Timedelta(days=90)]
    everyone = posts["author"].nunique() + 1  # One account is only mentioned.
    active = {*recent["author"], *recent["retweeted_author"].dropna()}
    label = f"Skip {everyone - len(active)} inactive people"
    assert user.open("?sample=hashtag").value(label) and set(user.table()["node"]) <= active
    assert set(user.tick(label).table()["node"]) - active
    (tmp_path / "work.ilpitp").write_bytes(user.download("Save"))
    saved = pd.read_csv(io.StringIO(printed("leaders work.ilpitp", tmp_path)))
    assert saved["node"].tolist() == user.table()["node"].tolist()
    assert user.press("Undo").value(label)


def test_an_old_project_may_hire_anyone_and_keeps_its_costs(user):
    user.open().upload(HERE / "2268a98" / "counts.ilpitp")
    assert not user.value("Skip") and "real followers" not in user.lead


def test_with_followers_in_the_file_as_the_cost_there_is_no_bargain(user):
    assert "No bargain" in user.open().upload(stars(A=20, B=12, C=6)).text


def test_counts_are_the_cost_only_if_they_cover_those_who_matter(user):
    links = stars(A=20, B=12, C=6)
    user.open().upload(links, ("people.csv", "id,followers_count\nB,300\nC,40\n"))
    assert "340 real followers" in user.lead and "No follower count for A." in user.text
    assert "no follower count: A." in text_of(user.report())
    user.open().upload(links, ("people.csv", "id,followers_count\nC,40\nAfan1,7\n"))
    assert "38 followers" in user.lead
    user.press("Assumptions").choose("Follower counts", "followers_count")
    assert "approach C, who reaches 6 people and costs 40 real followers" in user.lead


def test_a_column_of_prices_takes_over_from_counts_that_stood_in(user):
    user.open().upload(("posts.csv", HASHTAG.read_text()))
    authors = pd.read_csv(HASHTAG)["author"].unique()
    user.upload(("prices.csv", "handle,price\n" + "".join(f"{name},10\n" for name in authors)))
    assert "cost 50." in user.lead and "“price”" in user.notices


def test_it_opens_where_a_file_launches_but_never_moves_a_chosen_alpha(user, tmp_path):
    assert user.open().upload(RING).lead.startswith("At α = 1, all 30 people")
    assert "so we chose α = 1." in user.text and "alpha" not in parse_qs(user.query)
    assert user.upload(stars(A=20, B=12)).lead.startswith("At α = 2,")
    assert user.set_alpha("2").upload(RING).lead.startswith("At α = 2, no one passes")
    assert user.open("?alpha=2").upload(RING).lead.startswith("At α = 2,")
    assert user.press("Try α = 1").lead.startswith("At α = 1, all 30 people")

    (tmp_path / RING[0]).write_text(RING[1])
    assert json.loads(printed("info ring.csv --json", tmp_path))["suggested_alpha"] == 1
    printed("save ring.csv -o ring.ilpitp", tmp_path)
    assert user.open().upload(tmp_path / "ring.ilpitp").lead.startswith("At α = 2,")


@pytest.mark.parametrize("page", ["Overview", "Launchers"])
def test_with_no_one_to_hire_one_button_brings_an_answer(user, page):
    user.open("Launchers").upload(stars(A=20)).choose("Exclude", "A").go(page)
    assert "no one who may be hired" in user.lead
    assert "approach A" in user.press("Allow the excluded").lead


def test_the_lesson_sets_a_chain_beside_a_broadcast(user):
    text = user.open("Learn?alpha=2").press("7. Broadcasts").text
    assert "Les Misérables: 100% have followers" in text and "A synthetic hashtag:" in text
