"""Number the different texts among millions of short ones, such as the names in a list of links.

Arrow's dictionary encoding does the same. But it needs a copy of all the texts, and with a million
different ones it spends most of its time waiting for memory. This hash table reads each text where
it lies in the file, and prefetches the memory that the next few texts will need.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import bare_kernel, prefetch, span, step
from ilpitp.support.arrays import Ints

Bytes = NDArray[np.uint8]

_FIRST_SLOTS = 2**16  # The length of a new hash table. It must be a power of two.
_WORD = np.uint64(8)  # The bytes in a word, and also the bits in a byte.
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)  # Multiplying by this spreads a hash over its upper bits.
# The bits in half a slot, and the number 1. Both are unsigned, to keep arithmetic on slots
# unsigned.
_HALF, _ONE = np.uint64(32), np.uint64(1)
# A look-up reads a slot, then a text's bounds, then its bytes, and each read depends on the one
# before. They are prefetched three times, twice and once this many texts ahead.
_AHEAD = np.uint64(8)


class Block(NamedTuple):
    """A batch of texts, and a hash of each. Text i is ``chars[starts[i]:ends[i]]``."""

    chars: Bytes
    starts: NDArray[np.uint32]
    ends: NDArray[np.uint32]
    hashes: NDArray[np.uint32]


class _Table(NamedTuple):
    """The different texts that have been seen so far.

    Attributes:
        slots: A hash table with linear probing, whose length is a power of two. A free slot is 0.
            Any other has a text's hash in its upper half, and its number plus 1 in its lower half.
        bounds: Text number i is ``chars[bounds[i]:bounds[i + 1]]``.
    """

    slots: NDArray[np.uint64]
    bounds: NDArray[np.uint32]
    chars: Bytes


def hashed(chars: Bytes, starts: Ints, sizes: Ints) -> Block:
    """Hash the texts that have these starts and sizes in ``chars``, and return them as a `Block`.

    This uses no `Dictionary`, so another thread can do it ahead of `Dictionary.number`.
    """
    chars = chars.view()
    chars.flags.writeable = False  # numba would compile again for an array that can be written.
    ends = starts + sizes
    block = Block(
        chars, starts.astype(np.uint32), ends.astype(np.uint32), np.empty(len(ends), np.uint32)
    )
    _hash_each(block)
    return block


class Dictionary:
    """Gives each different text a number, counting from 0 in order of first appearance."""

    def __init__(self) -> None:
        self._table = _Table(
            np.zeros(_FIRST_SLOTS, np.uint64), np.zeros(1, np.uint32), np.empty(0, np.uint8)
        )
        self._count = 0

    def number(self, block: Block, numbers: NDArray[np.int32]) -> None:
        """Write the number of each of a block's texts into ``numbers``."""
        self._make_room(len(numbers), int((block.ends - block.starts).sum()))
        self._count = _number_each(self._table, self._count, block, numbers)

    def texts(self) -> tuple[NDArray[np.uint32], Bytes]:
        """Return the ``bounds`` and ``chars``. Text i is ``chars[bounds[i]:bounds[i + 1]]``."""
        bounds = self._table.bounds[: self._count + 1]
        return bounds.copy(), self._table.chars[: bounds[-1]].copy()

    def _make_room(self, n_texts: int, n_bytes: int) -> None:
        """Grow the table so that it stays at most half full, even if this many texts are added."""
        slots, bounds, chars = self._table
        if (needed := 2 * (self._count + n_texts)) > len(slots):
            slots = np.zeros(2 ** needed.bit_length(), np.uint64)
            _move_slots(self._table.slots, slots)
        chars = _with_room(chars, int(bounds[self._count]) + n_bytes)
        self._table = _Table(slots, _with_room(bounds, self._count + n_texts + 1), chars)


def _with_room(values: NDArray[Any], length: int) -> NDArray[Any]:
    """Return the array if it has at least this length, or else a copy of twice this length."""
    if len(values) >= length:
        return values
    longer = np.empty(2 * length, values.dtype)
    longer[: len(values)] = values
    return longer


