"""The report's tables, as text."""

from typing import NamedTuple

import pandas as pd

from ilpitp.text.column_titles import label, spell_cell


class TextTable(NamedTuple):
    """A table whose cells are spelled as text.

    Attributes:
        gloss: A note that explains the table.
        rows: The header and then the rows. Each cell is its text and its CSS class.
    """

    heading: str
    gloss: str
    rows: list[list[tuple[str, str]]]


def table(frame: pd.DataFrame, heading: str = "", gloss: str = "") -> TextTable | None:
    """Spell a DataFrame as a `TextTable`, or return None if it has no rows."""
    labels = [label(column) for column in frame]
    styles = [
        "number" if kind else "name" if column in ("node", "alternate") else "words"
        for column, (_, _, kind) in zip(frame, labels, strict=True)
    ]
    texts = [
        [title for title, _, _ in labels],
        *(
            [spell_cell(value, kind) for value, (_, _, kind) in zip(row, labels, strict=True)]
            for row in frame.itertuples(index=False)
        ),
    ]
    rows = [list(zip(row, styles, strict=True)) for row in texts]
    return TextTable(heading, gloss, rows) if len(frame) else None
