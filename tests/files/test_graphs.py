"""The formats made for networks, against their documentation and other programs' writers."""

import io
import json

import networkx as nx
import pytest
from scipy import io as scipy_io
from scipy import sparse

from ilpitp import InputError
from ilpitp.files import FORMATS, AmbiguousFile
from tests.files.examples import GEXF, GML, GRAPHML, NODE_LINK, PRICED, holds, read


@pytest.mark.parametrize("format", PRICED)
def test_labels_attributes_and_mixed_directions(format):
    reading = read(PRICED[format], "misnamed.csv")
    holds(reading, "Ana>Bo Bo-Cy", alone="Dee")
    assert reading.format == FORMATS[format]
    assert list(reading.network.attributes) == ["id", "price"]
    assert reading.network.attributes["price"].tolist() == [10, 2.5, 2.5, 2.5]
    assert read(PRICED[format], direction=None).network.direction == "follows"


WRITERS = {
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gexf": lambda graph: "\n".join(nx.generate_gexf(graph)),
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "pajek": lambda graph: "\n".join(nx.generate_pajek(graph)),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph)),
    "adjacency": lambda graph: json.dumps(nx.adjacency_data(graph)),
    "cytoscape": lambda graph: json.dumps(nx.cytoscape_data(graph)),
}


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("writer", WRITERS)
def test_what_networkx_writes(writer, kind):
    graph = kind([("Zoë Lee", "a&b"), ("a&b", "007"), ("a&b", "007"), ("007", "李")])
    graph.add_node("alone")
    holds(read(WRITERS[writer](graph)), set(graph.to_directed().edges()), alone="alone")


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ([[0, 1, 0], [0, 0, 2.5], [0, 0, 0]], "1>2 2>3"),
        ([[0, 1, 0], [1, 0, 1], [0, 1, 0]], "1-2 2-3"),
        ([[0, 1, 0], [-1, 0, 1], [0, -1, 0]], "1-2 2-3"),
    ],
)
def test_what_scipy_writes(cells, expected, dense):
    file, matrix = io.BytesIO(), sparse.coo_array(cells)
    scipy_io.mmwrite(file, matrix.toarray() if dense else matrix)
    holds(read(file.getvalue()), expected)


MARKET = "%%MatrixMarket matrix coordinate real general\n"
EXAMPLES = [
    (MARKET + "4 4 3\n1 2 1\n2 3 0\n9 1 1\n", "1>2", "3 4"),
    ("%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 1\n2 1\n", "1-2", "3"),
    ("*Vertices 3\n*Arcs\n1 2\n2 9\n2 3 0\n", "1>2", "3"),
    ("*vertices 3\n*arcslist\n1 2 3\n*edges\n2 3 2.5\n", "1>2 1>3 2-3", ""),
    ("*vertices 3\n*arcslist\n1 2 -3\n", "1>2", "3"),
    ("*Vertices 3\n*Matrix\n0 1 0\n0 0\n2 0 0 0\n", "1>2 2>3", ""),
    ("*Vertices 3 1\n*Matrix\n1 0\n", "1-2", "3"),
    ('*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "helps"\n2 3\n', "1>2 2>3", ""),
    ('*Vertices 2\n0 "a"\n1 "b"\n*Edges\n0 1\n', "a-b", ""),
    ("DL N = 3\nData:\n0 1 0 0 0 1\n0 0 0\n", "1>2 2>3", ""),
    ("dl n=3 format=fullmatrix\nlabels:\na,b,\nc\ndata:\n0 1 0\n0 0 1\n0 0 0", "a>b b>c", ""),
    ("dl n 3, labels embedded\ndata:\nb a c\na 1 0 0\nb 0 0 1\nc 0 0 0", "a>b b>c", ""),
    ("dl n=3 diagonal=absent\ndata:\n1 0\n0 1\n0 0", "1>2 2>3", ""),
    ("dl n=3 format=lowerhalf\ndata:\n0\n1 0\n0 1 0", "1-2 2-3", ""),
    ("dl n=3 format=upperhalf diagonal absent\ndata:\n1 0\n1", "1-2 2-3", ""),
    ("dl n=3 format=edgelist1\nlabels:\na b c\ndata:\n1 2 1.5\n2 3 0", "a>b", "c"),
    ('dl n=3\nformat = edgelist1\nlabels embedded:\ndata:\nAna Bo\nbo "Cy"', "Ana>Bo Bo>Cy", ""),
    ("dl n=3 format=nodelist1\ndata:\n1 2 3\n2\n", "1>2 1>3", ""),
    ("dl n=3 format=nodelist1b\ndata:\n2 2 3\n0\n1 1", "1>2 1-3", ""),
    ("dl nr=1 nc=2\nrow labels:\na\ncol labels:\nx y\ndata:\n1 0", "a>x", "y"),
    ("graph { a -- b -- c; d }", "a-b b-c", "d"),
    ("strict DiGraph G { a -> {b c}; subgraph s { d; e } -> a }", "a>b a>c d>a e>a", ""),
    ('digraph { /* x -> y */ "node" -> 1.5\n# z -> w\n edge [dir=both] p->q }', "node>1.5 p-q", ""),
    ('digraph { node [label="\\N"]; a, b -> c [weight=0] }', "a>c b>c", ""),
    ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 0 ] ]", "1-2", ""),
    ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}', "b>a", ""),
    ('{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1.0, "target": 0}]}', "1>0", ""),
    ('{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}', "a>b", ""),
    ('{"nodes": ["a", "b", "c"], "edges": [["a", "b"]]}', "a>b", "c"),
    ('{"edges": [{"from": "a", "to": "b"}]}', "a>b", ""),
    ('{"links": [{"source": {"id": "a"}, "target": {"id": "b"}}]}', "a>b", ""),
    ('{"options": {"type": "undirected"}, "edges": [{"source": "a", "target": "b"}]}', "a-b", ""),
    (
        '{"graph": {"nodes": {"1": {"label": "a"}}, "edges": [{"source": 1, "target": 2}]}}',
        "a>2",
        "",
    ),
    ('[{"data": {"id": "c"}}, {"data": {"source": "a", "target": "b"}}]', "a>b", "c"),
    ('[{"to": "b", "from": 15000000000000000001}]', "15000000000000000001>b", ""),
    ('// A remark\n{"from": "a", "to": "b"}\n{"from": "b", "to": "c"}\n', "a>b b>c", ""),
    ('[["a", "b"], ["b", "c"]]', "a>b b>c", ""),
    ('{"a": ["b", "c"], "d": []}', "a>b a>c", "d"),
]


