"""Leaving out mails to everyone, and groups that a table of links carries on its rows."""

from io import StringIO
from itertools import pairwise

import pytest

from ilpitp import InputError, read_network
from ilpitp.files import read_file

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

STAFF = [f"p{n}" for n in range(20)]


def pairs(text, **options):
    return {(b, a) for a, b in read_network(StringIO(text), **options).to_networkx().edges}


def attributes(text):
    network = read_network(StringIO(text), direction="follows")
    table = network.attributes.set_axis(network.names)
    return {title: column.dropna().to_dict() for title, column in table.items()}


def log_by_recipient():
    """Each of the staff writes to the next, and two of them write to everyone."""
    rows = [f"{a},{b},2024-03-01 09:{n:02}" for n, (a, b) in enumerate(pairwise(STAFF))]
    rows += [f"{a},{b},2024-03-02 10:00" for a in STAFF[:2] for b in STAFF if a != b]
    return "\n".join(["from,to,time", *rows])


def test_a_mail_s_recipients_are_counted_once_each_across_to_and_cc():
    text = (
        "from,to,cc\na@x.org,b@x.org; c@x.org,b@x.org; a@x.org\nb@x.org,c@x.org,a@x.org; d@x.org\n"
    )
    of_a = {("a@x.org", "b@x.org"), ("a@x.org", "c@x.org")}
    assert pairs(text, max_recipients=2) == of_a
    assert pairs(text, max_recipients=2, links="to") == of_a  # The copies still count as people.
    assert len(pairs(text, max_recipients=3)) == 5


def test_a_post_that_mentions_a_crowd_is_left_out():
    text = "author,text\nana,Hello @bo\nbo,Win! @ana @cy @di\ncy,RT @bo: Win! @ana @cy @di\n"
    assert pairs(text, max_recipients=2) == {("ana", "bo"), ("cy", "bo")}


def test_rows_with_one_sender_and_time_are_one_mail():
    reading = read_file(StringIO(log_by_recipient()))
    assert reading.mass_mails == (1, 2, pytest.approx(36 / 55))
    assert (
        "senders turn to their recipients"
        in read_file(StringIO(log_by_recipient()), direction="follows").direction_sentence
    )
    kept = pairs(log_by_recipient(), max_recipients=18, direction="follows")
    assert kept == set(pairwise(STAFF))
    assert len(pairs(log_by_recipient(), max_recipients=19, direction="follows")) == 55


@pytest.mark.parametrize(
    ("text", "most", "cause"),
    [
        ("from,to\na,b\na,c", 1, "does not show which links come from one mail"),
        ("from,to,date\na,b,2024-01-01\na,c,2024-01-01", 1, "time of day"),
        ("from,to,time\na,b,2024-01-01 09:30\na,c,2024-01-01 09:30", 1, "No link is left"),
        ("from,to\na,b", 0, "1 or more"),
        ("from,to\na,b", "many", "whole number"),
    ],
)
def test_a_limit_that_cannot_be_applied_is_refused(text, most, cause):
    with pytest.raises(InputError, match=cause):
        read_network(StringIO(text), max_recipients=most)


def test_a_real_log_s_mails_to_all_staff_are_found(public):
    path = public("shapes/mail-all-staff.csv")
    mass = read_file(path).mass_mails
    assert mass.n_mails == 79
    assert read_network(path, max_recipients=mass.limit).n_arcs == 1982 - 1375


TEAM_OF = {name: "Sales" if n < 12 else "Legal" for n, name in enumerate(STAFF)}
RING = [(STAFF[n], STAFF[(n + step) % 20]) for n in range(20) for step in (1, 7)]


@pytest.mark.parametrize(
    ("header", "row", "title"),
    [
        ("from,from_dept,to,to_dept", "{a},{of_a},{b},{of_b}", "dept"),
        ("source,target,Target Wing,Source Wing", "{a},{b},{of_b},{of_a}", "wing"),
        ("sender,recipient,Department", "{a},{b},{of_a}", "Department"),
        ("sender,recipient,Department", "{a},{b},{of_b}", "Department"),
        ("source,target,wing", "{a},{b},{of_a}", "wing"),
    ],
)
def test_a_group_on_each_row_becomes_an_attribute(header, row, title):
    rows = [row.format(a=a, b=b, of_a=TEAM_OF[a], of_b=TEAM_OF[b]) for a, b in RING]
    assert attributes("\n".join([header, *rows])) == {title: TEAM_OF}


def test_a_survey_s_class_covers_a_pupil_who_names_no_one():
    rows = [f"{a},{TEAM_OF[a]},{STAFF[n - 1]},{STAFF[n - 3]}" for n, a in enumerate(STAFF)]
    text = "\n".join(["name,class,friend 1,friend 2", "p0,Sales,,", *rows[1:]])
    assert attributes(text) == {"class": TEAM_OF}


def test_what_describes_a_link_or_rests_on_no_evidence_is_no_group():
    by_link = [f"{a},{b},{'red' if n % 2 else 'blue'}" for n, (a, b) in enumerate(RING)]
    assert attributes("\n".join(["source,target,team", *by_link])) == {}
    once_each = [f"fan{n},star{n % 3},{'web' if n % 2 else 'app'}" for n in range(30)]
    assert attributes("\n".join(["follower,followed,device", *once_each])) == {}


def test_someone_who_moved_keeps_their_last_group():
    rows = [f"{a},{b},{TEAM_OF[a]}" for a, b in RING]
    text = "\n".join(["from,to,team", *rows, "p0,p5,Legal"])
    assert attributes(text) == {"team": TEAM_OF | {"p0": "Legal"}}


@pytest.mark.parametrize("odd", ["SALES", "Sales.", "Legal"])
def test_one_odd_cell_in_a_short_file_loses_no_group(odd):
    teams = ["Sales", "Legal"] * 3
    rows = [f"p{n},{teams[n]},p{(n + step) % 6}" for step in (1, 2, 3) for n in range(6)]
    rows[0] = f"p0,{odd},p1"
    network = read_network(StringIO("\n".join(["sender,department,recipient", *rows])))
    assert network.attributes["department"].tolist() == teams
