"""Mail, surveys, ratings, and people with things."""

import json

import pytest

from ilpitp import InputError
from ilpitp.files import NoNetwork, limits
from tests.files.examples import asked, follows, holds, read, workbook

MAIL = {
    "plain": "From,To\na@x.org,b@x.org\na@x.org,c@x.org\nb@x.org,c@x.org\n",
    "copies": "Date,From,To,Cc,Bcc\n2025-01-06,A@X.org,b@x.org,,c@x.org\n"
    "2025-01-07,b@x.org,,c@x.org,\n"
    "2025-01-08,a@x.org,undisclosed-recipients:;,,\n",
    "display names": 'from,to\nAl <a@x.org>,"""Lee, Bo"" <B@x.org>, Cy (HR) <c@x.org>"\n'
    '"Lee, Bo <b@x.org>",c@x.org (Cy)\n',
    "names without addresses": 'From,To\nAl <a@x.org>,"Lee, Bo; Cy <c@x.org>"\n'
    '"Lee, Bo <b@x.org>",Cy\n',
    "Outlook": "Subject,From: (Name),From: (Address),From: (Type),To: (Name),To: (Address),"
    "CC: (Name),CC: (Address)\nHi,Al,a@x.org,SMTP,Bo,b@x.org,Cy,c@x.org\n"
    "Ho,Bo,b@x.org,SMTP,Cy,c@x.org,,\n",
    "Enron": "Message-ID,From,To,X-From,X-To,X-cc\n<1@m>,frozenset({'a@x.org'}),"
    "\"frozenset({'b@x.org', 'c@x.org'})\",Al,Bo,\n"
    "<2@m>,frozenset({'b@x.org'}),frozenset({'c@x.org'}),Bo,Cy,\n",
    "German": "Von;An;Betreff\na@x.org;b@x.org, c@x.org;Hallo\nb@x.org;c@x.org;Re\n",
    "spaces": "sender,recipients\na@x.org,b@x.org c@x.org\nb@x.org,c@x.org\n",
    "under source": 'source,target\na@x.org,"b@x.org,c@x.org"\nb@x.org,c@x.org\n',
    "lists in JSON": json.dumps(
        [
            {"from": "a@x.org", "to": ["b@x.org"], "cc": ["c@x.org"]},
            {"from": "b@x.org", "to": ["c@x.org"]},
        ]
    ),
    "Microsoft Graph": json.dumps(
        {
            "value": [
                {
                    "from": {"emailAddress": {"name": "A", "address": f"{a}@x.org"}},
                    "toRecipients": [
                        {"emailAddress": {"name": "B", "address": f"{b}@x.org"}} for b in to
                    ],
                }
                for a, to in [("a", "bc"), ("b", "c")]
            ]
        }
    ),
}


@pytest.mark.parametrize("export", MAIL)
def test_mail(export):
    reading = follows(MAIL[export], "a@x.org>b@x.org a@x.org>c@x.org b@x.org>c@x.org")
    assert (reading.format, reading.network.n_nodes) == ("Mail", 3)


def test_mail_keeps_display_names_and_can_leave_out_copies():
    assert read(MAIL["display names"]).network.attributes["name"][:2].tolist() == ["Al", "Lee, Bo"]
    follows(MAIL["copies"], "a@x.org>b@x.org", target="To")
    follows("From,To,Cc\nAl,Bo; Cy,\nBo,Al,Cy\n", "Al-Bo Al>Cy Bo>Cy")


