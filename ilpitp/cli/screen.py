"""Print an answer for a person at a terminal: sentences, and the top rows as an aligned table.

All text reaches rich as `Text` with its control codes removed, so a name from a user's file cannot
act as markup or as a command to the terminal.
"""

import html
import re
import sys
from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd
from markupsafe import Markup, escape
from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ilpitp.cli.terminal import for_terminal
from ilpitp.support.wording import joined, short_names
from ilpitp.text.column_titles import label, spell_cell

TOP_ROWS = 12
# Widths of a column of text, in characters. Columns are dropped from the right until text can have
# the fair width. Text is then cut to the greatest width that fits, within the other two.
_NARROWEST_TEXT, _FAIR_TEXT, _WIDEST_TEXT, _GAP = 14, 24, 60, 2
_NAMES_TOLD_APART = 500  # A shortened name must differ from this many of the table's first names.
_STYLES = {"b": "bold", "span": "bold cyan"}


class Answer(NamedTuple):
    """What a command prints in a terminal: sentences, and the rows and columns that matter most.

    Attributes:
        sentences: The dashboard's HTML, or plain text. Empty ones are skipped.
        rows: A table with the most useful columns first, since a narrow terminal drops the last.
        order: How the rows are sorted, such as "by reach".
        most: The most rows to print, or None for all.
    """

    sentences: Sequence[Markup | str]
    rows: pd.DataFrame
    order: str = ""
    most: int | None = TOP_ROWS


def show(answer: Answer, whole: pd.DataFrame) -> None:
    """Print an answer, and say how much of ``whole``, the command's full table, it shows."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="replace")  # Not every terminal has an α.
    console = Console(markup=False, emoji=False, highlight=False)
    console.line()
    for sentence in filter(None, answer.sentences):
        console.print(_styled(sentence))
    if answer.rows.empty:
        return
    rows = answer.rows[: answer.most]
    table = _table(rows, list(whole.get("node", [])[:_NAMES_TOLD_APART]), console.width)
    console.line()
    console.print(table)
    parts = []
    if len(rows) < len(whole):
        parts.append(f"{len(rows):,} of {len(whole):,} rows {answer.order}".strip())
    if len(table.columns) < whole.shape[1]:
        parts.append(f"{len(table.columns)} of {whole.shape[1]} columns")
    if parts:
        hint = f"Shown: {joined(parts)}. For all, add -o FILE, or -o - to see the CSV."
        console.line()
        console.print(Text(hint, style="dim"))


def _styled(sentence: Markup | str) -> Text:
    """Turn a sentence's HTML into styled text. Users' text is escaped, so every tag is ours."""
    text, styles = Text(), [""]
    for closes, tag, words in re.findall(r"<(/?)(\w+)[^>]*>|([^<]+)", escape(sentence)):
        if words:
            text.append(for_terminal(html.unescape(words)), styles[-1])
        elif closes:
            styles.pop()
        else:
            styles.append(_STYLES.get(tag, styles[-1]))
    return text


def _table(rows: pd.DataFrame, others: list[object], width: int) -> Table:
    """Fit the rows into ``width`` characters, by dropping columns and shortening long texts.

    A number is never cut. A node's name is shortened so that it cannot be mistaken for one of the
    ``others``, the names in the full table.
    """
    kinds = {name: label(name).kind or "real" * (rows[name].dtype.kind == "f") for name in rows}
    titles = {name: for_terminal(label(name).title) for name in rows}
    cells = {
        name: [for_terminal(spell_cell(value, kinds[name])) for value in rows[name]]
        for name in rows
    }
    full = {name: max(map(cell_len, [titles[name], *cells[name]])) for name in rows}

    def widths(names: list[str], longest: int) -> list[int]:
        return [
            full[name] if kinds[name] else min(full[name], max(longest, len(titles[name])))
            for name in names
        ]

    def fits(names: list[str], longest: int) -> bool:
        return sum(widths(names, longest)) + _GAP * (len(names) - 1) <= width

    names = list(rows.columns)
    while len(names) > 2 and not fits(names, _FAIR_TEXT):
        names.pop()
    lengths = range(_WIDEST_TEXT, _NARROWEST_TEXT, -1)
    longest = next((length for length in lengths if fits(names, length)), _NARROWEST_TEXT)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for name, room in zip(names, widths(names, longest), strict=True):
        # A character of Chinese or Japanese is two cells wide.
        is_wide = any(cell_len(text) > max(len(text), room) for text in cells[name])
        texts = [*cells[name], *(others if name == "node" else ())]
        cells[name] = short_names(texts, room // 2 if is_wide else room)[: len(rows)]
        table.add_column(
            Text(titles[name]), justify="right" if kinds[name] else "left", overflow="fold"
        )
    for row in zip(*(cells[name] for name in names), strict=True):
        table.add_row(*map(Text, row))
    return table
