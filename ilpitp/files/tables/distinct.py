"""Find the distinct texts among a file's cells, without copying the cells out of the file.

The hash table that does the work is in `engine.dictionary`.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ilpitp.files.ahead import map_ahead
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.progress import Progress, silent

_FEWEST_PIECES = 300_000  # With fewer, loading the compiled code would take longer than it saves.
_LONGEST_MEAN = 64  # The mean size of a piece, in bytes, above which Arrow is faster.
_AT_ONCE = 2**17  # How many pieces are hashed in one block.


class Pieces(NamedTuple):
    """Texts that lie in one buffer: piece i is ``chars[starts[i] : starts[i] + sizes[i]]``."""

    chars: NDArray[np.uint8]
    starts: Ints
    sizes: Ints

    @classmethod
    def of(cls, texts: pa.Array) -> "Pieces":
        """Return the texts of an Arrow array as pieces of its own buffer. It must have no nulls."""
        if not len(texts):
            return cls(np.empty(0, np.uint8), np.empty(0, np.int32), np.empty(0, np.int32))
        _, offsets, chars = texts.buffers()
        bounds = np.frombuffer(offsets, np.int32)[texts.offset :][: len(texts) + 1]
        return cls(np.frombuffer(chars or b"", np.uint8), bounds[:-1], np.diff(bounds))

    def select(self, which: Ints | Mask | slice) -> "Pieces":
        """Return some of the pieces, in the same buffer."""
        return Pieces(self.chars, self.starts[which], self.sizes[which])

    def texts(self) -> pa.Array:
        """Copy the pieces into an Arrow array. They may be in any order, but must not overlap."""
        if (self.starts[1:] < (self.starts + self.sizes)[:-1]).any():
            pieces = self._replace(starts=self.starts * (self.sizes > 0))
            order = np.lexsort((pieces.sizes, pieces.starts))
            return pieces.select(order)._texts_in_order().take(np.argsort(order))
        return self._texts_in_order()

    def _texts_in_order(self) -> pa.Array:
        """Do the work of `texts` for pieces that are in the buffer's order.

        The buffer is viewed as an Arrow array in which pieces alternate with the gaps between them,
        and every second item is taken.
        """
        bounds = np.column_stack([self.starts, self.starts + self.sizes]).ravel()
        bounds = np.append(bounds, len(self.chars)).astype(np.int32)
        buffers = [None, pa.py_buffer(bounds), pa.py_buffer(self.chars)]
        pieces_and_gaps = pa.Array.from_buffers(pa.string(), len(bounds) - 1, buffers)
        return pieces_and_gaps.take(np.arange(0, len(pieces_and_gaps), 2))


def distinct(
    count: int, pieces_at: Callable[[slice], Pieces], progress: Progress = silent
) -> tuple[Ints, pa.Array] | None:
    """Return a code for each of ``count`` pieces, and the distinct texts that the codes index.

    Return None if the pieces are few or long, since Arrow's dictionary encoding is then quicker.
    ``pieces_at`` returns a slice of the pieces, so that they need never all be held at once.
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
