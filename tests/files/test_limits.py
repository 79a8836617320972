"""Any bytes give a network or an InputError, and a file past a limit is refused."""

import gzip
import io
import itertools
import subprocess
import sys
import zipfile

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp import InputError
from ilpitp.files import FORMATS, limits
from tests.files.examples import PRICED, read, upload, workbook
from tests.files.post_examples import EXPORTS, TALKS
from tests.files.test_decisions import ODS, XLS
from tests.files.test_filters import WEIGHTED
from tests.files.test_graphs import EXAMPLES, MARKET
from tests.files.test_reading import CSV, MESSY, konect, zipped
from tests.files.test_surveys import CLUBS, MAIL, SURVEYS
from tests.files.test_tables import TRIANGLES

TEXTS = [*PRICED.values(), *(text for text, *_ in EXAMPLES), *TRIANGLES.values(), MESSY]
BINARIES = [
    workbook(Edges=[["from", "to"], ["a", 1]]),
    pd.DataFrame({"from": ["a"], "to": [1]}).to_parquet(),
    gzip.compress(CSV, mtime=0),
    konect(CSV),
    zipped({"a.csv": CSV}),
    ODS,
    XLS,
]
LAID_OUT = [*(EXPORTS | TALKS | MAIL | SURVEYS).values()]
PIECES = st.sampled_from(
    [
        *(bytes([mark]) for mark in b"\n\t ,;\"'#%*[]{}<>=:-012a\x00\xff"),
        b"",
        b"9" * 30,
        "²".encode(),
    ]
)


@st.composite
def damaged(draw, originals):
    data = draw(st.sampled_from(originals))
    data = data.encode() if isinstance(data, str) else data
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        end = start + draw(st.sampled_from([0, 1, 1, 3, 20, 10_000]))
        data = data[:start] + draw(PIECES) + data[end:]
    return data


def share_read(files, examples):
    """Each file gives a sound network or an InputError. This is the share that gave a network."""
    outcomes = []

    @settings(max_examples=examples)
    @given(files)
    def attempt(file):
        data, options = file
        try:
            network = read(data, **options).network
        except InputError:
            outcomes.append(False)
            return
        assert len(set(network.names)) == network.n_nodes == len(network.attributes) >= 2
        assert all(isinstance(name, str) and name for name in network.names)
        outcomes.append(True)

    attempt()
    return sum(outcomes) / len(outcomes)


def test_damaged_text():
    assert 0.1 < share_read(st.tuples(damaged(TEXTS), st.just({})), 300) < 1


def test_damaged_binary_files():
    assert 0 < share_read(st.tuples(damaged(BINARIES), st.just({})), 150) < 1


def test_damaged_posts_mail_and_surveys():
    assert 0.1 < share_read(st.tuples(damaged(LAID_OUT), st.just({})), 200) < 1


def test_damaged_groups_weights_and_times():
    groups = [st.tuples(damaged([text]), st.just({"via": via})) for text, via in CLUBS.values()]
    filters = st.sampled_from([{"min_weight": 1}, {"since": "2024-02"}, {"ties": "2"}])
    files = st.one_of(*groups) | st.tuples(damaged([*WEIGHTED.values()]), filters)
    assert 0.1 < share_read(files, 100) < 1


def test_any_bytes_in_any_format():
    data = st.binary() | st.lists(PIECES).map(b"".join) | damaged(TEXTS)
    options = st.fixed_dictionaries({"format": st.sampled_from([*FORMATS])})
    assert 0 < share_read(st.tuples(data, options), 200) < 1


def test_any_node_table():
    tables = damaged([b"name,price,team\na,5,red\nb,7.5,blue\nc,,red\n"]) | damaged(TEXTS)
    options = st.fixed_dictionaries({"nodes": tables.map(upload)})
    assert 0.1 < share_read(st.tuples(st.just(CSV), options), 100) < 1


