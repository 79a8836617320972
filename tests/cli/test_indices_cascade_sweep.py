import networkx as nx
import pytest

from ilpitp.cli import main
from ilpitp.support.samples import sample_files

G1 = str(sample_files("g1")[0])


def run(capsys, command, *options):
    status = main([command, G1, *options])
    out, err = capsys.readouterr()
    return status, out.splitlines(), err


def test_indices(capsys):
    status, lines, notes = run(capsys, "indices", "--alpha", "3/2", "--min-ilp", "0.6")
    assert status == 0
    assert lines[0] == "node,degree,reach,reached_by,ilp,itp,launcher,target"
    assert "3,5,7,0,0.875,0.0,true,false" in map(str.lower, lines)
    assert len(lines) == 10
    assert "launchers 2 of 9 (mibp 0.6250), targets 7 (mtbp 0.1250)" in notes


def test_no_launchers_is_said_with_the_best_reach(capsys, tmp_path):
    assert "best seed reaches 7 of the 8" in run(capsys, "indices", "--alpha=1.5", "--min-ilp=1")[2]
    pairs = tmp_path / "pairs.csv"
    pairs.write_text("".join(f"a{number},b{number}\n" for number in range(30)))
    assert main(["indices", str(pairs), "--alpha", "1"]) == 0
    assert "no natural break. The best seed reaches 1 of the 59" in capsys.readouterr().err


def test_cascade_from_two_seeds(capsys):
    status, lines, notes = run(capsys, "cascade", "--alpha", "2", "--seed", "7", "--seed", "6")
    assert status == 0
    assert lines[0] == "node,wave,pressure,hurdle,activated_by,shortfall"
    assert '9,1,8,4,"6; 7",0' in lines
    assert lines[-1] == "3,,4,10,,6"
    assert "reached 4 of the 7 others" in notes


def test_a_cascade_as_a_network(capsys, tmp_path):
    path = tmp_path / "cascade.graphml"
    assert run(capsys, "cascade", "--alpha", "1.5", "--seed", "6", "-o", str(path))[0] == 0
    waves = nx.get_node_attributes(nx.read_graphml(path), "wave")
    assert sorted(waves.values()) == [0, 1, 1, 1, 1, 1]


def test_sweep(capsys):
    status, lines, _ = run(capsys, "sweep", "--alphas", "1.5, 5/2", "--min-ilp", "0.6")
    assert status == 0
    assert lines[0].startswith("alpha,launchers,launchers_pct,mibp,targets,targets_pct,mtbp,")
    assert [line.split(",")[:2] for line in lines[1:]] == [["1.5", "2"], ["2.5", "1"]]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("indices --alpha 0", "positive number"),
        ("indices --alpha -1", "positive number"),
        ("indices --alpha 1,5", "with a point"),
        ("indices --alpha 1 --min-ilp 50", "0.5 for half"),
        ("cascade --alpha nan --seed 6", "positive number"),
        ("cascade --alpha 1 --seed Zoe", '"Zoe"'),
        ("sweep --alphas 1,two", "'two'"),
        ("sweep --alphas ,", "at least one"),
        ("sweep --price fee", '"fee"'),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(capsys, arguments, cause):
    status, lines, message = run(capsys, *arguments.split())
    assert (status, lines) == (2, [])
    assert cause in message
