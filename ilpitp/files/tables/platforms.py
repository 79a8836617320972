"""The records in a platform's JSON, where its structure, and not its names, says who did what.

X's first API, Mastodon and Discord need nothing here: their paths are headings enough.
"""

import re
from collections.abc import Callable, Iterator
from typing import Any

from ilpitp.files.limits import check_limit
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.cells import is_sentence
from ilpitp.files.tables.post_headings import AUTHOR, post_field
from ilpitp.files.tables.records import Record

_LISTS = ["messages", "statuses", "tweets", "posts", "feed", "comments", "items", "value", "data"]
_LISTS += ["results", "records", "responses", "rows"]
_ANSWERS = ("replies", "children", "comments")
_X_ACTS = {"retweeted": "retweeted", "quoted": "quoted", "replied_to": "in_reply_to"}
_FOLLOW_ROLES = ("follower", "followed")
_SLACK_NOTICES = ("channel_join", "channel_leave", "group_join", "group_leave")
_DISCORD_NOTICES = {"RecipientAdd", "RecipientRemove", "Call", "ChannelPinnedMessage", *"1236"}
_RECORDS_CHECKED = 50


def platform_records(document: Any) -> list[Record] | None:
    """The posts in a document or a list of pages, if it has a platform's own structure."""
    pages = _dicts(document)
    for is_one, posts_in in _PLATFORMS:
        if any(map(is_one, pages[:_RECORDS_CHECKED])):
            return list(posts_in(pages)) or None
    return None


def listed_records(document: Any) -> list[Record] | None:
    """A list of records, perhaps inside an object or in pages, with any nested replies."""
    pages = _dicts(document)
    if isinstance(document, list) and len(pages) < len(document):
        return None
    is_wrapped = isinstance(document, dict) or all(
        _is_page(page) for page in pages[:_RECORDS_CHECKED]
    )
    records = [record for page in pages for record in _list_in(page)] if is_wrapped else pages
    records = [record for record in records if not _is_notice(record)]
    return [post for record in records for post in _with_replies(record, None, 0)] or None


def _dicts(value: Any) -> list[Record]:
    items = value if isinstance(value, list) else [value]
    return [item for item in items if isinstance(item, dict)]


def _at(value: Any, *keys: str) -> Any:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _text_at(value: Any, *keys: str) -> str:
    found = _at(value, *keys)
    return found if isinstance(found, str) else ""


def _is_notice(record: Record) -> bool:
    """Discord writes a message of its own when someone pins a post, or adds a member."""
    kind = _text_at(record, "type")
    return kind in _DISCORD_NOTICES and "content" in record and "author" in record


def _is_page(record: Record) -> bool:
    is_post = not record.keys().isdisjoint(["author", "user", "name", "id", "from"])
    return not is_post and any(_dicts(record[k]) for k in _LISTS if isinstance(record.get(k), list))


def _list_in(page: Record) -> list[Record]:
    """The list with a usual name; or else all lists, if their records are of one kind."""
    lists = {key: _dicts(value) for key, value in page.items() if isinstance(value, list)}
    lists = {key: records for key, records in lists.items() if records}
    inner = [value for value in page.values() if isinstance(value, dict) and _is_page(value)]
    if not lists and len(inner) == 1:
        return _list_in(inner[0])
    if key := next((key for key in _LISTS if key in lists), None):
        return lists[key]
    firsts = [records[0] for records in lists.values()]
    are_alike = len(firsts) == 1 or all(_is_post(first) for first in firsts)
    return [record for records in lists.values() for record in records] if are_alike else []


def _is_post(record: Record) -> bool:
    """Whether a record has an author who is more than a bare name, or has a sentence."""
    fields = (post_field(key) for key in record if key != "name")
    has_author = any(f and f.role == AUTHOR and f.part in ("name", "id") for f in fields)
    return has_author or any(isinstance(v, str) and is_sentence(v) for v in record.values())


