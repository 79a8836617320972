"""The package's shape: what it exports, and what starting it costs.

import-linter holds the layers, by the contracts in pyproject.toml.
"""

import ast
import re
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import ilpitp
from ilpitp.cli import main

PACKAGE = Path(ilpitp.__file__).parent


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield [*node.module.split("."), node.names[0].name]


def loaded_after(code):
    script = f"import sys\n{code}\nprint(*sys.modules, file=sys.stderr)"
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    return set(done.stderr.split())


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


def test_the_version_is_the_one_that_the_command_prints(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out.split() == ["ilpitp", ilpitp.__version__]


def test_only_deliberate_names_are_exported():
    promised = """InputError Network backtest centralities compare_teams compute_indices
        critical_alpha find_leaders fit_alpha plan_campaign plan_protection rank_launchers
        read_network simulate sweep timeline trace_cascade write_report"""
    assert dir(ilpitp) == promised.split()
    assert all(getattr(ilpitp, name).__doc__ for name in ilpitp.__all__)
    with pytest.raises(AttributeError):
        _ = ilpitp.build_network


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
