"""Compiled kernels on disk, one file for each kernel and each set of argument types.

numba's own cache trusts its files, so a damaged one crashes every later run, and it fails when the
disk is full. Its file names are also long enough to exceed Windows' limit on paths. Here a file has
a short name and begins with a checksum. If it cannot be read or written, the kernel is simply
compiled again.

Several processes may want the same kernel at once, as the dashboard and the helpers of
`dashboard.warming` do at the very first start. The first process leaves an empty *claim* file, and
the others wait a little for its result.

This relies on numba's internals. If they change, no kernel is kept on disk, and
`tests/engine/test_compiled.py` fails.
"""

import hashlib
import pickle
import secrets
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba

_CHECKSUM_BYTES = hashlib.sha256().digest_size
# How long a claim is respected. The slowest kernel compiles in about 3 s, so an older claim may
# have been abandoned.
_CLAIM_SECONDS = 8
_POLL_SECONDS = 0.02  # How often a waiting process checks whether the claim has gone.


class KernelFiles:
    """The files of one kernel. The methods are those that numba calls on a function's cache."""

    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        self._name = f"{function.__module__}.{function.__qualname__}"
        self.cache_path = folder

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Return the stored kernel for these argument types, or None if it has to be compiled."""
        with suppress(Exception):
            from numba.core.compiler import CompileResult

            context.refresh()
            path = self._path(signature, context.codegen())
            if not path.exists():
                with suppress(OSError):
                    _claim_or_wait(path)
            kept_signature, parts = pickle.loads(_read_checked(path))
            if kept_signature == signature:  # Two different types can print alike.
                return CompileResult._rebuild(context, *parts)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """Store a kernel that has just been compiled, over any damaged file, and end the claim."""
        with suppress(Exception):
            from numba.core.serialize import dumps

            # Code that holds an address in memory would be wrong in any other process.
            if not compiled.library.has_dynamic_globals:
                content = dumps((signature, compiled._reduce()))
                _write_checked(self._path(signature, compiled.codegen), content)
        with suppress(Exception):
            self._path(signature, compiled.codegen).with_suffix(".claim").unlink()

    def _path(self, signature: Any, code_generator: Any) -> Path:
        """Return the kernel's file, named by a digest of what the compiled code depends on.

        The digest leaves out the source, because the folder is already named after that.
        """
        versions = sys.implementation.cache_tag, numba.__version__
        processor = code_generator.magic_tuple()
        digest = hashlib.sha256(repr((self._name, signature, versions, processor)).encode())
        return self.cache_path / f"{digest.hexdigest()[:16]}.kernel"


def _claim_or_wait(path: Path) -> None:
    """Claim a kernel for this process to compile, or wait while another process's claim holds."""
    claim = path.with_suffix(".claim")
    try:
        claim.touch(exist_ok=False)
    except FileExistsError:
        from numba.core.event import trigger_event

        age = abs(time.time() - claim.stat().st_mtime)
        deadline = time.monotonic() + _CLAIM_SECONDS - age
        # This event makes a page say that the engine is compiling while it waits.
        with trigger_event("numba:compile"):
            while claim.exists() and time.monotonic() < deadline:
                time.sleep(_POLL_SECONDS)


def _read_checked(path: Path) -> bytes:
    """Return a file's content after its checksum, or raise a ValueError if the two disagree."""
    stored = path.read_bytes()
    checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
    if hashlib.sha256(content).digest() != checksum:
        raise ValueError(f"{path} is damaged.")
    return content


def _write_checked(path: Path, content: bytes) -> None:
    """Write the content with its checksum in front.

    The file appears whole or not at all, since other processes may be reading the folder.
    """
    unfinished = path.with_name(f"{secrets.token_hex(8)}.part")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        unfinished.write_bytes(hashlib.sha256(content).digest() + content)
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)
