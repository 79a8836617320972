import pytest

from ilpitp import Network, read_network
from ilpitp.analysis.statistics import describe


def test_a_cycle_with_a_tail_and_a_loop():
    network = Network.from_edges("abcce", "bcade", direction="influences", keep_loops=True)
    assert describe(network)._asdict() == {
        "nodes": 5,
        "links": 5,
        "arcs": 5,
        "density": 5 / 20,
        "lowest_degree": 0,
        "mean_degree": 1,
        "highest_degree": 2,
        "largest_component": 3,
        "isolated": 1,
    }


def test_a_mutual_link_is_one_link_and_two_arcs():
    figures = describe(Network.from_edges("aab", "bcb", direction="mutual", keep_loops=True))
    assert (figures.links, figures.arcs) == (3, 5)


# The paper's nodes, links, density, mean and highest degree, and largest component in percent.
PUBLISHED = {
    "facebook_combined.txt.gz": ({}, (4039, 88_234, 0.0108, 43.69, 1045, 100)),
    "out.petster-friendships-hamster-uniq": ({}, (1858, 12_534, 0.0073, 13.49, 272, 96.23)),
    "out.advogato": ({"drop_isolated": True}, (5155, 47_135, 0.0018, 9.14, 721, 60.91)),
    "email-Eu-core.txt.gz": ({"keep_loops": True}, (1005, 25_571, 0.0253, 25.44, 212, 79.90)),
    "CollegeMsg.txt": ({}, (1899, 20_296, 0.0056, 10.69, 137, 68.14)),
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_papers_table(name, public):
    options, published = PUBLISHED[name]
    figures = describe(read_network(public(f"paper/{name}"), **options))
    assert published == (
        figures.nodes,
        figures.links,
        round(figures.density, 4),
        round(figures.mean_degree, 2),
        figures.highest_degree,
        round(100 * figures.largest_component / figures.nodes, 2),
    )
