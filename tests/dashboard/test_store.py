"""What is kept for a reload or a shared link, and for how long."""

from ilpitp.dashboard.state.server import sample_dataset
from ilpitp.dashboard.state.store import HOURS, MOST_ENTRIES, SessionStore
from ilpitp.files.project import Upload
from ilpitp.study.study import Study
from tests.study.examples import study_of

MEGABYTE = 1_000_000


def upload_of_a_megabyte():
    content = b"#" + b" " * 999 + b"\n"
    return study_of(Upload("a.csv", content * 1000 + b"from,to\na,b\n"))


def test_the_least_recently_used_upload_goes_and_a_shared_one_counts_once():
    store = SessionStore(2.5 * MEGABYTE)
    one, two, three = (upload_of_a_megabyte() for _ in range(3))
    for key, study in ("a", one), ("copy of a", one), ("b", two):
        store.put(key, key, [study])
    assert [store.get(key) for key in ("b", "copy of a", "a")] == ["b", "copy of a", "a"]
    store.put("c", "c", [three])
    assert [store.get(key) for key in "abc"] == ["a", None, "c"]


def test_one_that_is_too_big_stays_only_while_it_is_the_newest():
    store = SessionStore(MEGABYTE / 2)
    store.put("big", "big", [upload_of_a_megabyte()])
    assert store.get("big") == "big"
    store.put("next", "next", [upload_of_a_megabyte()])
    assert store.get("big") is None


def test_study_is_forgotten_after_its_hours_and_entries_are_limited():
    hour = [0]
    store, study = SessionStore(MEGABYTE, lambda: 3600 * hour[0]), Study(sample_dataset("g1"))
    store.put("used", 1, [study])
    store.put("left", 2, [study])
    hour[0] = HOURS - 1
    assert store.get("used") == 1
    hour[0] = HOURS + 1
    assert (store.get("used"), store.get("left")) == (1, None)
    for key in range(MOST_ENTRIES):
        store.put(str(key), key, [])
    assert (store.get("used"), store.get("0")) == (None, 0)
