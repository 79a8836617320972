"""The ``.ilpitp`` project: a zip of the user's own files and their settings.

docs/projects.md gives the format. Only data is read from it: nothing in one can run.
"""

import io
import json
import os
import zipfile
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from ilpitp.errors import InputError
from ilpitp.files.building import BUILD_OPTIONS, Reading
from ilpitp.files.limits import check_limit
from ilpitp.files.plan import repeating_options
from ilpitp.files.reading import READING_OPTIONS, read_file
from ilpitp.files.unpacking import Content, File, damage_reported, load
from ilpitp.network import Network
from ilpitp.progress import Progress, silent
from ilpitp.settings import ReadingValue, Settings, reading_values
from ilpitp.version import VERSION
from ilpitp.wording import listed, quoted

FORMAT_VERSION = 1
MANIFEST = "ilpitp.json"
_PARTS = ("links", "people", "adoptions")
_SWITCHES = ("keep_loops", "drop_isolated")
_MANIFEST_BYTES = 2**26
_FIRST_NAME = slice(30, 30 + len(MANIFEST))  # Where a zip spells the name of its first entry.


class Upload(NamedTuple):
    """A file that exists only in memory."""

    name: str
    content: bytes

    def open(self) -> io.BytesIO:
        """As the readers take it."""
        file = io.BytesIO(self.content)
        file.name = self.name
        return file

    @staticmethod
    def of(file: File | Content) -> "Upload":
        """A copy of a file, under its name without the folder."""
        content = file if isinstance(file, Content) else load(file)
        return Upload(content.name, content.data)


@dataclass(frozen=True)
class Project:
    """Someone's work.

    Attributes:
        plan: The options that repeat every guess made when the links were read.
    """

    settings: Settings
    links: Upload
    people: Upload | None = None
    adoptions: Upload | None = None
    plan: dict[str, ReadingValue] = field(default_factory=dict)

    def with_options(self, options: dict[str, Any], nodes: File | None = None) -> "Project":
        """With reading options, and a table of people, in place of the saved ones."""
        # A switch that is off is at its default, and so overrides nothing.
        given = {name: value for name, value in options.items() if value or name not in _SWITCHES}
        project = self.with_reading(self.settings.reading | reading_values(_plain(given)))
        if nodes is None:
            return project
        return replace(project.with_settings(team=None), people=Upload.of(nodes))

    def with_settings(self, **changes: Any) -> "Project":
        """As `Settings.changed`."""
        return replace(self, settings=self.settings.changed(**changes))

    def with_reading(self, reading: dict[str, ReadingValue]) -> "Project":
        """With just these reading options. Old guesses go if other columns may now be read."""
        changed = {name for name, _ in reading.items() ^ self.settings.reading.items()}
        plan = {name: value for name, value in self.plan.items() if name not in changed}
        plan = plan if changed <= set(BUILD_OPTIONS) else {}
        return replace(self.with_settings(reading=reading), plan=plan)

    def read(self, progress: Progress = silent) -> tuple[Reading, dict[str, ReadingValue]]:
        """The network, and the options that gave it. Should a guess now differ, the old holds."""

        def read_with(options: dict[str, ReadingValue]) -> Reading:
            people = self.people and self.people.open()
            return read_file(self.links.open(), **options, nodes=people, progress=progress)

        chosen = self.settings.reading
        with suppress(InputError):
            reading = read_with(chosen)
            if (self.plan | chosen).items() <= (plan_of(reading) | chosen).items():
                return reading, chosen
        return read_with(self.plan | chosen), self.plan | chosen


class _Manifest(msgspec.Struct):
    files: dict[str, str]
    settings: dict[str, Any]
    plan: dict[str, ReadingValue] = {}


def plan_of(reading: Reading) -> dict[str, ReadingValue]:
    """A reading's guesses, for `Project.plan`."""
    return reading_values(repeating_options(reading.plan))


def is_project(file: Upload) -> bool:
    """By its content; or by its name, so that a damaged one is refused as that."""
    begins_as_one = file.content[:4] == b"PK\x03\x04" and (
        file.content[_FIRST_NAME] == MANIFEST.encode()
    )
    return begins_as_one or file.name.lower().endswith(".ilpitp")


def find_project(file: File) -> Project | File | Content:
    """The project in a file; or else the file, to be read. A stream comes back as its content."""
    if isinstance(file, str | os.PathLike) and (head := _head(file)) and not is_project(head):
        return file
    content = load(file)
    return read_project(content.data) if is_project(Upload.of(content)) else content


