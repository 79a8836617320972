"""The JavaScript modules as the dashboard serves them. A browser fetches each by address, once."""

import hashlib
import posixpath
from functools import cache

from ilpitp.support.modules import direct_imports, module_paths, module_text, with_imports

FOLDER = "_ilpitp"
"""The first part of every address of ours, after the server's base path."""


@cache
def scripts() -> dict[str, str]:
    """Each module's text, by its path inside the package."""
    return {path: module_text(path) + _indirect_imports(path) for path in module_paths()}


@cache
def scripts_version() -> str:
    """Return a hash that changes whenever any of the scripts does."""
    return hashlib.sha256(repr(scripts()).encode()).hexdigest()[:12]


def _indirect_imports(path: str) -> str:
    """Import statements for the modules that this one needs only through others.

    A browser learns of an import when the importing module arrives. With these lines it asks for
    everything at once, and does not wait for the server at each level. They come last, so that
    errors keep their line numbers.
    """
    known, folder = {path, *direct_imports(path)}, posixpath.dirname(path)
    indirect = (other for other in with_imports([path]) if other not in known)
    return "".join(f'import "./{posixpath.relpath(other, folder)}";\n' for other in indirect)
