"""Who is active, and what the file holds on them. All of these files are synthetic."""

import io
import json
import pickle

import numpy as np
import pytest

from ilpitp import (
    Network,
    backtest,
    find_leaders,
    plan_campaign,
    rank_launchers,
    read_network,
    sweep,
)
from ilpitp.analysis.evidence import evidence_table

POSTS = """id,created_at,author,text,retweeted_author,retweeted_id,in_reply_to_status_id
1,2026-01-05,old,Snow at last,,,
2,2026-01-06,fan1,RT @old: Snow at last,old,1,
3,2026-06-01,ana,"<b>Beans</b>, at   last",,,
4,2026-06-02,fan2,"RT @ana: <b>Beans</b>, at   last",ana,3,
5,2026-06-03,fan3,Well done,,,3
6,2026-06-04,ana,Ask @famous about it,,,
7,2026-06-05,fan2,RT @ana: Ask @famous about it,ana,6,
8,2026-06-06,fan4,RT @absent: Rain again,absent,99,
9,2026-06-07,loner,Nobody reads this,,,
"""


def read(text, **options):
    return read_network(io.StringIO(text), **options)


def active(network, **given):
    return set(network.names[network.has_written_lately(**given)])


def evidence(network, name):
    return evidence_table(network, np.array([network.index_of(name)])).iloc[0].to_dict()


def test_posts_show_authors_and_those_who_were_reposted_but_not_the_mentioned_or_the_stale():
    network = read(POSTS)
    assert set(network.names) - active(network) == {"old", "fan1", "famous"}
    assert active(pickle.loads(pickle.dumps(network))) == active(network)
    assert active(read(POSTS, drop_isolated=True)) == active(network) - {"loner"}
    assert active(read(POSTS, until="2026-02-01")) == {"old", "fan1"}
    assert active(network, before=np.datetime64("2026-06-02", "s").astype(float)) == {"ana"}


def test_the_evidence():
    network = read(POSTS)
    assert evidence(network, "ana") == {
        "posts": 2,
        "responders": 2,
        "last_active": "2026-06-05",
        "best_post": "<b>Beans</b>, at last",
    }
    assert evidence(network, "absent")["best_post"] == "Rain again"
    assert evidence(network, "famous") == {}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("from,to,cc\na@x.org,b@x.org,c@x.org\nb@x.org,d@x.org,\n", {"a@x.org", "b@x.org"}),
        ("sender,recipient\nAna,Bo\nBo,Cy\n", {"Ana", "Bo"}),
        ("source,target,type\nAna,Bo,retweet\nAna,Cy,mention\n", {"Ana", "Bo"}),
        ("follower,followed\nAna,Bo\nCy,\n", {"Ana", "Bo"}),
        ("follower,followed,date\nA,B,2026-01-01\nC,D,2026-04-01\n", set("ABCD")),  # 90 days.
        ("follower,followed,date\nA,B,2026-01-01\nC,D,2026-04-02\n", set("CD")),
        ("follower,followed,date\nA,B,\nC,D,2026-01-01\nE,F,2026-09-01\n", set("ABEF")),
        ("follower,followed,time\nA,B,1\nC,D,90000000\n", set("ABCD")),  # No dates.
        ("follower,followed,date\nA,B,01/02/2024\nC,D,01/02/2026\n", set("ABCD")),  # Unclear.
    ],
)
def test_other_files(text, expected):
    assert active(read(text)) == expected


def test_a_network_with_no_file_counts_either_end_of_a_link():
    assert active(Network.from_edges("AC", "BC", direction="follows")) == {"A", "B"}


def test_every_function_that_advises_can_hire_only_the_active():
    rows = [f"o{fan},Old,2026-01-0{1 + fan}" for fan in range(8)]
    rows += [f"n{fan},New,2026-06-0{1 + fan}" for fan in range(7)]
    network = read("\n".join(["follower,followed,date", *rows]))
    network = network.with_attribute("fee", np.where(network.names == "New", 2, 1))
    for hire, best in ("anyone", "Old"), ("active", "New"):
        assert find_leaders(network, 2, price="fee", hire=hire)["node"].iloc[0] == best
        assert rank_launchers(network, 2, price="fee", hire=hire)["node"].iloc[0] == best
        assert sweep(network, [2], price="fee", hire=hire)["cheapest_launcher"][0] == best
        assert (
            plan_campaign(network, 2, budget=1, equal_cost=True, hire=hire)["node"].iloc[0] == best
        )
    team = plan_campaign(network, 2, budget=2, equal_cost=True, hire="active", require="Old")
    assert set(team["node"]) == {"Old", "New"}


def test_a_back_test_judges_who_is_active_as_it_stood_at_each_cut():
    """Early is gone by the end, but is the one to hire at every cut."""
    start = np.datetime64("2026-01-01")
    rows = [f"fan{day},Early,{start + day},p{day}" for day in range(60)]
    network = read(
        "\n".join(["follower,followed,date,post", *rows, "x,Late,2027-06-01,q"]), post="post"
    )
    assert "Early" not in active(network)
    table = backtest(network, 2, budget=1, equal_cost=True, hire="active", effort=0.05)
    assert table.set_index("strategy")["share"]["followers"] == 1


def x_replies():
    posts = [{"id": "1", "author_id": "7", "text": "Hello there", "created_at": "2026-01-01"}]
    for number in "2", "3":
        reply = {
            "in_reply_to_user_id": "7",
            "referenced_tweets": [{"type": "replied_to", "id": "1"}],
        }
        posts.append(
            {"id": number, "author_id": f"8{number}", "text": "So true", "created_at": "2026-01-02"}
            | reply
        )
    users = [
        {"id": id, "username": name} for id, name in (("7", "ana"), ("82", "bo"), ("83", "cy"))
    ]
    return {"data": posts, "includes": {"users": users}}


def youtube_replies():
    def comment(id, name, text):
        said = {
            "authorDisplayName": name,
            "textOriginal": text,
            "publishedAt": "2026-01-02T10:00:00Z",
        }
        return {"id": id, "snippet": said}

    replies = [comment("Ug1.a", "bo", "So true"), comment("Ug1.b", "cy", "So true")]
    top = {"topLevelComment": comment("Ug1", "ana", "Hello there")}
    return {"items": [{"snippet": top, "replies": {"comments": replies}}]}


def bluesky_replies():
    def post(name, text, **more):
        record = {"text": text, "createdAt": "2026-01-02T10:00:00Z", **more}
        author = {"did": f"did:plc:{name}", "handle": name}
        return {
            "uri": f"at://did:plc:{name}/app.bsky.feed.post/1",
            "author": author,
            "record": record,
        }

    first = post("ana", "Hello there")
    reply = {"parent": {"uri": first["uri"]}}
    return {
        "posts": [first, post("bo", "So true", reply=reply), post("cy", "So true", reply=reply)]
    }


@pytest.mark.parametrize("export", [x_replies, youtube_replies, bluesky_replies])
def test_the_posts_are_found_in_a_platforms_export(export):
    network = read(json.dumps(export()))
    assert network.acts.post.tolist() == [network.acts.post[0]] * 2 and network.acts.post[0] >= 0
    assert evidence(network, "ana")["best_post"] == "Hello there"


def test_a_reposted_id_counts_though_the_rows_have_none_of_their_own():
    rows = ["bo,ana,11,2026-01-01", "cy,ana,11,2026-01-02", "bo,ana,12,2026-01-03"]
    network = read("\n".join(["user,retweeted_user,retweeted_status_id,created_at", *rows]))
    first, second, third = network.acts.post
    assert first == second != third
