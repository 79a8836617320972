"""Add to a proposed recipe what a table says about its links: their direction and their kind."""

from ilpitp.files.names import NO
from ilpitp.files.recipes.recipe import Rule
from ilpitp.files.tables import headers
from ilpitp.files.tables.candidates import Proposal
from ilpitp.files.tables.cells import mostly
from ilpitp.files.tables.column import Column, Kind
from ilpitp.files.tables.post_headings import act_named
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Profile
from ilpitp.support.wording import listed, quoted

BY_HEADER = "The header says so."
_TWO_WAY = ("undirected", "mutual")
_TRUTHS = {"true", "false", "0", "1", "yes", "no"}
_SIGNS = {"-1", "0", "1", "+1", "-", "+", "-1.0", "0.0", "1.0"}
_MOST_KINDS = 30


def with_meaning(proposal: Proposal, profile: Profile, ends: list[Column]) -> Proposal:
    """Return the proposal with what the headings and the columns other than ``ends`` reveal.

    That is which links are two-way, what a link's direction means, which column has each link's
    kind, and which rows are hostile ties to leave out. No rows are left out here if the ties option
    is set. ``ends`` starts with the source and target.
    """
    others = [c for c in profile.columns[:COLUMNS_COMPARED] if c.heading and c not in ends]
    for column in list(others):
        if rule := _two_way_rule(column):
            proposal = proposal.changed(two_way=(rule,))
            others.remove(column)
    proposal = _directed_by_headings(proposal, ends[0].heading, ends[1].heading, profile.header)
    if kinds := _column_of_kinds(others):
        proposal = proposal.changed(kind=kinds.name)
        if mostly(act_named, kinds.distinct):
            proposal = proposal.directed("follows", "Retweets, replies and mentions are one-way.")
    if profile.options.ties:
        return proposal
    return _without_hostile(proposal, [c for c in others if c.name != proposal.recipe.weight])


def as_nominations(proposal: Proposal, heading: str) -> Proposal:
    """Return the proposal with people following those whom they name in the column ``heading``.

    A heading such as ``neighbors`` implies no direction, so it leaves the proposal unchanged.
    """
    if headers.names_neighbours(heading):
        return proposal
    # The row's person follows whoever they are "taught by", but not whoever they are "tagged by".
    is_passive = headers.words(heading)[-1:] == ("by",)
    reason = "A nomination is one-way: people follow those whom they name."
    return proposal.directed("follows", reason, is_guess=is_passive)


def answers_in(column: Column) -> list[str]:
    """Return the different values of a column of categories, or [] if it is not such a column.

    Categories are short texts, not numbers or yes and no, and there are at most `_MOST_KINDS` of
    them. All rows are read, because a sorted table may have some categories only beyond the sample.
    """
    if column.kind is not Kind.NAMES or len(column.distinct) > _MOST_KINDS:
        return []
    answers = column.table.body.column(column.index).texts[: _MOST_KINDS + 2].to_pylist()
    return [it for it in answers if it and it != column.heading] * (len(answers) <= _MOST_KINDS)


def _two_way_rule(column: Column) -> Rule | None:
    """Return the rule that picks out the two-way links, if this column marks them.

    It does if it holds Directed and Undirected, as Gephi's ``Type`` does, or if it is headed
    ``directed`` and holds true and false.
    """
    said = {cell.lower() for cell in column.distinct}
    if said and said <= {"directed", *_TWO_WAY}:
        return Rule(column.name, "is", _TWO_WAY)
    if said and said <= _TRUTHS and column.heading.lower() == "directed":
        return Rule(column.name, "is", ("0", *NO[:2]))
    return None


def _directed_by_headings(
    proposal: Proposal, source: str, target: str, header: list[str]
) -> Proposal:
    """Return the proposal with the direction that the headings ``source`` and ``target`` imply.

    A direction that is already set is kept. If the headings say that the target was only sent a
    message, as ``sender, recipient`` do, links with no kind are given the kind "messages". Such
    links are then not counted as responses to something that the target wrote.
    """
    if direction := headers.direction_of(source, target):
        proposal = proposal.directed(direction, BY_HEADER)
    if headers.names_act(source, target, header):
        reason = "The header names a one-way act, and whoever acts follows the other."
        proposal = proposal.directed("follows", reason)
    if headers.names_superior(source) != headers.names_superior(target):
        direction = "follows" if headers.names_superior(target) else "influences"
        proposal = proposal.directed(direction, "People follow their manager or their mentor.")
    if headers.names_addressee(source, target, header):
        acts = (act.changed(kind=act.kind or "messages") for act in proposal.recipe.acts)
        proposal = proposal.changed(acts=tuple(acts))
    return proposal


def _column_of_kinds(others: list[Column]) -> Column | None:
    """Return the column with each link's kind, or None.

    It is headed like ``type`` and has few values. A column whose values are mostly Retweet, Reply,
    Quote or Mention is preferred. Any other must have at least two different values.
    """
    few = [c for c in others if c.kind is Kind.NAMES and len(c.distinct) <= _MOST_KINDS]
    headed = [
        column
        for column in few
        if headers.describes_link(column.heading) and not headers.names_people(column.heading)
    ]
    acts = (column for column in headed if mostly(act_named, column.distinct))
    return next(acts, next((column for column in headed if len(column.distinct) > 1), None))


def _without_hostile(proposal: Proposal, others: list[Column]) -> Proposal:
    """Add rules that leave out hostile or refused ties, each with a note for the user.

    These are rows with -1 or 0 in a column of signs, and rows with a word such as "dislike" or
    "declined" in a column such as ``type`` or ``status``. A column gets no rule if all its values
    are of that sort.
    """
    signs = [
        c for c in others if set(c.cells) <= {"", *_SIGNS} and {"1", "+1", "+", "1.0"} & {*c.cells}
    ]
    signs = [c for c in signs if {"-1", "-1.0"} & {*c.cells} or {"-", "+"} <= {*c.cells}][:1]
    for column in [*signs, *(c for c in others if headers.gives_verdict(c.heading))]:
        answers = sorted(set(column.cells) - {""}) if column in signs else answers_in(column)
        against = [
            it for it in answers if (it[0] in "-0" and column in signs) or headers.is_hostile(it)
        ]
        rule = Rule(column.name, "is not", tuple(against))
        if 0 < len(against) < len(answers) and rule not in proposal.recipe.rows:
            proposal = proposal.changed(rows=(*proposal.recipe.rows, rule)).noting(
                f"Rows with {listed(against)} in {quoted(column.name)} were left out, as a hostile "
                "or refused tie passes nothing on."
            )
    return proposal
