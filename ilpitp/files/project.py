"""The ``.ilpitp`` project: a zip of the user's own files and their settings.

docs/projects.md gives the format. A project holds only data, so opening it never runs any code.
"""

import io
import json
import math
import os
import zipfile
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from ilpitp.choices.display import Display
from ilpitp.choices.reading_options import OPTIONS
from ilpitp.choices.settings import Settings
from ilpitp.files.building import BUILD_OPTIONS, Reading
from ilpitp.files.decisions import repeating_options
from ilpitp.files.limits import check_limit
from ilpitp.files.recipes.recipe import Recipe
from ilpitp.files.unpacking import Content, File, damage_reported, load
from ilpitp.support.errors import InputError
from ilpitp.support.wording import quoted
from ilpitp.version import VERSION

ReadingValue = str | bool | int | float | tuple[str, ...]

FORMAT_VERSION = 3
MANIFEST = "ilpitp.json"
_PARTS = ("links", "people", "adoptions")
_SWITCHES = tuple(name for name, option in OPTIONS.items() if option.takes == "switch")
_MANIFEST_BYTES = 2**26
_FIRST_NAME = slice(30, 30 + len(MANIFEST))  # Where a zip spells the name of its first entry.


class Upload(NamedTuple):
    """A file that exists only in memory."""

    name: str
    content: bytes

    def open(self) -> io.BytesIO:
        """Return the content as a named stream, which the readers accept."""
        file = io.BytesIO(self.content)
        file.name = self.name
        return file

    @staticmethod
    def of(file: File | Content) -> "Upload":
        """Return a copy of a file in memory, under its name without the folder."""
        content = file if isinstance(file, Content) else load(file)
        return Upload(content.name, content.data)


@dataclass(frozen=True)
class Project:
    """A user's saved work: their files, their settings, and how the links were read.

    Attributes:
        settings: The settings. People in them are known only by name until the links are read.
        options: The reading options that the user chose.
        plan: The options that repeat every guess made when the links were last read.
        size: The numbers of nodes and arcs that this reading gave, if they are known.
        recipe: The recipe of that reading, if the links are a table.
    """

    settings: Settings
    links: Upload
    people: Upload | None = None
    adoptions: Upload | None = None
    options: dict[str, ReadingValue] = field(default_factory=dict)
    plan: dict[str, ReadingValue] = field(default_factory=dict)
    size: tuple[int, int] | None = None
    display: Display = field(default_factory=Display)
    recipe: Recipe | None = None

    def revised(self, options: dict[str, Any], nodes: File | None = None) -> "Project":
        """Return a copy in which these options, and any table of people, override the saved."""
        project = self.with_options(self.options | reading_values(options))
        return project if nodes is None else replace(project, people=Upload.of(nodes))

    def with_options(self, options: dict[str, ReadingValue]) -> "Project":
        """Return a copy that has exactly these reading options.

        The saved guesses and recipe are dropped if a changed option could alter how the file is
        parsed, and not only how its links are filtered or directed.
        """
        changed = {name for name, _ in options.items() ^ self.options.items()}
        plan = {name: value for name, value in self.plan.items() if name not in changed}
        plan, recipe = (plan, self.recipe) if changed <= set(BUILD_OPTIONS) else ({}, None)
        size = None if changed else self.size
        return replace(self, options=options, plan=plan, size=size, recipe=recipe)

    def plain_settings(self) -> dict[str, Any]:
        """Return the settings, reading options and display in one dict, as the manifest has it."""
        return {"reading": self.options, **self.settings.to_plain(), **self.display.to_plain()}


class _Manifest(msgspec.Struct):
    files: dict[str, str]
    settings: dict[str, Any]
    plan: dict[str, ReadingValue] = {}
    size: tuple[int, int] | None = None
    recipe: dict[str, Any] | None = None


def reading_values(options: Mapping[str, Any]) -> dict[str, ReadingValue]:
    """Return the options of `read_network` that are set, as plain values that a project can hold.

    Any other value, such as a date or a NumPy number, becomes its text, which the readers accept.
    """

    def plain(value: Any) -> ReadingValue:
        if type(value) in (str, bool, int, float):
            return value
        is_several = isinstance(value, Iterable) and not isinstance(value, str)
        return tuple(map(str, value)) if is_several else str(value)

    return {
        name: bool(value) if name in _SWITCHES else plain(value)
        for name, value in options.items()
        if (value if name in _SWITCHES else value is not None)
    }


def plan_of(reading: Reading) -> dict[str, ReadingValue]:
    """Return the options that repeat a reading's guesses, for `Project.plan`."""
    return reading_values(repeating_options(reading.decisions))


def is_project(file: Upload) -> bool:
    """Whether a file is a project, by content or name. The name lets a damaged one be reported."""
    begins_as_one = file.content[:4] == b"PK\x03\x04" and (
        file.content[_FIRST_NAME] == MANIFEST.encode()
    )
    return begins_as_one or file.name.lower().endswith(".ilpitp")


def find_project(file: File) -> Project | File | Content:
    """Return the project in a file or, if it is no project, the file itself for a reader.

    A stream can be read only once, so it comes back as its content.
    """
    if isinstance(file, str | os.PathLike) and (head := _head(file)) and not is_project(head):
        return file
    content = load(file)
    return read_project(content.data) if is_project(Upload.of(content)) else content


