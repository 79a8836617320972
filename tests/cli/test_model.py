"""Every command that runs a cascade takes the model's options."""

import io

import pandas as pd
import pytest

from ilpitp.cli import main

# Ana's 900 followers turn Bo, whose 400 would turn Cy but for the block. By the file alone, Ana's
# one follower is too few for Bo's two.
COMMANDS = {
    "indices --alpha 2": ("reach", 2),
    "cascade --alpha 2 --seed Ana": ("hurdle", 1800),
    "launchers --alpha 2 --min-ilp 0.6 --confidence 0.5 --missing-links 0 --alpha-doubt 0": (
        "chance",
        1,
    ),
    "sweep --alphas 2 --min-ilp 0.6": ("cheapest_cost", 900),
    "campaign --alpha 2 --coverage 0.75": ("cost", 900),
    "simulate --model receptive --probability 1 --alpha 2 --trials 1": ("ilp", 2 / 3),
}


@pytest.fixture
def run(tmp_path, capsys):
    links, people = tmp_path / "links.csv", tmp_path / "people.csv"
    links.write_text("influencer,follower\nAna,Bo\nBo,Cy\nBo,Di\n")
    people.write_text("name,fans\nAna,900\nBo,400\nCy,10\nDi,\n")

    def command(words):
        assert main([*words.split(), str(links), "--nodes", str(people)]) == 0
        return capsys.readouterr()

    return command


@pytest.mark.parametrize("command", COMMANDS)
def test_strength_and_a_block(command, run):
    column, first = COMMANDS[command]
    out, err = run(f"{command} --strength fans --block Cy")
    assert pd.read_csv(io.StringIO(out))[column][0] == pytest.approx(first)
    assert "1 of 4 nodes keep their degree" in err


def test_the_share_rule_has_its_own_alphas(run):
    table = pd.read_csv(io.StringIO(run("sweep --rule share").out))
    assert table["alpha"].max() <= 1 and (table["cheapest_launcher"] == "Ana").all()


def test_the_report(run, tmp_path):
    run(f"report --alpha 2 --strength fans --block Cy --exclude Bo -o {tmp_path / 'r.html'}")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "at a cost of <b>900 real followers</b>" in page
    assert "Blocked, and so passing nothing on: &#34;Cy&#34;" in page
