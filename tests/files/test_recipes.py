"""A recipe reads a table with no guessing, wherever it comes from, and a bad one is refused."""

import json
import shlex

import pytest

from ilpitp import InputError, read_network
from ilpitp.choices.settings import Settings
from ilpitp.cli import main
from ilpitp.files.project import Project, Upload, project_bytes
from ilpitp.files.recipes.recipe import WAYS
from ilpitp.files.tables import choosing
from tests.files.examples import arcs, follows, pairs, upload
from tests.files.known import HERE, answers_in
from tests.files.test_checks import ORDINARY

# For each way: a table, the other parts of its recipe, its act, and who then follows whom.
WAY_EXAMPLES = {
    "name": ("p,q,r\nAna,Bo,Cy\n", {}, {"columns": ["q", "r"]}, "Ana>Bo Ana>Cy"),
    "list": ("p,q\nAna,Bo/Cy\n", {}, {"columns": ["q"], "marks": "/"}, "Ana>Bo Ana>Cy"),
    "mentions": ("p,q\nAna,Ask @Bo or @Cy\n", {}, {"columns": ["q"]}, "Ana>Bo Ana>Cy"),
    "retweet": ("p,q\nAna,RT @Bo: ask @Cy\n", {}, {"columns": ["q"]}, "Ana>Bo"),
    "id": ("p,n,q\nAna,1,2\nBo,2,\n", {"who_id": "n"}, {"columns": ["q"]}, "Ana>Bo"),
    "row": ("p,n,q\nAna,1,\nBo,2,1\n", {"row_id": "n"}, {"columns": ["q"]}, "Bo>Ana"),
    "outline": ("p,q\nAna,1\nBo,1_1\nCy,1_1_1\n", {}, {"columns": ["q"]}, "Bo>Ana Cy>Bo"),
    "pair": (
        "p,q\n1,Ana=Bo\n2,Bo=Cy\n",
        {"who": []},
        {"columns": ["q"], "marks": "="},
        "Ana>Bo Bo>Cy",
    ),
    "rest": ("p,q\nAna,Bo,Cy\nBo,Cy\n", {}, {"columns": ["q"]}, "Ana>Bo Ana>Cy Bo>Cy"),
    "headings": ("p,Bo,Cy\nAna,x,\nBo,,x\n", {}, {"columns": ["Bo", "Cy"]}, "Ana>Bo Bo>Cy"),
    "shared": ("p,q\nAna,Choir\nBo,Choir\nCy,Chess\n", {}, {"columns": ["q"]}, "Ana-Bo"),
    "matrix": (",Ana,Bo\nAna,0,1\nBo,0,0\n", {"who": []}, {}, "Ana>Bo"),
    "shared columns": (",E,F\nAna,1,0\nBo,1,1\nCy,0,1\n", {"who": []}, {}, "Ana-Bo Bo-Cy"),
    "shared rows": (",Ana,Bo,Cy\nE,1,1,0\nF,0,1,1\n", {"who": []}, {}, "Ana-Bo Bo-Cy"),
}
LOG = "by,on,state,stars\nAna,Bo,sent,3\nBo,Cy,Draft,5\nCy,Ana,sent,\nCy,Bo,,1\n"
ON_LOG = {"who": ["by"], "acts": [{"columns": ["on"]}], "direction": "follows"}


@pytest.mark.parametrize("way", WAYS)
def test_each_way(way):
    text, parts, act, expected = WAY_EXAMPLES[way]
    recipe = {"who": ["p"], "acts": [{"way": way, **act}], "direction": "follows", **parts}
    follows(text, expected, recipe=json.dumps(recipe))


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ({"column": "state", "values": ["draft"]}, "Bo>Cy"),
        ({"column": "state", "test": "is not", "values": ["sent"]}, "Bo>Cy Cy>Bo"),
        ({"column": "stars", "test": "is above", "values": ["1"]}, "Ana>Bo Bo>Cy"),
        ({"column": "stars", "test": "is filled"}, "Ana>Bo Bo>Cy Cy>Bo"),
        ({"column": "state", "test": "is empty"}, "Cy>Bo"),
    ],
)
def test_rows_that_do_not_count_are_accounted_for_and_their_people_stay(rule, expected):
    reading = follows(LOG, expected, recipe=json.dumps(ON_LOG | {"rows": [rule]}))
    assert (reading.rows["zero"], reading.network.n_nodes) == (4 - len(pairs(expected)), 3)


def test_an_act_may_run_the_other_way_or_only_stand_in():
    acts = [
        {"columns": ["boss"], "kind": "reports"},
        {"columns": ["deputy"], "kind": "reports", "is_fallback": True},
        {"columns": ["fan"], "is_reversed": True},
    ]
    text = "name,boss,deputy,fan\nAna,Bo,Cy,\nBo,,Cy,Di\n"
    recipe = json.dumps({"who": ["name"], "acts": acts, "direction": "follows"})
    follows(text, "Ana>Bo Bo>Cy Di>Bo", recipe=recipe)
    follows(text, "Ana>Bo Bo>Cy", recipe=recipe, links="reports")


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_every_readings_own_recipe_repeats_it_with_nothing_guessed(monkeypatch):
    files = [(text, "upload", {}) for text in ORDINARY.values()]
    for folder in ("field", "exports", "habits", "platforms"):
        for name, answer in answers_in(folder).items():
            options = {k: v for k, v in answer.get("options", {}).items() if k != "nodes"}
            files += [((HERE / folder / name).read_bytes(), name, options)] * ("links" in answer)
    networks = []
    for content, name, options in files:
        try:
            networks.append(
                (content, name, options, read_network(upload(content, name), **options))
            )
        except InputError:
            continue
    networks = [found for found in networks if found[-1].recipe]
    assert len(networks) > 150
    monkeypatch.delattr(choosing, "_best")
    for content, name, options, first in networks:
        kept = options.keys() & {"sheet", "since", "until", "min_weight"}
        filters = {key: options[key] for key in kept}
        again = read_network(upload(content, name), recipe=first.recipe, **filters)
        assert (arcs(again), set(again.names)) == (arcs(first), set(first.names)), name
        assert len(again.acts or ()) == len(first.acts or ()), name


