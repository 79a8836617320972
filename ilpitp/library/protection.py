"""Choosing whom to block, so that a rumour spreads as little as possible."""

import pandas as pd

from ilpitp.library.asking import study_of, with_findings
from ilpitp.networks.network import Names, Network
from ilpitp.quantities.exact import Number
from ilpitp.study import results
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent


def plan_protection(
    network: Network,
    alpha: Number,
    size: int,
    *,
    seeds: Names | None = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Choose whom to block, so that a rumour spreads as little as possible.

    A blocked node never passes a message on. The choice is optimal if there are few enough possible
    choices to try them all, and otherwise is the best that was found. It is the same on every run.

    Args:
        alpha: How hard the message is to pass on, as in `compute_indices`.
        size: How many nodes to block. Fewer are returned if fewer stop the rumour entirely.
        seeds: The names of the people who start the rumour together. They cannot be blocked, and
            the spread is the reach of their cascade. By default anyone may start the rumour, and
            the spread is the sum of every node's reach.
        progress: Called with the share of the work done. It can raise an exception to stop.

    Returns:
        One row for each node to block, indexed by position in ``network.names``. The columns are
        node, degree, ``saves`` (how much the node cuts the spread, on top of the rows above),
        ``left`` (the spread that remains) and ``left_share`` (the same, as a share of the spread
        with no one blocked). ``attrs`` holds the spread ``before`` and ``after`` blocking, and
        ``exact``, which is true if the choice is known to be optimal.

    >>> chain = Network.from_edges("ABCD", "BCDE", direction="influences")
    >>> plan_protection(chain, 1, 1)[["node", "saves", "left"]].to_numpy().tolist()
    [['C', 8, 2]]
    """
    study = study_of(network, alpha=alpha, protected=size)
    starters = study.dataset.people_called(seeds)
    if seeds is not None and not starters:
        raise InputError(
            "Name at least one seed, or leave the seeds out to guard against a rumour from anyone."
        )
    plan = study.choose(starters=starters).reporting_to(progress).get(results.people_to_protect)
    return with_findings(plan.table, before=plan.before, after=plan.after, exact=plan.is_exact)
