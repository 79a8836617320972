"""Files as other programs and forms write them, each against the network that went in."""

import io
import json

import networkx as nx
import pandas as pd
import pytest

from ilpitp import InputError
from ilpitp.files import AmbiguousFile
from tests.files.examples import TRIANGLE, holds, read, upload, workbook

LINKS = pd.DataFrame(sorted(TRIANGLE), columns=["source", "target"]).assign(weight=[1, 2, 3])
ROWS = "Ana,Bo\nBo,Cy\nAna,Cy\n"
MATRIX = nx.to_pandas_adjacency(nx.DiGraph(sorted(TRIANGLE)))
TRIANGLES = {
    **{
        f"pandas JSON {orient}": LINKS.to_json(orient=orient)
        for orient in ("columns", "index", "split", "table", "records", "values")
    },
    "JSON Lines": LINKS.to_json(orient="records", lines=True),
    "JSON columns": json.dumps(LINKS.to_dict("list")),
    "JSON matrix": MATRIX.to_json(orient="index"),
    "crosstab": pd.crosstab(LINKS.source, LINKS.target).to_csv(),
    "German truth values": MATRIX.map(lambda tie: "WAHR" if tie else "FALSCH").to_csv(sep=";"),
    "choices in a form": "Timestamp,You,First choice,Second choice\n"
    "9:00,Ana,Bo,Cy\n9:01,Bo,Cy,\n9:02,Cy,,\n",
    "grid in a form": "Timestamp,You,Knows [Ana],Knows [Bo],Knows [Cy]\n"
    "9:00,Ana,No,Yes,Yes\n9:01,Bo,No,No,Yes\n9:02,Cy,No,No,No\n",
    "ticks in a form": "ID,Start time,Name,Whom?\n1,9:00,Ana,Bo;Cy;\n2,9:01,Bo,Cy;\n3,9:02,Cy,\n",
    "missing codes": "name,friend1,friend2\nAna,Bo,Cy\nBo,Cy,-99\nCy,-9,-9\n",
    "a tweet's source": "source,from_user,to_user\nWeb,Ana,Bo\nApp,Bo,Cy\nApp,Ana,Cy\n",
    "lines saved as one cell": '"source,target"\n"Ana,Bo"\n"Bo,Cy"\n"Ana,Cy"\n',
    "dashes": ROWS.replace(",", " - "),
    "Chinese commas": ROWS.replace(",", "\uff0c"),
    "dashes in a matrix": "Ana Bo Cy\nAna - 1 1\nBo 0 - 1\nCy 0 0 -\n",
    "mentors": f"mentor,mentee\n{ROWS}",
    "authors": f"author,retweeted_author\n{ROWS}",
    "influences": f"artist,influenced_by\n{ROWS}",
    "DOT arrow at the tail": "digraph { Ana -> {Bo Cy}; Cy -> Bo [dir=back] }",
}


@pytest.mark.parametrize("writer", TRIANGLES)
def test_gives_the_network_that_was_written(writer):
    holds(read(TRIANGLES[writer]), TRIANGLE)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (pd.DataFrame([(0, 1), (1, 2)]).to_csv(), "0>1 1>2"),
        (pd.DataFrame([(0, 1), (1, 2), (2, 0)]).to_csv(), "0>1 1>2 2>0"),
        (pd.DataFrame([(0, 1), (1, 2)]).to_parquet(), "0>1 1>2"),
        ("0 1 {'weight': 1}\n0 2 {'weight': 2}\n0 3 {'weight': 3}\n", "0>1 0>2 0>3"),
        ("a b c d\nb\nc\nd\n", "a>b a>c a>d"),
        ("id,1,2,3,4\n1,,5,,\n2,,,5,\n3,,,,5\n4,5,,,\n", "1>2 2>3 3>4 4>1"),
        ("7,3,5\n0,1,0\n0,0,1\n0,0,0\n", "7>3 3>5"),
        ("1500000000 1 2\n1500000020 2 3\n1500000040 3 1\n", "1>2 2>3 3>1"),
        ("Tom,To\nTo,Source\n", "Tom>To To>Source"),
        (",To,Source,Tom\nTo,0,1,0\nSource,0,0,1\nTom,0,0,0\n", "To>Source Source>Tom"),
        ('From,To\na@x,"b@x, c@x"\nb@x,d@x\n', "a@x>b@x a@x>c@x b@x>d@x"),
        ('{"source": ["target"], "target": ["sink"]}', "source>target target>sink"),
        ('*Vertices 2\n1 "a&#34;"\n2 "b"\n*Arcs\n1 2\n', 'a">b'),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_small_files(text, expected):
    holds(read(text), expected)


