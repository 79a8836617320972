"""Find the cheapest team that reaches a coverage with a stated chance, the *confidence*.

`engine.teams.trials.confident` does the searching. This module gives that search its trials and its
effort, and judges each team in the standard trials, which `analysis.chance` defines.
"""

import math
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from ilpitp.analysis.campaign.chances import search_trials, team_chance
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.analysis.chance import TRIALS, Trials, in_pieces
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.engine.teams.team_cascade import NOBODY, Nodes, TeamCascade
from ilpitp.engine.teams.trials.confident import COST_POWERS, LARGEST_SMALL_TEAM, ConfidentSearch
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.progress import Progress, stage

_SEARCH_TRIALS = 60, 120  # The fewest and the most trials for the search itself.
_SEARCH_SIZE = 24_000_000  # Within those limits, the trials have this many nodes and arcs in all.
_EFFORT = 100_000_000  # The base amount of work, to which more is added for a network's size.
_HARDER_LEVELS = 5  # The most times that a large team is grown again in harder trials.


class Confident(NamedTuple):
    """The result of `confident_team`, as positions in the network.

    Attributes:
        members: Those who join the required people.
        single: The cheapest person who would be enough as the only such member, or None.
    """

    members: Nodes
    single: int | None


def confident_team(
    terms: Terms, effort: float, scheduler: str | None, progress: Progress
) -> Confident:
    """Return the cheapest team found whose chance is at least the terms' confidence.

    If no team has that chance, return the one that came nearest. ``effort`` is a multiple of the
    usual work.
    """
    assert terms.confidence is not None and terms.wanted is not None
    pool, needed = terms.pool, math.ceil(terms.confidence * TRIALS)
    last = [0.0]

    def never_falling(share: float) -> None:
        last[0] = max(last[0], share)
        progress(last[0])

    def passes(members: Nodes) -> bool:
        seeds = np.append(terms.required, members)
        return team_chance(terms, seeds, lambda _: never_falling(0)).wins >= needed

    if not len(pool) or (len(terms.required) and passes(NOBODY)):
        return Confident(NOBODY, None)
    single = cheapest_safe_single(terms, scheduler, stage(never_falling, 0, 0.2))
    size = terms.network.n_nodes + terms.network.n_arcs
    n_trials = int(np.clip(_SEARCH_SIZE // size, *_SEARCH_TRIALS))
    stack = search_trials(terms, n_trials, scheduler, stage(never_falling, 0.2, 0.6))
    search = ConfidentSearch(
        stack, pool, terms.costs.values, terms.wanted, float(terms.confidence), passes
    )
    search.best = None if single is None else np.array([single])
    places = int(min(terms.room, len(pool)))
    ample_work = effort * (_EFFORT + min(10 * stack.one_pass, 20 * _EFFORT))
    # On a large network, the beam finds its team long before it has done the ample work.
    beam_work = min(ample_work, effort * (2.5 * _EFFORT + stack.one_pass))
    search.try_small_teams(places, beam_work, stage(never_falling, 0.6, 0.85))
    if places > LARGEST_SMALL_TEAM:
        _try_large_teams(
            terms, search, places, ample_work, scheduler, stage(never_falling, 0.85, 1)
        )
    # The pages propose a goal only if `widest_team` meets it, so that team must not be overlooked.
    if search.best is None:
        search.offer(widest_team(terms, lambda _: never_falling(0)))
    nearest = np.array(search.nearest.members, np.int64)
    return Confident(nearest if search.best is None else search.best, single)


def widest_team(terms: Terms, progress: Progress) -> Nodes:
    """Return the candidates who reach the most alone, as many as there is room for."""
    pool = terms.pool
    order = np.argsort(-terms.cascade().gains(progress)[pool], kind="stable")
    return pool[order[: int(min(terms.room, len(pool)))]]


def cheapest_safe_single(terms: Terms, scheduler: str | None, progress: Progress) -> int | None:
    """Return the cheapest person who, with only the required people, meets the confidence.

    Return None if nobody does. Of those who cost the same, this is the one who wins the most
    standard trials. The hardest few trials rule out nearly everyone, so the other trials are run
    only for the people who are left.
    """
    assert terms.confidence is not None
    network, pool = terms.network, terms.pool
    trials = Trials(network.model, network.is_mutual, terms.alpha, terms.doubts)
    most_losses = TRIALS - math.ceil(terms.confidence * TRIALS)
    losses = np.zeros(network.n_nodes, np.int32)
    pieces = in_pieces(network, TRIALS)[::-1]  # The last trials have the highest alphas.
    n_first = 1 + int(np.searchsorted(np.cumsum([len(piece) for piece in pieces]), most_losses + 1))
    shared = trials, terms.is_audience, terms.required, terms.wanted
    with open_workers(shared, scheduler) as workers:
        for stage_pieces, report in (
            (pieces[:n_first], stage(progress, 0, 0.3)),
            (pieces[n_first:], stage(progress, 0.3, 1)),
        ):
            # People who cannot be hired are kept too, because the engine shares work only among the
            # seeds that it is given.
            left = np.flatnonzero(losses <= most_losses)
            for new_losses in workers.map(
                _count_losses, [(piece, left) for piece in stage_pieces], report
            ):
                losses[left] += new_losses
                if not len(safe := pool[losses[pool] <= most_losses]):
                    return None
    return int(safe[np.lexsort((losses[safe], terms.costs.values[safe]))[0]])


def _count_losses(
    shared: tuple[Trials, Mask, Nodes, int], piece: tuple[range, Nodes], checkpoint: Progress
) -> Ints:
    """For each of some nodes as the only further seed, count the trials that miss the goal."""
    (trials, is_audience, required, goal), (numbers, nodes) = shared, piece
    losses = np.zeros(len(nodes), np.int32)
    for number in numbers:
        cascade = TeamCascade(trials.draw(number), is_audience, required)
        losses += cascade.active + cascade.gains(checkpoint, nodes)[nodes] < goal
    return losses


def _try_large_teams(
    terms: Terms,
    search: ConfidentSearch,
    places: int,
    work: float,
    scheduler: str | None,
    progress: Progress,
) -> None:
    """Grow teams greedily and offer them to the search, with less regard to cost each time.

    A large team is fitted closely to the search's trials, so it may fail in the standard trials. It
    is then grown again to win all of the search's trials. If still no team has passed, teams are
    grown to win ever harder trials. The last resort is the whole pool, if there is room for it.
    """
    stack, powers_that_fit = search.stack, []
    for done, cost_power in enumerate(COST_POWERS):
        stack.checkpoint = partial(progress, done / 6)
        for needed in dict.fromkeys((search.needed, stack.count)):
            if (grown := search.grow_large_team(stack, places, cost_power, needed)) is None:
                break
            teams = [search.pruned(grown, needed, 5 * work), grown]
            if not (teams := [team for team in teams if len(team) <= places]):
                break
            powers_that_fit.append(cost_power)
            if math.fsum(search.costs[teams[0]]) > search.to_spend or any(map(search.offer, teams)):
                break
    for level in range(1, _HARDER_LEVELS + 1):
        if search.best is not None or not powers_that_fit:
            break
        part = stage(progress, 0.4 + level / 10, 0.5 + level / 10)
        harder = search_trials(_harder(terms, level), stack.count, scheduler, part, 1 + level)
        harder.checkpoint = partial(part, 1)
        grown = search.grow_large_team(harder, places, powers_that_fit[0], harder.count)
        if grown is None or len(grown) > places:
            break
        search.offer(grown)
    if search.best is None and places == len(search.pool):
        search.offer(search.pool)


def _harder(terms: Terms, level: int) -> Terms:
    """Return the terms with more links missing, more people not listening and a higher alpha.

    Links and listeners are lost as if ``1 + level`` trials had each dropped some. Each level raises
    alpha by a quarter of the doubt in alpha.
    """
    missing, doubt, ignoring = terms.doubts
    missing, ignoring = (1 - (1 - share) ** (1 + level) for share in (missing, ignoring))
    alpha = terms.alpha * (1 + doubt * Fraction(level, 4))
    doubts = terms.doubts._replace(missing_links=missing, ignoring=ignoring)
    return replace(terms, alpha=alpha, doubts=doubts)
