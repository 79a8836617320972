"""The history of a network with dated links, period by period."""

import pandas as pd

from ilpitp.choices.periods import check_every
from ilpitp.library.asking import study_of, with_findings
from ilpitp.networks.network import Network
from ilpitp.quantities.exact import Number
from ilpitp.study import breakdowns
from ilpitp.support.progress import Progress, silent, stage
from ilpitp.text.timeline import timeline_notes


def timeline(
    network: Network,
    alpha: Number,
    *,
    every: str = "month",
    price: str | None = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Count the launchers and targets, and find the top leader, in each period of a dated network.

    Each period is analysed as a network of its own, made of that period's links and the people in
    them. Periods follow the calendar, in UTC. On a directed network, cascades run from the followed
    to the follower.

    Args:
        alpha: How hard the message is to pass on, as in `compute_indices`.
        every: The length of a period: ``hour``, ``day``, ``week``, ``month``, ``quarter`` or
            ``year``. ``auto`` chooses a length that suits the dates, as the command line and the
            dashboard do by default.
        price: The node attribute that holds prices. By default a person costs the number of
            followers that they have in the period, and at least 1.
        progress: Called with the share of the work done. It can raise an exception to stop.

    Returns:
        A row for every period from the first date to the last, including periods with no links.
        The columns are the ``period``, such as ``2004-06`` or ``2004-W23``; its numbers of people,
        links, launchers and targets; the ``best_reach`` of any seed; the first ``leader`` by the
        rule of `find_leaders`; and a ``caveat``. The caveat marks a period from which no conclusion
        should be drawn: ``thin`` if it has too few links, or ``cut short`` if the dates cover only
        part of it. In ``attrs``, ``every`` is the length used, and ``notes`` a list of sentences.

    >>> from io import StringIO
    >>> from ilpitp import read_network
    >>> rows = "follower,followed,date\\nBo,Ana,2024-01-05\\nCy,Ana,2024-01-20\\nAna,Cy,2024-02-11"
    >>> timeline(read_network(StringIO(rows)), 1)[["period", "people", "links", "leader"]]
        period  people  links leader
    0  2024-01       3      2    Ana
    1  2024-02       2      1     Cy
    """
    length, study = check_every(every), study_of(network, alpha=alpha, price=price)
    cut = study.reporting_to(stage(progress, 0, 0.4)).periods(length)
    found = study.reporting_to(stage(progress, 0.4, 1)).get(breakdowns.timeline, cut=cut, top=1)
    return with_findings(found.to_frame(), every=found.every, notes=timeline_notes(found))