def still_present(
    network: Network, names: tuple[str, ...], role: str
) -> tuple[list[str], list[str]]:
    """Those of some saved names that the network has, and a note on any others."""
    present = []
    for name in names:
        with suppress(InputError):
            network.index_of(name)
            present.append(name)
    absent = set(names) - set(present)
    note = f"In the project as {role}, but not in the network: {listed(sorted(absent))}."
    return present, [note] if absent else []


def project_bytes(project: Project) -> bytes:
    """The file. The same work always gives the same bytes."""
    Settings.from_plain(project.settings.to_plain())  # Never write what could not be opened.
    files = {part: file for part in _PARTS if (file := getattr(project, part))}
    manifest = {
        "format": "ilpitp project",
        "version": FORMAT_VERSION,
        "written_by": VERSION,
        "files": {part: file.name for part, file in files.items()},
        "plan": project.plan,
        "settings": project.settings.to_plain(),
    }
    entries = {MANIFEST: json.dumps(manifest, indent=1).encode()}
    entries |= {part: file.content for part, file in files.items()}
    check_limit(sum(map(len, entries.values())), "bytes")
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w") as archive:
        for name, content in entries.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED, compresslevel=1)
    return written.getvalue()


def read_project(content: bytes) -> Project:
    """Unpack and check one. The links are not read yet."""
    with damage_reported("project"), zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_limit(len(archive.infolist()), "parts in one file")
        check_limit(sum(entry.file_size for entry in archive.infolist()), "bytes")
        manifest = _read_manifest(archive)
        files = {
            part: Upload(name, _entry(archive, part))
            for part, name in manifest.files.items()
            if part in _PARTS
        }
    try:
        settings = Settings.from_plain(manifest.settings)
    except InputError as error:
        raise _damaged(str(error)) from None
    if "links" not in files:
        raise _damaged("It names no file of links.")
    if unknown := (settings.reading | manifest.plan).keys() - READING_OPTIONS:
        raise _damaged(f"There is no reading option {quoted(min(unknown))}.")
    for name in _SWITCHES:
        if not isinstance((manifest.plan | settings.reading).get(name, False), bool):
            raise _damaged(f'The reading option "{name}" is neither true nor false.')
    return Project(settings, plan=manifest.plan, **files)


def _head(path: str | os.PathLike[str]) -> Upload | None:
    """The start of an ordinary file. A pipe can be read only once."""
    with suppress(OSError, ValueError, RuntimeError):
        if (found := Path(path).expanduser()).is_file():
            with found.open("rb") as opened:
                return Upload(found.name, opened.read(_FIRST_NAME.stop))
    return None


def _plain(options: dict[str, Any]) -> dict[str, Any]:
    """The readers take any value by its text, such as a date or a NumPy number."""

    def plain(value: Any) -> Any:
        if value is None or type(value) in (str, bool, int, float):
            return value
        is_several = isinstance(value, Iterable) and not isinstance(value, str)
        return tuple(map(str, value)) if is_several else str(value)

    return {name: plain(value) for name, value in options.items()}


def _read_manifest(archive: zipfile.ZipFile) -> _Manifest:
    if MANIFEST in archive.namelist() and archive.getinfo(MANIFEST).file_size > _MANIFEST_BYTES:
        raise _damaged("Its settings are far too long.")
    plain = json.loads(_entry(archive, MANIFEST))
    version = plain.get("version") if isinstance(plain, dict) else None
    if type(version) is not int or version < 1:
        raise _damaged("It does not give its version.")
    if version > FORMAT_VERSION:
        raise InputError(
            f"This project was saved by a newer ilpitp, in format {version}. This is ilpitp "
            f"{VERSION}, which reads up to format {FORMAT_VERSION}. Upgrade ilpitp to open it."
        )
    try:
        return msgspec.convert(plain, _Manifest)
    except msgspec.ValidationError as error:
        raise _damaged(f"{str(error)[:200]}.") from None


def _entry(archive: zipfile.ZipFile, name: str) -> bytes:
    """No more is unpacked than the entry declares, and its checksum must then match."""
    if name not in archive.namelist():
        raise _damaged(f'Its part "{name}" is missing.')
    entry = archive.getinfo(name)
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise _damaged(f'Its part "{name}" is packed in an unknown way.')
    with archive.open(entry) as opened:
        return opened.read(entry.file_size + 1)


def _damaged(cause: str) -> InputError:
    return InputError(f"The project is damaged. {cause} Save it again, or use an earlier copy.")
