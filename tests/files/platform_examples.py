"""A small synthetic export for each known platform, with who follows whom in it."""

import json

from tests.files.examples import json_lines, lines
from tests.files.post_examples import ACTS, EXPORTS, FOLLOWERS, IDS, TALKS, WHEN, actor

SECONDS, CLOCK = 1740996000, "2025-03-03 10:00:00"


def web_post(number, name, text="Hello", mentions=(), **legacy):
    """Ana's account has the newer fields, and the others have the older."""
    account = {"legacy": {"screen_name": name, "followers_count": FOLLOWERS.get(name, 0)}}
    if name == "ana":
        account = {"core": {"screen_name": name}, "relationship_counts": {"followers": 900}}
    legacy |= {"id_str": str(number), "created_at": "Mon Mar 03 10:00:00 +0000 2025"}
    legacy["entities"] = {"user_mentions": [{"screen_name": other} for other in mentions]}
    post = {"rest_id": str(number), "core": {"user_results": {"result": account}}}
    return post | {"legacy": legacy | {"full_text": text}}


def saved(*posts):
    return json_lines(*({"source_platform": "twitter.com", "data": post} for post in posts))


def adaptive(number, name, **legacy):
    """A post from X's older timelines."""
    user = {"screen_name": name, "followers_count": FOLLOWERS[name]}
    legacy = web_post(number, name, **legacy)["legacy"]
    return {"id": str(number), "type": "adaptive", "legacy": legacy, "user": user}


OPENING = web_post(1, "ana", "Hi @di", ["di"])
NOTE = {"text": "Hi @di and @bo", "entity_set": {"user_mentions": [{"screen_name": "bo"}]}}
WITHHELD = {"quoted_status_result": {"result": {"tombstone": {}}}}
ZEESCHUIMER = saved(
    OPENING | {"note_tweet": {"note_tweet_results": {"result": NOTE}}},
    web_post(
        2, "bo", "RT @ana: Hi @di", ["ana", "di"], retweeted_status_result={"result": OPENING}
    ),
    web_post(3, "cy", in_reply_to_status_id_str="90", in_reply_to_screen_name="bo"),
    web_post(4, "di", quoted_status_id_str="91")
    | {"quoted_status_result": {"result": {"tweet": web_post(91, "cy")}}},
    web_post(5, "di", quoted_status_permalink={"expanded": "https://x.com/ana/status/92"})
    | WITHHELD,
)
ZEESCHUIMER_ADAPTIVE = saved(
    adaptive(1, "ana", text="Hi @di", mentions=["di"]),
    adaptive(2, "bo", text="RT @ana: Hi @di", mentions=["ana", "di"]),
    adaptive(3, "cy", in_reply_to_status_id_str="90", in_reply_to_screen_name="bo"),
)


def video_comment(id, name, parent="root", text="So"):
    author = {"author": f"@{name}", "author_id": f"UC{name}", "author_is_uploader": name == "ana"}
    return {"id": id, "parent": parent, "text": text, "timestamp": SECONDS} | author


YT_DLP = {"id": "v1", "extractor": "youtube", "uploader": "Ana Lee", "uploader_id": "@ana"}
YT_DLP["comments"] = [
    video_comment("a", "bo"),
    video_comment("a.1", "cy", "a"),
    video_comment("a.2", "di", "a", "@cy not so"),
]


def teams_user(name):
    user = {"id": f"0-{name}", "displayName": name, "userIdentityType": "aadUser"}
    return {"application": None, "device": None, "user": user}


def teams(number, name, chat=None, **more):
    message = {"id": str(number), "replyToId": None, "messageType": "message", "chatId": chat}
    message["channelIdentity"] = None if chat else {"teamId": "t", "channelId": "19:c"}
    message |= {"createdDateTime": WHEN, "body": {"contentType": "html", "content": "<p>Hi</p>"}}
    return message | {"from": name and teams_user(name), "mentions": []} | more


