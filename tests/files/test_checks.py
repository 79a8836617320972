"""A reading that looks wrong draws a warning, and an ordinary one draws none."""

import json
import random
import re
from itertools import combinations

import pytest

from ilpitp import read_network
from ilpitp.files import NoNetwork
from tests.files.examples import NAMES, arcs, asked, follows, holds, lines, read, ring, upload
from tests.files.post_examples import EXPORTS, TALKS
from tests.files.test_surveys import MAIL, SURVEYS
from tests.files.test_tables import TRIANGLES
from tests.public_networks import LISTED

ORDINARY = TRIANGLES | EXPORTS | TALKS | MAIL | SURVEYS
RING = ring(20)
SKIPS = [(NAMES[n], NAMES[(n + 2) % 20]) for n in range(20)]


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_file_draws_no_warning(name):
    assert read(ORDINARY[name], direction=None).network.warnings == ()


@pytest.mark.parametrize("name", [name for name in LISTED if name.startswith("wild/")])
def test_a_public_file_draws_no_warning(name, public):
    if LISTED[name]["nodes"]:
        assert read_network(public(name)).warnings == ()


DOUBTFUL = {
    "headings alone": ("friends,advice,prestige\n\n", "one row.*headings with nothing below"),
    "a matrix with a label spelled in two ways": (
        ",Ana,Bo,Cyril,Di\nAna,0,1,0,1\nBo,1,0,1,0\nCy,0,1,0,0\nDi,1,1,1,0\n",
        'no column for "Cy".*no row for "Cyril"',
    ),
    "lists of nodes": (
        lines([*RING, *((a, f"{b}->{a}") for a, b in SKIPS[:3])], ["from", "to"]),
        'lists of other nodes, such as "Ain->Aan"',
    ),
    "another case": (
        lines([*RING, ("AAN", "Ain"), ("Bin", "aon")], ["from", "to"]),
        "different nodes.*spelling option",
    ),
    "a server's name": (
        lines([*RING, *((a, f"{b}@tusk.example") for a, b in SKIPS)], ["from", "to"]),
        '"Ain@tusk.example" and "Ain" are different nodes',
    ),
    "hardly anyone at both ends": (
        lines([("f0", "f1"), *((f"f{n}", f"s{n % 70}") for n in range(200))], ["from", "to"]),
        "Hardly anyone is at both ends",
    ),
    "two tables in one file": (
        lines([*ring(40, range(40)), *ring(40)], ["from", "to"]),
        "two tables",
    ),
    "counts": (
        lines([(n % 9, n * n % 7, 1) for n in range(30)], ["kuka", "kenet", "weight"]),
        "as a rating or a group would",
    ),
    "groups as authors": (
        lines(
            [
                (f"c{n}", f"c{n // 2}" * (n > 1), "NS"[n % 2], "it is a fine day")
                for n in range(1, 20)
            ],
            ["a", "b", "zone", "said"],
        ),
        '"zone" was taken for the authors',
    ),
    "a second list": (
        lines(
            [(a, f"{b};{a}x", f"{c};{a}") for (a, b), (_, c) in zip(RING, SKIPS, strict=True)],
            ["source", "target", "also knows"],
        ),
        '"also knows" names people',
    ),
    "pairs that say no": (
        lines([*((*p, "Yes") for p in RING), *((*p, "No") for p in SKIPS)], ["a", "b", "Pal?"]),
        'Rows with "No" in "Pal\\?" were kept',
    ),
    "sources on one row and targets on the next": (
        lines([[n % 9 for n in range(30)], [n % 7 + 1 for n in range(30)]]),
        "30 cells, and only two were read",
    ),
    "follows that have ended": (
        lines(
            [(*pair, "2024-03-01" * (n % 4 == 0)) for n, pair in enumerate(RING)],
            ["follower", "followed", "unfollowed_at"],
        ),
        'a date in "unfollowed_at" were kept',
    ),
    "one node that follows everyone": (
        lines([*(("Aan", name) for name in NAMES[1:40]), ("Aen", "Aan")], ["source", "target"]),
        '"Aan" follows 39 of the 40 people.*the other way',
    ),
    "nothing but negative weights": (
        lines([(*pair, -1 - n % 3) for n, pair in enumerate(RING)], ["from", "to", "weight"]),
        "Every tie has a negative weight",
    ),
    "replies whose parents are missing": (
        lines(
            [(f"c{n}", NAMES[n % 9], f"c{n - 1}" if n < 6 else f"d{n}") for n in range(1, 40)],
            ["id", "author", "parent_id"],
        ),
        "not in the file",
    ),
    "people who are avoided": (
        lines(RING + SKIPS, ["name", "avoids"]),
        '"avoids" may name people who are disliked',
    ),
    "a cut last line": (
        '{"from": "a", "to": "b"}\n{"from": "b", "to": "c"}\n{"from": "c", "t',
        "line 3, is cut short",
    ),
}


