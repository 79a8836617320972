"""Read a roster: a survey with a column for each person, whom each respondent ticks or rates."""

import numpy as np
import pyarrow as pa

from ilpitp.files.decisions import Decision
from ilpitp.files.names import loose_name
from ilpitp.files.recipes.found import Found
from ilpitp.files.recipes.measures import weights_of
from ilpitp.files.recipes.recipe import Act
from ilpitp.files.tables.answers import chosen_ties, is_settled, scale_of, ties_question
from ilpitp.files.tables.cells import is_tie_value, says_no
from ilpitp.files.tables.grid import Coded, encoded
from ilpitp.files.tables.lists import Named
from ilpitp.files.tables.profile import Profile

# What survey tools, such as Google Forms, Qualtrics and Microsoft Forms, put between the question
# and the person's name in a heading.
JOINS = (" [", " - ", ": ", ".", "_")


def question_and_name(wording: str, join: str) -> tuple[str, str]:
    """Split a heading such as ``Whom do you ask? [Ana]`` at the last ``join``."""
    question, _, name = wording.rpartition(join)
    return question.strip(" _"), name.removesuffix("]").strip()


def ticked(act: Act, profile: Profile, respondents: Coded) -> Found:
    """Return, for each row, the people under whose heading it has an answer that is a tie."""
    columns = [profile.column(name).index for name in act.columns]
    roll = encoded(pa.array(_people(columns, profile, respondents), pa.string()))
    answers = profile.table.body.cells_in(*columns)
    ties = _ties(act, profile, scale_of(answers.texts.to_pylist()), roll.texts.to_pylist())
    cells = np.flatnonzero(answers.where(set(ties.value or ()).__contains__))
    rows, places = np.divmod(cells, len(columns))
    weights = weights_of(answers.texts)[0][answers.codes[cells]]
    named, everyone = Named(rows.astype(np.int32), roll.select(places)), Named(roll.codes, roll)
    return Found(act, named, weights if (weights != 1).any() else None, everyone, ties)


def _people(columns: list[int], profile: Profile, respondents: Coded) -> list[str]:
    """Return the name of the person whom each of a roster's columns is about.

    The names may be in the header or in the survey's row of questions, with or without a shared
    question in front. The reading that matches the most respondents is taken.
    """
    table, known = profile.table, set(map(loose_name, respondents.texts.to_pylist()))
    rows = [row for row in (table.questions, table.header or list(table.columns)) if row]
    wordings = [["".join(row[column : column + 1]) for column in columns] for row in rows]
    spellings = []
    for join in JOINS:
        for wording in wordings:
            questions, names = zip(*(question_and_name(it, join) for it in wording), strict=True)
            if questions[0] and len(set(questions)) == 1:
                spellings.append(list(names))
    return max(spellings + wordings, key=lambda it: len(known.intersection(map(loose_name, it))))


def _ties(act: Act, profile: Profile, answers: list[str], people: list[str]) -> Decision:
    """Decide which answers are ties: those that the act lists, or else all that do not say no.

    If that leaves several different answers that are not mere ticks, ask the user.
    """
    options, preview = profile.options, profile.table.preview()
    if act.answers:
        return chosen_ties(answers, act.answers, preview, is_strict=bool(options.ties))
    ties = [answer for answer in answers if not says_no(answer)]
    kinds = set(ties).difference(people)  # Qualtrics fills in the name itself.
    are_ticks = all(is_tie_value(kind) and not kind[-1].isdigit() for kind in kinds)
    if len(kinds) > 1 and not are_ticks and not is_settled(answers, options):
        raise ties_question("The roster's columns have several answers.", answers, preview)
    return Decision("ties", tuple(ties), "Every answer that is not empty or no.", tuple(answers))
