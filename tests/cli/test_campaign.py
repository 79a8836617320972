import io

import pandas as pd
import pytest

from ilpitp import plan_campaign, read_network
from ilpitp.cli import main
from ilpitp.samples import sample_files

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


@pytest.mark.parametrize("options", ["--coverage 50", "--budget lots", "--budget 9 --require Ana"])
def test_bad_terms_exit_2(capsys, shop, options):
    assert main([*shop, *options.split()]) == 2
    assert not capsys.readouterr().out
