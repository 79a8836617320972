import io

import pandas as pd
import pytest

from ilpitp import backtest, compare_teams, plan_campaign, read_network
from ilpitp.cli import main
from ilpitp.support.samples import sample_files
from tests.pages.test_campaign import record_of_a_faded_star

KARATE = str(sample_files("karate")[0])


@pytest.fixture
def shop(tmp_path):
    """Ana reaches Bo and Cy; Di reaches Ed, and has no price."""
    links, nodes = tmp_path / "links.csv", tmp_path / "nodes.csv"
    links.write_text("follower,followed\nBo,Ana\nCy,Ana\nEd,Di\n")
    nodes.write_text(
        "node,fee,town\nAna,$90,Faro\nBo,$20,Beja\nCy,$30,Beja\nDi,,Faro\nEd,$5,Faro\n"
    )
    return ["campaign", str(links), "--nodes", str(nodes), "--price", "fee", "--alpha", "1"]


def test_it_prints_what_the_library_gives(capsys):
    assert main(["campaign", KARATE, "--alpha", "3", "--coverage", "0.9"]) == 0
    printed = capsys.readouterr()
    team = plan_campaign(read_network(KARATE), 3, coverage=0.9)
    assert printed.out.startswith("node,degree,cost,")
    assert printed.out.splitlines() == team.to_csv(index=False).splitlines()
    assert f"A team of {len(team)} costs {team['cost'].sum()} (followers)" in printed.err


@pytest.mark.parametrize(
    ("options", "team"),
    [
        ("--coverage 1 --audience town Beja", ["Bo", "Cy"]),
        ("--coverage 1 --audience town Beja --exclude Bo", ["Ana"]),
        ("--budget 50 --require Cy --require Bo", ["Bo", "Cy"]),
        ("--budget 95", ["Ana", "Ed"]),
        ("--budget 95 --max-seeds 1", ["Ana"]),
        ("--budget 1.200 --max-seeds 1", ["Ana"]),
    ],
)
def test_terms(capsys, shop, options, team):
    assert main([*shop, *options.split()]) == 0
    printed = capsys.readouterr()
    assert pd.read_csv(io.StringIO(printed.out))["node"].tolist() == team
    assert printed.err.count('no price in "fee": "Di"') == 1


@pytest.mark.parametrize(
    ("options", "team", "message"),
    [
        ("--coverage 1", ["Ana", "Ed"], "4 of 5 nodes (80%)"),
        ("--budget 4", [], '"Ed", takes a budget of 5'),
    ],
)
def test_an_impossible_goal_prints_the_nearest_and_exits_1(capsys, shop, options, team, message):
    with pytest.raises(SystemExit) as stopped:
        main([*shop, *options.split()])
    printed = capsys.readouterr()
    assert stopped.value.code == 1
    assert pd.read_csv(io.StringIO(printed.out))["node"].tolist() == team
    assert message in printed.err.splitlines()[-1]


@pytest.mark.parametrize(
    ("flags", "terms"),
    [
        ("--coverage 0.5 --confidence 0.8", {"coverage": 0.5, "confidence": 0.8}),
        ("--budget 20 --strategy robust", {"budget": 20, "strategy": "robust"}),
    ],
)
def test_a_safer_team_and_its_rivals_are_the_librarys(capsys, flags, terms):
    command = ["campaign", KARATE, "--alpha", "3", "--missing-links", "0.2", *flags.split()]
    network = read_network(KARATE)
    team = plan_campaign(network, 3, missing_links=0.2, **terms)
    assert main(command) == 0
    printed = capsys.readouterr()
    assert printed.out.splitlines() == team.to_csv(index=False).splitlines()
    assert f"active is {int(100 * team.attrs['chance'])}%" in printed.err

    assert main([*command, "--compare"]) == 0
    table = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert table["team"].tolist()[1:] == ["followers", "exact"]
    teams, coverage = {table["team"][0]: team["node"]}, terms.get("coverage")
    alone = compare_teams(network, 3, teams, missing_links=0.2, coverage=coverage)
    pd.testing.assert_frame_equal(table[:1], alone, check_dtype=False)


def test_the_back_test_is_the_librarys(capsys, tmp_path, shop):
    name, text = record_of_a_faded_star()
    (path := tmp_path / name).write_text(text)
    assert main(["backtest", str(path), "--alpha", "2", "--budget", "1", "--equal-cost"]) == 0
    table = backtest(read_network(path), 2, budget=1, equal_cost=True)
    assert capsys.readouterr().out.splitlines() == table.to_csv(index=False).splitlines()
    assert main(["backtest", *shop[1:], "--budget", "50"]) == 2
    assert "time" in capsys.readouterr().err


@pytest.mark.parametrize(
    "options",
    [
        "--coverage 50",
        "--budget lots",
        "--budget 9 --require Ana",
        "--budget 9 --confidence 0.9",
        "--coverage 1 --strategy robust",
        "--budget 9 --strategy record",
    ],
)
def test_bad_terms_exit_2(capsys, shop, options):
    assert main([*shop, *options.split()]) == 2
    assert not capsys.readouterr().out
