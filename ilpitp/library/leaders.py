"""The few people who reach the most between them, for the least."""

import pandas as pd

from ilpitp.choices import defaults
from ilpitp.choices.settings import Settings
from ilpitp.library.asking import study_of, with_findings
from ilpitp.networks.network import Names, Network
from ilpitp.quantities.exact import Number
from ilpitp.study import results
from ilpitp.study.ranking import group_ranking, leader_ranking
from ilpitp.support.progress import Progress, silent, stage


def find_leaders(
    network: Network,
    alpha: Number,
    *,
    top: int = defaults.LEADERS,
    price: str | None = None,
    exclude: Names = (),
    hire: str = Settings.hire,
    by: str | None = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """The people to approach on any network, including one in which nobody launches.

    A person's gain is the number of others whom their own cascade turns, and who are neither
    leaders already nor reached by one. Each next leader is the cheapest person with at least four
    fifths of the highest gain. At one cost the higher gain goes first, and then the file's order.
    The list ends early if nobody gains. On a directed network, cascades run from the followed to
    the follower.

    Args:
        top: The most leaders to choose.
        price: The node attribute that holds prices, or real follower counts. By default the cost
            is followers, at least 1. Those with no price play no part in the choice.
        exclude: Names that are never chosen. They still pass the message on.
        hire: With ``active``, choose only among those whom the file shows writing lately.
        by: A node attribute, or ``"detected community"``. Each group then gets up to ``top``
            leaders from among its members, and only its members count towards a gain. Cascades
            still run on the whole network, and ``reach`` still counts everyone.
        progress: Told the share done. An exception that it raises stops the work.

    Returns:
        One row per leader, indexed by position: node, degree, cost, reach, their gain (``adds``),
        its running sum (``covered``), and ``instead_of``: whoever had the highest gain, if that
        was another. Then come those of ``posts``, ``responders``, ``last_active`` and
        ``best_post`` that the file holds. In ``attrs``, ``most_followed`` has the ``nodes``,
        ``reach`` and ``cost`` of as many of the most followed, and ``notes`` has plain sentences.

        With ``by``, the biggest group comes first, ``covered`` starts again in each, and three
        columns follow ``instead_of``: the ``group``, its ``group_size``, and ``group_share``, which
        is ``covered`` as a share of its members who do not lead. ``attrs`` has only ``notes``.

    >>> fans = Network.from_edges("abcdeabcdfg", "AAAAABBBBCC", direction="follows")
    >>> find_leaders(fans, alpha=2)[["node", "cost", "adds", "covered", "instead_of"]]
      node  cost  adds  covered instead_of
    6    B     4     4        4          A
    8    C     2     2        6       None
    1    A     5     1        7       None
    """
    study = study_of(network, alpha=alpha, price=price, exclude=exclude, hire=hire)
    study.reporting_to(stage(progress, 0, 0.3)).get(results.reach_counts)
    study = study.reporting_to(stage(progress, 0.3, 1))
    if by is not None:
        by_group = group_ranking(study, by, top)
        return with_findings(by_group.table, notes=by_group.notes)
    found = leader_ranking(study, top)
    baseline = found.leaders.most_followed
    names = network.names[baseline.nodes].tolist()
    most_followed = {"nodes": names, "reach": baseline.reach, "cost": baseline.cost}
    return with_findings(found.table, most_followed=most_followed, notes=found.notes)
