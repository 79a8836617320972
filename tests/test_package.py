"""The package's shape: what it exports, what imports what, and what starting it costs."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import ilpitp

PACKAGE = Path(ilpitp.__file__).parent

# Each part may import those in the lines above its own.
LAYERS = (
    {"arrays", "display", "errors", "lazy", "progress", "samples", "version", "wording"},
    {"activity", "acts", "amounts", "exact"},
    {"model"},
    {"network", "settings"},
    {"files", "engine"},
    {"analysis"},
    {"study"},
    {"paper", "figures", "library"},
    {"dashboard"},
    {"cli"},
    {"__main__", "__init__"},
)
HEIGHT = {part: height for height, layer in enumerate(LAYERS) for part in layer}
# A notebook asks a result itself for its HTML, so that one method reaches up, when it is called.
UPWARD = (PACKAGE / "display.py", "ilpitp.figures.notebook")


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            if (path, node.module) != UPWARD:
                yield [*node.module.split("."), node.names[0].name]


def loaded_after(code):
    script = f"import sys\n{code}\nprint(*sys.modules, file=sys.stderr)"
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    return set(done.stderr.split())


@pytest.mark.slow
def test_imports_point_one_way():
    wrong = []
    for path in PACKAGE.rglob("*.py"):
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for top, *rest in imports_of(path):
            if top == "ilpitp" and rest[0] != part and HEIGHT[rest[0]] >= HEIGHT[part]:
                wrong.append((path.name, rest[0]))
            if top == "streamlit" and part != "dashboard":
                wrong.append((path.name, top))
    assert wrong == []


def test_no_modules_import_each_other():
    homes = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path
        for path in PACKAGE.rglob("*.py")
    }
    graph = nx.DiGraph(
        (module, name)
        for module, path in homes.items()
        for parts in imports_of(path)
        for name in (".".join(parts), ".".join(parts[:-1]))
        if name in homes
    )
    assert len(graph) > 100
    assert list(nx.simple_cycles(graph)) == []


@pytest.mark.slow
def test_the_engines_digest_covers_all_that_kernels_are_made_of():
    uses_kernels = {
        path.relative_to(PACKAGE).parts[0]
        for path in PACKAGE.rglob("*.py")
        if any(parts[:3] == ["ilpitp", "engine", "compiled"] for parts in imports_of(path))
    }
    assert uses_kernels == {"engine"}
    imported = {
        parts[1]
        for path in (PACKAGE / "engine").rglob("*.py")
        for parts in imports_of(path)
        if parts[0] == "ilpitp"
    }
    assert imported <= {"engine", "arrays"} | {"errors", "progress", "version"}


def test_only_deliberate_names_are_exported():
    promised = """InputError Network backtest centralities compare_teams compute_indices
        critical_alpha find_leaders fit_alpha plan_campaign plan_protection rank_launchers
        read_network simulate sweep trace_cascade"""
    assert dir(ilpitp) == promised.split()
    assert all(getattr(ilpitp, name).__doc__ for name in ilpitp.__all__)
    with pytest.raises(AttributeError):
        _ = ilpitp.build_network


@pytest.mark.slow
def test_the_library_never_imports_streamlit():
    assert "streamlit" not in loaded_after("from ilpitp import *")


def test_help_imports_nothing_heavy():
    code = "from ilpitp.cli import main\ntry: main(['--help'])\nexcept SystemExit: pass"
    heavy = {"numpy", "pandas", "numba", "scipy", "pyarrow", "streamlit", "plotly", "networkx"}
    assert not heavy & loaded_after(code)


def test_no_pattern_repeats_a_group_possessively():
    """Python before 3.11.5, such as Debian 12's, mismatches those. Use an atomic group."""
    sources = {path.name: path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}
    assert [name for name, text in sources.items() if re.search(r"[^\\]\)[*+?]\+", text)] == []
