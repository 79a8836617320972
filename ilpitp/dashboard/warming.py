"""Compiling every page's kernels before anyone asks for them.

Compiling holds Python's lock and numba's, so it is done by a process of its own, which runs this
module and leaves the kernels on disk.
"""

import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from io import StringIO
from pathlib import Path

from ilpitp.engine.kernel_cache import kernel_folder
from ilpitp.support.samples import PACKAGE

_MARK = "all-compiled"
_SECONDS_BETWEEN_SIGNS_OF_LIFE = 0.5


@cache
def compile_ahead() -> subprocess.Popen[bytes] | None:
    """Start that process, unless it has finished before. It ends when this one does."""
    folder = kernel_folder()
    if folder is None or _is_all_compiled(folder):
        return None
    with suppress(OSError):
        return subprocess.Popen(
            [sys.executable, "-m", __name__],
            cwd=PACKAGE.parent,
            env=os.environ | {"NUMBA_CACHE_DIR": str(folder.parents[1])},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0),
        )
    return None


def compile_all() -> None:
    """Ask what the pages ask, in their order. The server itself begins with the indices."""
    from ilpitp import (
        centralities,
        compare_teams,
        find_leaders,
        fit_alpha,
        plan_campaign,
        plan_protection,
        rank_launchers,
        read_network,
        timeline,
        trace_cascade,
    )
    from ilpitp.analysis.communities import with_communities
    from ilpitp.analysis.critical import reach_by_alpha
    from ilpitp.figures.drawing.paint import cascade_paint
    from ilpitp.figures.drawing.scene import build_scene
    from ilpitp.paper import small_world

    network = small_world(60, 4, 0.3, 0.8)
    cascade_paint(trace_cascade(network, "1", 1), build_scene(network))
    rank_launchers(network, 1, confidence=0.9)
    find_leaders(network, 2)
    compare_teams(network, 1, {"one": "1"})
    reach_by_alpha(network, 0)
    centralities(network)
    timeline(read_network(StringIO("follower,followed,date\nBo,Ana,2024-01-05")), 1)
    plan_campaign(network, 3, budget=20, strategy="robust", effort=0.01)
    plan_campaign(network, 3, coverage=1, effort=0.01)
    plan_campaign(small_world(12, 4), 3, coverage=1)
    with_communities(network)
    plan_protection(network, 1, 2)
    fit_alpha(network, network.names[:20].tolist())


def _versions() -> str:
    """Kernels that were compiled under other versions than these are not used."""
    return f"{sys.implementation.cache_tag} numba-{version('numba')}"


def _is_all_compiled(folder: Path) -> bool:
    with suppress(OSError):
        return (folder / _MARK).read_bytes() == _versions().encode()
    return False


def _mark_all_compiled(folder: Path) -> None:
    """On a full disk this fails as the kernels did, so the next start compiles them again."""
    with suppress(OSError):
        (folder / _MARK).write_bytes(_versions().encode())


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
    if hasattr(os, "nice"):
        os.nice(19)
    compile_all()
    if folder := kernel_folder():
        _mark_all_compiled(folder)