@pytest.mark.parametrize("original", TEXTS + BINARIES, ids=itertools.count())
def test_what_is_damaged_was_readable(original):
    assert read(original).network.n_arcs


def far_cell():
    files = zipfile.ZipFile(io.BytesIO(workbook(Edges=[["a", "b"], ["b", "c"]])))
    return zipped({n: files.read(n).replace(b'"B2"', b'"XFD1048576"') for n in files.namelist()})


CROWD = "{" + " ".join(f"n{i}" for i in range(11_000)) + "}"
PAST_A_LIMIT = {
    "pajek size": ("*Vertices 2000000000\n*Arcs\n1 2\n", "20,000,000 nodes"),
    "endless number": ("*Vertices " + "9" * 5000, "20,000,000 nodes"),
    "market size": (MARKET + "9999999999 9999999999 1\n1 2 1\n", "20,000,000 nodes"),
    "market entries": (MARKET + "5 5 9999999999\n1 2 1\n", "100,000,000 links"),
    "dl size": ("dl n=1000000\ndata:\n0 1\n", "cells"),
    "dot product": (f"digraph {{ {CROWD} -> {CROWD} }}", "100,000,000 links"),
    "dot nesting": ("graph " + "{" * 5000, "nesting"),
    "gml nesting": ("graph [ " + "a [ " * 5000, "nesting"),
    "xml nesting": ("<graphml>" + "<a>" * 5000, "nesting"),
    "json nesting": ('{"nodes": ' + "[" * 100_000, "nesting"),
    "nested replies": ("[" + '{"author": "a", "replies": [' * 150 + "]}" * 150 + "]", "nesting"),
    "json lists": ("[" * 100_000, "nesting"),
    "entities": ('<!DOCTYPE gexf [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><gexf>&b;</gexf>', "entit"),
    "outside file": ('<!DOCTYPE x [<!ENTITY a SYSTEM "x.txt">]><graphml>&a;</graphml>', "entit"),
    "archives": (gzip.compress(gzip.compress(gzip.compress(gzip.compress(CSV)))), "archives"),
    "far cell": (far_cell(), "cells in one workbook"),
    "columns": ("a," * 200_000, "columns"),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_past_a_limit(case):
    content, cause = PAST_A_LIMIT[case]
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize("pack", [bytes, gzip.compress, konect, lambda data: zipped({"a": data})])
def test_the_size_limit_counts_unpacked_bytes(pack, monkeypatch):
    monkeypatch.setitem(limits.LIMITS, "bytes", 50_000)
    with pytest.raises(InputError, match="1 GB unpacked"):
        read(pack(CSV * 5000))


@pytest.mark.parametrize(
    "text",
    [
        EXPORTS["4CAT"],
        TALKS["text alone"],
        MAIL["copies"],
        SURVEYS["form grid"],
        SURVEYS["records"],
    ],
)
def test_the_limit_on_links_counts_every_name_in_a_row(text, monkeypatch):
    monkeypatch.setitem(limits.LIMITS, "links", 2)
    with pytest.raises(InputError, match="2 links"):
        read(text)


def test_parquet_is_measured_before_it_is_spelled_out():
    names = pd.Categorical.from_codes([0] * 20_000, ["x" * 100_000])
    with pytest.raises(InputError, match="1 GB unpacked"):
        read(pd.DataFrame({"from": names, "to": names}).to_parquet())


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's cap on address space")
def test_a_bomb_is_refused_under_a_memory_cap(tmp_path):
    path = tmp_path / "bomb.gz"
    path.write_bytes(gzip.compress(b"1 2\n" * 2**22) * 256)  # 4 GB unpacked.
    capped = (
        "import resource, sys; resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30));"
        "from ilpitp.cli import main; sys.exit(main())"
    )
    done = subprocess.run([sys.executable, "-c", capped, "info", path], capture_output=True)
    assert (done.returncode, b"1 GB unpacked" in done.stderr) == (2, True), done.stderr
