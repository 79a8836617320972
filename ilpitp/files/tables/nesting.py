"""Find the records in JSON of no known platform: in a list, in pages, or nested in a tree."""

from collections.abc import Iterator
from itertools import filterfalse
from typing import Any

from ilpitp.files.limits import check_limit
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import is_sentence
from ilpitp.files.tables.post_headings import AUTHOR, post_field
from ilpitp.files.tables.records import Record

_LISTS = ["messages", "statuses", "tweets", "posts", "feed", "comments", "items", "value", "data"]
_LISTS += ["results", "records", "responses", "rows"]
_ANSWERS = ("replies", "children", "comments")
_RECORDS_CHECKED = 50


def listed_records(document: Any) -> list[Record] | None:
    """A list of records, perhaps inside an object or in pages, with any nested replies."""
    pages = _dicts(document)
    if isinstance(document, list) and len(pages) < len(document):
        return None
    if key := next(filter(None, map(_branches_key, pages[:_RECORDS_CHECKED])), None):
        return [person for root in pages for person in _with_branches(root, key, "", 0)]
    is_wrapped = isinstance(document, dict) or all(
        _is_page(page) for page in pages[:_RECORDS_CHECKED]
    )
    records = [record for page in pages for record in _list_in(page)] if is_wrapped else pages
    return [post for record in records for post in _with_replies(record, None, 0)] or None


def _dicts(value: Any) -> list[Record]:
    items = value if isinstance(value, list) else [value]
    return [item for item in items if isinstance(item, dict)]


def _is_page(record: Record) -> bool:
    is_post = not record.keys().isdisjoint(["author", "user", "name", "id", "from"])
    return not is_post and any(_dicts(record[k]) for k in _LISTS if isinstance(record.get(k), list))


def _list_in(page: Record) -> list[Record]:
    """The list with a usual name; or else all lists, if their records are of one kind."""
    if _has_author(page) and _answers_key(page):
        return [page]  # The first post of a thread, with the others inside it.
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


def _has_author(record: Record) -> bool:
    """Whether a record has an author who is more than a bare name."""
    fields = (post_field(key) for key in record if key != "name")
    return any(f and f.role == AUTHOR and f.part in ("name", "id") for f in fields)


def _is_post(record: Record) -> bool:
    texts = (value for value in record.values() if isinstance(value, str))
    return _has_author(record) or any(map(is_sentence, texts))


def _answers_key(record: Record) -> str | None:
    """The field that holds more records like this one, whatever it is called."""
    for key, value in record.items():
        inner = _dicts(value[:1]) if isinstance(value, list) else []
        if inner and _is_post(inner[0]):
            shared = inner[0].keys() & record.keys()
            # The pieces of a message's own text have a type and a text too, and nothing else.
            is_alike = len(shared - {"type"}) > max(1, thresholds.MOST * len(inner[0]))
            if key in _ANSWERS or is_alike:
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


def _branches_key(record: Record) -> str | None:
    """In a chart of named people, the field whose records have a name and that field again."""
    has_text = any((field := post_field(key)) and field.part == "text" for key in record)
    if has_text or _has_author(record):
        return None
    lists = {key: _dicts(value) for key, value in record.items() if isinstance(value, list)}
    recurring = (key for key in lists if any({key, "name"} <= {*it} for it in lists[key]))
    return next(filterfalse(_lists_the_followed, recurring), None)


def _lists_the_followed(key: str) -> bool:
    """Whether a field such as ``friends`` has those whom a person names, who are not below them."""
    names_others = headers.is_list(key) or headers.names_another(key)
    return names_others and headers.direction_of("", key) != "influences"


def _with_branches(record: Record, key: str, superior: Any, depth: int) -> Iterator[Record]:
    """A person and all those below them, each with the name of the one above."""
    check_limit(depth, "levels of nesting")
    own = {name: value for name, value in record.items() if name != key}
    yield {"name": record.get("name"), "superior": superior} | own
    for branch in _dicts(record.get(key)):
        yield from _with_branches(branch, key, record.get("name"), depth + 1)
