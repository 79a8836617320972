"""Tables as people save them: each gives the clean file's network, or a question."""

import csv
import io
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import sparse

from ilpitp import InputError, read_network
from ilpitp.files import AmbiguousFile, read_file
from ilpitp.files.names import loose_name
from ilpitp.files.tables import delimited, grid
from tests.files.examples import TRIANGLE, arcs, holds, read, workbook

ROWS = "Ana,Bo\nBo,Cy\nAna,Cy\n"
TRIANGLES = {
    "no header": ROWS,
    "bare returns": ROWS.replace("\n", "\r"),
    "no last line end": ROWS.strip(),
    "bars": ROWS.replace(",", "|"),
    "spaces": ROWS.replace(",", "   "),
    "tabs and spaces": "Ana\tBo\nBo Cy\nAna \t Cy\n",
    "arrows": ROWS.replace(",", " -> "),
    "single quotes": "'Ana','Bo'\n'Bo','Cy'\n'Ana','Cy'\n",
    "space around quotes": '"Ana", "Bo"\n "Bo" ,"Cy" \n"Ana", Cy\n',
    "markdown": "| From | To |\n|---|:--|\n| Ana | Bo |\n| Bo | Cy |\n| Ana | Cy |\n",
    "code fence": f"```csv\nsource,target\n{ROWS}```\n",
    "comments": f'# Friends, 2024\n% say "hello\n{ROWS}# the end, at last\n',
    "commented header": "# target source\nBo Ana\nCy Bo\nCy Ana\n",
    "hash before header": "#to,from\nBo,Ana\nCy,Bo\nCy,Ana\n",
    "title": f"My class\n\n{ROWS}",
    "title above tabs": "My class\n" + ROWS.replace(",", "\t"),
    "title with a comma": f"My class, spring\n\n{ROWS}",
    "title and header in spaces": "Who talks to whom\nfrom to\n" + ROWS.replace(",", " "),
    "export details": f"Exported:,2024-01-01\nBy:,Office\n\nsource,target\n{ROWS}",
    "two header rows": f"People,\nsource,target\n{ROWS}",
    "units": "source,target,weight\n(name),(name),(calls)\nAna,Bo,1\nBo,Cy,2\nAna,Cy,1\n",
    "repeated header": "source,target\nAna,Bo\n\ufeffSource,Target\nBo,Cy\nAna,Cy\n",
    "total": "source,target,weight\nAna,Bo,1\nBo,Cy,2\nAna,Cy,1\nTotal,,4\n",
    "footer": f"source,target\n{ROWS},\nMade in the office,\n",
    "margin": ",,\n,Ana,Bo\n,Bo,Cy\n,Ana,Cy\n",
    "trailing separators": ROWS.replace("\n", ",,\n"),
    "pandas index": ",source,target\n0,Ana,Bo\n1,Bo,Cy\n2,Ana,Cy\n",
    "pandas without names": ",0,1\n0,Ana,Bo\n1,Bo,Cy\n2,Ana,Cy\n",
    "pandas numbers as names": f"0,1\n{ROWS}",
    "index without header": "1,Ana,Bo\n2,Bo,Cy\n3,Ana,Cy\n",
    "hash over index": "#,source,target\n1,Ana,Bo\n2,Bo,Cy\n3,Ana,Cy\n",
    "R write.csv": '"","V1","V2"\n"1","Ana","Bo"\n"2","Bo","Cy"\n"3","Ana","Cy"\n',
    "R write.table": '"from" "to"\n"1" "Ana" "Bo"\n"2" "Bo" "Cy"\n"3" "Ana" "Cy"\n',
    "networkx data": "Ana Bo {'weight': 2, 'c': 'x'}\nBo Cy {}\nAna Cy {'weight': 1, 'c': 'y'}\n",
    "some weights": "Ana Bo 2\nBo Cy\nAna Cy 1.5\n",
    "verb between": "Ana,likes,Bo\nBo,likes,Cy\nAna,knows,Cy\n",
    "dates first": "2024-01-01,Ana,Bo\n2024-01-02,Bo,Cy\n2024-01-02,Ana,Cy\n",
    "own headings": "wave,pupil,buddy,score\n1,Ana,Bo,3\n1,Bo,Cy,2\n2,Ana,Cy,5\n",
    "note over lines": 'from,to,note\nAna,Bo,"one,\ntwo ""2"""\nBo,Cy,5\'11"\nAna,Cy,a, b\n',
    "ids beside names": "to_name,to_id,from_name,from_id\nB,Bo,A,Ana\nC,Cy,B,Bo\nC,Cy,A,Ana\n",
    "zero that is no value": "from,to,likes\nAna,Bo,0\nBo,Cy,1\nAna,Cy,0\n",
    "zero value": "from,to,Weight\nAna,Bo,1\nBo,Cy,.5\nAna,Cy,\nCy,Ana,0.0\nCy,Bo,-1\n",
    "labelled matrix": ",Ana,Bo,Cy\nAna,0,1,1\nBo,0,0,1\nCy,0,0,0\n",
    "matrix in another order": "who,Cy,Ana,Bo\nAna,1,0,1\nBo,1,0,0\nCy,0,0,0\n",
    "matrix of ticks": "Class 4\n\n;Ana;Bo;Cy\nAna;-;x;X\nBo;;-;x\nCy;;;-\n",
    "matrix with totals": ",Ana,Bo,Cy,Total\nAna,0,1,1,2\nBo,0,0,1,1\nCy,0,0,0,0\nTotal,0,1,2,3\n",
    "matrix without corner": "Ana Bo Cy\nAna NA 1 2\nBo 0 NA 1\nCy 0 0 NA\n",
    "matrix with top labels": "Ana,Bo,Cy\n0,1,1\n0,0,1\n0,0,0\n",
    "matrix with side labels": "Ana,0,1,1\nBo,0,0,1\nCy,0,0,0\n",
    "matrix with R's headings": ",V1,V2,V3\nAna,0,1,1\nBo,0,0,1\nCy,0,0,0\n",
    "matrix short of a row": ",Ana,Bo,Cy\nAna,0,1,1\nBo,0,0,1\n",
    "matrix under from and to": "from/to,Ana,Bo,Cy\nAna,,1,1\nBo,,,1\nCy,,,\n",
    "matrix under two headers": "Who,Whom,,\n,Ana,Bo,Cy\nAna,0,1,1\nBo,0,0,1\nCy,0,0,0\n",
    "matrix beside other columns": "No,Name,Ana,Bo,Cy,Age,Note\n"
    "1,Ana,0,1,1,9,ok\n2,Bo,0,0,1,8,\n3,Cy,0,0,0,9,\n",
    "matrix with labels last": "Cy,Bo,Ana,\n1,1,0,Ana\n1,0,0,Bo\n0,0,0,Cy\n",
    "nominations before the name": "friend2,friend1,name\nCy,Bo,Ana\n,Cy,Bo\n",
    "years as from and to": "from,to,pupil,buddy\n"
    "2001,2003,Ana,Bo\n2002,2003,Bo,Cy\n2001,2004,Ana,Cy\n",
    "a heading that is a kind too": "name,friend,type\nAna,Bo,friend\nBo,Cy,work\nAna,Cy,work\n",
    "teams beside a group": "home_team,away_team,group\nAna,Bo,X\nBo,Cy,X\nAna,Cy,Y\n",
    "numbered edges": "edge,from,to\n0,Ana,Bo\n1,Bo,Cy\n2,Ana,Cy\n",
    "double spacing": ROWS.replace("\n", "\r\r\n"),
    "blank second row": ROWS.replace("\n", "\n\n", 1),
    "adjacency list": "Ana Bo Cy\nBo Cy\nCy\n",
    "adjacency list with colons": "Ana: Bo, Cy\nBo: Cy\nCy:\n",
    "nominations": "Name,Age,Friend 1,Friend 2\nAna,9,Bo,Cy\nBo,8,Cy,NA\nCy,9,,\n",
    "nominations as targets": "source,target1,target2\nAna,Bo,Cy\nBo,Cy,\n",
    "nominations in words": "Pupil,First choice,Second choice\nAna,Bo,Cy\nBo,Cy,\nCy,,\n",
    "nominations in one cell": 'name,friends\nAna,"Bo, Cy"\nBo,Cy\nCy,\n',
    "nominations past the header": "node,neighbors\nAna,Bo,Cy\nBo,Cy\nCy\n",
    "a survey form": 'Time,You,Whom do you ask?\n9:00,Ana,"Bo, Cy"\n9:05,Bo,Cy\n9:07,Cy,\n',
    "lists after a tab": "Ana\tBo,Cy\nBo\tCy\nCy\t\n",
    "python pairs": "[('Ana', 'Bo'), ('Bo', 'Cy'),\n ('Ana', 'Cy')]",
    "sif": "Ana knows Bo Cy\nBo knows Cy\nCy\n",
}


