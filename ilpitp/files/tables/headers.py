"""What a heading says about its column. The words themselves are in words.toml."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise, product

from ilpitp.files.tables.post_headings import is_post_heading
from ilpitp.files.tables.words import word_list, words
from ilpitp.networks.network import Direction

_NODES = word_list("nodes")
_SOURCES = word_list("sources")
_TARGETS = word_list("targets")
_ACTORS = word_list("actors") + word_list("senders")
_ACTED_ON = word_list("acted on")
_SENDERS = word_list("senders")
_ADDRESSEES = word_list("addressees")
_MESSAGES = word_list("messages")
_FOLLOWERS = word_list("followers")
_FOLLOWED = word_list("followed")
_PARTNERS = word_list("partners")
_PAIRS = word_list("pairs")
_NEIGHBOURS = word_list("neighbours")
_NOMINEES = word_list("nominees")
_PEOPLE = word_list("people")
_THINGS = word_list("things")
_VALUES = word_list("values")
_TIMES = word_list("times")
_TRAITS = word_list("traits")
_SUPERIORS = word_list("superiors")
_HOSTILE = word_list("hostile")
_ROLES = word_list("roles") + _SUPERIORS
_INDEXES = ("", *word_list("indexes"))
_COUNTS, _KINDS = frozenset(word_list("counts")), frozenset(word_list("kinds"))
_OF_PEOPLE = frozenset(_PEOPLE + _ROLES + _NOMINEES + _SOURCES + _TARGETS + _FOLLOWERS + _FOLLOWED)
_ORDINALS = {"first": "1", "second": "2", "third": "3", "fourth": "4", "fifth": "5"}
_NTH = re.compile(r"(?<=\d)(st|nd|rd|th)\b")
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[aApP][mM])?")


@lru_cache(maxsize=4096)
def _stem(heading: str) -> str:
    stem = "".join(word for word in words(heading) if word not in _NODES).replace("nodeid", "")
    return stem[:-2] if stem.endswith("id") and stem[:-2] in (*_SOURCES, *_TARGETS) else stem


def names_nodes(heading: str) -> bool:
    """Whether a heading says only that its column holds nodes."""
    return bool(words(heading)) and not _stem(heading)


def names_people(heading: str) -> bool:
    """Whether a heading such as ``Pupil`` or ``manager_id`` says that its column holds people."""
    found = {word if word in _OF_PEOPLE else word.removesuffix("s") for word in words(heading)}
    return bool(found & _OF_PEOPLE) and not names_things(heading)


def names_things(heading: str) -> bool:
    """Whether a heading such as ``Club`` or ``event_id`` names what people belong to."""
    found = [word for word in words(heading) if not word.isdigit()]
    if found in (["email", "id"], ["mail", "id"]):
        return True
    nouns = [word for word in found if word not in ("id", "name", "title", "code", "no", "url")]
    return bool(nouns) and any(nouns[-1].removesuffix(end) in _THINGS for end in ("", "s", "es"))


def is_hostile(text: str) -> bool:
    """Whether a heading or an answer, such as ``Avoids`` or ``declined``, speaks against a tie."""
    return any(word.startswith(_HOSTILE) for word in words(text))


def is_dislike(heading: str) -> bool:
    """Whether a survey's question may ask whom people do not like."""
    return is_hostile(heading) or not set(words(heading)).isdisjoint(word_list("negations"))


def gives_verdict(heading: str) -> bool:
    """Whether a column such as ``type`` or ``status`` says what each tie is."""
    return not set(words(heading)).isdisjoint([*_KINDS, *word_list("verdicts")])


def names_superior(heading: str) -> bool:
    """Whether a heading such as ``manager`` names someone whom the row's person looks up to."""
    found = words(heading)
    phrases = {*found, *map("".join, pairwise(found))}
    return not phrases.isdisjoint(_SUPERIORS) and not names_things(heading)


def name_part(heading: str) -> tuple[str, str] | None:
    """For a heading such as ``RecipientFirstName``: "first" or "last", and the words before."""
    found = words(heading)
    for part, size in product(("first", "last"), (2, 1)):
        if "".join(found[-size:]) in word_list(f"{part} names"):
            return part, "".join(found[:-size])
    return None


def date_part(heading: str, cells: Sequence[str]) -> str:
    """The part of a time that a column has: year, month, day, date, clock, hour, minute or none."""
    if cells and all(map(_CLOCK.fullmatch, cells[:20])):
        return "clock"
    parts = ("year", "month", "day", "hour", "minute", "date")
    return next((part for part in parts if set(words(heading)) & set(word_list(part))), "")


