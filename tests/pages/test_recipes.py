"""The reading screen can express the recipe of every known table, with nothing guessed."""

import io
import json
from itertools import combinations

import pytest

from ilpitp import read_network
from ilpitp.choices.reading_options import OPTIONS
from ilpitp.files import AmbiguousFile, read_file
from ilpitp.files.recipes.recipe import parts_of
from ilpitp.files.tables import choosing
from tests.files.examples import arcs
from tests.files.known import HERE, answers_in, gives

TABLES = {
    f"{folder}/{name}": answer
    for folder in ("field", "exports", "habits", "platforms")
    for name, answer in answers_in(folder).items()
    if "links" in answer
}
PAIRS = {"columns": ["Column 1", "Column 2", "Column 3"], "way": "pair", "marks": ","}
TABLES["exports/pairsinrows.csv"]["options"] = {"recipe": json.dumps({"acts": [PAIRS]})}
del TABLES["exports/whatsapp.txt"]  # A chat in plain text is no table.
PERIOD = ("since", "until")


def right_reading(name):
    """The reading that gives the listed answer, with any question answered."""
    answer = TABLES[name]
    options = {k: v for k, v in answer.get("options", {}).items() if k != "nodes"}
    try:
        return read_file(HERE / name, **options)
    except AmbiguousFile as question:
        choices = question.choices
        choices = [*choices, *combinations(choices, 2)] if question.option == "ties" else choices
        tried = (read_file(HERE / name, **options, **{question.option: c}) for c in choices)
        return next(reading for reading in tried if gives(reading.network, answer))


@pytest.fixture
def without_guesses(monkeypatch):
    def ask(profile):
        raise profile.question("Nothing is guessed.", "source")

    def turn_off():
        monkeypatch.setattr(choosing, "_best", ask)
        monkeypatch.setattr(choosing, "_known", lambda *_: None)

    return turn_off


def enter(user, value, path="recipe"):
    """Set each part of a recipe, an act or a rule that is not at its usual value."""
    parts, usual = parts_of(type(value)), type(value)()
    for name in sorted(parts, key=lambda name: name != "way"):  # The way brings up other parts.
        part, wanted, key = parts[name], getattr(value, name), f"{path}-{name}"
        if wanted == getattr(usual, name) or name == "ignored":
            continue
        if part.holds in ("acts", "rules"):
            for place, item in enumerate(wanted):
                user.press_named(f"{key}-add")
                enter(user, item, f"{key}-{place}")
        elif part.holds == "text":
            user.set_named(key, wanted.replace("\n", "\\n"))
        else:
            user.set_named(key, part.choices[wanted] if part.holds == "choice" else wanted)


@pytest.mark.long
@pytest.mark.parametrize("name", sorted(TABLES))
def test_a_known_table_is_read_rightly_from_the_screen(name, user, without_guesses):
    reading = right_reading(name)
    recipe = reading.recipe
    if recipe is None:
        assert reading.links.format not in choosing.LAYOUTS  # A graph format needs none.
        return
    user.open("Network")
    without_guesses()
    user.upload(HERE / name)
    if reading.sheets[1:]:
        user.choose("Sheet or part", reading.sheet)
    assert "Nothing is guessed" in user.notices
    for option in recipe.options.keys() & {"format"}:
        user.choose(OPTIONS[option].title, "SIF")
    if recipe.options.get("header") == "yes" and user.value("The first row") != "yes":
        user.choose("The first row", "Is a header")
    enter(user, recipe)
    if user.has("What a link means"):
        place = ("follows", "influences", "mutual").index(reading.network.direction)
        user.choose("What a link means", user.options("What a link means")[place])
    project = user.press("Use this reading").download("Save")
    options = TABLES[name].get("options", {})
    later = {key: options[key] for key in options.keys() & {*PERIOD, "min_weight"}}
    people = (HERE / name).with_name(options["nodes"]) if "nodes" in options else None
    assert gives(read_network(io.BytesIO(project), nodes=people, **later), TABLES[name])


def test_a_condition_shows_in_the_links_at_once_and_can_be_removed(user):
    user.open("Network").upload(
        ("log.csv", "follower,followed,state\nAna,Bo,sent\nBo,Cy,draft\nCy,Bo,sent\n")
    )
    user.press("Change how")
    assert "3 links" in user.press_named("recipe-rows-add").press_named("recipe-rows-add").text
    user.set_named("recipe-rows-0-column", "state")
    assert user.options("Values") == ["draft", "sent"]
    assert "2 links" in user.set_named("recipe-rows-0-values", ["sent"]).text
    assert 'Those where "state" is "sent"' in user.text
    assert "3 links" in user.press_named("recipe-rows-remove-0").text


def test_a_table_can_be_turned_on_the_screen(user):
    text = "Pupil,Ana,Bo,Cy\nFriend 1,Bo,Cy,Ana\nFriend 2,Cy,,Bo\n"
    user.open("Network").upload(("class.csv", text))
    if not user.has("The table"):
        user.press("Change how")
    assert "5 links" in user.choose("The table", "Lies on its side").text


def test_a_warning_of_unused_people_is_mended_with_one_click(user):
    text = "from,to,witness\nAna,Bo,Cy\nBo,Cy,Di\nCy,Di,Ana\nDi,Ana,Bo\nAna,Di,Ed\nEd,Ana,Cy\n"
    user.open("Network").upload(("log.csv", text))
    assert '"witness" names people' in user.notices and "6 links" in user.text
    assert "12 links" in user.press("Read it too").text and not user.notices


def test_a_recipe_goes_from_the_screen_to_next_months_file(user):
    user.open("Network").upload(("may.csv", "name,mentor,coach\nAna,Bo,Cy\nAna,Cy,Bo\nBo,Cy,Ana\n"))
    user.set_named("recipe-who", ["coach"]).set_named("recipe-acts-0-columns", ["name"])
    user.choose("What a link means", user.options("What a link means")[0])
    recipe = user.download("Download the recipe")
    june = "coach,mentor,name\nDi,Ed,Flo\nEd,Flo,Di\nDi,Flo,Ed\n"
    wanted = {("Flo", "Di"), ("Di", "Ed"), ("Ed", "Di")}
    assert arcs(read_network(io.StringIO(june), recipe=json.loads(recipe))) == wanted

    user.upload(("june.csv", june)).press("Change how")
    user.upload(("recipe.json", "{not"), where="main")
    assert "not valid JSON" in user.notices
    user.upload(("recipe.json", recipe), where="main").press("Use this reading")
    assert arcs(read_network(io.BytesIO(user.download("Save")))) == wanted
