"""Every public function answers through a study, and only the library's edge fills ``attrs``."""

import inspect
import re
from dataclasses import fields
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import ilpitp
from ilpitp.choices.display import Display
from ilpitp.choices.settings import Settings
from ilpitp.study.study import Study
from ilpitp.study.typed import Choices, DisplayChoices

KARATE = ilpitp.Network.from_networkx(nx.karate_club_graph())
DATED = pd.DataFrame({"follower": [*"BCDB"], "followed": [*"AAAC"], "time": [1, 2, 3, 4]})

CALLS = {
    "backtest": lambda call, _: call(ilpitp.read_network(DATED), 2, budget=3),
    "centralities": lambda call, _: call(KARATE),
    "compare_teams": lambda call, _: call(KARATE, 2, {"one": [0]}),
    "compute_indices": lambda call, _: call(KARATE, 2),
    "critical_alpha": lambda call, _: call(KARATE),
    "find_leaders": lambda call, _: call(KARATE, 2),
    "fit_alpha": lambda call, _: call(KARATE, pd.DataFrame({"node": range(9)})),
    "plan_campaign": lambda call, _: call(KARATE, 2, budget=3),
    "plan_protection": lambda call, _: call(KARATE, 2, 1),
    "rank_launchers": lambda call, _: call(KARATE, 2),
    "simulate": lambda call, _: call(KARATE, "ic", 0.1, trials=3),
    "sweep": lambda call, _: call(KARATE, [2]),
    "timeline": lambda call, _: call(ilpitp.read_network(DATED.assign(time="2024-03-01")), 2),
    "trace_cascade": lambda call, _: call(KARATE, 0, 2),
    "write_report": lambda call, folder: call(KARATE, 2, folder / "report.html"),
}
ANALYSES = [
    name
    for name in ilpitp.__all__
    if inspect.isfunction(getattr(ilpitp, name)) and name != "read_network"
]


@pytest.mark.parametrize("name", ANALYSES)
def test_each_function_asks_a_study_whose_results_have_no_attrs(name, monkeypatch, tmp_path):
    given, get = [], Study.get

    def watched(study, result, **arguments):
        given.append(get(study, result, **arguments))
        return given[-1]

    monkeypatch.setattr(Study, "get", watched)
    CALLS[name](getattr(ilpitp, name), tmp_path)
    assert given
    tables = [getattr(it, "table", getattr(it, "members", it)) for it in given]
    assert not any(table.attrs for table in tables if isinstance(table, pd.DataFrame))


def test_no_module_outside_the_library_uses_attrs():
    package = Path(ilpitp.__file__).parent
    users = [it for it in package.rglob("*.py") if re.search(r"\.attrs\b", it.read_text("utf-8"))]
    assert {path.parent.name for path in users} == {"library"}


@pytest.mark.parametrize(("typed", "held"), [(Choices, Settings), (DisplayChoices, Display)])
def test_every_field_has_its_typed_choice(typed, held):
    assert list(typed.__annotations__) == [field.name for field in fields(held)]