def is_value(heading: str) -> bool:
    """Whether a column is plainly the value of the tie, so that 0 means no tie."""
    found = words(heading)
    return bool(found) and (found[-1] in ("weight", "tie", "strength") or "".join(found) in _VALUES)


def is_time(heading: str) -> bool:
    """Whether a column holds dates or times."""
    return any(word in _TIMES for word in words(heading))


def is_index(heading: str) -> bool:
    """Whether a column may just number the rows."""
    return "".join(words(heading)) in _INDEXES


def is_trait(heading: str) -> bool:
    """Whether a column describes a node, as in a node table."""
    return _stem(heading) in _TRAITS


def is_measure(heading: str) -> bool:
    """Whether numbers under this heading count or describe something, and so are nobody's id."""
    is_count = bool(_COUNTS.intersection(words(heading))) and words(heading)[-1] != "id"
    return is_count or (is_trait(heading) and not names_things(heading))


def are_alike(heading: str, other: str) -> bool:
    """Whether two headings say the same, as ``FollowerID`` and ``FollowerUserID`` do."""
    return _stem(heading) == _stem(other)


def side_of(heading: str) -> str | None:
    """The end of a link that some word of a heading speaks of: "source" or "target"."""
    found = {*words(heading), _stem(heading)} - {"de", "para"}
    sides = {"source": found.intersection(_SOURCES), "target": found.intersection(_TARGETS)}
    return next((side for side in sides if sides[side]), None)


def describes_link(heading: str) -> bool:
    """Whether a column gives a link's kind or weight, and not a respondent's answer."""
    return is_value(heading) or bool(_KINDS.intersection(words(heading)))


def names_another(heading: str) -> bool:
    """Whether a heading such as ``manager`` names someone other than the row's own person."""
    known = {*_ROLES, *_NOMINEES, *_TARGETS, *_FOLLOWERS, *_FOLLOWED}
    return bool(known.intersection(words(heading))) and not names_things(heading)


def is_list(heading: str) -> bool:
    """Whether a heading such as ``friends`` promises several nodes."""
    stem = _stem(heading)
    return stem in ("follows", "following") or (
        stem.endswith("s")
        and stem[:-1] in (*_NOMINEES, *_FOLLOWERS, "connection", "link", "recipient")
    )


@lru_cache(maxsize=4096)
def is_heading(text: str) -> bool:
    """Whether a cell is a word that people head a column with."""
    known = (*_SOURCES, *_TARGETS, *_FOLLOWERS, *_FOLLOWED, *_NOMINEES, *_PEOPLE, *_THINGS)
    known += (*_ROLES, *_KINDS, *_MESSAGES)
    tests = (names_nodes, is_value, is_time, is_trait, is_list, is_post_heading)
    endings = (*_NOMINEES, "name", "id", "author")
    is_known = (
        _stem(text).removesuffix("s") in known
        or _stem(text) in known
        or "".join(words(text)[-1:]) in endings
    )
    return len(text) > 1 and (is_known or any(test(text) for test in tests))


def named_ends(row: Sequence[str]) -> tuple[int, int] | None:
    """The columns that a header names as the two ends of a link, if it does."""
    source, target = _first(row, _SOURCES), _first(row, _TARGETS)
    if source is None or target is None:
        return _follower_ends(row)
    partners = [
        (first, second)
        for pair in _PARTNERS
        for first, second in product(*(_ranked(row, [stem])[:3] for stem in pair.split("-")))
    ]
    # Source goes with Destination, and Source Label with Target Label.
    return min(partners, key=lambda ends: _differ(row, *ends), default=(source, target))


def _differ(row: Sequence[str], source: int, target: int) -> tuple[bool, bool]:
    """Whether two headings are unlike, and whether they are of labels, which nodes may share."""
    first, second = (set(words(row[end])).intersection(_NODES) for end in (source, target))
    return first != second, "label" in first


def _follower_ends(row: Sequence[str]) -> tuple[int, int] | None:
    ends = [end for end in (_first(row, _FOLLOWERS), _first(row, _FOLLOWED)) if end is not None]
    partners = [i for i, cell in enumerate(row) if names_nodes(cell) and len(cell) > 1]
    partners.sort(key=lambda i: is_index(row[i]))
    others = (i for i, cell in enumerate(row) if i not in ends and not is_measure(cell))
    partners += [i for i in others if i not in partners and names_people(row[i])] if ends else []
    if ends and len(ends + partners) > 1:
        first, second = sorted((ends + partners)[:2])
        return first, second
    return None


