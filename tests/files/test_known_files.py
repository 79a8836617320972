"""Files with a listed answer."""

import json
import shutil
from pathlib import Path

import pytest

from ilpitp import InputError, read_network
from ilpitp.files import AmbiguousFile
from tests.files.examples import arcs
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


FIELD = Path(__file__).parent / "field"
FIELD_ANSWERS = json.loads((FIELD / "expected.json").read_text(encoding="utf-8"))


def gives(network, answer):
    """A link [a, b] means that a follows b. Nodes with no link may be kept or not."""
    wanted = {(b, a) for a, b in answer["links"]}
    both = wanted | {pair[::-1] for pair in wanted}
    allowed = {True: [both], False: [wanted], None: [wanted, both]}[answer["mutual"]]
    return arcs(network) in allowed and set(network.names) <= set(answer["nodes"])


@pytest.mark.parametrize("name", FIELD_ANSWERS)
def test_field_file(name):
    answer = FIELD_ANSWERS[name]
    if "refuse" in answer:
        with pytest.raises(InputError, match=answer["refuse"] or "."):
            read_network(FIELD / name)
        return
    try:
        networks = [read_network(FIELD / name)]
    except AmbiguousFile as question:
        assert answer.get("may_ask"), question
        networks = [read_network(FIELD / name, **{question.option: c}) for c in question.choices]
    assert any(gives(network, answer) for network in networks), list(map(arcs, networks))
