"""What a network remembers of the file that it was read from, for its report."""

from typing import Any, NamedTuple

import pandas as pd


class Provenance(NamedTuple):
    """How a network was read, without the file's links, which can be big.

    Attributes:
        title: The file's name.
        direction: A sentence on what a link means.
        sentences: The format, the direction, any filters, and all else worth knowing.
        rows: How many of the file's rows met each fate.
        recipe: How its table became links, as `read_network` takes it.
        filters: A sentence on the filters that left links out, or an empty text.
    """

    title: str
    direction: str
    sentences: tuple[str, ...]
    rows: pd.DataFrame
    recipe: dict[str, Any] | None = None
    filters: str = ""
