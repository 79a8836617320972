"""Roster surveys: a column for each person, in which each respondent ticks or rates that person.

Each heading is a name, usually after the question:

    Name,Whom do you ask? [Ana],Whom do you ask? [Bo]
    Ana,,often
    Bo,never,
"""

from collections import defaultdict
from functools import partial
from typing import NamedTuple

from ilpitp.files.decisions import Decision
from ilpitp.files.names import loose_name
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.recipes.rosters import JOINS, question_and_name
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.candidates import CERTAIN, Candidate, Proposal, asking
from ilpitp.files.tables.cells import says_no
from ilpitp.files.tables.column import Column, Kind
from ilpitp.files.tables.meaning import as_nominations
from ilpitp.files.tables.measures import find_measures
from ilpitp.files.tables.profile import Profile
from ilpitp.support.wording import listed

_NO_QUESTION = "the roster"
"""The name of a roster whose headings are bare names, with no question before them."""


class _Roster(NamedTuple):
    """One question's roster: the respondents' column, and the person that each column is about."""

    owner: Column
    people: dict[Column, str]


def offer(profile: Profile) -> Candidate | None:
    """Offer to read a roster if several headings end in the respondents' own names.

    If several questions have a roster, the user is asked which of them holds the links. If the
    target option is set, there is an offer only if it names one such question.
    """
    rosters = _rosters(profile) if len(profile.header) > 2 else {}
    wanted = [name.casefold() for name in profile.options.target]
    if wanted:
        rosters = {name: found for name, found in rosters.items() if [name.casefold()] == wanted}
    if not rosters:
        return None
    if len(rosters) > 1:
        cause = f"Several questions ask about each person: {listed(rosters, most=12)}."
        remedy = "Name the one that holds the links with the target option."
        preview = profile.table.preview()
        return asking(CERTAIN, AmbiguousFile(cause, "target", rosters, preview, remedy=remedy))
    question, roster = next(iter(rosters.items()))
    reason = "Each of several columns is headed with a respondent's name."
    return Candidate(CERTAIN, reason, partial(_propose, profile, question, roster))


def _rosters(profile: Profile) -> dict[str, _Roster]:
    """Return each roster in the table, by the wording of its question."""
    chosen = profile.chosen("source")
    owners = (
        [chosen]
        if chosen
        else [c for c in profile.naming_columns if c.kind is Kind.NAMES or c.is_key]
    )
    rosters, taken = dict[str, _Roster](), set[Column]()
    for question, people in _by_question(profile).items():
        names = set(map(loose_name, people.values()))
        others = [owner for owner in owners if owner not in people or question == _NO_QUESTION]
        owner = max(others, key=lambda column: len(names & column.names), default=None)
        if owner is None or not _lists_respondents(owner, names) or _are_test_items(owner, people):
            continue
        if question == _NO_QUESTION:
            people = {c: name for c, name in people.items() if loose_name(name) in owner.names}
        if taken.isdisjoint(people):
            rosters[question] = _Roster(owner, people)
            taken.update(people)
    return rosters


def _lists_respondents(owner: Column, names: set[str]) -> bool:
    """Whether a column has each respondent about once, and mostly matches the headings' names."""
    shared = len(names & owner.names)
    is_each_once = len(owner.distinct) > thresholds.MOST * len(owner.values)
    return is_each_once and shared > max(1, thresholds.MOST * min(len(names), len(owner.distinct)))


def _are_test_items(owner: Column, people: dict[Column, str]) -> bool:
    """Whether headings such as ``Q_1, Q_2`` are a test's items that only match numeric ids.

    They never are if the respondents' names are not numbers. Otherwise they are people only if
    nearly every respondent, and more than `thresholds.SURE_NAMES`, has a column, the columns hold
    ticks, and nobody ticks their own.
    """
    if not owner.is_numeric:
        return False
    own = [c.cells[owner.cells.index(name)] for c, name in people.items() if name in owner.distinct]
    is_whole = len(own) > thresholds.NEARLY_ALL * max(len(people), len(owner.distinct))
    are_ticks = all(len(column.distinct) <= 2 for column in people)
    has_no_self_ties = len(own) > thresholds.SURE_NAMES and all(map(says_no, own))
    return not (is_whole and are_ticks and has_no_self_ties)


def _by_question(profile: Profile) -> dict[str, dict[Column, str]]:
    """Group the columns by the question that starts their heading, each with the name after it.

    A survey's row of wording is searched as well as its header.
    """
    found: dict[str, dict[Column, str]] = defaultdict(dict)
    rows = [row for row in (profile.table.questions, profile.header) if row]
    for join in JOINS:
        for column, wording in (
            pair for row in rows for pair in zip(profile.columns, row, strict=False)
        ):
            question, name = question_and_name(wording, join)
            if question and name:
                found[question].setdefault(column, name)
    found[_NO_QUESTION] = dict(zip(profile.columns, rows[0] if rows else [], strict=False))
    return {question: people for question, people in found.items() if len(people) > 1}


def _propose(profile: Profile, question: str, roster: _Roster) -> Proposal:
    """Build the recipe in which each respondent follows the people whom they tick or rate."""
    owner, people = roster
    measures = find_measures(profile, [owner, *people], weighs=False)._replace(weight=None)
    act = Act(tuple(column.name for column in people), "headings")
    recipe = Recipe(who=owner.parts, names="typed", acts=(act,), **measures.parts())
    target = Decision("target", (question,), "Its columns name people.")
    proposal = Proposal(recipe, {"source": "It names the respondent."}, (target,))
    return as_nominations(proposal, "")
