"""One synthetic conversation, as each platform and tool exports it.

Ana posts. Bo retweets her, Cy replies to Bo, Di quotes Cy, and Ana mentions Di and Bo.
"""

import json

import pandas as pd

from tests.files.examples import json_lines, workbook
from tests.files.test_reading import zipped

ACTS = {"retweets": "bo>ana", "replies": "cy>bo", "quotes": "di>cy", "mentions": "ana>di ana>bo"}
IDS = {"ana": 11, "bo": 12, "cy": 13, "di": 14}
FOLLOWERS = {"ana": 900, "bo": 40, "cy": 7, "di": 0}
WHEN = "2025-03-03T10:00:00.000Z"


def v1(number, name, text="Good day", **more):
    user = {"id": IDS[name], "name": name.title() + " Lee", "screen_name": name}
    user |= {"followers_count": FOLLOWERS[name], "following": False, "description": "See @zed"}
    post = {"created_at": "Mon Mar 03 10:00:00 +0000 2025", "id": number, "text": text}
    post |= {"source": "web", "in_reply_to_screen_name": None, "retweeted": False, "user": user}
    return post | {"retweet_count": 3, "entities": {"user_mentions": []}} | more


def v1_mentions(*names):
    return {"user_mentions": [{"screen_name": n, "name": "A B", "id": IDS[n]} for n in names]}


FIRST = v1(1, "ana", "Hi @di @bo", entities=v1_mentions("di", "bo"))
V1 = [
    FIRST,
    v1(2, "bo", "RT @ana: Hi @di", retweeted_status=FIRST, entities=v1_mentions("ana", "di")),
    v1(3, "cy", in_reply_to_screen_name="bo", in_reply_to_status_id=2, in_reply_to_user_id=12),
    v1(4, "di", quoted_status=v1(3, "cy", in_reply_to_screen_name="bo"), quoted_status_id=3),
]


def v2(number, name, kind=None, other=None, **more):
    post = {"id": str(number), "author_id": str(IDS[name]), "text": "Hello", "created_at": WHEN}
    return post | ({"referenced_tweets": [{"type": kind, "id": other}]} if kind else {}) | more


V2_USERS = [
    {"id": str(id), "username": name, "public_metrics": {"followers_count": FOLLOWERS[name]}}
    for name, id in IDS.items()
]
V2 = [
    v2(1, "ana", entities={"mentions": [{"username": "di", "id": "14"}, {"username": "bo"}]}),
    v2(2, "bo", "retweeted", "1"),
    v2(3, "cy", "replied_to", "99", in_reply_to_user_id="12"),
    v2(4, "di", "quoted", "7"),
]
V2_INCLUDES = {"users": V2_USERS, "tweets": [v2(7, "cy")]}


def flattened(post):
    """As ``twarc2 flatten`` writes it."""
    users, posts = {u["id"]: u for u in V2_USERS}, {p["id"]: p for p in [*V2, v2(7, "cy")]}
    joined = post | {"author": users[post["author_id"]]}
    for key in post.keys() & {"in_reply_to_user_id"}:
        joined["in_reply_to_user"] = users[post[key]]
    joined["referenced_tweets"] = [
        r | ({"author": users[posts[r["id"]]["author_id"]]} if r["id"] in posts else {})
        for r in post.get("referenced_tweets", [])
    ]
    return joined


def toot(number, name, **more):
    account = {"id": str(IDS[name]), "username": "same", "acct": name, "display_name": "A B"}
    post = {"id": str(number), "created_at": WHEN, "content": "<p>Hi</p>", "reblog": None}
    account["followers_count"] = FOLLOWERS[name]
    return post | {"account": account, "in_reply_to_id": None, "mentions": []} | more


FIRST_TOOT = toot(1, "ana", mentions=[{"id": str(IDS[n]), "acct": n} for n in ("di", "bo")])
MASTODON = [
    FIRST_TOOT,
    toot(2, "bo", reblog=FIRST_TOOT),
    toot(3, "cy", in_reply_to_id="77", in_reply_to_account_id="12"),
    toot(4, "di", quote={"state": "accepted", "quoted_status": toot(3, "cy")}),
]


def actor(name):
    return {"did": f"did:plc:{name}", "handle": name, "displayName": "A B"}


def skeet(name, **record):
    record = {"text": "Hello", "createdAt": WHEN} | record
    return {
        "uri": f"at://did:plc:{name}/app.bsky.feed.post/1",
        "author": actor(name),
        "record": record,
    }


FACETS = [{"features": [{"did": f"did:plc:{name}"}]} for name in ("di", "bo")]
BLUESKY = [
    {"post": skeet("ana", facets=FACETS), "reason": {"by": actor("bo"), "indexedAt": WHEN}},
    {"post": skeet("cy", reply={"parent": skeet("bo"), "root": skeet("ana")})},
    {"post": skeet("di") | {"embed": {"record": {"author": actor("cy")}}}},
]

