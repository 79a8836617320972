"""A network period by period, against the naive reference and Python's own calendar."""

import datetime as dt
import pickle
from io import StringIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp import InputError, read_network, timeline
from ilpitp.library.asking import study_of
from ilpitp.study import breakdowns
from tests import reference
from tests.strategies import alphas, network_of

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

NAME_OF = {
    "hour": lambda it: f"{it:%Y-%m-%dT%H}",
    "day": lambda it: f"{it:%Y-%m-%d}",
    "week": lambda it: f"{it:%G-W%V}",
    "month": lambda it: f"{it:%Y-%m}",
    "quarter": lambda it: f"{it.year}-Q{1 + (it.month - 1) // 3}",
    "year": lambda it: f"{it:%Y}",
}
DAYS = {"hour": 0.2, "day": 4, "week": 25, "month": 100, "quarter": 300, "year": 1200}


def dated(rows, header="follower,followed,date", **options):
    text = "\n".join([header, *(",".join(map(str, row)) for row in rows)])
    return read_network(StringIO(text), **options)


def star(name, size, month):
    """Its links run from the month's first day to its 28th."""
    return [(f"{name}{n}", name, f"2024-{month:02}-{1 + 27 * (n % 2):02}") for n in range(size)]


@settings(max_examples=40)
@given(st.sampled_from(list(NAME_OF)), alphas, st.booleans(), st.randoms(use_true_random=True))
def test_each_period_is_the_network_of_its_own_links(every, alpha, is_mutual, random):
    start = dt.datetime(2020, 12, 30, 22)  # In the last week of a year that has 53.
    rows = [
        (f"p{a}", f"p{b}", start + dt.timedelta(seconds=random.randrange(int(86400 * DAYS[every]))))
        for a, b in (random.sample(range(14), 2) for _ in range(random.randint(5, 70)))
    ]
    direction = "mutual" if is_mutual else "follows"
    network = dated(rows, direction=direction)
    table = timeline(network, alpha, every=every).set_index("period")
    periods = sorted({NAME_OF[every](when) for *_, when in rows})
    assert table.index[table["links"] > 0].tolist() == periods
    for period in periods:
        pairs = [pair for *pair, when in rows if NAME_OF[every](when) == period]
        people = [name for name in network.names if any(name in pair for pair in pairs)]
        own = network_of(len(people), [[*map(people.index, pair)] for pair in pairs], direction)
        cascades = reference.cascades(own, alpha)
        reach = reference.tally(cascades)[0]
        launchers = reference.launchers(reach)
        costs = [max(len(row), 1) for row in reference.follower_sets(own)]
        leaders = reference.leaders(cascades, costs, range(len(people)), 1)
        assert table.loc[period].tolist()[:6] == [
            len(people),
            len({frozenset(pair) if is_mutual else tuple(pair) for pair in pairs}),
            len(launchers),
            len(reference.targets(cascades, launchers)),
            max(reach),
            people[leaders[0][0]] if leaders else None,
        ]


def test_empty_thin_and_unfinished_periods_are_marked():
    rows = [*star("A", 30, 1), *star("A", 3, 2), *star("A", 30, 4), *star("A", 30, 5)]
    rows += [(f"B{n}", "B", "2024-06-09") for n in range(30)] + [("A0", "B", "")]
    table = timeline(dated(rows), 2)
    assert table["links"].tolist() == [30, 3, 0, 30, 30, 30]
    assert table["caveat"].tolist() == ["", "thin", "thin", "", "", "cut short"]
    assert "Links with no date, and so in no period: 1." in table.attrs["notes"]


