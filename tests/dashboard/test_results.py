import threading

import numpy as np
import pytest

from ilpitp import Network, compute_indices
from ilpitp.dashboard.state.results import Results, weigh
from ilpitp.progress import silent


class Superseded(Exception):
    pass


def give_up(share):
    raise Superseded


def test_the_least_recently_used_results_make_way():
    results = Results(budget=3_500)
    for key in "abcad":
        results.get(key, lambda _: np.zeros(1_000, np.uint8), silent)
    assert [key for key in "abcd" if key in results] == ["a", "c", "d"]


def test_a_result_over_the_budget_is_given_but_not_kept():
    results = Results(budget=100)
    assert len(results.get("big", lambda _: np.zeros(1_000), silent)) == 1_000
    assert "big" not in results


def test_a_result_is_weighed_without_its_network():
    network = Network.from_edges(range(9_999), range(1, 10_000), direction="mutual")
    two_counts_each = 2 * 8 * 10_000
    assert two_counts_each < weigh(compute_indices(network, 3)) < 1.1 * two_counts_each


def test_superseded_work_is_dropped_and_can_be_asked_for_again():
    results, dropped = Results(1_000), threading.Event()

    def endless(progress):
        try:
            while not dropped.wait(0.005):
                progress(0.5)
        finally:
            dropped.set()

    with pytest.raises(Superseded):
        results.get("key", endless, give_up)
    assert dropped.wait(30)
    assert results.get("key", lambda _: 7, silent) == 7


def test_patient_work_outlives_its_page_and_runs_once():
    results, release, runs = Results(1_000), threading.Event(), []

    def slow(progress):
        runs.append(1)
        while not release.wait(0.005):
            progress(0.5)
        return 7

    with pytest.raises(Superseded):
        results.get("key", slow, give_up, patience=600)
    assert results.get("key", slow, lambda _: release.set()) == 7
    assert runs == [1]


def test_an_error_reaches_the_page_and_is_not_kept():
    results = Results(1_000)
    with pytest.raises(ZeroDivisionError):
        results.get("key", lambda _: 1 / 0, silent)
    assert results.get("key", lambda _: 7, silent) == 7
