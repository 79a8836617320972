"""Every recorded release's promises still hold. tests/browser opens its page URLs."""

import io
import json
import zipfile
from functools import partial
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import ilpitp
from tests import reference
from tests.files.examples import arcs
from tests.released import record
from tests.released.record import FIRST, printed

RELEASES = sorted(path.parent for path in record.HERE.glob("*/promises.json"))

READING = (
    "karate.csv --direction mutual --drop-isolated --keep-loops --encoding utf-8 --format edgelist "
    "--header --source source --target target --sheet 1 --nodes {nodes} --spelling exact"
)
OTHER_READING = (
    "{valued} --no-header --source 1 --target 2 --value 3 --min-weight 1 --separator comma "
    "--skip-rows 0 --placeholders names --time 4 --dates day-first --since 2024-01-01 "
    "--until 2024-12-31"
)
SPECIAL_READINGS = (
    "../2268a98/posts.ilpitp --links retweets",
    "../2268a98/clubs.ilpitp --via Event",
    "{rated} --ties Daily",
    "{dated} --post thread --strict",
)
"""Every command reads in the same way, so `info` alone tries these."""
MODEL = "--rule paper --strength price --block 5"
WRITING = "--no-guard --output {out}.csv"
TEAM = "--budget 9 --require 2 --exclude 1 --audience club b --max-seeds 2 --effort 0.1"
DOUBTS = "--confidence 0.9 --missing-links 0.2 --alpha-doubt 0.1 --ignoring 0.1"
USES = {
    "app": ["--address 127.0.0.1 --port 8501"],
    "info": ["--json"],
    "fit": [f"{{adopters}} {MODEL} {WRITING}", "{adopters} --json", "{adopters} -o {out}.json"],
    "protect": [
        f"--alpha 2 --size 1 --seed 1 {MODEL} {WRITING}",
        "--alpha 2 --size 1 -o {out}.json",
    ],
    "indices": [f"--alpha 2 --min-ilp 0.5 {MODEL} {WRITING}", "--alpha 2 -o {out}.json"],
    "cascade": [f"--alpha 2 --seed 1 {MODEL} {WRITING}", "--alpha 2 --seed 1 -o {out}.json"],
    "sweep": [
        f"--alphas 1,2 --exclude 1 --min-ilp 0.5 --price price {MODEL} {WRITING}",
        "-o {out}.json",
    ],
    "launchers": [
        f"--alpha 2 --coverage 0.5 --min-ilp 0.5 --price price --top 2 {MODEL} {WRITING}",
        f"--alpha 2 --exclude 1 {DOUBTS} -o {{out}}.json",
    ],
    "metrics": [f"--exact {WRITING}", "--samples 5 -o {out}.json"],
    "campaign": [
        f"--alpha 1 --price price {TEAM} {MODEL} {WRITING}",
        "--alpha 1 --coverage 0.5 --equal-cost -o {out}.json",
        "--alpha 1 --budget 2 --strategy followers --compare",
        f"--alpha 1 --coverage 0.5 {DOUBTS}",
    ],
    "simulate": [
        "--model receptive --probability 0.9 --alpha 2 --coverage 0.5 --trials 3 --random-seed 1 "
        + f"{MODEL} {WRITING}",
        "--model ic --probability weighted --trials 3 -o {out}.json",
    ],
    "report": [
        f"--alpha 2 --min-ilp 0.5 --price price --output {{out}}.html {TEAM} {MODEL}",
        "--alpha 2 -o {out}.html --coverage 0.5 --equal-cost --title T",
        f"--alpha 2 -o {{out}}.html --seed 1 {DOUBTS}",
        "--alpha 2 -o {out}.html --budget 2 --strategy record",
        "--alpha 2 -o {out}.html --coverage 0.5 --team-confidence 0.5",
    ],
    "save": [
        f"--alpha 2 --min-ilp 0.5 --price price --output {{out}}.ilpitp {TEAM} {MODEL} --title T",
        f"-o {{out}}.ilpitp --seed 1 --coverage 0.5 --equal-cost --adoptions {{nodes}} {DOUBTS}",
        "-o {out}.ilpitp --budget 2 --strategy record",
        "-o {out}.ilpitp --coverage 0.5 --team-confidence 0.5",
    ],
}
"""Uses of each command that between them give every flag. The first reads with `READING`."""
USES_IN_FULL = {
    "backtest": [
        f"{READING.replace('karate.csv', '{dated}')} --alpha 1 --price price {TEAM} {MODEL} "
        + WRITING,
        f"{OTHER_READING} --alpha 1 --budget 2 --equal-cost -o {{out}}.json "
        + DOUBTS.removeprefix("--confidence 0.9"),
    ],
    "generate": [
        f"--n 9 --k 2 --rewiring 0.1 --two-way 0.5 --random-seed 1 {WRITING}",
        "-n 9 -k 2 -o {out}.json",
    ],
}
RUN_ELSEWHERE = {
    "--scheduler": "test_cluster.py",
    "--forget": "test_projects.py",
    "-h": "record.py",
    "reproduce": "test_reproduction.py",
}