def paired_ends(row: Sequence[str]) -> tuple[int, int] | None:
    """Two columns such as ``Vertex 1, Vertex 2`` or ``u, v``, which could also be two names."""
    spelled = {words(cell): index for index, cell in reversed(list(enumerate(row)))}
    for stem, columns in numbered_groups(row).items():
        is_word = len(stem) > 1 or sum(cell[-1:].isdigit() for cell in row) == 2
        if len(columns) == 2 and is_word and not is_time(stem):
            return columns[0], columns[1]
    for found, index in reversed(spelled.items()):
        b, c = (spelled.get((*found[:-1], letter)) for letter in "bc")
        if len(found) > 1 and found[-1] == "a" and b is not None and c is None:
            return index, b
    stems = [_stem(cell) or "".join(words(cell)) for cell in row]
    for first, second in (pair.split("-") for pair in _PAIRS):
        if first in stems and second in stems:
            ends = stems.index(first), stems.index(second)
            return (min(ends), max(ends)) if first == "tail" else ends  # Both orders are in use.
    return None


def numbered_sets(row: Sequence[str]) -> dict[str, dict[int, str]]:
    """Headings that differ only in their last number or ordinal, by the words that they share."""
    sets: dict[str, dict[int, str]] = defaultdict(dict)
    for index, cell in enumerate(row):
        found = [_ORDINALS.get(word, word) for word in words(_NTH.sub("", cell[:200]))]
        numbers = [place for place, word in enumerate(found) if word.isdigit()]
        if numbers:
            number = found.pop(numbers[-1])
            sets[" ".join(found)][index] = number.lstrip("0")
    return {stem: found for stem, found in sets.items() if len(found) > 1}


def numbered_groups(row: Sequence[str]) -> dict[str, list[int]]:
    """The `numbered_sets` that count from the start, such as ``Friend 1, Friend 2``."""
    return {
        stem: list(found)
        for stem, found in numbered_sets(row).items()
        if stem and ({"1", "2"} <= {*found.values()} or [*found.values()] == ["", "1"])
    }


def names_nominees(stem: str) -> bool:
    """Whether numbered columns with this stem are people whom each row's person named."""
    return any(word in (*_NOMINEES, *_FOLLOWERS, *_FOLLOWED) for word in words(stem))


def names_neighbours(stem: str) -> bool:
    """Whether a heading such as ``neighbors`` lists a node's links, and not whom someone named."""
    return any(word.removesuffix("s") in _NEIGHBOURS for word in words(stem))


def names_act(source: str, target: str, others: Sequence[str]) -> bool:
    """Whether headings such as ``sender`` or ``nominee`` say that one does something to another."""
    is_message = _stem(source) == "from" and any(_stem(other) in _MESSAGES for other in others)
    return _stem(source) in _ACTORS or _stem(target) in _ACTED_ON or is_message


def names_addressee(source: str, target: str, others: Sequence[str]) -> bool:
    """Whether headings say that the target was only sent a message, or mentioned in one."""
    is_message = _stem(source) == "from" and any(_stem(other) in _MESSAGES for other in others)
    return is_message or _stem(source) in _SENDERS or _stem(target) in _ADDRESSEES


def direction_of(source: str, target: str) -> Direction | None:
    """The direction that two headings such as ``follower, followed`` spell out."""
    first, second = (re.sub(r"\d|(?<=er)s$", "", _stem(name)) for name in (source, target))
    if second == "replyauthor":  # The one who replies follows even a comment's author.
        return "influences"
    if first in _FOLLOWERS or second in _FOLLOWED:
        return "follows"
    if first in _FOLLOWED or second in _FOLLOWERS:
        return "influences"
    return None


def _first(row: Sequence[str], stems: Sequence[str]) -> int | None:
    return next(iter(_ranked(row, stems)), None)


def _ranked(row: Sequence[str], stems: Sequence[str]) -> list[int]:
    """The columns with these stems, the most trusted first. An id beats a name, as it is unique."""
    places = _places_by_stem(tuple(row))
    found = [
        (rank, len(words(row[index])) > 1, "id" not in words(row[index]), index)
        for rank, stem in enumerate(stems)
        for index in places.get(stem, ())
    ]
    return [index for *_, index in sorted(found)]


@lru_cache(maxsize=4)
def _places_by_stem(row: tuple[str, ...]) -> dict[str, list[int]]:
    """A header is searched many times, and may have more headings than `_stem` remembers."""
    places = defaultdict(list)
    for index, cell in enumerate(row):
        places[_stem(cell)].append(index)
    return places
