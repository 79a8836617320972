"""Check a finished network, from any format, for features that social networks seldom have."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from ilpitp.files.checks.ends import wrong_columns
from ilpitp.files.direction import CHOSEN_DIRECTION, Choice
from ilpitp.files.links import Links
from ilpitp.files.names import loose_name
from ilpitp.files.questions import ReadingWarning
from ilpitp.files.recipes.recipe import WHOLE_TABLE
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.cells import is_flag, is_fraction, is_sentence, mostly
from ilpitp.files.tables.meaning import BY_HEADER
from ilpitp.files.tables.placeholders import may_be_placeholder
from ilpitp.files.times import is_date
from ilpitp.networks.network import Network
from ilpitp.support.wording import counted, listed, quoted

_NAMES_CHECKED = 300  # The size of the sample of names that the checks examine.
_NAMES_SEARCHED = 50_000  # A name is looked up among only this many nodes.
_LINKS_CHECKED = 10_000  # The most links that a slow check examines.
_SAMPLED_ARCS = 300_000  # The size of the sample in which the keenest follower is looked for.
_LOPSIDED = 10  # The ratio at which following and being followed are suspiciously unequal.
_NOT_PEOPLE: dict[str, Callable[[str], object]] = {
    "sentences": is_sentence,
    "dates or times": is_date,
    "pairs of numbers": re.compile(r"-?\d+, ?-?\d+$").match,
    "measurements": is_fraction,
    "lists or records": re.compile(r"\[.*,.*\]$|\{.*\}$").match,
}
# The styles of name: a number, an id with several digits, an address, and several words.
_STYLES = [re.compile(style) for style in (r"^\d+$", r"\d.*\d.*\d.*\d", r"\w[@/]", " ")]
_JOINS = re.compile(r" *(?:[;,|/+&、\n]| and | - |->) *")


class _Subject(NamedTuple):
    """What the checks look at.

    Attributes:
        links: The file's links, before any filter.
        names: An evenly spaced sample of the network's names.
        choice: The direction that was chosen, and why.
    """

    links: Links
    network: Network
    names: list[str]
    choice: Choice


def doubts_on_network(links: Links, network: Network, choice: Choice) -> list[ReadingWarning]:
    """Return warnings that the file may have been misread, at most one from each check."""
    if links.is_export:
        return []
    positions = np.linspace(0, network.n_nodes - 1, min(network.n_nodes, _NAMES_CHECKED))
    subject = _Subject(links, network, network.names[positions.astype(int)].tolist(), choice)
    checks = (
        _odd_names,
        _odd_hub,
        _joined_names,
        _alike_names,
        _few_at_both_ends,
        _complete,
        _one_mutual_pair,
        _backwards,
        _all_negative,
    )
    return [warning for check in checks if (warning := next(check(subject), None))]


def _odd_names(subject: _Subject) -> Iterator[ReadingWarning]:
    """Warn if many nodes are sentences, dates or other things that are not people's names."""
    for kind, test in _NOT_PEOPLE.items():
        odd = list(filter(test, subject.names))
        if len(odd) > max(1, thresholds.NOT_PEOPLE * len(subject.names)):
            yield wrong_columns(f"Many nodes are {kind}, such as {quoted(odd[0])}.")


def _odd_hub(subject: _Subject) -> Iterator[ReadingWarning]:
    """Warn if a node with many followers, or that follows many, is a yes, a no or a placeholder."""
    network = subject.network
    followed = np.bincount(network.followers.heads[:_LINKS_CHECKED], minlength=1)
    tops = [np.flatnonzero(n >= max(n.max() / 4, 2)) for n in (network.degree, followed)]
    for hub in network.names[np.concatenate([top[:_NAMES_CHECKED] for top in tops])]:
        if is_flag(hub):
            yield wrong_columns(f"A well-connected node is {quoted(hub)}, a yes or no.")
        if may_be_placeholder(hub):
            yield ReadingWarning(
                f"A well-connected node is {quoted(hub)}, which may stand for nobody.",
                "If so, set the placeholders option to nobody, or empty those cells.",
                "placeholders",
            )