def project_bytes(project: Project) -> bytes:
    """Return the bytes of a project's file. The same work always gives the same bytes."""
    files = {part: file for part in _PARTS if (file := getattr(project, part))}
    manifest = {
        "format": "ilpitp project",
        "version": FORMAT_VERSION,
        "written_by": VERSION,
        "files": {part: file.name for part, file in files.items()},
        "plan": project.plan,
        "recipe": project.recipe and project.recipe.to_plain(),
        "size": project.size,
        "settings": project.plain_settings(),
    }
    entries = {MANIFEST: json.dumps(manifest, indent=1).encode()}
    entries |= {part: file.content for part, file in files.items()}
    check_limit(sum(map(len, entries.values())), "bytes")
    _unpack_settings(_read_manifest(entries[MANIFEST]))  # Never write what could not be opened.
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w") as archive:
        for name, content in entries.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED, compresslevel=1)
    return written.getvalue()


def read_project(content: bytes) -> Project:
    """Unpack and check a project's file. The links inside it are not read yet."""
    with damage_reported("project"), zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_limit(len(archive.infolist()), "parts in one file")
        check_limit(sum(entry.file_size for entry in archive.infolist()), "bytes")
        manifest = _read_manifest(_entry(archive, MANIFEST, _MANIFEST_BYTES))
        files = {
            part: Upload(name, _entry(archive, part))
            for part, name in manifest.files.items()
            if part in _PARTS
        }
    settings, display, options = _unpack_settings(manifest)
    if "links" not in files:
        raise _damaged("It names no file of links.")
    plan, size, recipe = manifest.plan, manifest.size, _recipe_in(manifest)
    return Project(
        settings, options=options, plan=plan, size=size, display=display, recipe=recipe, **files
    )


def _recipe_in(manifest: _Manifest) -> Recipe | None:
    try:
        return None if manifest.recipe is None else Recipe.from_text(json.dumps(manifest.recipe))
    except InputError as error:
        raise _damaged(str(error)) from None


def _unpack_settings(manifest: _Manifest) -> tuple[Settings, Display, dict[str, ReadingValue]]:
    """Check and return a manifest's settings, display and reading options."""
    try:
        settings = Settings.from_plain(manifest.settings)
        display = Display.from_plain(manifest.settings)
        options = msgspec.convert(manifest.settings.get("reading", {}), dict[str, ReadingValue])
    except InputError as error:
        raise _damaged(str(error)) from None
    except msgspec.ValidationError:
        raise _damaged("A reading option is of the wrong kind.") from None
    if unknown := (options | manifest.plan).keys() - OPTIONS.keys():
        raise _damaged(f"There is no reading option {quoted(min(unknown))}.")
    for name in _SWITCHES:
        if not isinstance((manifest.plan | options).get(name, False), bool):
            raise _damaged(f'The reading option "{name}" is neither true nor false.')
    return settings, display, options


def _head(path: str | os.PathLike[str]) -> Upload | None:
    """Return the first bytes of a regular file, or None. Peeking at a pipe would use it up."""
    with suppress(OSError, ValueError, RuntimeError):
        if (found := Path(path).expanduser()).is_file():
            with found.open("rb") as opened:
                return Upload(found.name, opened.read(_FIRST_NAME.stop))
    return None


def _read_manifest(content: bytes) -> _Manifest:
    """Parse a manifest. For an older format, fill in the settings that keep its old results."""
    if len(content) > _MANIFEST_BYTES:
        raise _damaged("Its settings are far too long.")
    plain = json.loads(content)
    version = plain.get("version") if isinstance(plain, dict) else None
    if type(version) is not int or version < 1:
        raise _damaged("It does not give its version.")
    if version > FORMAT_VERSION:
        raise InputError(
            f"This project was saved by a newer ilpitp, in format {version}. This is ilpitp "
            f"{VERSION}, which reads up to format {FORMAT_VERSION}. Upgrade ilpitp to open it."
        )
    try:
        manifest = msgspec.convert(plain, _Manifest)
    except msgspec.ValidationError as error:
        raise _damaged(f"{str(error)[:200]}.") from None
    if version == 1:  # Every team was exact then, and the confidence applied only to a single seed.
        manifest.settings |= {"strategy": "exact", "team_confidence": None}
        manifest.settings["watched"] = manifest.settings.get("seed")
    if version < 3:  # Anyone could be hired, and the degree stood in for an unknown count.
        manifest.settings |= {"hire": "anyone", "real_counts": False}
    return manifest


def _entry(archive: zipfile.ZipFile, name: str, most: float = math.inf) -> bytes:
    """Return one part of the zip. No more is unpacked than it declares, or than ``most`` + 1.

    Reading to the declared end makes `zipfile` verify the checksum.
    """
    if name not in archive.namelist():
        raise _damaged(f'Its part "{name}" is missing.')
    entry = archive.getinfo(name)
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise _damaged(f'Its part "{name}" is packed in an unknown way.')
    with archive.open(entry) as opened:
        return opened.read(int(min(entry.file_size, most)) + 1)


def _damaged(cause: str) -> InputError:
    return InputError(f"The project is damaged. {cause} Save it again, or use an earlier copy.")
