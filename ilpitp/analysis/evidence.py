"""Who is active enough to be hired, and a table of what the file shows of people's activity."""

import numpy as np
import pandas as pd

from ilpitp.networks.activity import Evidence, check_hire
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Ints, Mask

EVIDENCE = Evidence._fields


def hireable(network: Network, hire: str, before: float = np.inf) -> Mask:
    """Return a mask of who may be hired: everyone, or for ``hire="active"`` the active people.

    Activity is judged only by what happened before the time ``before``.
    """
    if check_hire(hire) == "anyone":
        return np.ones(network.n_nodes, dtype=bool)
    return network.has_written_lately(before)


def evidence_table(network: Network, nodes: Ints) -> pd.DataFrame:
    """A row for each of these positions, with the columns of `EVIDENCE` that the file can fill.

    The last activity is a day in UTC, as text.
    """
    if network.activity is None:
        return pd.DataFrame(index=nodes)
    rows = pd.DataFrame(network.evidence_on(nodes), index=nodes, columns=EVIDENCE, dtype=object)
    days = pd.to_datetime(rows["last_active"].astype(float), unit="s", errors="coerce")
    table = rows.astype({"posts": "Int64", "responders": "Int64"}).assign(
        last_active=days.dt.strftime("%Y-%m-%d"),
        best_post=rows["best_post"].mask(rows["best_post"] == ""),
    )
    return table.dropna(axis=1, how="all")
