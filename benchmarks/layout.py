"""The drawing's layout of ego-Facebook against rustworkx's spring layout."""

import os
import time
from pathlib import Path

import rustworkx

from ilpitp import read_network
from ilpitp.figures.scene import build_scene


def main() -> None:
    network = read_network(Path(os.environ["ILPITP_NETWORKS"], "paper", "facebook_combined.txt.gz"))
    graph = rustworkx.PyGraph(multigraph=False)
    graph.extend_from_edge_list(
        list(zip(network.followers.tails().tolist(), network.followers.heads.tolist(), strict=True))
    )
    assert len(build_scene(network).nodes) == graph.num_nodes()  # It also compiles the kernel.
    marks = [time.perf_counter()]
    build_scene(network)
    marks.append(time.perf_counter())
    rustworkx.spring_layout(graph, seed=0)
    ours, theirs = marks[1] - marks[0], time.perf_counter() - marks[1]
    print("| Layout of ego-Facebook | rustworkx's spring layout | Ratio | Target |")
    print("| ---: | ---: | ---: | --- |")
    print(f"| {ours:.2f} s | {theirs:.2f} s | {ours / theirs:.2f} | at most 1 |")


if __name__ == "__main__":
    main()
