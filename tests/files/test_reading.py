"""Direction, the account of rows, encodings, archives and node tables."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ilpitp import InputError, read_network
from ilpitp.files import AmbiguousFile
from tests.files.examples import GRAPHML, TRIANGLE, arcs, holds, pairs, read, upload, workbook

CSV = b"from,to\nAna,Bo\nBo,Cy\nAna,Cy\n"


@pytest.mark.parametrize(
    ("text", "direction", "expected"),
    [
        ("a,b\nb,c\n", "mutual", "a-b b-c"),
        ("a,b\nb,b\nb,c\n", "mutual", "a-b b-c"),
        ("a,b\nb,a\nb,c\n", "follows", "a-b c>b"),
        ("follower,followed\na,b\n", "follows", "b>a"),
        ("followee_id,follower_id\na,b\n", "influences", "a>b"),
        ("influencer,follower\na,b\n", "influences", "a>b"),
        ("user,follower\na,b\n", "influences", "a>b"),
        ("user,follows\na,b\n", "follows", "b>a"),
        ("source,target,follower_count\na,b,3\n", "mutual", "a-b"),
        ("a follows b\nc follows b\n", "follows", "b>a b>c"),
        ("# Directed graph\n1 2\n", "follows", "2>1"),
        ("% asym\n1 2\n", "follows", "2>1"),
        ("source,target,type\na,b,directed\n", "follows", "b>a"),
    ],
)
def test_direction_with_none_given(text, direction, expected):
    network = read_network(io.StringIO(text))
    assert (network.direction, arcs(network)) == (direction, pairs(expected))


def test_the_direction_is_told_with_two_names():
    for direction, words in [
        ("follows", '"Ana" follows "Bo"'),
        ("influences", '"Ana" influences "Bo"'),
        ("mutual", '"Ana" and "Bo" influence each other'),
    ]:
        reading = read(CSV, direction=direction)
        assert words in reading.direction_sentence
        assert reading.network.notes[0].startswith(reading.direction_sentence)
    with pytest.raises(InputError, match="follows, influences or mutual"):
        read(CSV, direction="up")


MESSY = """# remark
from,to,weight,date
a,b,2,2024-01-01
b,a,1,2024-01-01
a,b,1,2024-01-02
c,c,1,2024-01-02

