import networkx as nx
import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.spatial import Delaunay, KDTree
from scipy.spatial.distance import cdist, pdist

from ilpitp.figures.drawing.layout import fit_to_frame, is_crumb, lay_out
from ilpitp.figures.drawing.layout.springs import Level, by_shared_neighbours, coarsen
from ilpitp.figures.drawing.layout.tree import Tree
from ilpitp.support.progress import silent

FRAME = (1000, 760)


def links_of(graph):
    return csr_array(nx.to_scipy_sparse_array(graph, weight=None, dtype=float))


def radii_of(graph):
    """Hubs are bigger, and the discs cover at most 13% of the frame."""
    relative = np.minimum([(1 + degree) ** 0.3 for _, degree in graph.degree], 3)
    return relative * min(15, np.sqrt(0.13 * np.prod(FRAME) / np.pi / (relative**2).sum()))


def drawn(graph, progress=silent):
    return lay_out(links_of(graph), radii_of(graph), FRAME, progress)


def together(*graphs):
    return nx.disjoint_union_all(graphs)


def with_crumbs(graph):
    return together(graph, *[nx.path_graph(size) for size in (1, 2, 2, 3, 5) * 12])


def share_overlapping(position, radius):
    gap = cdist(position, position) - radius[:, None] - radius
    np.fill_diagonal(gap, np.inf)
    return (gap.min(axis=1) < -0.1 * radius).mean()


@pytest.mark.parametrize("size", [1, 31, 32, 33, 200, 1500])
def test_the_tree_pushes_as_all_pairs_do(size):
    random = np.random.default_rng(size)
    position = 30 * random.normal(size=2 * size).view(complex) + 200 * random.integers(0, 3, size)
    mass = random.uniform(1, 10, size)
    tree = Tree(np.zeros(size))
    tree.push(position, mass)
    position += random.normal(size=size)  # A tree is used for several steps.
    step = position[:, None] - position
    expected = (mass * step / (np.abs(step) ** 2 + 0.01)).sum(axis=1)
    error = np.linalg.norm(tree.push(position, mass) - expected)
    assert error <= 0.02 * np.linalg.norm(expected)


def test_the_tree_misses_no_overlap_among_discs_of_very_different_sizes():
    random = np.random.default_rng(0)
    position = random.uniform(0, 300, 1600).view(complex)
    radius = np.where(np.arange(800) < 5, 40, random.uniform(1, 4, 800))
    tree = Tree(radius)
    tree.push(position, np.ones(800))
    step = position[:, None] - position
    overlap = (radius[:, None] + radius - np.abs(step)).clip(0)
    gives_way = radius**2 / (radius[:, None] ** 2 + radius**2)
    expected = (overlap * gives_way * step / np.maximum(np.abs(step), 1e-9)).sum(axis=1)
    assert np.allclose(tree.contacts().shove, expected, atol=0.01)


def test_springs_stiffen_with_shared_neighbours():
    links = links_of(nx.powerlaw_cluster_graph(200, 4, 0.5, seed=0))
    dense = links.toarray()
    expected = dense * (1 + np.sqrt(dense @ dense))
    expected /= expected[expected > 0].mean()
    assert np.allclose(by_shared_neighbours(links, silent).toarray(), expected)


def test_coarsening_halves_the_nodes_and_keeps_the_mass_and_the_pieces():
    links = links_of(together(nx.grid_2d_graph(10, 10), nx.star_graph(49)))
    piece = np.repeat([0, 1], [100, 50])
    coarse, parent = coarsen(Level(links, np.ones(150), piece))
    assert np.bincount(parent).min() >= 2
    assert coarse.mass.sum() == 150
    assert (coarse.piece[parent] == piece).all()