@pytest.mark.parametrize("habit", TRIANGLES)
def test_habit_gives_the_clean_network(habit):
    holds(read(TRIANGLES[habit]), TRIANGLE)


@pytest.mark.parametrize(
    "header",
    [
        "SOURCE,TARGET",
        "src,dst",
        "FromNodeId,ToNodeId",
        "Vertex 1,Vertex 2",
        "node1,node2",
        "id_1,id_2",
        "user_a,user_b",
        "u,v",
        "ego,alter",
        "sender,recipient",
        "name,friend",
        "Quelle,Ziel",
    ],
)
def test_usual_headings(header):
    holds(read(f"{header}\n{ROWS}"), TRIANGLE)
    holds(read(f"{header}\n1,2\n2,3\n"), "1>2 2>3")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a,b\n", "a>b"),
        ("a,b\nc,d\n", "a>b c>d"),
        ("u,v\nw,x\n", "u>v w>x"),
        ("user1,user2\nuser3,user4\n", "user1>user2 user3>user4"),
        ("n1,n2\nn2,n3\n", "n1>n2 n2>n3"),
        ("0 1\n1 0\n", "0-1"),
        ("0,1\n1,2\n2,0\n", "0>1 1>2 2>0"),
        ("0 1 1\n1 2 1\n2 0 1\n", "0>1 1>2 2>0"),
        ("1 2 0\n2 3 1\n1 3 1\n3 4 0\n", "1>2 2>3 1>3 3>4"),
        ("1 2 0,5\n2 3 1,5\n", "1>2 2>3"),
        ("#a,b\nb,#c\n#c,d\n", "#a>b b>#c #c>d"),
        ("#two words\n1 2\n2 3\n", "1>2 2>3"),
        ("Wer,Wen\n1,2\n2,3\n", "1>2 2>3"),
        ("My small network\n1 2\n2 3\n3 4\n", "1>2 2>3 3>4"),
        ("3 3 2\n1 2\n2 3\n", "1>2 2>3"),
        ("source,target\nsource,sink\nsink,target\n", "source>sink sink>target"),
        ("0 1 1\n0 0 1\n0 0 0\n", "1>2 1>3 2>3"),
        ("0,2,0,0\n0,0,.5,0\n0,0,0,7\n1,0,0,0\n", "1>2 2>3 3>4 4>1"),
        (",0,1,2\n0,0,1,0\n1,0,0,1\n2,0,0,0\n", "0>1 1>2"),
        ("0,1,2\n0,1,0\n0,0,1\n0,0,0\n", "0>1 1>2"),
        ('"","X5","X7"\n"5",0,1\n"7",0,0\n', "5>7"),
        ("% sym unweighted\n% 2 3 3\n1 2\n2 3\n", "1-2 2-3"),
        ("# Undirected graph: x.txt\n# FromNodeId\tToNodeId\n1\t2\n", "1-2"),
        ("Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "a>b b-c"),
    ],
)
def test_small_files_that_look_like_something_else(text, expected):
    holds(read(text), expected)


