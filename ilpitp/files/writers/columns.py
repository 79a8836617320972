"""Merge a network's own attributes with the results for export, so that no column is lost."""

from itertools import count
from typing import NamedTuple

import pandas as pd

from ilpitp.networks.network import Network
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed

_EARLIER = "earlier"


class ExportColumns(NamedTuple):
    """The columns to export, by title, and a note on any that had to be given another title."""

    columns: dict[str, pd.Series]
    notes: list[str]


def export_columns(network: Network, results: pd.DataFrame | None) -> ExportColumns:
    """Return the network's attributes and the results as columns, all with different titles.

    Where titles clash, in any letter case, the user's column keeps its title. The exception is a
    network that has every one of these results already. Its columns then come from an earlier
    export, and would pass for the new results if they kept their titles.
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
    taken, renamed = {"label"}, []  # The title "label" is reserved for the nodes' names.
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
    """Return an unused title, by putting the prefix in front as often as it takes.

    The prefix "earlier" is used only once, and a number is added instead: "earlier ilp 2".
    """
    titles = (f"{prefix} " * times + title for times in count(1))
    if prefix == _EARLIER:
        titles = (f"{prefix} {title}" + f" {number}" * (number > 1) for number in count(1))
    return next(it for it in titles if it.casefold() not in taken)


def _result_columns(network: Network, results: pd.DataFrame) -> list[tuple[str, pd.Series]]:
    if not (results.index.is_unique and results.index.isin(range(network.n_nodes)).all()):
        raise InputError(
            "These results cannot go in a network file, because their rows are not individual "
            "nodes. Save them as a table."
        )
    return [(str(title), column) for title, column in results.items() if title != "node"]
