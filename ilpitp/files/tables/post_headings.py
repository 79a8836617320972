"""Read the headings of a table of posts, such as an export of tweets.

A heading gives a *role*, which is the post's author or one of its *acts*: retweeting, replying,
quoting or mentioning. It also gives a *part*, which is what the column holds about that role.

Platforms and their tools build headings from the same few words: ``in_reply_to_screen_name``,
``reblog.account.acct``, ``retweeted_user_id``. A heading with any other word is ignored, so
``user.description.mentions`` is not taken for a post's mentions.
"""

from functools import lru_cache
from typing import Literal, NamedTuple

from ilpitp.files.tables.words import word_list, words

AUTHOR = "author"
ADDRESSEE = "addressee"
"""The role of ``to_user``, which counts as a reply only if the table has columns for other acts."""
SHARES = "shares"
"""The role of twarc's ``retweet_or_quote`` columns, which serve both acts."""

Part = Literal["name", "id", "post", "followers", "text", "unsaid"]

_ACTS = {act: frozenset(word_list(act)) for act in ("retweets", "replies", "quotes", "mentions")}
_PEOPLE, _HANDLES, _NAMES, _IDS, _TEXTS, _FILLERS = (
    frozenset(word_list(f"post {part}"))
    for part in ("people", "handles", "names", "ids", "texts", "fillers")
)
_POSTS = frozenset(word_list("posts"))
_FOLLOWERS = frozenset(["followers", "follower"])
_KNOWN = frozenset().union(
    *_ACTS.values(), _PEOPLE, _HANDLES, _NAMES, _IDS, _POSTS, _TEXTS, _FOLLOWERS, _FILLERS
)


class PostField(NamedTuple):
    """What a heading says about a column in a table of posts.

    Attributes:
        role: `AUTHOR`, or the act by which the post refers to someone, such as "replies".
        part: An account's "name", "id" or count of "followers", or a post's id ("post") or "text".
            It is "unsaid" for a heading such as ``reply_to``, which could hold names or ids.
        rank: How well a name of this kind identifies an account, from 0 for a display name up.
    """

    role: str
    part: Part
    rank: int = 0


HANDLE_RANK = 3
"""The rank of a handle. From this rank up, no two accounts have the same name."""
_EXACT = {
    ("ts",): PostField(AUTHOR, "post"),
    ("thread", "ts"): PostField("replies", "post"),
    ("unique", "id"): PostField(AUTHOR, "name", HANDLE_RANK),  # TikTok's handle.
    ("replies", "to"): PostField("replies", "unsaid"),
    ("replies", "to", "id"): PostField("replies", "post"),
    ("quote", "url"): PostField("quotes", "name"),  # A post's address has its author's handle.
    ("reply", "users"): None,  # Slack lists those who answered, on the post that they answered.
    ("original",): None,
    ("by",): PostField(AUTHOR, "name", HANDLE_RANK),  # As Hacker News has it.
}


@lru_cache(maxsize=4096)
def post_field(heading: str) -> PostField | None:
    """Return what a heading says about its column, or None if it is no heading of posts.

    >>> post_field("in_reply_to_screen_name")
    PostField(role='replies', part='name', rank=3)
    """
    spelled = tuple(w for w in words(heading.replace(".userName", ".username")) if not w.isdigit())
    if spelled in _EXACT:
        return _EXACT[spelled]
    found = frozenset(spelled)
    if not found or not found <= _KNOWN or ("channel" in found and AUTHOR not in found):
        return None
    role, part = _role(found), _part(found)
    if role is None or part is None or (role == AUTHOR and part == "unsaid"):
        return None
    return PostField(role, "id" if (role, part) == ("mentions", "post") else part, _rank(found))


def is_post_heading(heading: str) -> bool:
    """Whether a cell is plainly a heading from a table of posts, and not someone's name."""
    return post_field(heading) is not None and not any(map(str.isdigit, heading))


def may_lead_to_field(path: str) -> bool:
    """Whether a nested field's path has only known words, so that it may lead to a `PostField`."""
    return _KNOWN.issuperset(words(path))


def act_named(cell: str) -> str | None:
    """Return the act that a cell such as ``Retweet`` or ``Replies to`` names, or None."""
    found = {word.removesuffix("s") for word in words(cell.replace("ies", "y"))}
    acts = [act for act, spellings in _ACTS.items() if found & spellings - {"original", "parent"}]
    return acts[-1] if acts else None  # NodeXL's MentionsInRetweet is a mention.


def _role(found: frozenset[str]) -> str | None:
    """Return the role that a heading's words name, or None if they name no single role."""
    acts = {act for act, spellings in _ACTS.items() if found & spellings}
    if "message" in found and found & {"reference", "referenced"}:  # Discord's replies.
        acts.add("replies")
    if "or" in found:
        return SHARES if acts == {"retweets", "quotes"} else None
    if not acts:
        return ADDRESSEE if "to" in found else AUTHOR
    # Two acts, as in retweeted_status.mentions, describe what someone else's post did.
    return acts.pop() if len(acts) == 1 else None


def _part(found: frozenset[str]) -> Part | None:
    """Return what a heading's words say that its column holds, or None if it is of no use."""
    if found & _FOLLOWERS:
        return None if found & (_IDS | _NAMES | _HANDLES) else "followers"
    if "count" in found:
        return None
    if found & _IDS:
        return "id" if found & _PEOPLE else "post"
    if found & _TEXTS or found <= _POSTS:
        return "text"
    return "name" if found & (_PEOPLE | _HANDLES | _NAMES) else "unsaid"


def _rank(found: frozenset[str]) -> int:
    """Return how well a name with this heading identifies an account. Higher is better.

    The order is ``display_name``, ``user_name``, ``user``, ``screen_name`` and then ``acct``.
    """
    if found & _HANDLES:
        return HANDLE_RANK + ("acct" in found)  # Mastodon's username lacks the server.
    if found & _NAMES:
        return int(bool(found & _PEOPLE) and found & _NAMES <= {"name", "names"})
    return 2
