"""Back-test the strategies: hire from the early part of a record, and count who responded later.

- The *record* is the network's dated acts, as in `history`.
- A *cut* is a time that splits the record. Teams are hired on what came before it, and judged on
  the posts that began after it.
- A *way* of hiring is a strategy, or the rule that chooses leaders.
- A team's *credit* is the number of different people who responded to its members' later posts.
- Two more rows are given for reference. *Random* is the mean of teams drawn at random, and
  *hindsight* is the best team found when the later responses are known.
"""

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
_REFERENCE_ROWS = ("random", "hindsight")

# An act on an unknown post may be a late response to a post from before the cut. So such acts are
# left out for this share of the time that follows the cut.
_SKIPPED_SHARE = 0.2
_RANDOM_TEAMS = 100  # How many teams the random row is the mean of.
# A row is clearly ahead of another if the difference exceeds this many standard errors. The bar is
# high because the best of five strategies has had five chances to be lucky.
_CLEAR_ERRORS = 2.5
_EFFORT_SHARES = {"exact": 0.1, "robust": 0.3}
"""The share of their usual effort that the slow searches get, since they run at every cut.

On public records, the teams that more effort finds draw no more responses.
"""


class _Responses(NamedTuple):
    """The responses after a cut, with one entry for each responder, author and post.

    People are positions in the whole network, and posts are numbered by `History.post_numbers`.
    """

    responder: Ints
    author: Ints
    post: Ints

    def credit(self, team: Ints, n_posts: int) -> Floats:
        """Return the team's credit, split by post.

        Each responder counts as 1, which is divided equally among the team's posts that they
        responded to.
        """
        is_ours = np.isin(self.author, team)
        _, which, n_responses = np.unique(
            self.responder[is_ours], return_inverse=True, return_counts=True
        )
        return np.bincount(self.post[is_ours], 1 / n_responses[which], n_posts).astype(np.float64)


