"""The decisions and their options, placeholders, spellings, and signs of nonsense."""

import gzip
import io
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from ilpitp import InputError
from ilpitp.engine import dictionary
from ilpitp.files.decisions import repeating_options
from ilpitp.files.tables import distinct
from ilpitp.files.tables.grid import encoded
from tests.files.examples import (
    GEXF,
    GRAPHML,
    PRICED,
    TRIANGLE,
    arcs,
    asked,
    follows,
    holds,
    read,
    upload,
    workbook,
)
from tests.files.post_examples import EXPORTS, TALKS
from tests.files.test_reading import zipped
from tests.files.test_surveys import MAIL, SURVEYS
from tests.files.test_tables import ROWS, TRIANGLES

FILES = TRIANGLES | EXPORTS | TALKS | MAIL | SURVEYS | PRICED


@pytest.mark.parametrize("name", FILES)
def test_the_decisions_as_options_repeat_the_reading(name):
    first = read(FILES[name], direction=None)
    again = read(FILES[name], **repeating_options(first.decisions))
    assert (arcs(again.network), set(again.network.names)) == (
        arcs(first.network),
        set(first.network.names),
    )
    assert all(decision.reason for decision in first.decisions)


def test_every_decision_is_recorded():
    text = "Our calls\n\nCaller;Callee;Weight;Date\nJosé;Bo;2;2024-01-01\n".encode("cp1252")
    assert repeating_options(read(text, direction=None).decisions) == {
        "encoding": "cp1252",
        "separator": "semicolon",
        "skip_rows": "2",
        "header": "yes",
        "format": "edgelist",
        "source": "Caller",
        "target": ("Callee",),
        "value": "Weight",
        "time": "Date",
        "direction": "follows",
    }


def test_an_option_is_not_guessed_again():
    holds(read("a,b\nb,c\nc,d\n", skip_rows=1), "b>c c>d")
    holds(read("Title\na,b\n", skip_rows=0, header=False), "a>b")
    holds(read("a,x:b\nb:c\n", separator=":"), {("a,x", "b"), ("b", "c")})
    holds(read("name,a,b,c\nAna,Bo,Cy,Di\n", format="adjlist", target="b"), "Ana>Cy")
    for options, cause in [({"separator": "ab"}, "separator"), ({"skip_rows": -1}, "whole")]:
        with pytest.raises(InputError, match=cause):
            read(ROWS, **options)


def test_bars_inside_names():
    holds(read("Ana | Acme,Bo | Beta\n"), {("Ana | Acme", "Bo | Beta")})
    holds(read("Lee, Ana | Dam, Bo\n"), {("Lee, Ana", "Dam, Bo")})
    assert asked("Ana|Acme,Bo|Beta\n").option == "separator"
    holds(read("Ana|Acme,Bo|Beta\n", separator="comma"), {("Ana|Acme", "Bo|Beta")})


@pytest.mark.parametrize(
    ("text", "direction", "is_open"),
    [
        ("a,b\nb,c\n", "mutual", True),
        ("a,b\nb,a\nb,c\n", "follows", True),
        ("a,b\nb,a\n", "follows", False),
        ("a -> b\nb -> c\n", "follows", False),
        ("sender,receiver\na,b\n", "follows", False),
        ("author,commenter\na,b\n", "influences", False),
        (",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0\n", "follows", False),
        (",a,b,c\na,,1,1\nb,,,1\nc,,,\n", "mutual", True),
        ("dl n=3\ndata:\n0 1 0\n0 0 1\n1 0 0\n", "follows", False),
        ("nodedef>name\nedgedef>node1,node2\na,b\n", "mutual", False),
    ],
)
def test_whether_the_direction_is_left_open(text, direction, is_open):
    reading = read(text, direction=None)
    assert (reading.network.direction, reading.network.is_direction_guessed) == (direction, is_open)
    assert not read(text, direction="follows").network.is_direction_guessed


def test_gexf_with_no_type_of_link_takes_a_direction():
    text = '<gexf><graph><edges><edge source="a" target="b"/></edges></graph></gexf>'
    holds(read(text, direction=None), "a-b")
    holds(read(text), "a>b")


@pytest.mark.parametrize(
    ("text", "expected", "alone"),
    [
        ("a,None\nb,None\nc,a\n", "c>a", "b"),
        ("a,None\nc,a\n", "a>None c>a", ""),
        ("a,NA\nNA,b\nc,NA\n", "a>NA NA>b c>NA", ""),
        ("a,b\nNA,NA\nb,NA\n", "a>b", ""),
        ("US,NA\nDE,NA\nFR,US\n", "US>NA DE>NA FR>US", ""),
        ("1,2\n3,nan\n", "1>2", "3"),
        ('"a","NA"\n"b",NA\n', "a>NA", "b"),
        ("a,[deleted]\n[deleted],b\nb,c\n", "b>c", "a"),
    ],
)
def test_placeholders_are_nobody_where_the_column_shows_it(text, expected, alone):
    reading = read(f"source,target\n{text}")
    holds(reading, expected, alone)
    assert any("nobody" in note or "Taken for names" in note for note in reading.notes)


def test_the_placeholders_option_overrules():
    holds(read("from,to\na,None\nb,None\n", placeholders="names"), "a>None b>None")
    holds(read("from,to\na,NA\nb,unknown\na,b\n", placeholders="nobody"), "a>b")


def test_numbers_spelled_two_ways():
    holds(read("from,to\n1,2.0\n2,3.0\n3,\n"), "1>2 2>3")
    holds(read("from,to\n1.0,2.0\n"), "1.0>2.0")
    holds(read("from,to\n12E45,1E+5\n"), "12E45>1E+5")
    with pytest.raises(InputError, match="rounded"):
        read("from,to\n1.2345678901234568e+18,5\n")


