"""Results as plain functions of their inputs, from which their cache keys follow.

A result is a function under `@result`. Each positional parameter is filled in by its name: it is a
setting, another result, or one of ``dataset``, ``adoptions``, ``scheduler`` and ``progress``.
Keyword-only parameters are arguments, given by whoever asks. The function is handed nothing else,
so it cannot depend on a choice that its key leaves out.
"""

import hashlib
import inspect
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, fields
from typing import Any, Generic, TypeVar

import numpy as np

from ilpitp.choices.people import Person
from ilpitp.choices.settings import Settings
from ilpitp.support.lazy import lazy

Value = TypeVar("Value")

CHOICES = frozenset(["adoptions", *(field.name for field in fields(Settings))])
"""What a user can change without changing the dataset."""

_GIVEN = ("dataset", "scheduler", "progress")

RESULTS: dict[str, "Result[Any]"] = {}
"""Every result that has been defined, by name."""


@dataclass(frozen=True, eq=False)
class Result(Generic[Value]):
    """Something that `Study.get` can give.

    Attributes:
        label: What to show while the result is worked out. It is empty for an always quick result.
    """

    function: Callable[..., Value]
    label: str

    @property
    def name(self) -> str:
        """The function's name, which other results use as a parameter name to ask for this one."""
        return self.function.__name__

    @lazy
    def inputs(self) -> tuple[str, ...]:
        """The parameters that a study fills in."""
        parameters = inspect.signature(self.function).parameters.values()
        return tuple(it.name for it in parameters if it.kind is not it.KEYWORD_ONLY)

    @lazy
    def reads(self) -> tuple[str, ...]:
        """Every choice that the result depends on, directly or through other results."""
        found = set(CHOICES.intersection(self.inputs))
        for name in set(self.inputs).difference(CHOICES, _GIVEN):
            found.update(RESULTS[name].reads)
        return tuple(sorted(found))


def result(label: str = "") -> Callable[[Callable[..., Value]], Result[Value]]:
    """Return a decorator that registers a function as a result, under the function's own name."""

    def register(function: Callable[..., Value]) -> Result[Value]:
        new = Result(function, label)
        known = RESULTS.get(new.name)
        is_other = known is not None and known.function.__module__ != function.__module__
        if is_other or new.name in CHOICES:
            raise TypeError(f"There is already a result or a setting called {new.name}.")
        RESULTS[new.name] = new
        return new

    return register


def as_key(value: Any) -> Hashable:
    """Return a small, hashable stand-in for a value, for use in a cache key.

    Two stand-ins are equal only if their values are.
    """
    if isinstance(value, Person):
        return value.id
    if isinstance(value, np.ndarray):
        return value.dtype.str, value.shape, as_key(value.tobytes())
    if isinstance(value, bytes):
        return hashlib.sha256(value).digest()
    if isinstance(value, Mapping):
        return as_key(sorted(value.items()))
    if isinstance(value, tuple | list):
        return tuple(map(as_key, value))
    return value if isinstance(value, Hashable) else _Identity(value)


@dataclass(frozen=True, eq=False)
class _Identity:
    """Stands for a value that can change, such as a DataFrame. It equals no other key."""

    value: Any