class Backtest(NamedTuple):
    """How each way of hiring would have done.

    Attributes:
        table: The table that `ilpitp.backtest` describes.
        beats: For each row except hindsight, the names of the rows that it is clearly ahead of.
        winner: The strategy with the highest share, or None if the record cannot tell the
            strategies apart.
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
        """Each row's credit, as a mean over the cuts, indexed by the row's name."""
        return self.table.set_index("strategy")["reached"]

    @property
    def favoured(self) -> Strategy:
        """The strategy to recommend: "record", unless the winner here is clearly ahead of it.

        "record" is the default because it did best on public records.
        """
        return self.winner if self.winner and "record" in self.beats[self.winner] else "record"

    @property
    def notes_without_options(self) -> str:
        """The notes as one text for a page or report, without the advice on keywords and flags."""
        return " ".join(self.notes).replace(_POST_OPTION, "")


def backtest_of(
    terms: Terms, progress: Progress = silent, effort: Number = 1, *, with_leaders: bool = False
) -> Backtest:
    """Back-test every strategy on these terms, which must have a budget.

    ``with_leaders`` adds a row for hiring the leaders.
    """
    if terms.budget is None:
        raise InputError("A back-test compares ways to spend a budget. Give one, not a coverage.")
    multiple, history = read_effort(effort), dated_acts(terms.network, "A back-test")
    post, begun, is_known = _posts(history)
    n_posts = int(post.max()) + 1
    cuts = _cuts(history)
    is_counted = terms.is_audience.copy()
    is_counted[terms.network.model.blocked] = False
    # The end of the record, ignoring the last few acts in case their dates are strays.
    end = np.quantile(history.time, 0.99, method="higher")

    ways = [*STRATEGIES, *["leaders"] * with_leaders]
    credits, figures, is_judged = [], [], np.zeros(n_posts, bool)
    for at, cut in enumerate(cuts):
        is_later = begun >= np.where(is_known, cut, cut + _SKIPPED_SHARE * max(end - cut, 0))
        is_later &= is_counted[history.follower]
        later_acts = np.column_stack([history.follower, history.followed, post])[is_later]
        responses = _Responses(*pd.DataFrame(later_acts).drop_duplicates().to_numpy().T)
        is_judged[responses.post] = True
        part = stage(progress, at / len(cuts), (at + 1) / len(cuts))
        past_terms, nodes = terms_at_the_time(terms, history.only(history.time < cut), cut)
        credit, sizes = _judge_cut(past_terms, nodes, responses, n_posts, ways, multiple, part)
        credits.append(credit)
        figures.append(np.column_stack([credit.sum(axis=1), sizes]))
    progress(1.0)

    found = _compared([*ways, *_REFERENCE_ROWS], credits, figures)
    found = found._replace(cuts=tuple(cuts), n_posts=int(is_judged.sum()))
    return found._replace(notes=tuple(_notes(terms, found, len(history.time), is_known)))


def can_backtest(network: Network) -> bool:
    """Return whether the network has dated acts that can be cut into earlier and later ones."""
    try:
        return bool(_cuts(dated_acts(network, "A back-test")))
    except InputError:
        return False


def _cuts(history: History) -> list[float]:
    """Return the times by which the shares `CUTS` of the posts have begun.

    Unless every act's post is known, they are shares of the acts instead. A cut with nothing before
    it is left out.
    """
    post, begun, is_known = _posts(history)
    starts = begun[np.unique(post, return_index=True)[1]] if is_known.all() else history.time
    cuts = np.unique(np.quantile(starts, CUTS, method="higher"))
    return [float(cut) for cut in cuts if cut > starts.min()]


def _posts(history: History) -> tuple[Ints, Floats, Mask]:
    """Return for each act its post's number, when that post began, and whether the post is known.

    A known post begins with the first act on it. For an unknown post, the act's own time is given.
    """
    post = history.post_numbers()
    is_known = np.zeros(len(post), bool) if history.post is None else history.post >= 0
    first = np.full(post.max() + 1, np.inf)
    np.minimum.at(first, post, history.time)
    return post, np.where(is_known, first[post], history.time), is_known


def _judge_cut(
    past_terms: Terms,
    nodes: Ints,
    responses: _Responses,
    n_posts: int,
    ways: list[str],
    effort: float,
    progress: Progress,
) -> tuple[Floats, Floats]:
    """Hire a team in each way at one cut, and judge it by the later responses.

    ``past_terms`` and ``nodes`` come from `terms_at_the_time`. Return two tables, with a row for
    each way and then for each of `_REFERENCE_ROWS`. The first has the credit for each post, and the
    second has the team's size and cost.
    """

    def judged(members: Nodes) -> Floats:
        """Return a team's credit for each post, followed by its size and its cost."""
        seeds = np.append(past_terms.required, members)
        return np.append(
            responses.credit(nodes[seeds], n_posts), [len(seeds), past_terms.cost_of(seeds)]
        )

    rows = []
    for at, way in enumerate(ways):
        part = stage(progress, 0.9 * at / len(ways), 0.9 * (at + 1) / len(ways))
        rows.append(judged(_hired(past_terms, way, effort, part)))
    random, pool, random_row = np.random.default_rng(0), past_terms.pool, np.zeros(n_posts + 2)
    for _ in range(_RANDOM_TEAMS):
        progress(0.9)
        random_row += (
            judged(affordable_in_turn(past_terms, random.permutation(pool))) / _RANDOM_TEAMS
        )
    best = NOBODY
    if len(pool):
        sets = _responders_as_sets(responses, nodes[pool], nodes[past_terms.required])
        best = widest_cover(past_terms, sets, 1, stage(progress, 0.9, 1))
    # The search may miss the best team, and hindsight must not fall behind another row.
    hindsight = max([judged(best), *rows, random_row], key=lambda row: row[:-2].sum())
    table = np.array([*rows, random_row, hindsight])
    return table[:, :-2], table[:, -2:]


def _hired(terms: Terms, way: str, effort: float, progress: Progress) -> Nodes:
    """Return those who join the required people, by the strategy ``way`` or else as leaders."""
    for strategy in STRATEGIES:
        if way == strategy:
            work = effort * _EFFORT_SHARES.get(strategy, 1)
            return find_members(replace(terms, strategy=strategy), work, progress)
    indices, top = indices_at(terms.network, terms.alpha), min(terms.room, len(terms.pool))
    leaders = choose_leaders(indices, terms.costs, terms.is_eligible, int(top), money=terms.spare)
    return leaders.nodes.astype(np.int64)