def test_who_rises_and_who_fades():
    rows = [row for month in range(1, 7) for row in star("Steady", 20, month)]
    rows += [*star("Gone", 25, 1), *star("Gone", 25, 2), *star("New", 25, 6)]
    rows += [*star("Back", 25, 1), *[(f"Back{n}", "Back", "2024-07-02") for n in range(25)]]
    study = study_of(dated(rows), alpha=2)
    trends = study.get(breakdowns.trends, cut=study.periods("month"))
    table = trends.to_frame(study.network.positions_of("Steady")).fillna("")
    assert table[["node", "trend", "periods_led", "periods", "last_led"]].values.tolist() == [
        ["Steady", "", 6, 6, "2024-06"],
        ["New", "rising", 1, 6, "2024-06"],
        ["Gone", "faded", 2, 6, "2024-02"],
    ]
    assert table[["reach_before", "reach_lately"]].values.tolist() == [
        [20, 20],
        [0, 12.5],
        [12.5, 0],
    ]


@pytest.mark.parametrize(
    ("days", "n_links", "every"),
    [
        (0.3, 900, "hour"),
        (11, 900, "day"),
        (40, 900, "week"),
        (200, 900, "month"),
        (500, 150, "quarter"),
        (1500, 3000, "quarter"),
        (7000, 3000, "year"),
    ],
)
def test_the_period_suits_the_record(days, n_links, every):
    start = dt.datetime(2001, 3, 1, 0, 1)
    rows = [(f"p{n}", "A", start + dt.timedelta(days * n / n_links)) for n in range(n_links)]
    assert timeline(dated(rows), 2, every="auto").attrs["every"] == every


def test_bare_years_are_not_cut_finer_and_a_stray_date_adds_one_row():
    years = [(f"p{n}", "A", 2020 + n % 2) for n in range(60)]
    table = timeline(dated(years, "follower,followed,year"), 2, every="auto")
    assert table[["period", "caveat"]].values.tolist() == [["2020", ""], ["2021", ""]]
    stray = dated([("a", "A", "1900-01-01"), ("b", "A", "2024-01-01"), ("c", "A", "2024-01-03")])
    assert timeline(stray, 2, every="day")["period"].tolist()[:2] == ["1900-01-01", "2024-01-01"]


def test_a_link_with_a_span_is_in_each_period_that_it_touches():
    rows = [
        ("a", "A", "2024-01-10", "2024-03-05"),
        ("b", "A", "2024-02-01", ""),
        ("c", "A", "2024-04-02", "2024-04-03"),
    ]
    network = dated(rows, "follower,followed,start,end")
    assert timeline(pickle.loads(pickle.dumps(network)), 2)["links"].tolist() == [1, 2, 2, 2]


def test_prices_and_the_model_hold_in_every_period():
    network = dated([*star("Dear", 10, 1), *star("Cheap", 9, 1)])
    priced = network.with_attribute("fee", [9 if it == "Cheap" else 1 for it in network.names])
    assert timeline(network, 2)["leader"].tolist() == ["Cheap"]
    assert timeline(priced, 2, price="fee")["leader"].tolist() == ["Dear"]
    assert timeline(network.with_model(blocked="Dear"), 2)["best_reach"].tolist() == [9]


def test_what_cannot_be_cut_is_refused_with_its_cause():
    with pytest.raises(InputError, match="have no dates"):
        timeline(dated([("a", "b")], "follower,followed"), 2)
    with pytest.raises(InputError, match="plain numbers"):
        timeline(dated([("a", "b", 1), ("c", "b", 2)], "follower,followed,time"), 2)
    with pytest.raises(InputError, match="not 'fortnight'"):
        timeline(dated(star("A", 4, 1)), 2, every="fortnight")


def test_a_college_s_messages_month_by_month(public):
    path = public("paper/CollegeMsg.txt")
    table = timeline(read_network(path), 2).set_index("period")
    assert table["launchers"].tolist() == [3, 78, 9, 3, 2, 1, 0]
    assert table.index[table["caveat"] == "cut short"].tolist() == ["2004-04", "2004-10"]
    september = read_network(path, since="2004-09", until="2004-09", drop_isolated=True)
    reach = reference.indices(september, 2)[0]
    assert table.loc["2004-09", ["people", "best_reach"]].tolist() == [len(reach), max(reach)]
