"""Would it have worked? Hire from the early part of a record, and count who really came later."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.campaign.history import History, dated_acts
from ilpitp.analysis.campaign.searching import find_members
from ilpitp.analysis.campaign.strategies import affordable_in_turn, widest_cover
from ilpitp.analysis.campaign.terms import STRATEGIES, Terms, read_effort
from ilpitp.analysis.costs import node_costs
from ilpitp.analysis.indices import indices_at
from ilpitp.analysis.leaders import choose_leaders
from ilpitp.choices.settings import Strategy
from ilpitp.engine.teams.cover import Sets
from ilpitp.engine.teams.team_cascade import NOBODY, Nodes
from ilpitp.networks.acts import Acts
from ilpitp.networks.network import Network, build_network
from ilpitp.quantities.exact import Number
from ilpitp.support.arrays import Arcs, Floats, Ints, Mask, frozen
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent, stage
from ilpitp.support.wording import counted

CUTS = (0.3, 0.5, 0.7)
"""The record is cut where these shares of its posts have begun."""

_POST_OPTION = " If a column does say, name it with post= or --post."
_YARDSTICKS = ("random", "hindsight")

_GAP = 0.2  # Of the time after a cut, this much is passed over for acts whose post is unknown.
_RANDOM_TEAMS = 100
_CLEAR = 2.5  # A lead of this many standard errors is no luck, even for the best of five.
_EFFORTS = {"exact": 0.1, "robust": 0.3}
"""These searches run at every cut, so they get a share of their usual effort. On public records,
the teams that more effort finds draw no more people."""


class _Future(NamedTuple):
    """What followed a cut: each person who joined a post, once, with its author and its number."""

    joiner: Ints
    author: Ints
    post: Ints

    def credit(self, team: Ints, n_posts: int) -> Floats:
        """The distinct people who joined the team's posts, each shared among those they joined."""
        is_ours = np.isin(self.author, team)
        _, which, times = np.unique(self.joiner[is_ours], return_inverse=True, return_counts=True)
        return np.bincount(self.post[is_ours], 1 / times[which], n_posts).astype(np.float64)


class Backtest(NamedTuple):
    """How each way of hiring would have done, in the table of `backtest`.

    Attributes:
        beats: For each row but hindsight's, the rows that it is clearly ahead of.
        winner: The strategy with the highest share; None if the record cannot tell them apart.
        cuts: The times at which the record was cut.
        n_posts: How many later posts were counted.
    """

    table: pd.DataFrame
    beats: dict[str, list[str]]
    winner: Strategy | None
    cuts: tuple[float, ...] = ()
    n_posts: int = 0
    notes: tuple[str, ...] = ()

    @property
    def reached(self) -> pd.Series:
        """How many people each way of hiring drew, by its name."""
        return self.table.set_index("strategy")["reached"]

    @property
    def favoured(self) -> Strategy:
        """The track record, which did best on public records, unless the winner here beat it."""
        return self.winner if self.winner and "record" in self.beats[self.winner] else "record"

    @property
    def notes_without_options(self) -> str:
        """The notes for a page or a report, which have no keywords and no flags."""
        return " ".join(self.notes).replace(_POST_OPTION, "")


def backtest_of(
    terms: Terms, progress: Progress = silent, effort: Number = 1, *, with_leaders: bool = False
) -> Backtest:
    """Replay the record for terms with a budget; perhaps with a row for ``leaders`` too."""
    if terms.budget is None:
        raise InputError("A back-test compares ways to spend a budget. Give one, not a coverage.")
    times, history = read_effort(effort), dated_acts(terms.network, "A back-test")
    post, begun, is_known = _posts(history)
    n_posts = int(post.max()) + 1
    cuts = _cuts(history)
    counts = terms.is_audience.copy()
    counts[terms.network.model.blocked] = False
    end = np.quantile(history.time, 0.99, method="higher")

    ways = [*STRATEGIES, *["leaders"] * with_leaders]
    credits, figures, judged = [], [], np.zeros(n_posts, bool)
    for at, cut in enumerate(cuts):
        is_later = begun >= np.where(is_known, cut, cut + _GAP * max(end - cut, 0))
        is_later &= counts[history.follower]
        joins = np.column_stack([history.follower, history.followed, post])[is_later]
        future = _Future(*pd.DataFrame(joins).drop_duplicates().to_numpy().T)
        judged[future.post] = True
        part = stage(progress, at / len(cuts), (at + 1) / len(cuts))
        then, nodes = terms_at_the_time(terms, history.only(history.time < cut), cut)
        credit, sizes = _judge_cut(then, nodes, future, n_posts, ways, times, part)
        credits.append(credit)
        figures.append(np.column_stack([credit.sum(axis=1), sizes]))
    progress(1.0)

    found = _compared([*ways, *_YARDSTICKS], credits, figures)
    found = found._replace(cuts=tuple(cuts), n_posts=int(judged.sum()))
    return found._replace(notes=tuple(_notes(terms, found, len(history.time), is_known)))


