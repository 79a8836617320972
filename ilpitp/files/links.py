"""`Links`, which every format's reader returns, and `Collector`, which builds it link by link.

Here a link's *source* and *target* are just its first and second end in the file. Which of them
follows the other is decided later, in `direction`.

Details that are slow to work out and seldom needed, such as each link's post, are held as a
function that returns an array, with each link's index into that array. Filtering the links then
only filters those indices, and never calls the function.
"""

from array import array
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from ilpitp.files.account import RowAccount
from ilpitp.files.decisions import Decision
from ilpitp.files.limits import check_limit
from ilpitp.files.names import clean_name, number_in
from ilpitp.files.questions import ReadingWarning
from ilpitp.files.recipes.recipe import Recipe
from ilpitp.files.times import Times
from ilpitp.networks.network import Direction
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.wording import counted, listed


class Posts(NamedTuple):
    """The post that each link belongs to, such as the one that was liked or reposted.

    Attributes:
        codes: A function that returns an array of post numbers, from 0, with -1 for no post.
        places: For each link, its index into that array.
    """

    codes: Callable[[], Ints]
    places: Ints

    def keeping(self, is_kept: Mask) -> "Posts":
        """Return the posts of only the links in the mask ``is_kept``."""
        return self._replace(places=self.places[is_kept])


class Addressed(NamedTuple):
    """How many people each link's row names, where one row, such as a mail, can name several.

    Attributes:
        counts: A function that returns that number for every row of the table. It includes people
            named by kinds of link that the user left out.
        rows: For each link, the index of its row.
    """

    counts: Callable[[], Ints]
    rows: Ints

    def keeping(self, is_kept: Mask) -> "Addressed":
        """Return the rows of only the links in the mask ``is_kept``, with the counts unchanged."""
        return self._replace(rows=self.rows[is_kept])


class Writings(NamedTuple):
    """The evidence of who wrote something, in a file of posts or mails.

    The source of every link wrote something. Its target did so only if the link is a *response*: a
    repost, reply or quote. Someone who was only mentioned, or sent a mail, may never have written.

    Attributes:
        is_response: A function that returns a mask of the responses, over the links as first read.
        places: For each remaining link, its index among the links as first read.
        authors: If each row is a post or a mail, its author's position in `Links.ids`, or -1 for
            none.
        is_original: A function that returns a mask of the rows that are neither reposts nor
            duplicates of another row.
        text_responded_to: A function from an entry of ``places`` to the text of the post that the
            link responds to.
    """

    is_response: Callable[[], Mask]
    places: Ints
    authors: Ints | None = None
    is_original: Callable[[], Mask] | None = None
    text_responded_to: Callable[[int], str] | None = None

    @classmethod
    def addressed(cls, n_links: int, authors: Ints | None = None) -> "Writings":
        """Return the writings for ``n_links`` links of which none is a response, as in mail."""
        return cls(lambda: np.zeros(n_links, bool), np.arange(n_links, dtype=np.int32), authors)

    def keeping(self, is_kept: Mask) -> "Writings":
        """Return the writings for only the links in the mask ``is_kept``. Every row is kept."""
        return self._replace(places=self.places[is_kept])

    def renumbered(self, nodes: Ints) -> "Writings":
        """Return a copy in which the author at position i has moved to position ``nodes[i]``."""
        if self.authors is None:
            return self
        return self._replace(authors=np.append(nodes, -1)[self.authors])


