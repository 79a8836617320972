"""Offer to read a table as a survey: a respondent, and nominees in several columns or in one."""

from functools import partial
from itertools import permutations

from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.tables import headers
from ilpitp.files.tables.candidates import HINTED, Candidate, Evidence, Proposal, asking
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.header_row import doubt_first_row
from ilpitp.files.tables.layouts.survey.questions import ALL, Question, find_questions, support
from ilpitp.files.tables.meaning import as_nominations, with_meaning
from ilpitp.files.tables.measures import find_measures
from ilpitp.files.tables.profile import Profile
from ilpitp.support.wording import listed


def offer(profile: Profile) -> Candidate | None:
    """Offer a survey if columns are headed like ``Friend 1``, or hold the respondents' names."""
    try:
        return _offer(profile)
    except AmbiguousFile as question:
        # Do not raise yet: a target that is no column may be a question that the roster can read.
        return asking(
            Evidence(0, HINTED) if profile.options.target else Evidence(1, 0, 1), question
        )


def _offer(profile: Profile) -> Candidate | None:
    """Find the columns of nominees and return a candidate that reads them, or None if no survey.

    The candidate asks the user if several sets of columns could hold the links, or if the table
    could be an edge list. Unlike `offer`, this may raise `AmbiguousFile`, as it does when the
    target option names no column.
    """
    if profile.options.target:
        found = _chosen(profile)
    elif both_ways := _followers_and_following(profile):
        found = both_ways
    elif profile.named_ends:
        found = _under_named_ends(profile, *profile.named_ends)
    elif _starts_with_ends(profile):
        return None
    elif len(questions := find_questions(profile)) > 1:
        return _ask_which_question(profile, questions)
    else:
        found = next(iter(questions.values()), None)
    if found and not (found.is_sure or profile.options.format):
        return _ask_whether_survey(profile, found)
    return found and Candidate(found.evidence, found.reason, partial(_propose, profile, found))


def _propose(profile: Profile, found: Question) -> Proposal:
    """Build the recipe that links each respondent to their nominees.

    Beside other columns, a column such as ``followers`` has its links reversed.
    """
    owner, columns = found.owner, found.columns
    is_edge_list = (owner, *columns) == profile.named_ends
    measures = find_measures(profile, [owner, *columns], weighs=is_edge_list)
    inward = [c for c in columns if headers.direction_of("", c.heading) == "influences"]
    # If all the columns point inward, none is reversed: the recipe's direction says so instead.
    inward = inward if len(inward) < len(columns) else []
    columns = [column for column in columns if column not in inward]
    acts = [_act(owner, columns), *[_act(owner, inward).changed(is_reversed=True)] * bool(inward)]
    recipe = Recipe(who=owner.parts, acts=tuple(acts), **measures.parts())
    reasons = {"source": "It names the respondent.", "target": found.reason}
    doubts = tuple(doubt_first_row(profile.table, profile.options))
    proposal = Proposal(recipe, reasons, doubts=doubts)
    if len(columns) > 1 and not found.evidence.headings:
        names = listed((column.name for column in columns), 6)
        proposal = proposal.noting(f"The names in {names} are all links.")
    if not profile.header:
        return proposal
    proposal = with_meaning(proposal.changed(names="typed"), profile, [owner, *columns, *inward])
    return proposal if is_edge_list else as_nominations(proposal, columns[0].heading)


def _act(owner: Column, columns: list[Column]) -> Act:
    """Return the recipe's `Act` that reads these columns' nominees, as lists if any has lists."""
    marks = "".join(dict.fromkeys("".join(c.marks_of_lists(owner) or "" for c in columns)))
    return Act(tuple(column.name for column in columns), "list" if marks else "name", marks=marks)


def _question_of(owner: Column, columns: list[Column], reason: str) -> Question:
    """Return a `Question` for columns that their headings or the user picked out."""
    return Question(owner, columns, Evidence(support(owner, columns), HINTED, 1), reason)