RTWEET = """\
"user_id","status_id","created_at","screen_name","text","source","reply_to_status_id",\
"reply_to_screen_name","is_retweet","mentions_screen_name","quoted_screen_name",\
"quoted_followers_count","retweet_screen_name","retweet_name","name","followers_count"
"x11","x1","2025-03-03 10:00:00","ana","Hi,
all","Web",NA,NA,FALSE,"di bo",NA,NA,NA,NA,"A L",900
"x12","x2","2025-03-03 10:00:00","bo","Hi","Web",NA,NA,TRUE,"ana di bo",NA,NA,"ana","A L","B L",40
"x13","x3","2025-03-03 10:00:00","cy","No","App","x9","bo",FALSE,NA,NA,NA,NA,NA,"C L",7
"x14","x4","2025-03-03 10:00:00","di","So","App",NA,NA,FALSE,NA,"cy",7,NA,NA,"D L",0
"""
TWARC_CSV = """\
id,conversation_id,referenced_tweets.replied_to.id,referenced_tweets.retweeted.id,\
referenced_tweets.quoted.id,author_id,in_reply_to_user_id,retweeted_user_id,quoted_user_id,text,\
source,entities.mentions,author.username,author.name,author.entities.description.mentions,\
author.public_metrics.followers_count
1,1,,,,11,,,,Hi @di @bo,Web,"[""@di"", ""@bo""]",ana,A L,"[""@zed""]",900
2,2,,1,,12,,11,,Hi @di @bo,Web,"[""@di"", ""@bo""]",bo,B L,,40
3,9,9,,,13,12,,,No,App,,cy,C L,,7
4,4,,,3,14,,,13,So,App,,di,D L,,0
"""
TWARC_1 = """\
id,user_screen_name,text,tweet_type,in_reply_to_screen_name,retweet_or_quote_screen_name,\
user_followers_count,user_name
1,ana,Hi @Di and @bo.,original,,,900,A L
2,bo,Hi @Di and @bo.,retweet,,ana,40,B L
3,cy,No,reply,bo,,7,C L
4,di,Write to me@zed.example,quote,,cy,0,D L
"""
FOURCAT = """\
id,thread_id,timestamp,body,author,author_fullname,author_id,author_followers,is_retweet,\
retweeted_user,is_quote_tweet,quote_author,is_reply,replied_author,mentions,link
1,1,2025-03-03 10:00:00,Hi,ana,A L,11,900,no,,no,,no,,"di,bo",https://x.example/1
2,2,2025-03-03 10:00:00,RT @ana: Hi,bo,B L,12,40,yes,ana,no,,no,,ana,https://x.example/2
3,2,2025-03-03 10:00:00,No,cy,C L,13,7,no,,no,,yes,bo,,https://x.example/3
4,4,2025-03-03 10:00:00,So,di,D L,14,0,no,,yes,cy,no,,,https://x.example/4
"""
BY_HAND = [
    ["Campaign posts"],
    [],
    ["Author", "Followers", "Retweet of", "Reply to", "Quoted", "Mentions", "Retweets"],
    ["ana", 900, "", "", "", "@Di; @BO", 5],
    ["bo", 40, "@Ana", "", "", "", 0],
    ["cy", 7, "", "@bo", "", "", 0],
    ["di", 0, "", "", "@cy", "", 1],
]
EXPORTS = {
    "X 1 lines": json_lines(*V1),
    "X 1 search": json.dumps({"statuses": V1, "search_metadata": {"count": 4}}, indent=1),
    "X 1 by pandas": pd.json_normalize(V1).to_csv(),
    "X 1 as Parquet": pd.DataFrame(V1).to_parquet(),
    "X 2": json.dumps({"data": V2, "includes": V2_INCLUDES, "meta": {}}),
    "X 2 pages": json_lines(*({"data": [post], "includes": V2_INCLUDES} for post in V2)),
    "X 2 flattened": json_lines(*map(flattened, V2)),
    "Mastodon": json.dumps(MASTODON),
    "Bluesky": json.dumps({"feed": BLUESKY, "cursor": "x"}),
    "rtweet": RTWEET,
    "twarc-csv": TWARC_CSV,
    "twarc 1": TWARC_1,
    "4CAT": FOURCAT,
    "by hand": workbook(Posts=BY_HAND),
}


def slack(ts, user, text, **more):
    return {"type": "message", "user": user, "text": text, "ts": f"170000000{ts}.000100"} | more


SLACK = [
    slack(0, "U03", "<@U03> has joined the channel", subtype="channel_join"),
    slack(1, "U01", "Hi <@U04> <!here>", thread_ts="1700000001.000100", reply_users=["U02"]),
    slack(2, "U02", "Yes", thread_ts="1700000001.000100", parent_user_id="U01"),
    slack(3, "U03", "Ask <@U02|bo>"),
]
SLACK_USERS = [{"id": f"U0{n}", "name": name} for n, name in enumerate(IDS, 1)]


