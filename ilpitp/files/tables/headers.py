"""Guess from a heading's words what its column holds. The word lists are in words.toml.

A heading's *stem* is what is left of it without the words that only say "node", such as id, name
and user. So ``FromNodeId`` and ``from_user`` both have the stem "from". For numbered headings such
as ``Friend 1, Friend 2``, the stem is the words without the number: "friend".
"""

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
    """Return a heading's words run together, less those that only say "node".

    >>> _stem("FromNodeId"), _stem("followed_by_user"), _stem("user_id")
    ('from', 'followedby', '')
    """
    stem = "".join(word for word in words(heading) if word not in _NODES).replace("nodeid", "")
    return stem[:-2] if stem.endswith("id") and stem[:-2] in (*_SOURCES, *_TARGETS) else stem


def names_nodes(heading: str) -> bool:
    """Whether a heading such as ``id`` or ``Vertex`` says only that its column holds nodes."""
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
    """Whether a heading or a cell, such as ``Avoids`` or ``declined``, marks a negative tie."""
    return any(word.startswith(_HOSTILE) for word in words(text))


def is_dislike(heading: str) -> bool:
    """Whether a survey's question may ask whom people do not like.

    This is a looser test than `is_hostile`: any negation counts, as in ``Like least``.
    """
    return is_hostile(heading) or not set(words(heading)).isdisjoint(word_list("negations"))


def gives_verdict(heading: str) -> bool:
    """Whether a heading such as ``type`` or ``status`` is of a column that classifies each tie.

    The cells of such a column may mark some ties as hostile or refused.
    """
    return not set(words(heading)).isdisjoint([*_KINDS, *word_list("verdicts")])


def names_superior(heading: str) -> bool:
    """Whether a heading such as ``manager`` names someone whom the row's person looks up to."""
    found = words(heading)
    phrases = {*found, *map("".join, pairwise(found))}
    return not phrases.isdisjoint(_SUPERIORS) and not names_things(heading)


def name_part(heading: str) -> tuple[str, str] | None:
    """For the heading of a first or last name, return which it is and whose. Otherwise None.

    >>> name_part("RecipientFirstName"), name_part("Surname")
    (('first', 'recipient'), ('last', ''))
    """
    found = words(heading)
    for part, size in product(("first", "last"), (2, 1)):
        if "".join(found[-size:]) in word_list(f"{part} names"):
            return part, "".join(found[:-size])
    return None


def date_part(heading: str, cells: Sequence[str]) -> str:
    """Return which part of a date or time a column holds, or "" if it holds none.

    The part is "clock" if the cells are like ``14:30``. Otherwise the heading decides among "year",
    "month", "day", "hour", "minute" and "date".
    """
    if cells and all(map(_CLOCK.fullmatch, cells[:20])):
        return "clock"
    parts = ("year", "month", "day", "hour", "minute", "date")
    return next((part for part in parts if set(words(heading)) & set(word_list(part))), "")


def is_value(heading: str) -> bool:
    """Whether a heading such as ``weight`` plainly names a tie's value, so that 0 means no tie."""
    found = words(heading)
    return bool(found) and (found[-1] in ("weight", "tie", "strength") or "".join(found) in _VALUES)


def is_time(heading: str) -> bool:
    """Whether a heading has a word for a date or a time, as ``created_at`` has."""
    return any(word in _TIMES for word in words(heading))


def is_index(heading: str) -> bool:
    """Whether a heading is empty or like ``id`` or ``row``, so its column may number the rows."""
    return "".join(words(heading)) in _INDEXES


def is_trait(heading: str) -> bool:
    """Whether a heading such as ``age`` or ``price`` names an attribute of a node."""
    return _stem(heading) in _TRAITS


def is_measure(heading: str) -> bool:
    """Whether numbers under this heading, such as ``likes`` or ``age``, are amounts and not ids."""
    is_count = bool(_COUNTS.intersection(words(heading))) and words(heading)[-1] != "id"
    return is_count or (is_trait(heading) and not names_things(heading))


def are_alike(heading: str, other: str) -> bool:
    """Whether two headings have the same stem, as ``FollowerID`` and ``FollowerUserID`` have."""
    return _stem(heading) == _stem(other)


