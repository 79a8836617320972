"""Exports: other programs can open them, and they read back the same."""

import io
import json
import math
import os
from functools import partial

import networkx as nx
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp import InputError, Network, read_network
from ilpitp.files import network_bytes, table_bytes, write_whole
from ilpitp.network import DIRECTIONS
from tests.files.examples import GRAPHML, arcs, read

NAMES = ["=1+1", "@ana", "'=x", "-5", "#tag", "007", "NA", 'a "b", c', "<b>&\nZoë", "# x", "{=1}"]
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
