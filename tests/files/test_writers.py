"""Exports: other programs can open them, and they read back the same."""

import io
import json
import math
import os
import re
from functools import partial

import networkx as nx
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp import InputError, Network, read_network
from ilpitp.files import export_columns, network_bytes, table_bytes, write_whole
from ilpitp.networks.network import DIRECTIONS
from tests.files.examples import GRAPHML, arcs, read

NAMES = ["=1+1", "@ana", "'=x", "-5", "#tag", "007", "NA", 'a "b", c', "<b>&\nZoë", "# x", "{=1}"]
NAMES += ["<r>Ana & Bo</r>"]
RESULTS = pd.DataFrame(
    {
        "node": ["=1+1", "007", "Lee, Zoë"],
        "reach": [3, 0, -1],
        "alpha": [math.inf, math.nan, 0.1 + 0.2],
        "launcher": [True, False, True],
    },
    index=[2, 0, 1],
)


def test_csv_guards_text_and_keeps_every_digit():
    assert table_bytes(RESULTS, "csv").decode().splitlines() == [
        "node,reach,alpha,launcher",
        "'=1+1,3,inf,True",
        "007,0,,False",
        '"Lee, Zoë",-1,0.30000000000000004,True',
    ]
    assert b"\n=1+1," in table_bytes(RESULTS, "csv", guard=False)


def test_xlsx_has_text_cells_and_no_formulas():
    sheet = openpyxl.load_workbook(io.BytesIO(table_bytes(RESULTS, "xlsx"))).active
    assert [cell.value for cell in sheet[2]] == ["=1+1", 3, "inf", True]
    assert [cell.value for cell in sheet[3]] == ["007", 0, None, False]
    names = table_bytes(pd.DataFrame({"=head": NAMES}), "xlsx")
    cells = openpyxl.load_workbook(io.BytesIO(names)).active["A"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(n, "s") for n in ["=head", *NAMES]]


def test_xlsx_refuses_more_rows_than_a_sheet_holds():
    with pytest.raises(InputError, match="1,048,575 rows"):
        table_bytes(pd.DataFrame({"n": range(1_048_576)}), "xlsx")


def test_json_is_strict_and_parquet_is_exact():
    records = json.loads(table_bytes(RESULTS, "json"), parse_constant=pytest.fail)
    assert [record["alpha"] for record in records] == ["inf", None, 0.1 + 0.2]
    back = pd.read_parquet(io.BytesIO(table_bytes(RESULTS, "parquet")))
    pd.testing.assert_frame_equal(back, RESULTS.reset_index(drop=True))


@pytest.mark.parametrize("format", ["csv", "xlsx", "parquet", "json"])
def test_tables_with_no_rows_or_odd_cells(format):
    odd = pd.DataFrame({"node": [1, ("a", 2)], "by": [["a", "b"], []], "n": pd.array([1, None])})
    readers = {
        "xlsx": partial(pd.read_excel, engine="openpyxl"),
        "parquet": pd.read_parquet,
        "json": pd.read_json,
    }
    load = readers.get(format, pd.read_csv)
    assert load(io.BytesIO(table_bytes(odd, format))).iloc[0, 1] == "a; b"
    assert load(io.BytesIO(table_bytes(odd[:0], format))).empty


@pytest.mark.parametrize("format", ["gexf", "graphml", "csv", "tsv", "xlsx", "parquet", "json"])
@settings(max_examples=25)
@given(
    st.lists(st.tuples(*[st.sampled_from(NAMES)] * 2)), st.sampled_from(DIRECTIONS), st.booleans()
)
def test_a_network_reads_back_the_same(format, links, direction, keep_loops):
    ends = zip(*links, ("p", "q"), ("z", "z"), strict=True)
    network = Network.from_edges(*ends, direction=direction, keep_loops=keep_loops)
    back = read_network(io.BytesIO(network_bytes(network, None, format)))
    assert (set(back.names), arcs(back)) == (set(network.names), arcs(network))
    assert back.direction == direction


@pytest.mark.parametrize("format", ["csv", "xlsx", "parquet", "json"])
@pytest.mark.parametrize(
    "links",
    [
        [("a", "b"), ("Total", "Total")],
        [("follower", "followed"), ("a", "b")],
        [("(a)", "(b)"), ("c", "d")],
        [("a@x", "b@x, c@x")],
    ],
)
def test_names_that_look_like_parts_of_a_table_read_back(format, links):
    network = Network.from_edges(*zip(*links, strict=True), direction="follows")
    back = read_network(io.BytesIO(network_bytes(network, None, format)))
    assert (set(back.names), arcs(back)) == (set(network.names), arcs(network))


