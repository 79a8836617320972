"""A timeline, and every group's leaders, against the whole network's indices."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.measuring import best_seconds, print_table, real_network
from ilpitp import compute_indices, find_leaders, read_network, timeline
from ilpitp.networks.network import Network

ALPHAS = ("1", "2", "3")
LARGE = ("Enron", "Slashdot", "Gowalla")
N_TEAMS = 40
_YEAR_STARTS, _SECONDS_IN_A_YEAR = 1_704_067_200, 366 * 86_400  # 2024, in Unix time.


def with_dates(name: str) -> Network:
    """A real network whose links are given random times in one year, in order as a log has them."""
    whole, random = real_network(name), np.random.default_rng(0)
    links = pd.DataFrame({"follower": whole.followers.heads, "followed": whole.followers.tails()})
    if whole.is_mutual:
        links = links[links["followed"] < links["follower"]]
    links = links.sample(frac=1, random_state=0)
    links["time"] = _YEAR_STARTS + np.sort(random.integers(0, _SECONDS_IN_A_YEAR, len(links)))
    return read_network(links, direction="mutual" if whole.is_mutual else "follows")


def with_teams(name: str) -> Network:
    """A real network whose people are put in random teams."""
    whole = real_network(name)
    teams = np.random.default_rng(0).integers(0, N_TEAMS, whole.n_nodes)
    return replace(whole, attributes=pd.DataFrame({"team": [f"Team {it}" for it in teams]}))


def _row(title: str, network: Network, work: Callable[..., object]) -> list[object]:
    cells = []
    for alpha in ALPHAS:
        contenders = (partial(it, network, alpha) for it in (compute_indices, work))
        indices, seconds = best_seconds(*contenders, rounds=3)
        cells.append(f"{seconds / indices:.1f} ({seconds:.2g} s)")
    return [title, *cells]


def main() -> None:
    dated = {"CollegeMsg": real_network("CollegeMsg")} | {it: with_dates(it) for it in LARGE}
    columns = ["Network", *(f"α = {alpha}" for alpha in ALPHAS)]
    print_table(
        "`timeline` as a multiple of `compute_indices`, in processor time",
        columns,
        (
            _row(f"{name}, by {every}", network, partial(timeline, every=every))
            for name, network in dated.items()
            for every in ("month", "week")
        ),
    )
    print_table(
        f"`find_leaders` in each of {N_TEAMS} groups, as a multiple of `compute_indices`",
        columns,
        (_row(name, with_teams(name), partial(find_leaders, by="team")) for name in LARGE),
    )
