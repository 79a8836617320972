"""Write results to standard output, and notes and progress to standard error."""

import errno
import os
import re
import shlex
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, TextIO

from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress
from ilpitp.support.wording import printable


def is_terminal(stream: TextIO | None) -> bool:
    """Whether the stream exists and is a terminal."""
    return stream is not None and stream.isatty()


def for_terminal(text: str) -> str:
    """Return text as one line, with no control codes and no marks that reverse its direction."""
    return re.sub(r"[\u2028-\u202e\u2066-\u2069]", " ", printable(text))


def write_out(data: bytes) -> None:
    """Write UTF-8 to standard output, whatever the locale. Exit quietly if the pipe has closed."""
    if sys.stdout is None:
        raise InputError("Cannot write to standard output: it is closed.")
    if is_terminal(sys.stdout):
        data = _without_control_codes(data.decode(errors="replace")).encode()
    try:
        sys.stdout.flush()
        if hasattr(sys.stdout, "buffer"):
            _write_all(sys.stdout.buffer, data)
        else:
            sys.stdout.write(data.decode())
        sys.stdout.flush()
    except OSError as error:
        _discard(sys.stdout)
        # As in `ilpitp indices ... | head`. Windows calls a closed pipe an invalid argument.
        if error.errno in (errno.EPIPE, errno.EINVAL):
            raise SystemExit(0) from None
        raise InputError(f"Cannot write to standard output: {error.strerror}.") from None


def note(text: str, end: str = "\n") -> None:
    """Print a note on standard error. A failure is ignored, so that no work is lost over a note."""
    if sys.stderr is None:
        return
    try:
        print(
            _without_control_codes(text) if is_terminal(sys.stderr) else text,
            end=end,
            file=sys.stderr,
            flush=True,
        )
    except OSError:
        _discard(sys.stderr)


def shell_word(text: str) -> str:
    """Quote one argument of a suggested command for this system's shell."""
    if sys.platform != "win32":
        return shlex.quote(text)
    return text if re.fullmatch(r"[\w.:/\\-]+", text) else '"' + text.replace('"', '""') + '"'


@contextmanager
def show_progress(label: str) -> Iterator[Progress]:
    """Show progress once work has lasted a second: in place on a terminal, as lines in a log."""
    in_place = is_terminal(sys.stderr)
    due = time.monotonic() + 1
    shown = ""

    def report(share: float) -> None:
        nonlocal due, shown
        if time.monotonic() >= due:
            due = time.monotonic() + (0.2 if in_place else 5)
            shown = f"{label}: {share:.0%}"
            note(shown, end="\r" if in_place else "\n")

    try:
        yield report
    finally:
        if shown and in_place:
            note(" " * len(shown), end="\r")


def _write_all(stream: BinaryIO, data: bytes) -> None:
    """Write all the data, in as many calls as it takes.

    An unbuffered stream may take only part of the data, and raise the error only at the next call.
    """
    rest = memoryview(data)
    while rest:
        if not (written := stream.write(rest)):
            raise BlockingIOError(errno.EAGAIN, os.strerror(errno.EAGAIN))
        rest = rest[written:]


def _without_control_codes(text: str) -> str:
    """Remove control codes from each line, or a name from a file could clear the screen."""
    return "\n".join(map(for_terminal, text.split("\n")))


def _discard(stream: TextIO) -> None:
    """Redirect a failed stream to the null device, or Python would fail on it again at exit."""
    with suppress(OSError):
        number = stream.fileno()
        os.dup2(os.open(os.devnull, os.O_WRONLY), number)