def discord(number, name, mentions=(), **more):
    people = [{"id": str(IDS[n]), "name": n, "nickname": "Nick"} for n in (name, *mentions)]
    message = {"id": str(number), "type": "Default", "timestamp": WHEN, "content": "Hi @Nick"}
    return message | {"author": people[0], "mentions": people[1:]} | more


def comment(id, name, parent, replies=""):
    fields = {"id": id, "author": name, "parent_id": parent, "body": "So", "replies": replies}
    return {"kind": "t1", "data": fields}


def listing(*things):
    return {"kind": "Listing", "data": {"children": things}}


def youtube(id, name, text="So", **more):
    snippet = {"authorDisplayName": name, "authorChannelId": {"value": f"UC{name}"}}
    return {"id": id, "snippet": snippet | {"textOriginal": text} | more}


# Bo answers Ana, Cy addresses Bo, and Ana addresses Di.
TALKS = {
    "Slack export": zipped(
        {
            "users.json": json.dumps(SLACK_USERS),
            "channels.json": "[]",
            "general/2025-03-03.json": json.dumps(SLACK[:2]),
            "general/2025-03-04.json": json.dumps(SLACK[2:]),
        }
    ),
    "Discord": json.dumps(
        {
            "guild": {"id": "1"},
            "messages": [
                discord(1, "ana", ["di"]),
                discord(2, "bo", reference={"messageId": "1", "channelId": "5"}),
                discord(3, "cy", ["bo"]),
            ],
        }
    ),
    "Discord CSV": "AuthorID,Author,Date,Content\n11,ana,2025-03-03,Hi @di and @everyone\n"
    "12,bo,2025-03-03,@ana yes\n13,cy,2025-03-03,<@12> no\n14,di,2025-03-03,\n",
    "Reddit": json.dumps(
        [
            listing({"kind": "t3", "data": {"id": "p", "author": "di"}}),
            listing(
                comment("a", "ana", "t3_p", listing(comment("b", "bo", "t1_a"))),
                comment("c", "cy", "t1_b"),
                comment("d", "[deleted]", "t1_c"),
                comment("e", "cy", "t1_d"),
            ),
        ]
    ),
    "Reddit CSV": "id,link_id,parent_id,author,body\np,,,di,\na,t3_p,t3_p,ana,@Override\n"
    "b,t3_p,t1_a,bo,So\nc,t3_p,t1_b,cy,So\n",
    "YouTube": json.dumps(
        {
            "items": [
                {
                    "snippet": {"topLevelComment": youtube(top, name)},
                    "replies": {"comments": [youtube(f"{top}.1", other, parentId=top)]},
                }
                for top, name, other in [("a", "ana", "bo"), ("b", "bo", "cy"), ("d", "di", "ana")]
            ]
        }
    ),
    "YouTube Data Tools": "id,replyCount,authorName,text,authorChannelId,isReply,isReplyTo\n"
    "d,1,di,So,U4,0,\na,,ana,So,U1,1,d\nb,,bo,So,U2,1,a\nc,,cy,So,U3,1,b\n",
    "numbered": "comment_id,parent_comment_id,user\n1,0,di\n2,1.0,ana\n3,2.0,bo\n4,3.0,cy\n",
    "bare parent": "id,parent,author\n1,,di\n2,1,ana\n3,2,bo\n4,3,cy\n",
    "nested": json.dumps(
        [
            {"author": "di", "replies": [{"author": "ana", "replies": [{"author": "bo"}]}]},
            {"author": "bo", "replies": [{"author": "cy"}]},
        ]
    ),
    "text alone": "Date,Username,Tweet\n2025-03-03,bo,RT @Ana: ask @zed\n"
    '2025-03-03,cy,"Well,\n@bo: see x.example/@zed"\n2025-03-04,ana,(@di)…\n',
    "records in cells": "user,text,mentionedUsers\nbo,a,\"[{'username': 'ana', 'id': 1}]\"\n"
    "cy,b,\"[User(username='bo', id=2)]\"\nana,c,\"['di']\"\ndi,d,[]\n",
    "R's lists": 'screen_name,mentions_screen_name\nbo,ana\ncy,"c(""bo"")"\nana,di\n',
    "numbered mentions": "author,mention1,mention2\nbo,ana,\ncy,,bo\nana,di,di\n",
    "ids alone": "user_id,retweeted_user_id,reply_to_user_id\nbo,ana,\ncy,,bo\nana,di,\n",
    "a column of acts": "source,target,type\nbo,ana,retweet\ncy,bo,reply\nana,di,mention\n",
}