def test_names_keep_their_spaces_and_commas():
    expected = {("Lee, Ana", "Bo van Dam"), ("Bo van Dam", "Cy")}
    holds(read('"Lee, Ana",Bo van Dam\nBo van Dam,Cy\n'), expected)
    holds(read('"Lee, Ana" "Bo van Dam"\n"Bo van Dam" Cy\n'), expected)
    holds(read("Lee, Ana;Bo van Dam\nBo van Dam;Cy\n"), expected)
    holds(
        read("Ana Lee     Bo van Dam\nBo van Dam  Cy\n"),
        {("Ana Lee", "Bo van Dam"), ("Bo van Dam", "Cy")},
    )


def test_accents_compose_and_case_stays():
    reading = read("from,to\nZoe\u0308,ana\nAna,\u00a0Zo\u00eb\n")
    holds(reading, "Zoë>ana Ana>Zoë")
    assert any("look alike" in note for note in reading.notes)


def test_a_lone_node_at_the_top_of_an_adjacency_list_is_no_title():
    holds(read("Dee\nAna Bo Cy\nBo Cy\nCy\n"), TRIANGLE, alone="Dee")


def test_two_mode_konect_list_keeps_its_sides_apart():
    expected = {("row 1", "column 1"), ("row 2", "column 1")}
    holds(read("% bip unweighted\n1 1\n2 1\n"), expected | {pair[::-1] for pair in expected})