def _chosen(profile: Profile) -> Question | None:
    """Return the question whose columns the target option names, one by one or as a set.

    Return None if no column could hold the respondents, or for one column of single names that is
    better read as an edge list's target.
    """
    options = profile.options
    columns = _named_set(profile) or [profile.required(name, "target") for name in options.target]
    owner = profile.owner_of(columns)
    if owner is None:
        return None
    is_plain = options.format or len(columns) > 1 or columns[0].marks_of_lists(owner) is not None
    is_open = not (options.source or profile.named_ends)
    if is_plain or (is_open and columns[0].name in find_questions(profile)):
        return _question_of(owner, columns, "They hold the names that each row gives.")
    return None


def _named_set(profile: Profile) -> list[Column] | None:
    """Return the columns of the set that the target option names, such as "friend", or None."""
    wanted, *more = profile.options.target
    if more or profile.find(wanted):
        return None
    sets = {name: found.columns for name, found in find_questions(profile).items()}
    every = [column for columns in sets.values() for column in columns]
    sets = profile.numbered_sets | sets | {ALL: every}
    return {name.casefold(): columns for name, columns in sets.items()}.get(wanted.casefold())


def _starts_with_ends(profile: Profile) -> bool:
    """Whether the first two columns are headed as ``Vertex 1, Vertex 2``, over single names.

    The answer is False if the user chose a format.
    """
    is_first = profile.headed_ends == tuple(profile.columns[:2]) and not profile.options.format
    is_headed = is_first and headers.names_nodes(profile.header[0].rstrip("1"))
    both_ways = permutations(profile.columns[:2])
    return is_headed and all(one.marks_of_lists(other) is None for one, other in both_ways)


def _followers_and_following(profile: Profile) -> Question | None:
    """Return a question for a table such as ``account, followers, following``, or None.

    Both of the last two columns must hold lists, which name some of the table's own accounts.
    """
    lists = {
        headers.direction_of("", column.heading): column
        for column in profile.naming_columns
        if headers.is_list(column.heading) and column.joined_cells
    }
    columns = [lists[way] for way in ("follows", "influences") if way in lists]
    owner = profile.owner_of(columns) if len(columns) == 2 else None
    if owner is None or not support(owner, columns):
        return None
    return _question_of(owner, columns, "They list who follows each account, and whom it follows.")


def _under_named_ends(profile: Profile, source: Column, target: Column) -> Question | None:
    """Return a question if a table that is headed as an edge list has several targets in a row.

    They are in columns such as ``target 1, target 2``, or are listed in the target's cells.
    """
    owner = profile.owner_of([target]) or source
    is_better = source.names.isdisjoint(target.names_listed) and owner.names & target.names_listed
    source = profile.chosen("source") or (owner if is_better else source)

    def alike(end: Column) -> list[Column]:
        stem = [word for word in headers.words(end.heading) if not word.isdigit()]
        return [
            column
            for column in profile.columns
            if [word for word in headers.words(column.heading) if not word.isdigit()] == stem
        ]

    if len(alike(target)) > 1 and len(alike(source)) == 1:
        return _question_of(source, alike(target), "Several columns have the target's heading.")
    if profile.options.format or target.marks_of_lists(source) is not None:
        return _question_of(source, [target], "Its cells list several names.")
    return None


def _ask_whether_survey(profile: Profile, found: Question) -> Candidate:
    """Offer to ask whether columns of numbers are nominees, or are parts of an edge list."""
    question = AmbiguousFile(
        f"The numbers in {listed(column.name for column in found.columns)} could all be people "
        "whom each row names, or the rows could be single links.",
        "format",
        ["edgelist", "survey"],
        profile.table.preview(),
        remedy="Set the format option to survey or edgelist.",
    )
    return asking(found.evidence, question)


def _ask_which_question(profile: Profile, questions: dict[str, Question]) -> Candidate:
    """Offer to ask which of a survey's several questions holds the links."""
    question = AmbiguousFile(
        f"Several sets of columns could name people: {listed(questions, most=12)}.",
        "target",
        [*questions, ALL],
        profile.table.preview(),
        remedy=f'Name the one that holds the links, or "{ALL}", with the target option.',
    )
    return asking(max((q.evidence for q in questions.values()), key=lambda e: e.score), question)