@pytest.fixture
def months(tmp_path, monkeypatch):
    """May's file, and June's, which has its columns in another order."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "may.csv").write_text("name,mentor,coach\nAna,Bo,Cy\nAna,Cy,Bo\nBo,Cy,Ana\n")
    (tmp_path / "june.csv").write_text("coach,mentor,name\nDi,Ed,Flo\nEd,Flo,Di\nDi,Flo,Ed\n")
    return tmp_path


MAY = shlex.split("may.csv --source name --target mentor --direction follows")
JUNE = pairs("Ed>Flo Flo>Di Flo>Ed")


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_recipe_comes_from_a_network_a_project_or_the_info_command(months, capsys):
    assert main(["save", *MAY, "-o", "may.ilpitp"]) == 0
    capsys.readouterr()
    assert main(["info", *MAY, "--json"]) == 0
    (months / "info.json").write_text(capsys.readouterr().out)
    plain = read_network("may.ilpitp").recipe
    for recipe in (plain, json.dumps(plain), "may.ilpitp", months / "info.json"):
        assert arcs(read_network("june.csv", recipe=recipe)) == JUNE


def test_the_flag_that_info_prints_reads_next_months_file(months, capsys):
    assert main(["info", *MAY]) == 0
    [line] = [line for line in capsys.readouterr().out.splitlines() if "--recipe" in line]
    flag = shlex.split(line[line.index("--recipe") :])
    assert main(["save", "june.csv", *flag, "--strict", "-o", "june.ilpitp"]) == 0
    assert arcs(read_network("june.ilpitp")) == JUNE


def test_a_recipes_file_is_not_overwritten(months, capsys):
    (months / "recipe.json").write_text(text := json.dumps(ON_LOG))
    (months / "log.csv").write_text(LOG)
    assert main(shlex.split("metrics log.csv --recipe recipe.json -o recipe.json")) == 2
    assert "would overwrite" in capsys.readouterr().err
    assert (months / "recipe.json").read_text() == text


def test_a_projects_recipe_can_be_forgotten(months, capsys):
    (months / "log.csv").write_text("follower,followed,seen\nAna,Bo,1\nBo,Cy,2\nCy,Ana,2\n")
    recipe = {"who": ["follower"], "acts": [{"columns": ["followed"]}], "direction": "follows"}
    recipe["rows"] = [{"column": "seen", "values": ["2"]}]
    assert main(["save", "log.csv", "--recipe", json.dumps(recipe), "-o", "log.ilpitp"]) == 0
    for flags, count in (([], 2), (["--forget", "recipe"], 3)):
        capsys.readouterr()
        assert main(["info", "log.ilpitp", "--json", *flags]) == 0
        assert json.loads(capsys.readouterr().out)["arcs"] == count


def test_a_project_cannot_make_its_reader_open_another_file(months):
    (months / "recipe.json").write_text(json.dumps(ON_LOG))
    project = Project(
        Settings(), Upload("log.csv", LOG.encode()), options={"recipe": "recipe.json"}
    )
    with pytest.raises(InputError, match="recipe cannot be read"):
        read_network(upload(project_bytes(project), "log.ilpitp"))


def test_an_option_changes_its_part_of_a_recipe():
    assert read_network(upload(LOG), recipe=ON_LOG, value="stars", min_weight=3).n_arcs == 2
    assert arcs(read_network(upload(LOG), recipe=ON_LOG, direction="influences")) == pairs(
        "Ana>Bo Bo-Cy Cy>Ana"
    )


@pytest.mark.parametrize(
    ("recipe", "cause"),
    [
        ("{who", "not valid JSON"),
        (7, "not a int"),
        ({"whom": ["on"]}, "unknown field `whom`"),
        (ON_LOG | {"who": "by"}, r"Expected `array`, got `str` - at `\$.who`"),
        (ON_LOG | {"acts": []}, "does not say on whom"),
        (ON_LOG | {"who": []}, "does not say who acts"),
        (ON_LOG | {"acts": [{"columns": ["by"]}]}, "the same column"),
        (ON_LOG | {"acts": [{"columns": ["on"], "way": "hug"}]}, 'way is one of "name"'),
        (ON_LOG | {"acts": [{"columns": ["on"], "way": "row"}]}, "each row's own"),
        (ON_LOG | {"time": ["day"]}, 'reads "day", which this file lacks. Its columns are "by"'),
        (ON_LOG | {"rows": [{"column": "state", "values": ["lost"]}]}, "No row with a link passes"),
        (ON_LOG | {"options": {"nodes": "people.csv"}}, 'cannot have the option "nodes"'),
        ("no-such-recipe.json", "no-such-recipe.json"),
    ],
)
def test_a_bad_recipe_is_refused_with_its_cause(recipe, cause):
    with pytest.raises(InputError, match=cause):
        read_network(upload(LOG), recipe=recipe)


def test_a_graph_file_takes_no_recipe():
    with pytest.raises(InputError, match="A recipe is for a table"):
        read_network(upload("digraph { a -> b }"), recipe=ON_LOG)
