"""Projects: round trips, and a clear refusal of every kind of bad file."""

import datetime
import gzip
import io
import json
import re
import zipfile
from dataclasses import fields, replace
from fractions import Fraction
from inspect import signature
from pathlib import Path

import pytest

from ilpitp import InputError, read_network
from ilpitp.choices.display import Display, Filter, Listing, Sandbox
from ilpitp.choices.people import Person
from ilpitp.choices.reading_options import OPTIONS
from ilpitp.choices.settings import Settings
from ilpitp.files import read_file
from ilpitp.files.limits import LIMITS
from ilpitp.files.project import Project, Upload, plan_of, project_bytes, read_project
from tests.files.examples import arcs, upload, workbook

LINKS = b"follower,followed,date\nBo,Ana,2024-01-05\nCy,Ana,2024-03-01\nCy,Cy,2024-03-02\n"
WORK = Project(
    Settings(
        strength="fans",
        blocked=(Person("Bo", "Bo"),),
        alpha=Fraction(4, 3),
        budget=Fraction("12.5"),
        team=(Person("Ana", "Ana"),),
        title="Été <b>",
    ),
    Upload("links.csv", LINKS),
    Upload("people.csv", b"name,fans\nAna,900\nBo,3\nCy,4\n"),
    Upload("adopters.txt", b"Ana\nCy\n"),
    {"keep_loops": True},
    display=Display(
        listings={"launchers": Listing({"cost": Filter(least=1.5, among=("a",))}, "reach")},
        sandbox=Sandbox("Everyone", ("AB", "CH")),
    ),
)
SAVED = project_bytes(WORK)


def opened(content, name="work.ilpitp", **options):
    return read_network(upload(content, name), **options)


def rezipped(manifest=None, settings=None, method=zipfile.ZIP_DEFLATED, **entries):
    """The project with some keys or entries replaced. An entry of None is left out."""
    archive, file = zipfile.ZipFile(io.BytesIO(SAVED)), io.BytesIO()
    parts = {name: archive.read(name) for name in archive.namelist()}
    plain = json.loads(parts["ilpitp.json"])
    plain["settings"] |= settings or {}
    parts["ilpitp.json"] = (
        manifest if isinstance(manifest, str) else json.dumps(plain | (manifest or {}))
    )
    with zipfile.ZipFile(file, "w", method) as written:
        for name, content in (parts | entries).items():
            if content is not None:
                written.writestr(name, content)
    return file.getvalue()


def test_a_round_trip_keeps_everything_and_gives_the_same_bytes():
    assert read_project(SAVED) == WORK
    assert project_bytes(read_project(SAVED)) == SAVED


@pytest.mark.parametrize("name", ["work.ilpitp", "renamed.zip", "download"])
def test_read_network_gives_the_people_and_the_model_under_any_name(name, tmp_path):
    (tmp_path / name).write_bytes(SAVED)
    for network in read_network(tmp_path / name), opened(SAVED, name):
        assert arcs(network) == {("Ana", "Bo"), ("Ana", "Cy"), ("Cy", "Cy")}
        assert network.model.strength.tolist() == [3, 900, 4]
        assert network.model.blocked.tolist() == [0]


def test_options_replace_the_saved_ones():
    assert ("Bo", "Ana") in arcs(opened(SAVED, direction="influences"))
    assert ("Ana", "Bo") not in arcs(opened(SAVED, since=datetime.date(2024, 2, 1)))
    other = opened(SAVED, nodes=io.StringIO("name,fans\nAna,7\nBo,8\nCy,9\n"))
    assert other.model.strength.tolist() == [8, 7, 9]


def test_a_blocked_person_who_is_filtered_out_gets_a_note():
    network = opened(SAVED, since="2024-02-01", drop_isolated=True)
    assert not len(network.model.blocked)
    assert 'Chosen as blocked, but not in the network: "Bo".' in network.notes


def test_the_saved_guess_holds_where_todays_would_differ():
    project = Project(Settings(), Upload("links.csv", b"Ana,Bo\nBo,Cy\n"))
    plan = plan_of(read_file(project.links.open()))
    assert plan["direction"] == "mutual"
    earlier = project_bytes(replace(project, plan=plan | {"direction": "influences"}))
    assert arcs(opened(earlier)) == {("Ana", "Bo"), ("Bo", "Cy")}
    assert arcs(opened(earlier, direction="follows")) == {("Bo", "Ana"), ("Cy", "Bo")}


@pytest.mark.parametrize(
    ("content", "plan", "size", "followers"),
    [
        ("from,to,weight\nBo,Ana,2\nCy,Ana,-1\n", {}, (3, 2), {"Bo", "Cy"}),
        ("from,to,type\nBo,Ana,like\nCy,Ana,dislike\n", {}, (3, 2), {"Bo", "Cy"}),
        ("from,to,direction\nBo,Ana,in\nCy,Ana,out\n", {}, (3, 2), {"Bo", "Cy"}),
        (
            "user_id;retweeted_user_id\n1,23457E+18;44\n9,87654E+17;44\n",
            {"format": "posts", "source": "user_id", "target": ("retweeted_user_id",)},
            (3, 2),
            {"1,23457E+18", "9,87654E+17"},
        ),
        (
            workbook(Ties=[["from", "to"], [2, 1]], People=[["id", "name"], [1, "Ana"], [2, "Bo"]]),
            {"sheet": "Ties"},
            (2, 1),
            {"2"},
        ),
    ],
    ids=[
        "a negative weight",
        "a dislike",
        "an incoming call",
        "rounded ids",
        "a sheet called People",
    ],
)
def test_a_project_from_before_recipes_keeps_its_network(content, plan, size, followers):
    """The plans and sizes are as release 0.3 saved them."""
    plan = {"header": "yes", "format": "edgelist", "source": "from", "target": ("to",)} | plan
    links = Upload("links", upload(content).getvalue())
    project = Project(Settings(), links, plan=plan | {"direction": "follows"}, size=size)
    network = opened(project_bytes(project))
    assert {follower for _, follower in arcs(network)} == followers


