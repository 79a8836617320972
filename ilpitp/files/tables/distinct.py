"""Find which pieces of a text are the same, without copying them out of it."""

from array import array
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from ilpitp.files.ahead import map_ahead
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.progress import Progress, silent

_WORD = 8
_LONGEST, _LONGEST_MEAN = 16 * _WORD, 5 * _WORD
_FEWEST_PIECES = 4096
_AT_ONCE = 2**16
# By the bytes that a piece has left, from -1: the bits to keep, and the one that marks its end.
_KEPT = np.array([0, *(2 ** (8 * left) - 1 for left in range(_WORD + 1))], dtype=np.uint64)
_END = np.array([0, *(2 ** (8 * left) for left in range(_WORD)), 0], dtype=np.uint64)
_MIXERS = np.random.default_rng(0).integers(2**64, size=_LONGEST, dtype=np.uint64) | np.uint64(1)

Words = NDArray[np.uint64]


class Pieces(NamedTuple):
    """Runs of bytes in one buffer."""

    chars: NDArray[np.uint8]
    starts: Ints
    sizes: Ints

    @classmethod
    def of(cls, texts: pa.Array) -> "Pieces":
        """The texts of an array that has no nulls."""
        if not len(texts):
            return cls(np.empty(0, np.uint8), np.empty(0, np.int32), np.empty(0, np.int32))
        _, offsets, chars = texts.buffers()
        bounds = np.frombuffer(offsets, np.int32)[texts.offset :][: len(texts) + 1]
        return cls(np.frombuffer(chars or b"", np.uint8), bounds[:-1], np.diff(bounds))

    def select(self, which: Ints | Mask | slice) -> "Pieces":
        """Some of them."""
        return Pieces(self.chars, self.starts[which], self.sizes[which])

    def texts(self) -> pa.Array:
        """Each piece as text. They must not overlap."""
        if (self.starts[1:] < (self.starts + self.sizes)[:-1]).any():
            pieces = self._replace(starts=self.starts * (self.sizes > 0))
            order = np.lexsort((pieces.sizes, pieces.starts))
            return pieces.select(order)._texts_in_order().take(np.argsort(order))
        return self._texts_in_order()

    def _texts_in_order(self) -> pa.Array:
        bounds = np.column_stack([self.starts, self.starts + self.sizes]).ravel()
        bounds = np.append(bounds, len(self.chars)).astype(np.int32)
        buffers = [None, pa.py_buffer(bounds), pa.py_buffer(self.chars)]
        pieces_and_gaps = pa.Array.from_buffers(pa.string(), len(bounds) - 1, buffers)
        return pieces_and_gaps.take(np.arange(0, len(pieces_and_gaps), 2))


class _Hashed(NamedTuple):
    """Some pieces, their bytes eight at a time, and a hash of each."""

    pieces: Pieces
    words: list[Words]
    hashes: Words


def distinct(
    count: int, pieces_at: Callable[[slice], Pieces], progress: Progress = silent
) -> tuple[Ints, pa.Array] | None:
    """Each piece's number among the different ones, and the text of each of those.

    Names are short, so they are compared as a few whole numbers, which is several times as quick
    as hashing text. For long or few pieces, and if two hashes collide, there is no answer.
    """
    if count < _FEWEST_PIECES:
        return None
    codes, known, starts = np.empty(count, dtype=np.int32), _Known(), range(0, count, _AT_ONCE)
    blocks = map_ahead(lambda start: _hashed(pieces_at(slice(start, start + _AT_ONCE))), starts)
    for start, block in zip(starts, blocks, strict=True):
        progress(start / count)
        if block is None or (found := known.numbers(block)) is None:
            return None
        codes[start : start + _AT_ONCE], chars = found, block.pieces.chars
    return codes, known.texts(chars)


