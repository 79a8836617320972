"""The Gephi export, as NetworkX and our own reader take it."""

import io
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

from ilpitp import InputError, Network, compute_indices, read_network
from ilpitp.analysis.communities import COMMUNITY
from ilpitp.exports.gephi import gephi_bytes
from ilpitp.figures import palette
from ilpitp.figures.drawing import scene as scenes
from ilpitp.files import network_bytes
from ilpitp.library.asking import study_of
from tests.files.examples import arcs

LINKS = "influencer,follower,weight\nAna Lee,Bo,2.5\nAna Lee,Cy,1\nAna Lee,Di,4\nEve,Di,1\n"
PEOPLE = (
    "id,x,y,size,club\nAna Lee,1,2,3,red\nBo,4,5,6,blue\nCy,7,8,9,blue\nDi,1,1,1,\nEve,2,2,2,blue\n"
)

both_formats = pytest.mark.parametrize("format", ["gexf", "graphml"])


@pytest.fixture(scope="module")
def network():
    return read_network(io.StringIO(LINKS), nodes=io.StringIO(PEOPLE))


def export(network, format, groups=None):
    return gephi_bytes(study_of(network, alpha=1, min_ilp=0.5).show(colour=groups), format)


def looks(data, format):
    """Each node's x, y, size and colour, by label."""
    found = {}
    for _, given in getattr(nx, f"read_{format}")(io.BytesIO(data)).nodes(data=True):
        viz = given.get("viz")
        look = {**viz["position"], **viz["color"], "size": viz["size"]} if viz else given
        colour = "#{r:02X}{g:02X}{b:02X}".format(**look)
        found[given["label"]] = look["x"], look["y"], look["size"], colour
    return found


def colours(data, format):
    return {name: look[3] for name, look in looks(data, format).items()}


@both_formats
def test_it_reads_back_as_an_export_with_no_drawing_does(network, format):
    data = export(network, format)
    plain = network_bytes(network, compute_indices(network, 1, min_ilp=0.5).to_frame(), format)
    back, expected = (read_network(io.BytesIO(file)) for file in (data, plain))
    assert (back.direction, arcs(back)) == ("influences", arcs(network))
    assert back.weights.tolist() == [2.5, 1, 4, 1]
    assert back.attributes.equals(expected.attributes)
    assert back.attributes[list(network.attributes)].equals(network.attributes)
    graph = getattr(nx, f"read_{format}")(io.BytesIO(data))
    assert sorted(weight for *_, weight in graph.edges(data="weight")) == [1, 1, 2.5, 4]


def test_x_and_y_are_data_in_an_export_that_marks_only_its_graph():
    data = b"""<graphml><key id="about" for="graph" attr.name="about"/>
        <key id="c0" for="node" attr.name="x"/><key id="c1" for="node" attr.name="y"/>
        <graph edgedefault="directed"><data key="about">ilpitp direction=follows</data>
        <node id="a"><data key="c0">1</data><data key="c1">2</data></node><node id="b"/>
        <edge source="a" target="b"/></graph></graphml>"""
    assert list(read_network(io.BytesIO(data)).attributes) == ["x", "y"]


@both_formats
def test_it_is_the_drawing_with_y_pointing_up(network, format):
    drawn = np.array([look[:3] for look in looks(export(network, format), format).values()])
    across, down = scenes.build_scene(network).position.T
    assert np.corrcoef(drawn[:, 0], across)[0, 1] > 0.999
    assert np.corrcoef(drawn[:, 1], down)[0, 1] < -0.999
    assert np.argsort(-drawn[:, 2])[:2].tolist() == [0, 4]  # Ana has 3 followers, and Eve 1.


@both_formats
def test_colours(network, format):
    assert colours(export(network.with_model(blocked="Bo"), format), format) == {
        "Ana Lee": palette.LAUNCHER,
        "Bo": palette.HELD_OUT,
        "Cy": palette.TARGET,
        "Di": palette.TARGET,
        "Eve": palette.NEUTRAL,
    }
    blue, red = palette.GROUPS[:2]
    by_club = colours(export(network, format, "club"), format)
    assert list(by_club.values()) == [red, blue, blue, palette.NEUTRAL, blue]


def test_amounts_are_coloured_from_the_lowest_to_the_highest():
    ring = Network.from_networkx(nx.cycle_graph(10)).with_attribute("fee", np.arange(10) * 7.5)
    shown = list(colours(export(ring, "gexf", "fee"), "gexf").values())
    assert shown == [colour for colour in palette.SCALE for _ in range(2)]


def test_detected_communities_go_along_and_the_smallest_are_grey():
    cliques = nx.disjoint_union_all(nx.complete_graph(size) for size in range(3, 15))
    data = export(Network.from_networkx(cliques), "gexf", COMMUNITY)
    assert read_network(io.BytesIO(data)).attributes[COMMUNITY].nunique() == 12
    in_order = list(dict.fromkeys(colours(data, "gexf").values()))
    assert in_order == [palette.NEUTRAL, *palette.GROUPS[::-1]]


def test_gexfs_viz_elements_are_as_its_schema_has_them(network):
    node = ElementTree.fromstring(export(network, "gexf")).find(".//{*}node")
    viz = "{http://www.gexf.net/1.2draft/viz}"
    assert {part.tag: sorted(part.attrib) for part in node[1:]} == {
        f"{viz}color": ["b", "g", "r"],
        f"{viz}position": ["x", "y", "z"],
        f"{viz}size": ["value"],
    }


def test_those_left_out_of_the_scene_stand_near_a_neighbour(monkeypatch):
    monkeypatch.setattr(scenes, "MAX_NODES", 60)
    graph = nx.disjoint_union_all([nx.barabasi_albert_graph(500, 1, seed=1), nx.path_graph(40)])
    graph.add_nodes_from(range(540, 550))
    network = Network.from_networkx(graph)
    at = np.array([look[:2] for look in looks(export(network, "gexf"), "gexf").values()])
    assert len(np.unique(at, axis=0)) == 550
    left_out = set(range(540)) - set(scenes.build_scene(network).nodes)
    nearest = [np.linalg.norm(at[list(graph[n])] - at[n], axis=1).min() for n in left_out]
    assert len(nearest) == 480 and max(nearest) < 0.1 * np.ptp(at, axis=0).max()


def test_refusals(network):
    with pytest.raises(InputError, match="gexf or graphml"):
        export(network, "csv")
    with pytest.raises(InputError, match='no attribute called "team"'):
        export(network, "gexf", "team")
