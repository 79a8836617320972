"""Cache keys follow from what each result reads."""

from dataclasses import replace

import numpy as np
import pytest

from ilpitp.dashboard.state import names
from ilpitp.figures import results as figures
from ilpitp.study import results, teams
from ilpitp.study.derived import RESULTS, result
from tests.study.examples import KARATE, file, study_of

MODEL = {"rule", "strength", "blocked"}


def test_every_input_is_a_choice_or_a_result():
    assert all(isinstance(each.reads, tuple) for each in RESULTS.values())
    assert figures.scene.reads == names.lower_case_names.reads == ()
    assert set(results.sweep.reads) == {
        *MODEL,
        "min_ilp",
        "price",
        "real_counts",
        "excluded",
        "hire",
    }
    assert set(results.fit.reads) == {*MODEL, "adoptions"}
    assert {"audience", "excluded", "missing_links"} <= set(teams.chance.reads)


def test_a_name_cannot_be_taken_twice():
    def indices():
        pass

    with pytest.raises(TypeError, match="already"):
        result()(indices)


def test_only_what_a_choice_bears_on_is_worked_out_again():
    study = study_of(KARATE)
    indices, advice = study.indices, study.advice()
    other = study.choose(excluded=["1"], title="Other")
    assert other.indices is indices and other.has(results.chances)
    assert other.advice().pick != advice.pick and study.advice() is advice
    assert not study.choose(alpha=3).has(results.indices)
    assert study.choose(min_ilp=0.5).has(results.reach_counts)


def test_arguments_and_adoptions_are_told_apart():
    study = study_of(KARATE)
    first, second = (np.array([node]) for node in (0, 1))
    assert study.key(results.rumour_sources, heard=first) == study.key(
        results.rumour_sources, heard=first.copy()
    )
    assert study.key(results.rumour_sources, heard=first) != study.key(
        results.rumour_sources, heard=second
    )
    one, other = (replace(study, adoptions=file(text)) for text in ("1\n2\n", "1\n3\n"))
    assert one.key(results.fit) != other.key(results.fit)


def test_a_display_cannot_be_changed_in_place():
    display = study_of(KARATE).show(tabs={"Targets": "Out of reach"}).display
    with pytest.raises(TypeError):
        display.tabs["Targets"] = "Most exposed"
