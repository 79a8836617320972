"""Each period's launchers, targets and leaders, worked out on that period's network alone."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.costs import Costs, node_costs
from ilpitp.analysis.indices import Indices, indices_at
from ilpitp.analysis.leaders import ChosenLeaders, Contest, choose_in_order
from ilpitp.analysis.timeline.periods import Period, Periods
from ilpitp.choices.periods import Every
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Ints
from ilpitp.support.progress import Progress, stage


class Standing(NamedTuple):
    """The launchers, targets and leaders of one period that has links.

    Nodes in ``indices`` and ``leaders`` are indices into ``period.people``.
    """

    period: Period
    indices: Indices
    leaders: ChosenLeaders

    @property
    def launchers(self) -> Ints:
        """The launchers' positions in the whole network."""
        return self.period.people[self.indices.is_launcher]

    @property
    def who_led(self) -> Ints:
        """The launchers and the leaders, by their positions in the whole network."""
        return np.union1d(self.launchers, self.period.people[self.leaders.nodes])


class Timeline(NamedTuple):
    """A network's history at one alpha. A period with no link has no standing."""

    network: Network
    alpha: Fraction
    cut: Periods
    standings: list[Standing]

    @property
    def every(self) -> Every:
        """The length of its periods."""
        return self.cut.every

    @property
    def sound(self) -> list[Standing]:
        """The standings of the periods that are neither thin nor cut short."""
        return [it for it in self.standings if not it.period.caveat]

    def to_frame(self) -> pd.DataFrame:
        """Return a table with a row for each period in order, including periods with no links.

        The columns are the ``period``'s name; its numbers of ``people``, ``links``, ``launchers``
        and ``targets``; the ``best_reach`` of any seed; the name of its first ``leader``, or None;
        and its ``caveat``. The library's `timeline` returns this table.
        """
        periods, found = self.cut.periods, {it.period.name: it for it in self.standings}
        standings = [found.get(period.name) for period in periods]
        leaders = [
            it.indices.network.names[it.leaders.nodes[0]] if it and len(it.leaders.nodes) else None
            for it in standings
        ]
        columns = {
            "period": [period.name for period in periods],
            "people": [len(period.people) for period in periods],
            "links": [period.n_links for period in periods],
            "launchers": [it.indices.n_launchers if it else 0 for it in standings],
            "targets": [it.indices.n_targets if it else 0 for it in standings],
            "best_reach": [it.indices.best_reach if it else 0 for it in standings],
            "leader": pd.Series(leaders, dtype=object),
            "caveat": [period.caveat for period in periods],
        }
        return pd.DataFrame(columns)


def timeline_of(
    network: Network,
    cut: Periods,
    alpha: Fraction,
    min_ilp: Fraction | None,
    costs: Costs,
    top: int,
    progress: Progress,
) -> Timeline:
    """Find the launchers, the targets and up to ``top`` leaders of each period.

    This describes the past and recommends no one, so anyone with a cost may lead. With no column of
    prices, a person costs the number of followers that they had in the period.
    """
    periods = [period for period in cut.periods if period.n_links]
    done = np.cumsum([0, *(period.n_links for period in periods)], dtype=np.float64)
    standings = []
    for period, start, end in zip(periods, done / done[-1], done[1:] / done[-1], strict=False):
        own, part = _as_network(period, network), stage(progress, start, end)
        indices = indices_at(own, alpha, min_ilp=min_ilp, progress=stage(part, 0, 0.6))
        indices.with_targets(stage(part, 0.6, 0.9))
        prices = node_costs(own) if costs.price is None else costs.of(period.people)
        contest = Contest(indices, prices, np.ones(own.n_nodes, dtype=bool))
        standings.append(
            Standing(period, indices, choose_in_order(contest, top, stage(part, 0.9, 1)))
        )
    progress(1.0)
    return Timeline(network, alpha, cut, standings)


def _as_network(period: Period, whole: Network) -> Network:
    """Return a period as a network, with the whole network's rule, strengths and blocked people."""
    model, people = whole.model, period.people
    model = replace(
        model.on(period.followers),
        counts=None if model.counts is None else model.counts[people],
        is_blocked=None if model.is_blocked is None else model.is_blocked[people],
    )
    attributes = pd.DataFrame(index=pd.RangeIndex(len(people)))
    return Network(whole.names[people], period.followers, whole.direction, attributes, (), model)
