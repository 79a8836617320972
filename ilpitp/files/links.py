"""What every reader returns, and a way to gather it one link at a time."""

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
    """Which post each link is an act on.

    Attributes:
        codes: Gives a code from 0 for each post, or -1 for none. It is slow, and seldom needed.
        places: Where each link's code is among those.
    """

    codes: Callable[[], Ints]
    places: Ints

    def keeping(self, is_kept: Mask) -> "Posts":
        """The posts of some of the links."""
        return self._replace(places=self.places[is_kept])


class Addressed(NamedTuple):
    """How many people each link's row names, in a table whose rows can name several.

    Attributes:
        counts: Gives that number for every row, whatever kinds of link are kept. It is slow.
        rows: Each link's row.
    """

    counts: Callable[[], Ints]
    rows: Ints

    def keeping(self, is_kept: Mask) -> "Addressed":
        """The same for some of the links."""
        return self._replace(rows=self.rows[is_kept])


class Writings(NamedTuple):
    """Who wrote what, in a file that tells writing from being mentioned or sent a mail.

    The source of every link wrote something. The functions are slow, and seldom needed.

    Attributes:
        is_response: Gives, for each link as it was read, whether it reposts, answers or quotes
            something that its target wrote.
        places: Where each link is among those.
        authors: In a table of posts or mails, each row's author as a position in ``ids``, or -1.
        is_original: Gives, for each of those rows, whether it is no repost and no second copy.
        text_responded_to: Gives the text of the post that a link, by its place, responds to.
    """

    is_response: Callable[[], Mask]
    places: Ints
    authors: Ints | None = None
    is_original: Callable[[], Mask] | None = None
    text_responded_to: Callable[[int], str] | None = None

    @classmethod
    def addressed(cls, n_links: int, authors: Ints | None = None) -> "Writings":
        """Those of links whose targets were only addressed, as in mail."""
        return cls(lambda: np.zeros(n_links, bool), np.arange(n_links, dtype=np.int32), authors)

    def keeping(self, is_kept: Mask) -> "Writings":
        """The same for some of the links. The rows all stay."""
        return self._replace(places=self.places[is_kept])

    def renumbered(self, nodes: Ints) -> "Writings":
        """With each author at the position that ``nodes`` gives for their present one."""
        if self.authors is None:
            return self
        return self._replace(authors=np.append(nodes, -1)[self.authors])


@dataclass
class Links:
    """A file's nodes and links, before a direction is applied.

    Attributes:
        ids: The nodes as the file's links refer to them.
        sources, targets: Positions in ``ids``.
        lines: The line that each link is on, or 0.
        weights: Each link's weight, where the file gives any. One with none has 1.
        two_way: The links that the file declares to run both ways.
        declared: What the file says of its other links: their meaning, or just "directed".
        declared_because: How it says so, as a sentence.
        is_declaration_guessed: Whether the file only suggests it.
        things: Which nodes are things, if each link joins a person to one, and those who share
            a thing are to be linked.
        is_two_mode: Whether the format itself keeps the sources and the targets apart.
        are_accounts: Whether ``@Ana`` and ``ana`` were taken for one node.
        is_mended: Whether names were respelled, filled in or joined to people other than by the
            file's exact text.
        is_export: Whether ilpitp wrote the file, so that any loops in it are ones that count.
        attributes: Text, one row a node. A ``label`` column holds what people should see.
        rows: The rows that gave no link.
        unit: What ``lines`` counts. In JSON, it is the items of a list.
        sample: The rows by which a table's columns were judged.
        recipe: How the links were read, if they come from a table.
        warnings: Signs that the file was not read as its owner meant.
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
        """What was decided for an option, such as the source, as one text."""
        return next((d.shown or None for d in self.decisions[::-1] if d.option == option), None)

    def keeping(self, is_kept: Mask, outcome: str) -> "Links":
        """A copy with some of the links, and the others accounted for. Every node stays."""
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
        """Say that each source follows its target, unless the file has said more."""
        if self.declared in (None, "directed"):
            self.declared, self.declared_because = "follows", reason

    def drop_drawing(self) -> None:
        """Forget the colours, sizes and positions that Gephi and the like add to every node."""
        if self.attributes is not None:
            names = set(self.attributes.columns)
            if names >= {"x", "y"} or names >= {"r", "g", "b"}:
                drawing = ["x", "y", "z", "r", "g", "b", "size", "color"]
                self.attributes = self.attributes.drop(columns=drawing, errors="ignore")


class Collector:
    """Gathers nodes and links in the order that a parser meets them."""

    def __init__(self) -> None:
        self.positions: dict[str, int] = {}
        self.notes: dict[str, None] = {}
        self._attributes: defaultdict[str, dict[int, str]] = defaultdict(dict)
        self._listed: set[int] = set()
        self._listed_again: list[str] = []
        self._ends, self._lines, self._two_way = array("i"), array("i"), array("b")
        self._weights = array("d")
        self._spell_links, self._spell_texts = array("i"), list[str]()
        self._has_spans = False
        self._skipped: defaultdict[str, list[int]] = defaultdict(list)

    @property
    def n_links(self) -> int:
        """How many links there are so far."""
        return len(self._lines)

    def node(self, name: str, attributes: Mapping[str, str] | None = None) -> int:
        """The position of a node, which is added if it is new."""
        position = self.positions.get(name)
        if position is None:
            position = self.positions.setdefault(clean_name(name), len(self.positions))
            check_limit(position + 1, "nodes")
        for key, text in (attributes or {}).items():
            self._attributes[clean_name(key)][position] = clean_name(text)
        return position

    def list_node(self, name: str | None, attributes: Mapping[str, str], line: int) -> None:
        """Add an entry of the file's own list of nodes."""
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
        """Add a link, unless an end is missing. It has one time, or spells from start to end."""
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
        """Account for a row that gives no link."""
        self._skipped[outcome].append(line)

    def finish(self, *, is_directed: bool = False) -> Links:
        """Everything gathered, with the nodes in the order that they were first met."""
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
        if not self._spell_links:
            return None
        texts = pa.array([*self._spell_texts, ""], pa.string())
        timed = np.asarray(self._spell_links)
        untimed = np.setdiff1d(np.arange(len(self._lines)), timed)
        starts = np.append(2 * np.arange(len(timed)), np.full(len(untimed), len(texts) - 1))
        ends = np.minimum(starts + 1, len(texts) - 1) if self._has_spans else None
        return Times(lambda: texts, np.append(timed, untimed), starts, ends)

    def _attribute_table(self) -> pd.DataFrame:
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
        notes = []
        if 0 < len(self._listed) < len(ids):
            unlisted = np.delete(ids, list(self._listed))
            notes.append(
                f"The links name {counted(len(unlisted), 'node')} that the file's list of nodes "
                f"lacks, now added: {listed(unlisted)}."
            )
        if self._listed_again:
            notes.append(f"Listed more than once, and taken once: {listed(self._listed_again)}.")
        return notes