@pytest.mark.parametrize(("format", "load"), [("gexf", nx.read_gexf), ("graphml", nx.read_graphml)])
def test_results_and_attributes_go_with_the_network(format, load):
    network = read(GRAPHML.replace("Cy", "Ana")).network
    data = network_bytes(network, RESULTS, format)
    assert load(io.BytesIO(data)).nodes["n2"] == {
        "label": "Ana (n2)",
        "price": 2.5,
        "reach": 3,
        "alpha": math.inf,
        "launcher": True,
    }
    back = read_network(io.BytesIO(data))
    assert back.names.tolist() == network.names.tolist()
    pd.testing.assert_frame_equal(back.attributes[["id", "price"]], network.attributes)


def test_what_a_network_file_cannot_hold_is_refused():
    with pytest.raises(InputError, match="control character"):
        network_bytes(Network.from_edges(["a\x1b"], ["b"], direction="mutual"), None, "gexf")
    with pytest.raises(InputError, match="the same once written"):
        network_bytes(Network.from_edges([1], ["1"], direction="mutual"), None, "csv")


def test_a_failed_write_leaves_the_file_whole(tmp_path, monkeypatch):
    path = tmp_path / "out.csv"
    write_whole(path, "old")

    def disk_full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(InputError, match="No space left"):
        write_whole(path, b"new")
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]


def with_columns(direction="influences", **columns):
    graph = nx.DiGraph([("José Núñez", "@bo"), ("@bo", "a_x0020_b"), ("José Núñez", "a_x0020_b")])
    for title, values in columns.items():
        nx.set_node_attributes(graph, dict(zip(graph, values, strict=True)), title)
    return Network.from_networkx(graph, direction=direction)


@pytest.mark.parametrize("format", ["gexf", "graphml"])
def test_no_result_replaces_a_users_column(format):
    theirs = {"reach": [70, 80, 90], "Launcher": [*"abc"], "ilpitp reach": [4, 5, 6]}
    network = with_columns(**theirs)
    back = read_network(io.BytesIO(network_bytes(network, RESULTS, format))).attributes
    assert back[list(theirs)].to_dict("list") == theirs
    assert back["ilpitp ilpitp reach"].tolist() == [0, -1, 3]
    assert back["ilpitp launcher"].tolist() == [False, True, True]
    assert '"ilpitp launcher"' in export_columns(network, RESULTS).notes[0]


def test_an_earlier_exports_results_make_way_and_are_kept():
    first = pd.DataFrame({"degree": [2, 1, 0], "reach": [2, 1, 0]})
    network = read_network(io.BytesIO(network_bytes(with_columns(), first, "gexf")))
    data = network_bytes(network, first.assign(reach=[1, 1, 0]), "gexf")
    assert read_network(io.BytesIO(data)).attributes.to_dict("list") == {
        "degree": [2, 1, 0],
        "reach": [1, 1, 0],
        "earlier reach": [2, 1, 0],
    }


def through_gephi(data, format, saved_as):
    """As Gephi's importers and exporters do: only columns survive, and a drawing is added."""
    graph = getattr(nx, f"read_{format}")(io.BytesIO(data))
    graph.graph.clear()
    drawing = {"x": 1.0, "y": 2.0, "size": 10.0, "r": 0, "g": 0, "b": 0}
    for _, values in graph.nodes(data=True):
        if format == "graphml":
            assert not {title.lower() for title in values} & {*drawing, "color"}
        if saved_as == "graphml":
            values.update(drawing)
    file = io.BytesIO()
    getattr(nx, f"write_{saved_as}")(graph, file)
    return read_network(io.BytesIO(file.getvalue()))


@pytest.mark.parametrize("direction", ["influences", "follows"])
@pytest.mark.parametrize(
    ("format", "saved_as"), [("gexf", "gexf"), ("graphml", "graphml"), ("graphml", "gexf")]
)
def test_a_trip_through_gephi_changes_nothing(direction, format, saved_as):
    theirs = {"size": [1, 2, 3], "Color": [*"abc"], "x": [4, 5, 6], "y": [7, 8, 9]}
    network = with_columns(direction, **theirs)
    data = network_bytes(network, None, format)
    for back in read_network(io.BytesIO(data)), through_gephi(data, format, saved_as):
        assert (back.direction, arcs(back)) == (direction, arcs(network))
        assert back.attributes.to_dict("list") == theirs


def test_gexf_describes_its_direction_and_graphml_ids_are_name_tokens():
    network = with_columns()
    assert b"<description>ilpitp direction=influences<" in network_bytes(network, None, "gexf")
    ids = nx.read_graphml(io.BytesIO(network_bytes(network, None, "graphml")))
    assert [id for id in ids if not re.fullmatch(r"[\w.:-]+", id)] == []
