"""The Campaign page leads with advice that holds, and the report and the commands agree with it."""

import io
import random
import re

import pandas as pd
import pytest

import ilpitp
from ilpitp.support.samples import sample_files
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
    assert (members(user), user.value("Maximum hires")) == (sorted(safe["node"]), "10")
    assert f"a chance of {int(100 * safe.attrs['chance'])}%" in user.lead
    assert f"a team of {len(safe)}, at a cost of {safe.attrs['cost']:.0f} " in text_of(
        user.report()
    )

    user.pick("A budget").type("Budget", 25).choose("Exclude", "34")
    terms = {"budget": 25, "exclude": "34", "max_seeds": 10}
    for strategy in "robust", "followers", "exact":
        option = next(it for it in user.options("Strategy") if strategy[:6] in it.lower())
        team = ilpitp.plan_campaign(KARATE, 3, strategy=strategy, **terms)
        assert members(user.choose("Strategy", option)) == sorted(team["node"])
    assert "More options has safer strategies" in user.text


def test_terms_that_the_page_assumed_are_left_there(user):
    user.open("Campaign?sample=karate&alpha=3").go("Overview")
    assert "tab" not in user.query
    assert "At α = 3, hire these 2 leaders," in text_of(user.report())


def test_it_says_when_the_most_followed_do_as_well(user):
    user.open("Campaign?sample=karate&alpha=3").pick("A budget").type("Budget", 33)
    assert members(user.type("Maximum hires", 2)) == ["1", "34"]
    assert "These are the most followed" in user.text


def test_it_opens_on_the_track_record_and_has_one_verdict(user, tmp_path):
    assert "Your record, replayed" not in user.open("Campaign?sample=g1").text
    user.upload(record_of_a_faded_star()).type("Budget", 1000).type("Maximum hires", 1)
    assert members(user) == ["Riser"] and user.value("Strategy") == "record"
    assert "Trust your record over the models: this strategy really drew" in user.text
    assert "most followed do better" not in user.text
    assert "Trust your record over the models" in text_of(user.report())

    assert members(user.choose("Strategy", "Most followed")) == ["Star"]
    assert "of real responses, Track record drew" in user.text
    assert members(user.press("Use that strategy")) == ["Riser"]

    (tmp_path / "work.ilpitp").write_bytes(user.download("Save"))
    team = pd.read_csv(io.StringIO(printed("campaign work.ilpitp --forget team", tmp_path)))
    assert team["node"].tolist() == ["Riser"]


def test_a_released_project_keeps_its_exact_team(user):
    user.open("Campaign?sample=g1").upload(HERE / "2268a98" / "work.ilpitp")
    assert members(user) == ["26", "27", "29", "33", "8"]
    assert (user.value("Strategy"), user.value("Maximum hires")) == ("exact", "")


def test_the_pick_gets_a_second_opinion(user):
    """Each fan follows the hub and three others, so under that model turns one time in four."""
    rows = [f"fan{fan},{star}" for fan in range(40) for star in ("Hub", "A", "B", "C")]
    rows += [f"own{fan},Hub" for fan in range(20)]
    user.open("?sample=g1&alpha=2").upload(("fans.csv", "\n".join(["follower,followed", *rows])))
    user.press("Assumptions").type("A launcher reaches at least", 50)
    expected = re.search(r"cautious forecast is (\d+) people .most followed: (\d+)", user.text)
    assert [int(count) for count in expected.groups()] == pytest.approx([10, 30], abs=1)


def test_a_budgets_headline_says_what_the_money_buys(user):
    """A hire with k fans costs k, and gets the message to them and to nobody else."""
    rows = [f"fan{star}x{fan},star{star}" for star in range(40) for fan in range(10)]
    user.open("Campaign").upload(("stars.csv", "\n".join(["follower,followed", *rows])))
    assert user.value("Budget") == 50 and not user.notices
    for budget in 30, 80:
        low, high = re.search(r"to (\d+)–(\d+) people", user.type("Budget", budget).lead).groups()
        assert 0.7 * budget < int(low) < int(high) <= 1.1 * budget + 10


def test_a_goal_that_fails_has_a_way_out(user):
    user.open("Campaign?sample=karate&alpha=8").pick("A share to reach").type("Maximum hires", 1)
    assert "No team of at most 1 seed" in user.notices
    assert not user.press("Aim for").notices
    assert "no team" in user.pick("A budget").type("Budget", 0).lead
    assert not user.press("Spend").notices


def test_a_record_with_one_date_offers_no_back_test(user):
    rows = [f"fan{fan},star{fan % 3},2026-01-05" for fan in range(30)]
    user.open("Campaign").upload(("day.csv", "\n".join(["follower,followed,date", *rows])))
    assert "record" not in user.text and len(members(user))
