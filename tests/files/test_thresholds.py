"""Each threshold has a file on either side of it, and moving it either way misreads one."""

from itertools import permutations
from string import ascii_lowercase

import pytest

from ilpitp import InputError
from ilpitp.files import AmbiguousFile
from ilpitp.files.tables import thresholds
from tests.files.examples import read, upload

NAMES = [first.upper() + second + "n" for first in ascii_lowercase for second in "aeiou"]


def lines(rows, header=None, mark=","):
    return "".join(mark.join(map(str, row)) + "\n" for row in [header] * bool(header) + list(rows))


def ring(count, names=NAMES):
    return [(names[n], names[(n + 1) % count]) for n in range(count)]


def outcome(text, probe=lambda reading: reading.links.format, **options):
    try:
        return probe(read(text, **options))
    except AmbiguousFile as question:
        return f"asks {question.option}"
    except InputError:
        return "refused"


def warns(text):
    return outcome(text, lambda reading: bool(reading.warnings))


def part(option):
    return lambda reading: next(d.value for d in reading.decisions if d.option == option)


def square(size, cell, labels=None):
    rows = [[cell(i, j) for j in range(size)] for i in range(size)]
    return [[name, *row] for name, row in zip(labels, rows, strict=False)] if labels else rows


def numbers_under_a_word(count):
    rows = [(n % 7, "x" if n >= count else n % 5 + 9) for n in range(20)]
    return outcome(lines((f"p{a}", b) for a, b in [("9z", "Z"), *rows]), part("header"))