def test_planted_communities_are_apart():
    position = drawn(nx.planted_partition_graph(12, 80, 0.12, 0.002, seed=1))
    _, near = KDTree(position).query(position, 11)
    assert (near // 80 == np.arange(960)[:, None] // 80).mean() > 0.95


def test_a_mesh_is_not_folded():
    graph = nx.grid_2d_graph(20, 20)
    position = drawn(graph)
    assert np.corrcoef(pdist(position), pdist(list(graph)))[0, 1] > 0.9


GRAPHS = {
    "two alone": nx.empty_graph(2),
    "a pair": nx.path_graph(2),
    "a triangle": nx.cycle_graph(3),
    "no links": nx.empty_graph(400),
    "a star": nx.star_graph(300),
    "a path": nx.path_graph(300),
    "a clique": nx.complete_graph(30),
    "two hubs with the same followers": nx.complete_bipartite_graph(2, 300),
    "only pairs": together(*[nx.path_graph(2)] * 100),
    "only triangles": together(*[nx.cycle_graph(3)] * 100),
    "a pair among people alone": together(nx.empty_graph(60), nx.path_graph(2)),
    "equal pieces": together(*[nx.karate_club_graph()] * 5),
    "a tree of hubs": nx.barabasi_albert_graph(800, 1, seed=0),
    "dense clumps and crumbs": with_crumbs(nx.connected_caveman_graph(6, 60)),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_any_shape_fills_the_frame_and_hardly_overlaps(name):
    position, radius = drawn(GRAPHS[name]), radii_of(GRAPHS[name])
    low, high = (position - radius[:, None]).min(axis=0), (position + radius[:, None]).max(axis=0)
    assert np.isfinite(position).all()
    assert (np.abs(low + high) < 0.05 * np.array(FRAME)).all()
    assert 0.9 < ((high - low) / FRAME).max() < 1.1
    assert share_overlapping(position, radius) < 0.01


def test_one_person_is_at_the_centre():
    assert drawn(nx.empty_graph(1)).tolist() == [[0, 0]]


def test_each_star_is_a_round_disc_that_holds_nobody_else():
    sizes = [300, 120, 60, 20, 8]
    graph = together(*map(nx.star_graph, sizes))
    hubs = [node for node, degree in graph.degree if degree > 1]
    nx.add_cycle(graph, hubs)
    position = drawn(graph)
    for hub, size in zip(hubs, sizes, strict=True):
        from_hub = position - position[hub]
        nearest = np.argsort(np.linalg.norm(from_hub, axis=1))[: size + 1]
        assert sorted(nearest) == list(range(hub, hub + size + 1))
        width, height = np.ptp(from_hub[nearest], axis=0)
        assert width == pytest.approx(height, rel=0.15)


def test_crumbs_lie_outside_the_main_piece_which_stays_large():
    position = drawn(with_crumbs(nx.powerlaw_cluster_graph(900, 2, 0.3, seed=0)))
    assert (Delaunay(position[:900]).find_simplex(position[900:]) == -1).all()
    assert (np.ptp(position[:900], axis=0) > 0.65 * np.array(FRAME)).all()


@pytest.mark.parametrize(
    ("sizes", "crumbs"),
    [
        ([50], []),
        ([1, 500, 60, 2, 20], [1, 2, 20]),
        ([3, 2, 1], [2, 1]),
        ([2, 2, 1], [1]),
        ([1, 1, 1], []),
        ([10, 8, 6], []),
    ],
)
def test_crumbs_are_the_pieces_that_are_tiny_beside_the_rest(sizes, crumbs):
    links = links_of(together(*map(nx.path_graph, sizes)))
    assert is_crumb(links).tolist() == np.repeat(np.isin(sizes, crumbs), sizes).tolist()


def test_the_layout_is_the_same_every_time():
    graph = GRAPHS["dense clumps and crumbs"]
    assert np.array_equal(drawn(graph), drawn(graph))


def test_progress_rises_and_can_stop_the_work():
    graph = GRAPHS["dense clumps and crumbs"]
    shares = []
    drawn(graph, shares.append)
    assert np.diff([0, *shares, 1]).min() > -1e-9

    def stop_halfway(share):
        if share > 0.5:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        drawn(graph, stop_halfway)


def test_given_positions_keep_their_shape():
    square = np.array([[-1.0, -1], [1, -1], [1, 1], [-1, 1]])
    position = fit_to_frame(square, np.full(4, 20.0), FRAME)
    assert np.allclose(position, square * FRAME / 2, atol=0.1)


def test_given_positions_that_coincide_are_parted():
    radius = np.full(20, 15.0)
    assert share_overlapping(fit_to_frame(np.zeros((20, 2)), radius, FRAME), radius) == 0
