"""Leaders: a few people whose cascades reach the most between them, at a low cost."""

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
    """Choose a few people whose cascades reach the most between them, at a low cost.

    This works on any network, including one that has no launchers. Leaders are chosen one at a
    time. A person's gain is the number of others whom their own cascade activates, not counting the
    leaders chosen so far or anyone whom those leaders reach. The next leader is the cheapest person
    with at least four fifths of the highest gain. At equal cost the higher gain goes first, and
    then the order of the file. The list ends early if nobody has any gain. On a directed network,
    cascades run from the followed to the follower.

    Args:
        alpha: How hard the message is to pass on, as in `compute_indices`.
        top: The most leaders to choose.
        price: The node attribute that holds prices, or real follower counts. By default a node
            costs its number of followers, and at least 1. People with no price play no part in the
            choice.
        exclude: The names of people who must not be chosen. They still pass the message on.
        hire: ``anyone``, or ``active`` to choose only people whom the file shows writing recently.
        by: A node attribute, or ``"detected community"``, to split the network into groups. Each
            group then gets up to ``top`` leaders from among its members, and only its members count
            towards a gain. Cascades still run on the whole network, and ``reach`` still counts
            everyone.
        progress: Called with the share of the work done. It can raise an exception to stop.

    Returns:
        One row per leader, indexed by position in ``network.names``. The columns are node, degree,
        cost, reach, ``adds`` (the gain), ``covered`` (the running sum of the gains) and
        ``instead_of`` (the person who had the highest gain, if that was someone else). The columns
        ``posts``, ``responders``, ``last_active`` and ``best_post`` follow if the file has the data
        for them.

        For comparison, ``attrs["most_followed"]`` holds the ``nodes``, ``reach`` and ``cost`` of
        the same number of the most followed people. ``attrs["notes"]`` is a list of sentences.

        With ``by``, the biggest group comes first, and ``covered`` starts again in each group.
        Three more columns follow ``instead_of``: ``group``, ``group_size`` and ``group_share``,
        which is ``covered`` as a share of the members who are not leaders. ``attrs`` then has only
        ``notes``.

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
