"""All the classic metrics beside rustworkx's betweenness, and what sampling costs in accuracy.

Run as: python -m benchmarks.metrics [--accuracy] [--million]
"""

import argparse
import sys
import time

import numpy as np
import rustworkx

from benchmarks import shapes
from benchmarks.measuring import best_seconds, real_network, rustworkx_graph
from ilpitp import centralities, compute_indices
from ilpitp.analysis.targets import exposure, rumour_sources
from ilpitp.networks.network import Network
from ilpitp.paper import small_world

TARGET = 1.5


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--accuracy", action="store_true", help="sampled against exact, on Enron")
    parser.add_argument("--million", action="store_true", help="networks of a million nodes")
    args = parser.parse_args(argv or [])
    against_rustworkx(real_network("ego-Facebook"))
    targets_against_indices(real_network("Slashdot"))
    if args.accuracy:
        sampled_against_exact(real_network("Enron"))
    if args.million:
        at_a_million("mutual small world", small_world(1_000_000))
        at_a_million("directed small world", small_world(1_000_000, two_way=0.66))
        at_a_million("grid", shapes.grid(1_000_000))
        at_a_million("chain", shapes.chain(1_000_000))


def against_rustworkx(network: Network) -> None:
    graph = rustworkx_graph(network)
    theirs = rustworkx.betweenness_centrality(graph, normalized=False)
    np.testing.assert_allclose(
        centralities(network)["betweenness"], [theirs[node] for node in range(network.n_nodes)]
    )
    ours, *peers = best_seconds(
        lambda: centralities(network),
        lambda: rustworkx.betweenness_centrality(graph, normalized=False),
        lambda: rustworkx.betweenness_centrality(graph, normalized=False, parallel_threshold=10**9),
        rounds=2,
        clock=time.perf_counter,  # Either may use all cores.
    )
    peer = min(peers)  # It can be quicker on one thread.
    print(
        f"ego-Facebook: all metrics {ours:.2f} s, rustworkx's betweenness {peer:.2f} s, "
        f"ratio {ours / peer:.2f} (target: at most {TARGET})"
    )


def targets_against_indices(network: Network) -> None:
    indices = compute_indices(network, 3)
    hearers = np.flatnonzero(indices.is_target)[:3]
    base, exposed, traced = best_seconds(
        lambda: compute_indices(network, 3),
        lambda: exposure(indices),
        lambda: rumour_sources(indices, hearers),
    )
    print(
        f"Slashdot, alpha 3: the indices {base:.3f} s; exposure {exposed / base:.1f} times that, "
        f"a rumour's sources {traced / base:.1f} times"
    )


def sampled_against_exact(network: Network) -> None:
    sampled, exact = centralities(network), centralities(network, samples=network.n_nodes)
    print("Enron:", *sampled.attrs["notes"])
    error = exact["eccentricity"] - sampled["eccentricity"]
    print(f"  eccentricity: right for {(error == 0).mean():.1%}, at most {error.max()} too low")
    for name in "closeness", "betweenness":
        correlation = sampled[name].corr(exact[name], method="spearman")
        shared = sampled[name].nlargest(100).index.isin(exact[name].nlargest(100).index).sum()
        print(f"  {name}: rank correlation {correlation:.3f}, {shared} of the top 100")


def at_a_million(name: str, network: Network) -> None:
    start = time.process_time()
    centralities(network)
    print(f"{name}, {network.n_arcs:,} arcs: {time.process_time() - start:.0f} s of CPU time")


if __name__ == "__main__":
    main(sys.argv[1:])
