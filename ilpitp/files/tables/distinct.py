"""Find which pieces of a text are the same, without copying them out of it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ilpitp.files.ahead import map_ahead
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.progress import Progress, silent

_FEWEST_PIECES = 300_000  # With fewer, loading the compiled code would take longer than it saves.
_LONGEST_MEAN = 64  # In bytes. Arrow hashes longer texts faster.
_AT_ONCE = 2**17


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


def distinct(
    count: int, pieces_at: Callable[[slice], Pieces], progress: Progress = silent
) -> tuple[Ints, pa.Array] | None:
    """Each piece's number among the different ones, and the text of each of those.

    Returns None if the pieces are few or long, since Arrow's dictionary encoding is then quicker.

    Args:
        count: How many pieces there are.
        pieces_at: Gives a slice of them, so that they need never all be held at once.
    """
    if count < _FEWEST_PIECES or pieces_at(slice(0, _AT_ONCE)).sizes.mean() > _LONGEST_MEAN:
        return None
    from ilpitp.engine.dictionary import Dictionary, hashed

    codes, known, starts = np.empty(count, dtype=np.int32), Dictionary(), range(0, count, _AT_ONCE)
    blocks = map_ahead(lambda start: hashed(*pieces_at(slice(start, start + _AT_ONCE))), starts)
    for start, block in zip(starts, blocks, strict=True):
        progress(start / count)
        known.number(block, codes[start : start + _AT_ONCE])
    bounds, chars = known.texts()
    buffers = [None, pa.py_buffer(bounds), pa.py_buffer(chars)]
    return codes, pa.Array.from_buffers(pa.string(), len(bounds) - 1, buffers)
