"""Adjacency lists: each row is a node, followed by all the nodes that it links to.

    Ana Bo Cy Di
    Bo Cy
    Cy

The difficulty is to tell these from an edge list with extra columns, such as ``1 2 5``.
"""

from functools import partial

from ilpitp.files.decisions import CHOSEN
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import CERTAIN, Candidate, Evidence, Proposal, asking, rest_from
from ilpitp.files.tables.cells import is_numeric, share_in
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.header_row import doubt_first_row
from ilpitp.files.tables.meaning import as_nominations, with_meaning
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.table import Table
from ilpitp.files.times import holds_times

_ROWS_OF_NAMES = Evidence(names=0.25, pattern=1)
"""Enough to beat an edge list that has no headings, whose score is at most 1."""


def offer(profile: Profile) -> Candidate | None:
    """Offer to read an adjacency list, or a question if the table could also be an edge list.

    Unless the user chose this layout, there is no offer if they named a source or a target. A table
    with a header gets an offer only if its rows run on past a last heading such as ``neighbors``.
    """
    if profile.options.format == "adjlist":
        return _as_chosen(profile)
    if profile.options.names_ends:
        return None
    if profile.header:
        return _past_the_header(profile)
    rows = _Rows(profile.table)
    if rows.are_lists() or (rows.is_once_each and _neighbours_act(profile).way != "rest"):
        reason = "Each node has one row, and the rows differ in length or hold only names."
        propose = partial(_propose, profile, profile.columns[0], _neighbours_act(profile))
        return Candidate(_ROWS_OF_NAMES, reason, propose)
    if not rows.may_be_lists():
        return None
    question = AmbiguousFile(
        "Each row could be one link with more columns, or a node and all that it links to.",
        "format",
        ["edgelist", "adjlist"],
        profile.table.preview(),
        remedy="Set the format option to edgelist or adjlist. If names hold spaces, put commas "
        "between the names.",
    )
    return asking(_ROWS_OF_NAMES, question)


def _as_chosen(profile: Profile) -> Candidate:
    """Return the candidate for when the user chose this layout: a node, then all later cells."""
    owner = profile.chosen("source") or profile.columns[0]
    propose = partial(_propose, profile, owner, rest_from(profile.table, owner.index + 1))
    return _past_the_header(profile) or Candidate(CERTAIN, CHOSEN, propose)


def _past_the_header(profile: Profile) -> Candidate | None:
    """Offer an adjacency list if rows run on past a last heading such as ``neighbors``.

    Here Ana links to all three:

        node,neighbors
        Ana,Bo,Cy,Di
    """
    header = profile.header
    if len(header) < 2 or not headers.is_list(header[-1]):
        return None
    if all(len(row) <= len(header) for row in profile.table.sample):
        return None
    first = len(header) - 1
    owner = profile.owner_of(profile.columns[first:]) or profile.columns[0]
    reason = "The last heading suggests a list of nodes, and some rows run on past it."
    return Candidate(
        CERTAIN, reason, partial(_propose, profile, owner, rest_from(profile.table, first))
    )


def _neighbours_act(profile: Profile) -> Act:
    """Return the recipe's `Act` that links the node in a row's first cell to those in the rest.

    As a rule it reads all the later cells, and its ``way`` is "rest". But if the table has more
    than a few rows and at least two later columns plainly name nodes, any full column that never
    does, such as an age, is left out. The `Act` then lists its columns, and its ``way`` is "name".
    """
    own, *others = profile.columns
    naming = [column for column in others if column.share_in(own) > thresholds.MOST]
    is_full = [len(column.values) == len(own.values) for column in others]
    traits = [c for c, full in zip(others, is_full, strict=True) if full and not c.share_in(own)]
    if not traits or len(naming) < 2 or len(own.values) <= thresholds.PEOPLE_TO_JUDGE:
        return rest_from(profile.table, 1)
    return Act(tuple(column.name for column in others if column not in traits))


def _propose(profile: Profile, owner: Column, act: Act) -> Proposal:
    """Build the recipe that links each row's ``owner`` to the nodes in the columns of ``act``.

    If the table has a header, its headings may set the direction. If a first row that was taken for
    data could be a header, `doubt_first_row` adds a warning or raises `AmbiguousFile`.
    """
    doubts = tuple(doubt_first_row(profile.table, profile.options))
    proposal = Proposal(Recipe(who=owner.parts, acts=(act,)), doubts=doubts)
    if not profile.header:
        return proposal
    ends = [owner, *(profile.columns[profile.column(act.columns[0]).index :] or [owner])]
    proposal = with_meaning(proposal.changed(names="typed"), profile, ends)
    return as_nominations(proposal, profile.header[-1])


