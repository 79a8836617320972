"""Files with a listed answer."""

import csv
import json
from pathlib import Path

import pytest

from ilpitp import InputError, read_network
from tests.files.examples import arcs

TYPED = Path(__file__).parent / "typed"
ANSWERS = json.loads((TYPED / "expected.json").read_text(encoding="utf-8"))
CAUSES = {
    "empty.csv": "is empty",
    "header-only.csv": "a header and no links",
    "one-column.csv": "one column",
    "cut-short.graphml": "stops in the middle, on line 3",
}


@pytest.mark.parametrize("name", sorted(ANSWERS.keys() - CAUSES.keys()))
def test_typed_file(name):
    network = read_network(TYPED / name, direction="influences")
    assert sorted(network.names) == sorted(ANSWERS[name]["nodes"])
    assert arcs(network) == set(map(tuple, ANSWERS[name]["arcs"]))


@pytest.mark.parametrize("name", CAUSES)
def test_typed_file_is_refused_with_its_cause(name):
    with pytest.raises(InputError, match=CAUSES[name]):
        read_network(TYPED / name)


def test_public_files_give_their_counts_with_or_without_their_names(networks, tmp_path):
    with (networks / "expected.csv").open(encoding="utf-8") as listing:
        rows = [row for row in csv.DictReader(listing) if row["nodes"]]
    assert len(rows) >= 30
    for row in rows:
        (tmp_path / "unnamed").write_bytes((networks / row["file"]).read_bytes())
        for path in (networks / row["file"], tmp_path / "unnamed"):
            network = read_network(path, direction="follows")
            assert (network.n_nodes, network.n_arcs) == (int(row["nodes"]), int(row["arcs"])), row


def test_facebook_is_mutual_with_no_options(networks):
    network = read_network(networks / "paper/facebook_combined.txt.gz")
    assert (network.direction, network.n_arcs) == ("mutual", 2 * 88_234)


def test_departments_join_as_groups(networks):
    network = read_network(
        networks / "paper/email-Eu-core.txt.gz",
        nodes=networks / "paper/email-Eu-core-department-labels.txt",
    )
    assert network.attributes["group"].nunique() == 42
    assert network.attributes["group"][network.index_of("2")] == 21
