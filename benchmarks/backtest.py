"""Which strategy would have worked, on public records of who joined whose posts."""

import sys

import numpy as np
import pandas as pd

from benchmarks.measuring import print_table, real_network
from ilpitp import Network, find_leaders, read_network
from ilpitp.analysis.campaign.backtest import backtest_of
from ilpitp.analysis.campaign.history import dated_acts
from ilpitp.analysis.campaign.terms import STRATEGIES, read_terms
from tests.public_networks import FOLDER

RECORDS = ("christianity", "douban", "twitter-links", "twitter15")
BROADCASTS = (
    *("comments-forum", "hashtag-brand", "hashtag-speech"),
    *("mentions-company", "replies-election", "statuses-mastodon"),
)
ALPHA, MAX_SEEDS, STARS, LEADERS = 2, 20, 5, 5
TERMS = {
    "At equal cost": (True, "anyone"),
    "With cost = followers": (False, "anyone"),
    "With cost = followers, hiring only the active": (False, "active"),
}


def main() -> None:
    for title, (equal_cost, hire) in TERMS.items():
        rows = [_row(name, _record(name), equal_cost, hire) for name in RECORDS]
        rows.append(("Mean", np.mean([shares for _, shares, _ in rows], axis=0).tolist(), ""))
        rows.append(_row("CollegeMsg", real_network("CollegeMsg"), equal_cost, hire))
        print_table(
            f"{title}: the share of hindsight's reach",
            ["Record", *STRATEGIES, "leaders", "random", "Clearly ahead of followers"],
            ([name, *(f"{share:.0%}" for share in shares), ahead] for name, shares, ahead in rows),
        )
    print_table(
        f"On files that broadcast, {LEADERS} active hires: the share of hindsight's reach",
        ["File", "followers", "record", "leaders", "random", "Leaders differ from followers"],
        map(_broadcast_row, BROADCASTS),
    )


def _broadcast_row(name: str) -> list[object]:
    """The budget is what the leaders of the whole file cost."""
    network = read_network(FOLDER / "shapes" / f"{name}.csv")
    budget = int(find_leaders(network, ALPHA, top=LEADERS)["cost"].sum())
    terms = read_terms(network, ALPHA, budget=budget, max_seeds=LEADERS, hire="active")
    backtest = backtest_of(terms, with_leaders=True)
    shares, beats = backtest.table.set_index("strategy")["share"], backtest.beats
    ways = "followers", "record", "leaders", "random"
    differs = "followers" in beats["leaders"] or "leaders" in beats["followers"]
    return [name, *(f"{shares[way]:.0%}" for way in ways), "Yes" if differs else "No"]


def _record(name: str) -> Network:
    path = FOLDER / "histories" / f"{name}.csv.gz"
    if not path.exists():
        sys.exit(f"There is no {path}. docs/evidence.md says what it should hold.")
    return read_network(path, direction="follows", time="time", post="post")


def _row(name: str, network: Network, equal_cost: bool, hire: str) -> tuple[str, list[float], str]:
    """With prices, the budget is what the most followed cost at the middle cut."""
    acts = dated_acts(network, "A back-test")
    begun = acts.time if acts.post is None else pd.Series(acts.time).groupby(acts.post).min()
    is_past = acts.time < np.median(begun)
    past = network.from_edges(acts.follower[is_past], acts.followed[is_past], direction="follows")
    budget = MAX_SEEDS if equal_cost else int(np.sort(past.degree)[-STARS:].sum())
    terms = read_terms(
        network, ALPHA, budget=budget, equal_cost=equal_cost, max_seeds=MAX_SEEDS, hire=hire
    )
    backtest = backtest_of(terms, with_leaders=True)
    ahead = [row for row, behind in backtest.beats.items() if "followers" in behind]
    return name, backtest.table["share"].tolist()[:-1], ", ".join(ahead) or "None"
