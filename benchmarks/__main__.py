"""Run the benchmarks: every module of this folder that has a ``main()``, or those named.

Most need the networks that `make networks` fetches. The output is Markdown.
"""

import argparse
import ast
import platform
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

from ilpitp.engine.parallel.threads import thread_count

_FOLDER = Path(__file__).resolve().parent


def _find() -> dict[str, str]:
    """Each benchmark's name and summary, without importing it or the peers that it needs."""
    found = {}
    for path in sorted(_FOLDER.glob("[!_]*.py")):
        module = ast.parse(path.read_text(encoding="utf-8"))
        if any(isinstance(part, ast.FunctionDef) and part.name == "main" for part in module.body):
            found[path.stem] = (ast.get_docstring(module) or "").partition("\n")[0]
    return found


def _run(name: str) -> bool:
    """Run one in a process of its own, so that none inherits another's memory or threads."""
    print(f"\n## {name}\n", flush=True)
    command = [sys.executable, "-u", "-c", f"from benchmarks.{name} import main; main()"]
    return subprocess.run(command, cwd=_FOLDER.parent, check=False).returncode == 0


def main() -> None:
    found = _find()
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        description=__doc__,
        epilog="\n".join(f"{name:12}{summary}" for name, summary in found.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("names", metavar="NAME", nargs="*")
    names = parser.parse_args().names or list(found)
    if unknown := [name for name in names if name not in found]:
        parser.error(f"no benchmark is called {unknown[0]}; there are {', '.join(found)}")
    print(
        f"{platform.system()} on {platform.machine()}, {thread_count()} threads, "
        f"Python {platform.python_version()}, numba {version('numba')}."
    )
    if failed := [name for name in names if not _run(name)]:
        sys.exit(f"Failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()
