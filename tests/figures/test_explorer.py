"""The report's slider has an exact frame for each stop."""

import re
from fractions import Fraction

from ilpitp.exports.report import explorer
from ilpitp.figures.slider.stops import STOPS
from tests.study.examples import KARATE, study_of


def test_it_has_every_stop_and_the_studys_own_alpha():
    data, left_out = explorer.explore(study_of(KARATE).choose(alpha="4/3"))
    assert len(data["frames"]) == len(STOPS["paper"]) + 1 and not left_out
    assert data["stops"][data["start"]] == "4/3"
    # The paper has five launchers at 1.5, and at 3 only the two stars, who reach all the others.
    for alpha, answer in (
        ("1.5", "5 people can"),
        ("3", "approach 2 leaders, #1 first: they reach 32"),
    ):
        count = data["frames"][data["stops"].index(alpha)]["slots"]["count"]
        assert f"At α = {alpha}, {answer}" in re.sub("<.*?>", "", count)


def test_a_big_network_has_fewer_stops_and_says_so(monkeypatch):
    study = study_of(KARATE).choose(alpha=3)
    monkeypatch.setattr(explorer, "ARCS_IN_ALL", 8 * study.network.n_arcs)
    data, left_out = explorer.explore(study)
    assert Fraction(3) in data["values"] and len(data["values"]) in (8, 9)
    assert f"has {len(data['values'])} stops" in left_out
