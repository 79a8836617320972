"""Surveys: a respondent, and the people whom they name, in several columns or in one."""

from functools import partial

from ilpitp.files.links import Links
from ilpitp.files.plan import CHOSEN
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import headers
from ilpitp.files.tables.candidates import Candidate, Score, asking, end_decisions
from ilpitp.files.tables.layouts.nominations import Lists, read_lists
from ilpitp.files.tables.layouts.survey_columns import has_lists, marks_of, outer_columns, owner_of
from ilpitp.files.tables.layouts.survey_questions import (
    ALL,
    Question,
    find_questions,
    numbered_columns,
)
from ilpitp.files.tables.measures import find_measures
from ilpitp.files.tables.profile import Column, Profile
from ilpitp.wording import listed


def offer(profile: Profile) -> Candidate | None:
    """Columns that are numbered like ``Friend 1``, or that hold the respondents' own names."""
    if profile.options.target:
        try:
            found = _chosen(profile)
        except AmbiguousFile as question:  # No such column, though a roster may have the question.
            return asking(Score.PLACE, question)
    elif profile.named_ends:
        found = _under_ends(profile, *profile.named_ends)
    else:
        questions = find_questions(profile)
        if len(questions) > 1:
            return _ask_which(profile, questions)
        found = next(iter(questions.values()), None)
    if found and found.score is Score.SHARED_NAMES and not profile.options.format:
        return _ask_whether(profile, found)
    return found and Candidate(found.score, found.reason, partial(_read, profile, found))


def declare_nominations(links: Links, heading: str) -> None:
    """Naming someone is one-way. A list of a node's neighbours says nothing of the kind."""
    if not headers.names_neighbours(heading):
        links.declare_one_way("A nomination is one-way: people follow those whom they name.")


def _read(profile: Profile, found: Question) -> Links:
    owner, columns = found.owner, found.columns
    is_edge_list = (owner, *columns) == profile.named_ends
    measures = find_measures(profile, [owner, *columns], weighs=is_edge_list)
    lists = Lists(owner, tuple(columns), marks=marks_of(owner, columns), measures=measures)
    links = read_lists(profile, lists)
    links.source, links.target = owner.name, ", ".join(column.name for column in columns)
    links.decisions += end_decisions(
        profile, owner, columns, ("It names the respondent.", found.reason)
    )
    links.decisions += measures.decisions(profile)
    if len(columns) > 1 and found.score <= Score.PATTERN:
        links.notes.append(f"The names in {listed((c.name for c in columns), 6)} are all links.")
    if profile.header and not is_edge_list:
        declare_nominations(links, columns[0].heading)
    return links


def _chosen(profile: Profile) -> Question | None:
    """The columns that the target option names, one by one or as a set."""
    options = profile.options
    columns = _named_set(profile) or [profile.required(name, "target") for name in options.target]
    owner = owner_of(profile, columns)
    if owner is None:
        return None
    is_plain = options.format or len(columns) > 1 or has_lists(owner, columns[0])
    is_open = not (options.source or profile.named_ends)
    if is_plain or (is_open and columns[0].name in find_questions(profile)):
        return Question(owner, columns, Score.HEADINGS_AND_PATTERN, CHOSEN)
    return None


def _named_set(profile: Profile) -> list[Column] | None:
    wanted, *more = profile.options.target
    if more or profile.find(wanted):
        return None
    sets = {name: found.columns for name, found in find_questions(profile).items()}
    every = [column for columns in sets.values() for column in columns]
    sets = numbered_columns(profile) | sets | {ALL: every}
    return {name.casefold(): columns for name, columns in sets.items()}.get(wanted.casefold())


def _under_ends(profile: Profile, source: Column, target: Column) -> Question | None:
    """Under a source and a target: the target's heading again, or several names in its cells."""
    source = profile.chosen("source") or source

    def alike(end: Column) -> list[Column]:
        stem = [word for word in headers.words(end.heading) if not word.isdigit()]
        return [
            column
            for column in outer_columns(profile)
            if [word for word in headers.words(column.heading) if not word.isdigit()] == stem
        ]

    if len(alike(target)) > 1 and len(alike(source)) == 1:
        reason = "Several columns have the target's heading."
        return Question(source, alike(target), Score.HEADINGS_AND_PATTERN, reason)
    if profile.options.format or has_lists(source, target):
        return Question(
            source, [target], Score.HEADINGS_AND_PATTERN, "Its cells list several names."
        )
    return None


def _ask_whether(profile: Profile, found: Question) -> Candidate:
    message = (
        f"The numbers in {listed(column.name for column in found.columns)} could all be people "
        "whom each row names, or the rows could be single links. Set the format option to survey "
        "or edgelist."
    )
    question = AmbiguousFile(message, "format", ["edgelist", "survey"], profile.table.preview())
    return asking(Score.PATTERN, question)


def _ask_which(profile: Profile, questions: dict[str, Question]) -> Candidate:
    message = (
        f"Several sets of columns could name people: {listed(questions, most=12)}. "
        f'Name the one that holds the links, or "{ALL}", with the target option.'
    )
    score = max(found.score for found in questions.values())
    return asking(
        score, AmbiguousFile(message, "target", [*questions, ALL], profile.table.preview())
    )
