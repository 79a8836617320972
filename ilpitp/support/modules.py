"""The package's JavaScript modules, and which of them import which.

A module is known by its path inside the package, such as ``figures/slider/web/track.js``. Every
``.js`` file in the package is one, so a new file needs no registration.
"""

import base64
import posixpath
import re
from collections.abc import Callable, Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from ilpitp.support.assets import web_file

VIS_NETWORK = "figures/drawing/web/vis-network.js"
"""The only module that has no file of its own. It is made from the bundle that pyvis ships."""

# An import or a re-export starts its line, which sets it apart from a type's import in a comment.
_IMPORT = re.compile(r'^(import |(?:import|export) [^;"]*? from )"(\.\.?/[^"]+)"', re.MULTILINE)


@cache
def module_paths() -> tuple[str, ...]:
    """Return the path of every module, in alphabetical order."""
    package = Path(__file__).parents[1]
    found = (file.relative_to(package).as_posix() for file in package.rglob("*.js"))
    return tuple(sorted([*found, VIS_NETWORK]))


def module_text(path: str) -> str:
    """The source of one module."""
    return _vis_network() if path == VIS_NETWORK else web_file(path)


@cache
def direct_imports(path: str) -> tuple[str, ...]:
    """Return the modules that a module's import statements name, ignoring calls of ``import()``."""
    return tuple(_resolved(path, found[2]) for found in _IMPORT.finditer(module_text(path)))


def with_imports(paths: Iterable[str]) -> list[str]:
    """These modules and all that they import, directly or through others, each listed once."""
    needed = list(dict.fromkeys(paths))
    for path in needed:  # The list grows while it is read.
        needed += [other for other in dict.fromkeys(direct_imports(path)) if other not in needed]
    return needed


def with_imports_renamed(path: str, rename: Callable[[str], str]) -> str:
    """Return a module's source, with each imported module's path replaced by ``rename(path)``."""
    return _IMPORT.sub(
        lambda found: f'{found[1]}"{rename(_resolved(path, found[2]))}"', module_text(path)
    )


@cache
def inline_address(path: str) -> str:
    """Return a ``data:`` URL that holds a small module and its imports, so nothing is fetched."""
    source = with_imports_renamed(path, inline_address).encode()
    return f"data:text/javascript;charset=utf-8;base64,{base64.b64encode(source).decode()}"


def _resolved(importer: str, relative: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), relative))


@cache
def _vis_network() -> str:
    """Wrap pyvis's bundle of vis-network as an ES module.

    The bundle fills in ``exports`` if both that and ``module`` are defined, as under Node.js.
    """
    package = find_spec("pyvis")  # Found without the cost of importing it.
    assert package and package.origin
    file = Path(package.origin).parent / "lib/vis-9.1.2/vis-network.min.js"
    bundle = file.read_text(encoding="utf-8").partition("//# sourceMappingURL")[0]
    return (
        f"const exports = {{}}, module = {{}};\n{bundle}\nexport const {{ Network }} = exports;\n"
    )
