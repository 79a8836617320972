"""What one tab's browser may fetch by address: the slider's frames, scenes and downloads.

An address holds a random token that only that tab's browser is given, so no visitor can read
another's work. The token leads nowhere once the tab's session has gone.
"""

import secrets
import threading
from collections.abc import Callable
from typing import NamedTuple
from weakref import WeakValueDictionary

from cachetools import LRUCache, TTLCache

from ilpitp.dashboard.hosting.frames import Series

_MOST_PICTURES = 8
_MOST_DOWNLOADS, _DOWNLOAD_SECONDS = 8, 30 * 60


class Offer(NamedTuple):
    """Something to fetch.

    Attributes:
        content: A series of frames, or a function that writes a file when it is fetched.
        is_allowed: Asked at every fetch, so that a withdrawn link stops the offer at once.
        file_name: The name that the browser saves a download under; empty for anything else.
    """

    content: Series | Callable[[], bytes]
    is_allowed: Callable[[], bool]
    file_name: str = ""


class Offers:
    """The offers to one tab. Pages add to them, and the server's routes read them."""

    def __init__(self) -> None:
        self.token = secrets.token_urlsafe(16)
        self._pictures: LRUCache[str, Offer] = LRUCache(_MOST_PICTURES)
        self._downloads: TTLCache[str, Offer] = TTLCache(_MOST_DOWNLOADS, _DOWNLOAD_SECONDS)
        self._lock = threading.Lock()
        _BY_TOKEN[self.token] = self

    def add(self, name: str, offer: Offer) -> str:
        """Add an offer, and return its address, which is relative to the routes' own folder."""
        with self._lock:
            (self._downloads if offer.file_name else self._pictures)[name] = offer
        return self._address(name)

    def downloads(self) -> dict[str, str]:
        """The name of each recent download, by its address. The browser fetches each one once."""
        with self._lock:
            return {self._address(name): it.file_name for name, it in self._downloads.items()}

    def drop_pictures(self) -> None:
        """Drop the frames and scenes, so that their network can be freed. Downloads stay."""
        with self._lock:
            self._pictures.clear()

    def get(self, name: str) -> Offer | None:
        """Return the offer of this name, or None if it has been dropped."""
        with self._lock:
            return self._pictures.get(name) or self._downloads.get(name)

    def _address(self, name: str) -> str:
        return f"tabs/{self.token}/{name}"


_BY_TOKEN: WeakValueDictionary[str, Offers] = WeakValueDictionary()


def find_offer(token: str, name: str) -> Offer | None:
    """Return the offer at an address, or None if there is none."""
    offers = _BY_TOKEN.get(token)
    return offers.get(name) if offers else None
