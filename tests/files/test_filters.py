"""Weights and times: kept from every format, filtered, and exported."""

import datetime
import io
import json
from collections import Counter

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp import InputError, read_network
from ilpitp.files import network_bytes, rebuild
from tests.files.examples import arcs, asked, holds, read, workbook

GRAPH = nx.DiGraph()
GRAPH.add_edge("a", "b", weight=3.0, date="2024-01-31")
GRAPH.add_edge("b", "c", weight=0.5, date="2024-02-01")
GRAPH.add_edge("c", "a", weight=2.0, date="2024-03-01")
TABLE = nx.to_pandas_edgelist(GRAPH)[["source", "target", "weight", "date"]]  # In a fixed order.
DATED = {
    "csv": TABLE.to_csv(),
    "european": TABLE.to_csv(sep=";", decimal=",", index=False),
    "parquet": TABLE.assign(date=pd.to_datetime(TABLE["date"])).to_parquet(),
    "xlsx": workbook(Links=[list(TABLE), *TABLE.to_numpy().tolist()]),
    "records": TABLE.to_json(orient="records"),
    "konect": "% asym\na b 3 1706700000\nb c .5 1706750000\nc a 2 1709290000\n",
    "graphml": "\n".join(nx.generate_graphml(GRAPH)),
    "gexf": "\n".join(nx.generate_gexf(GRAPH)),
    "gml": "\n".join(nx.generate_gml(GRAPH)),
    "node-link": json.dumps(nx.node_link_data(GRAPH)),
    "dot": 'digraph { a -> b [weight=3 date="2024-01-31"]; b -> c [weight=.5 date="2024-02-01"]\n'
    'c -> a [weight=2 date="2024-03-01"] }',
    "gdf": "nodedef>name VARCHAR\nedgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE,date VARCHAR\n"
    "a,b,3,2024-01-31\nb,c,0.5,2024-02-01\nc,a,2,2024-03-01\n",
}
WEIGHTED = DATED | {
    "networkx list": "\n".join(nx.generate_edgelist(GRAPH)),
    "matrix": nx.to_pandas_adjacency(GRAPH).to_csv(),
    "neighbours": json.dumps(nx.to_dict_of_dicts(GRAPH)),
    "pajek": "\n".join(nx.generate_pajek(GRAPH)),
    "dl": "dl n=3\nlabels:\na b c\ndata:\n0 3 0\n0 0 0.5\n2 0 0\n",
    "calls": "from,to,calls\na,b,3\nb,c,0.5\nc,a,2\n",
}


def weights(network):
    names, followers = network.names, network.followers
    pairs = zip(names[followers.tails()], names[followers.heads], strict=True)
    return dict(
        zip(
            pairs, [1] * network.n_arcs if network.weights is None else network.weights, strict=True
        )
    )


@pytest.mark.parametrize("format", WEIGHTED)
def test_weights_from_every_format(format):
    assert weights(read(WEIGHTED[format]).network) == nx.get_edge_attributes(GRAPH, "weight")
    reading = read(WEIGHTED[format], min_weight=2)
    holds(reading, "a>b c>a")
    assert reading.rows["filtered"] == 1


@pytest.mark.parametrize("format", DATED)
def test_times_from_every_format(format):
    holds(read(DATED[format], since="2024-01-31", until="2024-02-01"), "a>b b>c")
    holds(read(DATED[format], since=datetime.date(2024, 2, 2)), "c>a", alone="b")


def test_weights_of_a_market_file():
    text = "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 2.5D+00\n3 2 1\n"
    holds(read(text, min_weight=2.5), "1-2", alone="3")


@pytest.mark.parametrize(
    ("late", "early"),
    [
        ("2024-03-13T23:59:59.5Z", "2024-03-12T23:59:59Z"),
        ("2024-03-14T01:00:00+02:00", "2024-03-13 01:00+02:00"),
        ("2024-03-13 00:30", "2024-03-13T00:30:00+01:00"),
        ("Wed Mar 13 10:00:00 +0000 2024", "Tue Mar 12 23:00:00 +0000 2024"),
        ("Tue, 12 Mar 2024 19:00:00 -0700 (PDT)", "Tue, 12 Mar 2024 16:00:00 -0700 (PDT)"),
        ("12 Mar 2024 20:00 EST", "March 12, 2024"),
        ("2024/03/13 2:30:00 AM GMT+2", "2024/03/13 1:30:00 AM GMT+2"),
        ("13/03/2024", "12/03/2024 23:59"),
        ("3/13/24 1:00 PM", "3/12/24 1:00 PM"),
        ("13.03.2024", "01.04.2024"),
        ("1710288000", "1710287999"),
        ("1710288000000", "1710374400000"),
        ("20240313", "20240312"),
        ("2024-03-13", "soon"),
    ],
)
def test_spellings_of_a_day_in_utc(late, early):
    text = f'from,to,date\na,b,"{late}"\nb,c,"{early}"\n'
    holds(read(text, since="2024-03-13", until="2024-03-13"), "a>b", alone="c")