def promised(release, part, file="promises.json"):
    return json.loads((release / file).read_text(encoding="utf-8"))[part]


def each(part, file="promises.json"):
    """One case for each entry of a part, in each release."""
    return pytest.mark.parametrize(
        ("release", "name", "promise"),
        [
            pytest.param(release, name, promise, id=f"{release.name}: {name}")
            for release in RELEASES
            for name, promise in promised(release, part, file).items()
        ],
    )


every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


@pytest.fixture(scope="module")
def surface():
    return record.surface()


@each("arguments")
def test_arguments(release, name, promise, surface):
    now, then = surface["signatures"][name], promised(release, "signatures", "surface.json")[name]
    assert {argument: now.get(argument) for argument in promise} == then
    positional = [argument for argument in then if then[argument][0] != "KEYWORD_ONLY"]
    assert list(now)[: len(positional)] == positional
    assert [new for new in now.keys() - then.keys() if now[new][1] is None] == []


@every_release
def test_names_attributes_columns_and_pages(release, surface):
    then = json.loads((release / "surface.json").read_text(encoding="utf-8"))
    for part in "names", "info", "pages":
        assert set(then[part]) <= set(surface[part])
    for part in "flags", "attributes", "attrs":
        for name, promise in then[part].items():
            assert set(promise) <= set(surface[part][name]), name
    for name, columns in then["columns"].items():
        assert surface["columns"][name][: len(columns)] == columns


@every_release
def test_the_version_has_risen(release):
    def numbers(version):
        return [int(part) for part in version.removeprefix("ilpitp ").split(".")]

    assert numbers(printed("--version")) > numbers(promised(release, "version", "surface.json"))


@each("flags")
def test_every_flag_is_taken(release, name, promise, tmp_path, monkeypatch):
    assert set(promise) <= set(record.flags_of(name))
    if name in RUN_ELSEWHERE:
        return
    launched = []
    monkeypatch.setattr("runpy.run_module", lambda *given, **_: launched.append(given))
    monkeypatch.setattr("sys.argv", [])
    monkeypatch.setenv("ILPITP_OPEN", "")  # `app` sets it, and this puts it back.
    parts = "nodes", "valued", "dated", "rated", "adopters"
    files = {part: tmp_path / f"{part}.csv" for part in parts}
    files["nodes"].write_text("id,price,club\n1,5,a\n2,3,b\n3,4,b\n")
    valued = ["1,2,1", "2,3,1", "3,1,0", "3,4,1", "4,5,1", "5,6,1"]
    files["valued"].write_text("".join(f"{row},01/02/2024\n" for row in valued))
    dated = [f"{day},{day % 5 + 1},2024-01-0{day},{day // 2}\n" for day in range(1, 9)]
    files["dated"].write_text("".join(["source,target,date,thread\n", *dated]))
    files["rated"].write_text("from,to,answer\nAna,Bo,Daily\nAna,Cy,Never\nBo,Cy,Daily\n")
    files["adopters"].write_text("1\n2\n3\n")
    uses = USES_IN_FULL.get(name) or [
        f"{READING} {USES[name][0]}",
        *(f"{OTHER_READING} {use}" for use in USES[name][1:] or USES[name]),
        *(SPECIAL_READINGS if name == "info" else ()),
    ]
    paths = {key: f"'{path}'" for key, path in (files | {"out": tmp_path / "out"}).items()}
    shown = [printed(f"{name} {use.format(**paths)}", release) for use in uses]
    written = [path for path in tmp_path.glob("out.*") if path.stat().st_size]
    assert all(shown) or written or len(launched) == 2
    used = " ".join([*uses, *SPECIAL_READINGS]).split()
    assert set(promise) - {"--help", *RUN_ELSEWHERE} <= set(used)


