"""The Campaign page leads with advice that holds, and the report and the commands agree with it."""

import io
import random
import re

import pandas as pd
import pytest

import ilpitp
from ilpitp.samples import sample_files
from tests.cli.test_report import text_of
from tests.released.record import HERE, printed

KARATE = ilpitp.read_network(sample_files("karate")[0])


def members(user):
    return sorted(user.table()["node"])


def record_of_a_faded_star():
    """Star has the most followers, all from long ago. People still come to Riser's posts."""
    dice = random.Random(0)
    rows = [f"old{fan},Star,{fan // 100},s{fan // 100}" for fan in range(400)]
    for post in range(60):
        rows += [f"new{fan},Riser,{10 + post},r{post}" for fan in dice.sample(range(300), 6)]
        rows += [f"new{dice.randrange(300)},small{post % 20},{10 + post},x{post}"]
    return "record.csv", "\n".join(["follower,followed,time,post", *rows])


def test_a_coverage_gets_the_safe_team_and_a_budget_the_robust_one(user):
    user.open("Campaign?sample=karate&alpha=3")
    safe = ilpitp.plan_campaign(KARATE, 3, coverage=0.5, confidence=0.9, max_seeds=10)
    assert (members(user), user.value("Most hires")) == (sorted(safe["node"]), 10)
    assert f"a chance of {int(100 * safe.attrs['chance'])}%" in user.lead
    assert user.lead in " ".join(text_of(user.report()).split())

    user.pick("A budget").type("Budget", 25).choose("Exclude", "34")
    terms = {"budget": 25, "exclude": "34", "max_seeds": 10}
    for strategy in "robust", "followers", "exact":
        option = next(it for it in user.options("Strategy") if strategy[:6] in it.lower())
        team = ilpitp.plan_campaign(KARATE, 3, strategy=strategy, **terms)
        assert members(user.choose("Strategy", option)) == sorted(team["node"])
    assert "For a safer team" in user.notices


def test_terms_that_the_page_assumed_are_left_there(user):
    user.open("Campaign?sample=karate&alpha=3").go("Overview")
    assert "tab" not in user.query
    assert "At α = 3, hire #34," in text_of(user.report())


def test_it_says_when_the_most_followed_do_as_well(user):
    user.open("Campaign?sample=karate&alpha=3").pick("A budget").type("Budget", 33)
    assert members(user.type("Most hires", 2)) == ["1", "34"]
    assert "The most followed do as well" in user.text


def test_the_back_tests_winner_can_be_adopted_and_is_saved(user, tmp_path):
    assert not user.open("Campaign?sample=g1").has("Would it have worked?")
    user.upload(record_of_a_faded_star()).pick("A budget").type("Budget", 1000)
    user.type("Most hires", 1).press("Would it have worked?")
    assert re.search(r"Track record.* would have brought in the most", user.text)
    assert members(user.press("Use that strategy")) == ["Riser"]

    (tmp_path / "work.ilpitp").write_bytes(user.download("Save"))
    team = pd.read_csv(io.StringIO(printed("campaign work.ilpitp --forget team", tmp_path)))
    assert team["node"].tolist() == ["Riser"]


def test_a_released_project_keeps_its_exact_team(user):
    user.open("Campaign?sample=g1").upload(HERE / "2268a98" / "work.ilpitp")
    assert members(user) == ["26", "27", "29", "33", "8"]
    assert (user.value("Strategy"), user.value("Most hires")) == ("exact", None)


def test_the_pick_gets_a_second_opinion(user):
    """Each fan follows the hub and three others, so under that model turns one time in four."""
    rows = [f"fan{fan},{star}" for fan in range(40) for star in ("Hub", "A", "B", "C")]
    user.open("?sample=g1").upload(("fans.csv", "\n".join(["follower,followed", *rows])))
    expected = re.search(r"word of mouth, expects (\d+) people", user.text)[1]
    assert int(expected) == pytest.approx(10, abs=1)
