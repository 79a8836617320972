"""A project gives what its flags would, and flags override it."""

import io
import json
import shlex
from dataclasses import replace
from pathlib import Path

import pytest

from ilpitp.cli import main
from ilpitp.files.project import read_project
from tests.cli.test_report import text_of
from tests.study.examples import edited

FILES = {
    "links.csv": "source,target\nBo,Ana\nCy,Ana\nDi,Ana\nEd,Di\nFay,Di\n"
    "Gus,Fay\nHal,Gus\nIvy,Hal\nBo,Cy\n",
    "people.csv": "name,fee,town\nAna,90,Faro\nBo,20,Beja\nCy,30,Beja\nDi,40,Faro\nEd,5,Faro\n"
    "Fay,12,Faro\nGus,11,Beja\nHal,10,Faro\nIvy,1,Faro\n",
    "adopters.txt": "Ana\nBo\nDi\n",
}
READING = "links.csv --nodes people.csv --direction follows"
MODEL = f"{READING} --block Hal"
PICKS = "--min-ilp 0.2 --price fee --exclude Ana"
DOUBTS = "--confidence 0.5 --missing-links 0.3 --alpha-doubt 0.5 --ignoring 0.2"
TERMS = "--budget 60 --require Ed --audience town Faro --max-seeds 3"
ALL = f"{MODEL} --alpha 4/3 {PICKS} {DOUBTS} {TERMS} --seed Di --title Spring"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)

    def run(command, status=0):
        try:
            assert main(shlex.split(command)) == status
        except SystemExit as stopped:
            assert stopped.code == status
        return capsys.readouterr()

    run(f"save {ALL} --adoptions adopters.txt -o work.ilpitp")
    return run


def saved(name="work.ilpitp"):
    return read_project(Path(name).read_bytes())


def change(**settings):
    Path("work.ilpitp").write_bytes(edited(Path("work.ilpitp").read_bytes(), **settings))


def team_in(printed):
    return {line.partition(",")[0] for line in printed.out.splitlines()[1:]}


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ("indices", f"{MODEL} --alpha 4/3 --min-ilp 0.2"),
        ("indices --alpha 3 --block Di", f"{READING} --min-ilp 0.2"),
        ("indices --direction mutual", f"{MODEL} --alpha 4/3 --min-ilp 0.2"),
        ("launchers", f"{MODEL} --alpha 4/3 {PICKS} {DOUBTS}"),
        ("sweep", f"{MODEL} {PICKS}"),
        ("metrics", READING),
        ("cascade --seed Ana", f"{MODEL} --alpha 4/3"),
        ("campaign", f"{MODEL} --alpha 4/3 --price fee --exclude Ana {TERMS}"),
        ("protect", f"{MODEL} --alpha 4/3 --size 3"),
        ("simulate --model receptive --probability 0.5 --trials 9", f"{MODEL} --alpha 4/3"),
        ("fit", f"{MODEL} adopters.txt"),
    ],
)
def test_a_project_stands_for_its_flags(run, short, long):
    command, _, typed = short.partition(" ")
    expected = run(f"{command} {long} {typed}").out
    for name in FILES:
        Path(name).unlink()
    assert run(f"{command} work.ilpitp {typed}").out == expected
    assert expected.count("\n") > 1


def test_forgetting_gives_the_commands_own_default(run):
    forget = "--forget min-ilp --forget price --forget exclude --forget confidence --forget blocked"
    expected = run("launchers links.csv --alpha 4/3").out
    assert run(f"launchers work.ilpitp {forget} --forget direction").out == expected


def test_it_says_what_was_taken_and_what_was_replaced(run):
    notes = run("sweep work.ilpitp --exclude Di").err
    assert "From the project: --min-ilp 0.2 --price fee --block Hal\n" in notes
    assert "Replaced by what you typed: --exclude Ana\n" in notes
    assert json.loads(run("info work.ilpitp --json").out)["settings"]["alpha"] == "4/3"
    assert "Saved in the project" in run("info work.ilpitp").out


@pytest.mark.parametrize("flags", ["", "--alpha 8/6", "--budget 60.0", "--direction follows"])
def test_the_saved_team_holds_on_the_same_terms(run, flags):
    change(team=("Ed", "Ivy"))
    assert team_in(run(f"campaign work.ilpitp {flags}")) == {"Ed", "Ivy"}


@pytest.mark.parametrize(
    "flags",
    [
        "--alpha 1",
        "--budget 61",
        "--coverage 0.6",
        "--forget team",
        "--effort 2",
        "--nodes dearer.csv",
    ],
)
def test_other_terms_start_a_new_search(run, flags):
    change(team=("Ed", "Ivy"))
    Path("dearer.csv").write_text(FILES["people.csv"].replace("Ana,90", "Ana,99"))
    printed = run(f"campaign work.ilpitp {flags}")
    assert "Di" in team_in(printed) and "set aside" in printed.err


def test_a_price_and_equal_costs_displace_each_other(run):
    assert "(seeds)" in run("campaign work.ilpitp --equal-cost").err
    change(equal_cost=True, team=None)
    assert "(seeds)" in run("campaign work.ilpitp").err
    assert "(fee)" in run("campaign work.ilpitp --price fee").err


