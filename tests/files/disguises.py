"""Random networks, written in a layout and then disguised, with what each should read as."""

import csv
import io
import random
from typing import NamedTuple

from ilpitp import InputError, read_network
from ilpitp.files import AmbiguousFile
from tests.files.examples import arcs, upload

SYLLABLES = ["an", "bel", "cor", "da", "el", "fi", "gun", "hes", "ik", "jo", "ka", "lu", "mor"]
WORDS = ["the", "ferry", "is", "late", "again", "and", "nobody", "says", "why", "so", "we", "wait"]
FOREIGN = ["kuka", "kenet", "sarake", "tieto", "oszlop", "mező", "стовпець", "列", "alan", "değer"]


class Disguised(NamedTuple):
    """A file, and its links as (follower, followed)."""

    text: str
    links: set[tuple[str, str]]


def people(chance, count, styles):
    words = set()
    while len(words) < count:
        words.add("".join(chance.choices(SYLLABLES, k=3)))
    words, style = chance.sample(sorted(words), count), chance.choice(styles)
    return {
        "handles": words,
        "numbered handles": [f"{word}_{chance.randrange(99)}" for word in words],
        "full names": [f"{word.title()} {chance.choice(words).title()}" for word in words],
        "small numbers": [str(number) for number in chance.sample(range(1, count + 1), count)],
        "long numbers": [str(number) for number in chance.sample(range(10**5, 10**7), count)],
    }[style]


def choices_of(chance, names, most):
    """Whom each person follows. In some networks a few people draw most of the links."""
    skew = chance.choice([0, 1])
    weights = [1 / (rank + 1) ** skew for rank in range(len(names))]
    drawn = {name: chance.choices(names, weights, k=chance.randint(1, most)) for name in names}
    return {name: [o for o in dict.fromkeys(drawn[name]) if o != name] for name in names}


def sentence(chance):
    return " ".join(chance.choices(WORDS, k=chance.randint(5, 9))).capitalize()


def as_pairs(chance, follows):
    return [[name, other] for name, others in follows.items() for other in others]


def as_nominations(chance, follows):
    width = max(map(len, follows.values()))
    return [[name, *others, *[""] * (width - len(others))] for name, others in follows.items()]


def as_lists(chance, follows):
    mark = chance.choice([", ", "; ", ";", "|", ","])
    return [[name, mark.join(others)] for name, others in follows.items()]


def as_mentions(chance, follows):
    rows = [[name, f"{sentence(chance)} @{other} ok"] for name, other in as_pairs(chance, follows)]
    return rows + [[name, sentence(chance)] for name in follows]


def as_threads(chance, follows):
    spell = chance.choice(["c{}", "{}", "90{:04}"]).format
    firsts = {name: spell(number) for number, name in enumerate(follows, 1)}
    rows = [[id, "", name, sentence(chance)] for name, id in firsts.items()]
    for number, (name, other) in enumerate(as_pairs(chance, follows), len(rows) + 1):
        rows.append([spell(number), firsts[other], name, sentence(chance)])
    return rows


STYLES = ["handles", "numbered handles", "full names", "small numbers", "long numbers"]
LAYOUTS = {
    "pairs": (as_pairs, STYLES),
    "nominations": (as_nominations, STYLES),
    "lists": (as_lists, STYLES),
    "mentions": (as_mentions, STYLES[:3]),
    "threads": (as_threads, STYLES),
}
EXTRAS = {
    "counter": lambda chance, row: row + 1,
    "id": lambda chance, row: f"{chance.getrandbits(40):010x}",
    "long id": lambda chance, row: chance.randrange(10**11, 10**12),
    "date": lambda chance, row: f"2024-{chance.randint(1, 12):02}-{chance.randint(1, 28):02}",
    "count": lambda chance, row: int(chance.expovariate(1 / 40)),
    "rating": lambda chance, row: chance.randint(1, 5),
    "age": lambda chance, row: chance.randint(18, 70),
    "measure": lambda chance, row: round(chance.random(), 3),
    "group": lambda chance, row: chance.choice(["north", "south", "east", "west"]),
    "constant": lambda chance, row: "EN",
    "prose": lambda chance, row: sentence(chance),
    "empty": lambda chance, row: "",
}


def headings(chance, count):
    numbers = range(1, count + 1)
    return chance.choice(
        [
            [f"{chance.choice('qxv')}{number}" for number in numbers],
            [f"col_{number}" for number in numbers],
            [f"Field {chr(64 + number)}" for number in numbers],
            ["".join(chance.choices("bcdfghjklmnpqrstvwxz", k=5)) for _ in numbers],
            chance.sample(FOREIGN, count),
        ]
    )


def disguised(layout, seed):
    """Meaningless headings, up to three extra columns, and columns and rows in any order."""
    chance = random.Random(f"{layout} {seed}")
    write, styles = LAYOUTS[layout]
    follows = choices_of(chance, people(chance, chance.randint(15, 60), styles), 4)
    rows = write(chance, follows)
    chance.choice([chance.shuffle, list.sort, len])(rows)
    for extra in chance.sample(sorted(EXTRAS), chance.randint(0, 3)):
        rows = [[*row, EXTRAS[extra](chance, index)] for index, row in enumerate(rows)]
    order = list(range(len(rows[0])))
    chance.choice([chance.shuffle, len])(order)
    file = io.StringIO()
    writer = csv.writer(file, delimiter=chance.choice(",,;\t"))
    writer.writerows([headings(chance, len(order)), *([row[i] for i in order] for row in rows)])
    return Disguised(file.getvalue(), set(map(tuple, as_pairs(chance, follows))))


def verdict(file):
    """Right, right with a needless warning, warned, asked, or silently wrong.

    Where the reader says that it guessed the direction, any direction is right.
    """
    try:
        network = read_network(upload(file.text))
    except AmbiguousFile:
        return "asked"
    except InputError:
        return "refused"
    back = {pair[::-1] for pair in file.links}
    allowed = [back, file.links, back | file.links] if network.is_direction_guessed else [back]
    if arcs(network) in allowed:
        return "right, but warned" if network.warnings else "right"
    return "warned" if network.warnings else "silently wrong"