def test_every_pair_listed_with_noughts_and_ones():
    rows = [f"{a},{b},{int(b == a + 1)}" for a in range(1, 5) for b in range(1, 5)]
    holds(read("\n".join(["i,j,advice", *rows])), "1>2 2>3 3>4")


@pytest.mark.parametrize(
    ("text", "option", "answer", "expected"),
    [
        ("0 1 5\n1 0 3\n1 2 0\n", "format", "edgelist", "0-1 1>2"),
        ("1 2 3\n2 3\n3 1\n", "format", "adjlist", "1>2 1>3 2>3 3>1"),
        (",e1,e2,e3\na,1,0,1\nb,0,1,0\n", "format", "matrix", "a>e1 a>e3 b>e2"),
        ("from,to,work_tie,home_tie\na,b,1,0\nb,a,0,1\n", "value", "home_tie", "b>a"),
        ("id,friend1,friend2,kin1,kin2,kin3\na,b,,c,,\nb,,,a,,\n", "target", "kin", "a>c b>a"),
    ],
)
def test_a_question_is_settled_by_the_option_it_names(text, option, answer, expected):
    with pytest.raises(AmbiguousFile, match=f"{option} option") as asked:
        read(text)
    assert (asked.value.option, answer in asked.value.choices) == (option, True)
    holds(read(text, **{option: answer}), expected)


def test_unclear_columns_are_asked_for_one_after_the_other():
    text = "name,mentor,coach\nAna,Bo,Cy\nAna,Cy,Bo\nBo,Cy,Ana\n"
    with pytest.raises(AmbiguousFile) as asked:
        read(text)
    assert (asked.value.option, asked.value.choices) == ("source", ("name", "mentor", "coach"))
    assert asked.value.preview.iloc[0].tolist() == ["Ana", "Bo", "Cy"]
    with pytest.raises(AmbiguousFile) as asked:
        read(text, source="name")
    assert asked.value.option == "target"
    holds(read(text, source="NAME", target=2), TRIANGLE)


