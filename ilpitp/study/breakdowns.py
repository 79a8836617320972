"""A study's results by group and by period. `derived` says how the parameters are filled in."""

from fractions import Fraction

import pandas as pd

from ilpitp.analysis.costs import Costs
from ilpitp.analysis.groups.bridges import Bridges, bridges_between, people_behind
from ilpitp.analysis.groups.leading import GroupLeaders, leaders_by_group
from ilpitp.analysis.groups.members import Groups, groups_by
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.leaders import Contest
from ilpitp.analysis.timeline.periods import (
    Lengths,
    Periods,
    cut_into_periods,
    dated_spells,
    lengths_for,
)
from ilpitp.analysis.timeline.standings import Timeline, timeline_of
from ilpitp.analysis.timeline.trends import Trends, trends_in
from ilpitp.choices import defaults
from ilpitp.choices.periods import Every
from ilpitp.networks.network import Network
from ilpitp.study.dataset import Dataset
from ilpitp.study.derived import result
from ilpitp.support.arrays import Mask
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress

_FEWEST_GROUPS, _MOST_GROUPS = 5, 500
_ARCS_FOR_ALL_GROUPS = 1_000_000

# Groups


def most_groups_in(network: Network) -> int:
    """Return how many groups, biggest first, the pages and the report find leaders for.

    Each big group takes a run of the engine, so the limit is lower on a big network.
    """
    share = min(1, _ARCS_FOR_ALL_GROUPS / max(1, network.n_arcs)) ** 2
    return max(_FEWEST_GROUPS, round(share * _MOST_GROUPS))


@result("Finding groups")
def attribute_groups(dataset: Dataset, *, column: str) -> Groups:
    """The groups of people who share a value of the attribute ``column``."""
    return groups_by(dataset.network, column)


@result("Finding groups")
def community_groups(communities: Network, *, column: str) -> Groups:
    """The detected communities, as groups."""
    return groups_by(communities, column)


@result("Choosing each group’s leaders")
def group_leaders(
    reach_counts: Indices,
    costs: Costs,
    is_eligible: Mask,
    progress: Progress,
    *,
    groups: Groups,
    top: int = defaults.LEADERS,
    most_groups: int | None = None,
    with_alternates: bool = False,
) -> GroupLeaders:
    """Each group's leaders, chosen from among its members."""
    contest = Contest(reach_counts, costs, is_eligible)
    return leaders_by_group(
        contest, groups, top, progress, most_groups=most_groups, with_alternates=with_alternates
    )


@result("Seeing which groups reach which")
def bridges(
    reach_counts: Indices, progress: Progress, *, groups: Groups, is_whole: bool
) -> Bridges:
    """How many of each group every group reaches: in one wave, or in all with ``is_whole``."""
    return bridges_between(reach_counts, groups, progress, is_whole=is_whole)


@result("Finding the people between two groups")
def bridge_people(
    reach_counts: Indices, progress: Progress, *, groups: Groups, pair: tuple[int, int]
) -> pd.DataFrame:
    """The members of the pair's first group who reach anyone in its second."""
    return people_behind(reach_counts, groups, *pair, progress)


# Time


@result("Reading the dates")
def why_no_timeline(dataset: Dataset) -> InputError | None:
    """The error that says why the links' dates allow no timeline, or None if they allow one."""
    try:
        dated_spells(dataset.network)
    except InputError as error:
        return error.with_traceback(None)
    return None


@result("Reading the dates")
def period_lengths(dataset: Dataset) -> Lengths:
    """The length of period that suits the dates, and the other lengths worth offering.

    Undated links raise an `InputError`.
    """
    return lengths_for(dataset.network)


@result("Cutting the record into periods")
def periods(dataset: Dataset, progress: Progress, *, every: Every) -> Periods:
    """Each period's people and links. They do not depend on alpha."""
    return cut_into_periods(dataset.network, every, progress)


@result("Following every period’s cascades")
def timeline(
    network: Network,
    alpha: Fraction,
    min_ilp: Fraction | None,
    costs: Costs,
    progress: Progress,
    *,
    cut: Periods,
    top: int = defaults.LEADERS,
) -> Timeline:
    """Each period's launchers, targets and leaders."""
    return timeline_of(network, cut, alpha, min_ilp, costs, top, progress)


@result("Following every period’s cascades")
def trends(
    network: Network,
    alpha: Fraction,
    min_ilp: Fraction | None,
    costs: Costs,
    progress: Progress,
    *,
    cut: Periods,
) -> Trends:
    """The timeline, with how often each person led, and who is rising or has faded."""
    return trends_in(timeline.function(network, alpha, min_ilp, costs, progress, cut=cut))
