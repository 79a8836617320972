"""What a notebook expects: DataFrames in, NetworkX out, a report, and real warnings."""

import io
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import ilpitp
from ilpitp import InputError, Network, read_network, write_report
from ilpitp.support.samples import sample_files
from tests.files.examples import arcs
from tests.released.record import printed

FOLLOWS = pd.DataFrame({"follower": ["Bo", "Cy", "Cy"], "followed": ["Ana", "Ana", "Bo"]})
ARCS = {("Ana", "Bo"), ("Ana", "Cy"), ("Bo", "Cy")}
DAYS = pd.to_datetime(["2024-01-05 10:00", "2024-02-01 09:30", "2024-03-02 23:00"])


@pytest.mark.parametrize("sample", ["followers", "hashtag", "karate"])
def test_a_data_frame_reads_as_its_file_does(sample):
    links, people = sample_files(sample)
    expected = read_network(links, nodes=people)
    found = read_network(pd.read_csv(links), nodes=people and pd.read_csv(people))
    assert found.names.tolist() == expected.names.tolist()
    assert (arcs(found), found.direction) == (arcs(expected), expected.direction)
    pd.testing.assert_frame_equal(found.attributes, expected.attributes)
    assert len(found.acts or ()) == len(expected.acts or ())


@pytest.mark.parametrize(
    "times",
    [
        DAYS,
        DAYS.as_unit("ns"),
        DAYS.tz_localize("UTC").tz_convert("Asia/Tokyo"),
        DAYS.date,
        DAYS.to_period("D"),
        DAYS.astype(str),
        pd.Categorical(DAYS),
    ],
    ids=["plain", "nanoseconds", "zoned", "dates", "periods", "text", "categories"],
)
def test_dates_of_any_type_can_be_filtered_on(times):
    for frame in FOLLOWS.assign(time=times), FOLLOWS.assign(time=times).set_index("time"):
        assert arcs(read_network(frame, since="2024-02-01", until="2024-03-02")) == ARCS - {
            ("Ana", "Bo")
        }


@pytest.mark.parametrize(
    "frame",
    [
        FOLLOWS.iloc[[2, 0, 1]],
        FOLLOWS.astype("category"),
        FOLLOWS.astype(object),
        FOLLOWS.set_index("follower"),
        FOLLOWS.set_index("follower", drop=False),
        FOLLOWS.assign(weight=2.5).set_index(["follower", "followed"]),
        pd.DataFrame(FOLLOWS.to_numpy()),
        pd.crosstab(FOLLOWS["follower"], FOLLOWS["followed"])
        .reindex(index=["Ana", "Bo", "Cy"], columns=["Ana", "Bo", "Cy"], fill_value=0)
        .rename_axis(index=None, columns=None),
    ],
    ids=[
        "shuffled",
        "categories",
        "objects",
        "indexed",
        "repeated",
        "two-levels",
        "unlabelled",
        "matrix",
    ],
)
def test_the_shapes_that_a_frame_comes_in(frame):
    assert arcs(read_network(frame, direction="follows")) == ARCS


def test_ids_keep_their_digits_beside_a_gap_and_among_names():
    numbered = pd.DataFrame({"follower": [1, 2, 3], "followed": [7, np.nan, 7]})
    assert arcs(read_network(numbered)) == {("7", "1"), ("7", "3")}
    mixed = pd.DataFrame({"follower": [1, "Bo"], "followed": ["Ana", 1]})
    assert arcs(read_network(mixed)) == {("Ana", "1"), ("1", "Bo")}


def test_people_come_as_a_frame_or_a_series_indexed_by_name():
    prices = pd.Series({"Cy": 1.125, "Ana": 70, "Bo": 2}, name="price")
    for people in prices, prices.to_frame(), prices.rename_axis("name").reset_index():
        network = read_network(FOLLOWS, nodes=people)
        assert dict(zip(network.names, network.attributes["price"], strict=True)) == dict(prices)