def test_other_columns_set_the_saved_guesses_aside():
    project = Project(Settings(), Upload("l.csv", b"source,target,club\nA,B,x\nC,D,x\nE,F,y\n"))
    saved = project_bytes(replace(project, plan=plan_of(read_file(project.links.open()))))
    assert arcs(opened(saved, via="club")) == arcs(read_network(project.links.open(), via="club"))


def test_a_file_cut_short_anywhere_is_refused():
    for size in range(len(SAVED)):
        with pytest.raises(InputError, match="project is damaged"):
            opened(SAVED[:size])


def test_a_changed_byte_is_refused_or_changes_nothing():
    refused = 0
    for at in range(len(SAVED)):
        for flip in 0x01, 0xFF:
            try:
                assert (
                    read_project(SAVED[:at] + bytes([SAVED[at] ^ flip]) + SAVED[at + 1 :]) == WORK
                )
            except InputError:
                refused += 1
    assert refused > len(SAVED)


REFUSALS = {
    "newer": (rezipped({"version": 4, "files": 7}), "newer ilpitp, in format 4.*Upgrade"),
    "no version": (rezipped({"version": True}), "does not give its version"),
    "not an object": (rezipped("[]"), "does not give its version"),
    "not JSON": (rezipped("{"), "damaged"),
    "nested": (rezipped("[" * 100_000), "damaged"),
    "no zip": (LINKS, "project is damaged"),
    "part missing": (rezipped(people=None), '"people" is missing'),
    "no links": (rezipped({"files": {}}), "no file of links"),
    "packing": (rezipped(method=zipfile.ZIP_LZMA), "packed in an unknown way"),
    "alpha": (rezipped(settings={"alpha": "0"}), "Alpha must be a positive number"),
    "kind": (rezipped(settings={"excluded": "Ana"}), "wrong kind.*excluded"),
    "two goals": (rezipped(settings={"coverage": "0.5"}), '"coverage" is out of its range'),
    "a path": (rezipped(settings={"reading": {"nodes": "x.csv"}}), 'no reading option "nodes"'),
    "switch": (rezipped(settings={"reading": {"keep_loops": "no"}}), "neither true nor false"),
    "column": (rezipped(settings={"strength": "gone"}), 'no attribute called "gone"'),
    "inside itself": (rezipped(links=SAVED), "This is an ilpitp project"),
}


@pytest.mark.parametrize("case", REFUSALS)
def test_refusals(case):
    content, message = REFUSALS[case]
    with pytest.raises(InputError, match=message):
        opened(content)


@pytest.mark.parametrize("option", sorted(OPTIONS.keys()))
@pytest.mark.parametrize("value", [True, -3, 1e300, "?", ["a", "b"]])
def test_an_odd_reading_option_is_read_or_refused(option, value):
    try:
        assert opened(rezipped(settings={"reading": {option: value}, "strength": None})).n_nodes
    except InputError as error:
        assert str(error).endswith((".", "?"))


def test_a_project_is_never_taken_for_a_plain_archive():
    with pytest.raises(InputError, match="This is an ilpitp project"):
        opened(gzip.compress(SAVED), "work.gz")
    with pytest.raises(InputError, match=r"node table cannot be used\. This is an ilpitp project"):
        opened(LINKS, "links.csv", nodes=upload(SAVED))


def test_the_limits_hold_for_reading_and_for_saving(monkeypatch):
    big = replace(WORK, links=Upload("links.csv", LINKS + b"\n" * 100_000))
    content = project_bytes(big)
    monkeypatch.setitem(LIMITS, "bytes", 50_000)
    assert len(content) < 5_000
    for work in lambda: read_project(content), lambda: project_bytes(big):
        with pytest.raises(InputError, match="past the limit"):
            work()


def test_an_entry_that_understates_its_size_is_refused():
    content = bytearray(rezipped(links=LINKS * 1000))
    size_at = content.rindex(b"PK\x01\x02", 0, content.rindex(b"links")) + 24
    content[size_at : size_at + 4] = len(LINKS).to_bytes(4, "little")
    with pytest.raises(InputError, match="project is damaged"):
        read_project(bytes(content))


def test_the_reading_options_are_read_networks():
    others = {"path_or_file", "nodes", "progress"}
    assert set(signature(read_network).parameters) - others == OPTIONS.keys()


def test_the_docs_describe_every_setting():
    text = (Path(__file__).parents[2] / "docs" / "projects.md").read_text(encoding="utf-8")
    described = re.findall(r"^\| `(\w+)` \|", text.partition("### Settings")[2], re.MULTILINE)
    assert {field.name for field in (*fields(Settings), *fields(Display))} <= set(described)
