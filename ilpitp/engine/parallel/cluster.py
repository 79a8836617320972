"""Workers on an existing Dask cluster. Imported only when a scheduler is given.

Everything sent is a task of this client's, which the scheduler forgets when the client goes,
however it goes. Any call that awaits an answer is made on a daemon thread, so that a silent
cluster can neither hold up the caller nor keep Ctrl-C from it.
"""

import asyncio
import pickle
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, wait
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pkgutil import resolve_name
from typing import Any

from distributed import Client, KilledWorker, Security
from distributed.comm import connect

from ilpitp.engine.parallel.workers import Result, Work, Workers
from ilpitp.errors import InputError
from ilpitp.progress import silent
from ilpitp.version import BUILD

ANSWER_SECONDS = 5.0
SILENT_SECONDS = 20.0
NO_WORKER_SECONDS = 15.0
_CLOSING_SECONDS = 1.0

_EXAMPLE = "Give the address that `dask scheduler` printed, such as tcp://127.0.0.1:8786."
_THEIR_BUILD = "ilpitp.version:BUILD"


@contextmanager
def join_cluster(shared: object, address: str) -> Iterator[Workers]:
    """Dask runs a lost worker's pieces again elsewhere, so they must be pure."""
    client = _connect(address)
    monitor = _Monitor(client, address)
    try:
        while not monitor.width():
            time.sleep(0.05)
        with warnings.catch_warnings():
            # Unlike scattered data, a task outlives the last worker that held its result.
            warnings.filterwarnings("ignore", "Sending large graph")
            held = client.submit(pickle.loads, pickle.dumps(shared), **monitor.placement())

        def submit(work: Work[Any], piece: object) -> Future[Any]:
            return client.get_executor(**monitor.placement()).submit(_run, held, work, piece)

        yield Workers(submit, monitor.width)
    except KilledWorker as error:
        raise InputError(
            f"Workers at {address} keep dying on this work. They may need more memory."
        ) from error
    except (OSError, CancelledError) as error:
        raise InputError(f"The scheduler at {address} stopped answering.") from error
    finally:
        monitor.is_over.set()
        with suppress(Exception):  # The scheduler may be gone.
            _within(2 * _CLOSING_SECONDS, lambda: client.close(_CLOSING_SECONDS))


def _run(shared: object, work: Work[Any], piece: object) -> Any:
    return work(shared, piece, silent)


def _within(seconds: float, call: Callable[[], Result]) -> Result:
    """The call's result, or a TimeoutError."""
    outcome: Future[Result] = Future()

    def run() -> None:
        try:
            outcome.set_result(call())
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline and not wait([outcome], 0.1).done:
        pass  # In short waits, because Windows delivers Ctrl-C only between them.
    return outcome.result(0)


def _connect(address: str) -> Client:
    if not isinstance(address, str) or not address.strip():
        raise InputError(f"The scheduler must be an address, not {address!r}. {_EXAMPLE}")
    try:
        theirs = _within(ANSWER_SECONDS, lambda: asyncio.run(_dask_version(address)))
        if theirs != version("distributed"):
            raise InputError(
                f"The scheduler at {address} has Dask {theirs}, and this machine has "
                f"{version('distributed')}. Install the same version on every machine."
            )
        return _within(
            ANSWER_SECONDS, lambda: Client(address, timeout=ANSWER_SECONDS, set_as_default=False)
        )
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f'"{address}" is not a scheduler\'s address. {_EXAMPLE}') from error
    except Exception as error:  # Whatever answered, it was not a scheduler.
        raise InputError(
            f"No Dask scheduler answered at {address} within {ANSWER_SECONDS:g} seconds. {_EXAMPLE}"
        ) from error


async def _dask_version(address: str) -> str:
    """Asked before there is a client, which fails obscurely on another version's scheduler."""
    async with asyncio.timeout(ANSWER_SECONDS):
        connection = await connect(address, **Security().get_connection_args("client"))
        try:
            await connection.write({"op": "versions", "reply": True})
            return str((await connection.read())["packages"]["distributed"])
        finally:
            connection.abort()


class _Monitor:
    """Asks every worker, twice a second, whether it is there and has this ilpitp."""

    def __init__(self, client: Client, address: str) -> None:
        self._client, self._address = client, address
        self._threads: dict[str, int] = {}
        self._fault: str | None = None
        self._last_answer = self._last_worker = time.monotonic()
        self.is_over = threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()

    def width(self) -> int:
        """The threads of the workers that passed. Raises once the cluster is of no use."""
        if self._fault:
            raise InputError(self._fault)
        if time.monotonic() - self._last_answer > SILENT_SECONDS:
            raise InputError(
                f"The scheduler at {self._address}, or one of its workers, has been silent for "
                f"{SILENT_SECONDS:g} seconds. Restart it, or leave the scheduler out to run here."
            )
        if self._last_answer - self._last_worker > NO_WORKER_SECONDS:
            raise InputError(
                f"The scheduler at {self._address} has no workers. "
                f"Start some with: dask worker {self._address}"
            )
        return sum(self._threads.values())

    def placement(self) -> dict[str, Any]:
        """Keep tasks from a newcomer until it is checked: without ilpitp, it would die of them."""
        return {"workers": list(self._threads) or None, "allow_other_workers": True, "pure": False}

    def _watch(self) -> None:
        try:
            self._check_scheduler()
            while not self.is_over.is_set():
                self._check_workers()
                self.is_over.wait(0.5)
        except InputError as error:
            self._fault = str(error)
        except Exception:
            self._fault = f"The scheduler at {self._address} stopped answering."

    def _check_scheduler(self) -> None:
        try:
            build = self._client.run_on_scheduler(resolve_name, _THEIR_BUILD)
        except (ImportError, AttributeError) as error:
            build = error
        _check_build(f"The scheduler at {self._address}", build)

    def _check_workers(self) -> None:
        builds = self._client.run(resolve_name, _THEIR_BUILD, on_error="return")
        threads = self._client.nthreads()
        # An OSError is from a worker that has just died, whose pieces Dask runs again.
        alive = [at for at in threads if at in builds and not isinstance(builds[at], OSError)]
        for worker in alive:
            _check_build(f"The worker at {worker}", builds[worker])
        self._threads, now = {worker: threads[worker] for worker in alive}, time.monotonic()
        self._last_worker = now if alive else self._last_worker
        self._last_answer = now


def _check_build(who: str, build: object) -> None:
    if build != BUILD:
        found = f"ilpitp {build}" if isinstance(build, str) else "no ilpitp, or an old one"
        raise InputError(
            f"{who} has {found}, and this machine has {BUILD}. "
            "Install the same ilpitp on every machine, and restart the cluster."
        )
