"""Stored projects, which must open for ever. Never write the files again."""

import io
import json
import zipfile
from pathlib import Path

import pandas as pd
import pytest

from ilpitp import read_network
from tests.files.examples import arcs
from tests.released.record import HERE, printed

FOLDER = Path(__file__).parent / "projects"
FILE = FOLDER / "format-1.ilpitp"


def table(command):
    return pd.read_csv(io.StringIO(printed(command.replace("FILE", FILE.name), FOLDER)))


def test_its_network_people_and_model():
    """The links are in cp1252, and one from 2023 is filtered out."""
    network = read_network(FILE)
    followers = {"Ana": "Bo Cy José", "Cy": "José", "Di": "Ed Fay", "Fay": "Gus"}
    assert arcs(network) == {(one, fan) for one, fans in followers.items() for fan in fans.split()}
    assert network.attributes["fee"][network.index_of("José")] == 15
    assert network.model.strength[network.index_of("Ana")] == 30
    assert network.names[network.model.blocked].tolist() == ["Fay"]


@pytest.mark.parametrize("file", sorted(HERE.glob("*/*.ilpitp")), ids=lambda file: file.name)
def test_every_setting_is_kept(file):
    stored = json.loads(zipfile.ZipFile(file).read("ilpitp.json"))["settings"]
    now = json.loads(printed(f"info {file.name} --json", file.parent))["settings"]
    assert {name: now[name] for name in stored} == stored


def test_format_1_opens_with_an_exact_team_and_format_2_with_its_own(tmp_path):
    def choices(file):
        settings = json.loads(printed(f"info {file} --json", tmp_path))["settings"]
        return settings["strategy"], settings["team_confidence"]

    assert choices(FILE) == ("exact", None)
    assert choices(FOLDER / "format-2.ilpitp") == ("robust", "0.8")
    printed(f"save {FILE} -o again.ilpitp", tmp_path)
    manifest = json.loads(zipfile.ZipFile(tmp_path / "again.ilpitp").read("ilpitp.json"))
    assert (manifest["version"], manifest["settings"]["team"]) == (3, ["Ed", "Bo", "José"])


@pytest.mark.parametrize("file", sorted(HERE.glob("*/*.ilpitp")), ids=lambda file: file.name)
def test_only_format_3_says_who_may_be_hired_and_how_counts_are_taken(file):
    is_new = json.loads(zipfile.ZipFile(file).read("ilpitp.json"))["version"] >= 3
    now = json.loads(printed(f"info {file.name} --json", file.parent))["settings"]
    assert (now["hire"], now["real_counts"]) == (("active", True) if is_new else ("anyone", False))


def test_format_3_leaves_out_the_inactive_and_those_with_no_count():
    """Old last wrote in January, and Vague has no count. Each has more fans than Ana or Bo."""
    command = "leaders format-3.ilpitp"
    assert table(command)[["node", "cost"]].values.tolist() == [["Ana", 500], ["Bo", 80]]
    assert table(f"{command} --hire anyone")["node"][0] == "Old"
    assert table(f"{command} --forget real_counts")[["node", "cost"]].values[0].tolist() == [
        "Vague",
        4,
    ]


def test_commands_use_them():
    """Its team is not the best there is: Ana would get to more."""
    team = table("campaign FILE")
    assert dict(zip(team["node"], team["cost"], strict=True)) == {"Ed": 5, "Bo": 20, "José": 15}
    assert team["adds"].sum() == 2  # Ed is outside the audience.
    assert set(table("campaign FILE --forget team")["node"]) == {"Ed", "Ana"}
    assert table("launchers FILE")[["node", "cost", "reach"]].values.tolist() == [["Ana", 90, 3]]
    assert len(table("protect FILE")) == 1
    assert table("fit FILE")["score"][0] == "paper"
