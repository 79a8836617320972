"""Posts and threads."""

import json

import pytest

from ilpitp import InputError
from ilpitp.files import NoNetwork
from tests.files.examples import asked, follows, json_lines, lines, read, upload
from tests.files.post_examples import (
    ACTS,
    EXPORTS,
    FOLLOWERS,
    SLACK,
    SLACK_USERS,
    TALKS,
    actor,
    discord,
    skeet,
    toot,
)
from tests.files.test_reading import zipped


@pytest.mark.parametrize("export", EXPORTS)
def test_every_act_of_every_export(export):
    reading = follows(EXPORTS[export], " ".join(ACTS.values()))
    assert (reading.format, reading.warnings, reading.network.is_direction_guessed) == (
        "Posts",
        (),
        False,
    )
    for act, expected in ACTS.items():
        follows(EXPORTS[export], expected, links=act)
    if export != "Bluesky":  # Its posts come without counts.
        counts = reading.network.attributes["followers_count"]
        assert dict(zip(reading.network.names, counts, strict=True)) == FOLLOWERS


@pytest.mark.parametrize("export", TALKS)
def test_threads_and_chats(export):
    follows(TALKS[export], "bo>ana cy>bo ana>di")


def test_acts_can_be_combined_and_the_rest_are_accounted_for():
    reading = follows(EXPORTS["4CAT"], "bo>ana cy>bo", links="replies,retweets")
    assert reading.rows.tallies["filtered"].lines() == "2, 5"
    follows(TALKS["a column of acts"], "cy>bo", links=["replies"])
    assert asked(TALKS["text alone"], links="quotes").choices == ("retweets", "mentions")
    for text, links, cause in [
        ("a,b\n", "replies", "table of posts"),
        (TALKS["text alone"], "likes", "can take"),
    ]:
        with pytest.raises(InputError, match=cause):
            read(text, links=links)


def test_one_account_whatever_its_case_or_sign():
    reading = follows("author,reply_to\nAna,@bo\nBo,@ANA\ncy,ana\n", "Ana-Bo cy>Ana")
    follows("author,reply_to\n@ana,bo\n@bo,Ana\n", "@ana-@bo")
    people = upload("handle,price\n@ana,5\n@BO,7\n")
    priced = read("author,reply_to\nAna,@bo\nBo,@ANA\n", nodes=people).network
    assert (reading.network.n_nodes, priced.attributes["price"].tolist()) == (3, [5, 7])


def test_a_post_counts_once_for_each_account():
    text = "author,reply_to,text\nana,bo,@bo hi @Bo\nana,,@cy\nana,,@cy\nbo,,@ana\n"
    follows(text, "ana>cy", min_weight=2)


def test_a_retweet_that_lists_other_mentions_of_its_own_keeps_them():
    follows("author,retweet_of,mentions\nana,bo,cy\nbo,cy,\n", "ana>bo ana>cy bo>cy")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a.b.social,Hi @c-d.b.social.\nc-d.b.social,Ho\n", {("a.b.social", "c-d.b.social")}),
        ("ana,Hi @bo@x.example!\nbo@x.example,Ho\n", {("ana", "bo@x.example")}),
        ("Ana Lee,Hi @bo van dam and @ 5\nBo van Dam,@Override\n", {("Ana Lee", "Bo van Dam")}),
        ("zoë,Hi @josé’s\njosé,Ho\n", {("zoë", "josé")}),
        ("ana,你好@bo你好\nbo,Ho\n", {("ana", "bo")}),
        ("ana,See @bo.Then go\nbo,Ho\n", {("ana", "bo")}),
    ],
)
def test_where_a_mention_ends(text, expected):
    follows(f"author,text\n{text}", expected)


def test_counts_and_flags_are_no_accounts():
    text = "user,mentions,retweet,reply_to\nana,2,5,bo\nbo,0,1,cy\ncy,1,0,\n"
    follows(text, "ana>bo bo>cy")
    with pytest.raises(NoNetwork, match="no network"):
        read(
            "user,text,retweeted,mentions\nana,it is a fine day,False,0\n"
            "ana,so it is for me,True,2\n"
        )


def test_a_column_that_fills_only_late_is_read():
    text = "author,reply_to,quoted_user\n" + "ana,bo,\n" * 1200 + "bo,,cy\n"
    follows(text, "ana>bo bo>cy")


def test_namesakes_with_different_ids_stay_apart():
    text = "id,parent_id,author_name,author_id\n1,,Alex,u1\n2,1,Bo,u2\n3,2,Alex,u3\n"
    follows(text, {("Bo", "Alex (u1)"), ("Alex (u3)", "Bo")})


def test_ids_are_not_mixed_with_names():
    with pytest.raises(InputError, match="one has ids and the other has names"):
        read("screen_name,in_reply_to_user_id\nana,1201\nbo,1302\nana,1302\n")
    with pytest.raises(InputError, match="Excel"):
        read("id,parent_id,author\n1.41E+18,,ana\n1.41E+18,1.41E+18,bo\n")