TEAMS_MENTIONS = [
    {"id": 0, "mentionText": "Di", "mentioned": teams_user("Di")},
    {"id": 1, "mentioned": {"user": None, "conversation": {"id": "19:c", "displayName": "All"}}},
]
REFERENCE = json.dumps(
    {"messageId": "9", "messagePreview": "Hi", "messageSender": teams_user("Bo")}
)
TEAMS = [
    teams(1, "Ana", mentions=TEAMS_MENTIONS, replies=[teams(2, "Bo", replyToId="1")]),
    teams(1, "Cy", "19:d", attachments=[{"contentType": "messageReference", "content": REFERENCE}]),
    teams(3, None, messageType="systemEventMessage"),
]


def creator(name):
    return {"name": name, "email": f"{name.lower()}@mail.example", "user_type": "Human"}


def google_chat(id, topic, name, text="So", **more):
    message = {"creator": creator(name), "created_date": "Monday, March 3, 2025 at 10:00:00 AM UTC"}
    return message | {"text": text, "topic_id": topic, "message_id": f"room/{topic}/{id}"} | more


GOOGLE_CHAT = [
    google_chat("a", "a", "Ana", "@Di and @all, look"),
    google_chat("b", "a", "Bo"),
    google_chat("c", "c", "Cy", quoted_message_metadata={"creator": creator("Bo"), "text": "So"}),
    google_chat("d", "d", "Di"),
]


def event(id, name, relation=None, html=None, mentions=None):
    content = {"msgtype": "m.text", "body": "So"}
    content |= {"m.relates_to": relation} if relation else {}
    content |= {"format": "org.matrix.custom.html", "formatted_body": html} if html else {}
    content |= {"m.mentions": {"user_ids": mentions}} if mentions else {}
    envelope = {"type": "m.room.message", "event_id": id, "sender": f"@{name}:m.example"}
    return envelope | {"origin_server_ts": SECONDS * 1000, "content": content}


def answering(id):
    return {"m.in_reply_to": {"event_id": id}}


def pill(name, quote='"'):
    return f"<a href={quote}https://matrix.to/#/@{name}:m.example{quote}>{name}</a>"


def with_copy(name, html):
    """An older client starts a reply with a copy of what it answers."""
    return f"<mx-reply><blockquote>{pill(name)}<br />{html}</blockquote></mx-reply>So"


THREAD = {"rel_type": "m.thread", "event_id": "$a"}
MATRIX = [
    event("$a", "ana", html=pill("di"), mentions=["@di:m.example"]),
    event("$b", "bo", answering("$a"), with_copy("ana", pill("di"))),
    event("$c", "cy", THREAD),
    event("$d", "di", THREAD | answering("$c") | {"is_falling_back": True}),
    event("$e", "ana", THREAD | answering("$c")),
    event("$f", "cy", html=pill("bo", "'")),
    event("$g", "di", answering("$earlier"), with_copy("bo", "Hi")),
]
MATRIX_LINKS = {
    tuple(f"@{name}:m.example" for name in link.split(">"))
    for link in ("ana>di", "bo>ana", "cy>ana", "di>ana", "ana>cy", "cy>bo", "di>bo")
}


def forum_post(number, name, cooked="<p>So</p>", **more):
    post = {"id": 70 + number, "username": name, "created_at": WHEN, "cooked": cooked}
    post |= {"post_number": number, "post_type": 1, "reply_to_post_number": None, "topic_id": 7}
    return post | more


ASKING = '<p>Ask <a class="mention" href="/u/di">@di</a></p>'
QUOTING = f'<aside class="quote" data-username="ana"><blockquote>{ASKING}</blockquote></aside>'
DISCOURSE = [
    forum_post(1, "ana", ASKING),
    forum_post(2, "bo"),
    forum_post(3, "cy", reply_to_post_number=2, reply_to_user={"username": "bo"}),
    forum_post(4, "eve", f"{QUOTING}<p>So</p>", reply_to_post_number=3),
    forum_post(5, "di", "", post_type=3, action_code="closed.enabled"),
]