def test_a_first_row_that_may_be_a_header_is_asked_about():
    ring = "".join(f"{a}{a},{b}{b}\n" for a, b in zip("abcdefghijkl", "bcdefghijkla", strict=True))
    with pytest.raises(AmbiguousFile, match="header option"):
        read("kuka,kenet\n" + ring)
    assert read("kuka,kenet\n" + ring, header=True).network.n_nodes == 12
    assert read("kuka,kenet\n" + ring, header=False).network.n_nodes == 14
    assert read("kuka,kenet\n" + ring, source="kuka", target="kenet").network.n_nodes == 12


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name\nAna Lee\nBo Dam\n", "one column"),
        ("name,price,group\nAna,3,x\nBo,4,y\n", "which two columns"),
        ("Ana Lee Bo\nBo Cy\nAna Lee Cy\n", "If names hold spaces"),
        ("0 1 0 1 0\n1 0 0 0 1\n0 0 0 1 0\n", "not the same nodes"),
        (",a,b,b\na,0,1,0\nb,1,0,0\nb,0,0,0\n", "twice"),
        ("5 1 2 A B\n5 2 3 B A\n6 3 1 A A\n7 4 1 B A\n", "which two columns"),
        ("0,1,8\n1,2,6\n2,3,2\n3,3,1\n4,8,2\n", "which two columns"),
        ("from,to,n\na,b,1\n" + "c\n" * 20, "Most of the file"),
        ("nodedef>name VARCHAR\na\n", "GDF"),
        ("# Nothing but remarks\n", "only comments"),
        ("<!DOCTYPE html><html><body>a,b</body></html>", "web page"),
        (b"\x89PNG\r\n\x1a\n" + bytes(range(256)), "not plain text"),
    ],
)
def test_refusal_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_columns_can_be_chosen_and_swapped():
    reading = read("1 2 9\n2 3 9\n", source="Column 2", target="1")
    holds(reading, "2>1 3>2")
    assert (reading.source, reading.target) == ("Column 2", "Column 1")
    with pytest.raises(AmbiguousFile, match='no column "who"'):
        read(f"from,to\n{ROWS}", source="who")


@pytest.mark.parametrize("delimiter", [",", " ", "\t"])
@pytest.mark.parametrize("size", [12, 60])
def test_what_networkx_numpy_and_pandas_write(size, delimiter):
    graph = nx.gnp_random_graph(size, 0.25, seed=size, directed=True)
    expected = {(str(a), str(b)) for a, b in graph.edges}
    for lines in (nx.generate_edgelist(graph, delimiter), nx.generate_adjlist(graph, delimiter)):
        holds(read("\n".join(lines)), expected)
    for table in (nx.to_pandas_adjacency(graph), nx.to_pandas_edgelist(graph)):
        holds(read(table.to_csv(sep=delimiter)), expected)
        holds(read(table.to_csv(sep=delimiter, index=False)), expected)
    file = io.StringIO()
    np.savetxt(file, nx.to_numpy_array(graph), delimiter=delimiter)
    holds(read(file.getvalue()), {(str(a + 1), str(b + 1)) for a, b in graph.edges})


@pytest.mark.parametrize("columns", [2, 3, 4])
def test_random_numbered_lists_are_never_misread(columns):
    """A small file may be asked about, but never read as another network."""
    chance, asked = random.Random(columns), 0
    for _ in range(100):
        size = chance.randint(3, 12)
        links = [chance.sample(range(size), 2) for _ in range(chance.randint(2, 12))]
        rows = [[*link, *(chance.randint(1, 5) for _ in range(columns - 2))] for link in links]
        try:
            reading = read("\n".join(" ".join(map(str, row)) for row in rows))
        except AmbiguousFile:
            asked += 1
        else:
            assert arcs(reading.network) == {(str(a), str(b)) for a, b in links}, rows
    assert asked <= 5


NAMES = st.text("ab ,;\t\n\"'#%|é", min_size=1, max_size=5).map(lambda text: f"x{text}y")


