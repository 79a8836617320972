"""Whom to block, so that the least of a rumour spreads."""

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
    """Choose whom to block, so that the least spreads. A blocked node never passes a message on.

    The choice is the best there is where all can be tried, and otherwise the best found. It is the
    same on every run.

    Args:
        size: How many to block. There are fewer rows if fewer stop everything.
        seeds: The names of those who start the rumour together, and cannot be blocked. By default
            anyone may, and the spread is the sum of everyone's reach.
        progress: Told the share done. An exception that it raises stops the work.

    Returns:
        One row for each node to block, indexed by position: node, degree, what it ``saves`` on top
        of the rows above, and the spread ``left``, also as ``left_share``. ``attrs`` holds the
        spread ``before`` and ``after``, and whether the choice is ``exact``.

    >>> chain = Network.from_edges("ABCD", "BCDE", direction="influences")
    >>> plan_protection(chain, 1, 1)[["node", "saves", "left"]].to_numpy().tolist()
    [['C', 8, 2]]
    """
    study = study_of(network, alpha=alpha, protected=size)
    starters = study.dataset.people_called(seeds)
    if seeds is not None and not starters:
        raise InputError("Name at least one seed, or leave the seeds out to guard against all.")
    plan = study.choose(starters=starters).reporting_to(progress).get(results.people_to_protect)
    return with_findings(plan.table, before=plan.before, after=plan.after, exact=plan.is_exact)
