"""The cache of results, which weighs all that it keeps."""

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
    """Which result, on which dataset, from which settings and arguments."""

    dataset: str
    result: str
    inputs: Hashable


@dataclass
class _Entry:
    value: Any
    parts: Parts = field(default_factory=dict)


class Cache:
    """The most recently used results that fit in a budget. The newest stays whatever it weighs.

    What several results share counts once, and the networks that they are about do not count.
    A network's results are dropped as soon as nothing else uses the network.

    Args:
        budget: In bytes. With none, nothing is weighed or dropped.
        bytes_per_node: What each node of a network with results here adds to the budget.
    """

    def __init__(self, budget: float = math.inf, bytes_per_node: int = 0) -> None:
        self._least_budget, self._bytes_per_node = budget, bytes_per_node
        self._entries: OrderedDict[Key, _Entry] = OrderedDict()
        self._networks: dict[str, weakref.ref[Network]] = {}
        self._closed: deque[str] = deque()  # Filled by the garbage collector, which takes no lock.
        self._in_use: set[Key] = set()
        self._holders: Counter[int] = Counter()
        self._sizes: Parts = {}
        self._n_bytes = 0
        self._lock = threading.Lock()

    def __contains__(self, key: Key) -> bool:
        return key in self._entries

    def __getitem__(self, key: Key) -> Any:
        with self._lock:
            self._drop_closed()
            self._entries.move_to_end(key)
            self._in_use.add(key)
            return self._entries[key].value

    def peek(self, key: Key) -> Any:
        """A result that cannot grow, or None. It takes no lock, and does not count as a use."""
        return entry.value if (entry := self._entries.get(key)) else None

    @property
    def n_bytes(self) -> int:
        """What the results weigh now."""
        with self._lock:
            self._weigh_those_in_use()
            return self._n_bytes

    @property
    def budget(self) -> float:
        """The most that they may weigh now."""
        networks = filter(None, (network() for network in list(self._networks.values())))
        return self._least_budget + self._bytes_per_node * sum(it.n_nodes for it in networks)

    def put(self, key: Key, value: Any, about: Network, owner: object) -> None:
        """Keep a result on a network, for no longer than ``owner``, its dataset, lives."""
        with self._lock:
            if key.dataset not in self._networks:
                self._networks[key.dataset] = weakref.ref(about)
                weakref.finalize(owner, self._closed.append, key.dataset)
            self._drop(key)
            self._entries[key] = _Entry(value)
            self._in_use.add(key)
            self._weigh_those_in_use()
            budget = self.budget
            while self._n_bytes > budget and len(self._entries) > 1:
                self._drop(next(iter(self._entries)))
            self._in_use.add(key)

    def tidy(self) -> None:
        """Free the results of closed networks now, without waiting for the next use."""
        with self._lock:
            self._drop_closed()

    def _weigh_those_in_use(self) -> None:
        """A result that was handed out may since have grown, by working out its lazy attributes."""
        self._drop_closed()
        keys, self._in_use = self._in_use & self._entries.keys(), set()
        if self._least_budget == math.inf:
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
        for part in entry.parts:
            self._holders[part] -= 1
            if not self._holders[part]:
                del self._holders[part]
                self._n_bytes -= self._sizes.pop(part)


def parts_of(value: object, leaving: Container[int] = ()) -> Parts:
    """About what a value keeps alive, through every attribute, less the parts in ``leaving``."""
    return {identity: _size(item) for identity, item in _reachable(value, leaving).items()}


def _reachable(value: object, leaving: Container[int] = ()) -> dict[int, Any]:
    found: dict[int, Any] = {}
    waiting = [value]
    while waiting:
        item = waiting.pop()
        if id(item) not in found and id(item) not in leaving:
            found[id(item)] = item
            waiting += _contents(item)
    return found


def _contents(item: Any) -> Iterable[Any]:
    """What it refers to, less the numbers and short texts that `_size` counts with it."""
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
    if isinstance(item, np.ndarray) and not isinstance(item.base, np.ndarray):
        return 128 + item.nbytes + _BYTES_PER_OBJECT * item.size * (item.dtype == object)
    if isinstance(item, pd.DataFrame | pd.Series):
        return 2048 + int(np.sum(item.memory_usage()))
    if isinstance(item, pd.Index) or type(item).__module__.startswith("pyarrow"):
        return int(getattr(item, "nbytes", 0))
    if isinstance(item, _COLLECTIONS):
        return sys.getsizeof(item) + _BYTES_PER_OBJECT * len(item)
    return 0 if isinstance(item, _CODE) else sys.getsizeof(item)