def terms_at_the_time(terms: Terms, past: History, cut: float = np.inf) -> tuple[Terms, Ints]:
    """Return the terms on a network that is made of the ``past`` acts alone.

    Also return the position of each of its nodes in the whole network.

    Nothing that came later may leak in. The order of the nodes breaks ties, and the file's order
    may depend on later acts, so the nodes are shuffled by a hash of their names. Who has written
    lately is likewise judged as it stood at ``cut``.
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
    past_terms = replace(
        terms,
        network=network,
        costs=costs,
        required=np.sort(place[terms.required]),
        is_eligible=is_eligible[nodes],
        is_inactive=None,
        is_audience=terms.is_audience[nodes],
    )
    return past_terms, nodes


def _responders_as_sets(responses: _Responses, pool: Ints, required: Ints) -> Sets:
    """Return one set for each responder, of the candidates to whom that person responded.

    A team's credit then rises by 1 for each set that it covers. The sets are empty for those who
    responded to a required person, since every team has the credit for them.
    """
    n_nodes = 1 + int(np.concatenate([pool, responses.responder, responses.author]).max())
    place = np.full(n_nodes, -1)
    place[pool] = np.arange(len(pool))
    is_brought = np.isin(
        responses.responder, responses.responder[np.isin(responses.author, required)]
    )
    is_open = (place[responses.author] >= 0) & ~is_brought
    rows = Arcs.from_pairs(responses.responder[is_open], place[responses.author[is_open]], n_nodes)
    return Sets(np.diff(rows.starts), rows.heads, np.zeros(len(pool)))


def _compared(rows: list[str], credits: list[Floats], figures: list[Floats]) -> Backtest:
    """Average the cuts into a table, and work out which rows are clearly ahead of which.

    For each cut, ``credits`` has every row's credit by post, and ``figures`` has its total credit,
    size and cost. The last row is hindsight. Standard errors treat the posts as the sample, so a
    difference is clear only if it does not depend on a few posts.
    """
    # Credits become shares of hindsight's total. A cut at which that is 0 shows nothing.
    shares_by_cut = [credit / credit[-1].sum() for credit in credits if credit[-1].any()]
    by_post = np.mean(shares_by_cut, axis=0) if shares_by_cut else np.zeros((len(rows), 1))
    reached, size, cost = (np.mean(figures, axis=0) if figures else np.zeros((len(rows), 3))).T
    share = by_post.sum(axis=1).round(12)
    residual = by_post - share[:, None] * by_post[-1]
    columns = {"strategy": rows, "reached": reached.round(9), "share": share}
    columns |= {"error": np.sqrt((residual**2).sum(axis=1)), "size": size.round(9)}
    frame = pd.DataFrame(columns | {"cost": [float(f"{spent:.12g}") for spent in cost]})
    if not figures:
        frame[frame.columns.drop("strategy")] = np.nan

    def is_ahead(row: int, other: int) -> bool:
        margin = by_post[row] - by_post[other]
        return bool(margin.sum() > _CLEAR_ERRORS * np.sqrt((margin**2).sum()) + 1e-9)

    strategies = list(enumerate(rows[:-1]))
    beats = {
        name: [b for other, b in strategies if is_ahead(row, other)] for row, name in strategies
    }
    # In a tie the simplest strategy, hiring the most followed, comes first.
    simplest_first: tuple[Strategy, ...] = ("followers", *STRATEGIES)
    best = max(simplest_first, key=lambda name: share[rows.index(name)])
    too_short = "random" not in beats[best] or not set(beats[best]) & set(STRATEGIES)
    return Backtest(frame, beats, None if too_short else best)


def _notes(terms: Terms, found: Backtest, n_dated: int, is_known: Mask) -> list[str]:
    """Return the caveats on a back-test, as sentences for the user.

    ``n_dated`` is the number of dated acts, and ``is_known`` marks those whose post is known.
    """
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
        "the first fifth of the time after each cut is left out, since it may hold late responses "
        "to earlier posts."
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
