"""What is kept for a reload or a shared link, and for how long."""

from ilpitp.dashboard.state.shelf import HOURS, MOST_ENTRIES, Shelf
from ilpitp.dashboard.state.work import fresh_work
from ilpitp.dashboard.state.workspace import Source, sample_workspace
from ilpitp.files.project import Upload

MEGABYTE = 1_000_000


def upload_of_a_megabyte():
    content = b"#" + b" " * 999 + b"\n"
    return fresh_work(Source("", Upload("a.csv", content * 1000 + b"from,to\na,b\n")).open())


def test_the_least_recently_used_upload_goes_and_a_shared_one_counts_once():
    shelf = Shelf(2.5 * MEGABYTE)
    one, two, three = (upload_of_a_megabyte() for _ in range(3))
    for key, work in ("a", one), ("copy of a", one), ("b", two):
        shelf.put(key, key, [work])
    assert [shelf.get(key) for key in ("b", "copy of a", "a")] == ["b", "copy of a", "a"]
    shelf.put("c", "c", [three])
    assert [shelf.get(key) for key in "abc"] == ["a", None, "c"]


def test_one_that_is_too_big_stays_only_while_it_is_the_newest():
    shelf = Shelf(MEGABYTE / 2)
    shelf.put("big", "big", [upload_of_a_megabyte()])
    assert shelf.get("big") == "big"
    shelf.put("next", "next", [upload_of_a_megabyte()])
    assert shelf.get("big") is None


def test_work_is_forgotten_after_its_hours_and_entries_are_limited():
    hour = [0]
    shelf, work = Shelf(MEGABYTE, lambda: 3600 * hour[0]), fresh_work(sample_workspace("g1"))
    shelf.put("used", 1, [work])
    shelf.put("left", 2, [work])
    hour[0] = HOURS - 1
    assert shelf.get("used") == 1
    hour[0] = HOURS + 1
    assert (shelf.get("used"), shelf.get("left")) == (1, None)
    for key in range(MOST_ENTRIES):
        shelf.put(str(key), key, [])
    assert (shelf.get("used"), shelf.get("0")) == (None, 0)
