import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ilpitp import InputError, Network, read_network, trace_cascade
from ilpitp.support.samples import sample_files
from tests import reference
from tests.strategies import alphas, any_networks


@pytest.fixture(scope="module")
def g1():
    return read_network(sample_files("g1")[0])


@given(any_networks(), alphas, st.data())
def test_agrees_with_the_definitions(network, alpha, data):
    seeds = data.draw(st.lists(st.integers(0, network.n_nodes - 1), min_size=1, max_size=3))
    followers, degree = reference.follower_sets(network), network.degree.tolist()
    hurdle = [max(1, math.ceil(alpha * count)) for count in degree]
    waves = reference.waves(followers, seeds, degree, hurdle)
    wave_of = {node: number for number, wave in enumerate(waves) for node in wave}
    assert set(wave_of) == reference.cascade(followers, seeds, alpha)

    cascade = trace_cascade(network, seeds, alpha)
    assert cascade.wave_sizes.tolist() == [len(wave) for wave in waves]
    assert (cascade.n_waves, cascade.reach) == (len(waves) - 1, len(wave_of) - len(set(seeds)))
    assert cascade.hurdle.tolist() == hurdle
    for node, influencers in enumerate(reference.influencer_sets(followers)):
        own = wave_of.get(node, math.inf)
        earlier = [other for other in influencers if wave_of.get(other, math.inf) < own]
        earlier.sort(key=lambda other: (-degree[other], other))
        pressure = sum(degree[other] for other in earlier)
        assert cascade.wave[node] == wave_of.get(node, -1)
        assert cascade.activators(node).tolist() == earlier
        assert cascade.pressure[node] == pressure
        assert cascade.held_out[node] == (node not in wave_of and pressure > 0)
        assert cascade.shortfall[node] == (0 if node in wave_of else hurdle[node] - pressure)
        assert cascade.carrier[node] == next((o for o in earlier if wave_of[o] == own - 1), -1)


def test_the_table_lists_waves_then_those_that_held_out(g1):
    # Node 6 presses 5 on 4, 5, 7, 8 and 9. Then 7 and 8 press 3 + 1 on node 3, which needs 8.
    frame = trace_cascade(g1, "6", 1.5).to_frame()
    lines = frame.to_csv(index=False).splitlines()
    assert lines[:2] == ["node,wave,pressure,hurdle,activated_by,shortfall", "6,0,0,8,,0"]
    assert sorted(lines[2:-1]) == [
        "4,1,5,2,6,0",
        "5,1,5,1,6,0",
        "7,1,5,5,6,0",
        "8,1,5,2,6,0",
        "9,1,5,3,6,0",
    ]
    assert lines[-1] == "3,,4,8,,4"
    assert g1.names[frame.index].tolist() == frame["node"].tolist()


def test_the_table_of_chosen_nodes(g1):
    cascade = trace_cascade(g1, "3", 1.5)
    frame = cascade.to_frame([g1.index_of("9"), g1.index_of("6"), g1.index_of("3")])
    assert frame["activated_by"].tolist() == ["7", "", ""]
    assert frame["wave"].fillna(-1).tolist() == [2, -1, 0]
    assert list(cascade.to_frame([])) == list(frame)


def test_activators_are_named_strongest_first(g1):
    frame = trace_cascade(g1, ["7", "6"], 2).to_frame().set_index("node")
    assert frame.loc["9", "activated_by"] == "6; 7"


def test_a_tuple_is_one_name_if_a_node_has_it():
    network = Network.from_edges([(0, 1), 0], [1, 1], direction="influences")
    assert network.names[trace_cascade(network, (0, 1), 1).seeds].tolist() == [(0, 1)]
    assert network.names[trace_cascade(network, (1, 0), 1).seeds].tolist() == [1, 0]


@pytest.mark.parametrize("seeds", [6, "6", ["6", "6"], {"6"}, np.array(["6"]), iter(["6"])])
def test_ways_to_give_a_seed(g1, seeds):
    assert trace_cascade(g1, seeds, 1.5).reach == 5


@pytest.mark.parametrize(
    ("seeds", "message"), [("ten", '"ten"'), (["6", "x"], '"x"'), ([], "one seed")]
)
def test_bad_seeds(g1, seeds, message):
    with pytest.raises(InputError, match=message):
        trace_cascade(g1, seeds, 1)


def test_the_papers_examples_on_facebook(public):
    network = read_network(public("paper/facebook_combined.txt.gz"), direction="mutual")
    reaches = [trace_cascade(network, seed, 3).reach for seed in ("678", "107", "567")]
    assert reaches == [3979, 3979, 21]