NAMED = "Ana>Bo Ana>Cy Bo>Cy Bo>Di Cy>Di Di>Bo"
ROWS = "Ana,Bo,Cy\nBo,Cy,Di\nCy,Di,\nDi,Bo,\n"
FOLLOWED_UP = "Ana,Bo,Choir,Cy,Gym\nBo,Cy,Gym,Di,Gym\nCy,Di,Choir,,\nDi,Bo,Gym,,\n"
TICKS = "Ana,,x,x,\nBo,,,x,x\nCy,,,,x\nDi,,x,,\n"
SURVEYS = {
    **{
        header: f"{header}\n{ROWS}"
        for header in [
            "Nombre,Amigo 1,Amigo 2",
            "Nimi,Kaveri 1,Kaveri 2",
            "Schüler,Erste Wahl,Zweite Wahl",
            "姓名,第一选择,第二选择",
            "Oppilas,Paras ystävä,Joku muu",
            "Q1,Q2,Q3",
            "Respondent,Nominee,Nominee",
            "Name,1st choice,2nd choice",
        ]
    },
    "follow-ups": f"Name,Friend 1,Where 1,Friend 2,Where 2\n{FOLLOWED_UP}",
    "follow-ups of one stem": "name,friend1_name,friend1_met,friend2_name,friend2_met\n"
    + FOLLOWED_UP,
    "follow-ups in Polish": f"Imię,Kogo lubisz,Skąd,Kogo jeszcze,Skąd go znasz\n{FOLLOWED_UP}",
    "questions by number": f"Q1,Q2,Q3,Q4,Q5\n{FOLLOWED_UP}",
    "rated follow-ups": "Name,Friend 1,Close 1,Friend 2,Close 2\n"
    "Ana,Bo,5,Cy,2\nBo,Cy,1,Di,1\nCy,Di,3,,\nDi,Bo,4,,\n",
    "typed loosely": 'Timestamp,Your name,Who helps you?\n9:00,Ana,"bo, Cy"\n9:01,Bo,Cy; Di\n'
    "9:02,Cy,DI.\n9:03,Di,Bo\n".replace("Cy; Di", '"Cy, Di"'),
    "a dislike beside": "Name,Friend 1,Friend 2,Least liked\nAna,Bo,Cy,Di\nBo,Cy,Di,Ana\n"
    "Cy,Di,,\nDi,Bo,,\n",
    "records": json.dumps(
        [
            {"name": row[0], "friends": [{"name": name} for name in row[1:] if name]}
            for row in (line.split(",") for line in ROWS.split())
        ]
    ),
    "Qualtrics": "StartDate,ResponseId,Q1,Q2_1,Q2_2\n"
    "Start Date,Response ID,Your name,Friend - 1,Friend - 2\n"
    + ",".join(['"{""ImportId"":""x""}"'] * 5)
    + "\n"
    + "".join(f"2025-02-03 09:00:00,R_{n},{row}\n" for n, row in enumerate(ROWS.split())),
    "Qualtrics roster": "ResponseId,Q1,Q2_1,Q2_2,Q2_3,Q2_4\n"
    "Response ID,Name,Ask - Ana,Ask - Bo,Ask - Cy,Ask - Di\n"
    "R_1,Ana,,Bo,Cy,\nR_2,Bo,,,Cy,Di\nR_3,Cy,,,,Di\nR_4,Di,,Bo,,\n",
    "form grid": f"You,Ask [Ana],Ask [Bo],Ask [Cy],Ask [Di]\n{TICKS}",
    "grid in words": "Wer,Ana,Bo,Cy,Di\n" + TICKS.replace("x", "Freund"),
    "workbook": workbook(
        Form=[line.split(",") for line in f"Navn,Ven 1,Ven 2\n{ROWS}".split("\n")]
    ),
}


@pytest.mark.parametrize("survey", SURVEYS)
def test_survey(survey):
    assert follows(SURVEYS[survey], NAMED).network.n_nodes == 4


def test_nominations_by_number():
    rows = "1,2,3\n2,3,4\n3,4,0\n4,2,0\n"
    for header in ("id,amigo1,amigo2", "pupil,pal1,pal2", "id,best friend,other friend"):
        follows(f"{header}\n{rows}", "1>2 1>3 2>3 2>4 3>4 4>2")
    holds(read("id,node1,node2\n1,2,3\n2,3,4\n3,1,4\n"), "2>3 3>4 1>4")
    assert asked(f"id,kaveri1,kaveri2\n{rows}").choices == ("edgelist", "survey")
    assert asked(f"id,paras,toinen\n{rows}5,6,1\n6,5,2\n").option == "format"
    holds(read("id,name,manager_id\n1,Ana,3\n2,Bo,3\n3,Cy,\n"), "1>3 2>3")
    follows('id,friends\n1,"2,3"\n2,3\n3,\n', "1>2 1>3 2>3")


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("Name,Like most,Like least", "Like most", "Like least"),
        ("Name,Works [Bo],Works [Cy],Plays [Bo],Plays [Cy]", "Works", "Plays"),
        ("Name,w1_friend1,w1_friend2,w2_friend1,w2_friend2", "w 1 friend", "w 2 friend"),
    ],
)
def test_several_questions_are_never_merged_unasked(header, first, second):
    rows = {
        "Like most": "Ana,Bo,Cy\nBo,Cy,\nCy,,Bo\n",
        "Works": "Ana,x,,,x\nBo,,x,,\nCy,,,x,\n",
    }.get(first, "Ana,Bo,,Cy,\nBo,Cy,,,\nCy,,,Bo,\n")
    assert asked(f"{header}\n{rows}").choices[:2] == (first, second)
    follows(f"{header}\n{rows}", "Ana>Bo Bo>Cy", target=first)
    follows(f"{header}\n{rows}", "Ana>Cy Cy>Bo", target=second)


