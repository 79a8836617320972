import threading

import pytest

from ilpitp.engine.parallel.backends import open_workers
from ilpitp.engine.parallel.threads import map_in_threads, thread_count
from ilpitp.support.errors import InputError


@pytest.mark.parametrize("threads", ["1", "2", "7"])
def test_results_keep_their_order(threads, monkeypatch):
    monkeypatch.setenv("ILPITP_THREADS", threads)
    assert thread_count() == int(threads)
    assert list(map_in_threads(abs, range(0, -20, -1))) == list(range(20))
    assert list(map_in_threads(abs, [])) == []


def test_pieces_run_side_by_side(monkeypatch):
    monkeypatch.setenv("ILPITP_THREADS", "3")
    meeting = threading.Barrier(3, timeout=30)
    assert sorted(map_in_threads(lambda _: meeting.wait(), range(3))) == [0, 1, 2]


def test_progress_rises_to_1_on_the_callers_thread():
    reports = []
    list(
        map_in_threads(
            str, range(20), progress=lambda s: reports.append((s, threading.get_ident()))
        )
    )
    shares, threads = zip(*reports, strict=True)
    assert list(shares) == sorted(shares)
    assert shares[-1] == 1
    assert set(threads) == {threading.get_ident()}


def test_an_error_from_progress_leaves_no_work_running(monkeypatch):
    monkeypatch.setenv("ILPITP_THREADS", "2")
    done, before = [], set(threading.enumerate())

    def interrupt(share):
        if share > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        list(map_in_threads(done.append, range(1000), progress=interrupt))
    assert len(done) <= 4
    assert set(threading.enumerate()) <= before


def test_a_long_piece_is_stopped_through_its_pulse():
    running = threading.Event()

    def endless(shared, piece, checkpoint):
        running.set()
        while True:
            checkpoint(0)

    def interrupt(share):
        if running.is_set():
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), open_workers(None, None) as workers:
        list(workers.map(endless, [1], interrupt))


def test_an_error_from_the_work_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(map_in_threads(lambda piece: 1 / piece, [2, 1, 0, 5]))


@pytest.mark.parametrize("threads", ["0", "-1", "many", "1.5"])
def test_a_bad_thread_count_is_named(threads, monkeypatch):
    monkeypatch.setenv("ILPITP_THREADS", threads)
    with pytest.raises(InputError, match="ILPITP_THREADS"):
        thread_count()
