import json
from io import StringIO

import networkx as nx
import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from ilpitp import Network, compute_indices, read_network, trace_cascade
from ilpitp.figures.drawing import scene as scenes
from ilpitp.figures.drawing.groups import attribute_categories
from ilpitp.figures.drawing.paint import MAX_STEPS, cascade_paint, class_paint
from ilpitp.figures.drawing.scene import build_scene


def test_planted_communities_come_out_as_clumps():
    graph = nx.planted_partition_graph(6, 60, 0.2, 0.004, seed=1)
    position = build_scene(Network.from_networkx(graph)).position
    _, near = KDTree(position).query(position, 6)
    assert (near // 60 == np.arange(360)[:, None] // 60).mean() > 0.95


def test_arrows_point_to_the_follower():
    network = Network.from_edges("abc", "bcb", direction="follows")
    edges = json.loads(build_scene(network).json)["pyvis"]["edges"]
    assert edges == [
        {"from": 0, "to": 1, "arrows": "from"},
        {"from": 1, "to": 2, "arrows": "to, from"},
    ]


def test_a_big_network_is_drawn_as_a_connected_core_and_counted_whole(monkeypatch):
    monkeypatch.setattr(scenes, "MAX_NODES", 100)
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(30, 30))
    network = Network.from_networkx(graph)
    scene = build_scene(network)
    assert nx.is_connected(graph.subgraph(scene.nodes.tolist()))
    assert "Drawn: the 100 of 900 people" in scene.left_out
    legend = class_paint(compute_indices(network, 0.5), scene)["legend"]
    assert sum(category["count"] for category in legend) == 900

    paint = cascade_paint(trace_cascade(network, 899, 0.1), scene)
    assert paint["guests"]["names"][0] == "899"
    assert paint["cascade"]["by"][101] == 100


def test_every_link_is_drawn_once_with_its_ways_and_its_weight():
    rows = "follower,followed,weight\na,b,2\nb,a,5\nc,a,1\nc,c,9\n"
    scene = build_scene(read_network(StringIO(rows)))
    links = {"from": [0, 0], "to": [1, 2], "ways": "31", "weights": [5, 1]}
    assert json.loads(scene.json)["links"] == links and scene.left_out == ""


def test_too_many_links_are_sampled_so_that_no_one_looks_alone(monkeypatch):
    monkeypatch.setattr(scenes, "MAX_LINKS", 120)
    scene = build_scene(Network.from_networkx(nx.lollipop_graph(40, 30)))
    links = json.loads(scene.json)["links"]
    assert len(links["from"]) == 120 and {*links["from"], *links["to"]} == set(range(70))
    assert "a sample of 120 of their 810 linked pairs" in scene.left_out


def test_a_long_cascade_is_played_in_few_steps():
    chain = Network.from_edges(range(999), range(1, 1000), direction="influences")
    played = cascade_paint(trace_cascade(chain, 0, 1), build_scene(chain))["cascade"]
    assert len(played["steps"]) == MAX_STEPS
    assert all(step["reach"] == step["wave"] for step in played["steps"])
    assert played["steps"][-1]["wave"] == 999


def test_colours_by_amount_part_the_people_even_where_most_share_one_value():
    prices = [25] * 12 + [30, 40, 50, 60, 70, 80, 90, 2000, None]
    network = Network.from_edges(range(20), range(1, 21), direction="follows")
    network = network.with_attribute("price", pd.array(prices, dtype="float64"))
    categories = attribute_categories(network, "price", are_groups=False)
    assert [(label, int(members.sum())) for label, _, _, members in categories] == [
        ("25", 12),
        ("30 to 40", 2),
        ("50 to 60", 2),
        ("70 to 80", 2),
        ("90 to 2,000", 2),
        ("Not given", 1),
    ]
