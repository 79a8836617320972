import pytest

from ilpitp import read_network
from ilpitp.support.samples import sample_files
from sample_data.make_samples import synthetic_followers, synthetic_hashtag


@pytest.mark.parametrize(
    ("key", "nodes", "arcs", "direction"),
    [
        ("karate", 34, 156, "mutual"),
        ("g1", 9, 19, "influences"),
        ("les-miserables", 77, 508, "mutual"),
    ],
)
def test_the_real_samples_read_with_no_options(key, nodes, arcs, direction):
    network = read_network(sample_files(key)[0])
    assert (network.n_nodes, network.n_arcs, network.direction) == (nodes, arcs, direction)


def test_the_synthetic_sample_and_its_script_have_a_heavy_tail_and_prices():
    links, nodes = sample_files("followers")
    network = read_network(links, nodes=nodes)
    assert (network.n_nodes, network.direction) == (2000, "follows")
    assert network.degree.max() > 20 * network.degree.mean()
    assert (network.attributes["price"] > 0).all()
    made_links, made_nodes = synthetic_followers()
    assert set(made_links["follower"]) == set(made_nodes["handle"])
    assert made_nodes["community"].nunique() == 8


def test_the_hashtag_is_its_scripts_and_has_dates_and_follower_counts():
    path = sample_files("hashtag")[0]
    assert synthetic_hashtag().to_csv(index=False, lineterminator="\n") == path.read_text()
    network = read_network(path)
    assert not network.warnings and network.acts.post is not None
    assert network.attributes["followers_count"].max() > 1000 * network.degree.mean()
