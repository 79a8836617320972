"""A grid's rows of data, with their header and a sample of them."""

from dataclasses import dataclass, field, replace

import pandas as pd

from ilpitp.files.tables.grid import Grid, Row
from ilpitp.support.lazy import lazy

PREVIEW_ROWS = 12
SAMPLE_ROWS = 1000
_PREVIEW_COLUMNS = 300


@dataclass
class Table:
    """A grid's rows of data, any header above them, and the first of them that are not blank.

    Attributes:
        questions: The wording of each column's question, where a survey has a row for that.
    """

    body: Grid
    header: Row | None
    sample: list[Row]
    questions: Row = field(default_factory=list)

    @lazy
    def columns(self) -> tuple[str, ...]:
        """A different name for each column: its heading, or else its number."""
        header = self.header or []
        width = max(map(len, [header, *self.sample]))
        names: dict[str, None] = {}
        for index, name in enumerate(header + [""] * (width - len(header)), 1):
            name = name or f"Column {index}"
            while name in names:
                name = f"{name} ({index})"
            names[name] = None
        return tuple(names)

    def values(self, column: int) -> list[str]:
        """The sample's filled cells in one column."""
        return [row[column] for row in self.sample if len(row) > column and row[column]]

    def preview(self) -> pd.DataFrame:
        """The first rows, by line number."""
        columns, rows = self.columns[:_PREVIEW_COLUMNS], self.body.head(PREVIEW_ROWS)
        cells = [(row + [""] * len(columns))[: len(columns)] for row in rows]
        lines = pd.Index(self.body.select(slice(len(rows))).lines.tolist(), name="line")
        return pd.DataFrame(cells, index=lines, columns=list(columns), dtype="str")

    def below(self, count: int) -> "Table":
        """The table less its first rows, which are accounted for as header lines or as empty."""
        if not count:
            return self
        top, skipped = self.body.select(slice(count)), self.body.skipped.copy()
        is_blank = top.is_blank()
        skipped.add("header", top.lines[~is_blank])
        skipped.add("empty", top.lines[is_blank])
        rest = table_of(replace(self.body.select(slice(count, None)), skipped=skipped))
        return replace(self, body=rest.body, sample=rest.sample)

    def headed(self) -> "Table":
        """The table with its first row as the header."""
        return replace(self.below(1), header=self.sample[0])


def table_of(grid: Grid) -> Table:
    """All of a grid's rows, with no header."""
    return Table(grid, None, [row for row in grid.head(SAMPLE_ROWS) if row])