def test_a_month_or_year_that_ends_a_period_is_inside_it():
    text = "from,to,date\na,b,2024-02-29T23:59\nb,c,2024-12-31T12:00\nc,d,2025-01-01\n"
    holds(read(text, until="2024-02"), "a>b", alone="c d")
    holds(read(text, until=2024), "a>b b>c", alone="d")
    holds(read(text, since="2024-12-31T14:00+02:00", until="2024-12-31T12:00"), "b>c", alone="a d")
    holds(read(text, since="2024-12-31 13:00 CET", until="2024-12-31T12:00"), "b>c", alone="a d")
    holds(read("from,to,year\na,b,2001\nb,c,2002\n", since=2002), "b>c", alone="a")


def test_an_unclear_date_is_asked_about_only_when_it_matters():
    text = "from,to,date\na,b,01/02/2024\nb,c,02/01/2024\n"
    holds(read(text), "a>b b>c")
    assert asked(text, since="2024-02").option == "dates"
    holds(read(text, since="2024-02", dates="day-first"), "a>b", alone="c")
    holds(read(text, since="2024-02", dates="month-first"), "b>c", alone="a")


def test_a_link_with_spells_stays_if_one_meets_the_period():
    gexf = """<gexf><graph defaultedgetype="directed"><edges><edge source="a" target="b"><spells>
    <spell start="1" end="2"/><spell start="8"/></spells></edge><edge source="b" target="c"/>
    <edge source="c" target="a" start="3" end="5"/></edges></graph></gexf>"""
    pajek = "*Vertices 3\n1 a\n2 b\n3 c\n*Arcs\n1 2 1 [1-2,8-*]\n2 3 1\n3 1 1 [3-5]\n"
    table = "from,to,start,end\na,b,1,2\na,b,8,\nb,c,,\nc,a,3,5\n"
    for text in gexf, pajek, table:
        holds(read(text, since=5, until=7), "b>c c>a")
        holds(read(text, since=9), "a>b b>c")


def test_a_users_own_date_is_not_the_posts():
    text = "user_created_at,author,reply_to,created_at\n2010-01-01,a,b,2024-01-01\n"
    holds(read(text + "2024-06-01,b,c,2020-01-01\n", since="2024"), "a>b", alone="c")
    holds(read(text + "2024-06-01,b,c,2020-01-01\n", since="2024", time=1), "b>c", alone="a")


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("a,b\n", {"since": "2024"}, "no dates"),
        (DATED["csv"], {"since": "last week"}, "not a date"),
        (DATED["csv"], {"since": "2025", "until": "2024"}, "before it starts"),
        (DATED["csv"], {"since": "2030"}, "No link is left"),
        (DATED["csv"], {"min_weight": 9}, "No link is left"),
        (DATED["csv"], {"min_weight": "many"}, "must be a number"),
        (DATED["csv"], {"dates": "dmy"}, "day-first or month-first"),
        ("from,to,week\na,b,1\n", {"since": "2024-01-01"}, "plain numbers"),
    ],
)
def test_a_filter_that_cannot_apply_names_the_cause(text, options, cause):
    with pytest.raises(InputError, match=cause):
        read(text, **options)


ROWS = st.lists(
    st.tuples(*[st.sampled_from("abcd")] * 2, st.sampled_from(["", "1", "2"]), st.integers(1, 3))
)


@settings(max_examples=30)
@given(
    ROWS,
    st.sampled_from(["follows", "influences", "mutual"]),
    st.sampled_from(["csv", "gexf", "graphml"]),
)
def test_sums_within_the_period_survive_an_export(rows, direction, format):
    rows = [("a", "b", "5", 2), *rows]
    text = "from,to,weight,date\n" + "".join(f"{a},{b},{w},2024-01-0{d}\n" for a, b, w, d in rows)
    sums = Counter()
    for a, b, weight, day in rows:
        ways = {"follows": [(b, a)], "influences": [(a, b)], "mutual": [(a, b), (b, a)]}[direction]
        sums.update(dict.fromkeys(ways if day >= 2 and a != b else [], int(weight or 1)))
    whole = read(text, direction=None)
    reading = rebuild(whole, direction=direction, since="2024-01-02", min_weight=3)
    expected = {pair: total for pair, total in sums.items() if total >= 3}
    assert weights(reading.network) == expected
    assert reading.rows.to_frame()["count"].sum() == len(rows) + 1
    assert (
        weights(read_network(io.BytesIO(network_bytes(reading.network, None, format)))) == expected
    )
    assert arcs(rebuild(reading).network) == arcs(whole.network)


def test_fractions_add_up_and_a_weight_of_nought_is_exported():
    holds(read("a,b,0.1\na,b,0.7\nb,c,0.7\n", min_weight=0.8), "a>b", alone="c")
    network = read("digraph { a -> b [weight=0]; b -> c }").network
    back = read_network(io.BytesIO(network_bytes(network, None, "csv")))
    assert weights(back) == {("a", "b"): 0, ("b", "c"): 1}
