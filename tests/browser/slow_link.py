"""A slow link to a test's own server, which can also break, or add a prefix as proxies do."""

import asyncio
import random
import re
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from urllib.parse import urlsplit


class SlowLink:
    """Passes each piece of data on after a random delay, and never out of order.

    Attributes:
        url: The server's address by way of this link.
        longest_delay: In seconds, each way.
    """

    url: str

    def __init__(self, server_url: str, longest_delay: float, seed: int, prefix: str) -> None:
        self.longest_delay = longest_delay
        self._port, self._dice, self._prefix = (
            urlsplit(server_url).port,
            random.Random(seed),
            prefix,
        )
        self._loop = asyncio.new_event_loop()
        self._connections: set[asyncio.StreamWriter] = set()
        self._is_broken = False

    @contextmanager
    def broken(self) -> Iterator[None]:
        """Cut every connection, and refuse new ones until the block ends."""
        self._is_broken = True
        self._loop.call_soon_threadsafe(self._cut)
        yield
        self._is_broken = False

    @contextmanager
    def running(self) -> Iterator["SlowLink"]:
        thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        thread.start()
        starting = asyncio.start_server(self._connect, "127.0.0.1", 0)
        server = asyncio.run_coroutine_threadsafe(starting, self._loop).result()
        self.url = f"http://127.0.0.1:{server.sockets[0].getsockname()[1]}{self._prefix}"
        try:
            yield self
        finally:
            asyncio.run_coroutine_threadsafe(self._close(server), self._loop).result()
            self._loop.call_soon_threadsafe(self._loop.stop)
            thread.join()
            self._loop.close()

    async def _close(self, server: asyncio.Server) -> None:
        server.close()
        self._cut()
        await asyncio.gather(
            *asyncio.all_tasks() - {asyncio.current_task()}, return_exceptions=True
        )

    def _cut(self) -> None:
        for connection in self._connections:
            connection.transport.abort()
        self._connections.clear()

    async def _connect(self, asked: asyncio.StreamReader, browser: asyncio.StreamWriter) -> None:
        if self._is_broken:
            return browser.transport.abort()
        answered, server = await asyncio.open_connection("127.0.0.1", self._port)
        self._connections |= {browser, server}
        await asyncio.gather(self._carry(asked, server), self._carry(answered, browser))
        return None

    async def _carry(self, source: asyncio.StreamReader, sink: asyncio.StreamWriter) -> None:
        waiting: asyncio.Queue[tuple[float, bytes]] = asyncio.Queue()

        async def deliver() -> None:
            while True:
                due, data = await waiting.get()
                await asyncio.sleep(due - self._loop.time())
                if not data or sink.is_closing():
                    return sink.close()
                sink.write(data)

        delivering = asyncio.create_task(deliver())
        with suppress(OSError):
            while data := await source.read(2**16):
                due = self._loop.time() + self._dice.uniform(0, self.longest_delay)
                waiting.put_nowait((due, self._without_prefix(data)))
        waiting.put_nowait((0, b""))
        await delivering

    def _without_prefix(self, data: bytes) -> bytes:
        """A request from outside the prefix is sent to an address that the server refuses."""
        request = re.match(rb"(GET|PUT|DELETE) (/\S*)", data) if self._prefix else None
        if request is None:
            return data
        path, prefix = request[2], self._prefix.encode()
        inner = path.removeprefix(prefix) if path.startswith(prefix + b"/") else b"/media/outside"
        return request[1] + b" " + inner + data[request.end() :]


def slow_link(
    server_url: str, longest_delay: float = 0, *, seed: int = 0, prefix: str = ""
) -> AbstractContextManager[SlowLink]:
    """A link to the server for the length of a ``with`` block."""
    return SlowLink(server_url, longest_delay, seed, prefix).running()