def _hashed(pieces: Pieces) -> _Hashed | None:
    longest = int(pieces.sizes.max())
    if longest > _LONGEST or pieces.sizes.mean() > _LONGEST_MEAN or len(pieces.chars) < _WORD:
        return None
    pieces = Pieces(pieces.chars, *(part.astype(np.intp) for part in pieces[1:]))
    words = [_word(pieces, place) for place in range(longest // _WORD + 1)]
    hashes = np.zeros_like(words[0])
    for word, mixer in zip(words, _MIXERS, strict=False):
        mixed = word * mixer  # A word past the end is 0, and adds nothing.
        hashes += (mixed ^ (mixed >> np.uint64(29))) * mixer
    return _Hashed(pieces, words, hashes)


class _Known:
    """The different pieces so far, in a hash table that takes a whole block of them at a time."""

    def __init__(self) -> None:
        self._starts, self._sizes = array("i"), array("i")
        self._hashes, self._words = array("Q"), list["array[int]"]()
        self._slots = np.full(4 * _AT_ONCE, -1, dtype=np.int32)

    def __len__(self) -> int:
        return len(self._starts)

    def texts(self, chars: NDArray[np.uint8]) -> pa.Array:
        """The pieces, in the order that they came."""
        return Pieces(chars, np.asarray(self._starts), np.asarray(self._sizes)).texts()

    def numbers(self, block: _Hashed) -> Ints | None:
        """Each piece's number, or None after a collision."""
        pieces, words, hashes = block
        numbers = self._find(hashes)
        if len(new := np.flatnonzero(numbers < 0)):
            among_new = pd.factorize(hashes[new])[0]
            numbers[new] = among_new + len(self)
            firsts = new[np.diff(np.maximum.accumulate(among_new), prepend=-1) > 0]
            self._add(pieces.select(firsts), hashes[firsts], [word[firsts] for word in words])
        # The mixing can be undone, so where all else agrees, the first words do too.
        is_exact = len(words) <= len(self._words) + 1 and all(
            (np.asarray(own).take(numbers) == (words[place] if place < len(words) else 0)).all()
            for place, own in enumerate(self._words, 1)
        )
        return numbers if is_exact else None

    def _find(self, hashes: Words) -> Ints:
        """The number of each hash, or -1."""
        slots, known = self._first_slots(hashes), np.asarray(self._hashes or [0], dtype=np.uint64)
        numbers = self._slots.take(slots)
        left = np.flatnonzero((known.take(numbers) != hashes) & (numbers >= 0))
        while len(left):
            slots[left] += 1
            found = numbers[left] = self._slots.take(slots[left], mode="wrap")
            left = left[(known.take(found) != hashes[left]) & (found >= 0)]
        return numbers

    def _add(self, pieces: Pieces, hashes: Words, words: list[Words]) -> None:
        count = len(self)
        self._words += [array("Q", bytes(_WORD * count)) for _ in words[len(self._words) + 1 :]]
        stores = [self._starts, self._sizes, self._hashes, *self._words]
        parts = [pieces.starts, pieces.sizes, hashes, *words[1:]]
        parts += [np.zeros_like(hashes)] * (len(stores) - len(parts))
        for store, part in zip(stores, parts, strict=True):
            store.frombytes(part.astype(store.typecode).tobytes())
        if 3 * len(self) > len(self._slots):
            self._slots, count = np.full(2 * len(self._slots), -1, dtype=np.int32), 0
        for first in range(count, len(self), _AT_ONCE):
            self._place(np.arange(first, min(first + _AT_ONCE, len(self))))

    def _place(self, numbers: Ints) -> None:
        slots = self._first_slots(np.asarray(self._hashes)[numbers])
        while len(numbers):
            is_free = self._slots[slots] < 0
            self._slots[slots[is_free]] = numbers[is_free]
            is_left = self._slots[slots] != numbers
            numbers, slots = numbers[is_left], (slots[is_left] + 1) % len(self._slots)

    def _first_slots(self, hashes: Words) -> Ints:
        return (hashes >> np.uint64(65 - len(self._slots).bit_length())).view(np.int64)


def _word(pieces: Pieces, place: int) -> Words:
    """Eight bytes of each piece as one number, with a 1 just past its end and then 0."""
    last = len(pieces.chars) - _WORD
    everywhere = np.ndarray((last + 1,), "<u8", pieces.chars, strides=(1,))
    starts = pieces.starts + place * _WORD
    if starts.max() <= last:
        words = everywhere[starts]
    else:
        words = everywhere[np.minimum(starts, last)]
        words >>= (8 * (starts - last).clip(0, _WORD - 1)).astype(np.uint64)
    left = pieces.sizes - (place * _WORD - 1)
    words &= _KEPT.take(left, mode="clip")
    words |= _END.take(left, mode="clip")
    return np.asarray(words)