@pytest.mark.parametrize(
    ("text", "sign"),
    [
        ("a,it is a fine day\nb,so it is for me\n", "sentences"),
        ("a,2024-01-01\nb,2024-01-02\n", "dates"),
        ("a,False\nb,False\nc,a\n", "a yes or no"),
        ("a,OP\nb,OP\nOP,c\n", "may stand for nobody"),
        ("a,1.5\nb,2.25\n", "measurements"),
    ],
)
def test_signs_of_nonsense(text, sign):
    assert sign in " ".join(read(text, header=False).warnings)


PEOPLE = pd.DataFrame({"name": ["Ana", "Bo", "Cy"], "price": [1.125, 2, 3]})


@pytest.mark.parametrize(
    "table",
    [
        workbook(People=[list(PEOPLE), *PEOPLE.to_numpy().tolist()]),
        PEOPLE.to_parquet(),
        PEOPLE.to_json(orient="records"),
    ],
    ids=["xlsx", "parquet", "json"],
)
def test_a_price_stored_as_a_number_stays_one(table):
    assert read(ROWS, nodes=upload(table)).network.attributes["price"].tolist() == [1.125, 2, 3]


@pytest.mark.parametrize("format", PRICED)
def test_a_price_in_a_graph_file_stays_a_number(format):
    network = read(PRICED[format].replace("2.5", "1.125")).network
    assert network.attributes["price"].tolist() == [10, 1.125, 1.125, 1.125]


def test_a_person_called_price_leaves_the_header_alone():
    network = read("Price,Bo\nBo,Cy\n", nodes=upload("Name,Price\nPrice,5\nBo,7\nCy,9\n")).network
    assert dict(zip(network.names, network.attributes["Price"], strict=True)) == {
        "Price": 5,
        "Bo": 7,
        "Cy": 9,
    }


def test_graphml_keys_that_share_an_id():
    text = GRAPHML.replace("<graph ", '<key id="d1" for="edge" attr.name="weight"/><graph ')
    assert list(read(text).network.attributes) == ["id", "price"]


def ods(rows, tail=""):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    body = "".join(
        f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>" for row in rows
    )
    spaces = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"'
        for n in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Links">{body}{tail}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped(
        {"mimetype": kind, "content.xml": content, "META-INF/manifest.xml": "<manifest/>"}
    )


XLS = (Path(__file__).parent / "triangle.xls").read_bytes()
ODS = ods([["From", "To"], *sorted(TRIANGLE)])
FAR_ROW = (
    '<table:table-row table:number-rows-repeated="1000000">'
    '<table:table-cell table:number-columns-repeated="1000"{}/></table:table-row>'
)


def test_xls_and_ods():
    for book in XLS, ODS, ods([["From", "To"], *sorted(TRIANGLE)], FAR_ROW.format("")):
        holds(read(book), TRIANGLE)
    with pytest.raises(InputError, match="cells in one workbook"):
        read(ods([["a", "b"]], FAR_ROW.format(' office:value-type="float" office:value="1"')))


def test_gdf_with_quotes_defaults_and_both_kinds_of_link():
    text = (
        "nodedef> name VARCHAR,label VARCHAR,price DOUBLE default 2,color VARCHAR\n"
        "1,'Lee, Ana',1.125,'1,2,3'\n2,\"Bo\",,'1,2,3'\n3,O'Neil\n"
        "edgedef> node1,node2,directed BOOLEAN\n1,2,true\n2,3,false\n"
    )
    reading = follows(text, {("Lee, Ana", "Bo"), ("Bo", "O'Neil"), ("O'Neil", "Bo")})
    assert reading.network.attributes.to_dict("list") == {"id": [*"123"], "price": [1.125, 2, 2]}


def stata(version):
    file = io.BytesIO()
    PEOPLE.to_stata(file, version=version)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "way_out"),
    [
        (stata(114), "Stata.*export delimited"),
        (stata(118), "Stata.*export delimited"),
        (gzip.compress(b"X\n\x00\x00\x00\x03\x00\x04\x03\x01"), "R data.*write.csv"),
        (gzip.compress(b"RDX3\nX\n\x00\x00\x00\x03"), "R data.*write.csv"),
        (b"$FL2@(#) IBM SPSS", "SPSS"),
        (zipped({"Project_xml": "<a/>", "Workspace_1_xml": GEXF}), "Gephi project.*GEXF"),
        ("window.YTD.tweets.part0 = [{}]", "one account's archive"),
    ],
    ids=lambda value: value[:5] if isinstance(value, str) else "",
)
def test_other_programs_files_are_named(content, way_out):
    with pytest.raises(InputError, match=way_out):
        read(content)


@pytest.mark.parametrize("hash_bits", [32, 6], ids=["sound", "colliding"])
def test_short_texts_are_told_apart_as_arrow_does(hash_bits, monkeypatch):
    def hashed(*pieces, whole=dictionary.hashed):
        block = whole(*pieces)
        return block._replace(hashes=block.hashes >> np.uint32(32 - hash_bits))

    monkeypatch.setattr(dictionary, "hashed", hashed)
    monkeypatch.setattr(dictionary, "_FIRST_SLOTS", 2)
    monkeypatch.setattr(distinct, "_FEWEST_PIECES", 1)
    monkeypatch.setattr(distinct, "_AT_ONCE", 256)
    random = np.random.default_rng(0)
    words = ["".join(random.choice([*"ab\0é"], size)) for size in random.integers(0, 18, 3000)]
    texts = pa.array([words[index] for index in random.integers(0, 3000, 20_000)])
    ours, theirs = encoded(texts), texts.dictionary_encode()
    assert ours.texts.equals(theirs.dictionary)
    assert ours.codes.tolist() == theirs.indices.to_pylist()
