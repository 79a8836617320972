"""Who hears everything, who hears nothing, and who could have started a rumour.

Nodes are given as positions, and tables of nodes are indexed by position.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.costs import attribute
from ilpitp.analysis.indices import Indices
from ilpitp.arrays import Ints
from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.cascades.waves import NEVER
from ilpitp.errors import InputError
from ilpitp.exact import hurdles
from ilpitp.network import Network
from ilpitp.progress import Progress, silent

NO_GROUP = "(no group)"


def exposure(indices: Indices, *, progress: Progress = silent) -> pd.DataFrame:
    """Every node, the most exposed first.

    The columns are node, degree, follows (how many it follows), reached_by, itp,
    reached_by_launchers (other launchers only), launcher and target.
    """
    frame = indices.to_frame().drop(columns=["reach", "ilp"])
    frame.insert(2, "follows", np.diff(indices.network.influencers.starts))
    frame.insert(5, "reached_by_launchers", _reached_by_launchers(indices, progress))
    return frame.sort_values("reached_by", ascending=False, kind="stable")


def unreached(exposed: pd.DataFrame) -> pd.DataFrame:
    """The rows of `exposure` that no launcher reaches, those with the most followers first.

    A seed does not reach itself, so a launcher is among them if no other launcher reaches it.
    """
    rows = exposed[exposed["reached_by_launchers"] == 0].sort_index()
    return rows.sort_values("degree", ascending=False, kind="stable")


def exposure_by_group(exposed: pd.DataFrame, network: Network, column: str) -> pd.DataFrame:
    """Sum up rows of `exposure` by an attribute, the most exposed group first.

    The columns are group (as text), nodes, launchers, targets, targets_pct, unreached, mean_itp.
    """
    # A gap in a column of whole numbers makes them floats: department 4 is not to become "4.0".
    groups = attribute(network, column).convert_dtypes().astype(str).fillna("").str.strip()
    rows = exposed.assign(
        group=groups.replace("", NO_GROUP), unreached=exposed["reached_by_launchers"] == 0
    )
    table = rows.groupby("group", as_index=False).agg(
        nodes=("itp", "size"),
        launchers=("launcher", "sum"),
        targets=("target", "sum"),
        unreached=("unreached", "sum"),
        mean_itp=("itp", "mean"),
    )
    table.insert(4, "targets_pct", 100 * table["targets"] / table["nodes"])
    return table.sort_values(["mean_itp", "nodes"], ascending=False, ignore_index=True)


def rumour_sources(
    indices: Indices, hearers: Iterable[int], *, progress: Progress = silent
) -> pd.DataFrame:
    """Every seed whose cascade contains all the hearers, the smallest cascade first.

    The columns are node, degree, reach, launcher and hearer: a hearer may have started it.
    """
    network = indices.network
    heard = np.unique(np.fromiter(hearers, np.int64))
    if not len(heard):
        raise InputError("Choose at least one node that heard the rumour.")
    # Add a witness, who follows the hearers and turns only when all of them press. It has no
    # followers, so it changes no cascade: it adds 1 to the reach of just the seeds we want.
    pressure = np.maximum(network.degree, 1)
    witnessed = count_reach(
        network.followers.with_newcomers(heard, np.zeros_like(heard)),
        np.append(pressure, 0),
        np.append(hurdles(network, indices.alpha), pressure[heard].sum()),
        progress=progress,
    )
    is_source = witnessed.reach[:-1] > indices.reach
    frame = indices.to_frame().loc[is_source, ["node", "degree", "reach", "launcher"]]
    frame["hearer"] = frame.index.isin(heard)
    return frame.sort_values("reach", kind="stable")


def activation_chain(cascade: Cascade, hearer: int) -> pd.DataFrame:
    """One node per wave from a seed to the hearer, each the carrier of the next.

    The columns are those of `Cascade.to_frame`; activated_by names all who helped to turn each.
    """
    if cascade.wave[hearer] == NEVER:
        name = cascade.network.names[hearer]
        raise InputError(f'This cascade does not reach "{name}". Choose another seed.')
    chain = [hearer]
    while cascade.wave[chain[-1]] > 0:
        chain.append(cascade.carrier[chain[-1]])
    return cascade.to_frame(chain[::-1]).drop(columns="shortfall")


def _reached_by_launchers(indices: Indices, progress: Progress) -> Ints:
    """All the seeds that reach each node, less those that still do with the launchers muted.

    Cascades nest, so one that holds a launcher is a launcher's: muting changes no other seed's.
    """
    network = indices.network
    if not indices.n_launchers:
        return np.zeros(network.n_nodes, np.int64)
    pressure = np.where(indices.is_launcher, 0, network.degree)
    hurdle = hurdles(network, indices.alpha)
    muted = count_reach(network.followers, pressure, hurdle, progress=progress)
    return indices.reached_by - muted.reached_by