def _nodes_among(network: Network, wanted: set[str], *, in_any_case: bool = False) -> set[str]:
    """Return the node names that are in ``wanted``, which is lower case if ``in_any_case``."""
    if not wanted:
        return set()
    names = pa.array(network.names[:_NAMES_SEARCHED], pa.string())
    keys = pc.utf8_lower(names) if in_any_case else names
    return set(names.filter(pc.is_in(keys, pa.array(wanted, pa.string()))).to_pylist())


def _joined_names(subject: _Subject) -> Iterator[ReadingWarning]:
    """Warn if some nodes are lists of other nodes, such as "Ana; Bo".

    A graph file names each node by itself, so only tables are checked.
    """
    parts = {name: _JOINS.split(name) for name in subject.names if _JOINS.search(name)}
    if not _is_by_columns(subject.links):
        return
    nodes = _nodes_among(subject.network, {part for found in parts.values() for part in found})
    lists = [name for name, found in parts.items() if len(nodes.intersection(found)) > 1]
    if len(lists) > thresholds.ODD_SPELLINGS * len(subject.names):
        yield ReadingWarning(
            f"Some nodes are lists of other nodes, such as {quoted(lists[0])}.",
            "To split them, set the format option to survey and name their column as the target.",
            "format",
        )


def _alike_names(subject: _Subject) -> Iterator[ReadingWarning]:
    """Warn if nodes differ only in case, an @, a profile's web address or a server's name."""
    is_settled = any(d.option == "spelling" and d.is_chosen for d in subject.links.decisions)
    is_settled |= bool(subject.links.recipe and subject.links.recipe.who_id)  # Ids say who is who.
    if is_settled or not _is_by_columns(subject.links):
        return
    plain = {name: re.sub(r"(?<=\w)@[\w.-]+$", "", loose_name(name)) for name in subject.names}
    plain = {name: key for name, key in plain.items() if key != name}
    others: dict[str, list[str]] = {}
    for other in sorted(_nodes_among(subject.network, set(plain.values()), in_any_case=True)):
        others.setdefault(other.lower(), []).append(other)
    twins = [(name, o) for name, key in plain.items() for o in others.get(key, ()) if o != name]
    if 2 * len(twins) > thresholds.ODD_SPELLINGS * len(subject.names):
        is_loose = loose_name(twins[0][0]) == loose_name(twins[0][1])
        way_out = "set the spelling option to loose" if is_loose else "spell them alike in the file"
        yield ReadingWarning(
            f"{listed(twins[0])} are different nodes, though they may be one person.",
            f"If so, {way_out}.",
            "spelling" if is_loose else "",
        )


def _few_at_both_ends(subject: _Subject) -> Iterator[ReadingWarning]:
    """Warn if hardly any node is both a source and a target.

    That happens if one column holds people and the other things, or if the two columns name the
    same people in different ways.
    """
    links = subject.links
    is_plain = _is_by_columns(links) and links.things is None and not links.is_two_mode
    if not is_plain or len(links.sources) < thresholds.LINKS_TO_JUDGE:
        return
    sides = np.zeros((2, len(links.ids)), dtype=bool)
    for some in (slice(len(links.ids)), slice(None)):  # The first links usually settle it.
        sources, targets = links.sources[some], links.targets[some]
        is_link = sources != targets
        sides[0, sources[is_link]] = sides[1, targets[is_link]] = True
        both, fewer = np.count_nonzero(sides[0] & sides[1]), np.count_nonzero(sides, axis=1).min()
        if both > thresholds.FEW_AT_BOTH_ENDS * (len(links.ids) if some.stop else fewer):
            return
    is_named = links.writings is not None or links.declared_because == BY_HEADER
    if not fewer or (fewer == 1 and links.declared):
        return  # The file may well be one account and its followers.
    if is_named and _styles_of(links.ids[sides[0]]) == _styles_of(links.ids[sides[1]]):
        return  # The file may well be many fans of a few stars.
    who = "Hardly anyone" if both else "No one"
    ends = listed([links.ids[links.sources[0]], links.ids[links.targets[0]]])
    if links.are_accounts:
        yield ReadingWarning(
            f"{who} who is addressed in these posts addresses anyone, so {ends} may be names of "
            "different kinds.",
            "If so, name another column with the source option.",
            "source",
        )
    yield ReadingWarning(
        f"{who} is at both ends of the links, so {ends} may be different kinds of node, or "
        "spelled in different ways.",
        "If one column holds things, such as clubs, link its people with the via option.",
        "via",
    )