def side_of(heading: str) -> str | None:
    """Return "source" or "target" if any word of a heading names that end of a link, or None."""
    found = {*words(heading), _stem(heading)} - {"de", "para"}
    sides = {"source": found.intersection(_SOURCES), "target": found.intersection(_TARGETS)}
    return next((side for side in sides if sides[side]), None)


def describes_link(heading: str) -> bool:
    """Whether a heading such as ``type`` or ``weight`` names a link's kind or weight.

    Such a column does not hold a respondent's answers.
    """
    return is_value(heading) or bool(_KINDS.intersection(words(heading)))


def names_another(heading: str) -> bool:
    """Whether a heading such as ``manager`` names someone other than the row's own person."""
    known = {*_ROLES, *_NOMINEES, *_TARGETS, *_FOLLOWERS, *_FOLLOWED}
    return bool(known.intersection(words(heading))) and not names_things(heading)


def is_list(heading: str) -> bool:
    """Whether a heading such as ``friends`` suggests that each cell lists several nodes."""
    stem = _stem(heading)
    return stem in ("follows", "following") or (
        stem.endswith("s")
        and stem[:-1] in (*_NOMINEES, *_FOLLOWERS, "connection", "link", "recipient")
    )


@lru_cache(maxsize=4096)
def is_heading(text: str) -> bool:
    """Whether a cell reads as a common column heading, such as ``sender``, ``Club`` or ``date``."""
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
    """Return the indices of the columns whose headings name a link's two ends, or None.

    The source comes first. Headings such as ``follower, followed`` also count, and are returned
    from left to right, since `direction_of` reads their direction.

    >>> named_ends(["date", "to", "from"]), named_ends(["user", "follower"])
    ((2, 1), (0, 1))
    """
    source, target = _best_column(row, _SOURCES), _best_column(row, _TARGETS)
    if source is None or target is None:
        return _follower_ends(row)
    partners = [
        (first, second)
        for pair in _PARTNERS
        for first, second in product(
            *(_ranked_columns(row, [stem])[:3] for stem in pair.split("-"))
        )
    ]
    # Prefer headings that are worded alike: Source with Destination, and not with Target Label.
    return min(partners, key=lambda ends: _mismatch(row, *ends), default=(source, target))


def _mismatch(row: Sequence[str], source: int, target: int) -> tuple[bool, bool]:
    """Return a sort key for a pair of headings, which is lowest for the likeliest ends.

    A pair is worse if its words for "node" differ, as in ``Source Id, Target Name``. Next, it is
    worse if it holds labels, because two nodes may share a label.
    """
    first, second = (set(words(row[end])).intersection(_NODES) for end in (source, target))
    return first != second, "label" in first


def _follower_ends(row: Sequence[str]) -> tuple[int, int] | None:
    """Find the ends in a header such as ``follower, followed`` or ``user, follower``.

    If only one heading speaks of following, the other end is a column headed as nodes or people.
    The two indices are returned from left to right.
    """
    ends = [
        end
        for end in (_best_column(row, _FOLLOWERS), _best_column(row, _FOLLOWED))
        if end is not None
    ]
    partners = [i for i, cell in enumerate(row) if names_nodes(cell) and len(cell) > 1]
    partners.sort(key=lambda i: is_index(row[i]))
    others = (i for i, cell in enumerate(row) if i not in ends and not is_measure(cell))
    partners += [i for i in others if i not in partners and names_people(row[i])] if ends else []
    if ends and len(ends + partners) > 1:
        first, second = sorted((ends + partners)[:2])
        return first, second
    return None


def paired_ends(row: Sequence[str]) -> tuple[int, int] | None:
    """Return the indices of two headings that form a pair, or None.

    Examples are ``Vertex 1, Vertex 2``, ``Person A, Person B`` and ``u, v``. This is weaker
    evidence than `named_ends`, because such cells could also be the names of two nodes.
    """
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
            # Files disagree on whether the tail or the head is the source, so take the left one.
            return (min(ends), max(ends)) if first == "tail" else ends
    return None