@dataclass
class Links:
    """A file's nodes and links, before a direction is applied, and a record of how they were read.

    Attributes:
        ids: The text by which the file's links refer to each node.
        sources, targets: For each link, the positions in ``ids`` of its two ends.
        lines: For each link, its line number in the file, or 0 if that is unknown.
        weights: Each link's weight, or None if the file gives none. A missing weight is 1.
        two_way: A mask of the links that the file declares to run both ways.
        declared: The direction that the file declares for its other links. It is "directed" if the
            file says that they are one-way, but not who follows whom.
        declared_because: A sentence for the user on how the file declares that direction.
        is_declaration_guessed: Whether the file only suggests that direction.
        things: A mask of the nodes that are things, such as clubs, and not people. If it is set,
            each link joins a person to a thing, and `memberships` will link the people who share a
            thing.
        is_two_mode: Whether the format makes the sources and the targets different kinds of node,
            as a rectangular matrix does.
        are_accounts: Whether the names are social media handles, so that ``@Ana`` and ``ana`` were
            taken for one node.
        is_mended: Whether any name was respelled, filled in, or matched to the table of people
            other than by its exact text.
        is_export: Whether ilpitp wrote the file. Its loops and negative weights are then kept.
        attributes: A table of text with a row for each node. A column ``label`` holds the names to
            show in place of the ids.
        rows: The count, by outcome, of the rows that gave no link.
        notes: Sentences for the user on how the file was read.
        warnings: Signs that the file was not read as its owner meant.
        format: The file's format, as a key of `registry.FORMATS`.
        unit: The word for what ``lines`` counts: "line", "item" in a JSON list, or "column" in a
            table that was transposed.
        preview: The file's first rows as text, to show to the user.
        columns: The names of the columns, if the file is a table.
        sample: The rows by which a table's columns were judged.
        recipe: How the table was turned into links, if the file is a table.
        sheets, sheet: The parts of the file that could be read, such as a workbook's sheets, and
            the one that was.
    """

    ids: NDArray[np.object_]
    sources: Ints
    targets: Ints
    lines: Ints
    weights: Floats | None = None
    times: Times | None = None
    posts: Posts | None = None
    addressed: Addressed | None = None
    writings: Writings | None = None
    two_way: Mask | None = None
    declared: Direction | Literal["directed"] | None = None
    declared_because: str = "The file says so."
    is_declaration_guessed: bool = False
    things: Mask | None = None
    is_two_mode: bool = False
    are_accounts: bool = False
    is_mended: bool = False
    is_export: bool = False
    attributes: pd.DataFrame | None = None
    rows: RowAccount = field(default_factory=RowAccount)
    notes: list[str] = field(default_factory=list)
    warnings: list[ReadingWarning] = field(default_factory=list)
    decisions: list[Decision] = field(default_factory=list)
    format: str = ""
    unit: str = "line"
    preview: pd.DataFrame | None = None
    columns: tuple[str, ...] = ()
    sample: Sequence[Sequence[str]] = ()
    recipe: Recipe | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None

    def decided(self, option: str) -> str | None:
        """Return the text of the last decision on an option such as "source", or None."""
        return next((d.shown or None for d in self.decisions[::-1] if d.option == option), None)

    def keeping(self, is_kept: Mask, outcome: str) -> "Links":
        """Return a copy with only the links in the mask ``is_kept``, and with all the nodes.

        The other links are counted in ``rows`` under ``outcome``, such as "filtered".
        """
        rows = self.rows.copy()
        rows.add(outcome, self.lines[~is_kept])
        return replace(
            self,
            sources=self.sources[is_kept],
            targets=self.targets[is_kept],
            lines=self.lines[is_kept],
            weights=None if self.weights is None else self.weights[is_kept],
            times=None if self.times is None else self.times.keeping(is_kept),
            posts=None if self.posts is None else self.posts.keeping(is_kept),
            addressed=None if self.addressed is None else self.addressed.keeping(is_kept),
            writings=None if self.writings is None else self.writings.keeping(is_kept),
            two_way=None if self.two_way is None else self.two_way[is_kept],
            rows=rows,
            notes=list(self.notes),
        )

    def declare_one_way(self, reason: str) -> None:
        """Declare that each source follows its target, unless a direction is already declared."""
        if self.declared in (None, "directed"):
            self.declared, self.declared_because = "follows", reason

    def drop_drawing(self) -> None:
        """Drop the attributes of colour, size and position that programs such as Gephi add.

        They are dropped only if there are both x and y, or all of r, g and b. A lone ``size`` may
        be the user's own data.
        """
        if self.attributes is not None:
            names = set(self.attributes.columns)
            if names >= {"x", "y"} or names >= {"r", "g", "b"}:
                drawing = ["x", "y", "z", "r", "g", "b", "size", "color"]
                self.attributes = self.attributes.drop(columns=drawing, errors="ignore")