def test_a_questionnaire_of_ratings_is_no_network():
    rows = "".join(f"{n},{n % 5 + 1},{n * n % 5 + 1},{n % 3 + 1}\n" for n in range(1, 30))
    with pytest.raises(InputError, match="which two columns"):
        read(f"id,q1,q2,q3\n{rows}")


PEOPLE = ["Ana", "Bo", "Cy", "Di"]


def rating(a, b, scale):
    return scale[0 if f"{a}>{b}" in NAMED else 1 + (a < b)]


def rated(layout, scale):
    if layout == "list":
        rows = [f"{a},{b},{rating(a, b, scale)}" for a in PEOPLE for b in PEOPLE if a != b]
        return "\n".join(["Rater,Ratee,Q1", *rows])
    header = ",".join(["Name", *(layout.format(name) for name in PEOPLE)])
    rows = [",".join([a, *("" if a == b else rating(a, b, scale) for b in PEOPLE)]) for a in PEOPLE]
    return "\n".join([header, *rows])


@pytest.mark.parametrize("scale", [("5", "1", "2"), ("Oft, gern", "Nie", "Selten")])
@pytest.mark.parametrize("layout", ["list", "{}", "Talk [{}]"])
def test_ratings_of_everyone_are_asked_about(layout, scale):
    text = rated(layout, [f'"{answer}"' for answer in scale])
    question = asked(text)
    assert (question.option, set(question.choices)) == ("ties", set(scale))
    follows(text, NAMED, ties=scale[0])
    assert read(text, ties=scale).network.n_arcs == 12
    assert asked(text, ties="Maybe").option == "ties"
    if scale[0] == "5":
        follows(text, NAMED, min_weight=3)


def test_a_refusal_among_a_few_rated_pairs_is_asked_about():
    text = "from,to,answer\nAna,Bo,Daily\nAna,Cy,Never\nBo,Di,Daily\n"
    assert asked(text).choices == ("Daily", "Never")
    follows(text, "Ana>Bo Bo>Di", ties="daily")


SHARED = "Ana-Bo Ana-Cy Bo-Cy Cy-Di"
MEMBERS = "Ana,Choir\nBo,Choir\nCy,Choir\nCy,Gym\nDi,Gym\nEd,Chess\nAna,Choir\nDi,NA\nEd,NA\n"
CLUBS = {
    "one a row": (f"Person,Club\n{MEMBERS}", "Club"),
    "in a cell": ('Name,Clubs\nAna,Choir\nBo,Choir\nCy,"Choir, Gym"\nDi,Gym\nEd,\n', "Clubs"),
    "numbered": (
        "Name,Club 1,Club 2\nAna,Choir,\nBo,Choir,\nCy,Choir,Gym\nDi,Gym,\nEd,,\n",
        "club",
    ),
    "people in a cell": ("paper,authors\nx,Ana; Bo; Cy\ny,Cy; Di\nz,Ed\n", "paper"),
    "with details": (
        "date,event_id,attendee\n"
        + "".join(
            f"2025-01-01,{n},{p}\n"
            for n, ps in enumerate([PEOPLE[:3], PEOPLE[2:], ["Ed"]])
            for p in ps
        ),
        "event_id",
    ),
}


@pytest.mark.parametrize("table", CLUBS)
def test_people_and_things(table):
    text, via = CLUBS[table]
    question = asked(text)
    assert (question.option, question.example) == ("via", {"via": via})
    holds(read(text, via=via), SHARED, alone="Ed")


def test_a_person_and_a_thing_with_one_number_stay_apart():
    text = "user_id,post_id\n1,2\n3,2\n2,1\n3,1\n4,1\n3,9\n4,9\n"
    holds(read(text, via="post_id"), "1-3 2-3 2-4 3-4")
    holds(read(text, via="post_id", min_weight=2), "3-4", alone="1 2")
    holds(read(text, via="user_id"), "1-2 1-9 2-9")
    assert "different kinds" in read(text.replace("post", "widget")).warnings[0]


def test_matrices_and_graph_files_of_people_and_things():
    text = ",Choir,Gym,Chess\nAna,1,0,0\nBo,1,0,0\nCy,1,1,0\nDi,0,1,0\nEd,0,0,1\n"
    assert asked(text).choices[0] == "groups"
    for options in {"format": "groups"}, {"via": "columns"}:
        holds(read(text, **options), SHARED, alone="Ed")
    holds(read(text, via="rows"), "Choir-Gym", alone="Chess")
    holds(read("digraph { Ana -> x; Bo -> x; Cy -> y }", via="target"), "Ana-Bo", alone="Cy")
    with pytest.raises(InputError, match="both ends"):
        read("digraph { a -> b -> c }", via="target")


