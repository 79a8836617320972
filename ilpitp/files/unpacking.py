"""Load a file's bytes, and take them out of any compression and archives.

A *member* is one of the files in an archive.
"""

import bz2
import gzip
import io
import lzma
import os
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any

from ilpitp.files.limits import LIMITS, check_limit
from ilpitp.files.other_formats import refuse_other_archive
from ilpitp.files.picking import choose_sheet
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed

File = str | os.PathLike[str] | IO[bytes] | IO[str]

_PIECE_BYTES = 2**24  # How many bytes are read from a stream at a time.
_KEPT_WHILE_MEASURING = 2**28  # The most bytes that `_inflate` holds before it knows the full size.
# The pattern of the first bytes of each compressed format, and the function that opens the format.
_COMPRESSIONS: dict[bytes, Callable[..., Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
# Members that cannot be the network: hidden files, documents, pictures, code and KONECT's metadata.
_NOT_DATA = re.compile(
    r"(^|/)(\.|__MACOSX/|(readme|licen[cs]e|copying|citation)[^/]*$|(meta|ent|rel)\.[^/]*$)"
    r"|\.(md|html?|pdf|png|jpe?g|svg|docx?|bib|py|r)$",
    re.IGNORECASE,
)
# The names of members that probably hold the links. KONECT calls that file "out.NAME".
_LINKS_FILE = re.compile(r"(^|/)out\.|edge|link", re.IGNORECASE)


@dataclass(frozen=True)
class Content:
    """A file's name and bytes.

    Attributes:
        is_decoded: Whether the file was opened as text, so that ``data`` is known to be UTF-8.
        members: The data files in the archive that this came from, if there were several.
        member: Which of those files this is.
        notes: Sentences for the user on that choice.
    """

    name: str
    data: bytes
    is_decoded: bool = False
    members: tuple[str, ...] = ()
    member: str | None = None
    notes: tuple[str, ...] = ()

    @property
    def extension(self) -> str:
        """The end of the name, in lower case and without its dot."""
        return self.name.rpartition(".")[2].lower() if "." in self.name else ""


def unpack(file: File | Content, member: str | None = None) -> Content:
    """Load a file, and undo each layer of compression or archive around its data.

    ``member`` names the file to take from an archive that holds several.
    """
    content, depth = file if isinstance(file, Content) else load(file), 0
    while True:
        with damage_reported("archive"):
            inner = _open_layer(content, member)
        if inner is None:
            return content
        content, depth = inner, depth + 1
        check_limit(depth, "archives inside one another")


@contextmanager
def damage_reported(kind: str) -> Iterator[None]:
    """Raise the unpacking libraries' many errors as an `InputError`: "The {kind} is damaged"."""
    damage = (OSError, EOFError, ValueError, OverflowError, RuntimeError, zlib.error)
    try:
        yield
    except InputError:
        raise
    except (*damage, lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile) as error:
        raise InputError(
            f"The {kind} is damaged, cut short or locked ({str(error)[:100]}). "
            "Download or save it again, with no password."
        ) from None


def load(file: File) -> Content:
    """Return the bytes of a path or an open file, without unpacking them."""
    if isinstance(file, str | os.PathLike):
        try:
            path = Path(file).expanduser()
            check_limit(path.stat().st_size, "bytes")
            with path.open("rb") as opened:
                return Content(path.name, opened.read()) if path.is_file() else load(opened)
        except InputError:
            raise
        except (OSError, ValueError, RuntimeError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"Cannot open {os.fspath(file)[:300]}: {cause}.") from None
    if not hasattr(file, "read"):
        raise InputError(
            f"A {type(file).__name__} is not a path or an open file. For data that is already "
            "in Python, use Network.from_edges or Network.from_networkx."
        )
    name = Path(str(getattr(file, "name", ""))).name
    try:
        data = file.getvalue() if hasattr(file, "getvalue") else file.read(0)
        data = data or data.join(_pieces(file))
    except UnicodeError:
        raise InputError(f"{name} was opened in the wrong encoding. Open it as binary.") from None
    check_limit(len(data), "bytes")
    if isinstance(data, str):
        return Content(name, data.encode(errors="replace"), is_decoded=True)
    return Content(name, data)


def _pieces(stream: IO[Any]) -> Iterator[Any]:
    """Read a stream piece by piece, and raise an `InputError` once it is past the size limit."""
    size = 0
    while piece := stream.read(_PIECE_BYTES):
        size += len(piece)
        check_limit(size, "bytes")
        yield piece


def _inflate(reopen: Callable[[], Any]) -> bytes:
    """Return all the bytes of the stream that ``reopen`` opens.

    A large stream is read twice, the first time only to check its size. A small file that unpacks
    to more than the limit is thus refused before it fills the memory.
    """
    kept, size = [], 0
    with reopen() as stream:
        for piece in _pieces(stream):
            size += len(piece)
            if size <= _KEPT_WHILE_MEASURING:
                kept.append(piece)
    if size <= _KEPT_WHILE_MEASURING:
        return b"".join(kept)
    kept.clear()
    with reopen() as stream:
        return bytes(stream.read(LIMITS["bytes"]))


def _open_layer(content: Content, member: str | None) -> Content | None:
    """Undo the outermost compression or archive. Return None if there is none."""
    data = content.data
    for magic, opener in _COMPRESSIONS.items():
        if re.match(magic, data):
            name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", content.name)
            return replace(content, name=name, data=_inflate(partial(_reopen, opener, data)))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _open_zip(content, member)
    if data[257:263] in (b"ustar\x00", b"ustar "):
        return _open_tar(content, member)
    return None


def _reopen(opener: Callable[..., Any], data: bytes) -> Any:
    return opener(io.BytesIO(data))


def _open_zip(content: Content, member: str | None) -> Content | None:
    """Take the data out of a zip archive. Return None if the archive is an office document."""
    archive = zipfile.ZipFile(io.BytesIO(content.data))
    check_limit(len(archive.infolist()), "files in one archive")
    names = [name for name in archive.namelist() if not name.endswith("/")]
    if "[Content_Types].xml" in names or "xl/workbook.xml" in names or "mimetype" in names:
        return None  # An office document, which its own reader opens.
    refuse_other_archive(names)
    if member is None and (export := _slack_export(archive, names)):
        return replace(content, name="slack.json", data=export)
    name, chosen = _choose_member(content, names, member)
    check_limit(archive.getinfo(name).file_size, "bytes")
    return replace(chosen, data=_inflate(partial(archive.open, name)))


def _slack_export(archive: zipfile.ZipFile, names: list[str]) -> bytes | None:
    """Join the files of a Slack export into one JSON document. Return None for other archives.

    Such an export has a file for each day of each channel, and one or more lists of users.
    """
    names = [name for name in names if not _NOT_DATA.search(name)]
    days = [name for name in names if re.search(r"/\d{4}-\d\d-\d\d\.json$", name)]
    users = [name for name in names if PurePosixPath(name).name in ("users.json", "org_users.json")]
    if not (days and users):
        return None
    check_limit(sum(archive.getinfo(name).file_size for name in (*days, *users)), "bytes")
    people, messages = (b",".join(map(archive.read, files)) for files in (users, days))
    return b'{"users": [%s], "messages": [%s]}' % (people, messages)


def _open_tar(content: Content, member: str | None) -> Content:
    """Return the data file of a tar archive, as `_choose_member` chooses it.

    Raise an `InputError` if no file can be chosen, or if the archive is past a limit on size.
    """
    with tarfile.open(fileobj=io.BytesIO(content.data), mode="r:") as archive:
        files = {}
        for count, entry in enumerate(archive, 1):
            check_limit(count, "files in one archive")
            if entry.isfile():
                files[entry.name.removeprefix("./")] = entry
        name, chosen = _choose_member(content, list(files), member)
        check_limit(files[name].size, "bytes")
        return replace(chosen, data=_inflate(partial(archive.extractfile, files[name])))


def _choose_member(content: Content, names: list[str], wanted: str | None) -> tuple[str, Content]:
    """Choose an archive's data file. Return its path, and a `Content` whose data is yet to be set.

    Of several files, this takes the one that is ``wanted``, or else the only one that is named like
    a file of links. Failing that, `choose_sheet` raises an error that lists them.
    """
    offered = [name for name in names if not _NOT_DATA.search(name)]
    if not offered:
        raise InputError("The archive holds no network file. Unpack it and choose the right file.")
    if len(offered) == 1:
        return offered[0], replace(content, name=PurePosixPath(offered[0]).name)
    likely = [name for name in offered if _LINKS_FILE.search(PurePosixPath(name).name)]
    by_short_name = [name for name in offered if PurePosixPath(name).name == wanted]
    if wanted is None and len(likely) == 1:
        wanted = likely[0]
    elif len(by_short_name) == 1:
        wanted = by_short_name[0]
    name = offered[choose_sheet(offered, wanted, "data file")]
    others = listed(other for other in offered if other != name)
    note = f'"{name}" was read from the archive, and not {others}.'
    notes = (*content.notes, note)
    return name, Content(PurePosixPath(name).name, b"", False, tuple(offered), name, notes)
