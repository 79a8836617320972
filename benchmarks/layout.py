"""The drawing's layout against Graphviz's sfdp: time, communities kept apart, growth and memory."""

import resource
import shutil
import subprocess
import tracemalloc
from functools import partial

import networkx as nx
import numpy as np
from scipy.sparse import csr_array, triu
from scipy.spatial import KDTree

from benchmarks.measuring import best_seconds, print_table, real_network
from ilpitp.figures.drawing.layout import lay_out
from ilpitp.figures.drawing.scene import FRAME, _radii
from ilpitp.support.arrays import Floats, Ints

NEAREST = 10

# sfdp only places points: it removes no overlaps and routes no links.
_SFDP = ("sfdp", "-Tplain", "-Goverlap=true", "-Gsplines=none", "-Nshape=point", "-Nlabel=")


def main() -> None:
    has_sfdp = bool(shutil.which("sfdp") and shutil.which("nop"))
    if not has_sfdp:
        print("Graphviz's sfdp is not installed, so its columns are empty. Install `graphviz`.\n")
    networks = {name: _real_links(name) for name in ("ego-Facebook", "Enron")}
    networks["Stars"] = stars(20_000)
    print_table(
        "Layout",
        ["Network", "ilpitp, s", "sfdp, s", "Times as fast", "Apart, ilpitp", "Apart, sfdp"],
        ([name, *_side_by_side(links, has_sfdp)] for name, links in networks.items()),
    )
    print(
        f"Apart is the share of each person's {NEAREST} nearest in the picture who are in that "
        "person's community, as networkx's Louvain finds them. Times are processor time, and "
        "sfdp's leave out the time that Graphviz takes to read and write the graph.\n"
    )
    print_table(
        "Growth",
        ["Network", "People", "Links", "Seconds", "Peak memory, MB"],
        (
            [name, *_cost(make(size))]
            for name, make in (("Stars", stars), ("Clustered", clustered))
            for size in (5_000, 50_000)
        ),
    )


def stars(size: int) -> csr_array:
    """One person in a hundred is a hub. The others follow one, and a tenth of them a second."""
    random = np.random.default_rng(0)
    n_hubs = size // 100
    fame = 1 / np.arange(1, n_hubs + 1)
    followers = np.concatenate([np.arange(n_hubs, size), random.integers(0, size, size // 10)])
    hubs = random.choice(n_hubs, len(followers), p=fame / fame.sum())
    return _symmetric(followers, hubs, size)


def clustered(size: int) -> csr_array:
    """Six links for each person, nine in ten of them inside a community of 250."""
    random = np.random.default_rng(0)
    one = np.repeat(np.arange(size), 6)
    inside = one // 250 * 250 + random.integers(0, 250, len(one))
    anywhere = random.integers(0, size, len(one))
    return _symmetric(one, np.where(random.random(len(one)) < 0.9, inside, anywhere), size)


def sfdp(links: csr_array) -> tuple[Floats, float]:
    """sfdp's positions, and its seconds less those of `nop`, which only reads and writes."""
    upper = triu(links).tocoo()
    lines = [f"{node};" for node in range(links.shape[0])]
    lines += [f"{one}--{other};" for one, other in zip(upper.row, upper.col, strict=True)]
    graph = "graph {\n" + "\n".join(lines) + "\n}"
    output, seconds = _run(_SFDP, graph)
    position = np.empty((links.shape[0], 2))
    for line in output.splitlines():
        if line.startswith("node "):
            _, node, x, y, *_ = line.split()
            position[int(node)] = float(x), float(y)
    return position, seconds - _run(("nop",), graph)[1]


def communities(links: csr_array) -> Ints:
    """Each person's community, by a method that neither layout uses."""
    community = np.empty(links.shape[0], int)
    for label, members in enumerate(nx.community.louvain_communities(nx.Graph(links), seed=0)):
        community[list(members)] = label
    return community


def apartness(position: Floats, community: Ints) -> float:
    """The share of each person's nearest in the picture who are in that person's community."""
    _, near = KDTree(position).query(position, NEAREST + 1)
    return float((community[near[:, 1:]] == community[:, None]).mean())


def _side_by_side(links: csr_array, has_sfdp: bool) -> list[object]:
    ours = _our_layout(links)
    community = communities(links)
    apart = f"{apartness(ours(), community):.3f}"
    (seconds,) = best_seconds(ours, rounds=2)
    if not has_sfdp:
        return [seconds, "", "", apart, ""]
    position, theirs = sfdp(links)
    return [seconds, theirs, theirs / seconds, apart, f"{apartness(position, community):.3f}"]


def _cost(links: csr_array) -> list[object]:
    ours = _our_layout(links)
    (seconds,) = best_seconds(ours, rounds=2)
    tracemalloc.start()  # It sees every array, since the layout's kernels allocate none.
    ours()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return [links.shape[0], links.nnz // 2, seconds, peak / 1e6]


def _our_layout(links: csr_array) -> partial[Floats]:
    return partial(lay_out, links, _radii(np.diff(links.indptr)), FRAME)


def _real_links(name: str) -> csr_array:
    network = real_network(name)
    return _symmetric(network.followers.tails(), network.followers.heads, network.n_nodes)


def _symmetric(one: Ints, other: Ints, size: int) -> csr_array:
    is_link = one != other
    arcs = csr_array((np.ones(is_link.sum()), (one[is_link], other[is_link])), (size, size))
    return (arcs + arcs.T).sign().tocsr()


def _run(command: tuple[str, ...], text: str) -> tuple[str, float]:
    """A program's output, and the processor time that it took."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return output, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
