"""Choose whom to hire for a budget, by any strategy but "exact".

docs/campaign.md defines the strategies, and `terms` defines the pool and the required people. The
*sets* here are those of `engine.teams.cover`, and an *entry* is one node in one set. An ``effort``
is a multiple of the usual work.
"""

from dataclasses import replace

import numpy as np

from ilpitp.analysis.campaign.chances import fresh_reach, search_trials
from ilpitp.analysis.campaign.history import dated_acts, track_record
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.analysis.costs import most_followed_first
from ilpitp.analysis.rivals import RIVALS, RivalName, rival_model
from ilpitp.engine.rivals.reverse import draw_sets
from ilpitp.engine.teams.cover import Cover, Sets
from ilpitp.engine.teams.team_cascade import NOBODY, Nodes
from ilpitp.engine.teams.trials.budgeted import BudgetSearch, Limits
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress, silent, stage

# The limits on the number of trials in a robust search. A small network gets the most, because one
# missing link matters more there, and its trials are quick.
_FEWEST_TRIALS, _MOST_TRIALS = 36, 150
# The most entries in all the sets of one search. Each takes about 12 bytes at the peak of memory.
_MOST_ENTRIES = 36_000_000
_MOST_ROBUST_ENTRIES = 3_600_000  # The most for each rival model in a robust search, at effort 1.


def hires(terms: Terms, effort: float, scheduler: str | None, progress: Progress) -> Nodes:
    """Return the positions of those whom the terms' strategy hires, besides the required people."""
    if not len(terms.pool):
        return NOBODY
    if terms.strategy == "followers":
        return _by_followers(terms)
    if terms.strategy == "ic":
        return _by_ic(terms, effort, progress)
    if terms.strategy == "record":
        record = track_records(terms)[terms.pool]
        return widest_cover(terms, Sets.without_overlap(record), effort, progress)
    return _robust(terms, effort, scheduler, progress)


def track_records(terms: Terms) -> Floats:
    """Return each person's `track_record`, counting only unblocked responders in the audience."""
    is_counted = terms.is_audience.copy()
    is_counted[terms.network.model.blocked] = False
    return track_record(dated_acts(terms.network, 'The strategy "record"'), is_counted)


def most_followed(terms: Terms, cost: float | None = None) -> Nodes:
    """Return the required people, and the most followed people whom the rest of ``cost`` buys.

    ``cost`` is the budget by default. For a coverage, give the cost of the team to compare with.
    """
    terms = terms if cost is None else replace(terms, budget=cost)
    return np.append(terms.required, _by_followers(terms))


def affordable_in_turn(terms: Terms, order: Ints) -> Nodes:
    """Go down ``order``, and return each person whom the money left buys, while there is room."""
    costs, money, taken = terms.costs.values, terms.spare, NOBODY
    while len(taken) < terms.room and len(order := order[costs[order] <= money]):
        first = order[: int(min(terms.room - len(taken), len(order)))]
        first = first[np.cumsum(costs[first]) <= money]
        taken, order = np.append(taken, first), order[len(first) :]
        money -= costs[first].sum()
    return taken


def widest_cover(terms: Terms, sets: Sets, effort: float = 1, progress: Progress = silent) -> Nodes:
    """Return the positions of the affordable team that covers the most sets, of the teams found.

    The sets must give their candidates as indices into ``terms.pool``.
    """
    limits, cover = _limits(terms), Cover([sets], stage(progress, 0, 0.3))
    # With equal costs the greedy team is already good, and more work would only fit it to the luck
    # of these sets.
    work = effort * (5_000_000 + (10 * cover.size if np.ptp(limits.costs) else 0))
    return limits.pool[BudgetSearch(limits, cover).widest(0, work, stage(progress, 0.3, 1))]


def _by_followers(terms: Terms) -> Nodes:
    """Hire in order of falling follower count, skipping anyone who is too expensive."""
    if terms.costs.counts is not None:
        order = most_followed_first(terms.network, terms.costs, terms.is_eligible)
        return affordable_in_turn(terms, order)
    pool, strength = terms.pool, terms.network.model.strength
    return affordable_in_turn(terms, pool[np.lexsort((terms.costs.values[pool], -strength[pool]))])


def _by_ic(terms: Terms, effort: float, progress: Progress) -> Nodes:
    """Hire the team with the widest expected reach under the word-of-mouth model."""
    count = effort * np.clip(100 * terms.audience_size, 100_000, 2_000_000)
    entries = effort * np.clip(160 * terms.network.n_nodes, 2_500_000, _MOST_ENTRIES)
    size = int(count), int(min(entries, _MOST_ENTRIES))
    sets = _draw_rival_sets(terms, "ic_weighted", size, stage(progress, 0, 0.7))
    return widest_cover(terms, sets, effort, stage(progress, 0.7, 1))


def _robust(terms: Terms, effort: float, scheduler: str | None, progress: Progress) -> Nodes:
    """Hire the team that does best under whichever of the four models suits it least.

    Under each model, a team is measured by its share of the best reach that any team has there.
    """
    search = robust_search(terms, effort, scheduler, stage(progress, 0, 0.5))
    size = terms.network.n_nodes + terms.network.n_arcs
    work = effort * (60_000_000 + min(3000 * size, 700_000_000))
    baseline = np.searchsorted(terms.pool, _by_followers(terms))

    def judge(finalists: list[Nodes]) -> Floats:
        teams = [terms.pool[places] for places in finalists]
        return fresh_reach(terms, teams, scheduler, stage(progress, 0.9, 1))

    return terms.pool[search.most_even([baseline], judge, work, stage(progress, 0.5, 0.9))]


def robust_search(
    terms: Terms, effort: float, scheduler: str | None, progress: Progress
) -> BudgetSearch:
    """Return a search that holds sets for the three rival models, and trials of the network's own.

    The samples do not depend on the limit on seeds, so teams found under different limits can be
    compared fairly.
    """
    count = effort * np.clip(200 * terms.audience_size, 50_000, 4_000_000)
    entries = effort * np.clip(240 * terms.network.n_nodes, 1_500_000, _MOST_ROBUST_ENTRIES)
    size = int(count), int(min(entries, _MOST_ENTRIES // len(RIVALS)))
    cover = Cover(
        [
            _draw_rival_sets(terms, name, size, stage(progress, at / 5, (at + 1) / 5))
            for at, name in enumerate(RIVALS)
        ],
        stage(progress, 0.6, 0.7),
    )
    n_trials = np.clip(300_000 // (terms.network.n_arcs + 1), _FEWEST_TRIALS, _MOST_TRIALS)
    stack = search_trials(terms, int(n_trials), scheduler, stage(progress, 0.7, 1))
    return BudgetSearch(_limits(terms), cover, stack)


def _draw_rival_sets(
    terms: Terms, name: RivalName, size: tuple[int, int], progress: Progress
) -> Sets:
    """Draw one rival model's sets. ``size`` is how many are wanted, and the most entries in all."""
    rival, key = rival_model(terms.network, name, stage(progress, 0, 0.2)), 1 + RIVALS.index(name)
    return draw_sets(
        rival, terms.is_audience, terms.pool, terms.required, size, key, stage(progress, 0.2, 1)
    )


def _limits(terms: Terms) -> Limits:
    """Return the search's limits, with no more places than the cheapest candidates could fill."""
    pool = terms.pool
    costs = terms.costs.values[pool]
    most_affordable = int(np.count_nonzero(np.cumsum(np.sort(costs)) <= terms.spare))
    return Limits(pool, costs, terms.spare, int(min(terms.room, most_affordable)))
