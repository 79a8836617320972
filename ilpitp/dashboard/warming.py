"""Compiling every page's kernels before anyone asks for them.

Compiling holds Python's lock and numba's, so it is done by helper processes, which run this module
and leave the kernels on disk. `ilpitp.engine.kernel_files` sees to it that the helpers and the
server do not compile the same kernel twice.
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
_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000  # Collecting garbage would take a fifth of the time.


@cache
def compile_ahead() -> list[subprocess.Popen[bytes]]:
    """Start each helper that has never finished. The helpers end when this process does."""
    folder, helpers = kernel_folder(), []
    for number in range(N_HELPERS):
        if folder and not _has_finished(folder, number):
            with suppress(OSError):
                helpers.append(_start_helper(folder, number))
    return helpers


def _start_helper(folder: Path, number: int) -> subprocess.Popen[bytes]:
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


def _help(number: int) -> None:
    """Do one helper's share. Someone waits for the first page, but the rest can give way."""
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
    """Kernels that were compiled under other versions than these are not used."""
    return f"{sys.implementation.cache_tag} numba-{version('numba')}"


def _has_finished(folder: Path, number: int) -> bool:
    with suppress(OSError):
        return (folder / f"finished-{number}").read_bytes() == _versions().encode()
    return False


def _mark_finished(folder: Path, number: int) -> None:
    """On a full disk this fails as the kernels did, so the next start compiles them again."""
    with suppress(OSError):
        (folder / f"finished-{number}").write_bytes(_versions().encode())


def _end_with_parent() -> None:
    """Write to the parent's pipe until that fails, which it does once the parent has ended.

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
    _help(int(sys.argv[1]))
