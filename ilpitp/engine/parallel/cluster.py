"""Workers on an existing Dask cluster. Imported only when a scheduler is given."""

import asyncio
import time
import uuid
from collections.abc import Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from importlib.metadata import version
from typing import Any

from distributed import Client, KilledWorker, Security, WorkerPlugin, get_worker
from distributed.comm import connect

from ilpitp.engine.parallel.workers import Work, Workers
from ilpitp.errors import InputError
from ilpitp.progress import silent

ANSWER_SECONDS = 5.0
NO_WORKER_SECONDS = 15.0


class _Shared(WorkerPlugin):
    """Carries the network to each worker once, also to one that joins or restarts later.

    Scattered data would be lost with the last worker that held it, and Dask's memory manager
    drops spare copies, which then travel again.
    """

    def __init__(self, value: object) -> None:
        self.value = value


@contextmanager
def join_cluster(shared: object, address: str) -> Iterator[Workers]:
    """Dask runs a lost worker's pieces again elsewhere, so they must be pure."""
    name = f"ilpitp-{uuid.uuid4().hex}"
    with _connect(address) as client:
        width = _Width(client, address)
        while not width():
            time.sleep(0.2)
        try:
            _check_versions(client)
            client.register_plugin(_Shared(shared), name=name)
            executor = client.get_executor(pure=False)
            yield Workers(lambda work, piece: executor.submit(_run, name, work, piece), width)
        except KilledWorker as error:
            raise InputError(
                f"Workers at {address} keep dying on this work. They may need more memory."
            ) from error
        except (OSError, CancelledError) as error:
            raise InputError(f"The scheduler at {address} stopped answering.") from error
        finally:
            with suppress(Exception):  # The scheduler may be gone.
                client.unregister_worker_plugin(name)


def _run(name: str, work: Work[Any], piece: object) -> Any:
    shared: Any = get_worker().plugins[name]
    return work(shared.value, piece, silent)


def _connect(address: str) -> Client:
    example = "Give the address that `dask scheduler` printed, such as tcp://127.0.0.1:8786."
    if not isinstance(address, str) or not address.strip():
        raise InputError(f"The scheduler must be an address, not {address!r}. {example}")
    try:
        with ThreadPoolExecutor(1) as aside:  # The caller's thread may have an event loop already.
            aside.submit(asyncio.run, _greet(address)).result()
        return Client(address, timeout=ANSWER_SECONDS, set_as_default=False)
    except ValueError as error:
        raise InputError(f'"{address}" is not a scheduler\'s address. {example}') from error
    except OSError as error:
        raise InputError(
            f"No Dask scheduler answered at {address} within {ANSWER_SECONDS:g} seconds. {example}"
        ) from error


async def _greet(address: str) -> None:
    """Dask's own time-out ends with the connection, so a server that then stays mute hangs it."""
    async with asyncio.timeout(ANSWER_SECONDS):
        connection = await connect(address, **Security().get_connection_args("client"))
        await connection.close()


def _check_versions(client: Client) -> None:
    ours = version("ilpitp")
    try:
        theirs = set(client.run(version, "ilpitp", on_error="return").values())
    except ImportError:
        theirs = {None}
    if any(found != ours and not isinstance(found, OSError) for found in theirs):
        raise InputError(f"Every worker needs ilpitp {ours}, as here. Install it on each.")


class _Width:
    """The cluster's threads, counted once a second. Having none for long is an error."""

    def __init__(self, client: Client, address: str) -> None:
        self._client, self._address = client, address
        self._threads, self._counted, self._last_seen = 0, float("-inf"), time.monotonic()

    def __call__(self) -> int:
        now = time.monotonic()
        if now - self._counted >= 1:
            self._threads, self._counted = sum(self._client.nthreads().values()), now
        if self._threads:
            self._last_seen = now
        elif now - self._last_seen > NO_WORKER_SECONDS:
            raise InputError(
                f"The scheduler at {self._address} has no workers. "
                f"Start some with: dask worker {self._address}"
            )
        return self._threads
