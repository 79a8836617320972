"""The back-test, on synthetic records."""

import io

import numpy as np
import pandas as pd
import pytest

from ilpitp import InputError, Network, backtest, read_network
from ilpitp.analysis.campaign import backtest as module

QUICK = {"budget": 3, "equal_cost": True, "effort": 0.02}


def network_of(rows, **options):
    table = pd.DataFrame(rows, columns=["follower", "followed", "time", "post"])
    table = table if options else table.drop(columns="post")
    return read_network(io.BytesIO(table.to_csv(index=False).encode()), time="time", **options)


def record(authors, seed=0, n_people=30):
    """One post after another, each joined by three who never post."""
    random = np.random.default_rng(seed)
    return [
        (f"fan{fan}", f"author{author}", 10 * post + at, post)
        for post, author in enumerate(authors)
        for at, fan in enumerate(random.permutation(n_people)[:3])
    ]


@pytest.fixture
def one_cut(monkeypatch):
    monkeypatch.setattr(module, "CUTS", (0.5,))


def test_the_counts_are_the_distinct_people_who_joined_later_posts():
    rows = record(authors := [0, 0, 0, 1, 2] * 4)
    rows += [(f"late{fan}", "author0", 999, 0) for fan in range(9)]  # The first post's tail.
    table = backtest(network_of(rows, post="post"), 1, **QUICK | {"budget": 1})
    assert " ".join(table["strategy"]) == "exact followers ic robust record random hindsight"
    later = [
        len({fan for fan, _, _, post in rows if post >= first and authors[post] == 0})
        for first in (6, 10, 14)
    ]
    followers = table.set_index("strategy").loc["followers"]
    assert followers["reached"] == pytest.approx(np.mean(later))
    assert followers["share"] == table["share"].max() == 1
    assert table.attrs["too_short"] and table.attrs["winner"] is None
    assert "too short to tell" in table.attrs["notes"][0]


def test_a_track_record_wins_where_the_stars_have_faded(one_cut):
    rows = record([0, 1, 2] * 15 + [3, 4, 5] * 35, n_people=500)
    rows += [(f"crowd{fan}", f"author{fan % 3}", fan % 3 * 10, fan % 3) for fan in range(90)]
    table = backtest(network_of(rows, post="post"), 1, **QUICK)
    assert table.attrs["winner"] == "record" and "followers" in table.attrs["beats"]["record"]
    limited = backtest(network_of(rows, post="post"), 1, exclude=["author3", "author4"], **QUICK)
    assert limited["reached"].max() < table["reached"].max() / 2


def test_a_future_made_by_lottery_favours_no_strategy(one_cut):
    """Everyone is in the past, and the later posts' authors are drawn from them by lot."""
    shares = []
    for seed in range(4):
        random = np.random.default_rng(seed)
        past = [(person, (person + 1) % 40, person, person) for person in range(40)]
        past += [
            (random.integers(20, 40), int(20 * random.random() ** 3), at, at)
            for at in range(40, 800)
        ]
        future = [(at, random.integers(40), at, at) for at in range(800, 1600)]
        table = backtest(network_of(past + future, post="post"), 1, **QUICK | {"budget": 4})
        assert table.attrs["winner"] is None
        shares.append(table["reached"] / table["size"])
    # Each hire has 20 posts on average, so the mean of 4 lotteries has an error of 1 to 2.
    np.testing.assert_allclose(np.mean(shares, axis=0)[:-1], 20, atol=4)


def test_nothing_after_the_cut_reaches_the_choice(one_cut, monkeypatch):
    """Not even the order of the names, in a file that lists the newest acts first."""
    find, hired = module.find_members, []

    def watched(terms, *rest):
        members = find(terms, *rest)
        hired.append(sorted(terms.network.names[members]))
        return members

    monkeypatch.setattr(module, "find_members", watched)
    for future in [0, 1, 2, 3], [3, 9, 3, 3]:
        rows = record([0, 1, 2, 3] * 2 + future * 2, n_people=500)[::-1]
        backtest(network_of(rows, post="post"), 1, budget=7, max_seeds=1, effort=0.02)
    assert hired[:5] == hired[5:] and all(hired)


def test_without_posts_a_gap_keeps_a_viral_tail_out(one_cut):
    rows = [(f"fan{at}", "viral" if 40 <= at < 58 else f"other{at}", at, 0) for at in range(100)]
    table = backtest(network_of(rows), 1, **QUICK)
    assert table["reached"].max() == 0 and "post=" in table.attrs["notes"][1]


def test_a_record_of_one_moment_tells_nothing():
    table = backtest(network_of([("a", "b", 5, 0), ("c", "b", 5, 0)]), 1, budget=1)
    assert table.attrs["too_short"] and not table["share"].any()


def test_a_budget_that_buys_nobody_is_named_as_the_cause():
    table = backtest(network_of(record([0, 1] * 5), post="post"), 1, budget=0.5)
    assert table.attrs["winner"] is None and "buys nobody" in table.attrs["notes"][0]


def test_without_dates_the_error_names_the_column():
    with pytest.raises(InputError, match=r"needs dated links.*time column"):
        backtest(Network.from_edges("ab", "bc", direction="follows"), 1, budget=1)


def test_a_record_with_one_date_has_no_figures_and_says_why():
    table = backtest(network_of([(f"fan{at}", "star", 5, at) for at in range(20)]), 1, **QUICK)
    assert table.drop(columns="strategy").isna().all(axis=None)
    assert "several dates" in table.attrs["notes"][0]