def can_backtest(network: Network) -> bool:
    """Whether the network has dated links, and some that come before others."""
    try:
        return bool(_cuts(dated_acts(network, "A back-test")))
    except InputError:
        return False


def _cuts(history: History) -> list[float]:
    """The times at which `CUTS` of the posts have begun, less any with nothing before them."""
    post, begun, is_known = _posts(history)
    starts = begun[np.unique(post, return_index=True)[1]] if is_known.all() else history.time
    cuts = np.unique(np.quantile(starts, CUTS, method="higher"))
    return [float(cut) for cut in cuts if cut > starts.min()]


def _posts(history: History) -> tuple[Ints, Floats, Mask]:
    """For each act: its post's number, when that began, and whether the file says which post."""
    post = history.post_numbers()
    is_known = np.zeros(len(post), bool) if history.post is None else history.post >= 0
    first = np.full(post.max() + 1, np.inf)
    np.minimum.at(first, post, history.time)
    return post, np.where(is_known, first[post], history.time), is_known


def _judge_cut(
    then: Terms,
    nodes: Ints,
    future: _Future,
    n_posts: int,
    ways: list[str],
    effort: float,
    progress: Progress,
) -> tuple[Floats, Floats]:
    """For each way and yardstick: the people credited to each post, then the size and cost."""

    def judged(members: Nodes) -> Floats:
        seeds = np.append(then.required, members)
        return np.append(future.credit(nodes[seeds], n_posts), [len(seeds), then.cost_of(seeds)])

    rows = []
    for at, way in enumerate(ways):
        part = stage(progress, 0.9 * at / len(ways), 0.9 * (at + 1) / len(ways))
        rows.append(judged(_hired(then, way, effort, part)))
    random, pool, by_lot = np.random.default_rng(0), then.pool, np.zeros(n_posts + 2)
    for _ in range(_RANDOM_TEAMS):
        progress(0.9)
        by_lot += judged(affordable_in_turn(then, random.permutation(pool))) / _RANDOM_TEAMS
    best = NOBODY
    if len(pool):
        sets = _joiners_as_sets(future, nodes[pool], nodes[then.required])
        best = widest_cover(then, sets, 1, stage(progress, 0.9, 1))
    hindsight = max([judged(best), *rows, by_lot], key=lambda row: row[:-2].sum())
    table = np.array([*rows, by_lot, hindsight])
    return table[:, :-2], table[:, -2:]


def _hired(terms: Terms, way: str, effort: float, progress: Progress) -> Nodes:
    """Who joins the required people, by a strategy or else by the leaders' rule."""
    for strategy in STRATEGIES:
        if way == strategy:
            work = effort * _EFFORTS.get(strategy, 1)
            return find_members(replace(terms, strategy=strategy), work, progress)
    indices, top = indices_at(terms.network, terms.alpha), min(terms.room, len(terms.pool))
    leaders = choose_leaders(indices, terms.costs, terms.is_eligible, int(top), money=terms.spare)
    return leaders.nodes.astype(np.int64)


def terms_at_the_time(terms: Terms, past: History, cut: float = np.inf) -> tuple[Terms, Ints]:
    """The terms on the network of these acts alone, and where its nodes are in the whole network.

    The nodes are shuffled by their names, because their order in the file breaks ties, and may
    depend on what came later. So may who is active, and that is judged as it stood at ``cut``.
    """
    whole = terms.network
    nodes = np.unique(np.concatenate([past.follower, past.followed, terms.required]))
    spelled = np.array([str(name) for name in whole.names[nodes]], dtype=object)
    nodes = nodes[np.argsort(pd.util.hash_array(spelled, categorize=False), kind="stable")]
    place = np.zeros(whole.n_nodes, np.int64)
    place[nodes] = np.arange(len(nodes))
    follower, followed = place[past.follower], place[past.followed]
    network = build_network(whole.names[nodes], follower, followed, direction="follows")
    counts, is_blocked = (
        None if values is None else frozen(values[nodes])
        for values in (whole.model.counts, whole.model.is_blocked)
    )
    model = replace(whole.model, followers=network.followers, counts=counts, is_blocked=is_blocked)
    post = None if past.post is None else past.post.copy
    acts = Acts(lambda: (follower, followed), past.time.copy, post)
    network = replace(network, chosen_model=model, acts=acts)
    costs, is_eligible = terms.costs.of(nodes), terms.is_eligible
    if terms.is_inactive is not None:
        is_eligible = (is_eligible | terms.is_inactive) & whole.has_written_lately(before=cut)
    if costs.price is None and not costs.is_equal:
        costs = node_costs(network)
    then = replace(
        terms,
        network=network,
        costs=costs,
        required=np.sort(place[terms.required]),
        is_eligible=is_eligible[nodes],
        is_inactive=None,
        is_audience=terms.is_audience[nodes],
    )
    return then, nodes