def _answers_key(record: Record) -> str | None:
    """The field that holds more records like this one, whatever it is called."""
    for key, value in record.items():
        inner = _dicts(value[:1]) if isinstance(value, list) else []
        if inner and _is_post(inner[0]):
            shared = inner[0].keys() & record.keys()
            if key in _ANSWERS or len(shared) > max(1, thresholds.MOST * len(inner[0])):
                return key
    return None


def _with_replies(record: Record, parent: Record | None, depth: int) -> Iterator[Record]:
    """A comment and those nested in it, each with its parent's id."""
    check_limit(depth, "levels of nesting")
    key = _answers_key(record)
    if key is None and parent is None:
        yield record
        return
    post = {"id": f"#{id(record)}"} | {name: value for name, value in record.items() if name != key}
    yield post if parent is None else {"parent_id": parent["id"]} | post
    for reply in _dicts(record.get(key or "")):
        yield from _with_replies(reply, post, depth + 1)


def _is_x(page: Record) -> bool:
    return "referenced_tweets" in page or any(
        "author_id" in t and "text" in t for t in _dicts(page.get("data"))[:1]
    )


def _x_posts(pages: list[Record]) -> Iterator[Record]:
    """X's second API lists accounts and referenced posts apart. twarc may have joined them."""
    posts = [post for page in pages for post in _dicts(page.get("data", page))]
    users = {_text_at(u, "id"): u for page in pages for u in _dicts(_at(page, "includes", "users"))}
    included = [post for page in pages for post in _dicts(_at(page, "includes", "tweets"))]
    by_id = {_text_at(post, "id"): post for post in included + posts}

    def account(post: Record, key: str = "author") -> Record:
        id = _text_at(post, f"{key}_id") or _text_at(post, key, "id")
        user = post.get(key) or users.get(id)
        count = _at(user, "public_metrics", "followers_count")
        return {"id": id or None, "username": _at(user, "username"), "followers_count": count}

    for post in posts:
        mentions = _dicts(_at(post, "entities", "mentions"))
        record = {key: post.get(key) for key in ("id", "created_at", "text")} | {
            "author": account(post),
            "mentions": [{"id": m.get("id"), "username": m.get("username")} for m in mentions],
        }
        for reference in _dicts(post.get("referenced_tweets")):
            source = by_id.get(_text_at(reference, "id"), {}) | reference
            if act := _X_ACTS.get(_text_at(reference, "type")):
                record[act] = {"id": reference.get("id"), "author": account(source)}
        if post.get("in_reply_to_user_id"):
            answered = _at(record, "in_reply_to", "id")
            record["in_reply_to"] = {"id": answered, "author": account(post, "in_reply_to_user")}
        yield record


def _is_bluesky(page: Record) -> bool:
    items = [
        page,
        *_dicts(page.get("feed"))[:1],
        *_dicts(page.get("posts"))[:1],
        page.get("thread"),
    ]
    return "commit" in page or any(_at(_at(i, "post") or i, "author", "did") for i in items)


def _bluesky_posts(pages: list[Record]) -> Iterator[Record]:
    """Feeds, searches, threads and the Jetstream. A post's address holds its author's id."""
    waiting = [
        i for p in pages for i in _dicts(p.get("feed") or p.get("posts") or p.get("thread") or p)
    ][::-1]
    seen = set()
    while waiting:
        item = waiting.pop()
        waiting += _dicts(item.get("replies"))[::-1] + _dicts(item.get("parent"))
        post = _from_jetstream(item) if "commit" in item else item.get("post", item)
        if not (isinstance(post, dict) and post.get("author")):
            continue
        if by := _at(item, "reason", "by"):
            when = _at(item, "reason", "indexedAt")
            yield {
                "created_at": when,
                "author": _actor(by),
                "reposted": {"uri": post.get("uri"), "author": _actor(post["author"])},
            }
        if not (uri := _text_at(post, "uri")) or uri not in seen:
            seen.add(uri)
            yield _bluesky_post(
                post, _at(item, "reply", "parent", "author"), _at(item, "4CAT_metadata")
            )