def test_chosen_columns_still_split_their_lists():
    holds(read(TRIANGLES["ticks in a form"], source="Name", target="Whom?"), TRIANGLE)


def test_two_way_arrows_leave_the_names_whole():
    holds(read("a <-> b\nb <-> c\n", direction=None), "a-b b-c")


def test_kumu_project_and_workbook():
    elements = [{"_id": f"e{name}", "attributes": {"label": name}} for name in "abcd"]
    rows = [["a", "b", "directed"], ["b", "c", "mutual"]]
    connections = [{"from": f"e{a}", "to": f"e{b}", "direction": way} for a, b, way in rows]
    project = json.dumps({"elements": elements, "connections": connections})
    book = workbook(
        Elements=[["Label"], *map(list, "abcd")], Connections=[["From", "To", "Direction"], *rows]
    )
    for file in (project, book):
        holds(read(file), "a>b b-c", alone="d")


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("".join(f"{20 * t} {100 + t % 13} {100 + t % 17}\n" for t in range(40)), "source"),
        (
            "".join(f"{n},{n + 20},{'AB'[n % 2]},{'AB'[n % 3 > 0]}\n" for n in range(5, 14)),
            "source",
        ),
        ("Wer,Was,Note\n" + "".join(f"{n // 2},{n + 20},{n % 5}\n" for n in range(12)), "source"),
        ("Wer,10,11,12\n1,3,,\n2,,7,\n3,,2,5\n4,8,,\n", "format"),
        ("First Name,Last Name,URL,Company,Position\nAna,Li,a,X,CEO\nBo,Wu,b,X,CTO\n", "source"),
        ("from;to\nAyşe;Çağrı\n".encode("cp1254"), "encoding"),  # noqa: RUF001
    ],
    ids=["contact log", "groups", "ratings", "pivot table", "address book", "Turkish"],
)
def test_asks_where_a_guess_would_be_wrong(text, option):
    with pytest.raises(AmbiguousFile) as asked:
        read(text)
    assert asked.value.option == option


def multiline_adjacency():
    file = io.BytesIO()
    nx.write_multiline_adjlist(nx.DiGraph(sorted(TRIANGLE)), file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a <-> b\nb -> c\n", "arrows"),
        ("a <- b\nb -> c\n", "arrows"),
        ("a -> b -> c\nc -> a\n", "arrows"),
        ("1 Ana\n2 Bo\n#\n1 2\n", "TGF"),
        ("c a path\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"),
        ("LEDA.GRAPH\nstring\nvoid\n-1\n", "LEDA"),
        (multiline_adjacency(), "multiline"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", "LFS"),
    ],
    ids=lambda value: value if len(value) < 10 else "",
)
def test_names_what_it_cannot_read(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("nodes", "prices"),
    [
        ("name;price\nAna;1.200\nBo;950\nCy;12\n", ["1.200", "950", "12"]),
        ("name;price\nAna;1.200\nBo;9.5\nCy;12\n", [1.2, 9.5, 12]),
        ("name;price\nAna;1.200\nBo;0.125\nCy;12\n", [1.2, 0.125, 12]),
        ('{"Ana": {"price": 1}, "Bo": {"price": 2}, "Cy": {"price": 3}}', [1, 2, 3]),
    ],
)
def test_prices_in_a_node_table(nodes, prices):
    assert read(ROWS, nodes=upload(nodes)).network.attributes["price"].tolist() == prices


def test_a_node_table_may_open_with_a_stranger():
    network = read(ROWS, nodes=upload("Zed,5\nAna,1\nBo,2\nCy,3\n")).network
    assert network.attributes["group"].tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    ("nodes", "cause"),
    [
        ("name,price\nAna,1\nBo,2\nCy,3\n", "No row"),
        ("name,wave\nAna,1\nBo,2\nCy,1\n", "No row"),
        ("id,price\n1,950\n2,1,200\n", "Line 3 has more cells"),
    ],
)
def test_a_node_table_is_not_joined_by_chance(nodes, cause):
    with pytest.raises(InputError, match=cause):
        read("1,2\n2,3\n", nodes=upload(nodes))