@pytest.mark.parametrize("name", DOUBTFUL)
def test_a_warning_says_what_looks_wrong(name):
    text, words = DOUBTFUL[name]
    network = read_network(upload(text))
    assert any(re.search(words, warning) for warning in network.warnings), network.warnings
    assert set(network.warnings) <= set(network.notes)


def test_an_unused_column_that_shares_more_names_is_pointed_out():
    rows = [(a, b, f"x{n}") for n, (a, b) in enumerate(RING)]
    rows[0] = (*rows[0][:2], "Aen")
    text = lines(rows, ["source", "other", "target"])
    assert '"other" names people' in read(text).warnings[0]
    assert read(text, source="source", target="other").warnings == ()


def test_mentions_that_gave_no_links_are_pointed_out():
    rows = [(a, f"{a}son", f"Ask @{b} now") for a, b in RING]
    text = lines(rows, ["person 1", "person 2", "remark"])
    assert any('"remark" mentions people' in warning for warning in read(text).warnings)


def test_many_fans_of_a_few_stars_are_ordinary_if_both_are_named_alike():
    fans = [(name, f"St{name[0]}r") for name in NAMES[:20]]
    assert read(lines(fans, ["follower", "followed"])).warnings == ()
    assert read(lines([(a, len(b)) for a, b in fans], ["follower", "followed id"])).warnings
    assert read(lines(fans, ["from", "to"])).warnings


def test_values_overrule_headings():
    text = lines([(a, f"{b} Lee", b) for a, b in RING], ["source", "target_name", "dest_user_key2"])
    holds(read(text), set(RING))


@pytest.mark.parametrize("spell", ["@{}", "https://x.example/{}/", "u/{}"])
def test_ends_that_are_spelled_in_two_ways_are_mended(spell):
    text = lines([(a, spell.format(b.upper())) for a, b in RING], ["from", "to"])
    reading = read(text)
    holds(reading, set(RING))
    assert reading.warnings == ()
    assert read(text, spelling="exact").network.n_nodes == 40


def test_loose_spelling_can_be_asked_for():
    text = DOUBTFUL["another case"][0]
    assert read(text, spelling="loose").network.n_nodes == 20
    assert read(text, spelling="exact").warnings == ()


@pytest.mark.parametrize(
    "text",
    [
        "Month,Revenue,Units\nJan,100,3\nFeb,200,4\nMar,150,3\n",
        "Month,Revenue,Units\n1,100,3\n2,200,4\n3,150,3\n4,1,2\n",
        "Monat;Umsatz\nJan;100\nFeb;200\n",
        "Date,Region,Product,Units\n2024-01-01,N,Tea,3\n2024-01-01,S,Tea,4\n2024-01-02,N,Jam,4\n",
        '"","rain"\n"1",2\n"2",1\n"3",7\n',
    ],
)
def test_a_sheet_of_figures_is_no_network(text):
    with pytest.raises(NoNetwork):
        read(text)


def test_two_columns_of_measures_are_not_taken_for_people():
    chance = random.Random(0)
    rows = [("MF"[n % 2], chance.randint(20, 40), chance.randint(20, 40)) for n in range(200)]
    assert asked(lines(rows, ["sp", "wing", "tail"])).option == "source"


def test_the_ends_are_found_in_a_table_too_long_for_its_sample():
    rows = [(f"u{n // 4}", f"u{(n * 7919 + 1500) % 1500 + 300}", f"e{n}") for n in range(6000)]
    reading = read(lines([row[::-1] for row in rows], ["sarake", "kenet", "kuka"]))
    assert {reading.source, reading.target} == {"kenet", "kuka"}


def test_a_guessed_direction_is_no_warning():
    network = read_network(upload(lines(RING, ["source", "target"])))
    assert (network.is_direction_guessed, network.warnings) == (True, ())
    assert network.with_model(blocked="Aan").is_direction_guessed
    assert not read_network(upload(lines(RING, ["follower", "followed"]))).is_direction_guessed


def test_one_stray_pair_does_not_silently_make_links_one_way():
    pairs = list(combinations(NAMES[:14], 2))[:-1]
    in_order = read(lines([*pairs, pairs[0][::-1]]), direction=None)
    assert in_order.network.direction == "mutual"
    mixed = [pair[:: 1 if n % 2 else -1] for n, pair in enumerate(pairs)]
    reading = read(lines([*mixed, mixed[0][::-1]]), direction=None)
    assert (reading.network.direction, len(reading.warnings)) == ("follows", 1)
    assert "set the direction to mutual" in reading.warnings[0]


def test_who_answered_whom_is_a_guess_under_a_bare_heading():
    assert follows(
        "author,reply_user\nana,bo\ncy,bo\n", "ana>bo cy>bo"
    ).network.is_direction_guessed