def test_members_must_share_a_thing_within_the_period():
    text = "person,event,date\nAna,x,2024-01-01\nBo,x,2025-01-01\nCy,x,2025-01-02\n"
    holds(read(text, via="event", since="2025"), "Bo-Cy", alone="Ana")


def test_a_huge_group_is_refused_before_it_is_linked():
    count = int((2 * limits.LIMITS["links"]) ** 0.5) + 2
    text = "person,club\n" + "".join(f"p{n},Everyone\n" for n in range(count))
    with pytest.raises(InputError, match=f'"Everyone", has {count:,} people'):
        read(text, via="club")


@pytest.mark.parametrize(
    "text",
    [
        "username,niche\nhale,food\nibbo,travel\njuno,food\n",
        "username,followers\nhale,12\nibbo,56\n",
        "id,name,age,score\n1,Ana,2,3\n2,Bo,3,1\n3,Cy,1,1\n",
        "Name,Email,City\nAna,a@x.org,Oslo\nBo,b@x.org,Oslo\n",
        "handle,full_name,followers,following\nana,Ana Lee,5,7\nbo,Bo Dam,7,9\n",
    ],
)
def test_a_table_of_people_is_told_so(text):
    with pytest.raises(NoNetwork, match=r"no network.*nodes option") as raised:
        read(text)
    assert raised.value.example == {}


def test_two_columns_that_share_no_one_are_read_with_a_warning():
    reading = read(f"source,target\n{MEMBERS}")
    assert "via option" in reading.warnings[0]
    assert reading.warnings[0] in reading.network.notes
    holds(read("student,advisor\nAna,Wu\nBo,Wu\n"), "Ana>Wu Bo>Wu")


def test_mail_to_groups_and_to_quoted_mailboxes():
    text = (
        "From,To,Date\n"
        'a@x.org,Friends:;,"Mon, 3 Mar 2025 10:00:00 UT"\n'
        'a@x.org,"Team: b@x.org, Cy <c@x.org>;","Mon, 3 Mar 2025 10:00:00 UT"\n'
        'b@x.org,"""john doe""@x.org, a@x.org","Tue, 4 Mar 2025 10:00:00 UT"\n'
    )
    links = {("a", "b"), ("a", "c"), ("b", '"john doe"'), ("b", "a")}
    reading = follows(text, {(f"{a}@x.org", f"{b}@x.org") for a, b in links}, since="2025-03-03")
    assert reading.network.n_nodes == 4


def test_a_line_break_inside_a_name_does_not_make_two_people():
    text = 'Name,Friend 1,Friend 2\nAna Lee,"Bo\nRoe",Cy Orr\nBo Roe,Cy Orr,\nCy Orr,Ana Lee,\n'
    assert set(read(text).network.names) == {"Ana Lee", "Bo Roe", "Cy Orr"}


def test_a_space_inside_an_address_does_not_cut_it():
    text = "From,To\nana@mill.example,bo @mill.example\nbo@mill.example,ana@mill.example\n"
    follows(text, "ana@mill.example-bo@mill.example")


def test_a_list_with_chinese_commas_in_a_chinese_code_page():
    text = "姓名,最好的朋友\n王小明,李华、张伟\n李华,王小明、陈静\n张伟,李华\n陈静,张伟、王小明\n"
    follows(text.encode("gbk"), "王小明-李华 王小明>张伟 李华>陈静 张伟>李华 陈静>张伟 陈静>王小明")


MAILBOX = """\
From ana@mill.example Mon Mar  4 09:00:00 2024
From: =?utf-8?q?Ana_Pe=C3=B1a?= <ana@mill.example>
TO: bo@mill.example,
\t"Orr, Cy" <cy@mill.example>
Date: Mon, 04 Mar 2024 09:00:00 +0000

To: nobody@mill.example
From here on, it is the text.

From 1792@xxx Tue Mar 05 09:00:00 +0000 2024
Cc: ana@mill.example
From: bo@mill.example
Date: Tue, 05 Mar 2024 09:00:00 +0000

Caf\xe9
"""


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_mailbox(line_end):
    content = MAILBOX.replace("\n", line_end).encode("latin-1")
    links = "ana@ bo@ ana@ cy@ bo@ ana@".replace("@", "@mill.example").split()
    reading = follows(content, set(zip(links[::2], links[1::2], strict=True)))
    assert reading.network.attributes["name"][0] == "Ana Peña"
    assert read(content, since="2024-03-05").network.n_arcs == 1
