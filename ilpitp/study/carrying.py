"""Carrying a user's choices over to another dataset, and checking that they still apply.

A choice that cannot be used on the new dataset is "set aside": it goes back to its default, and a
sentence tells the user.
"""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ilpitp.analysis.campaign.history import dated_acts
from ilpitp.analysis.campaign.terms import Terms, audience_mask
from ilpitp.analysis.communities import COMMUNITY
from ilpitp.choices.display import BY_CLASS, MEASURE
from ilpitp.choices.settings import Settings
from ilpitp.engine.teams.goal import ROUNDING
from ilpitp.engine.teams.team_cascade import Nodes
from ilpitp.study import results, teams
from ilpitp.study.dataset import Dataset
from ilpitp.study.study import Study
from ilpitp.study.typed import Choices
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed

_PORTABLE_SETTINGS = (
    *("rule", "alpha", "min_ilp", "missing_links", "alpha_doubt", "ignoring", "confidence"),
    *("coverage", "team_confidence", "max_seeds", "equal_cost", "protected"),
)


class Checked(NamedTuple):
    """A study whose choices are all usable, and a sentence on each choice that was set aside."""

    study: Study
    notes: list[str]


def on_unrelated(study: Study, dataset: Dataset) -> Study:
    """Move a study to an unrelated network, keeping only choices that name no person or column."""
    kept = {name: getattr(study.settings, name) for name in _PORTABLE_SETTINGS}
    last_values = {side: it for side, it in study.last_values.items() if side != "budget"}
    return replace(
        study,
        dataset=dataset,
        settings=Settings(**kept),
        adoptions=None,
        display=study.display.for_any_network(),
        last_values=last_values,
    )


def on_revised(study: Study, dataset: Dataset) -> Checked:
    """Move a study to a revision of its dataset: read another way, renamed or corrected.

    The chosen people are matched to their nodes in the new dataset, and any team is set aside.
    """
    match = dataset.matcher_from(study.dataset)
    settings, display = (
        study.settings.with_each_person(match),
        study.display.with_each_person(match),
    )
    revised = replace(
        study, dataset=dataset, settings=replace(settings, team=None), display=display
    )
    if settings.audience and settings.audience[0] == COMMUNITY:
        revised = revised.choose(audience=_same_community(study, revised))
    revised, set_aside = checked(revised)
    if study.settings.team is not None:
        set_aside.append("The team that was found before is set aside.")
    return Checked(revised, set_aside)


def checked(study: Study) -> Checked:
    """Set aside any column, audience, strategy or team that is unusable on the study's dataset."""
    chosen, set_aside = study.settings, []
    columns = {*study.dataset.network.attributes.columns, COMMUNITY, BY_CLASS}
    colour = study.display.colour
    if not (colour in columns or str(colour).startswith(MEASURE)):
        study = study.show(colour=None)
    if study.display.group not in columns - {BY_CLASS}:
        study = study.show(group=None)
    safe_defaults: Choices = {
        "strength": None,
        "price": None,
        "audience": None,
        "strategy": "exact",
    }
    study = study.choose(**safe_defaults)
    for name, usual in safe_defaults.items():
        if (value := getattr(chosen, name)) != usual:
            try:
                study = _with_checked(study, name, value)
            except InputError as error:
                set_aside.append(f"The {name} that was chosen is set aside. {error.cause}")
    if chosen.team is not None:
        study = study.choose(team=chosen.team)
        if fault := "Its terms have changed." if set_aside else _fault_of_team(study):
            study = study.choose(team=None)
            set_aside.append(f"The saved team is set aside. {fault}")
    return Checked(study, set_aside)


def _with_checked(study: Study, name: str, value: Any) -> Study:
    """Return the study with one setting changed, or raise an `InputError` if it is unusable."""
    study = study.choose(**{name: value})
    if name == "audience":
        audience_mask(study.get(teams.audience_network), value)
    if name == "strategy" and value == "record":
        dated_acts(study.dataset.network, "A track record")
    return study


def _same_community(before: Study, after: Study) -> tuple[str, str] | None:
    """Return the audience in ``after`` that matches the community chosen in ``before``.

    A community is named after a member, so renaming people renames it. The match is the community
    that now holds more than half of the old members. If none does, the audience is unchanged.
    """
    audience = before.settings.audience
    members = np.flatnonzero(audience_mask(before.get(teams.audience_network), audience))
    people = map(after.dataset.matcher_from(before.dataset), before.dataset.people_at(members))
    labels = after.get(results.communities).attribute(COMMUNITY)
    sizes = labels.iloc[after.dataset.positions(tuple(people))].value_counts()
    has_majority = len(sizes) > 0 and 2 * sizes.iloc[0] > len(members)
    return (COMMUNITY, str(sizes.index[0])) if has_majority else audience


def _fault_of_team(study: Study) -> str:
    """Return a sentence on why the chosen team cannot be kept, or an empty text if it can."""
    dataset, team = study.dataset, study.settings.team or ()
    if not study.settings.has_goal:
        return "It has no goal."
    if absent := [person.name for person in team if dataset.position(person) is None]:
        return f"Not in the network: {listed(absent)}."
    try:
        return _broken_term(study.get(teams.full_terms), dataset.positions(team))
    except InputError as error:
        return error.cause


def _broken_term(terms: Terms, team: Nodes) -> str:
    """Return a sentence on the first of the terms that a team breaks, or else an empty text."""
    names, hired = terms.network.names, np.setdiff1d(team, terms.required)
    if len(missing := np.setdiff1d(terms.required, team)):
        return f"It lacks {listed(names[missing])}, who must be in it."
    if len(barred := hired[~terms.is_eligible[hired]]):
        return f"It hires {listed(names[barred])}, who may not be hired."
    if terms.budget is not None and terms.cost_of(team) > terms.budget * (1 + ROUNDING):
        return f"It costs {terms.cost_of(team):,.15g}, which is over the budget."
    if len(hired) > terms.room:
        return f"It has {len(team):,} members, and at most {terms.max_seeds:,} are allowed."
    if terms.wanted is not None and terms.max_seeds is None and terms.confidence is None:
        everyone = np.append(terms.required, np.flatnonzero(terms.is_eligible))
        if terms.cascade(team).active < min(terms.wanted, terms.cascade(everyone).active):
            return "It falls short of the coverage."
    return ""
