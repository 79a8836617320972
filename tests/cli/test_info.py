import json

import pytest

from ilpitp.cli import main
from ilpitp.samples import sample_files


@pytest.fixture
def links(tmp_path):
    path = tmp_path / "links.csv"
    path.write_text("follower,followed,weight\nBo,Ana,1\nCy,Ana,2\nBo,Ana,1\nAna,Bo,1\nDee,Dee,1\n")
    return str(path)


def test_json(links, capsys):
    assert main(["info", links, "--json"]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["nodes"], record["arcs"], record["direction"]) == (4, 3, "follows")
    assert record["rows"]["repeated"] == {"count": 1, "lines": "4"}
    assert '"Bo" follows "Ana"' in record["notes"][0]


def test_text_has_what_the_network_page_has(links, capsys):
    assert main(["info", links, "--direction", "mutual", "--drop-isolated"]) == 0
    text = " ".join(capsys.readouterr().out.split())
    for words in [
        "Source follower Target followed",
        '"Bo" and "Ana" influence each other',
        "2 Bo Ana 1",
        "Repeated 2 (on 4-5)",
        "Nodes 3 Links 2 Arcs 4",
        "Highest degree 2",
        "weights were ignored",
    ]:
        assert words in text


def test_node_table(links, tmp_path, capsys):
    (tmp_path / "people.csv").write_text("name,price\nAna,3\nZed,4\n")
    assert main(["info", links, "--json", "--nodes", str(tmp_path / "people.csv")]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["attributes"], record["node_rows_matched"]) == (["price"], 1)


def test_a_question_ends_with_its_flag(tmp_path, capsys):
    path = tmp_path / "links.txt"
    path.write_text("1 2 3\n2 3\n3 1\n")
    assert main(["info", str(path)]) == 2
    assert "--format edgelist" in capsys.readouterr().err
    assert main(["info", str(path), "--format", "adjlist"]) == 0


def test_a_missing_file(tmp_path, capsys):
    assert main(["info", str(tmp_path / "none.csv")]) == 2
    assert "No such file" in capsys.readouterr().err


def test_the_degree_plot_of_g1(capsys):
    """The paper's table gives its degrees: 1, 1, 5, 1, 0, 5, 3, 1, 2."""
    assert main(["info", str(sample_files("g1")[0])]) == 0
    lines = capsys.readouterr().out.partition("Nodes by degree\n")[2].splitlines()[:4]
    bars = [(span, len(bar), count) for span, bar, count in map(str.split, lines)]
    assert bars == [("0", 10, "1"), ("1", 40, "4"), ("2-3", 20, "2"), ("4-7", 20, "2")]
