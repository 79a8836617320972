"""Small networks as files in memory, and a short way to write what they should give."""

import io
import json
from string import ascii_lowercase

import pytest
import xlsxwriter

from ilpitp.files import AmbiguousFile, read_file

TRIANGLE = {("Ana", "Bo"), ("Bo", "Cy"), ("Ana", "Cy")}


def upload(content, name="upload"):
    file = io.BytesIO(content.encode() if isinstance(content, str) else content)
    file.name = name
    return file


def read(content, name="upload", **options):
    """Read with the direction in which a link a,b is the arc from a to b, unless told otherwise."""
    return read_file(upload(content, name), **{"direction": "influences", **options})


def arcs(network):
    names, followers = network.names, network.followers
    return set(zip(names[followers.tails()], names[followers.heads], strict=True))


def pairs(text):
    """``"a>b b-c"`` is an arc from a to b, and arcs both ways between b and c."""
    found = {tuple(word.replace("-", ">").split(">")) for word in text.split()}
    return found | {tuple(word.split("-")[::-1]) for word in text.split() if "-" in word}


def holds(reading, expected, alone=""):
    """Check the arcs, and that there is no node but their ends and those said to be alone."""
    expected = pairs(expected) if isinstance(expected, str) else expected
    assert arcs(reading.network) == expected
    assert set(reading.network.names) == {n for pair in expected for n in pair} | {*alone.split()}


def workbook(**sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return file.getvalue()


GRAPHML = """<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="name"/>
<key id="d1" for="node" attr.name="price" attr.type="double"><default>2.5</default></key>
<graph edgedefault="directed">
<node id="n0"><data key="d0">Ana</data><data key="d1">10</data></node>
<node id="n1"><data key="d0">Bo</data></node>
<node id="n2"><data key="d0">Cy</data></node>
<node id="n3"><data key="d0">Dee</data></node>
<edge source="n0" target="n1"/>
<edge source="n1" target="n2" directed="false"/>
</graph></graphml>
"""
GEXF = """<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">
<graph defaultedgetype="directed">
<attributes class="node">
<attribute id="0" title="price" type="double"><default>2.5</default></attribute></attributes>
<attributes class="edge"><attribute id="0" title="kind" type="string"/></attributes>
<nodes><node id="n0" label="Ana"><attvalues><attvalue for="0" value="10"/></attvalues>
<viz:size value="3"/></node>
<node id="n1" label="Bo"/><node id="n2" label="Cy"/><node id="n3" label="Dee"/></nodes>
<edges><edge source="n0" target="n1"/><edge source="n1" target="n2" type="mutual"/></edges>
</graph></gexf>
"""
PAJEK = """% A comment
*Network friends
*Vertices 4
1 "Ana" 0.1 0.2 ic Red
2 Bo
3 "Cy"
4 "Dee"
*Arcs
1 2 1 c black
*Edgeslist
2 3
*Vector price.vec
*Vertices 4
10
2.5
2.5
2.5
"""
DOT = """// A comment
digraph "friends" { rankdir=LR; node [price=2.5, shape=box]
n0 [label="Ana" price=10]; n1 [label=Bo]; n2 [label=<<b>Cy</b>>]; n3 [label="D" + "ee"]
n0:port:n -> n1
n1 -> n2 [dir=both] }
"""
NODE_LINK = """{"directed": true, "nodes": [
{"id": "n0", "name": "Ana", "price": 10, "x": 1, "y": 2}, {"id": "n1", "name": "Bo", "price": 2.5},
{"id": "n2", "name": "Cy", "price": 2.5}, {"id": "n3", "name": "Dee", "price": 2.5}], "links": [
{"source": "n0", "target": "n1"}, {"source": "n1", "target": "n2", "directed": false}]}
"""
GML = """Creator "a graph [ tool"
graph [ directed 1 # a comment
node [ id 0 label "Ana" price 10 graphics [ x 1 y 2 ] ] node [ id 1 label "Bo" price 2.5 ]
node [ id 2 label "Cy" price 2.5 ] node [ id 3 label "D&#101;e" price 2.5 ]
edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]
"""
# Each holds Ana>Bo, Bo-Cy and a lone Dee, at the prices 10, 2.5, 2.5 and 2.5.
PRICED = {
    "graphml": GRAPHML,
    "gexf": GEXF,
    "pajek": PAJEK,
    "dot": DOT,
    "json": NODE_LINK,
    "gml": GML,
}


def follows(content, expected, name="upload", **options):
    """Read with no direction, and check that ``a>b`` is all that says a follows b."""
    reading = read(content, name, **{"direction": None, **options})
    expected = pairs(expected) if isinstance(expected, str) else expected
    found = {pair[::-1] for pair in arcs(reading.network)}
    assert found == expected, (found, reading.format)
    return reading


def asked(content, **options):
    """The question that a file raises."""
    with pytest.raises(AmbiguousFile) as raised:
        read(content, **{"direction": None, **options})
    return raised.value


def json_lines(*records):
    return "".join(f"{json.dumps(record)}\n" for record in records)


NAMES = [first.upper() + second + "n" for first in ascii_lowercase for second in "aeiou"]


def lines(rows, header=None, mark=","):
    return "".join(mark.join(map(str, row)) + "\n" for row in [header] * bool(header) + list(rows))


def ring(count, names=NAMES):
    return [(names[n], names[(n + 1) % count]) for n in range(count)]
