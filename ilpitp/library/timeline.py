"""A dated network, period by period."""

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
    """The launchers, the targets and the first leader of each period of a dated network.

    A period's network is the links of that period, and the people in them. Periods go by the
    calendar, in UTC. On a directed network, cascades run from the followed to the follower.

    Args:
        every: ``hour``, ``day``, ``week``, ``month``, ``quarter`` or ``year``; or ``auto``, for
            the one that suits the record, which the command and the pages take by default.
        price: The node attribute that holds prices. By default someone costs the followers that
            they have in the period, at least 1.
        progress: Told the share done. An exception that it raises stops the work.

    Returns:
        A row for every period from the record's first to its last, even one with no link: the
        period, such as ``2004-06`` or ``2004-W23``; its people, links, launchers and targets; the
        ``best_reach`` of any seed; the first ``leader`` by the rule of `find_leaders`; and a
        ``caveat``, which is ``thin`` or ``cut short`` where the period cannot bear a conclusion.
        In ``attrs``, ``every`` is the length of period, and ``notes`` has plain sentences.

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