def test_what_is_no_network_is_refused_with_the_way_to_make_one():
    with pytest.raises(InputError, match="empty"):
        read_network(pd.DataFrame())
    for wrong in FOLLOWS, "links.csv", nx.path_graph(3):
        with pytest.raises(InputError, match="read_network"):
            ilpitp.compute_indices(wrong, 2)


def test_a_graph_points_the_way_of_influence_and_has_attributes_and_weights():
    people = pd.DataFrame({"name": ["Ana", "Bo"], "price": [70, 2]})
    graph = read_network(FOLLOWS.assign(weight=[1, 2, 3]), nodes=people).to_networkx()
    assert graph.is_directed()
    assert dict(graph.nodes(data=True)) == {"Ana": {"price": 70}, "Bo": {"price": 2}, "Cy": {}}
    assert {*graph.edges(data="weight")} == {("Ana", "Bo", 1), ("Ana", "Cy", 2), ("Bo", "Cy", 3)}


def test_a_mutual_network_gives_an_undirected_graph_unless_its_weights_differ():
    karate = nx.karate_club_graph()
    graph = Network.from_networkx(karate).to_networkx()
    assert not graph.is_directed()
    assert nx.utils.edges_equal(graph.edges, karate.edges)
    assert dict(graph.nodes(data=True)) == dict(karate.nodes(data=True))
    uneven = pd.DataFrame({"follower": ["A", "B"], "followed": ["B", "A"], "weight": [2, 5]})
    assert {*read_network(uneven).to_networkx().edges(data="weight")} == {
        ("B", "A", 2),
        ("A", "B", 5),
    }


@pytest.mark.parametrize(
    ("sample", "flags", "model", "keywords"),
    [
        ("karate", "--alpha 1.5 --exclude 2 --title Club", {}, {"exclude": "2", "title": "Club"}),
        ("karate", "--alpha 3 --budget 20 --block 3", {"blocked": "3"}, {"budget": 20}),
        ("karate", "--alpha 0.3 --rule share --seed 5", {"rule": "share"}, {"seed": "5"}),
        ("followers", "--alpha 2", {}, {}),
        (
            "followers",
            "--alpha 2 --price none --hire anyone",
            {},
            {"price": "none", "hire": "anyone"},
        ),
    ],
)
def test_the_report_is_the_one_that_the_command_writes(sample, flags, model, keywords, tmp_path):
    links, people = sample_files(sample)
    printed(f"report '{links}' --nodes '{people}' {flags} -o command.html", tmp_path)
    network = read_network(links, nodes=people).with_model(**model)
    write_report(network, flags.split()[1], tmp_path / "library.html", **keywords)
    command, library = (tmp_path / f"{it}.html" for it in ("command", "library"))
    is_same = command.read_bytes() == library.read_bytes()  # Too long for pytest to compare.
    assert is_same


def test_a_network_with_no_file_and_numbers_for_names_has_a_report(tmp_path):
    write_report(Network.from_networkx(nx.karate_club_graph()), 3, tmp_path / "r.html", seed=33)
    assert "Your network" in (tmp_path / "r.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("name", "keywords", "cause"),
    [
        ("r.pdf", {}, "web page"),
        ("r.html", {"max_seeds": 2}, "max_seeds is for a team"),
        ("r.html", {"budget": 2, "seed": "Ana"}, "a goal or a seed"),
        ("r.html", {"budget": 2, "coverage": 1}, "one goal"),
    ],
)
def test_a_report_that_cannot_be_written_says_why(name, keywords, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        write_report(read_network(FOLLOWS), 2, tmp_path / name, **keywords)
    assert not [*tmp_path.iterdir()]


def test_a_doubtful_reading_warns_at_the_callers_line_and_a_sure_one_does_not():
    with pytest.warns(UserWarning) as caught:
        network = read_network(io.StringIO("a,b\nc,d\ne,f\ng,h\ni,j\nk,l\nm,n\no,p\n" * 1))
    assert [str(it.message) for it in caught] == list(network.warnings) != []
    assert {it.filename for it in caught} == {__file__}
    with warnings.catch_warnings(action="error"):
        read_network(FOLLOWS)
