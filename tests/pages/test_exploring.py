"""The one selection, the drawing's choices, and sorting and filtering tables."""

import io
import json

import networkx as nx
import pytest

from ilpitp import read_network, trace_cascade
from ilpitp.exports.gephi import gephi_bytes
from ilpitp.library.asking import study_of
from ilpitp.support.samples import sample_files
from tests.pages.test_groups_and_time import downloaded

KARATE = read_network(sample_files("karate")[0])
EVERYONE = "Everyone, as a scatter"


def selected(user):
    return set(KARATE.names[user.look["selected"]])


def test_every_view_selects_and_all_show_the_same_people(user):
    user.open("?sample=karate&alpha=1.5").press(EVERYONE)
    launchers = user.chart("scatter")["data"][-1]
    user.click_chart("scatter", *launchers["customdata"])
    assert selected(user) == {"1", "2", "3", "33", "34"} == set(user.table()["node"])
    assert "5 people selected" in user.text
    assert sum(user.chart("histograms")["data"][2]["y"]) == 5  # The bars in front.

    user.click_chart("histograms", ["reach", 0, 0])
    assert user.look["nSelected"] == 23
    assert user.click_chart("histograms", ["reach", 0, 0]).look["nSelected"] == 0
    assert selected(user.select_in_table(1, rows=[0, 2])) == {"1", "3"}
    assert selected(user.set_alpha("3")) == {"1", "3"}
    assert set(downloaded(user.explore(selected=[1, 3]))["node"]) == {2, 4}
    assert selected(user.press("Undo")) == {"1", "3"} and not selected(user.escape())


def test_a_selection_is_watched_as_a_team_or_excluded(user):
    team = ["2", "3", "4"]
    user.open("?sample=karate&alpha=3").explore(selected=KARATE.positions_of(team).tolist())
    reach = trace_cascade(KARATE, team, 3).reach
    assert f"#2, #3 and #4 together reach {reach} people" in user.press("Watch as a team").lead
    assert "approach 2 leaders, #1 first" in user.press("Back").lead
    user.explore(selected=[0]).press("Exclude")
    assert "#1" not in user.lead and "1 person excluded" in user.sidebar
    assert "#1 first" in user.press("Allow hiring").lead


def test_size_colour_and_places_are_saved_and_exported(user, tmp_path):
    user.open("?sample=karate&alpha=3").size_by("Betweenness").colour_by("Reach (ILP)")
    user.explore(moved=[[0, 900, -700]]).explore(hidesNames=True)
    look = user.look
    between = nx.betweenness_centrality(KARATE.to_networkx(), normalized=False)
    values = look["sizes"][look["size"]]["values"]
    assert values == pytest.approx([between[name] for name in KARATE.names], rel=1e-4)
    assert "karate" in look["caption"].lower() and "α = 3" in look["caption"]
    assert sum(user.legend.values()) == 34 and "0" in user.legend

    (tmp_path / "work.ilpitp").write_bytes(user.download("Save"))
    again = user.open().upload(tmp_path / "work.ilpitp").look
    assert again | {"caption": ""} == look | {"caption": ""} and again["moved"] == [[0, 900, -700]]
    gexf = user.go("Network").download("GEXF")
    places = {
        name: it["viz"]["position"]["x"]
        for name, it in nx.read_gexf(io.BytesIO(gexf)).nodes(data=True)
    }
    assert (
        max(places, key=places.get) == "1" and "at α = 3, under the paper’s rule" in gexf.decode()
    )


def test_a_heading_sorts_the_download_too_and_a_list_of_one_has_one(user):
    user.open("?sample=karate&alpha=1.5")
    usual = user.table()["node"].tolist()
    for expected in ([17, 16, 12, 10, 9], [9, 10, 12, 16, 17]):
        assert user.select_in_table(columns=["degree"]).table()["degree"].tolist() == expected
    assert downloaded(user)["degree"].tolist() == [9, 10, 12, 16, 17]
    assert user.select_in_table(columns=["degree"]).table()["node"].tolist() == usual
    user.upload(("star.csv", "follower,followed\nBo,Ana\nCy,Ana\n"))
    assert downloaded(user)["node"].tolist() == ["Ana"]


def test_filters_take_percentages_and_amounts_and_no_heading_comes_twice(user):
    fees = {"1": "$1.5k", "2": "$900", "3": "$12.5K", "33": "$2,000", "34": "$80"}
    rows = [f'{name},"{fees.get(name, "$5")}",{7 * int(name)}' for name in KARATE.names]
    people = "people.csv", "\n".join(["id,cost,Followers", *rows])
    user.open("Launchers?alpha=1.5").upload(
        ("k.csv", sample_files("karate")[0].read_text()), people
    )
    assert user.table()["cost"].max() == 12_500 and "cost (file)" not in user.table()
    titles = [
        it["label"]
        for it in json.loads(user.app.main.dataframe[0].proto.columns).values()
        if "label" in it
    ]
    assert {"Followers", "Followers (file)"} <= set(titles) and len(set(titles)) == len(titles)
    user.set_named("shortlist-order", "cost (file)")
    assert user.table()["node"].tolist() == ["3", "33", "1", "2", "34"]
    assert len(user.set_named("shortlist-by", ["cost (file)"]).type("At least", "1k").table()) == 3
    chances = downloaded(user.set_named("shortlist-by", ["Chance"]))["chance"]
    assert len(user.type("At least", "95%").table()) == (chances >= 0.95).sum() < 5


def test_round_trips_number_the_earlier_results():
    network = KARATE
    for alpha in (1, 2, 3):
        network = read_network(io.BytesIO(gephi_bytes(study_of(network, alpha=alpha), "gexf")))
    titles = [title for title in network.attributes if title.split()[-1] in ("reach", "2")]
    assert {"reach", "earlier reach", "earlier reach 2"} <= set(titles)
    assert not any("earlier earlier" in title for title in network.attributes)