class _Rows:
    """Tests of whether rows with no header are an adjacency list.

    A row's *owner* is its first cell, and its *extras* are the cells after its second. In an
    adjacency list the extras are nodes too, while in an edge list they are weights or times. A node
    is *known* if it is in the first two cells of some row. Rows that end in a comment or in
    NetworkX's ``{...}`` are ignored.
    """

    def __init__(self, table: Table) -> None:
        rows = [row for row in table.sample if not any(c[:1] in ("{", "#") for c in row[2:])]
        self._rows, self._is_spaced = rows, table.body.separator == " "
        self._owners = [row[0] for row in rows]
        self._extras = [cell for row in rows for cell in row[2:] if cell]
        self._lengths = set(map(len, rows))
        self.is_once_each = len(set(self._owners)) == len(rows)
        self._known = share_in(self._extras, (cell for row in rows for cell in row[:2]))
        self._is_text = not is_numeric(self._owners)

    def are_lists(self) -> bool:
        """Whether the rows are surely an adjacency list.

        Each node must start only one row. If no row has extras, the cells must be separated by
        spaces, with one cell in some rows and two in others.

        If there are extras, they must pass `_extras_are_like_names`. Rows of three or more
        different lengths are then enough. With fewer lengths, most extras must be known nodes. Rows
        of numbers must then also have two lengths, and not just 2 and 3, as links with optional
        weights have.
        """
        if not self._extras:
            return self.is_once_each and self._lengths >= {1, 2} and self._is_spaced
        if not (self.is_once_each and self._extras_are_like_names()):
            return False
        is_uneven = len(self._lengths) == 2 and self._lengths != {2, 3}
        is_known = self._known > thresholds.MOST
        return len(self._lengths) > 2 or (is_known and (self._is_text or is_uneven))

    def may_be_lists(self) -> bool:
        """Whether the rows are enough like an adjacency list that the user should be asked.

        They never are unless they have extras that pass `_extras_are_like_names`. Then any one sign
        is enough: many different lengths, ragged text, one row per node, or nothing but names.
        """
        if not (self._extras and self._extras_are_like_names()):
            return False
        is_varied = len(self._lengths) > thresholds.ROW_LENGTHS
        return (
            is_varied
            or self._is_ragged_text()
            or self._has_one_row_per_node()
            or self._is_all_names()
        )

    def _extras_are_like_names(self) -> bool:
        """Whether extras and owners are both numbers or both text, and the owners are no times."""
        owners, extras = self._owners, self._extras
        is_log = holds_times(owners) and not any(holds_times([cell]) for cell in extras)
        return self._is_text != is_numeric(extras) and not is_log

    def _is_ragged_text(self) -> bool:
        """Whether space-separated names often run past two cells, as ``Ana Lee Bo`` does."""
        long = sum(len(row) > 2 for row in self._rows)
        is_ragged = len(self._lengths) > 1 and long > thresholds.RAGGED_ROWS * len(self._rows)
        return is_ragged and self._is_text and self._is_spaced

    def _has_one_row_per_node(self) -> bool:
        """Whether each node starts only one row, and no row has a name twice.

        Rows of equal length must also be numerous, with extras that are nearly all known nodes.
        """
        has_repeats = any(len(set(row)) < len(row) for row in self._rows if "" not in row)
        is_long = len(self._rows) > thresholds.ROWS_TO_ASK_LISTS
        fits = len(self._lengths) > 1 or (is_long and self._known > thresholds.NEARLY_ALL)
        return self.is_once_each and not has_repeats and fits

    def _is_all_names(self) -> bool:
        """Whether most extras are known nodes, and all are written in the style of the owners.

        The style shows that the first column is not a label or a date in front of a link. The
        answer is False if the owners are numbers, or are all the same.
        """
        looks = {
            (cell[:1].isupper(), cell[:1].isalpha()) for cell in (*self._owners, *self._extras)
        }
        is_varied = len(set(self._owners)) > 1
        return self._is_text and is_varied and len(looks) == 1 and self._known > thresholds.MOST