def sentences_beside_people(count):
    rows = [(NAMES[n // 2], f"it is so {n}" if n < count else f"Ok{n}") for n in range(20)]
    return outcome(lines(rows, ["user", "said"]))


def words_in_cells(count):
    return warns(lines(ring(3, [" ".join([name] * count) for name in ("an", "bo", "cy")])))


def lines_with_commas(count):
    rows = [f"a{n}{', x' * (n < count)} b{n}" for n in range(20)]
    return outcome("\n".join(rows), part("separator"), format="edgelist") == "space"


def lines_with_arrows(count):
    rows = [f"a{n} {'-> ' * (n < count)}b{n}" for n in range(20)]
    return outcome("\n".join(rows), part("separator"), format="edgelist")


def rows_under_unknown_words(count):
    return outcome(lines([("Kuka", "Kenet"), *ring(count - 1)]))


def lone_rows(count):
    lone = [(f"x{n}", f"y{n}") for n in range(count)]
    return outcome(lines([("Kuka", "Kenet"), *ring(125), *ring(125 - count), *lone]))


def links_under_sizes(count):
    return outcome(lines([(99, count), *ring(count, range(99))]), lambda r: r.rows["header"])


def styled_rows(count):
    return outcome(lines([("kuka", "kenet"), *ring(count)]), part("header"))


def overruled_ends(count):
    rows = [(a, b if n < count else f"x{n}", b) for n, (a, b) in enumerate(ring(10))]
    return outcome(lines(rows, ["source", "target", "dest user 2"]), lambda r: r.target)


def shared_with_a_third(count):
    rows = [(a, b if n < count else f"x{n}", n // 20) for n, (a, b) in enumerate(ring(40))]
    return outcome(lines(rows, ["kuka", "kenet", "sarake"]))


def at_both_ends(count):
    rows = [(f"a{n}", f"a{n + 1}" if n < count else f"b{n}") for n in range(200)]
    return warns(lines(rows, ["from", "to"]))


def twins(count):
    names = [f"n{n}" for n in range(200 - count)] + [f"N{n}" for n in range(count)]
    return warns(lines(ring(200, names), ["from", "to"]))


def relation_kinds(count):
    return outcome(lines((a, f"r{n % count}", b) for n, (a, b) in enumerate(ring(100))))


def relation_overlap(count):
    rows = [(NAMES[n], "likes", NAMES[n + 1] if n < count else f"x{n}") for n in range(20)]
    return outcome(lines(rows))


def row_lengths(count):
    return outcome(lines(["a", "b", *[f"x{n}{i}" for i in range(n)]] for n in range(count)))


def ragged_rows(count):
    rows = [("hub", f"b{n}", *["z"] * (n >= 50 - count)) for n in range(50)]
    return outcome(lines(rows, mark=" "))


def rows_of_three_nodes(count):
    ids = [10 * n + 10 for n in range(count)]
    return outcome(lines((ids[n - 2], ids[n - 1], ids[n]) for n in range(count)))


def stray_cells(count):
    rows = square(10, lambda i, j: "odd" if 10 * j + i < count else int(i < j), NAMES)
    return outcome(lines(rows, ["", *NAMES[:10]])) == "matrix"


def matched_labels(count):
    rows = [
        [n + 40, name, *[int(j == n + 1) for j in range(count)]]
        for n, name in enumerate(NAMES[:20])
    ]
    return outcome(lines(rows, ["Age", "Name", *NAMES[:count]])) == "matrix"


def tall_matrix(height):
    rows = [[NAMES[n], *[(n + j) % 3 for j in range(3)]] for n in range(height - 1)]
    return outcome(lines(rows, ["who", *NAMES[:3]])) == "matrix"


def gaps_in_a_square(count):
    return outcome(
        lines(square(6, lambda i, j: 0 if j > 1 and i * 4 + j - 2 < count else 7 + j * (1 + i % 2)))
    )


def full_square(size):
    return outcome(lines(square(size, lambda i, j: 20 + (i // 2 + 3 * j) + (j > 1) / 2)))


def repeated_nominees(count):
    rows = [(n, (n + 1) % 20 + 100, (n + 1 + (n >= count)) % 20 + 100) for n in range(20)]
    return outcome(lines(((a + 100, b, c) for a, b, c in rows), ["id", "friend1", "friend2"]))


def rated_pairs(count, points=3):
    pairs = sorted(permutations(range(11), 2), key=lambda pair: (pair[1] - pair[0]) % 11)[:count]
    rows = [(NAMES[a], NAMES[b], n % points + 1) for n, (a, b) in enumerate(pairs)]
    return outcome(lines(rows, ["from", "to", "Q1"]))


def distinct_labels(count):
    people = upload(lines((n, NAMES[n % count]) for n in range(20)))
    text = lines(ring(20, range(20)))
    return outcome(text, lambda reading: list(reading.network.attributes), nodes=people)


def odd_names(count):
    return warns(
        lines(ring(20, [f"2024-01-{n + 1:02}" for n in range(count)] + NAMES), ["from", "to"])
    )


def strangers(count):
    return warns(lines(((f"a{n}", "hub") for n in range(count)), ["from", "to"]))


def everyone(count):
    return warns(lines(permutations(NAMES[:count], 2), ["from", "to"]))


ASKS = "asks format"
SIDES = {
    "NEARLY_ALL": (numbers_under_a_word, {18: "no", 19: "yes"}),
    "MOST": (sentences_beside_people, {10: "edgelist", 11: "asks source"}),
    "SENTENCE_WORDS": (words_in_cells, {3: False, 4: True}),
    "SEPARATED_LINES": (lines_with_commas, {7: True, 8: False}),
    "PATTERNED_LINES": (lines_with_arrows, {14: "space", 15: "->"}),
    "ROWS_TO_ASK_HEADER": (rows_under_unknown_words, {10: "edgelist", 11: "asks header"}),
    "LONE_ROWS": (lone_rows, {4: "asks header", 5: "edgelist"}),
    "LINKS_UNDER_SIZES": (links_under_sizes, {19: 0, 20: 1}),
    "FAIR_OVERLAP": (shared_with_a_third, {12: "asks source", 13: "edgelist"}),
    "SURE_NAMES": (styled_rows, {4: "no", 5: "yes"}),
    "OVERRULING": (overruled_ends, {5: "dest user 2", 6: "target"}),
    "ROWS_TO_TELL_HEADER": (rows_under_unknown_words, {31: "asks header", 32: "edgelist"}),
    "FEW_AT_BOTH_ENDS": (at_both_ends, {4: True, 5: False}),
    "ODD_SPELLINGS": (twins, {4: False, 5: True}),
    "RELATION_KINDS": (relation_kinds, {10: "sif", 11: "adjlist"}),
    "RELATION_OVERLAP": (relation_overlap, {4: "edgelist", 5: "sif"}),
    "ROW_LENGTHS": (row_lengths, {4: "edgelist", 5: ASKS}),
    "RAGGED_ROWS": (ragged_rows, {5: "edgelist", 6: ASKS}),
    "ROWS_TO_ASK_LISTS": (rows_of_three_nodes, {4: "edgelist", 5: ASKS}),
    "STRAY_CELLS": (stray_cells, {7: True, 8: False}),
    "MATCHED_LABELS": (matched_labels, {15: False, 16: True}),
    "TALLEST_MATRIX": (tall_matrix, {11: True, 12: False}),
    "MATRIX_GAPS": (gaps_in_a_square, {9: "asks source", 10: ASKS}),
    "SURE_SQUARE": (full_square, {8: "edgelist", 9: "matrix"}),
    "REPEATED_NOMINEES": (repeated_nominees, {4: "survey", 5: "edgelist"}),
    "RATED_PAIRS": (rated_pairs, {87: "edgelist", 88: "asks ties"}),
    "SCALE_POINTS": (lambda points: rated_pairs(110, points), {11: "asks ties", 12: "edgelist"}),
    "DISTINCT_LABELS": (distinct_labels, {16: ["group"], 17: ["id"]}),
    "ODD_NAMES": (odd_names, {5: False, 6: True}),
    "LINKS_TO_JUDGE": (strangers, {4: False, 5: True}),
    "PEOPLE_TO_JUDGE": (everyone, {3: False, 4: True}),
}


def test_every_threshold_has_its_files():
    assert SIDES.keys() == {name for name in vars(thresholds) if name.isupper()}


@pytest.mark.slow
@pytest.mark.parametrize("name", SIDES)
def test_a_threshold_is_held_on_both_sides(name, monkeypatch):
    result_of, expected = SIDES[name]
    assert {size: result_of(size) for size in expected} == expected
    value = getattr(thresholds, name)
    for moved in (value - 1, value + 1) if isinstance(value, int) else (value * 0.75, value * 1.25):
        monkeypatch.setattr(thresholds, name, moved)
        assert {size: result_of(size) for size in expected} != expected, moved
