"""A project of format 1, which must open for ever. Never write the file again."""

import io
import json
import zipfile
from fractions import Fraction
from pathlib import Path

import pandas as pd

from ilpitp import read_network
from ilpitp.files.project import read_project
from tests.files.examples import arcs
from tests.released.record import printed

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


def test_every_setting_is_kept():
    stored = json.loads(zipfile.ZipFile(FILE).read("ilpitp.json"))["settings"]
    settings = read_project(FILE.read_bytes()).settings
    now = json.loads(json.dumps(settings.to_plain()))
    assert {name: now[name] for name in stored} == stored
    assert (settings.alpha, settings.title) == (Fraction(4, 3), "Spring – whom we hire")


def test_commands_use_them():
    """Its team is not the best there is: Ana would get to more."""
    team = table("campaign FILE")
    assert dict(zip(team["node"], team["cost"], strict=True)) == {"Ed": 5, "Bo": 20, "José": 15}
    assert team["adds"].sum() == 2  # Ed is outside the audience.
    assert set(table("campaign FILE --forget team")["node"]) == {"Ed", "Ana"}
    assert table("launchers FILE")[["node", "cost", "reach"]].values.tolist() == [["Ana", 90, 3]]
    assert len(table("protect FILE")) == 1
    assert table("fit FILE")["score"][0] == "paper"