def _from_jetstream(event: Record) -> Record | None:
    if _at(event, "commit", "collection") not in ("app.bsky.feed.post", "app.bsky.feed.repost"):
        return None
    parts = [
        _text_at(event, "did"),
        *(_text_at(event, "commit", k) for k in ("collection", "rkey")),
    ]
    return {
        "uri": f"at://{'/'.join(parts)}" if all(parts) else None,
        "author": {"did": event.get("did")},
        "record": _at(event, "commit", "record"),
    }


def _bluesky_post(post: Record, parent: Any, looked_up: Any) -> Record:
    record, embed = post.get("record"), post.get("embed")
    quoted = _at(embed, "record", "record", "author") or _at(embed, "record", "author")
    quote = _at(record, "embed", "record", "record") or _at(record, "embed", "record")
    reposted, replied_to = _at(record, "subject"), _at(record, "reply", "parent")
    answered = _actor(parent) if parent else _author_of(replied_to)
    return {
        "uri": post.get("uri"),
        "created_at": _at(record, "createdAt")
        or _at(record, "created_at")
        or post.get("indexedAt"),
        "author": _actor(post["author"]),
        "text": _at(record, "text"),
        "reposted": _reference(reposted, _author_of(reposted)),
        "reply_to": _reference(replied_to, answered),
        "quoted": _reference(quote, _actor(quoted) if quoted else _author_of(quote)),
        "mentions": _facets(record, looked_up),
    }


def _reference(target: Any, author: Record) -> Record:
    """The post that is acted on, and its author. A feed or a list can be quoted too."""
    return {"uri": _at(target, "uri") if _author_of(target) else None, "author": author}


def _facets(record: Any, looked_up: Any) -> list[Record]:
    """A post's mentions: with their handles, if 4CAT or the text gives them all."""
    text = _text_at(record, "text").encode(errors="replace")
    known = {_text_at(m, "did"): m.get("handle") for m in _dicts(_at(looked_up, "mentions"))}
    handles = {
        did: known.get(did) or _spanned(text, facet.get("index"))
        for facet in _dicts(_at(record, "facets"))
        for feature in _dicts(facet.get("features"))
        if (did := _text_at(feature, "did"))
    }
    are_named = all(handles.values())
    return [
        {"did": did, "handle": handle if are_named else None} for did, handle in handles.items()
    ]


def _spanned(text: bytes, span: Any) -> str | None:
    """The handle that a mention covers in the text."""
    ends = [
        _text_at(span, f"byte{end}") or _text_at(span, f"byte_{end.lower()}")
        for end in ("Start", "End")
    ]
    if not all(end.isascii() and end.isdigit() and len(end) < 9 for end in ends):
        return None
    found = text[int(ends[0]) : int(ends[1])].decode(errors="replace")
    return found[1:] if found.startswith("@") and " " not in found else None


def _actor(profile: Any) -> Record:
    count = _at(profile, "followersCount") or _at(profile, "followers_count")
    return {"did": _at(profile, "did"), "handle": _at(profile, "handle"), "followers_count": count}


def _author_of(reference: Any) -> Record:
    uri = _text_at(reference, "uri")
    return {"did": uri.split("/")[2]} if uri.startswith("at://") and ".post/" in uri else {}


def _is_bluesky_list(page: Record) -> bool:
    return bool(_at(page, "subject", "did")) and not page.keys().isdisjoint(
        ["followers", "follows"]
    )


def _bluesky_follows(pages: list[Record]) -> Iterator[Record]:
    """Each page has one account, and its followers or those whom it follows."""
    for page in pages:
        for key, roles in (("followers", _FOLLOW_ROLES), ("follows", _FOLLOW_ROLES[::-1])):
            for other in _dicts(page.get(key)):
                ends = (
                    _at(one, "handle") or _at(one, "did") for one in (other, page.get("subject"))
                )
                yield dict.fromkeys(_FOLLOW_ROLES) | dict(zip(roles, ends, strict=True))


