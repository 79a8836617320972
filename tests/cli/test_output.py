import argparse
from functools import partial

import pandas as pd
import pytest

from ilpitp import InputError, Network, read_network
from ilpitp.cli.output import add_output_options, emit, emit_network
from ilpitp.library.asking import study_of

NETWORK = Network.from_edges(["@ana", "bo"], ["bo", "cy"], direction="influences")
FRAME = pd.DataFrame({"node": ["cy", "@ana"], "reach": [0, 2]}, index=[2, 0])


def arguments(*words, **settings):
    parser = argparse.ArgumentParser()
    add_output_options(parser, **settings)
    return parser.parse_args(list(map(str, words)))


def test_csv_goes_to_standard_output_with_its_guard(capsys):
    emit(FRAME, arguments())
    assert capsys.readouterr().out == "node,reach\ncy,0\n'@ana,2\n"
    emit(FRAME, arguments("--no-guard"))
    assert capsys.readouterr().out == "node,reach\ncy,0\n@ana,2\n"


@pytest.mark.parametrize(
    ("name", "load"),
    [
        ("a.XLSX", partial(pd.read_excel, engine="openpyxl")),
        ("a.parquet", pd.read_parquet),
        ("a.json", pd.read_json),
    ],
)
def test_the_extension_picks_the_format(name, load, tmp_path, capsys):
    emit(FRAME, arguments("-o", tmp_path / name))
    assert load(tmp_path / name).to_dict("list") == FRAME.to_dict("list")
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("name", ["a.gexf", "a.graphml"])
def test_a_network_file_has_the_results_on_their_nodes(name, tmp_path):
    emit(FRAME, arguments("-o", tmp_path / name), study_of(NETWORK))
    assert read_network(tmp_path / name).attributes["reach"].fillna(-1).tolist() == [2, -1, 0]
    with pytest.raises(InputError, match="rows are not individual nodes"):
        emit(FRAME, arguments("-o", tmp_path / name))


def test_a_network_as_an_edge_list(capsys):
    emit_network(NETWORK, arguments())
    header = "influencer,follower,ilpitp direction=influences"  # The mark keeps a name's @.
    assert capsys.readouterr().out == f"{header}\n'@ana,bo,\nbo,cy,\n"


@pytest.mark.parametrize(
    ("name", "cause"), [("a.doc", "must end in"), ("a.gexf", "must end in"), ("no/a.csv", "folder")]
)
def test_a_bad_name_is_refused_before_any_work(name, cause, tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        arguments("-o", tmp_path / name, networks=False)
    assert cause in capsys.readouterr().err