@each("outputs")
def test_printed_results(release, name, promise):
    then, now = (pd.read_csv(io.StringIO(text)) for text in (promise, printed(name, release)))
    if (release.name, name) == ("ef00128", "indices karate.csv --alpha 3 --min-ilp 0.2"):
        # Corrected: that release counted seeds that are no launchers towards being a target.
        karate = ilpitp.read_network(release / "karate.csv")
        targets = reference.targets(
            reference.cascades(karate, 3), then.index[then["launcher"]].tolist()
        )
        then["target"] = then.index.isin(targets)
    pd.testing.assert_frame_equal(now.iloc[:, : then.shape[1]], then, rtol=1e-6)


@each("headers")
def test_printed_headers(release, name, promise):
    assert (printed(name, release).partition("\n")[0] + ",").startswith(promise + ",")


@each("stored")
def test_a_stored_file_opens_whole(release, name, promise):
    network = ilpitp.read_network(release / name)
    assert network.direction == promise["direction"]
    assert dict(zip(network.names, network.degree.tolist(), strict=True)) == promise["degree"]
    assert set(promise["attributes"]) <= set(network.attributes.columns)

    if name.endswith(".ilpitp") and name != "work.ilpitp":
        return  # Posts, surveys and the like, which no other library reads as links.
    links, values = as_others_read(release / name)
    forward, back = links, {(target, source) for source, target in links}
    by_direction = {"influences": forward, "follows": back, "mutual": forward | back}
    assert arcs(network) == by_direction[network.direction]
    for node, given in values.items():
        assert network.attributes.loc[network.index_of(node), list(given)].to_dict() == given


def as_others_read(path: Path):
    """A stored file's links and node attributes, by way of pandas or NetworkX."""
    if path.suffix == ".ilpitp":
        rows = pd.read_csv(io.BytesIO(zipfile.ZipFile(path).read("links")), dtype=str)
        return set(rows.itertuples(False, None)), {}
    if path.suffix not in (".gexf", ".graphml"):
        sheet = partial(pd.read_excel, engine="openpyxl")
        load = {".csv": pd.read_csv, ".parquet": pd.read_parquet, ".xlsx": sheet}
        return set(load[path.suffix](path).iloc[:, :2].astype(str).itertuples(False, None)), {}
    graph = nx.read_gexf(path) if path.suffix == ".gexf" else nx.read_graphml(path)
    names = {node: values.pop("label") for node, values in graph.nodes(data=True)}
    links = {(names[source], names[target]) for source, target in graph.edges()}
    return links, {names[node]: values for node, values in graph.nodes(data=True)}


def test_the_next_release_can_be_recorded(tmp_path):
    record.record(tmp_path / "next", "9.9.9")
    for part in "arguments", "flags", "stored", "outputs", "headers":
        assert promised(tmp_path / "next", part).keys() >= promised(FIRST, part).keys()
    for name, promise in promised(tmp_path / "next", "stored").items():
        test_a_stored_file_opens_whole(tmp_path / "next", name, promise)
