"""Find the sets of columns that answer one of a survey's questions with names."""

import re
from typing import NamedTuple

from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import Score
from ilpitp.files.tables.cells import counts_rows, is_numeric, share_in
from ilpitp.files.tables.layouts.survey_columns import (
    MAY_NAME,
    answers_in,
    are_ratings,
    has_lists,
    known_share,
    naming_columns,
    outer_columns,
    owner_of,
    repeats_answers,
)
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Column, Kind, Profile

ALL = "all of them"


class Question(NamedTuple):
    """The columns that answer one question with names, and whose rows they are."""

    owner: Column
    columns: list[Column]
    score: Score
    reason: str


def find_questions(profile: Profile) -> dict[str, Question]:
    """Each set of columns that could hold the links, by a name for it."""
    numbered = numbered_columns(profile)
    judged = {name: _judged(profile, name, columns) for name, columns in numbered.items()}
    found = _without_follow_ups({name: question for name, question in judged.items() if question})
    if not found:
        return _by_content(profile)
    first = next(iter(found.values()))
    if _is_wave(first.columns[0].heading):
        return found | {n: q for n, q in _rival_sets(first, numbered).items() if n not in found}
    return found | (_rival_columns(profile, first) if len(found) == 1 else {})


def _rival_sets(first: Question, numbered: dict[str, list[Column]]) -> dict[str, Question]:
    """Where the sets themselves are a guess, any whose numbers could all be people."""
    return {
        name: first._replace(columns=columns)
        for name, columns in numbered.items()
        if known_share(first.owner, columns) == 1 and len(set(answers_in(columns))) > 1
    }


def _rival_columns(profile: Profile, found: Question) -> dict[str, Question]:
    """Columns outside the set that name people too. Those whom they dislike are no rival."""
    return {
        column.name: found._replace(columns=[column])
        for column in naming_columns(profile, found.owner)
        if not (column in found.columns or column.is_numeric or headers.is_dislike(column.heading))
    }


def numbered_columns(profile: Profile) -> dict[str, list[Column]]:
    """The sets of numbered columns. ``friend11`` to ``friend110`` are ten of the first wave."""
    sets: dict[str, list[Column]] = {}
    for stem, numbers in headers.numbered_sets(profile.header).items():
        waves: dict[str, list[Column]] = {}
        has_waves = "11" in numbers.values() and min(map(len, numbers.values())) > 1
        for index, number in numbers.items():
            waves.setdefault(number[0] if has_waves else "", []).append(profile.columns[index])
        if has_waves or "1" in numbers.values():
            sets |= {stem + wave * (len(waves) > 1) or "numbers": c for wave, c in waves.items()}
    return sets


def _is_wave(heading: str) -> bool:
    return headers.words(heading)[-1:] == ("11",)


def _judged(profile: Profile, stem: str, columns: list[Column]) -> Question | None:
    """Numbered columns as nominations, unless they are ratings, things or the ends of a link."""
    owner = owner_of(profile, columns)
    is_measure = headers.is_value(stem) or headers.is_time(stem) or headers.names_things(stem)
    if owner is None or is_measure or any(column.kind not in MAY_NAME for column in columns):
        return None
    if not any(profile.header[: columns[0].index]) and not headers.names_nodes(owner.heading):
        return None
    if headers.names_nominees(stem):
        score = _score_nominees(owner, columns)
    elif len(columns) > 2 or stem == "numbers":
        score = _score_several(owner, columns)
    else:
        score = _score_two(owner, columns)
    return Question(owner, columns, score, "These numbered columns name people.") if score else None


def _score_nominees(owner: Column, columns: list[Column]) -> Score | None:
    are_numbers = is_numeric(answers_in(columns))
    is_other_kind = are_numbers and not owner.is_numeric and not known_share(owner, columns)
    is_rating = are_numbers and len(owner.cells) > 2 and repeats_answers(owner, columns)
    return None if is_other_kind or is_rating else Score.HEADINGS_AND_PATTERN


def _score_several(owner: Column, columns: list[Column]) -> Score | None:
    if is_numeric(answers_in(columns)):
        is_sound = known_share(owner, columns) > 0 and not are_ratings(owner, columns)
    elif knowing := [column for column in columns if known_share(owner, [column])]:
        is_sound = all(column in knowing or len(column.values) < 3 for column in columns)
    else:
        is_sound = not repeats_answers(owner, columns) and all(
            c.kind is not Kind.PROSE for c in columns
        )
    return Score.HEADINGS_AND_PATTERN if is_sound else None


