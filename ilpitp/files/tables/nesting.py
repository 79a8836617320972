"""Find the records in JSON that comes from no known platform, and put them in one flat list.

They may already be a list. They may be inside *pages*, the objects such as ``{"data": [...]}`` in
which an API returns results. Or they may be nested, as replies or as an organisation chart.
"""

from collections.abc import Iterator
from itertools import filterfalse
from typing import Any

from ilpitp.files.limits import check_limit
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import is_sentence
from ilpitp.files.tables.post_headings import AUTHOR, post_field
from ilpitp.files.tables.records import Record

_RECORD_LIST_KEYS = [
    "messages",
    "statuses",
    "tweets",
    "posts",
    "feed",
    "comments",
    "items",
    "value",
    "data",
]
_RECORD_LIST_KEYS += ["results", "records", "responses", "rows"]
_REPLY_KEYS = ("replies", "children", "comments")
_RECORDS_CHECKED = 50


def listed_records(document: Any) -> list[Record] | None:
    """Return the records in a parsed JSON document, or None if it has no list of them.

    A nested reply gains a ``parent_id`` field, and a person in a chart gains a ``superior`` field.
    """
    pages = _dicts(document)
    if isinstance(document, list) and len(pages) < len(document):
        return None
    if key := next(filter(None, map(_subordinates_key, pages[:_RECORDS_CHECKED])), None):
        return [person for root in pages for person in _with_subordinates(root, key, "", 0)]
    is_wrapped = isinstance(document, dict) or all(
        _is_page(page) for page in pages[:_RECORDS_CHECKED]
    )
    records = [record for page in pages for record in _records_in(page)] if is_wrapped else pages
    return [post for record in records for post in _with_replies(record, None, 0)] or None


def _dicts(value: Any) -> list[Record]:
    """Return the dicts among a list's items. A value that is no list counts as a single item."""
    items = value if isinstance(value, list) else [value]
    return [item for item in items if isinstance(item, dict)]


def _is_page(record: Record) -> bool:
    """Whether an object only wraps a list of records, and is not itself a post or a person."""
    is_post = not record.keys().isdisjoint(["author", "user", "name", "id", "from"])
    return not is_post and any(
        _dicts(record[k]) for k in _RECORD_LIST_KEYS if isinstance(record.get(k), list)
    )


def _records_in(page: Record) -> list[Record]:
    """Return a page's records: its list with a usual key such as "data", or else its only list.

    Several lists with other keys are joined if they all hold posts. Otherwise the result is empty.
    """
    if _has_author(page) and _replies_key(page):
        return [page]  # The first post of a thread, with the others inside it.
    lists = {key: _dicts(value) for key, value in page.items() if isinstance(value, list)}
    lists = {key: records for key, records in lists.items() if records}
    inner = [value for value in page.values() if isinstance(value, dict) and _is_page(value)]
    if not lists and len(inner) == 1:
        return _records_in(inner[0])
    if key := next((key for key in _RECORD_LIST_KEYS if key in lists), None):
        return lists[key]
    firsts = [records[0] for records in lists.values()]
    are_alike = len(firsts) == 1 or all(_is_post(first) for first in firsts)
    return [record for records in lists.values() for record in records] if are_alike else []


def _has_author(record: Record) -> bool:
    """Whether a record has a field for an author's name or id. A plain "name" does not count."""
    fields = (post_field(key) for key in record if key != "name")
    return any(f and f.role == AUTHOR and f.part in ("name", "id") for f in fields)


def _is_post(record: Record) -> bool:
    texts = (value for value in record.values() if isinstance(value, str))
    return _has_author(record) or any(map(is_sentence, texts))


def _replies_key(record: Record) -> str | None:
    """Return the key of the list that holds a post's replies, or None.

    It is a usual key such as "replies", or any key whose records have much the same fields.
    """
    for key, value in record.items():
        inner = _dicts(value[:1]) if isinstance(value, list) else []
        if inner and _is_post(inner[0]):
            shared = inner[0].keys() & record.keys()
            # Fragments of rich text share "type" and "text" with their message, but are no replies.
            is_alike = len(shared - {"type"}) > max(1, thresholds.MOST * len(inner[0]))
            if key in _REPLY_KEYS or is_alike:
                return key
    return None


def _with_replies(record: Record, parent: Record | None, depth: int) -> Iterator[Record]:
    """Yield a comment and all the replies nested in it, each reply with its parent's id.

    A record in a thread that has no id is given one.
    """
    check_limit(depth, "levels of nesting")
    key = _replies_key(record)
    if key is None and parent is None:
        yield record
        return
    post = {"id": f"#{id(record)}"} | {name: value for name, value in record.items() if name != key}
    yield post if parent is None else {"parent_id": parent["id"]} | post
    for reply in _dicts(record.get(key or "")):
        yield from _with_replies(reply, post, depth + 1)


def _subordinates_key(record: Record) -> str | None:
    """Return the key that lists a person's subordinates in an organisation chart, or None.

    Its records have a name and the same key again: ``{"name": "Bo", "reports": [...]}``.
    """
    has_text = any((field := post_field(key)) and field.part == "text" for key in record)
    if has_text or _has_author(record):
        return None
    lists = {key: _dicts(value) for key, value in record.items() if isinstance(value, list)}
    recurring = (key for key in lists if any({key, "name"} <= {*it} for it in lists[key]))
    return next(filterfalse(_lists_the_followed, recurring), None)


def _lists_the_followed(key: str) -> bool:
    """Whether a key such as ``friends`` lists people whom a person names, and not subordinates."""
    names_others = headers.is_list(key) or headers.names_another(key)
    return names_others and headers.direction_of("", key) != "influences"


def _with_subordinates(record: Record, key: str, superior: Any, depth: int) -> Iterator[Record]:
    """Yield a person and everyone below them in a chart, each with their superior's name."""
    check_limit(depth, "levels of nesting")
    own = {name: value for name, value in record.items() if name != key}
    yield {"name": record.get("name"), "superior": superior} | own
    for branch in _dicts(record.get(key)):
        yield from _with_subordinates(branch, key, record.get("name"), depth + 1)