@bare_kernel
def _hash_each(block: Block) -> None:
    """Fill in a block's hashes, reading each text a word at a time where it is long enough."""
    for at in span(0, len(block.hashes)):
        start, end = np.uint64(block.starts[at]), np.uint64(block.ends[at])
        value = end - start
        if end - start < _WORD:
            for char in range(start, end):
                value = value << _WORD | block.chars[char]
        else:
            while start + _WORD < end:
                value, start = _stirred(value ^ _word_at(block.chars, start)), start + _WORD
            value ^= _word_at(block.chars, end - _WORD)  # This may overlap the word before.
        block.hashes[at] = _stirred(_stirred(value)) >> _HALF


@step
def _stirred(value: np.uint64) -> np.uint64:
    """Mix a value's bits, so that each affects the upper half of the result."""
    return (value ^ value >> _HALF) * _GOLDEN


@step
def _word_at(chars: Bytes, at: np.uint64) -> np.uint64:
    """Return eight bytes as one number. The compiler makes a single load of this loop."""
    word = np.uint64(0)
    for offset in range(_WORD):
        word |= np.uint64(chars[at + offset]) << offset * _WORD
    return word


@bare_kernel
def _number_each(table: _Table, count: int, block: Block, numbers: NDArray[np.int32]) -> int:
    """Write each text's number into ``numbers``, and add the texts that are new to the table.

    ``count`` is the number of texts in the table. Return its new value.
    """
    slots, bounds, chars = table
    mask, n_texts = np.uint64(len(slots) - 1), np.uint64(len(numbers))
    for at in range(n_texts):
        if at + _AHEAD + _AHEAD + _AHEAD < n_texts:
            prefetch(slots, block.hashes[at + _AHEAD + _AHEAD + _AHEAD] & mask)
            prefetch(bounds, np.uint32(slots[block.hashes[at + _AHEAD + _AHEAD] & mask]))
            likely = np.uint32(slots[block.hashes[at + _AHEAD] & mask])
            prefetch(chars, bounds[likely - np.uint32(likely > 0)])
        start, end, text_hash = block.starts[at], block.ends[at], np.uint64(block.hashes[at])
        slot = text_hash & mask
        while slots[slot] and not (
            slots[slot] >> _HALF == text_hash
            and _matches(table, np.uint32(slots[slot]) - _ONE, block.chars, start, end)
        ):
            slot = (slot + _ONE) & mask
        if not slots[slot]:
            filled = np.uint64(bounds[count])
            for char in span(start, end):
                chars[filled], filled = block.chars[char], filled + _ONE
            count += 1
            bounds[count], slots[slot] = filled, text_hash << _HALF | np.uint64(count)
        numbers[at] = np.uint32(slots[slot]) - _ONE
    return count


@step
def _matches(table: _Table, number: np.uint64, chars: Bytes, start: int, end: int) -> bool:
    """Return whether ``chars[start:end]`` equals the table's text of this number."""
    stored, size = np.uint64(table.bounds[number]), np.uint64(end - start)
    if table.bounds[number + _ONE] - stored != size:
        return False
    differences, first = np.uint64(0), np.uint64(start)
    if size < _WORD:
        for offset in range(size):
            differences |= table.chars[stored + offset] ^ chars[first + offset]
        return bool(differences == 0)
    for index in range((size + _WORD - _ONE) // _WORD):
        at = min(index * _WORD, size - _WORD)  # The last word may overlap the one before.
        differences |= _word_at(table.chars, stored + at) ^ _word_at(chars, first + at)
    return bool(differences == 0)


@bare_kernel
def _move_slots(old: NDArray[np.uint64], new: NDArray[np.uint64]) -> None:
    """Copy every used slot of the hash table ``old`` into ``new``, which is longer and empty."""
    mask = np.uint64(len(new) - 1)
    for at in span(0, len(old)):
        slot = old[at] >> _HALF & mask
        while new[slot] and old[at]:
            slot = (slot + _ONE) & mask
        new[slot] |= old[at]