def _is_telegram(page: Record) -> bool:
    return isinstance(_at(page, "chats", "list"), list)


def _telegram_posts(pages: list[Record]) -> Iterator[Record]:
    """An account's export has many chats, and each may number its messages from 1."""
    chats = (chat for page in pages for chat in _dicts(_at(page, "chats", "list")))
    for number, chat in enumerate(chats):
        for message in _dicts(chat.get("messages")):
            ids = (key for key in ("id", "reply_to_message_id") if key in message)
            yield message | {key: f"{number}/{message[key]}" for key in ids}


def _is_slack(page: Record) -> bool:
    return any("ts" in m and m.get("type") == "message" for m in [page, *_slack_messages(page)[:1]])


def _slack_messages(page: Record) -> list[Record]:
    days = page.get("messages")
    return [message for day in days for message in _dicts(day)] if isinstance(days, list) else []


def _slack_posts(pages: list[Record]) -> Iterator[Record]:
    """A reply answers whoever began its thread. Names come from profiles, or from users.json."""
    messages = [m for page in pages for m in ([page] if "ts" in page else _slack_messages(page))]
    names = {
        _text_at(m, "user"): name for m in messages if (name := _at(m, "user_profile", "name"))
    }
    names |= {_text_at(u, "id"): u.get("name") for page in pages for u in _dicts(page.get("users"))}

    def account(id: str) -> Record:
        return {"id": id, "username": names.get(id)} if id else {}

    for message in messages:
        if message.get("subtype") not in _SLACK_NOTICES:
            ids = re.findall(r"<@(\w+)[|>]", _text_at(message, "text"))
            yield {key: message.get(key) for key in ("ts", "thread_ts", "text")} | {
                "user": account(_text_at(message, "user")),
                "parent_user": account(_text_at(message, "parent_user_id")),
                "mentioned_users": [{"id": id, "username": names.get(id) or id} for id in ids],
            }


def _is_reddit(page: Record) -> bool:
    return page.get("kind") in ("Listing", "t1", "t3")


def _reddit_posts(pages: list[Record]) -> Iterator[Record]:
    waiting = pages[::-1]
    while waiting:
        thing = waiting.pop()
        waiting += (_dicts(_at(thing, "data", "children")) + _dicts(_at(thing, "data", "replies")))[
            ::-1
        ]
        if thing.get("kind") in ("t1", "t3"):
            fields = "id", "parent_id", "author", "body", "created_utc", "subreddit"
            yield {key: _at(thing, "data", key) for key in fields}


def _is_youtube(page: Record) -> bool:
    snippet = _at([*_dicts(page.get("items")), page][0], "snippet")
    return bool(_at(snippet, "topLevelComment") or _at(snippet, "authorDisplayName"))


def _youtube_posts(pages: list[Record]) -> Iterator[Record]:
    for item in (item for page in pages for item in _dicts(page.get("items", page))):
        top = _at(item, "snippet", "topLevelComment") or item
        for comment in [top, *_dicts(_at(item, "replies", "comments"))]:
            snippet = _at(comment, "snippet")
            yield {
                "id": _at(comment, "id"),
                "parent_id": _at(snippet, "parentId")
                or (None if comment is top else _at(top, "id")),
                "text": _at(snippet, "textOriginal") or _at(snippet, "textDisplay"),
            } | {
                key: _at(snippet, key)
                for key in ("authorDisplayName", "authorChannelId", "publishedAt", "videoId")
            }


_PLATFORMS: list[tuple[Callable[[Record], bool], Callable[[list[Record]], Iterator[Record]]]] = [
    (_is_x, _x_posts),
    (_is_bluesky, _bluesky_posts),
    (_is_bluesky_list, _bluesky_follows),
    (_is_telegram, _telegram_posts),
    (_is_slack, _slack_posts),
    (_is_reddit, _reddit_posts),
    (_is_youtube, _youtube_posts),
]
