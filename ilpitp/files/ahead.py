"""Process a file's next blocks in background threads, while the caller uses the current one."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from typing import TypeVar

Block = TypeVar("Block")
Result = TypeVar("Result")

_BLOCKS_AHEAD = 3  # How many blocks the threads may be ahead of the caller, which bounds memory.


def map_ahead(
    work: Callable[[Block], Result], blocks: Iterable[Block], *, threads: int = 1
) -> Iterator[Result]:
    """Yield ``work(block)`` for each block in order, as `map` does, but work ahead in threads.

    This saves time only if ``work`` releases the interpreter lock. The first few blocks are done in
    the caller's thread, so that a small file starts no thread at all.
    """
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
