"""The fewest seeds that turn a whole network under the majority rule, beside published records."""

import sys
import time

from benchmarks.measuring import print_table
from ilpitp import plan_campaign, read_network
from tests import reference
from tests.public_networks import FOLDER

RECORDS = {  # Doerr, Krejca and Vu, GECCO 2024, arXiv 2404.04018.
    "teams/dolphins.csv.gz": 6,
    "teams/football.csv.gz": 22,
    "teams/jazz.csv.gz": 20,
    "teams/mich67.csv.gz": 164,
    "paper/facebook_combined.txt.gz": 460,
    "teams/ca-grqc.csv.gz": 888,
    "teams/ca-astroph.csv.gz": 1375,
    "teams/ca-condmat.csv.gz": 2326,
    "large/email-Enron.txt.gz": 2633,
    "large/gowalla.csv.gz": 4760,
    "large/dblp.csv.gz": 29114,
}


def main() -> None:
    found = [file for file in RECORDS if (FOLDER / file).exists()]
    if not found:
        sys.exit("Run `make networks`. docs/evidence.md says where the other networks come from.")
    columns = ["Network", "Nodes", "Record", "Ours", "Difference", "Seconds", "Processor seconds"]
    print_table("The majority rule", columns, map(_row, found))


def _row(file: str) -> list[object]:
    network = read_network(FOLDER / file, direction="mutual", drop_isolated=True)
    start, used = time.perf_counter(), time.process_time()
    team = plan_campaign(network.with_model(rule="share"), 0.5, coverage=1, equal_cost=True)
    seconds = time.perf_counter() - start, time.process_time() - used
    followers = reference.follower_sets(network)
    halves = [(len(row) + 1) // 2 for row in followers]
    waves = reference.waves(followers, team.index.tolist(), [1] * len(followers), halves)
    assert sum(map(len, waves)) == network.n_nodes, f"The team fails on {file}."
    gap = f"{len(team) / RECORDS[file] - 1:+.1%}"
    return [
        file.split("/")[1].split(".")[0],
        network.n_nodes,
        RECORDS[file],
        len(team),
        gap,
        *seconds,
    ]
