"""What a network remembers of the file that it was read from, for its report."""

from typing import Any, NamedTuple

import pandas as pd


class Provenance(NamedTuple):
    """How a network was read. It does not hold the file's links, which can take much memory.

    Attributes:
        title: The file's name.
        direction: A sentence on what a link means.
        sentences: Sentences on the format, the direction, any filters, warnings and remarks.
        rows: How many of the file's rows had each outcome, such as kept or repeated.
        recipe: How the file's table became links, in the form that `read_network` takes.
        filters: A sentence on the filters that left links out, or "" if there were none.
    """

    title: str
    direction: str
    sentences: tuple[str, ...]
    rows: pd.DataFrame
    recipe: dict[str, Any] | None = None
    filters: str = ""
