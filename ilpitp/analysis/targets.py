"""Who hears everything, who hears nothing, and who could have started a rumour.

Nodes are given as positions, and tables of nodes are indexed by position.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.communities import group_names
from ilpitp.analysis.indices import Indices
from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.cascades.waves import NEVER
from ilpitp.networks.network import Network
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent

NO_GROUP = "(no group)"


def exposure(indices: Indices, *, progress: Progress = silent) -> pd.DataFrame:
    """Return a table of how many seeds reach each node, with the most exposed node first.

    The columns are node, degree, follows (how many it follows), reached_by, itp,
    reached_by_launchers (other launchers only), launcher and target.
    """
    frame = indices.to_frame().drop(columns=["reach", "ilp"])
    frame.insert(2, "follows", np.diff(indices.network.influencers.starts))
    frame.insert(5, "reached_by_launchers", indices.reached_by_launchers(progress))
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
    groups = group_names(network, column)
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

    The columns are node, degree, reach, launcher, and hearer, which marks a seed who is one of the
    hearers, since a hearer may have started the rumour.
    """
    network = indices.network
    heard = np.unique(np.fromiter(hearers, np.int64))
    if not len(heard):
        raise InputError("Choose at least one node that heard the rumour.")
    # Add a node that is activated only once all the hearers are. It adds 1 to the reach of exactly
    # the seeds whose cascades contain them all.
    witnessed = network.model.at(indices.alpha).with_witnesses(heard, np.zeros_like(heard))
    is_source = count_reach(witnessed, progress=progress).reach[:-1] > indices.reach
    is_source[network.model.blocked] = False
    frame = indices.to_frame().loc[is_source, ["node", "degree", "reach", "launcher"]]
    frame["hearer"] = frame.index.isin(heard)
    return frame.sort_values("reach", kind="stable")


def activation_chain(cascade: Cascade, hearer: int) -> pd.DataFrame:
    """Return the path from a seed to ``hearer``: one node per wave, each the carrier of the next.

    The columns are those of `Cascade.to_frame`, less shortfall. activated_by names everyone who
    helped to activate each node.
    """
    if cascade.wave[hearer] == NEVER:
        name = cascade.network.names[hearer]
        raise InputError(f'This cascade does not reach "{name}". Choose another seed.')
    chain = [hearer]
    while cascade.wave[chain[-1]] > 0:
        chain.append(cascade.carrier[chain[-1]])
    return cascade.to_frame(chain[::-1]).drop(columns="shortfall")
