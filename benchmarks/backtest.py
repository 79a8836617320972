"""Which strategy would have worked, on public records of who joined whose posts."""

import sys

import numpy as np
import pandas as pd

from benchmarks.measuring import print_table, real_network
from ilpitp import Network, backtest, read_network
from ilpitp.analysis.campaign.backtest import ROWS
from ilpitp.analysis.campaign.history import dated_acts
from tests.public_networks import FOLDER

RECORDS = ("christianity", "douban", "twitter-links", "twitter15")
ALPHA, MAX_SEEDS, STARS = 2, 20, 5


def main() -> None:
    for title, equal_cost in ("At equal cost", True), ("With cost = followers", False):
        rows = [_row(name, _record(name), equal_cost) for name in RECORDS]
        rows.append(("Mean", np.mean([shares for _, shares, _ in rows], axis=0).tolist(), ""))
        rows.append(_row("CollegeMsg", real_network("CollegeMsg"), equal_cost))
        print_table(
            f"{title}: the share of hindsight's reach",
            ["Record", *ROWS[:-1], "Clearly ahead of followers"],
            ([name, *(f"{share:.0%}" for share in shares), ahead] for name, shares, ahead in rows),
        )


def _record(name: str) -> Network:
    path = FOLDER / "histories" / f"{name}.csv.gz"
    if not path.exists():
        sys.exit(f"There is no {path}. docs/evidence.md says what it should hold.")
    return read_network(path, direction="follows", time="time", post="post")


def _row(name: str, network: Network, equal_cost: bool) -> tuple[str, list[float], str]:
    """With prices, the budget is what the most followed cost at the middle cut."""
    acts = dated_acts(network, "A back-test")
    begun = acts.time if acts.post is None else pd.Series(acts.time).groupby(acts.post).min()
    is_past = acts.time < np.median(begun)
    past = network.from_edges(acts.follower[is_past], acts.followed[is_past], direction="follows")
    budget = MAX_SEEDS if equal_cost else int(np.sort(past.degree)[-STARS:].sum())
    table = backtest(network, ALPHA, budget=budget, equal_cost=equal_cost, max_seeds=MAX_SEEDS)
    ahead = [row for row, behind in table.attrs["beats"].items() if "followers" in behind]
    return name, table["share"].tolist()[:-1], ", ".join(ahead) or "None"