def _styles_of(names: NDArray[np.object_]) -> list[bool]:
    """Return, for each of `_STYLES`, whether most of the names are in that style."""
    return [mostly(style.search, names[:_NAMES_CHECKED].tolist()) for style in _STYLES]


def _complete(subject: _Subject) -> Iterator[ReadingWarning]:
    """Warn if everyone is linked to everyone."""
    size = subject.network.n_nodes
    if size >= thresholds.PEOPLE_TO_JUDGE and subject.network.n_arcs >= size * (size - 1):
        yield ReadingWarning(
            "Everyone is linked to everyone.", "If the ties differ in strength, set a least weight."
        )


def _one_mutual_pair(subject: _Subject) -> Iterator[ReadingWarning]:
    """Warn if the links were taken as one-way only because a single pair is listed both ways.

    A truly one-way network of this density would have many such pairs by chance.
    """
    links, network = subject.links, subject.network
    is_guessed = not subject.choice.is_settled and links.declared is None
    if not is_guessed or network.direction == "mutual" or len(links.sources) > _LINKS_CHECKED:
        return
    sources, targets = links.sources.astype(np.int64), links.targets.astype(np.int64)
    arcs = np.unique((sources << 32 | targets)[sources != targets])
    both = arcs[np.isin(arcs, arcs >> 32 | (arcs & 2**32 - 1) << 32)]
    by_chance = (len(arcs) / len(links.ids)) ** 2 / 2
    if len(both) == 2 and by_chance > thresholds.SURE_NAMES:
        yield ReadingWarning(
            f"The links were taken to be one-way only because {listed(links.ids[both >> 32])} are "
            "listed both ways.",
            "If that is a mistake, set the direction to mutual.",
            "direction",
        )


def _backwards(subject: _Subject) -> Iterator[ReadingWarning]:
    """Warn of reversed links if one node follows most others, and nobody has many followers."""
    network = subject.network
    is_said = subject.choice.reason == CHOSEN_DIRECTION or subject.links.writings is not None
    if is_said or network.direction == "mutual" or not network.n_arcs:
        return
    most_followers = int(network.degree.max())
    if most_followers * _LOPSIDED > network.n_nodes:
        return
    heads = network.followers.heads
    # Someone who follows most of the network also stands out in a sample of its arcs.
    is_large = len(heads) > _SAMPLED_ARCS
    sample = np.random.default_rng(0).choice(heads, _SAMPLED_ARCS) if is_large else heads
    keenest = int(np.bincount(sample).argmax())
    most = int(np.count_nonzero(heads == keenest))
    if most > thresholds.MOST * network.n_nodes and most >= _LOPSIDED * most_followers:
        yield ReadingWarning(
            f"{quoted(network.names[keenest])} follows {most:,} of the "
            f"{network.n_nodes:,} people, and nobody has more than "
            f"{counted(most_followers, 'follower')}, so the links may run the other way.",
            "If so, set the direction option.",
            "direction",
        )


def _all_negative(subject: _Subject) -> Iterator[ReadingWarning]:
    weights = subject.links.weights
    if weights is not None and len(weights) and (weights < 0).all():
        yield ReadingWarning(
            "Every tie has a negative weight, and each was kept as a link.",
            "If they are hostile ties, no message would spread along them.",
        )


def _is_by_columns(links: Links) -> bool:
    """Whether the links' ends come from particular columns of a table, guessed or chosen."""
    return links.recipe is not None and links.recipe.ways.isdisjoint(["rest", *WHOLE_TABLE])