def _joiners_as_sets(future: _Future, pool: Ints, required: Ints) -> Sets:
    """For each person whom the required do not bring, the candidates whose posts they joined."""
    n_nodes = 1 + int(np.concatenate([pool, future.joiner, future.author]).max())
    place = np.full(n_nodes, -1)
    place[pool] = np.arange(len(pool))
    is_brought = np.isin(future.joiner, future.joiner[np.isin(future.author, required)])
    is_open = (place[future.author] >= 0) & ~is_brought
    rows = Arcs.from_pairs(future.joiner[is_open], place[future.author[is_open]], n_nodes)
    return Sets(np.diff(rows.starts), rows.heads, np.zeros(len(pool)))


def _compared(rows: list[str], credits: list[Floats], figures: list[Floats]) -> Backtest:
    """The posts are the sample: a difference is clear if it does not hang on a few of them."""
    telling = [credit / credit[-1].sum() for credit in credits if credit[-1].any()]
    by_post = np.mean(telling, axis=0) if telling else np.zeros((len(rows), 1))
    reached, size, cost = (np.mean(figures, axis=0) if figures else np.zeros((len(rows), 3))).T
    share = by_post.sum(axis=1).round(12)
    residual = by_post - share[:, None] * by_post[-1]
    columns = {"strategy": rows, "reached": reached.round(9), "share": share}
    columns |= {"error": np.sqrt((residual**2).sum(axis=1)), "size": size.round(9)}
    frame = pd.DataFrame(columns | {"cost": [float(f"{spent:.12g}") for spent in cost]})
    if not figures:
        frame[frame.columns.drop("strategy")] = np.nan

    def is_ahead(row: int, other: int) -> bool:
        lead = by_post[row] - by_post[other]
        return bool(lead.sum() > _CLEAR * np.sqrt((lead**2).sum()) + 1e-9)

    strategies = list(enumerate(rows[:-1]))
    beats = {
        name: [b for other, b in strategies if is_ahead(row, other)] for row, name in strategies
    }
    # On a tie the simplest advice stands.
    simplest_first: tuple[Strategy, ...] = ("followers", *STRATEGIES)
    leader = max(simplest_first, key=lambda name: share[rows.index(name)])
    too_short = "random" not in beats[leader] or not set(beats[leader]) & set(STRATEGIES)
    return Backtest(frame, beats, None if too_short else leader)


def _notes(terms: Terms, found: Backtest, n_dated: int, is_known: Mask) -> list[str]:
    notes, network = [], terms.network
    if not found.cuts:
        return [
            "The record cannot be cut into an earlier and a later part, since nearly all of it has "
            "one date. A back-test needs links from several dates."
        ]
    if not found.table["size"].any():
        notes.append("The budget buys nobody who may be hired and was seen before the cuts.")
    elif found.winner is None:
        sample = f"with {counted(found.n_posts, 'later post')}, " if is_known.all() else ""
        notes.append(
            f"The record is too short to tell the strategies apart: {sample}no strategy is clearly "
            "ahead both of another and of a random team."
        )
    elif "followers" not in found.beats[found.winner]:
        notes.append("No strategy did clearly better than hiring the most followed.")
    gap = (
        "the first fifth of the time after each cut is left out, lest an old post's tail pass for "
        "foresight."
    )
    if not is_known.any():
        notes.append(f"The file does not say which post each act is on, so {gap}{_POST_OPTION}")
    elif not is_known.all():
        unplaced = counted(int(np.count_nonzero(~is_known)), "act")
        notes.append(f"For {unplaced} on no known post, such as mentions, {gap}")
    if undated := len(network.acts or ()) - n_dated:
        notes.append(f"Left out for having no date: {counted(undated, 'link')}.")
    if network.model.counts is not None or terms.costs.price is not None:
        notes.append("Prices and follower counts are as given, and may be newer than the cuts.")
    notes.append(
        "These people were observed and not hired, so a track record partly predicts who will post "
        "at all."
    )
    return notes