def remark(name, text="So", *replies):
    return {"ownerUsername": name, "text": text, "timestamp": WHEN, "replies": replies}


INSTAGRAM = {"shortCode": "Ab1", "ownerUsername": "ana", "timestamp": WHEN, "type": "Image"}
INSTAGRAM |= {"caption": "With @di.lee.", "mentions": ["di.lee"]}
INSTAGRAM["taggedUsers"] = [{"username": "eve", "full_name": "Eve Lee"}]
INSTAGRAM["latestComments"] = [remark("bo", "So", remark("cy", "@eve see me@mail.example"))]


def tiktok(name, other):
    video = {"id": str(IDS[name]), "text": f"With @{other.title()} Lee", "createTimeISO": WHEN}
    video["authorMeta"] = {"name": name, "nickName": "A B", "fans": FOLLOWERS[name]}
    return video | {"mentions": [f"@{other.title()} Lee"], "detailedMentions": [{"name": other}]}


def tiktok_comment(number, name, parent=None):
    comment = {"videoWebUrl": "https://www.tiktok.com/@ana/video/75", "cid": str(number)}
    comment |= {"createTimeISO": WHEN, "text": "So", "repliesToId": parent}
    return comment | {"uid": str(IDS[name]), "uniqueId": name}


TIKTOK_COMMENTS = [
    tiktok_comment(1, "bo"),
    tiktok_comment(2, "cy", "1"),
    tiktok_comment(3, "di", "9"),
]


def said(name, message="So", type="", **more):
    return {"user": name, "type": type, "message": message, "create_at": SECONDS * 1000} | more


def bulk(kind, **fields):
    return {"type": kind, kind: fields}


# The posts come after every channel and user, so the file's first lines have none.
MATTERMOST = json_lines(
    {"type": "version", "version": 1},
    *(bulk("channel", team="t", name=f"c{number}", type="O") for number in range(60)),
    *(bulk("user", username=name) for name in ("ana", "bo", "cy", "di.lee")),
    bulk("post", channel="c1", **said("ana", "@channel ask @di.lee.", replies=[said("bo")])),
    bulk("post", channel="c1", **said("cy", "@Bo what is @Override?", replies=None)),
    bulk("post", channel="c1", **said("bo", "@cy added by @bo", "system_add_to_channel")),
    bulk("direct_post", channel_members=["ana", "cy"], **said("cy", replies=[said("ana")])),
)

LINKEDIN = f"""\
id,thread_id,body,timestamp,author,author_name,author_is_company,author_mentions,author_name_mentions
71,71,With Bo Lee at Acme,{CLOCK},in/ana,Ana Lee,no,"bo,acme","Bo Lee,Acme"
72,72,Welcome Cy Lee,{CLOCK},company/acme,Acme,yes,cy,Cy Lee
73,73,A fine day,{CLOCK},in/bo,Bo Lee,no,,
"""
# Each wall numbers its own posts, so Di's has the id of Ana's.
VK = f"""\
id,thread_id,timestamp,link,item_type,body,author_id,author_screen_name,author_followers,\
in_reply_to_user,in_reply_to_comment_id
5,5,{CLOCK},https://vk.com/wall11_5,post,Hi,11,ana,900,,
6,5,{CLOCK},https://vk.com/wall11_6,comment,So,12,bo,40,,
7,5,{CLOCK},https://vk.com/wall11_7,comment,No,13,cy,N/A,12,6
5,5,{CLOCK},https://vk.com/wall14_5,post,Ho,14,di,0,,
"""
TRUTH = lines(
    [
        (1, WHEN, "<p>Hi</p>", "ana", 900, '"di,cy"', "", 1),
        (2, WHEN, "<p>So</p>", "bo", 40, "", "", 1),
        (3, WHEN, "<p>No</p>", "cy", 7, "bo", "", 99),
    ],
    ["id,created_at,body,account_username,account_followers,mentions,group_display_name,thread_id"],
)