class Collector:
    """Gathers nodes and links in the order that a parser meets them. `finish` returns the `Links`.

    Attributes:
        positions: Each node's position, by its cleaned name.
        notes: Sentences for the user. They are a dict's keys, so that each is kept once and in
            order.
    """

    def __init__(self) -> None:
        self.positions: dict[str, int] = {}
        self.notes: dict[str, None] = {}
        self._attributes: defaultdict[str, dict[int, str]] = defaultdict(dict)
        self._listed: set[int] = set()
        self._listed_again: list[str] = []
        # ``_ends`` holds each link's source and then its target.
        self._ends, self._lines, self._two_way = array("i"), array("i"), array("b")
        self._weights = array("d")
        # For each spell, the index of its link, and the two texts of its start and its end.
        self._spell_links, self._spell_texts = array("i"), list[str]()
        self._has_spans = False
        self._skipped: defaultdict[str, list[int]] = defaultdict(list)

    @property
    def n_links(self) -> int:
        """How many links there are so far."""
        return len(self._lines)

    def node(self, name: str, attributes: Mapping[str, str] | None = None) -> int:
        """Return a node's position. Add the node if it is new, and store any attributes."""
        position = self.positions.get(name)
        if position is None:
            position = self.positions.setdefault(clean_name(name), len(self.positions))
            check_limit(position + 1, "nodes")
        for key, text in (attributes or {}).items():
            self._attributes[clean_name(key)][position] = clean_name(text)
        return position

    def list_node(self, name: str | None, attributes: Mapping[str, str], line: int) -> None:
        """Add a node from the file's own list of nodes. An entry with no name is unreadable.

        The user is later told of nodes that are listed twice, or that are linked but not listed.
        """
        if name is None or not clean_name(name):
            self.skip("unreadable", line)
            return
        position = self.node(name, attributes)
        if position in self._listed:
            self._listed_again.append(name)
        self._listed.add(position)

    def link(
        self,
        source: str | None,
        target: str | None,
        line: int,
        *,
        two_way: bool = False,
        weight: str | None = None,
        time: str | None = None,
        spells: Sequence[tuple[str, str]] = (),
    ) -> None:
        """Add a link and any new node at its ends. If an end is missing, the line is unreadable.

        A link may have one ``time``, or else ``spells``: the start and the end of each stretch of
        time in which it exists. A weight that is missing or is no number counts as 1.
        """
        if not (source and target and clean_name(source) and clean_name(target)):
            self.skip("unreadable", line)
            return
        ends = self.node(source), self.node(target)
        self._weights.append(number_in(weight or "", default=1))
        self._has_spans |= bool(spells)
        for spell in spells or ([(time, time)] if time else []):
            self._spell_links.append(len(self._lines))
            self._spell_texts.extend(spell)
        self._ends.extend(ends)
        self._lines.append(line)
        self._two_way.append(two_way)
        check_limit(len(self._lines), "links")

    def skip(self, outcome: str, line: int) -> None:
        """Count a line that gives no link, under an outcome from `account.MEANINGS`."""
        self._skipped[outcome].append(line)

    def finish(self, *, is_directed: bool = False) -> Links:
        """Return everything gathered, with the nodes in the order that they were first met.

        ``is_directed`` says whether the file declares its links to be one-way.
        """
        ids = np.fromiter(self.positions, object, len(self.positions))
        ends = np.asarray(self._ends)
        links = Links(ids, ends[0::2], ends[1::2], np.asarray(self._lines))
        links.two_way = np.asarray(self._two_way).astype(bool)
        weights = np.asarray(self._weights)
        links.weights = weights if (weights != 1).any() else None
        links.times = self._times()
        links.declared = "directed" if is_directed else None
        links.attributes = self._attribute_table()
        links.notes = [*self.notes, *self._notes_on_list(ids)]
        for outcome, lines in self._skipped.items():
            links.rows.add(outcome, lines)
        return links

    def _times(self) -> Times | None:
        """Return the links' times, or None if no link has one.

        The texts are each spell's start and end in turn, and then one empty text. Each link that
        has no time is given a spell that points at the empty text.
        """
        if not self._spell_links:
            return None
        texts = pa.array([*self._spell_texts, ""], pa.string())
        timed = np.asarray(self._spell_links)
        untimed = np.setdiff1d(np.arange(len(self._lines)), timed)
        starts = np.append(2 * np.arange(len(timed)), np.full(len(untimed), len(texts) - 1))
        ends = np.minimum(starts + 1, len(texts) - 1) if self._has_spans else None
        return Times(lambda: texts, np.append(timed, untimed), starts, ends)

    def _attribute_table(self) -> pd.DataFrame:
        """Return the nodes' attributes, with a column ``Label`` or ``name`` renamed ``label``."""
        check_limit(len(self._attributes), "columns")
        check_limit(len(self._attributes) * len(self.positions), "cells")
        columns = {key: pd.Series(texts, dtype="str") for key, texts in self._attributes.items()}
        table = pd.DataFrame(columns, index=pd.RangeIndex(len(self.positions)))
        filled = {
            key.lower(): key for key, texts in self._attributes.items() if any(texts.values())
        }
        label = filled.get("label", filled.get("name", "label"))
        if label != "label":
            table = table.drop(columns="label", errors="ignore").rename(columns={label: "label"})
        return table

    def _notes_on_list(self, ids: NDArray[np.object_]) -> list[str]:
        """Return notes on the nodes that the file's list of nodes lacks or repeats."""
        notes = []
        if 0 < len(self._listed) < len(ids):
            unlisted = np.delete(ids, list(self._listed))
            notes.append(
                f"The links name {counted(len(unlisted), 'node')} that the file's list of nodes "
                f"lacks, now added: {listed(unlisted)}."
            )
        if self._listed_again:
            notes.append(f"Nodes listed more than once, kept once: {listed(self._listed_again)}.")
        return notes
