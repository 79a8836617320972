"""Any recipe on any table gives a clear error, or a network with every row accounted for."""

import csv
import io
import random

import pytest

from ilpitp import InputError
from ilpitp.files import read_file
from ilpitp.files.recipes.describing import in_words
from ilpitp.files.recipes.recipe import WHOLE_TABLE, Act, Recipe, Rule, parts_of
from tests.files.examples import arcs, upload

TRIALS = 250
COLUMNS = ("p", "q", "r", "s", "Bo")
NAMES = ("Ana", "Bo", "Cy", "Di", "Ed")
CELLS = (
    NAMES,
    ("@ana", "Bo; Cy", "Ana, Bo and Cy", "['Bo', 'Di']", "Ana -> Bo", "[{'name': 'Cy'}]", "[", "é"),
    ("RT @Bo: ask @Cy", "@Ana @", "<@1> and @Di.", "RT @", "a\nb", '"', "=1+1"),
    ("1", "2", "3", "1_1", "1.2", "t1_1", "0", "-1", "1e400", "9" * 30),
    ("Ana <ana@mill.example>", "bo@mill.example, cy@mill.example", "<>", "Roe, Ines"),
    ("2024-03-01", "01/02/2024", "1700000000", "12:30", "May", "2024-13-45"),
    ("yes", "no", "NA", "[deleted]", "x"),
)
TEXTS = ("", ";", ",", " ", "&", "->", "name", "retweets", "mentions", "@", "(", "\\", "[a-", "é")


def any_table(chance):
    """Each column has mostly one kind of cell. Some are empty, and some rows are cut short."""
    kinds = [NAMES, *(chance.choice(CELLS) for _ in COLUMNS[1:])]
    rows = [
        [
            chance.choice(chance.choices([kind, [""], *CELLS], [40, 8, *[1] * 7])[0])
            for kind in kinds
        ]
        for _ in range(chance.randint(1, 12))
    ]
    return [row[: chance.choice([2, *[len(row)] * 15])] for row in rows]


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows([COLUMNS, *rows])
    return text.getvalue()


def any_value(kind, chance, share):
    """A recipe, an act or a rule, with about this share of its parts set at random."""

    def some(things, most=2):
        return tuple(chance.sample(things, chance.choice([1, 1, most])))

    makers = {
        "column": lambda part: chance.choice(COLUMNS),
        "columns": lambda part: some(COLUMNS),
        "text": lambda part: chance.choice(TEXTS),
        "texts": lambda part: some(TEXTS),
        "cells": lambda part: some(chance.choice(CELLS), 3),
        "switch": lambda part: True,
        "choice": lambda part: chance.choice(list(part.choices)),
        "rules": lambda part: (any_value(Rule, chance, 0.9),),
        "acts": lambda part: tuple(any_value(Act, chance, share) for _ in some(range(3), 3)),
    }
    needed = {"who", "acts", "columns", "way", "names", "row_id"}
    parts = parts_of(kind).items()
    return kind(
        **{n: makers[p.holds](p) for n, p in parts if n in needed or chance.random() < share}
    )


def attempt(seed):
    chance = random.Random(seed)
    rows, recipe = any_table(chance), any_value(Recipe, chance, chance.choice([0.03, 0.1, 0.3]))
    assert Recipe.from_text(recipe.to_text()) == recipe and in_words(recipe)
    try:
        return rows, recipe, read_file(upload(as_csv(rows)), recipe=recipe.to_text(), header=True)
    except InputError as error:
        assert str(error).endswith((".", '."')) and "None" not in error.cause
        return rows, recipe, None


@pytest.mark.parametrize("batch", range(4))
def test_no_row_is_lost(batch):
    readings = [attempt(seed) for seed in range(batch * TRIALS, (batch + 1) * TRIALS)]
    readings = [found for found in readings if found[-1]]
    assert len(readings) > TRIALS / 5
    for rows, recipe, reading in readings:
        assert "" not in reading.network.names and len({*reading.network.names}) == len(
            reading.network.names
        )
        if recipe.ways.isdisjoint([*WHOLE_TABLE, "shared"]):  # There a link is on a later row.
            tallies = reading.rows.tallies.values()
            told = {
                line for it in tallies for low, high in it.runs for line in range(low, high + 1)
            }
            starts = [1 + as_csv(rows[:place]).count("\n") for place in range(len(rows))]
            assert told >= set(starts), (as_csv(rows), recipe.to_text())


@pytest.mark.parametrize("seed", range(40))
def test_plain_recipes_agree_with_a_reading_row_by_row(seed):
    chance = random.Random(seed)
    rows = [[chance.choice(NAMES) for _ in COLUMNS] for _ in range(25)]
    rule = Rule("s", chance.choice(["is", "is not"]), tuple(chance.sample(NAMES, 2)))
    acts = [Act((column,), is_reversed=chance.random() < 0.5) for column in ("q", "r")]
    recipe = Recipe(rows=(rule,), who=("p",), acts=tuple(acts), direction="influences")
    expected = {
        (row[0], other)[:: -1 if act.is_reversed else 1]
        for row in rows
        if (row[3] in rule.values) == (rule.test == "is")
        for act, other in zip(acts, row[1:3], strict=True)
        if other != row[0]
    }
    assert arcs(read_file(upload(as_csv(rows)), recipe=recipe.to_text()).network) == expected
