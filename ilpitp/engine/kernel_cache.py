"""Where compiled kernels are kept: in a folder named after a digest of the engine's source.

numba checks only whether a kernel's own file has changed. It would therefore go on running the old
code of a step that is inlined from another file. With a new folder for each version of the source,
it never finds that old code.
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
    """Return the folder for this source's kernels, or None if no place can be written to.

    The folder is made in the first place that allows it. Any folders that this installation made
    there for other versions of the source are deleted.
    """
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
