"""An attribute that is worked out on first use, without holding up other threads."""

from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar, overload

Value = TypeVar("Value")


class lazy(Generic[Value]):
    """`functools.cached_property` as it is from Python 3.12 on.

    Python 3.11's has one lock for all instances of a class, so that one tab's big network would
    hold up every other tab. With no lock, two threads may both work a value out; the first is kept.
    """

    def __init__(self, method: Callable[[Any], Value]) -> None:
        self._method, self.__doc__ = method, method.__doc__

    @overload
    def __get__(self, instance: None, owner: type | None = None) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type | None = None) -> Value: ...
    def __get__(self, instance: object, owner: type | None = None) -> Value | Self:
        if instance is None:
            return self
        return vars(instance).setdefault(self._method.__name__, self._method(instance))
