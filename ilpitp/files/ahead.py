"""Work on the next blocks of a file while the caller deals with this one."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from typing import TypeVar

Block = TypeVar("Block")
Result = TypeVar("Result")

_BLOCKS_AHEAD = 3


def map_ahead(
    work: Callable[[Block], Result], blocks: Iterable[Block], *, threads: int = 1
) -> Iterator[Result]:
    """As `map`, for work that releases the interpreter lock. A few blocks start no thread."""
    blocks = iter(blocks)
    yield from map(work, islice(blocks, _BLOCKS_AHEAD))
    with ThreadPoolExecutor(threads) as pool:
        waiting: deque[Future[Result]] = deque()
        for block in blocks:
            waiting.append(pool.submit(work, block))
            if len(waiting) > _BLOCKS_AHEAD:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