@pytest.mark.parametrize(("text", "expected", "alone"), EXAMPLES)
def test_each_part_of_each_format(text, expected, alone):
    holds(read(text), expected, alone)


def test_sif_splits_on_tabs_if_it_has_any():
    holds(read("a b\tpp\tc\td\ne\n", "x.sif"), {("a b", "c"), ("a b", "d")}, alone="e")
    holds(read("a 1 b\nb -1 c\n", "x.sif"), "a>b b>c")


def test_yed_labels_and_nested_graphs():
    text = """<graphml xmlns:y="y"><graph edgedefault="directed">
    <node id="g"><graph edgedefault="undirected"><node id="g::a"><data key="d">
    <y:ShapeNode><y:NodeLabel>Ana<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
    <node id="b"/><edge source="g::a" target="b"/></graph></node>
    <edge source="b" target="g"/></graph></graphml>"""
    holds(read(text), "Ana-b b>g")


def test_two_nodes_with_one_label_stay_two():
    network = read(GRAPHML.replace("Cy", "Ana")).network
    assert network.names.tolist() == ["Ana (n0)", "Bo", "Ana (n2)", "Dee"]
    assert network.index_of("n2") == 2


@pytest.mark.parametrize(
    "text",
    [
        "*Network x\n*Vertices 2\n*Arcs\n1 2\n*Network y\n*Vertices 2\n*Arcs\n2 1\n",
        "dl n=2 nm=2\nmatrix labels:\nx y\ndata:\n0 1\n0 0\n0 0\n1 0\n",
        "dl n=2 nm=2 format=el1\nlevel labels:\nx y\ndata:\n1 2\n!\n2 1\n",
        '<graphml><graph id="x"><edge source="1" target="2"/></graph>'
        '<graph id="y"><edge source="2" target="1"/></graph></graphml>',
    ],
)
def test_several_networks_in_one_file(text):
    with pytest.raises(AmbiguousFile) as asked:
        read(text)
    assert (asked.value.option, asked.value.choices) == ("sheet", ("x", "y"))
    holds(read(text, sheet="y"), "2>1")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (GEXF[:-20], "stops in the middle"),
        (GRAPHML.replace("Bo", "B & o"), "not well formed on line 7"),
        (GML[:-3], "opened on line 2 is never closed"),
        (NODE_LINK[:-9], "not valid on line 4"),
        ("digraph {\na -> b\nc -> ", "stops in the middle on line 4"),
        (MARKET + "3 3 2\n1 2 1\n", "declares 2 entries and has 1"),
        ("dl n=3\ndata:\n0 1 0\n", "has 3 values after its header, which calls for 9"),
        ("*Vertices 2\n*Matrix\n0 1\n", "has 2 values"),
        ('{"name": "settings", "version": 3}', "holds no network"),
    ],
)
def test_a_damaged_file_is_refused_with_the_place(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("between", ["", ";"])
def test_a_second_dot_graph_is_not_lost_in_silence(between):
    with pytest.raises(InputError, match="goes on after its graph ends"):
        read(f"digraph {{ a -> b }}{between} digraph {{ c -> d }}")
