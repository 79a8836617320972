"""Whether a lead lasts: how often some people led, who is rising, and who has faded.

To lead in a period is to be one of its launchers or its leaders. Only the periods that are neither
thin nor cut short are counted. The last third of those is "lately", and the rest is "before".
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.timeline.standings import Standing, Timeline
from ilpitp.support.arrays import Floats, Ints

FEWEST_PERIODS = 2
"""With fewer sound periods than this, nothing can be said to last or to change."""

CHANGE = 2
"""To rise or to fade, someone's mean reach must change by at least this factor."""


class Trends(NamedTuple):
    """Counts for every node of the network, and the people whose standing has changed.

    Attributes:
        n_periods: How many periods were counted.
        n_led, n_launched: In how many of those periods each person led, and was a launcher.
        before, lately: Each person's mean reach per period. A period with no link of theirs is 0.
        rising: The people who led lately, with at least twice their earlier reach. The biggest
            gain comes first.
        faded: The people who led before and never since, and have half their reach or less.
    """

    timeline: Timeline
    n_periods: int
    n_led: Ints
    n_launched: Ints
    before: Floats
    lately: Floats
    rising: Ints
    faded: Ints

    def to_frame(self, recommended: Ints) -> pd.DataFrame:
        """A row for each of the recommended, then the rising and the faded, indexed by position."""
        network = self.timeline.network
        nodes = pd.unique(np.concatenate([recommended, self.rising, self.faded]).astype(np.int64))
        trend, last_led = np.full((2, network.n_nodes), None)
        trend[self.rising], trend[self.faded] = "rising", "faded"
        for standing in self.timeline.standings:
            last_led[standing.who_led] = standing.period.name
        columns = {
            "node": network.names[nodes],
            "recommended": np.isin(nodes, recommended),
            "trend": trend[nodes],
            "periods_led": self.n_led[nodes],
            "periods_launched": self.n_launched[nodes],
            "periods": self.n_periods,
            "reach_before": self.before[nodes],
            "reach_lately": self.lately[nodes],
            "last_led": last_led[nodes],
        }
        return pd.DataFrame(columns, index=nodes)


def trends_in(timeline: Timeline) -> Trends:
    """Count each person's leads, and find who is rising and who has faded.

    With too few sound periods, no one is rising and no one has faded.
    """
    sound, size = timeline.sound, timeline.network.n_nodes
    n_before = len(sound) - max(1, len(sound) // 3)
    earlier, later = sound[: max(n_before, 0)], sound[n_before:]
    before, lately = _mean_reach(earlier, size), _mean_reach(later, size)
    rising = faded = np.empty(0, np.int64)
    if len(sound) >= FEWEST_PERIODS:
        # A lead in a last, unfinished period proves little, but does show that someone has not
        # gone.
        since = [it for it in timeline.standings if it.period.name > earlier[-1].period.name]
        has_gone = (_count_leads(earlier, size) > 0) & (_count_leads(since, size) == 0)
        rising = np.flatnonzero((_count_leads(later, size) > 0) & (lately >= CHANGE * before))
        faded = np.flatnonzero(has_gone & (before >= CHANGE * lately))
    change = np.abs(lately - before)
    rising, faded = (some[np.argsort(-change[some], kind="stable")] for some in (rising, faded))
    n_launched = _count([it.launchers for it in sound], size)
    return Trends(
        timeline, len(sound), _count_leads(sound, size), n_launched, before, lately, rising, faded
    )


def _count(people: list[Ints], size: int) -> Ints:
    """Return, for each of ``size`` nodes, how many of the arrays in ``people`` hold it."""
    return np.bincount(np.concatenate([np.empty(0, np.int64), *people]), minlength=size)


def _count_leads(standings: list[Standing], size: int) -> Ints:
    return _count([it.who_led for it in standings], size)


def _mean_reach(standings: list[Standing], size: int) -> Floats:
    total = np.zeros(size)
    for standing in standings:
        total[standing.period.people] += standing.indices.reach
    return total / max(len(standings), 1)
