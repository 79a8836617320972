"""What Save writes always opens, and what is opened is checked."""

from dataclasses import replace

import pytest

from ilpitp import InputError
from ilpitp.choices.settings import Settings
from ilpitp.files.project import Project, project_bytes, read_project
from ilpitp.paper import small_world
from ilpitp.study import teams
from ilpitp.study.dataset import Dataset
from ilpitp.study.study import Study
from tests.files.examples import arcs
from tests.study.examples import KARATE, edited, file, opened, saved, study_of

RATINGS = file(",Ana,Bo,Cy,Di\nAna,,1,4,5\nBo,2,,3,4\nCy,5,1,,2\nDi,3,4,1,\n")


@pytest.mark.parametrize("two_way", [1, 0.5])
def test_a_generated_network_is_saved_whole(two_way):
    network = small_world(40, 4, 0.3, two_way)
    restored = opened(saved(Study(Dataset("world", network)).choose(seed="7"))).study
    assert arcs(restored.network) == arcs(network)
    assert restored.network.names.tolist() == network.names.tolist()
    assert restored.settings.seed.name == "7"


def test_ratings_that_need_a_least_weight_are_never_open_without_one():
    strong = study_of(RATINGS, min_weight=4).dataset
    with pytest.raises(InputError, match="count as ties"):
        strong.source.changed(min_weight=None).open(earlier=strong)
    every_tie = Study(strong.source.changed(min_weight=1).open(earlier=strong))
    assert opened(saved(every_tie)).study.network.n_arcs == 12


def test_ratings_that_were_saved_without_their_least_weight_open_whole():
    project = read_project(saved(study_of(RATINGS, min_weight=4)))
    assert (
        opened(project_bytes(replace(project, options={}, recipe=None))).study.network.n_arcs == 12
    )


@pytest.mark.parametrize(
    ("edit", "fault"),
    [
        ({"excluded": ["1"]}, 'It hires "1"'),
        ({"blocked": ["1"]}, 'It hires "1"'),
        ({"budget": "1"}, "It costs 19, which is over the budget"),
        ({"required": ["5", "9"]}, 'It lacks "9"'),
        ({"max_seeds": 1}, "at most 1"),
        ({"team": ["1", "Zoe"]}, 'Not in the network: "Zoe"'),
        ({"budget": None, "coverage": "1"}, "short of the coverage"),
    ],
)
def test_a_saved_team_is_held_to_its_terms(edit, fault):
    content = saved(study_of(KARATE).choose(alpha=3, budget=20).choose(team=["1", "5"]))
    assert opened(content).study.get(teams.plan).cost == 19
    study, notes = opened(edited(content, **edit))
    assert study.settings.team is None
    assert len(notes) == 1 and fault in notes[0]


def test_a_saved_price_that_is_no_number_is_set_aside():
    content = saved(study_of(KARATE, file("id,cost\n1,low\n2,high\n3,medium\n")))
    study, notes = opened(edited(content, price="cost"))
    assert study.advice().cheapest is not None
    assert "No node has a usable price" in notes[0]


@pytest.mark.parametrize("setting", ["alpha", "budget", "confidence"])
def test_a_number_of_5000_digits_is_refused(setting):
    study, number = study_of(KARATE), "0." + "1" * 5000
    with pytest.raises(InputError):
        study.choose(**{setting: number})
    with pytest.raises(InputError, match="damaged"):
        opened(edited(saved(study), **{setting: number}))


def reopened(text, plan, size=None):
    """A project that an earlier reader saved with this plan."""
    return opened(project_bytes(Project(Settings(), file(text), plan=plan, size=size)))


def test_a_saved_plan_holds_and_what_would_now_differ_is_said():
    text = "source,target_name,dest\n" + "".join(f"p{n},N{n},p{(n + 1) % 9}\n" for n in range(9))
    study, notes = reopened(text, {"source": "source", "target": ("target_name",)})
    assert ("N0", "p0") in arcs(study.network)
    assert "keeps the reading" in notes[0] and 'target "dest"' in notes[0]


def test_answers_that_were_saved_as_ties_stay_ties_though_they_are_now_asked_about():
    text = "from,to,talks\nAna,Bo,Daily\nBo,Cy,Never\nCy,Ana,Weekly\n"
    study, notes = reopened(text, {"source": "from", "target": ("to",), "direction": "follows"})
    assert study.network.n_arcs == 3
    assert "rates each pair" in notes[0]


@pytest.mark.parametrize(
    ("text", "size", "news"),
    [
        ("from,to\nAna,Bo\nBo,Cy\n", (3, 4), ""),
        ("from,to\nAna,Bo\nBo,Cy\n", None, ""),
        (
            "from,to\nAna,Bo\nBo,Cy\n",
            (4, 4),
            "was misread when it was saved. It now gives 3 people",
        ),
        ("author,text\nana,Ask @bo\nbo,Ask @ana\n", (2, 2), ""),
        (
            "author,text\nana,Ask @bo\nbo,Ask @ana\n",
            None,
            "may have changed. It now gives 2 people",
        ),
    ],
)
def test_a_corrected_reading_is_announced(text, size, news):
    notes = reopened(text, {"header": "yes"}, size).notes
    assert [news in note for note in notes] == [True] * bool(news)