EVERY_ACT, TALK = " ".join(ACTS.values()), "bo>ana cy>bo ana>di"
CANVAS = {
    "participants": [{"id": 7, "display_name": "Ana"}, {"id": 8, "display_name": "Bo"}],
    "view": [{"id": 1, "user_id": 7, "replies": [{"id": 2, "user_id": 8, "parent_id": 1}]}],
    "new_entries": [{"id": 3, "user_id": 7, "parent_id": 2}],
}

EXAMPLES = {
    "Canvas": (json.dumps(CANVAS), "Bo>Ana Ana>Bo"),
    "X's second API": (EXPORTS["X 2"], EVERY_ACT),
    "X's web client, as Zeeschuimer saves it": (ZEESCHUIMER, f"{EVERY_ACT} di>ana"),
    "Bluesky": (EXPORTS["Bluesky"], EVERY_ACT),
    "Bluesky's lists of followers": (
        json.dumps({"subject": actor("ana"), "followers": [actor("bo"), actor("cy")]}),
        "bo>ana cy>ana",
    ),
    "Slack": (TALKS["Slack export"], TALK),
    "Reddit": (TALKS["Reddit"], TALK),
    "YouTube's Data API": (TALKS["YouTube"], TALK),
    "yt-dlp": (json.dumps(YT_DLP), "@bo>@ana @cy>@bo @di>@bo @di>@cy"),
    "Discord": (TALKS["Discord"], TALK),
    "Microsoft Teams": (json.dumps({"value": TEAMS}), "Bo>Ana Cy>Bo Ana>Di"),
    "Google Chat": (json.dumps({"messages": GOOGLE_CHAT}), "Bo>Ana Cy>Bo Ana>Di"),
    "Matrix": (json.dumps({"chunk": MATRIX}), MATRIX_LINKS),
    "Mattermost": (MATTERMOST, "bo>ana ana>di.lee cy>bo ana>cy"),
    "Discourse": (json.dumps({"post_stream": {"posts": DISCOURSE}}), f"{TALK} eve>cy eve>ana"),
    "Apify's Instagram scraper": (
        json.dumps([INSTAGRAM]),
        "ana>di.lee ana>eve bo>ana cy>bo cy>eve",
    ),
    "Apify's TikTok scraper": (
        json.dumps([tiktok("ana", "di"), tiktok("bo", "ana")]),
        "ana>di bo>ana",
    ),
    "Apify's TikTok comments scraper": (json.dumps(TIKTOK_COMMENTS), "bo>ana cy>bo"),
    "DiscordChatExporter's CSV": (TALKS["Discord CSV"], TALK),
    "4CAT's LinkedIn CSV": (LINKEDIN, "ana>bo ana>acme acme>cy"),
    "4CAT's VK CSV": (VK, "bo>ana cy>bo"),
    "4CAT's Truth Social CSV": (TRUTH, "ana>di ana>cy bo>ana cy>bo"),
}
"""Each export, and its links: ``a>b`` says that a follows b."""

FILES = {
    "Bluesky's Jetstream": ("platforms", "jetstream-v2.jsonl"),
    "Telegram Desktop": ("platforms", "telegram-chat.json"),
    "4CAT's Telegram CSV": ("platforms", "4cat-telegram.csv"),
    "4CAT's CSV of TikTok comments": ("platforms", "4cat-tiktok-comments.csv"),
    "4CAT's Tumblr CSV": ("platforms", "4cat-tumblr.csv"),
    "RedditExtractoR": ("habits", "structure.csv"),
}
"""The exports that are files, whose links are in their folder's expected.json."""
