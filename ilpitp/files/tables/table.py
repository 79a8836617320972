"""A table: a grid's rows of data, with their header and a sample from which to guess."""

from dataclasses import dataclass, field, replace

import pandas as pd

from ilpitp.files.tables.grid import Grid, Row
from ilpitp.support.lazy import lazy

PREVIEW_ROWS = 12
SAMPLE_ROWS = 1000
_PREVIEW_COLUMNS = 300


@dataclass
class Table:
    """A grid whose header, if it has one, has been set apart from its data.

    Attributes:
        body: All the rows of data.
        sample: The first `SAMPLE_ROWS` rows of the body, less the blank ones.
        questions: The wording of each column's question, where a survey has a row for that.
    """

    body: Grid
    header: Row | None
    sample: list[Row]
    questions: Row = field(default_factory=list)

    @lazy
    def columns(self) -> tuple[str, ...]:
        """A unique name for each column: its heading, or a name such as ``Column 3`` if none."""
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
        """Return the non-empty cells that the sample has in the column with this index."""
        return [row[column] for row in self.sample if len(row) > column and row[column]]

    def preview(self) -> pd.DataFrame:
        """Return the first few rows to show to the user, indexed by their line numbers."""
        columns, rows = self.columns[:_PREVIEW_COLUMNS], self.body.head(PREVIEW_ROWS)
        cells = [(row + [""] * len(columns))[: len(columns)] for row in rows]
        lines = pd.Index(self.body.select(slice(len(rows))).lines.tolist(), name="line")
        return pd.DataFrame(cells, index=lines, columns=list(columns), dtype="str")

    def below(self, count: int) -> "Table":
        """Return the table without the first ``count`` rows of its body.

        The dropped rows are recorded in ``body.skipped``, as header lines or as empty lines.
        """
        if not count:
            return self
        top, skipped = self.body.select(slice(count)), self.body.skipped.copy()
        is_blank = top.is_blank()
        skipped.add("header", top.lines[~is_blank])
        skipped.add("empty", top.lines[is_blank])
        rest = table_of(replace(self.body.select(slice(count, None)), skipped=skipped))
        return replace(self, body=rest.body, sample=rest.sample)

    def headed(self) -> "Table":
        """Return the table with its first row moved from the body to the header."""
        return replace(self.below(1), header=self.sample[0])


def table_of(grid: Grid) -> Table:
    """Return a table that has all of a grid's rows as its body, and no header."""
    return Table(grid, None, [row for row in grid.head(SAMPLE_ROWS) if row])