FULL_NAMES = [f"{first} {first[::-1].title()}o" for first in NAMES[:20]]
SAME_RING = {
    "a word between names with spaces": "".join(
        f"{a} follows {b}\n" for a, b in ring(20, FULL_NAMES)
    ),
    "several words between names": "".join(
        f"{a} is a fan of {b}\n" for a, b in ring(20, FULL_NAMES)
    ),
    "a hyphen between names": lines(ring(20, FULL_NAMES), mark="-"),
    "an equals sign after each name": lines(ring(20, FULL_NAMES), mark="="),
    "sections": "# Nodes\n"
    + lines((name, "staff") for name in FULL_NAMES)
    + "# Edges\n"
    + lines(ring(20, FULL_NAMES)),
    "first names in answers": lines(
        ((a, b.split()[0], "") for a, b in ring(20, FULL_NAMES)), ["Pupil", "Choice 1", "Choice 2"]
    ),
    "surnames first in answers": lines(
        ((a, ", ".join(b.split()[::-1]), "") for a, b in ring(20, FULL_NAMES)),
        ["Pupil", "Choice 1", "Choice 2"],
        ";",
    ),
    "people as keys": json.dumps(
        {a: {"name": a.upper()[1:], "follows": [b]} for a, b in ring(20, FULL_NAMES)}
    ),
    "a numbered list": "".join(
        f"{n}. {a}: {b}\n" for n, (a, b) in enumerate(ring(20, FULL_NAMES), 1)
    ),
    "ditto marks": lines(
        [row for a, b in ring(20, FULL_NAMES) for row in ((a, b), ("do.", b))], ["from", "to"]
    ),
    "merged cells": lines(
        [row for a, b in ring(20, FULL_NAMES) for row in ((a, b), ("", b))], ["from", "to"]
    ),
}


@pytest.mark.parametrize("name", SAME_RING)
def test_what_has_a_plain_mend_is_mended(name):
    network = read(SAME_RING[name], direction="influences").network
    assert (arcs(network), network.warnings) == (set(ring(20, FULL_NAMES)), ())


@pytest.mark.parametrize(
    ("heading", "direction", "is_guessed"),
    [("liked by", "influences", False), ("tagged by", "follows", True)],
)
def test_a_list_under_a_passive_heading_is_no_plain_nomination(heading, direction, is_guessed):
    rows = [(a, f"{b};{c}") for (a, b), (_, c) in zip(RING, SKIPS, strict=True)]
    network = read_network(upload(lines(rows, ["author", heading])))
    assert (network.direction, network.is_direction_guessed) == (direction, is_guessed)


def test_a_chart_of_a_few_managers_is_ordinary_and_its_top_has_none():
    bosses = ["NA", *(f"p{n // 4}@x.example" for n in range(15))]
    rows = [(NAMES[n], f"p{n}@x.example", boss) for n, boss in enumerate(bosses)]
    network = read_network(upload(lines(rows, ["Name", "Email", "Manager Email"])))
    assert (network.n_nodes, network.warnings) == (16, ())


def test_a_first_name_that_two_people_have_is_not_guessed_at():
    rows = [(a, b.split()[0], "") for a, b in ring(20, FULL_NAMES)] + [("Aan Other", "Aen", "")]
    assert read(lines(rows, ["Pupil", "Choice 1", "Choice 2"])).warnings


def test_a_third_column_of_the_same_people_is_a_question():
    rows = [(a, NAMES[n * 7 % 17], b) for n, (a, b) in enumerate(RING + SKIPS)]
    assert asked(lines(rows, ["Opened by", "Assigned", "Checked by"])).option == "source"
    assert (
        '"Assigned" names' in read(lines(rows, ["Opened by", "Assigned", "Reviewer"])).warnings[0]
    )


def test_a_sorted_list_is_not_judged_by_its_first_few_sources():
    rows = [(a, b, (a * 31 + b * 17) % 400) for a, b in combinations(range(300), 2) if (a + b) % 9]
    assert read(lines(rows, mark=" ")).network.n_arcs == len(rows)


def test_two_measures_of_one_thing_are_no_people():
    rows = [(f"2024-01-{n % 28 + 1:02}", n * 7 % 60 + 5, n * 7 % 60 + n % 3) for n in range(90)]
    assert read(lines(rows, ["DATE", "TMAX", "TMIN"])).warnings


def test_a_period_inside_a_year_that_has_no_days_is_pointed_out():
    text = lines([(*pair, 2020 + n % 4) for n, pair in enumerate(RING)], ["from", "to", "year"])
    assert read(text, since="2022").warnings == ()
    assert "give only the year" in read(text, since="2022-06").warnings[0]


def test_only_the_shape_that_is_backwards_is_said_to_be(public):
    shapes = [name for name in LISTED if name.startswith("shapes/") and "people" not in name]
    warned = {name for name in shapes if read(public(name).read_bytes(), direction=None).warnings}
    assert warned == {"shapes/reposts-backwards.csv"}


def test_reversed_links_are_noticed_among_more_arcs_than_the_check_samples():
    count = 200_000
    usual = [(f"p{n}", f"p{(n + step) % count}") for n in range(count) for step in (1, 2)]
    keen = [("keen", f"p{n}") for n in range(110_000)]
    (warning,) = read_network(upload(lines(usual + keen, ["follower", "followed"]))).warnings
    assert '"keen" follows 110,000 of the 200,001 people' in warning
