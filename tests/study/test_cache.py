"""What the cache keeps, and what it takes that to weigh."""

import gc
import tracemalloc
import weakref

import numpy as np

from ilpitp import Network
from ilpitp.paper import small_world
from ilpitp.study import results
from ilpitp.study.cache import Cache, Key
from ilpitp.study.dataset import Dataset
from ilpitp.study.runner import Runner
from ilpitp.study.study import Study

PAIR = Dataset("", Network.from_edges("A", "B", direction="mutual"))


def put(cache, name, value):
    cache.put(Key(PAIR.id, name, ()), value, PAIR.network, PAIR)


def held(cache, names):
    return "".join(name for name in names if Key(PAIR.id, name, ()) in cache)


def test_the_least_recently_used_make_way_and_the_newest_always_stays():
    cache = Cache(3_500)
    for name in "abc":
        put(cache, name, np.zeros(1_000, np.uint8))
    assert len(cache[Key(PAIR.id, "a", ())]) == 1_000
    put(cache, "d", np.zeros(1_000, np.uint8))
    assert held(cache, "abcd") == "acd"
    put(cache, "e", np.zeros(10_000))
    assert held(cache, "abcde") == "e"


def test_what_results_share_counts_once_and_a_slice_counts_its_whole_array():
    cache, shared = Cache(10**6), np.zeros(100_000, np.uint8)
    put(cache, "a", (shared, 1))
    put(cache, "b", {"first": shared[:1]})
    assert 100_000 < cache.n_bytes < 102_000
    put(cache, "a", None)
    assert 100_000 < cache.n_bytes < 102_000


def test_a_result_is_weighed_without_its_network_but_with_what_it_works_out_later():
    chain = Network.from_edges(range(9_999), range(1, 10_000), direction="mutual")
    study = Study(Dataset("", chain), runner=Runner(cache := Cache(10**9)))
    counts, array = study.get(results.reach_counts), 8 * 10_000
    assert 2 * array < cache.n_bytes < 2.1 * array
    assert len(study.get(results.reach_counts).ilp) == len(counts.itp)
    assert 4 * array < cache.n_bytes < 4.1 * array


def test_many_blocks_stay_within_the_budget_in_real_memory():
    budget = 2_000_000
    study = Study(Dataset("", small_world(5_000, 20, 0.3)), runner=Runner(Cache(budget)))
    assert study.choose(blocked=["99"]).indices.n_launchers >= 0  # Loads the compiled code.
    tracemalloc.start()
    for name in range(1, 21):  # Each has arcs of its own, which take 400 kB.
        assert len(study.choose(blocked=[str(name)]).indices.network.pressers.heads) < 100_000
    gc.collect()
    in_use, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert budget / 2 < in_use < 1.4 * budget


def test_results_go_with_their_dataset():
    cache = Cache(10**9)
    study = Study(Dataset("", small_world(50, 4)), runner=Runner(cache))
    network = weakref.ref(study.indices.network)
    del study
    gc.collect()
    assert cache.n_bytes == 0
    assert network() is None