def test_the_cascade_is_that_of_the_decision(run):
    def seeds():
        rows = [line.split(",") for line in run("cascade work.ilpitp").out.splitlines()]
        return {row[0] for row in rows if row[1] == "0"}

    assert seeds() == {person.name for person in saved().settings.team} >= {"Ed", "Di"}
    change(leads_with="seed")
    assert seeds() == {"Di"}


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("work.ilpitp", ["Spring", "a team of 3", "of a budget of 60", "20% of people not"]),
        ("work.ilpitp --seed Fay --title Autumn", ["Autumn", "hire Fay, at a cost of 12,"]),
        (f"{READING} --alpha 1 --coverage 0.5 --exclude Ana", ["that gets to 5", "hiring: Ana"]),
    ],
)
def test_reports(run, command, words):
    run(f"report {command} -o report.html")
    text = text_of(Path("report.html").read_text(encoding="utf-8"))
    assert [word for word in words if word not in text] == []


def test_saving_again_changes_only_what_is_typed(run):
    change(colour="town")
    run("save work.ilpitp -o same.ilpitp")
    assert saved("same.ilpitp") == saved()
    run("save work.ilpitp --title Autumn -o next.ilpitp")
    assert saved("next.ilpitp") == replace(
        saved(), settings=replace(saved().settings, title="Autumn")
    )


def test_detected_communities_are_an_audience(run):
    run(f"save {READING} --coverage 1 --audience 'detected community' '1: around Ana' -o c.ilpitp")
    assert "3 of 3 nodes in the audience" in run("campaign c.ilpitp").err


def test_both_go_through_standard_input(run, monkeypatch):
    def feed(name):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(Path(name).read_bytes())))

    feed("links.csv")
    run("save - --alpha 1 -o piped.ilpitp")
    feed("piped.ilpitp")
    assert run("indices -").out == run("indices links.csv --alpha 1").out


def test_someone_saved_who_is_no_longer_there(run):
    change(excluded=("Ana", "Zoe"))
    assert 'as excluded, but not in the network: "Zoe"' in run("launchers work.ilpitp").err
    change(team=("Ed", "Zoe"))
    assert 'team is set aside. Not in the network: "Zoe"' in run("campaign work.ilpitp").err


def test_other_names_cancel_no_choice(run):
    for table, prefix in ("first.csv", "Old"), ("second.csv", "New"):
        Path(table).write_text(f"id,name\nAna,{prefix} A\nDi,{prefix} D\nFay,{prefix} F\n")
    run("save links.csv --nodes first.csv --alpha 1 --min-ilp 0.1 --exclude Ana -o named.ilpitp")
    listed = team_in(run("launchers named.ilpitp --nodes second.csv"))
    assert "New D" in listed and "New A" not in listed


def test_a_teams_strategy_and_confidence_are_saved_apart_from_the_picks(run):
    terms = f"{READING} --alpha 1 --price fee"
    run(f"save {terms} --coverage 0.5 --team-confidence 0.7 --confidence 0.4 -o safe.ilpitp")
    expected = run(f"campaign {terms} --coverage 0.5 --confidence 0.7").out
    assert run("campaign safe.ilpitp").out == run("campaign safe.ilpitp --forget team").out
    assert run("campaign safe.ilpitp").out == expected
    run("save safe.ilpitp --budget 60 --strategy followers -o stars.ilpitp")
    assert team_in(run("campaign stars.ilpitp --forget team")) == team_in(
        run(f"campaign {terms} --budget 60 --strategy followers")
    )


def test_forget_takes_the_name_of_the_commands_own_flag(run):
    change(starters=["Di"])
    assert "The rumour's reach" in run("protect work.ilpitp").err
    assert "The sum of everyone's reach" in run("protect work.ilpitp --forget seed").err


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("indices links.csv", "required: --alpha"),
        ("cascade links.csv --alpha 1", "required: --seed"),
        ("protect links.csv --alpha 1", "required: --size"),
        ("fit links.csv", "required: ADOPTIONS"),
        ("campaign work.ilpitp --forget budget", "--coverage --budget is required"),
        ("indices work.ilpitp --forget prise", 'Did you mean "price"'),
        ("indices links.csv --alpha 1 --forget price", "is no project"),
        ("indices work.ilpitp --rule share", "at most 1"),
        ("report links.csv --alpha 1 --require Ana -o new.html", "Give its goal too"),
        ("report links.csv --alpha 1 --budget 9 --seed Ana -o new.html", "a goal or --seed"),
        ("save links.csv -o new.zip", "ends in .ilpitp"),
        ("save work.ilpitp -o work.ilpitp", "would overwrite"),
        ("save links.csv --exclude Zoe -o new.ilpitp", 'No node is called "Zoe"'),
        ("save links.csv --price fee -o new.ilpitp", 'no attribute called "fee"'),
        ("save links.csv --rule share -o new.ilpitp", "give --alpha too"),
        ("save links.csv --ignoring 1 -o new.ilpitp", "from 0 to under 1"),
    ],
)
def test_refusals(run, command, message):
    assert message in run(command, 2).err
    assert not list(Path().glob("new.*"))
