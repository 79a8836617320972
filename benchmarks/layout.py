"""The drawing's layout of ego-Facebook against rustworkx's spring layout."""

import rustworkx

from benchmarks.measuring import best_seconds, print_table, real_network, rustworkx_graph
from ilpitp.figures.drawing.scene import build_scene


def main() -> None:
    network = real_network("ego-Facebook")
    graph = rustworkx_graph(network)
    assert len(build_scene(network).nodes) == graph.num_nodes()
    ours, theirs = best_seconds(
        lambda: build_scene(network), lambda: rustworkx.spring_layout(graph, seed=0), rounds=2
    )
    columns = ["Network", "ilpitp, s", "rustworkx, s", "Ratio"]
    print_table("Layout", columns, [["ego-Facebook", ours, theirs, ours / theirs]])
