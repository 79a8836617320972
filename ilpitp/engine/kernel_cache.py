"""Where compiled kernels are kept: in a folder named after the engine's source.

numba checks only a kernel's own file, so it would go on running the old code of a step from
another. With a folder for each state of the source, it never finds that code.
"""

import hashlib
import os
import shutil
import tempfile
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from ilpitp.version import ENGINE_DIGEST

_ENGINE = Path(__file__).resolve().parent


@cache
def kernel_folder() -> Path | None:
    """In the first place that can be written, if any. Older kernels there are deleted."""
    installation = f"kernels-{hashlib.sha256(os.fsencode(_ENGINE)).hexdigest()[:8]}"
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    users_own = user_cache_path("ilpitp", appauthor=False, opinion=False)
    for place in [*([Path(chosen)] if chosen else []), _ENGINE / "__pycache__", users_own]:
        folder = place.absolute() / installation / ENGINE_DIGEST
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        for stale in set(folder.parent.iterdir()) - {folder}:
            shutil.rmtree(stale, ignore_errors=True)
        return folder
    return None
