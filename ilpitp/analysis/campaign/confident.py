"""The cheapest team found that reaches a coverage with a stated chance."""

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
from ilpitp.engine.teams.trials.confident import LARGEST_SMALL_TEAM, ConfidentSearch
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.progress import Progress, stage

_SEARCH_TRIALS = 60, 120  # The fewest and the most.
_SEARCH_SIZE = 24_000_000  # Between those, the trials have so many nodes and arcs in all.
_EFFORT = 100_000_000
_HARDER_ROUNDS = 5


class Confident(NamedTuple):
    """Who joins the required people, and the cheapest one person who would do, if anyone would."""

    members: Nodes
    single: int | None


def confident_team(
    terms: Terms, effort: float, scheduler: str | None, progress: Progress
) -> Confident:
    """If no team is found that has the chance, this is the one that comes nearest."""
    assert terms.confidence is not None and terms.wanted is not None
    pool, needed = terms.pool, math.ceil(terms.confidence * TRIALS)
    last = [0.0]

    def rising(share: float) -> None:
        last[0] = max(last[0], share)
        progress(last[0])

    def passes(members: Nodes) -> bool:
        seeds = np.append(terms.required, members)
        return team_chance(terms, seeds, lambda _: rising(0)).wins >= needed

    if not len(pool) or (len(terms.required) and passes(NOBODY)):
        return Confident(NOBODY, None)
    single = cheapest_safe_single(terms, scheduler, stage(rising, 0, 0.2))
    size = terms.network.n_nodes + terms.network.n_arcs
    n_trials = int(np.clip(_SEARCH_SIZE // size, *_SEARCH_TRIALS))
    stack = search_trials(terms, n_trials, scheduler, stage(rising, 0.2, 0.6))
    search = ConfidentSearch(
        stack, pool, terms.costs.values, terms.wanted, float(terms.confidence), passes
    )
    search.best = None if single is None else np.array([single])
    places = int(min(terms.room, len(pool)))
    ample = effort * (_EFFORT + min(10 * stack.one_pass, 20 * _EFFORT))
    # On a large network, the beam finds its team long before it has done the ample work.
    beam_work = min(ample, effort * (2.5 * _EFFORT + stack.one_pass))
    search.try_small_teams(places, beam_work, stage(rising, 0.6, 0.85))
    if places > LARGEST_SMALL_TEAM:
        _try_large_teams(terms, search, places, ample, scheduler, stage(rising, 0.85, 1))
    if search.best is None:  # A page sets a goal only if this plain team meets it.
        search.offer(widest_team(terms, lambda _: rising(0)))
    nearest = np.array(search.nearest.members, np.int64)
    return Confident(nearest if search.best is None else search.best, single)


def widest_team(terms: Terms, progress: Progress) -> Nodes:
    """As many as there is room for, of those who reach the most alone."""
    pool = terms.pool
    order = np.argsort(-terms.cascade().gains(progress)[pool], kind="stable")
    return pool[order[: int(min(terms.room, len(pool)))]]


def cheapest_safe_single(terms: Terms, scheduler: str | None, progress: Progress) -> int | None:
    """Return the cheapest person who has the chance with only the required people, if anyone does.

    Of those who cost the same, this is the one who wins the most trials. The hardest few trials
    rule out nearly everyone, so the rest are run only for those who are left.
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
        for some, report in (
            (pieces[:n_first], stage(progress, 0, 0.3)),
            (pieces[n_first:], stage(progress, 0.3, 1)),
        ):
            # Those who cannot be hired are kept too, since cascades share their work.
            left = np.flatnonzero(losses <= most_losses)
            for more in workers.map(_count_losses, [(piece, left) for piece in some], report):
                losses[left] += more
                if not len(safe := pool[losses[pool] <= most_losses]):
                    return None
    return int(safe[np.lexsort((losses[safe], terms.costs.values[safe]))[0]])


def _count_losses(
    shared: tuple[Trials, Mask, Nodes, int], piece: tuple[range, Nodes], checkpoint: Progress
) -> Ints:
    """For each of some nodes as the one further seed, count the trials that miss the goal."""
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
    """Grow teams greedily, from the thriftiest way to the boldest.

    A large team is fitted closely to its trials, and so the judge may refuse it. It is then grown
    again to win all of them, and after that to win ever harder ones.
    """
    stack, fitting = search.stack, []
    for done, boldness in enumerate((1, 0.5, 0)):
        stack.checkpoint = partial(progress, done / 6)
        for needed in dict.fromkeys((search.needed, stack.count)):
            if (grown := search.grow_large_team(stack, places, boldness, needed)) is None:
                break
            teams = [search.pruned(grown, needed, 5 * work), grown]
            if not (teams := [team for team in teams if len(team) <= places]):
                break
            fitting.append(boldness)
            if math.fsum(search.costs[teams[0]]) > search.to_spend or any(map(search.offer, teams)):
                break
    for level in range(1, _HARDER_ROUNDS + 1):
        if search.best is not None or not fitting:
            break
        part = stage(progress, 0.4 + level / 10, 0.5 + level / 10)
        harder = search_trials(_harder(terms, level), stack.count, scheduler, part, 1 + level)
        harder.checkpoint = partial(part, 1)
        grown = search.grow_large_team(harder, places, fitting[0], harder.count)
        if grown is None or len(grown) > places:
            break
        search.offer(grown)
    if search.best is None and places == len(search.pool):
        search.offer(search.pool)


def _harder(terms: Terms, level: int) -> Terms:
    """The same terms, with more links missing, more people not listening and a higher alpha."""
    missing, doubt, ignoring = terms.doubts
    missing, ignoring = (1 - (1 - share) ** (1 + level) for share in (missing, ignoring))
    alpha = terms.alpha * (1 + doubt * Fraction(level, 4))
    doubts = terms.doubts._replace(missing_links=missing, ignoring=ignoring)
    return replace(terms, alpha=alpha, doubts=doubts)
