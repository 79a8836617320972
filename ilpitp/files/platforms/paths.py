"""Follow paths through nested JSON. The comment at the top of platforms.toml gives their syntax."""

import re
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import Any, NamedTuple

_STEP = re.compile(
    r'\.?(?:(?P<function>\w+)\(\)|"(?P<quoted>[^"]+)"|(?P<key>[\w|]+)|>(?P<lookup>\w+)'
    r"|\[(?P<tested>[^\]!=]+)(?:(?P<test>!?=)(?P<values>[^\]]*))?\]|~(?P<pattern>[^~]*)~?)"
)
Lookups = Mapping[str, Callable[[str], Any]]
Step = Callable[[list[Any], Lookups], list[Any]]
_NO_LOOKUPS: Lookups = {}


class Place(NamedTuple):
    """Where a path starts: a record, the object that holds it, and that holder's serial number."""

    record: Any
    holder: Any = None
    holder_number: int = 0


def follow(path: str, place: Place, lookups: Lookups = _NO_LOOKUPS) -> list[Any]:
    """Return all the values that a path leads to. At a list, the path goes on from every item."""
    if path == "#":
        return [str(place.holder_number)]
    if path.startswith("="):
        return _filled_in(path[1:], place, lookups)
    values = [place.holder if path.startswith("^") else place.record]
    for step in _steps(path):
        if not (values := step(values, lookups)):
            break
    return values


def _filled_in(template: str, place: Place, lookups: Lookups) -> list[Any]:
    """Return the template with each ``<path>`` replaced by its value, or [] if one has none."""
    parts = re.split("[<>]", template)
    parts[1::2] = ["".join(map(text_of, follow(path, place, lookups))) for path in parts[1::2]]
    return ["".join(parts)] if all(parts[1::2]) else []


@cache
def _steps(path: str) -> tuple[Step, ...]:
    """Compile a path into steps, each a function from the values so far to the next values."""
    steps: list[Step] = []
    rest = path.removeprefix("^")
    while rest:
        found = _STEP.match(rest)
        assert found, f"The path {path} cannot be read at {rest}."
        rest = rest[found.end() :]
        if found["key"] or found["quoted"]:
            steps.append(
                partial(_fields, found["key"].split("|") if found["key"] else [found["quoted"]])
            )
        elif found["lookup"]:
            steps.append(partial(_looked_up, found["lookup"]))
        elif found["tested"]:
            wanted = None if found["test"] is None else frozenset(found["values"].split("|"))
            steps.append(partial(_passing, found["tested"], wanted, found["test"] != "!="))
        elif found["function"]:
            steps.append(_FUNCTIONS[found["function"]])
        else:
            steps.append(partial(_matches, re.compile(found["pattern"])))
    return tuple(steps)


def _fields(keys: list[str], values: list[Any], lookups: Lookups) -> list[Any]:
    """The step ``a|b``: take the first of these fields that each object has, and flatten lists."""
    found = []
    for value in values:
        inner = None
        for key in keys if type(value) is dict else ():
            if (inner := value.get(key)) is not None:
                break
        if type(inner) is list:
            found += [it for item in inner for it in (item if type(item) is list else [item])]
        elif inner is not None and inner != "":
            found.append(inner)
    return found


def _looked_up(name: str, values: list[Any], lookups: Lookups) -> list[Any]:
    """The step ``>name``: replace each key by what that lookup has for it."""
    found = (lookups[name](value) for value in values if isinstance(value, str))
    return [value for value in found if value is not None]


def _passing(
    path: str, wanted: frozenset[str] | None, is_wanted: bool, values: list[Any], lookups: Lookups
) -> list[Any]:
    """The steps ``[a]``, ``[a=x|y]`` and ``[a!=x|y]``: keep the objects that pass the test."""

    def passes(value: Any) -> bool:
        found = follow(path, Place(value), lookups)
        if wanted is None:
            return bool(found)
        return any(text_of(it) in wanted for it in found) == is_wanted

    return list(filter(passes, values))


def _matches(pattern: re.Pattern[str], values: list[Any], lookups: Lookups) -> list[Any]:
    """The step ``~pattern~``: take all that the regular expression finds in each text."""
    return [it for value in values if isinstance(value, str) for it in pattern.findall(value)]


def _mentioned_handles(records: list[Any], lookups: Lookups) -> list[Any]:
    """The step ``mentioned_handles()``: take the handles that Bluesky posts mention.

    A mention there has only the account's id, and the range of bytes in the text that spell its
    handle.
    """
    handles = []
    for record in records:
        text = "".join(map(text_of, follow("text", Place(record)))).encode(errors="replace")
        for facet in follow("facets[features.did]", Place(record)):
            paths = ("index.byteStart", "index.byte_start", "index.byteEnd", "index.byte_end")
            ends = [text_of(end) for path in paths for end in follow(path, Place(facet))]
            if len(ends) == 2 and all(re.fullmatch("[0-9]{1,8}", end) for end in ends):
                spanned = text[int(ends[0]) : int(ends[1])].decode(errors="replace")
                handles += re.findall(r"^@(\S+)$", spanned)
    return handles


def text_of(value: Any) -> str:
    """Return a string or a truth value as a cell's text, and "" for anything else."""
    if isinstance(value, bool):
        return str(value).lower()
    return value if isinstance(value, str) else ""


_FUNCTIONS: dict[str, Step] = {"mentioned_handles": _mentioned_handles}
