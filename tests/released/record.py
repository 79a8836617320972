"""Record what the checked-out commit promises, then raise the version: ``make release``.

A release's folder holds ``promises.json`` (arguments, flags, printed results, and what each stored
file beside it holds) and ``surface.json`` (defaults, attributes, columns and pages). Only the
public interface is used here, so this runs against any commit.
"""

import contextlib
import inspect
import io
import json
import operator
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import ilpitp
from ilpitp.cli import main

HERE = Path(__file__).parent
ROOT = Path(ilpitp.__file__).parents[1]
FIRST = HERE / "ef00128"

METHODS = ("Network.from_edges", "Network.from_networkx", "Network.index_of")
PRINTED = (
    "indices karate.csv --alpha 1.5",
    "indices karate.csv --alpha 3 --min-ilp 0.2",
    "cascade karate.csv --alpha 3 --seed 34",
    "sweep karate.csv --alphas 1,1.5,2,3",
    "launchers karate.csv --alpha 1.5 --exclude 3",
    "metrics karate.csv",
)
HEADED = (
    "campaign karate.csv --alpha 3 --coverage 0.9",
    "simulate karate.csv --model ic --probability 0.1 --trials 20",
)
STORED = {
    "follows.gexf": "indices follows.gexf --alpha 1",
    "influences.gexf": "indices influences.gexf --alpha 1",
    "influences.graphml": "indices influences.graphml --alpha 1",
    "mutual.graphml": "indices mutual.graphml --alpha 1",
    "work.ilpitp": "save karate.csv --alpha 3 --coverage 0.9 --exclude 34 --title Karate",
    "generated.csv": "generate --n 12 --k 4 --two-way 0.5",
    "generated.parquet": "generate --n 12 --k 4 --two-way 0.5",
    "generated.xlsx": "generate --n 12 --k 4 --two-way 0.5",
}
ATTRIBUTES = {
    "network": "names degree n_nodes n_arcs direction attributes notes index_of",
    "compute_indices": "reach reached_by ilp itp is_launcher is_target n_launchers n_targets "
    "best_reach mibp mtbp to_frame",
    "trace_cascade": "wave pressure hurdle held_out shortfall reach n_waves wave_sizes activators "
    "to_frame",
}


def printed(command, folder=FIRST):
    """What a command writes to standard output, when run in a release's folder."""
    out = io.StringIO()
    with (
        contextlib.chdir(folder),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(io.StringIO()),
    ):
        try:
            status = main(shlex.split(command))
        except SystemExit as stop:
            status = stop.code
    assert status == 0, command
    return out.getvalue()


def parameters_of(name):
    return inspect.signature(operator.attrgetter(name)(ilpitp)).parameters


def flags_of(command):
    usage = printed(f"{command} --help")
    options = [line.strip().split("  ")[0] for line in usage.splitlines() if line[:3] == "  -"]
    return sorted(set(re.findall(r"(?<!\S)--?[a-z][-a-z]*", " ".join(options))))


def results():
    """One result of each function, on the karate club."""
    karate = ilpitp.read_network(FIRST / "karate.csv")
    return {
        "network": karate,
        "compute_indices": ilpitp.compute_indices(karate, 1.5),
        "trace_cascade": ilpitp.trace_cascade(karate, "34", 3),
        "centralities": ilpitp.centralities(karate),
        "plan_campaign": ilpitp.plan_campaign(karate, 1.5, budget=3),
        "rank_launchers": ilpitp.rank_launchers(karate, 1.5),
        "simulate": ilpitp.simulate(karate, "ic", 0.1, trials=5),
        "sweep": ilpitp.sweep(karate, [1.5]),
    }


def surface():
    """What a program can lean on, besides the names in `promises`."""
    found = results()
    tables = {
        name: result.to_frame() if name in ATTRIBUTES else result
        for name, result in found.items()
        if name != "network"
    }
    return {
        "names": sorted(ilpitp.__all__),
        "signatures": {
            name: {key: _spelled(value) for key, value in parameters_of(name).items()}
            for name in _callables()
        },
        "flags": {command: flags_of(command) for command in _commands()},
        "attributes": {
            name: [each for each in listed.split() if hasattr(found[name], each)]
            for name, listed in ATTRIBUTES.items()
        },
        "columns": {name: list(table.columns) for name, table in tables.items()},
        "attrs": {name: sorted(table.attrs) for name, table in tables.items()},
        "info": sorted(json.loads(printed("info karate.csv --json"))),
        "pages": ["", *sorted(page.stem for page in (ROOT / "pages").glob("[A-Z]*.py"))],
    }


def promises(folder):
    """Store one file of each format in the folder, and say what they and the commands give."""
    shutil.copy(FIRST / "karate.csv", folder)
    for name, command in STORED.items():
        printed(f"{command} -o {shlex.quote(str(folder / name))}")
    return {
        "arguments": {name: list(parameters_of(name)) for name in _callables()},
        "flags": {command: flags_of(command) for command in _commands()},
        "stored": {name: _contents(folder / name) for name in STORED},
        "outputs": {command: printed(command) for command in PRINTED},
        "headers": {command: printed(command).partition("\n")[0] for command in HEADED},
    }


def record(folder, version):
    folder.mkdir()
    write(folder / "promises.json", promises(folder))
    write(folder / "surface.json", {"version": version, **surface()})


def write(path, content):
    path.write_text(json.dumps(content, indent=1) + "\n", encoding="utf-8")


def release():
    from ilpitp.version import VERSION

    def git(*words):
        return subprocess.check_output(["git", *words], cwd=ROOT, text=True).strip()

    if git("status", "--porcelain"):
        sys.exit("Commit your changes first: a release is a commit.")
    folder = HERE / git("rev-parse", "--short=7", "HEAD")
    record(folder, VERSION)
    major, minor, _ = VERSION.split(".")
    following, home = f"{major}.{int(minor) + 1}.0", ROOT / "ilpitp" / "version.py"
    home.write_text(home.read_text("utf-8").replace(f'"{VERSION}"', f'"{following}"'), "utf-8")
    print(f"Recorded {VERSION} in {folder}. The version is now {following}. Commit both.")


def _callables():
    functions = [name for name in ilpitp.__all__ if inspect.isfunction(getattr(ilpitp, name))]
    return [*functions, *METHODS]


def _commands():
    return re.findall(r"^    ([a-z]+)\b", printed("--help"), re.MULTILINE)


def _spelled(parameter):
    """How an argument is passed, and its default."""
    default = getattr(parameter.default, "__name__", repr(parameter.default))
    return [parameter.kind.name, None if parameter.default is parameter.empty else default]


def _contents(path):
    network = ilpitp.read_network(path)
    return {
        "direction": network.direction,
        "degree": dict(zip(network.names, network.degree.tolist(), strict=True)),
        "attributes": list(network.attributes.columns),
    }


if __name__ == "__main__":
    release()
