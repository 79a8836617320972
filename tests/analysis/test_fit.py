"""Fitting alpha. The campaigns are made by the naive reference, at an alpha that the test chose."""

import io
import json
import math
from dataclasses import replace
from fractions import Fraction
from functools import cache

import numpy as np
import pandas as pd
import pytest
from scipy.stats import fisher_exact, mannwhitneyu

from ilpitp import InputError, Network, fit_alpha, read_network
from ilpitp.analysis.fit.adoptions import read_adoptions
from ilpitp.analysis.fit.judging import _luck, judge
from ilpitp.cli import main
from ilpitp.support.samples import sample_adoptions, sample_files
from tests import reference

LINKS = sample_files("followers")[0]
NETWORK = read_network(LINKS)
TRIO = Network.from_edges(
    ["Ana Lee", "@bo", "Lee, Cy"], ["@bo", "Lee, Cy", "7"], direction="mutual"
)


@cache
def campaign(alpha, rule="paper", n_seeds=1):
    """From the most followed people."""
    model = reference.Model(reference.follower_sets(NETWORK), rule)
    hurdle = [model.hurdle(node, Fraction(str(alpha))) for node in range(NETWORK.n_nodes)]
    seeds = np.argsort(-NETWORK.degree, kind="stable")[:n_seeds].tolist()
    waves = reference.waves(model.followers, seeds, model.pressure, hurdle)
    rows = [(NETWORK.names[n], time, not time) for time, wave in enumerate(waves) for n in wave]
    return pd.DataFrame(rows, columns=["node", "time", "seed"])


@pytest.mark.parametrize("alpha", [1.3, 2.5, 4, 9])
@pytest.mark.parametrize("listed", [1, 0.95])
def test_a_known_alpha_is_recovered(alpha, listed):
    rows = campaign(alpha)
    fit = fit_alpha(
        NETWORK, rows[(np.random.default_rng(0).random(len(rows)) < listed) | rows["seed"]]
    )
    assert fit.alpha == pytest.approx(alpha, rel=0.05 if listed < 1 else 0.005)
    assert fit.fits and fit.low <= alpha <= fit.high < 1.4 * fit.low
    assert fit.to_frame().sort_values("auc")["score"].iloc[-1] == "paper"


def test_a_record_that_stops_short():
    fit = fit_alpha(NETWORK, campaign(2.5).query("time <= 2"))
    assert fit.fits and 2.3 < fit.low <= 2.5 <= fit.high < 2.7


def test_under_the_share_rule_and_with_real_counts():
    fit = fit_alpha(NETWORK.with_model(rule="share"), campaign(0.2, "share", 5))
    assert (fit.alpha, fit.to_frame()["score"][0]) == (pytest.approx(0.2, rel=0.03), "share")
    scaled = replace(NETWORK, attributes=pd.DataFrame({"fans": 100_000 * NETWORK.degree}))
    assert fit_alpha(scaled.with_model(strength="fans"), campaign(4)).alpha == pytest.approx(
        4, 0.03
    )


def test_with_clock_times_several_cascades_and_no_seed_column():
    random, parts = np.random.default_rng(0), []
    for n_seeds in 1, 2, 3:
        rows = campaign(4, n_seeds=n_seeds)
        hours = pd.to_timedelta(rows["time"] + random.random(len(rows)), "h")
        parts.append(rows[["node"]].assign(time=pd.Timestamp(2026, 1, 1) + hours, cascade=n_seeds))
    fit = fit_alpha(NETWORK, pd.concat(parts))
    assert fit.fits and fit.alpha == pytest.approx(4, rel=0.05)


def test_from_names_alone_and_more_sharply_with_the_seed():
    names, seeded = (
        fit_alpha(NETWORK, rows)
        for rows in (list(campaign(9)["node"]), campaign(9)[["node", "seed"]])
    )
    assert names.fits and names.alpha == pytest.approx(9, rel=0.05)
    assert names.low <= seeded.low <= 9 <= seeded.high <= names.high


