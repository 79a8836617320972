import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from ilpitp.dashboard.state.jobs import Jobs
from ilpitp.support.lazy import lazy
from ilpitp.support.progress import silent


class Superseded(Exception):
    pass


def give_up(share):
    raise Superseded


def test_superseded_work_is_dropped_and_can_be_asked_for_again():
    jobs, dropped = Jobs(), threading.Event()

    def endless(progress):
        try:
            while not dropped.wait(0.005):
                progress(0.5)
        finally:
            dropped.set()

    with pytest.raises(Superseded):
        jobs.wait_for("key", endless, give_up)
    assert dropped.wait(30)
    assert jobs.wait_for("key", lambda _: 7, silent) == 7


def test_work_with_a_grace_outlives_its_page_and_runs_once():
    jobs, release, runs = Jobs(), threading.Event(), []

    def slow(progress):
        runs.append(1)
        while not release.wait(0.005):
            progress(0.5)
        return 7

    with pytest.raises(Superseded):
        jobs.wait_for("key", slow, give_up, grace_seconds=600)
    assert jobs.wait_for("key", slow, lambda _: release.set()) == 7
    assert runs == [1]


def test_an_error_reaches_the_page_and_is_not_kept():
    jobs = Jobs()
    with pytest.raises(ZeroDivisionError):
        jobs.wait_for("key", lambda _: 1 / 0, silent)
    assert jobs.wait_for("key", lambda _: 7, silent) == 7


def test_one_objects_slow_attribute_does_not_hold_up_anothers():
    together = threading.Barrier(2, timeout=30)

    class Slow:
        @lazy
        def place(self):
            return together.wait()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(lambda it: it.place, [Slow(), Slow()])) == [0, 1]
