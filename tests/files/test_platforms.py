"""Every entry of the table of known platforms."""

import re

import pytest

from ilpitp.files.platforms.known import platforms
from ilpitp.files.platforms.paths import Place, follow
from ilpitp.files.recipes.recipe import check_complete, columns_in
from tests.files.examples import follows
from tests.files.known import HERE, answers_in
from tests.files.platform_examples import EXAMPLES, FILES, ZEESCHUIMER, ZEESCHUIMER_ADAPTIVE
from tests.files.post_examples import FOLLOWERS

each_platform = pytest.mark.parametrize("platform", platforms(), ids=lambda it: it.name)


def example_of(name):
    if name in EXAMPLES:
        return EXAMPLES[name]
    folder, file = FILES[name]
    return (HERE / folder / file).read_bytes(), set(map(tuple, answers_in(folder)[file]["links"]))


def paths_of(platform):
    """Every path of an entry, with those that stand inside its brackets."""
    paths = [*platform.signature, *platform.records, *platform.nested]
    for lookup in platform.lookups:
        paths += [*lookup.records, lookup.key, lookup.value]
    for row in platform.rows:
        paths.append(row.where)
        for column in row.columns.values():
            paths += [column] if isinstance(column, str) else column
    return paths + [it for path in paths for it in re.findall(r"\[([^\]!=]+)", steps_of(path))]


def steps_of(path):
    """A path less its patterns, and a text's paths less the text."""
    if path.startswith("="):
        return " ".join(re.findall("<(.*?)>", path))
    return re.sub("~[^~]*~?", "", path)


def test_every_entry_has_one_example():
    assert sorted(it.name for it in platforms()) == sorted([*EXAMPLES, *FILES])


@each_platform
def test_an_export_is_recognised_and_gives_its_links(platform):
    reading = follows(*example_of(platform.name))
    reasons = [it.reason for it in reading.decisions if it.option == "format"]
    assert reasons == [f"The file has the fields of {platform.name}."]
    assert reading.warnings == ()


@each_platform
def test_every_path_compiles(platform):
    lookups = {lookup.name for lookup in platform.lookups}
    for path in paths_of(platform):
        follow(path, Place({}))
        assert set(re.findall(r">(\w+)", steps_of(path))) <= lookups, path


@each_platform
def test_a_recipe_is_complete_and_reads_only_its_entrys_columns(platform):
    """An act with a misspelled column would be dropped without a word."""
    check_complete(platform.recipe)
    if platform.rows:
        assert {*columns_in(platform.recipe)} <= {it for row in platform.rows for it in row.columns}


def test_zeeschuimers_follower_counts_in_either_place():
    network = follows(ZEESCHUIMER, "cy>bo", links="replies").network
    assert dict(zip(network.names, network.attributes["followers_count"], strict=True)) == FOLLOWERS


def test_zeeschuimers_posts_from_the_older_timelines():
    follows(ZEESCHUIMER_ADAPTIVE, "ana>di bo>ana cy>bo")