def test_slack_without_names_keeps_its_ids_and_the_jetstream_its_own():
    follows(json.dumps(SLACK), "U01>U04 U02>U01 U03>U02")
    commit = {"collection": "app.bsky.feed.repost", "record": {"subject": skeet("a")}}
    events = [{"did": f"did:plc:{name}", "commit": commit} for name in "bc"]
    follows(json_lines(*events), {("did:plc:b", "did:plc:a"), ("did:plc:c", "did:plc:a")})


def test_placeholders_among_accounts():
    reading = follows("author,reply_to\nana,None\nbo,ana\ncy,None\n[deleted],bo\n", "bo>ana")
    assert "nobody" in " ".join(reading.notes)
    follows("author,reply_to\nana,\nNA,ana\nbo,NA\n", "NA>ana bo>NA")


def test_links_that_are_already_made_beat_the_posts_beside_them():
    text = "Vertex 1,Vertex 2,Relationship,Tweet,Author,In Reply To\na,b,Mentions,@c,a,d\n"
    follows(text, "a>b")
    follows("user,friend,text\nana,bo,hi @zed\nbo,ana,ho\n", "ana-bo")


def test_a_row_of_group_names_above_the_header():
    follows("Post,,People,\nid,text,author,reply_to\n1,Hi,ana,bo\n2,Ho,bo,cy\n", "ana>bo bo>cy")


def test_a_mention_that_is_not_taken_is_remarked_on():
    reading = read("id,parent_id,author,body\na,,op,hello\nb,a,bo,ask @stranger\n")
    assert sorted(reading.network.names) == ["bo", "op"]
    assert any("only if it is an author's" in note for note in reading.notes)


def test_a_post_that_was_collected_twice_counts_once():
    text = "id,author,text\n1,ana,Hi @bo\n2,cy,Hi @bo\n3,cy,Ho @bo\n1,ana,Hi @bo\n4,bo,Ho @ana\n"
    assert follows(text, "cy>bo", min_weight=2).rows["repeated"] == 2


def test_discords_notice_of_a_pin_is_no_reply():
    pin = discord(3, "cy", reference={"messageId": "1"}, type="ChannelPinnedMessage")
    messages = [discord(1, "ana"), discord(2, "bo", reference={"messageId": "1"}), pin]
    follows(json.dumps({"messages": messages}), "bo>ana")


def test_a_year_of_thirty_slack_channels():
    days = {
        f"c{n // 365}/2025-{n % 365 // 31 + 1:02}-{n % 365 % 31:02}.json": "[]"
        for n in range(10_950)
    }
    files = days | {"users.json": json.dumps(SLACK_USERS), "a/2025-03-03.json": json.dumps(SLACK)}
    follows(zipped(files), "bo>ana cy>bo ana>di")


def test_mastodons_context_of_a_post():
    later = [toot(2, "bo", in_reply_to_id="1"), toot(3, "cy", in_reply_to_id="2")]
    follows(json.dumps({"ancestors": [toot(1, "ana")], "descendants": later}), "bo>ana cy>bo")


def test_blueskys_lists_of_followers_and_follows():
    pages = [
        {"subject": actor("ana"), "followers": [actor("bo"), actor("cy")], "cursor": "x"},
        {"subject": actor("ana"), "follows": [actor("di")]},
    ]
    follows(json.dumps(pages[0]), "bo>ana cy>ana")
    follows(json_lines(*pages), "bo>ana cy>ana ana>di")


def test_telegrams_chats_each_number_their_own_messages():
    def chat(first, second):
        reply = {"id": 2, "from": second, "text": "Yes", "reply_to_message_id": 1}
        return {"messages": [{"id": 1, "from": first, "text": "Hi"}, reply]}

    chats = [chat("ana", "bo"), chat("cy", "di")]
    follows(json.dumps({"chats": {"list": chats}}), "bo>ana di>cy")


def test_a_thread_that_is_nested_in_its_first_post():
    def post(id, author, *replies):
        return {"id": id, "author": author, "text": "So it is", "children": list(replies)}

    thread = post(1, "ana", post(2, "bo", post(3, "cy")), post(4, "di"))
    follows(json.dumps(thread), "bo>ana cy>bo di>ana")


def test_a_handle_spelled_in_camel_case_beats_a_display_name():
    def tweet(handle, text):
        return {
            "author": {"name": f"The {handle}".replace(" ", "_"), "userName": handle},
            "text": text,
        }

    follows(json_lines(tweet("ana", "Ask @bo now"), tweet("bo", "Ask @ana")), "ana-bo")


def test_comments_with_no_parents_get_advice_that_fits_any_platform():
    rows = [(name, f"What a fine video this is, {n}", n) for n, name in enumerate(["ana", "bo"])]
    with pytest.raises(InputError) as refusal:
        read(lines(rows, ["authorDisplayName", "textDisplay", "likeCount"], ";"))
    assert "Discord" not in str(refusal.value)
