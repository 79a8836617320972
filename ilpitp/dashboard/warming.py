"""Compile every page's kernels before anyone asks for them.

Compiling holds Python's interpreter lock and numba's own lock, and would stall the server. So it is
done by *helpers*: processes that run this module, call their share of the `rehearsals`, and leave
the kernels on disk. `ilpitp.engine.kernel_files` keeps the helpers and the server from compiling
the same kernel twice.
"""

import gc
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from ilpitp.engine.kernel_cache import kernel_folder
from ilpitp.support.samples import PACKAGE

N_HELPERS = 2

_SECONDS_BETWEEN_SIGNS_OF_LIFE = 0.5
# At Python's usual threshold, collecting garbage would take a fifth of a helper's time.
_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


@cache
def compile_ahead() -> list[subprocess.Popen[bytes]]:
    """Start each helper whose share has not been compiled yet, and return their processes.

    The helpers end when they are done, or when this process ends.
    """
    folder, helpers = kernel_folder(), []
    for number in range(N_HELPERS):
        if folder and not _has_finished(folder, number):
            with suppress(OSError):
                helpers.append(_start_helper(folder, number))
    return helpers


def _start_helper(folder: Path, number: int) -> subprocess.Popen[bytes]:
    """Start a helper. Its NUMBA_CACHE_DIR is set so that it keeps its kernels in ``folder``."""
    return subprocess.Popen(
        [sys.executable, "-m", __name__, str(number)],
        cwd=PACKAGE.parent,
        env=os.environ | {"NUMBA_CACHE_DIR": str(folder.parents[1])},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )


def compile_all() -> None:
    """Do every helper's work in this process."""
    from ilpitp.dashboard.rehearsals import FIRST_PAGE, OTHER_PAGES

    for rehearse in (*FIRST_PAGE, *OTHER_PAGES):
        rehearse()


def _run_helper(number: int) -> None:
    """Run one helper's share of the rehearsals, and record that it has finished.

    A user is waiting for the first page, so its kernels are compiled at normal priority. The others
    are compiled at low priority.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from ilpitp.dashboard.rehearsals import FIRST_PAGE, OTHER_PAGES

    for rehearse in FIRST_PAGE[number::N_HELPERS]:
        rehearse()
    _lower_priority()
    for rehearse in OTHER_PAGES[number::N_HELPERS]:
        rehearse()
    if folder := kernel_folder():
        _mark_finished(folder, number)


def _lower_priority() -> None:
    import psutil

    with suppress(psutil.Error):
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 19))


def _versions() -> str:
    """Return the versions of Python and numba. Kernels compiled under others are not used."""
    return f"{sys.implementation.cache_tag} numba-{version('numba')}"


def _has_finished(folder: Path, number: int) -> bool:
    """Return whether this helper has finished before, under the present `_versions`."""
    with suppress(OSError):
        return (folder / f"finished-{number}").read_bytes() == _versions().encode()
    return False


def _mark_finished(folder: Path, number: int) -> None:
    """Write the file that `_has_finished` looks for.

    On a full disk this fails, as storing the kernels did, so the next start compiles them again.
    """
    with suppress(OSError):
        (folder / f"finished-{number}").write_bytes(_versions().encode())


def _end_with_parent() -> None:
    """End this process once its parent has ended, which shows when a write to their pipe fails.

    Waiting to read from a pipe would be simpler. But on Windows, importing numpy hangs for as long
    as another thread waits on standard input.
    """
    with suppress(OSError):
        while True:
            os.write(sys.stdout.fileno(), b".")
            time.sleep(_SECONDS_BETWEEN_SIGNS_OF_LIFE)
    os._exit(0)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _run_helper(int(sys.argv[1]))