@given(st.lists(st.tuples(NAMES, NAMES), min_size=1), st.sampled_from(",;\t"), st.booleans())
def test_whatever_the_csv_module_writes_reads_back(rows, delimiter, quote_all):
    names = {name for row in rows for name in row}
    assume(len({loose_name(name) for name in names}) == len(names))
    file = io.StringIO()
    writer = csv.writer(file, delimiter=delimiter, quoting=int(quote_all))
    writer.writerows([("source", "target"), ("p", "q"), *rows])
    holds(read(file.getvalue(), keep_loops=True), {("p", "q"), *rows})


def test_a_file_of_many_blocks_reads_as_one(monkeypatch):
    rows = [(f"n{i % 97}", f"m\n{i % 89}" if i % 7 else f"m{i}") for i in range(2000)]
    text = "from,to\n" + "".join(f'{a},"{b}"\n' for a, b in rows) + "z,z\n"
    monkeypatch.setattr(delimited, "_BLOCK", 512)
    monkeypatch.setattr(grid, "_CELLS_AT_ONCE", 100)
    reading = read(text)
    holds(reading, set(rows), alone="z")
    assert reading.rows.tallies["loop"].lines() == str(text.count("\n"))


def test_workbook_sheets():
    links = [["Friends"], [], ["From", "To"], [1, 2], [2, "007"]]
    nodes = [["Id", "Label", "Price"], [1, "Ana", 5], [2, "Bo", 2.5], [9, "Dee", 1]]
    reading = read(workbook(About=[["Notes"]], Nodes=nodes, Term=links))
    holds(reading, "Ana>Bo Bo>007", alone="Dee")
    assert (reading.sheet, reading.sheets) == ("Term", ("About", "Nodes", "Term"))
    assert reading.rows.tallies["kept"].lines() == "4-5"

    two = workbook(Spring=links, Autumn=[["From", "To"], ["a", "b"]])
    with pytest.raises(AmbiguousFile, match="sheet option"):
        read(two)
    holds(read(two, sheet="autumn"), "a>b")


def test_workbook_with_a_matrix_or_pasted_lines():
    matrix = [
        [],
        ["", "", "Ana", "Bo", "Cy"],
        ["", "Ana", 0, 1, 1],
        ["", "Bo", "", "", 1],
        ["", "Cy"],
    ]
    holds(read(workbook(Sheet=matrix)), TRIANGLE)
    holds(read(workbook(Sheet=[[line] for line in f"from,to\n{ROWS}".split()])), TRIANGLE)


def test_nodexl_says_its_direction_on_another_sheet():
    edges = [["", "", "Visual Properties"], ["Vertex 1", "Vertex 2", "Color"], ["a", "b"]]
    holds(read(workbook(Edges=edges, Misc=[["Graph Directedness", "Undirected"]])), "a-b")


def test_parquet_keeps_ids_exact():
    table = pd.DataFrame({"dst": [2.0, None, 3.0], "src": [2**62 + 1, 2, 2]}, index=[5, 6, 9])
    holds(read(table.to_parquet()), f"{2**62 + 1}>2 2>3")
    lists = pd.DataFrame({"node": ["Ana", "Bo"], "neighbors": [["Bo", "Cy"], ["Cy"]]})
    holds(read(lists.to_parquet()), TRIANGLE)


def test_sparse_matrix():
    matrix = sparse.coo_array(([1, 2, 0], ([0, 1, 2], [1, 2, 0])), shape=(4, 4))
    holds(read_file(matrix, direction="influences"), "0>1 1>2", alone="3")
    with pytest.raises(InputError, match="square"):
        read_network(sparse.csr_matrix((2, 3)))


def test_under_a_header_a_hyphen_in_every_name_is_no_separator():
    rows = "".join(f"{star}-fan{fan},{star}\n" for star in "AB" for fan in range(20))
    network = read_network(io.StringIO(f"follower,followed\n{rows}"))
    assert (network.n_nodes, network.degree[network.index_of("A")]) == (42, 20)