@pytest.mark.parametrize("size", [40, 400, 1800])
@pytest.mark.parametrize("is_timed", [False, True])
def test_a_random_list_does_not_fit(size, is_timed):
    for random in map(np.random.default_rng, range(4)):
        rows = pd.DataFrame({"node": random.choice(NETWORK.names, size, replace=False)})
        fit = fit_alpha(
            NETWORK, rows.assign(time=random.integers(9, size=size)) if is_timed else rows
        )
        assert not fit.fits
        assert "does not fit" in fit.verdict or (size == 40 and "too thin" in fit.verdict)


@pytest.mark.parametrize("names", [NETWORK.names, NETWORK.names[:1]], ids=["everyone", "one"])
def test_a_list_that_cannot_tell_alphas_apart(names):
    fit = fit_alpha(NETWORK, names)
    assert not fit.fits and (fit.low == 0 or fit.high == math.inf)
    assert "cannot tell" in fit.estimate


def test_the_statistics_are_scipys_within_one_period():
    random = np.random.default_rng(0)
    score = random.integers(6, size=80)
    adopted = random.random(80) < score / 8
    cases = pd.DataFrame(
        {"cascade": 0, "period": 0, "node": range(80), "adopted": adopted, "x": score}
    )
    pairs = adopted.sum() * (~adopted).sum()
    judged = judge(cases, "x")
    assert judged.auc == pytest.approx(mannwhitneyu(score[adopted], score[~adopted])[0] / pairs)
    assert judged.auc - judged.auc_low == pytest.approx(0.11, abs=0.02)  # By Hanley and McNeil.
    exact = fisher_exact(pd.crosstab(score > 2, adopted), alternative="greater").pvalue
    assert _luck(score > 2, adopted, np.zeros(80, int)) == pytest.approx(exact)


@pytest.mark.parametrize(
    "text",
    [
        "Ana Lee\nBO\nLee, Cy\n",
        "\ufeffName\r\nAna Lee\r\n\r\n@bo\r\nLee, Cy\r\nAna Lee\r\n",
        'Ana Lee,@bo,"Lee, Cy"',
        "Time;Node\n3;Ana Lee\n4;@bo\n5;Lee, Cy\n",
        'node,adopted\nAna Lee,1\n\'@bo,yes\n"Lee, Cy",TRUE\n7,0\n',
        'node,wave\nAna Lee,0\n@bo,1\n"Lee, Cy",2\n7,\n',
    ],
)
def test_lists_as_people_type_them(text):
    table, notes = read_adoptions(TRIO, io.BytesIO(text.encode()))
    assert (TRIO.names[table["node"]].tolist(), notes) == (["Ana Lee", "@bo", "Lee, Cy"], [])


def test_unknown_names_are_reported_and_dates_are_ordered():
    rows = pd.DataFrame(
        {"node": ["@bo", "Zed", 7], "time": ["13/01/2026 10:00 CET", "1/1/2026", "02/02/2026"]}
    )
    table, notes = read_adoptions(TRIO, rows)
    assert TRIO.names[table.sort_values("time")["node"]].tolist() == ["@bo", "7"]
    assert '"Zed"' in notes[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("node\n", "is empty"),
        ("Zed\nYan\n", "None of the adopters"),
        ("@bo,1\n7,2\n", "no heading"),
        ("node,time\n@bo,soon\n7,2\n", '"soon"'),
        ("node,time\n@bo,01/02/2026\n7,02/01/2026\n", "day or its month"),
        ("node,seed\n@bo,maybe\n", '"maybe"'),
    ],
)
def test_a_bad_list_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        fit_alpha(TRIO, io.StringIO(text))


def test_the_command_on_the_synthetic_campaign(capsys):
    command = ["fit", str(LINKS), str(sample_adoptions("followers"))]
    assert main([*command, "--json"]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["alpha"], record["fits"]) == (pytest.approx(2.5, rel=0.01), True)
    assert [row["score"] for row in record["scores"]] == ["paper", "share", "count", "followers"]
    assert main([*command, "-o", command[-1]]) == 2
