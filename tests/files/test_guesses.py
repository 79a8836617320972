"""Less common tables. Each is read rightly, or else the reader says that it has doubts."""

import json
import random
import re

import pytest

from ilpitp import InputError
from tests.files.examples import NAMES, arcs, follows, lines, pairs, read, ring

CHANCE = random.Random(0)
PEOPLE = NAMES[:20]
LINKS = [(a, b) for a in PEOPLE for b in CHANCE.sample([p for p in PEOPLE if p != a], 2)]
NUMBER = {name: 100 + 7 * place for place, name in enumerate(PEOPLE)}
NUMBERED = [(str(NUMBER[a]), str(NUMBER[b])) for a, b in LINKS]
SURNAME = dict(zip(PEOPLE, NAMES[60:], strict=False))
BOSS = {name: PEOPLE[(place - 1) // 3] for place, name in enumerate(PEOPLE) if place}
TREE = set(BOSS.items())
ROWS = list(enumerate(LINKS, 1))
SENTENCE = "the ferry is late again, number {}"


def branch(name, key="children"):
    below = [branch(other, key) for other, boss in BOSS.items() if boss == name]
    return {"name": name, "title": "Lead" if below else "Associate", key: below}


def post(author, answers):
    return {"author": author, "text": "Hello", "answers": answers}


def quote(text):
    return f'"{text}"'


RIGHT = {
    "a log of one person's calls": (
        "owner,contact,direction\nAna,Bo,out\nAna,Cy,in\nBo,Cy,out\nBo,Di,in\n",
        "Ana>Bo Cy>Ana Bo>Cy Di>Bo",
    ),
    "followers beside those who are followed": (
        "account,followers,following\nAna,Bo;Cy,Di;Ed\nBo,Di;Ed,Ana;Cy\nCy,Bo;Ed,Ana;Di\n",
        "Bo>Ana Cy>Ana Ana>Di Ana>Ed Di>Bo Ed>Bo Bo>Cy Ed>Cy Cy>Di",
    ),
    "comments beside whoever began their thread": (
        "id,parent_id,author,post_author,body\nc1,,bo,ana,Fine\nc2,c1,cy,ana,No\nc3,,di,ana,Yes\n",
        "bo>ana cy>bo di>ana",
    ),
    "arrows in one column": (
        "link,year\nAna -> Bo,2020\nBo -> Cy,2021\nCy -> Ana,2020\n",
        "Ana>Bo Bo>Cy Cy>Ana",
    ),
    "each follower on a row of their own": (
        "follower,followed\nAna,\n,Bo\n,Cy\nBo,\n,Cy\nCy,\n,Di\n",
        "Ana>Bo Ana>Cy Bo>Cy Cy>Di",
    ),
    "posts that are numbered in each topic": (
        "id,topic_id,post_number,reply_to_post_number,username,raw\n"
        "900,41,1,,ana,Hello\n901,41,2,1,bo,Hello\n902,42,1,,cy,Rain\n903,42,2,1,di,Sun\n"
        "904,43,1,,bo,Ferry\n905,43,2,1,cy,Late\n",
        "bo>ana di>cy cy>bo",
    ),
    "a question above lists of names": (
        'Child,Who do you play with?\nAna,"Bo, Cy and Di"\nBo,Cy and Di\nCy,Ana\nDi,Ana and Bo\n',
        "Ana>Bo Ana>Cy Ana>Di Bo>Cy Bo>Di Cy>Ana Di>Ana Di>Bo",
    ),
    "pages of records": (
        json.dumps([{"data": [{"follower": a, "followed": b}]} for a, b in LINKS]),
        set(LINKS),
    ),
    "numbered staff": (
        lines(
            ((NUMBER[p], p, NUMBER.get(BOSS.get(p), "")) for p in PEOPLE), ["no", "name", "boss"]
        ),
        {(str(NUMBER[a]), str(NUMBER[b])) for a, b in TREE},
    ),
    "staff after their managers": (
        lines(((b, "Sales", a) for a, b in BOSS.items()), ["Line manager", "Unit", "Full name"]),
        TREE,
    ),
    "managers and their direct reports": (
        lines(
            ((b, ";".join(a for a in BOSS if BOSS[a] == b)) for b in PEOPLE[:7]),
            ["Manager", "Direct reports"],
        ),
        TREE,
    ),
    "a nested chart of staff": (json.dumps(branch(PEOPLE[0])), TREE),
    "accounts with those they follow, who have counts of their own": (
        json.dumps([{"name": a, "following": [{"name": b, "following": 12}]} for a, b in LINKS]),
        set(LINKS),
    ),
    "people with their friends, who have lists of their own": (
        json.dumps([{"name": a, "friends": [{"name": b, "friends": []}]} for a, b in ring(9)]),
        {*ring(9), *((b, a) for a, b in ring(9))},
    ),
    "a list of nested charts": (json.dumps([branch(PEOPLE[0], "reports")]), TREE),
    "numbered users and the ids that they answer": (
        lines(
            ((n, *link, "Hello") for n, link in enumerate(NUMBERED)),
            ["id", "user", "in_reply_to_user_id", "text"],
        ),
        set(NUMBERED),
    ),
    "a roster of numbered pupils": (
        lines(
            ((n, *("x" * (k == n % 8 + 1) for k in range(1, 9)), "FM"[n % 2]) for n in range(1, 9)),
            ["id", *(f"Friends [{k}]" for k in range(1, 9)), "sex"],
        ),
        {(str(n), str(n % 8 + 1)) for n in range(1, 9)},
    ),
    "answers nested under any name": (
        json.dumps([post(b, [post(a, [post("Zed", [])])]) for a, b in LINKS]),
        {*LINKS, *(("Zed", a) for a in PEOPLE)},
    ),
    "posts with small counts that are no parents": (
        lines(
            ((n, a, n % 4 * (n > 4), f"Ask @{b} about it") for n, (a, b) in ROWS),
            ["id", "author", "xq", "text"],
        ),
        set(LINKS),
    ),
    "comments by handles that mention an outsider": (
        "id,parent_id,author,text\nc1,,@ana,Ask @zed\nc2,c1,@bo,Fine\nc3,c2,@cy,Fine\n",
        "@ana>zed @bo>@ana @cy>@bo",
    ),
    "a chart whose top has no name": (
        json.dumps({"title": "Staff", "children": [branch(PEOPLE[0])]}),
        TREE,
    ),
    "Qualtrics's headers with blank rows between": (
        "ResponseId,Q1,Q2\n\nResponse ID,Your name,Whom do you ask?\n\n"
        + lines([[quote('{""ImportId"":""QID""}')] * 3])
        + lines((f"R_{n}", a, b) for n, (a, b) in enumerate(BOSS.items())).replace("\n", ";Aan\n"),
        {*TREE, *((a, "Aan") for a in BOSS)},
    ),
    "lists of the rows' own people under numbered headings": (
        lines(((p, "; ".join(b for a, b in LINKS if a == p)) for p in PEOPLE), ["col_1", "col_2"]),
        set(LINKS),
    ),
    "senders and recipients in Polish": (lines(BOSS.items(), ["Nadawca", "Odbiorca"]), TREE),
}


@pytest.mark.parametrize("kind", RIGHT)
def test_a_less_common_table_is_read_rightly(kind):
    assert not follows(*RIGHT[kind]).warnings


AROUND = {n: [(n + step) % 15 + 1 for step in (1, 4, 6, 9)[: 3 + n % 2]] for n in range(1, 16)}
UNHEADED = {
    "a title in two cells": (
        "Network,2024\n\n" + lines((*link, 1) for link in NUMBERED),
        set(NUMBERED),
    ),
    "SocioPatterns' contacts": (
        lines(
            ((31200 + 20 * (n // 3), *link, "1A", "2A") for n, link in enumerate(NUMBERED)),
            mark="\t",
        ),
        set(NUMBERED),
    ),
    "groups of columns above unknown headings": (
        "People,,Values\nkuka,kenet,paino\n" + lines((*link, 0.5) for link in LINKS),
        set(LINKS),
    ),
    "groups of columns that name the ends": (
        "Sender,,Receiver,\nkuka,missä,kuka,missä\n"
        + lines((one, "HR", other, "IT") for one, other in LINKS),
        set(LINKS),
    ),
    "groups of columns beside a plain one": (
        "Sender,,Receiver,,Note\nkuka,missä,kuka,missä,\n"
        + lines((one, "HR", other, "IT", "seen") for one, other in LINKS),
        set(LINKS),
    ),
    "a log with no header": (
        lines((f"2024-03-01T10:{n:02}", *link) for n, link in ROWS),
        set(LINKS),
    ),
    "neighbours in rows of two lengths": (
        lines(((n, *AROUND[n]) for n in AROUND), mark=" "),
        {(str(n), str(other)) for n in AROUND for other in AROUND[n]},
    ),
}


@pytest.mark.parametrize("kind", UNHEADED)
def test_a_table_whose_headings_say_nothing_is_read_rightly(kind):
    text, links = UNHEADED[kind]
    reading = read(text)
    assert (arcs(reading.network), reading.warnings) == (links, ())


FULL = {name: f"{name} {SURNAME[name]}" for name in PEOPLE}
PAIRS = [(a, b) for a in PEOPLE[:6] for b in PEOPLE[:6] if a < b]
DOUBTFUL = {
    "full names parted by spaces": (
        lines(((FULL[a], FULL[b]) for a, b in LINKS), mark=" "),
        {(FULL[a], FULL[b]) for a, b in LINKS},
    ),
    "full names and first names parted by spaces": (
        lines(((FULL[a] if NUMBER[a] % 2 else a, b) for a, b in LINKS), mark=" "),
        None,
    ),
    "a row's number headed as an end": (
        lines(((n, *link) for n, link in enumerate(NUMBERED, 1)), ["from", "pupil", "to"]),
        set(NUMBERED),
    ),
    "a row's number and no header": (
        lines((n, *link) for n, link in enumerate(NUMBERED, 1)),
        set(NUMBERED),
    ),
    "a count before two numbered people": (
        lines((CHANCE.randint(1000, 9000), *link) for link in NUMBERED),
        set(NUMBERED),
    ),
    "a third column of people": (
        lines(((a, b, CHANCE.choice(PEOPLE)) for a, b in LINKS), ["aa", "bb", "witness name"]),
        None,
    ),
    "an app headed as the source": (
        lines(((a, f"app{n % 9}", b) for n, (a, b) in ROWS), ["xq", "source", "target"]),
        set(LINKS),
    ),
    "numbered people and their clubs": (
        lines(((n // 2, CHANCE.randint(1, 15)) for n in range(2, 40)), ["user_id", "troop_id"]),
        None,
    ),
    "posts that name one another, under odd headings": (
        lines(
            (
                (f"p{n}", f"p{CHANCE.randint(1, 40)}", a, quote(SENTENCE.format(n)))
                for n, (a, _) in ROWS
            ),
            ["aa", "bb", "cc", "dd"],
        ),
        None,
    ),
    "each pair once, with yes or no": (
        lines(((*p, ("no", "yes")[n % 2]) for n, p in enumerate(PAIRS)), ["from", "to", "met"]),
        set(PAIRS[1::2]),
    ),
    "numbered answers to a test": (
        lines(
            ((n, *CHANCE.choices("01", k=8)) for n in range(1, 12)),
            ["pupil", *(f"Q{n}" for n in range(1, 9))],
        ),
        None,
    ),
    "ratings headed as choices": (
        lines(
            ((n, *CHANCE.choices("12345", k=3)) for n in range(1, 30)),
            ["id", "choice1", "choice2", "choice3"],
        ),
        None,
    ),
    "dates of each choice": (
        lines(
            ((p, f"2024-03-{n:02}", f"2024-04-{n:02}") for n, p in enumerate(PEOPLE, 1)),
            ["name", "contact 1", "contact 2"],
        ),
        None,
    ),
    "a header in unknown words": (
        lines(((FULL[a], FULL[b]) for a, b in LINKS), ["kuka", "kenet"]),
        {(FULL[a], FULL[b]) for a, b in LINKS},
    ),
    "a few lines of export details": (
        "Exported by,Bob\nSaved on,Monday\n\n" + lines(LINKS),
        set(LINKS),
    ),
    "people and their towns": (
        lines(((p, f"Town{n % 4}") for n, p in enumerate(PEOPLE * 2)), ["name", "department"]),
        None,
    ),
    "authors by id, and replies by name": (
        lines(
            ((n, NUMBER[a], b, quote(SENTENCE.format(n))) for n, (a, b) in ROWS),
            ["id", "user_id", "in_reply_to_screen_name", "text"],
        ),
        None,
    ),
    "wishes beside a refusal": (
        lines(
            ((p, *(PEOPLE[(n + k) % 20] for k in (1, 3, 7))) for n, p in enumerate(PEOPLE)),
            ["Name", "Sit with 1", "Sit with 2", "Would rather NOT sit with"],
        ),
        {(p, PEOPLE[(n + k) % 20]) for n, p in enumerate(PEOPLE) for k in (1, 3)},
    ),
    "attendance at two events": (
        lines(((p, *CHANCE.choices("01", k=2)) for p in PEOPLE), ["", "Choir", "Gym"]),
        None,
    ),
    "numbered partners and marks with decimal commas": (
        lines(
            ((n, n * 4 % 15 + 1, f"{n % 6 + 1},{n % 9 + 1}") for n in range(1, 16)),
            ["id", "partner", "note"],
            mark=";",
        ),
        {(str(n), str(n * 4 % 15 + 1)) for n in range(1, 16) if n != n * 4 % 15 + 1},
    ),
    "some surnames after spaces": (
        lines(((a, b if NUMBER[b] % 3 else FULL[b]) for a, b in LINKS), mark=" "),
        None,
    ),
    "pupils with codes, their choices and their teachers": (
        lines(
            (
                (f"S{n}", f"S{n // 2}" * (n > 1), f"S{n % 20 + 1}", PEOPLE[n % 7], quote(SENTENCE))
                for n in range(1, 21)
            ),
            ["code", "best", "next", "teacher", "remark"],
        ),
        {(f"S{n}", f"S{k}") for n in range(1, 21) for k in (n // 2, n % 20 + 1) if k},
    ),
    "two of three columns with a few names in common": (
        lines(
            (
                [CHANCE.choice(NAMES[start : start + 20]) for start in (0, 13, 50)]
                for _ in range(99)
            ),
            ["aa", "bb", "cc"],
        ),
        None,
    ),
    "the minutes of a meeting": (
        f"Residents, minutes of March\n\nPresent: {', '.join(list(FULL.values())[:12])}.\n\n"
        "The accounts were approved. The roof repair, delayed by rain, starts in April.\n"
        "It was agreed to get three quotes for the gate.\n\nThe meeting closed at nine.\n",
        None,
    ),
}


@pytest.mark.parametrize("kind", DOUBTFUL)
def test_a_doubtful_table_is_not_misread_in_silence(kind):
    """The second of each pair is the table's links, or None if no reading can be sure."""
    text, links = DOUBTFUL[kind]
    try:
        reading = read(text)
    except InputError as error:
        assert re.search("option|again", str(error))
    else:
        assert reading.warnings or arcs(reading.network) == links


@pytest.mark.parametrize("named", [{"source": "bb"}, {"target": "aa"}])
def test_one_named_end_finds_the_other(named):
    assert arcs(read("aa,bb\nAna,Bo\nBo,Cy\n", **named).network) == pairs("Bo>Ana Cy>Bo")


def test_a_heading_says_which_end_comes_first():
    text = lines(LINKS, ["sent to whom", "sent from whom"])
    assert arcs(read(text).network) == {(b, a) for a, b in LINKS}
