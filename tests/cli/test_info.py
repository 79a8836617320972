import json
import shlex

import pytest

from ilpitp.cli import main
from ilpitp.support.samples import sample_files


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


def test_the_options_that_are_shown_repeat_the_reading(tmp_path, capsys):
    path = tmp_path / "class.csv"
    path.write_text("Our class\n\nPupil;Best friend;-2nd friend\nAna;Bo;Cy\nBo;Cy;\nCy;Ana;\n")
    assert main(["info", str(path)]) == 0
    text = capsys.readouterr().out
    flags = text.partition("no guessing\n")[2].partition("\n")[0]
    assert "--separator semicolon --skip-rows 2 --header --format survey" in flags
    assert main(["info", str(path), "--json", *shlex.split(flags)]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["arcs"], record["options"]["target"]) == (4, ["Best friend", "-2nd friend"])
    assert record["plan"]["separator"] == {"value": "semicolon", "reason": "This was chosen."}


def test_filters_and_acts(tmp_path, capsys):
    path = tmp_path / "posts.csv"
    rows = ["a,b,,2024-01-01"] * 2 + ["b,c,,2024-01-02", "c,,a,2024-01-03", "a,c,,2025-01-01"]
    path.write_text("\n".join(["author,reply_to,retweet_of,date", *rows]))
    flags = "--json --links replies --since 2024-01-01 --until 2024-12 --min-weight 2"
    assert main(["info", str(path), *flags.split()]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["arcs"], record["rows"]["filtered"]) == (1, {"count": 3, "lines": "4-6"})


@pytest.mark.parametrize(
    ("text", "example"),
    [
        (
            "date,name,mentor,coach\n2024-01-01,Ana,Bo,Cy\n,Ana,Cy,Bo\n,Bo,Cy,Di\n,Bo,Di,Cy\n",
            "--source mentor --target coach",
        ),
        ("Person,Club\nAna,Gym\nAna,Choir\nBo,Gym\n", "--via Club"),
        ("name,price,group\nAna,3,x\nBo,4,y\n", ""),
    ],
)
def test_an_example_is_given_only_if_it_makes_sense(text, example, tmp_path, capsys):
    (tmp_path / "table.csv").write_text(text)
    assert main(["info", str(tmp_path / "table.csv")]) == 2
    assert capsys.readouterr().err.partition("For example: ")[2].strip() == example


@pytest.mark.parametrize("command", ["info", "info --json", "indices --alpha 2", "metrics"])
def test_strict_stops_on_a_warning_and_only_on_one(command, links, tmp_path, capsys):
    doubtful = tmp_path / "doubtful.csv"
    doubtful.write_text("from,to\nAna,OP\nBo,OP\nAna,Bo\nAna,Bo\n")
    assert main([*command.split(), links, "--strict"]) == 0
    assert main([*command.split(), str(doubtful)]) == 0
    capsys.readouterr()
    assert main([*command.split(), str(doubtful), "--strict"]) == 2
    printed = capsys.readouterr()
    assert not printed.out
    assert printed.err.splitlines()[-2].startswith('Warning: A well-connected node is "OP"')
    assert printed.err.count("well-connected") == 1


def test_a_guessed_direction_is_in_the_json_and_passes_strict(tmp_path, capsys):
    (tmp_path / "pairs.csv").write_text("source,target\nAna,Bo\nBo,Cy\n")
    assert main(["info", str(tmp_path / "pairs.csv"), "--json", "--strict"]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["is_direction_guessed"], record["warnings"]) == (True, [])


def test_a_column_can_be_declined(tmp_path, capsys):
    (tmp_path / "pairs.csv").write_text("from,to,weight,date\nAna,Bo,0,2024\nBo,Cy,2,2025\n")
    flags = ["--json", "--value", "none", "--time", "none"]
    assert main(["info", str(tmp_path / "pairs.csv"), *flags]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["links"], record["plan"]["time"]["value"]) == (2, None)
