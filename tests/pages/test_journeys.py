"""A marketer and an analyst, from their own files to what they hand on. The files are synthetic."""

import io
import json
import re
from pathlib import Path

import networkx as nx
import pandas as pd

from tests.pages.driver import fetch

JOURNEYS = Path(__file__).parents[1] / "journeys"


def test_a_marketer_hires_three_names_for_2000(user, brief_searches):
    user.open("?sample=g1").upload(JOURNEYS / "people.csv", JOURNEYS / "retweets.csv")
    user.choose("What the link means", "@the_tara follows @daily_kai")
    user.go("Sensitivity").press("Which α is mine?")
    assert "AUC" in user.upload(JOURNEYS / "resharers.txt", where="main").text
    assert "would do" not in user.text

    user.go("Campaign").pick("A budget").type("Budget", 2000).type("Maximum hires", 3)
    team = user.table()["node"].tolist()
    prices = pd.read_csv(JOURNEYS / "people.csv", index_col="handle")["price"]
    assert 0 < len(team) <= 3 and prices[team].sum() <= 2000

    user.go("Overview").press("Report").type("Title", "Spring <launch>")
    report = user.download("Download the report").decode()
    brief = re.search(r'class="brief".*?</section>', report, re.DOTALL)[0]
    assert "<h1>Spring &lt;launch&gt;</h1>" in report
    assert all(name in brief for name in team)


def test_an_analyst_takes_islands_and_long_names_to_gephi(user):
    user.open("?sample=g1").upload(JOURNEYS / "long-names.csv")
    scene = json.loads(fetch(user.component("view")[1]["address"]))
    labels = [scene["shortNames"].get(str(at), name) for at, name in enumerate(scene["names"])]
    assert len(set(labels)) == len(labels)

    user.upload(JOURNEYS / "islands.csv").colour_by("Detected community")
    graph = nx.read_gexf(io.BytesIO(user.go("Network").download("GEXF")))
    links = pd.read_csv(JOURNEYS / "islands.csv")
    assert len(graph) == len({*links["Source"], *links["Target"]})
    looks = [data["viz"] for _, data in graph.nodes(data=True)]
    assert len({(look["position"]["x"], look["position"]["y"]) for look in looks}) == len(graph)
    assert len({str(look["color"]) for look in looks}) > 2