def _score_two(owner: Column, columns: list[Column]) -> Score | None:
    """Two numbered columns are a link's ends, unless they name the people whose rows they are."""
    if not (owner.is_unique and owner.index < columns[0].index and known_share(owner, columns)):
        return None
    if not owner.is_numeric:
        return Score.HEADINGS_AND_PATTERN
    stem = re.sub(r"\d", "", columns[0].heading)
    if headers.names_nodes(stem) or headers.person_noun(stem) or are_ratings(owner, columns):
        return None
    if headers.names_people(owner.heading) or not counts_rows(owner.values):
        return Score.HEADINGS_AND_PATTERN
    is_named = share_in(owner.values, answers_in(columns)) > thresholds.MOST
    return Score.HEADINGS if is_named else None  # A draw with the edge list, and so a question.


def _without_follow_ups(found: dict[str, Question]) -> dict[str, Question]:
    """Drop the sets that only say more about each nominee, such as where they met."""
    if any(known_share(question.owner, question.columns) for question in found.values()):
        found = {name: q for name, q in found.items() if known_share(q.owner, q.columns)}
    fullest = max((len(question.owner.distinct) for question in found.values()), default=0)
    found = {name: q for name, q in found.items() if len(q.owner.distinct) == fullest}
    first = min(found.values(), key=lambda question: question.columns[0].index, default=None)

    def is_follow_up(question: Question) -> bool:
        is_between = first is not None and question.columns[0].index < first.columns[-1].index
        are_few = len(set(answers_in(question.columns))) <= thresholds.SCALE_POINTS
        return question is not first and is_between and are_few and question.columns[0].is_numeric

    return {name: question for name, question in found.items() if not is_follow_up(question)}


def _by_content(profile: Profile) -> dict[str, Question]:
    """Columns under any headings that name the rows' own people."""
    owners = [profile.chosen("source")] if profile.options.source else outer_columns(profile)
    found = [(owner, naming_columns(profile, owner)) for owner in owners if owner and owner.values]
    found = [(owner, columns) for owner, columns in found if _is_survey(profile, owner, columns)]
    if not found:
        return _plural_column(profile)
    owner, columns = max(found, key=lambda pair: len(answers_in(pair[1])))
    lists = [column for column in columns if has_lists(owner, column)]
    is_sure = not owner.is_numeric or lists or headers.names_nominees(columns[0].heading)
    score = Score.PATTERN if is_sure else Score.SHARED_NAMES
    if lists and not profile.header:
        score = Score.HEADINGS  # Above an adjacency list, which would leave the cells whole.
    whole = Question(owner, columns, score, "These hold the respondents' own names.")
    if len(lists) > 1 or any(headers.is_dislike(column.heading) for column in columns):
        return {column.name: whole._replace(columns=[column]) for column in columns}
    return {ALL: whole}


def _is_survey(profile: Profile, owner: Column, columns: list[Column]) -> bool:
    if not columns or _is_out_of_place(profile, owner, columns[0]):
        return False
    if any(has_lists(owner, column) for column in columns):
        return True
    is_each_once = len(owner.distinct) > thresholds.NEARLY_ALL * len(owner.cells)
    sure = sum(known_share(owner, [column]) > thresholds.MOST for column in columns)
    if sure < 2 or not (owner.heading and is_each_once):
        return False
    return not owner.is_numeric or _are_numbered_people(owner, columns)


def _is_out_of_place(profile: Profile, owner: Column, first: Column) -> bool:
    """The respondent comes before the answers, unless the heading or the user says who it is."""
    is_said = profile.options.source or headers.names_self(owner.heading)
    return bool(profile.header) and first.index < owner.index and not is_said


def _are_numbered_people(owner: Column, columns: list[Column]) -> bool:
    if all(headers.names_nominees(column.heading) for column in columns):
        return True
    is_named = share_in(owner.values, answers_in(columns)) > thresholds.MOST
    is_long = len(owner.values) > thresholds.ROWS_TO_RIVAL
    return is_named and is_long and not repeats_answers(owner, columns)


def _plural_column(profile: Profile) -> dict[str, Question]:
    """A column such as ``friends``, whose lists may name people who gave no answers."""
    for column in profile.columns[1:COLUMNS_COMPARED]:
        owner = owner_of(profile, [column]) if headers.is_list(column.heading) else None
        if owner and has_lists(owner, column):
            reason = "Its heading promises several names, and its cells have them."
            return {column.name: Question(owner, [column], Score.HEADINGS_AND_PATTERN, reason)}
    return {}
