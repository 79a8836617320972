"""What every reader returns, and a way to gather it one link at a time."""

from array import array
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ilpitp.arrays import Ints, Mask
from ilpitp.files.account import RowAccount
from ilpitp.files.limits import check_limit
from ilpitp.files.names import clean_name, is_number, is_zero
from ilpitp.network import Direction
from ilpitp.wording import counted, listed

WEIGHTS_IGNORED = "The links' weights were ignored: a link counts the same whatever its weight."
TIMES_IGNORED = "The links' times were ignored: all links count as present at once."
_ZEROS_KEPT = "Links that the file lists with the weight 0 were kept."
TWO_MODES = "Rows and columns are different kinds of node, so each link joins one of each kind."


@dataclass
class Links:
    """A file's nodes and links, before a direction is applied.

    Attributes:
        ids: The nodes as the file's links refer to them.
        sources, targets: Positions in ``ids``.
        lines: The line that each link is on, or 0.
        two_way: The links that the file declares to run both ways.
        declared: What the file says of its other links: their meaning, or just "directed".
        declared_by: Where it says so, as the start of a sentence.
        is_export: Whether ilpitp wrote the file, so that any loops in it are ones that count.
        attributes: Text, one row a node. A ``label`` column holds what people should see.
        rows: The rows that gave no link.
    """

    ids: NDArray[np.object_]
    sources: Ints
    targets: Ints
    lines: Ints
    two_way: Mask | None = None
    declared: Direction | Literal["directed"] | None = None
    declared_by: str = "The file"
    is_export: bool = False
    attributes: pd.DataFrame | None = None
    rows: RowAccount = field(default_factory=RowAccount)
    notes: list[str] = field(default_factory=list)
    format: str = ""
    preview: pd.DataFrame | None = None
    columns: tuple[str, ...] = ()
    source: str | None = None
    target: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None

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
        self._skipped: defaultdict[str, list[int]] = defaultdict(list)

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
    ) -> None:
        """Add a link, unless an end is missing. Its weight is only remarked on."""
        if not (source and target and clean_name(source) and clean_name(target)):
            self.skip("unreadable", line)
            return
        ends = self.node(source), self.node(target)
        if weight and weight not in ("1", "1.0") and is_number(weight):
            self.notes[_ZEROS_KEPT if is_zero(weight) else WEIGHTS_IGNORED] = None
        self._ends.extend(ends)
        self._lines.append(line)
        self._two_way.append(two_way)
        check_limit(len(self._lines), "links")

    def skip(self, fate: str, line: int) -> None:
        """Account for a row that gives no link."""
        self._skipped[fate].append(line)

    def finish(self, *, is_directed: bool = False) -> Links:
        """Everything gathered, with the nodes in the order that they were first met."""
        ids = np.fromiter(self.positions, object, len(self.positions))
        ends = np.asarray(self._ends)
        links = Links(ids, ends[0::2], ends[1::2], np.asarray(self._lines))
        links.two_way = np.asarray(self._two_way).astype(bool)
        links.declared = "directed" if is_directed else None
        links.attributes = self._attribute_table()
        links.notes = [*self.notes, *self._notes_on_list(ids)]
        for fate, lines in self._skipped.items():
            links.rows.add(fate, lines)
        return links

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
