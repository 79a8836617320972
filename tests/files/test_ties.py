"""Which rows are ties: their kinds, their signs, and the numbers that are no weights."""

import json

import pytest

from ilpitp import InputError
from tests.files.examples import asked, follows, holds, lines, read, ring

KINDS = "from,to,type\nAna,Bo,retweet\nBo,Cy,reply\nCy,Di,like\nDi,Ana,like\n"


def test_the_stated_kinds_are_those_counted():
    [stated] = [it.value for it in read(KINDS).decisions if it.option == "links"]
    assert set(stated) == {"retweets", "replies", "like"}
    holds(read(KINDS, links=["retweets", "replies"]), "Ana>Bo Bo>Cy", alone="Di")


def test_any_kind_can_be_chosen():
    text = "from,to,relation\nAna,Bo,friend\nBo,Cy,advice\nCy,Ana,friend\n"
    holds(read(text, links="Advice"), "Bo>Cy", alone="Ana")
    with pytest.raises(InputError, match=r"advice.*friend|friend.*advice"):
        read(text, links="enemy")


@pytest.mark.parametrize(
    "text",
    [
        "from,to,weight\nAna,Bo,2\nBo,Cy,-3\nCy,Ana,1\n",
        'graph [ directed 1 node [ id 1 label "Ana" ] node [ id 2 label "Bo" ] '
        'node [ id 3 label "Cy" ] edge [ source 1 target 2 weight 2 ] '
        "edge [ source 2 target 3 weight -3 ] edge [ source 3 target 1 weight 1 ] ]",
    ],
)
def test_a_negative_tie_is_left_out_unless_it_is_asked_for(text):
    reading = read(text)
    holds(reading, "Ana>Bo Cy>Ana")
    assert reading.rows["zero"] == 1 and "negative" in " ".join(reading.notes)
    holds(read(text, keep_negative=True), "Ana>Bo Bo>Cy Cy>Ana")


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("VOT", "1 -1 1 0"),
        ("sign", "+ - + -"),
        ("status", "accepted declined accepted pending"),
        ("relationship", "ally enemy family rival"),
    ],
)
def test_hostile_refused_and_neutral_ties_are_left_out(heading, cells):
    rows = zip(["Ana", "Bo", "Cy", "Di"], ["Bo", "Cy", "Di", "Ana"], cells.split(), strict=True)
    holds(read(lines(rows, ["from", "to", heading])), "Ana>Bo Cy>Di")


@pytest.mark.parametrize("heading", ["follower_count", "group size", "count"])
def test_a_number_that_belongs_to_one_end_is_no_weight(heading):
    rows = [(a, f"Star{n % 4}", 100 * (n % 4)) for n, (a, _) in enumerate(ring(20))]
    reading = read(lines(rows, ["follower", "followed", heading]))
    assert (reading.links.weights, reading.network.n_arcs) == (None, 20)


def test_a_space_before_a_retweet_does_not_make_it_a_mention():
    text = "user, text\nana, The ferry is late\nbo, RT @ana: Ask @cy\ncy, Ask @bo\n"
    follows(text, "bo>ana", links="retweets")
    follows(text, "bo>ana cy>bo")


def test_excels_serial_dates_are_dates():
    """45352 is 1 March 2024."""
    text = "from,to,date\nAna,Bo,45351\nBo,Cy,45352\nCy,Ana,45353.5\n"
    holds(read(text, since="2024-03-01"), "Bo>Cy Cy>Ana")


def test_a_matrix_loses_its_totals_whatever_they_are_called():
    text = ",Ana,Bo,Cy,Di,Gave\nAna,,1,1,1,3\nBo,1,,1,,2\nCy,,,,,0\nDi,,,1,,1\nGot,1,1,3,1,6\n"
    for spelled in text, text.replace(",6", ","):
        holds(read(spelled), "Ana-Bo Ana>Cy Ana>Di Bo>Cy Di>Cy")


def test_a_table_on_its_side_is_read_once_it_is_turned():
    wide = lines(zip(("Pupil", "Friend"), *ring(9), strict=True))
    holds(read(wide), set(ring(9)))
    assert "Friend" in read(wide, transpose=False, format="adjlist", header=False).network.names
    text = "Pupil,Ana,Bo,Cy\nFriend 1,Bo,Cy,Ana\nFriend 2,Cy,,Bo\n"
    follows(text, "Ana>Bo Ana>Cy Bo>Cy Cy>Ana Cy>Bo", transpose=True)
    with pytest.raises(InputError, match="transpose option is for a table"):
        read("digraph { a -> b }", transpose=True)


def test_pairs_in_several_columns_are_all_links_and_every_cell_is_accounted_for():
    text = "one,two\nAna>Bo,Bo>Cy\nCy>Ana,\n,\nDi,Di>NA\n"
    recipe = {"acts": [{"columns": ["one", "two"], "way": "pair", "marks": ">"}]}
    reading = read(text, recipe=json.dumps(recipe))
    holds(reading, "Ana>Bo Bo>Cy Cy>Ana")
    assert [reading.rows[outcome] for outcome in ("kept", "unreadable", "empty")] == [3, 1, 2]


def test_cytoscapes_table_of_edges():
    rows = [
        ("Ana (interacts with) Bo", "interacts with"),
        ("Bo (interacts with) Cy", "interacts with"),
    ]
    rows = [(n, kind, name, "false", kind, name) for n, (name, kind) in enumerate(rows, 101)]
    header = ["SUID", "interaction", "name", "selected", "shared interaction", "shared name"]
    holds(read(lines(rows, header)), "Ana>Bo Bo>Cy")


def test_the_members_of_a_project_in_numbered_columns_are_asked_about():
    text = "Project,Member 1,Member 2,Member 3\nP1,Ana,Bo,Cy\nP2,Cy,Di,\nP3,Bo,Ana,Ed\n"
    assert asked(text).option == "via"
    holds(read(text, via="Project"), "Ana-Bo Ana-Cy Bo-Cy Cy-Di Bo-Ed Ana-Ed")
