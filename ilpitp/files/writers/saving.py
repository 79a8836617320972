"""Write a file whole, or not at all."""

import os
import secrets
import shutil
from pathlib import Path

from ilpitp.support.errors import InputError


def write_whole(path: str | os.PathLike[str], content: bytes | str) -> None:
    """Write a temporary file and rename it to ``path``, so a failure harms no existing file."""
    data = content.encode() if isinstance(content, str) else content
    try:
        target = destination(path)
        if target.exists() and not target.is_file():  # A pipe or device must not be replaced.
            target.write_bytes(data)
        else:
            _swap_in(target, data)
    except OSError as error:
        raise InputError(f"Cannot write {os.fspath(path)}: {error.strerror}.") from None


def destination(path: str | os.PathLike[str]) -> Path:
    """Return the file that `write_whole` would replace, with ``~`` and links resolved."""
    try:
        return Path(path).expanduser().resolve()
    except (RuntimeError, ValueError) as error:  # An unknown ~user, or a circle of links.
        raise InputError(f"Cannot use {os.fspath(path)}: {error}") from None


def _swap_in(target: Path, data: bytes) -> None:
    """Write ``data`` to a temporary file beside ``target``, and then rename it to ``target``.

    An existing file's permissions are kept, and a read-only file raises `OSError`. The temporary
    file is removed after a failure.
    """
    draft = target.with_name(f".ilpitp-{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            target.open("ab").close()  # Fail on a read-only file, which renaming would replace.
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
