"""The cache of a study's results, which estimates their size in memory to stay within a budget.

To "weigh" a result is to estimate the bytes of all the objects that it keeps alive, its "parts".
"""

import math
import sys
import threading
import weakref
from collections import Counter, OrderedDict, deque
from collections.abc import Container, Hashable, Iterable
from dataclasses import dataclass, field
from itertools import islice
from types import FunctionType, MethodType, ModuleType
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ilpitp.networks.network import Network

_BYTES_PER_OBJECT = 64  # Such as a short name in an array of objects.
_MOST_WALKED = 500  # Of a longer list or dict, only so many items are weighed.
_SHORT_TEXT = 64  # Characters. A longer text is weighed by itself.
_COLLECTIONS = (dict, tuple, list, set, frozenset)
_TABLES = (pd.DataFrame, pd.Series, pd.Index)
_CODE = (type, ModuleType, FunctionType, MethodType)
_SCALARS = frozenset([str, int, float, bool, type(None)])

Parts = dict[int, int]
"""The bytes in each object that a value keeps alive, by the object's identity."""


class Key(NamedTuple):
    """What identifies a result: its dataset's id, its name, and the settings and arguments used."""

    dataset: str
    result: str
    inputs: Hashable


@dataclass
class _Entry:
    value: Any
    parts: Parts = field(default_factory=dict)


class Cache:
    """The most recently used results that fit in a budget of bytes.

    The newest result is kept however big it is. An object that several results share counts once,
    and the networks themselves do not count. A network's results are dropped as soon as nothing
    else uses the network.

    Args:
        budget: In bytes. With the default, no result is weighed or evicted.
        bytes_per_node: How much the budget grows for each node of each network with results here.
    """

    def __init__(self, budget: float = math.inf, bytes_per_node: int = 0) -> None:
        self._base_budget, self._bytes_per_node = budget, bytes_per_node
        self._entries: OrderedDict[Key, _Entry] = OrderedDict()
        self._networks: dict[str, weakref.ref[Network]] = {}
        # The ids of datasets that have been freed. The garbage collector adds them, with no lock.
        self._closed: deque[str] = deque()
        self._handed_out: set[Key] = set()  # Results handed out since they were last weighed.
        self._holders: Counter[int] = Counter()  # For each part, how many results keep it alive.
        self._sizes: Parts = {}
        self._n_bytes = 0
        self._lock = threading.Lock()

    def __contains__(self, key: Key) -> bool:
        return key in self._entries

    def __getitem__(self, key: Key) -> Any:
        with self._lock:
            self._drop_closed()
            self._entries.move_to_end(key)
            self._handed_out.add(key)
            return self._entries[key].value

    def peek(self, key: Key) -> Any:
        """Return a cached result or None, without taking the lock or counting as a use.

        The result is not weighed again, so use this only for results that cannot grow.
        """
        return entry.value if (entry := self._entries.get(key)) else None

    @property
    def n_bytes(self) -> int:
        """The estimated size of all the cached results."""
        with self._lock:
            self._weigh_handed_out()
            return self._n_bytes

    @property
    def budget(self) -> float:
        """The most bytes that the results may take, given the networks that are now open."""
        networks = filter(None, (network() for network in list(self._networks.values())))
        return self._base_budget + self._bytes_per_node * sum(it.n_nodes for it in networks)

    def put(self, key: Key, value: Any, about: Network, owner: object) -> None:
        """Store a result, and evict the least recently used results until the rest fit.

        ``about`` is the network that the result describes, and ``owner`` is that network's dataset.
        The result is dropped when ``owner`` is freed.
        """
        with self._lock:
            if key.dataset not in self._networks:
                self._networks[key.dataset] = weakref.ref(about)
                weakref.finalize(owner, self._closed.append, key.dataset)
            self._drop(key)
            self._entries[key] = _Entry(value)
            self._handed_out.add(key)
            self._weigh_handed_out()
            budget = self.budget
            while self._n_bytes > budget and len(self._entries) > 1:
                self._drop(next(iter(self._entries)))
            self._handed_out.add(key)

    def tidy(self) -> None:
        """Free the results of closed networks now, without waiting for the next use."""
        with self._lock:
            self._drop_closed()

    def _weigh_handed_out(self) -> None:
        """Weigh again each result that was handed out, since its lazy attributes may have grown."""
        self._drop_closed()
        keys, self._handed_out = self._handed_out & self._entries.keys(), set()
        if self._base_budget == math.inf:
            return
        free = {it: _reachable(self._networks[it]()) for it in {key.dataset for key in keys}}
        for key in keys:
            entry = self._entries[key]
            self._release(entry)
            entry.parts = parts_of(entry.value, leaving=free[key.dataset])
            for part, size in entry.parts.items():
                if not self._holders[part]:
                    self._sizes[part] = size
                    self._n_bytes += size
                self._holders[part] += 1

    def _drop_closed(self) -> None:
        while self._closed:
            del self._networks[dataset := self._closed.popleft()]
            for key in [key for key in self._entries if key.dataset == dataset]:
                self._drop(key)

    def _drop(self, key: Key) -> None:
        if entry := self._entries.pop(key, None):
            self._release(entry)

    def _release(self, entry: _Entry) -> None:
        """Stop counting an entry's parts, except those that another entry also keeps alive."""
        for part in entry.parts:
            self._holders[part] -= 1
            if not self._holders[part]:
                del self._holders[part]
                self._n_bytes -= self._sizes.pop(part)


def parts_of(value: object, leaving: Container[int] = ()) -> Parts:
    """Estimate the bytes of each object that a value keeps alive, except the ids in ``leaving``."""
    return {identity: _size(item) for identity, item in _reachable(value, leaving).items()}


def _reachable(value: object, leaving: Container[int] = ()) -> dict[int, Any]:
    """Return a value and every object that it refers to, directly or not, by identity."""
    found: dict[int, Any] = {}
    waiting = [value]
    while waiting:
        item = waiting.pop()
        if id(item) not in found and id(item) not in leaving:
            found[id(item)] = item
            waiting += _contents(item)
    return found


def _contents(item: Any) -> Iterable[Any]:
    """Return the objects that an item refers to directly.

    Numbers and short texts are left out, because `_size` counts them as part of the item.
    """
    if isinstance(item, np.ndarray):
        return [item.base] if isinstance(item.base, np.ndarray) else []
    if isinstance(item, _COLLECTIONS):
        walked = list(islice(item.values() if isinstance(item, dict) else item, _MOST_WALKED))
    elif isinstance(item, _TABLES + _CODE):
        return []
    else:
        walked = list(getattr(item, "__dict__", {}).values())
    return [
        it
        for it in walked
        if type(it) not in _SCALARS or (type(it) is str and len(it) > _SHORT_TEXT)
    ]


def _size(item: Any) -> int:
    """Estimate the bytes of one object, apart from the objects that `_contents` lists."""
    if isinstance(item, np.ndarray) and not isinstance(item.base, np.ndarray):
        return 128 + item.nbytes + _BYTES_PER_OBJECT * item.size * (item.dtype == object)
    if isinstance(item, pd.DataFrame | pd.Series):
        return 2048 + int(np.sum(item.memory_usage()))
    if isinstance(item, pd.Index) or type(item).__module__.startswith("pyarrow"):
        return int(getattr(item, "nbytes", 0))
    if isinstance(item, _COLLECTIONS):
        return sys.getsizeof(item) + _BYTES_PER_OBJECT * len(item)
    return 0 if isinstance(item, _CODE) else sys.getsizeof(item)
