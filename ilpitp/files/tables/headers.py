"""What people call their columns, in the commoner languages."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

from ilpitp.files.tables.post_headings import is_post_heading
from ilpitp.files.tables.words import words
from ilpitp.networks.network import Direction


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
    "giver speaker author quelle von origen origem fuente fonte de источник 源 absender remitente "
    "remetente expéditeur mittente"
)
_TARGETS = _words(
    "target tgt trg to dst dest destination receiver receive recipient alter nominee callee cited "
    "ratee chosen mentioned sink ziel nach cible destino alvo para цель 目标 empfänger "
    "destinatario destinatário destinataire addressee recipients receivers"
)
# Those who do something to another, which is one-way.
_ACTORS = _words(
    "sender send nominator respondent caller citing rater chooser speaker absender remitente "
    "remetente expéditeur mittente"
)
_ACTED_ON = _words("nominee nomination nominated choice chosen mentioned referredby invitedby")
_SENDERS = _words("sender absender remitente remetente expéditeur mittente")
_ADDRESSEES = _words("recipient recipients mention mentions mentioned")
_MESSAGES = _words("subject text message body")
_FOLLOWERS = _words(
    "follower fan subscriber influenced influencee influences followedby retweeter retweetedby "
    "commenter commentauthor replier liker reposter repostedby sharedby likedby "
    "mentionedby quotedby"
)
_FOLLOWED = _words("followed followee following follows influencer influencedby leader retweeted")
# Words that go together beat a stray one, such as the app that a tweet gives as its source.
_PARTNERS = _words(
    "source-target src-dst source-destination ego-alter sender-receiver sender-recipient from-to "
    "author-mentioned"
)
_PAIRS = _words("u-v i-j tail-head start-end parent-child mentor-mentee")
_NEIGHBOURS = _words("neighbor neighbour target connection link")
_NOMINEES = _words(
    "friend nomination nominee nom choice alter neighbor neighbour contact target classmate "
    "colleague buddy peer freund amigo ami"
)
_PEOPLE = _words(
    "person people user username actor member student pupil employee character author name handle "
    "account attendee participant customer player director respondent guest speaker teacher "
    "child kid staff worker volunteer researcher legislator influencer creator commenter"
)
_ROLES = _words(
    "manager boss supervisor advisor adviser mentor coach parent partner spouse referrer inviter "
    "referred invited reports knows likes owner reviewer buyer seller coauthor other with who "
    "whom by"
)
_THINGS = _words(
    "club event group team project meeting course class committee board company organization "
    "organisation org firm film movie paper article publication book post tweet video thread "
    "topic hashtag tag channel subreddit forum page product item song album session workshop "
    "conference activity sport society party venue place location school repo repository bill "
    "document doc message campaign brand game match interest skill affiliation community module "
    "seminar business"
)
_ORDINALS = {"first": "1", "second": "2", "third": "3", "fourth": "4", "fifth": "5"}
_NTH = re.compile(r"(?<=\d)(st|nd|rd|th)\b")
_DISLIKES = _words(
    "not t least dislike dislikes disliked avoid enemy enemies foe reject rejection rejected worst "
    "negative conflict bully bullies nicht ungern wenigsten menos no não pas moins meno non niet не"
)
_VALUES = _words(
    "value val count freq frequency w wt link linked edge connected tievalue edgevalue linkvalue "
    "gewicht poids peso"
)
_TIMES = _words(
    "time timestamp date datetime year month day week created onset terminus ts when published "
    "sent datum zeit fecha"
)
_INDEXES = ["", "#", "id", "index", "idx", "row", "no", "nr", "unnamed0", "edgeid", "linkid", "key"]
_TRAITS = _words("price cost group community age gender sex department category class team")
_COUNTS = {
    *_words(
        "count followers following friends likes views score total years rating rank salary posts"
    )
}
_KINDS = {*_words("type kind relation relationship interaction act action direction label color")}


@lru_cache(maxsize=4096)
def _stem(heading: str) -> str:
    stem = "".join(word for word in words(heading) if word not in _NODES).replace("nodeid", "")
    return stem[:-2] if stem.endswith("id") and stem[:-2] in (*_SOURCES, *_TARGETS) else stem


def names_nodes(heading: str) -> bool:
    """Whether a heading says only that its column holds nodes."""
    return bool(words(heading)) and not _stem(heading)


def names_people(heading: str) -> bool:
    """Whether a heading such as ``Pupil`` or ``manager_id`` says that its column holds people."""
    known = {*_PEOPLE, *_ROLES, *_NOMINEES, *_SOURCES, *_TARGETS, *_FOLLOWERS, *_FOLLOWED}
    found = {word.removesuffix("s") if word not in known else word for word in words(heading)}
    return bool(found & known) and not names_things(heading)


def names_things(heading: str) -> bool:
    """Whether a heading such as ``Club`` or ``event_id`` names what people belong to."""
    found = [word for word in words(heading) if not word.isdigit()]
    if found in (["email", "id"], ["mail", "id"]):
        return True
    nouns = [word for word in found if word not in ("id", "name", "title", "code", "no", "url")]
    return bool(nouns) and any(nouns[-1].removesuffix(end) in _THINGS for end in ("", "s", "es"))


def is_dislike(heading: str) -> bool:
    """Whether a survey's question may ask whom people do not like."""
    return any(word in _DISLIKES for word in words(heading))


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
    first, second = (re.sub(r"\d|(?<=follower)s", "", _stem(name)) for name in (source, target))
    if first in _FOLLOWERS or second in _FOLLOWED:
        return "follows"
    if first in _FOLLOWED or second in _FOLLOWERS:
        return "influences"
    return None


def _first(row: Sequence[str], stems: Sequence[str]) -> int | None:
    return next(iter(_ranked(row, stems)), None)


def _ranked(row: Sequence[str], stems: Sequence[str]) -> list[int]:
    """The columns with these stems, the most trusted first. An id beats a name, as it is unique."""
    found = [
        (stems.index(stem), len(words(cell)) > 1, "id" not in words(cell), index)
        for index, cell in enumerate(row)
        if (stem := _stem(cell)) in stems
    ]
    return [index for *_, index in sorted(found)]