def numbered_sets(row: Sequence[str]) -> dict[str, dict[int, str]]:
    """Group the headings that differ only in their last number or ordinal.

    Each set is keyed by its stem, and maps each column's index to the number in its heading.

    >>> numbered_sets(["Name", "First choice", "2nd choice"])
    {'choice': {1: '1', 2: '2'}}
    """
    sets: dict[str, dict[int, str]] = defaultdict(dict)
    for index, cell in enumerate(row):
        found = [_ORDINALS.get(word, word) for word in words(_NTH.sub("", cell[:200]))]
        numbers = [at for at, word in enumerate(found) if word.isdigit()]
        if numbers:
            number = found.pop(numbers[-1])
            sets[" ".join(found)][index] = number.lstrip("0")
    return {stem: found for stem, found in sets.items() if len(found) > 1}


def numbered_groups(row: Sequence[str]) -> dict[str, list[int]]:
    """Return the column indices of each of the `numbered_sets` that counts from the start.

    A set does if it has the numbers 1 and 2, as ``Friend 1, Friend 2`` has, or just 0 and 1.
    """
    return {
        stem: list(found)
        for stem, found in numbered_sets(row).items()
        if stem and ({"1", "2"} <= {*found.values()} or [*found.values()] == ["", "1"])
    }


def names_nominees(stem: str) -> bool:
    """Whether a stem such as "friend" or "choice" is a word for people whom a respondent named."""
    return any(word in (*_NOMINEES, *_FOLLOWERS, *_FOLLOWED) for word in words(stem))


def names_neighbours(stem: str) -> bool:
    """Whether a heading such as ``neighbors`` is of a node's links, and not of nominations."""
    return any(word.removesuffix("s") in _NEIGHBOURS for word in words(stem))


def names_act(source: str, target: str, others: Sequence[str]) -> bool:
    """Whether headings such as ``sender`` or ``nominee`` say that the source acts on the target.

    ``from`` counts only if one of the ``others`` headings is of a message, as ``subject`` is.
    """
    is_message = _stem(source) == "from" and any(_stem(other) in _MESSAGES for other in others)
    return _stem(source) in _ACTORS or _stem(target) in _ACTED_ON or is_message


def names_addressee(source: str, target: str, others: Sequence[str]) -> bool:
    """Whether headings say that the target was only sent a message, or mentioned in one."""
    is_message = _stem(source) == "from" and any(_stem(other) in _MESSAGES for other in others)
    return is_message or _stem(source) in _SENDERS or _stem(target) in _ADDRESSEES


def direction_of(source: str, target: str) -> Direction | None:
    """Return what the headings of a source and a target say that a link means, or None.

    Pass "" as the source to judge one heading alone.

    >>> direction_of("follower", "followed"), direction_of("", "followers")
    ('follows', 'influences')
    """
    first, second = (re.sub(r"\d|(?<=er)s$", "", _stem(name)) for name in (source, target))
    if second == "replyauthor":  # Checked first: beside it, a commenter is the one followed.
        return "influences"
    if first in _FOLLOWERS or second in _FOLLOWED:
        return "follows"
    if first in _FOLLOWED or second in _FOLLOWERS:
        return "influences"
    return None


def _best_column(row: Sequence[str], stems: Sequence[str]) -> int | None:
    return next(iter(_ranked_columns(row, stems)), None)


def _ranked_columns(row: Sequence[str], stems: Sequence[str]) -> list[int]:
    """Return the indices of the columns that have any of these stems, the likeliest first.

    An earlier stem beats a later one, and then a heading of one word beats a longer heading. After
    that an id beats a name, because ids are unique.
    """
    by_stem = _columns_by_stem(tuple(row))
    found = [
        (rank, len(words(row[index])) > 1, "id" not in words(row[index]), index)
        for rank, stem in enumerate(stems)
        for index in by_stem.get(stem, ())
    ]
    return [index for *_, index in sorted(found)]


@lru_cache(maxsize=4)
def _columns_by_stem(row: tuple[str, ...]) -> dict[str, list[int]]:
    """Map each stem in a header to the indices of its columns.

    This is cached because a header is searched many times, and may have more headings than the
    cache of `_stem` holds.
    """
    by_stem = defaultdict(list)
    for index, cell in enumerate(row):
        by_stem[_stem(cell)].append(index)
    return by_stem
