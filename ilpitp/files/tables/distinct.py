"""Find which pieces of a text are the same, without copying them out of it."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from ilpitp.arrays import Ints, Mask

_WORD = 8
_MOST_WORDS = 5
_FEWEST_PIECES = 4096
_AT_ONCE = 2**15
_KEPT_BYTES = np.array([2 ** (8 * count) - 1 for count in range(_WORD + 1)], dtype=np.uint64)
_MIXER = np.uint64(0x9E3779B97F4A7C15)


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
        """Each piece as text. They must be in order, and must not overlap."""
        bounds = np.column_stack([self.starts, self.starts + self.sizes]).ravel()
        bounds = np.append(bounds, len(self.chars)).astype(np.int32)
        buffers = [None, pa.py_buffer(bounds), pa.py_buffer(self.chars)]
        pieces_and_gaps = pa.Array.from_buffers(pa.string(), len(bounds) - 1, buffers)
        return pieces_and_gaps.take(np.arange(0, len(pieces_and_gaps), 2))


def distinct(pieces: Pieces) -> tuple[Ints, Ints] | None:
    """Each piece's number among the different ones, and where each of those first comes.

    Names are short, so they are compared as a few whole numbers, which is several times as quick
    as hashing text. For long or few pieces, and if two hashes collide, there is no answer.
    """
    count, width = len(pieces.starts), -(-int(pieces.sizes.max(initial=0)) // _WORD)
    if count < _FEWEST_PIECES or width > _MOST_WORDS or len(pieces.chars) < _WORD:
        return None
    words = np.empty((width, count), dtype=np.uint64)
    keys = pieces.sizes.astype(np.uint64)
    for start in range(0, count, _AT_ONCE):
        some = slice(start, start + _AT_ONCE)
        block = Pieces(pieces.chars, *(part[some].astype(np.intp) for part in pieces[1:]))
        for place in range(width):
            words[place, some] = _word(block, place)
            mixed = (keys[some] + words[place, some]) * _MIXER
            keys[some] = mixed ^ (mixed >> np.uint64(29))
    codes = pd.factorize(keys, size_hint=count // 16)[0].astype(np.int32)
    highest = np.maximum.accumulate(codes)  # Numbers are given out in order.
    firsts = np.append(0, np.flatnonzero(highest[1:] != highest[:-1]) + 1)
    # The mixing can be undone, so where all else agrees, the last words do too.
    is_exact = all(
        np.array_equal(part[firsts].take(codes), part) for part in (pieces.sizes, *words[:-1])
    )
    return (codes, firsts) if is_exact else None


def _word(pieces: Pieces, place: int) -> NDArray[np.uint64]:
    """Eight bytes of each piece as one number, with 0 for those past its end."""
    last = len(pieces.chars) - _WORD
    everywhere = np.ndarray((last + 1,), "<u8", pieces.chars, strides=(1,))
    starts = pieces.starts + place * _WORD
    if starts.max() <= last:
        words = everywhere[starts]
    else:
        words = everywhere[np.minimum(starts, last)]
        words >>= (8 * (starts - last).clip(0, _WORD - 1)).astype(np.uint64)
    return np.asarray(words & _KEPT_BYTES.take(pieces.sizes - place * _WORD, mode="clip"))
