"""Which ilpitp this is: the release, and digests of the source that results depend on."""

import hashlib
from pathlib import Path

VERSION = "0.4.0"

_PACKAGE = Path(__file__).resolve().parent


def _digest(*patterns: str) -> str:
    """The same for the same source, wherever it is installed and whatever its line ends."""
    digest = hashlib.sha256()
    for pattern in patterns:
        found = {path.relative_to(_PACKAGE).as_posix(): path for path in _PACKAGE.glob(pattern)}
        for name in sorted(found):
            digest.update(name.encode() + found[name].read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


ENGINE_DIGEST = _digest("support/arrays.py", "engine/**/[!.]*.py")
"""Of all that goes into a compiled kernel."""

_WORKERS_PARTS = "support", "quantities", "networks", "choices", "engine", "analysis"

BUILD = f"{VERSION}+{_digest(*(f'{part}/**/[!.]*.py' for part in _WORKERS_PARTS))}"
"""Of all that a cluster's worker runs, which must be the same there as here."""
