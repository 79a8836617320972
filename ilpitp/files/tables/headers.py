"""What people call their columns."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from ilpitp.network import Direction


def _words(text: str) -> list[str]:
    return text.split()


# Words that say only that a column holds nodes, as in FromNodeId or sender_name.
_NODES = _words(
    "id ids name node vertex user username userid screen handle account person people actor "
    "member student pupil employee character label key col column code number no nr email "
    "address v x"
)
# The first that is found wins, so that source beats a column called author.
_SOURCES = _words(
    "source src from sender send ego nominator respondent origin caller citing rater chooser "
    "giver author quelle von origen origem fuente fonte de источник 源"
)
_TARGETS = _words(
    "target tgt trg to dst dest destination receiver receive recipient alter nominee callee cited "
    "ratee chosen mentioned sink ziel nach cible destino alvo para цель 目标"
)
_FOLLOWERS = _words("follower fan subscriber influenced influencee influences followedby retweeter")
_FOLLOWED = _words("followed followee following follows influencer influencedby leader retweeted")
# Words that go together beat a stray one, such as the app that a tweet gives as its source.
_PARTNERS = _words(
    "source-target src-dst source-destination ego-alter sender-receiver sender-recipient from-to "
    "author-mentioned"
)
_PAIRS = _words("u-v i-j tail-head start-end parent-child mentor-mentee")
_NOMINEES = _words("friend nomination nominee nom choice alter neighbor neighbour contact target")
_VALUES = _words(
    "value val count freq frequency w wt link linked edge connected tievalue edgevalue linkvalue "
    "gewicht poids peso"
)
_TIMES = _words("time timestamp date datetime year month day week created onset terminus ts when")
_INDEXES = ["", "#", "id", "index", "idx", "row", "no", "nr", "unnamed0", "edgeid", "linkid", "key"]
_TRAITS = _words("price cost group community age gender sex department category class team")
_OTHERS = _words("type note notes comment relation relationship interaction who whom with advisor")


@lru_cache(maxsize=4096)
def words(heading: str) -> tuple[str, ...]:
    """A heading's words and numbers, in lower case: FromNodeId gives from, node, id."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", heading[:200]))
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))


def _stem(heading: str) -> str:
    return "".join(word for word in words(heading) if word not in _NODES).replace("nodeid", "")


def names_nodes(heading: str) -> bool:
    """Whether a heading says only that its column holds nodes."""
    return bool(words(heading)) and not _stem(heading)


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


def is_list(heading: str) -> bool:
    """Whether a heading such as ``friends`` promises several nodes."""
    stem = _stem(heading)
    return stem in ("follows", "following") or (
        stem.endswith("s") and stem[:-1] in (*_NOMINEES, *_FOLLOWERS, "connection", "link")
    )


def is_heading(text: str) -> bool:
    """Whether a cell is a word that people head a column with."""
    known = (*_SOURCES, *_TARGETS, *_FOLLOWERS, *_FOLLOWED, *_NOMINEES, *_OTHERS)
    tests = (names_nodes, is_value, is_time, is_trait, is_list)
    endings = (*_NOMINEES, "name", "id", "author")
    is_known = _stem(text) in known or "".join(words(text)[-1:]) in endings
    return len(text) > 1 and (is_known or any(test(text) for test in tests))


def named_ends(row: Sequence[str]) -> tuple[int, int] | None:
    """The columns that a header names as the two ends of a link, if it does."""
    source, target = _first(row, _SOURCES), _first(row, _TARGETS)
    if source is not None and target is not None:
        for pair in _PARTNERS:
            first, second = (_first(row, [stem]) for stem in pair.split("-"))
            if first is not None and second is not None:
                return first, second
        return source, target
    ends = [end for end in (_first(row, _FOLLOWERS), _first(row, _FOLLOWED)) if end is not None]
    partners = [i for i, cell in enumerate(row) if names_nodes(cell) and len(cell) > 1]
    partners.sort(key=lambda i: is_index(row[i]))
    if ends and len(ends + partners) > 1:
        first, second = sorted((ends + partners)[:2])
        return first, second
    return None


def paired_ends(row: Sequence[str]) -> tuple[int, int] | None:
    """Two columns such as ``Vertex 1, Vertex 2`` or ``u, v``, which could also be two names."""
    spelled = [words(cell) for cell in row]
    for stem, columns in numbered_groups(row).items():
        if len(columns) == 2 and not is_time(stem):
            return columns[0], columns[1]
    for index, found in enumerate(spelled):
        if len(found) > 1 and found[-1] == "a" and (*found[:-1], "b") in spelled:
            return index, spelled.index((*found[:-1], "b"))
    stems = [_stem(cell) or "".join(words(cell)) for cell in row]
    for first, second in (pair.split("-") for pair in _PAIRS):
        if first in stems and second in stems:
            ends = stems.index(first), stems.index(second)
            return (min(ends), max(ends)) if first == "tail" else ends  # Both orders are in use.
    return None


def numbered_groups(row: Sequence[str]) -> dict[str, list[int]]:
    """Columns that differ only in a small number, such as ``Friend 1, Friend 2``, by their stem."""
    groups: dict[str, list[tuple[str, int]]] = defaultdict(list)
    for index, cell in enumerate(row):
        stem = " ".join(word for word in words(cell) if not word.isdigit())
        numbers = [word for word in words(cell) if word.isdigit()]
        if stem and numbers:
            groups[stem].append((numbers[-1].lstrip("0"), index))
    return {
        stem: [index for _, index in found]
        for stem, found in groups.items()
        if len(found) > 1 and {"1", "2" if len(found) > 2 else "1"} <= dict(found).keys()
        if dict(found).keys() & {"", "2"}
    }


def names_nominees(stem: str) -> bool:
    """Whether numbered columns with this stem are people whom each row's person named."""
    return any(word in (*_NOMINEES, *_FOLLOWERS, *_FOLLOWED) for word in words(stem))


def direction_of(source: str, target: str) -> Direction | None:
    """The direction that two headings such as ``follower, followed`` spell out."""
    first, second = (re.sub(r"\d|(?<=follower)s", "", _stem(name)) for name in (source, target))
    if first in _FOLLOWERS or second in _FOLLOWED:
        return "follows"
    if first in _FOLLOWED or second in _FOLLOWERS:
        return "influences"
    return None


def _first(row: Sequence[str], stems: Sequence[str]) -> int | None:
    """The column with the most trusted stem. An id beats a name, since names may be shared."""
    found = [
        (stems.index(stem), len(words(cell)) > 1, "id" not in words(cell), index)
        for index, cell in enumerate(row)
        if (stem := _stem(cell)) in stems
    ]
    return min(found)[-1] if found else None
