"""Files with a listed answer."""

import json
import shutil
from pathlib import Path

import pytest

from ilpitp import InputError, read_network
from tests.files.examples import arcs
from tests.files.known import answers_in, verdict
from tests.public_networks import LISTED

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


@pytest.mark.parametrize("name", [name for name, row in LISTED.items() if row["nodes"]])
def test_a_public_file_gives_its_counts_with_or_without_its_name(name, public, tmp_path):
    counts = int(LISTED[name]["nodes"]), int(LISTED[name]["arcs"])
    for path in public(name), shutil.copy(public(name), tmp_path / "unnamed"):
        network = read_network(path, direction="follows")
        assert (network.n_nodes, network.n_arcs) == counts


def test_facebook_is_mutual_with_no_options(public):
    network = read_network(public("paper/facebook_combined.txt.gz"))
    assert (network.direction, network.n_arcs) == ("mutual", 2 * 88_234)


def test_departments_join_as_groups(public):
    network = read_network(
        public("paper/email-Eu-core.txt.gz"),
        nodes=public("paper/email-Eu-core-department-labels.txt"),
    )
    assert network.attributes["group"].nunique() == 42
    assert network.attributes["group"][network.index_of("2")] == 21


FIELD, EXPORTS = answers_in("field"), answers_in("exports")
# Every other export is read rightly, with no question and no warning.
NOT_SURE = {"pairsinrows.csv": "warned", "sorted-answers.csv": "asked", "whatsapp.txt": "refused"}


@pytest.mark.parametrize("name", FIELD)
def test_field_file(name):
    allowed = {"right"} | ({"asked"} if FIELD[name].get("may_ask") else set())
    assert verdict("field", name, FIELD[name]) in allowed


@pytest.mark.parametrize("name", EXPORTS)
def test_export(name):
    assert verdict("exports", name, EXPORTS[name]) == NOT_SURE.get(name, "right")


@pytest.mark.parametrize("folder", ["habits", "platforms"])
def test_peoples_own_tables_and_platforms_exports(folder):
    """A question is right only where the answer allows one. Only one file calls for a warning."""
    for name, answer in answers_in(folder).items():
        allowed = {"right"} | ({"asked"} if answer.get("may_ask") else set())
        allowed = {"right, but warned"} if name == "idauthors.csv" else allowed
        assert verdict(folder, name, answer) in allowed, name
