import io

import pandas as pd
import pytest

from ilpitp.analysis import metrics
from ilpitp.cli import main
from ilpitp.support.samples import sample_files

KARATE = str(sample_files("karate")[0])


def run(capsys, *arguments):
    assert main(arguments) == 0
    printed = capsys.readouterr()
    return pd.read_csv(io.StringIO(printed.out)), printed.err


def test_launchers(capsys):
    table, _ = run(capsys, "launchers", KARATE, "--alpha", "1.5", "--top", "2", "--exclude", "3")
    assert ",".join(table.columns).startswith("node,degree,cost,reach,ilp,critical_alpha")
    assert table[["node", "cost"]].to_numpy().tolist() == [[2, 9], [33, 12]]


def test_launchers_by_price(capsys, tmp_path):
    prices = tmp_path / "prices.csv"
    prices.write_text('node,fee\n1,"$1,200"\n2,ask\n3,$950\n33,$80.50\n')
    options = "--alpha", "1.5", "--nodes", str(prices), "--price", "fee"
    table, notes = run(capsys, "launchers", KARATE, *options)
    assert table["node"].tolist() == [33, 3, 1, 34, 2]
    assert table["cost"].dropna().tolist() == [80.5, 950, 1200]
    assert 'not a number in "fee": "2"' in notes


def test_no_launchers_is_a_header_and_a_note(capsys):
    table, notes = run(capsys, "launchers", KARATE, "--alpha", "100")
    assert table.empty
    assert "no launchers at alpha 100" in notes


@pytest.mark.parametrize(
    ("options", "is_estimated"), [([], True), (["--samples", "9"], True), (["--exact"], False)]
)
def test_metrics_say_when_they_are_estimates(capsys, monkeypatch, options, is_estimated):
    monkeypatch.setattr(metrics, "EXACT_UP_TO", 0)
    monkeypatch.setattr(metrics, "_SAMPLED_VISITS", 0)
    table, notes = run(capsys, "metrics", KARATE, *options)
    assert table["estimated"].tolist() == [is_estimated] * 34
    assert ("estimates" in notes) == is_estimated


def test_metrics_say_which_way_they_run(capsys):
    _, notes = run(capsys, "metrics", KARATE, "--direction", "follows")
    assert "from the followed to the follower" in notes