d,,,
a,e,0,2024-01-03
"f,a,1,2024-01-03
Lee, Bo,a,1,2024-01-03
g
"""


def test_every_row_is_accounted_for_by_line():
    reading = read(MESSY)
    holds(reading, "a-b", alone="c d e")
    table = reading.rows.to_frame().set_index("fate")
    assert table["lines"].to_dict() == {
        "kept": "3-4",
        "repeated": "5",
        "loop": "6",
        "empty": "7-8",
        "zero": "9",
        "unreadable": "10-12",
        "header": "1-2",
    }
    assert table["count"].sum() == MESSY.count("\n")
    told = " ".join(reading.network.notes)
    assert all(words in told for words in ("weights were ignored", "times were", "lines 10-12"))


def test_loops_and_isolated_nodes():
    holds(read(MESSY, keep_loops=True), "a-b c>c", alone="d e")
    holds(read(MESSY, keep_loops=True, drop_isolated=True), "a-b")


@given(st.lists(st.tuples(*[st.sampled_from("abcd")] * 2, st.booleans())), st.booleans())
def test_a_link_is_a_repeat_when_it_adds_no_arc(rows, mutual):
    rows, seen, repeats = [("a", "b", False), *rows], set(), 0
    for a, b, two_way in rows:
        new = {(a, b), (b, a)} if two_way or mutual else {(a, b)}
        repeats += a != b and new <= seen
        seen |= new
    lines = [f"{a},{b},{'un' * two_way}directed" for a, b, two_way in rows]
    text = "\n".join(["source,target,type", *lines])
    counts = read(text, direction="mutual" if mutual else "follows").rows
    assert counts["repeated"] == repeats
    assert counts["kept"] + counts["repeated"] + counts["loop"] == len(rows)


NAMES = {
    "utf-8-sig": "Zoë 李雷",
    "utf-16": "Zoë 李雷",
    "utf-16-be": "Zoë 李雷",
    "utf-32": "Zoë 李雷",
    "cp1252": "João O’Brien Müller Åse Øystein Éloïse Strauß",
    "cp1250": "Łukasz Małgorzata Paweł Żaneta",
    "mac_roman": "João Müller Renée Iñaki",
    "cp1251": "Анна Борис Виктор Галина Дмитрий Елена Сергей Наталья Михаил Ольга",
    "cp932": "さくら たろう ハナコ 山田",
}


@pytest.mark.parametrize("encoding", NAMES)
def test_encodings_are_recognised(encoding):
    names = NAMES[encoding].split()
    text = "from,to\r\n" + "".join(f"hub,{name}\r\n" for name in names)
    holds(read(text.encode(encoding)), {("hub", name) for name in names})


def test_an_unclear_encoding_is_asked_for():
    data = "from,to\n王伟,李娜\n".encode("gbk")
    with pytest.raises(AmbiguousFile, match="王伟") as asked:
        read(data)
    assert "gb18030" in asked.value.choices
    holds(read(data, encoding="gb18030"), "王伟>李娜")
    for wrong in ("utf-8", "no such", "hex"):
        with pytest.raises(AmbiguousFile, match="encoding option"):
            read(data, encoding=wrong)


def test_a_stray_byte_in_utf8_and_a_declared_encoding():
    holds(read("Zoë,Bo\nBo,".encode() + "Zoë\n".encode("cp1252")), "Zoë-Bo")
    text = GRAPHML.replace('"1.0"', '"1.0" encoding="ISO-8859-7"').replace("Ana", "Άννα")
    holds(read(text.encode("iso-8859-7")), "Άννα>Bo Bo-Cy", alone="Dee")


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file.getvalue()


def konect(data):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w:bz2") as archive:
        for name, content in {"README.x": b"a b", "meta.x": b"a: b", "out.x": data}.items():
            entry = tarfile.TarInfo(f"x/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return file.getvalue()


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        bz2.compress,
        lzma.compress,
        konect,
        lambda data: zipped({"__MACOSX/._a.csv": b"\0", "readme.txt": b"x y", "a.csv": data}),
        lambda data: zipped({"nodes.csv": b"id\nAna\n", "edges.csv.gz": gzip.compress(data)}),
    ],
)
def test_archives_by_content(pack):
    holds(read(pack(CSV)), TRIANGLE)
    with pytest.raises(InputError, match="damaged, cut short"):
        read(pack(CSV)[:-12])


def test_an_archive_of_several_networks_is_asked_about():
    data = zipped({"x/a.csv": b"p,q\n", "x/b.csv": CSV})
    with pytest.raises(AmbiguousFile) as asked:
        read(data)
    assert asked.value.choices == ("x/a.csv", "x/b.csv")
    holds(read(data, sheet="b.csv"), TRIANGLE)


def test_paths_and_open_files(tmp_path):
    path = tmp_path / "links.csv"
    path.write_bytes(CSV)
    with path.open() as text, path.open("rb") as binary:
        for file in (path, str(path), text, binary):
            assert arcs(read_network(file, direction="influences")) == TRIANGLE
    for wrong, cause in [
        (tmp_path / "no", "No such file"),
        (tmp_path, "Cannot open"),
        ([], "list"),
    ]:
        with pytest.raises(InputError, match=cause):
            read_network(wrong)


def test_progress_rises_and_its_exception_stops_the_reading():
    shares = []
    read(CSV, progress=shares.append)
    assert shares == sorted(shares)
    assert shares[-1] == 1

    def stop(share):
        raise TimeoutError

    for content in (CSV, GRAPHML):
        with pytest.raises(TimeoutError):
            read(content, progress=stop)


PEOPLE = pd.DataFrame({"Price": [5, 2.5, 7], "Name": ["Ana", "Bo", "Zed"], "Id": [1, 2, 9]})


@pytest.mark.parametrize(
    "table",
    [
        PEOPLE.to_csv(),
        "Our people\n\n" + PEOPLE.to_csv(index=False, sep=";", decimal=","),
        PEOPLE.to_parquet(),
        PEOPLE.to_json(orient="records"),
        workbook(People=[list(PEOPLE), *PEOPLE.to_numpy().tolist()]),
    ],
    ids=["csv", "european", "parquet", "json", "xlsx"],
)
def test_node_table_gives_labels_and_prices(table):
    reading = read("1,2\n2,3\n", nodes=upload(table))
    holds(reading, "Ana>Bo Bo>3")
    assert (reading.node_rows, reading.node_rows_matched) == (3, 2)
    assert "2 of the node table's 3 rows matched" in " ".join(reading.notes)
    attributes = reading.network.attributes
    assert list(attributes) == ["id", "Price"]
    assert attributes["Price"].fillna(-1).tolist() == [5, 2.5, -1]


def test_node_table_keeps_cells_that_are_not_numbers():
    table = upload("name,price,zip\nAna,5,007\nBo,ask,120\nBo,6,1\nCy,,300\n")
    attributes = read(CSV, nodes=table).network.attributes.fillna("")
    assert attributes.to_dict("list") == {"price": ["5", "ask", ""], "zip": ["007", "120", "300"]}


def test_node_table_matches_labels_and_overrides_the_file():
    network = read(GRAPHML, nodes=upload("who,price\nBo,4\n")).network
    assert network.attributes["price"].tolist() == [10, 4, 2.5, 2.5]


def test_node_table_without_a_header():
    holds(read("1,2\n", nodes=upload("1,Ana\n2,Bo\n")), "Ana>Bo")
    assert list(read("1,2\n", nodes=upload("0 7\n1 8\n2 7\n")).network.attributes["group"]) == [
        8,
        7,
    ]


def test_node_table_that_matches_nothing():
    with pytest.raises(InputError, match=r'No row of the node table matches.*"Ana"'):
        read(CSV, nodes=upload("id,price\nx,1\n"))
