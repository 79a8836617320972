"""The columns of an exported network: the user's and the results, none replacing another."""

from itertools import count
from typing import NamedTuple

import pandas as pd

from ilpitp.networks.network import Network
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed

_EARLIER = "earlier"


class ExportColumns(NamedTuple):
    """Each column by its title, and a sentence on any that had to take another."""

    columns: dict[str, pd.Series]
    notes: list[str]


def export_columns(network: Network, results: pd.DataFrame | None) -> ExportColumns:
    """Where titles clash, in any letter case, the user's column keeps its own.

    The exception is a network that has every one of these results already. Those are an earlier
    export's, and would pass for the new ones if they kept their titles.
    """
    theirs = [(str(title), column) for title, column in network.attributes.items()]
    ours = [] if results is None else _result_columns(network, results)
    is_rerun = len(ours) > 1 and dict(ours).keys() <= dict(theirs).keys()
    groups = (
        [(ours, "ilpitp"), (theirs, _EARLIER)]
        if is_rerun
        else [(theirs, "other"), (ours, "ilpitp")]
    )
    columns: dict[str, pd.Series] = {}
    taken, renamed = {"label"}, []  # That title is for the names.
    wanted = {title.casefold() for title, _ in theirs + ours}
    for group, prefix in groups:
        for title, column in group:
            if title in columns and columns[title].equals(column):
                continue
            if title.casefold() in taken:
                title = _free_title(title, prefix, taken | wanted)
                renamed.append(title)
            columns[title] = column
            taken.add(title.casefold())
    note = f"So that no column replaces another, some are titled {listed(renamed, most=12)}."
    return ExportColumns(columns, [note] if renamed else [])


def _free_title(title: str, prefix: str, taken: set[str]) -> str:
    """With the prefix as often as it takes. Earlier exports' results are numbered instead."""
    titles = (f"{prefix} " * times + title for times in count(1))
    if prefix == _EARLIER:
        titles = (f"{prefix} {title}" + f" {number}" * (number > 1) for number in count(1))
    return next(it for it in titles if it.casefold() not in taken)


def _result_columns(network: Network, results: pd.DataFrame) -> list[tuple[str, pd.Series]]:
    if not (results.index.is_unique and results.index.isin(range(network.n_nodes)).all()):
        raise InputError("These results are not one row a node. Save them as a table.")
    return [(str(title), column) for title, column in results.items() if title != "node"]
