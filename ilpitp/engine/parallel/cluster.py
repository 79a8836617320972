"""Workers on an existing Dask cluster. This module is imported only when a scheduler is given.

Everything is sent as a task of this client, so the scheduler forgets it when the client
disconnects, even after a crash. Any call that waits for an answer is made on a daemon thread, so
that a silent cluster can neither hang the caller nor block Ctrl-C.
"""

import asyncio
import logging
import pickle
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, InvalidStateError, wait
from contextlib import contextmanager, suppress
from functools import partial
from importlib.metadata import version
from pkgutil import resolve_name
from typing import Any, NamedTuple

from distributed import Client, KilledWorker, Security
from distributed.comm import CommClosedError, connect

from ilpitp.engine.parallel.threads import mark_as_worker
from ilpitp.engine.parallel.workers import Result, Work, Workers
from ilpitp.support.errors import InputError
from ilpitp.support.progress import silent
from ilpitp.version import BUILD

ANSWER_SECONDS = 5.0  # How long the scheduler has to answer, at each step of connecting.
SILENT_SECONDS = 20.0  # How long a connected cluster may go without answering.
NO_WORKER_SECONDS = 15.0  # How long a cluster may go without any worker.
MOST_RESENDS = 3
"""How many times in a row the work may be sent to new workers without any piece finishing."""
_CLOSING_SECONDS = 1.0  # How long Dask is given to close the client.

_EXAMPLE = "Give the address that `dask scheduler` printed, such as tcp://127.0.0.1:8786."
# Each machine looks this name up, to say which ilpitp it has.
_BUILD_REFERENCE = "ilpitp.version:BUILD"


class _KeepsDying(Exception):
    """Worker after worker was lost before it gave any result."""


@contextmanager
def join_cluster(shared: object, address: str) -> Iterator[Workers]:
    """Connect to the scheduler at ``address``, wait for a worker, and yield the workers.

    A lost worker's pieces are run again elsewhere, so the work must have no side effects. A failure
    of the cluster is raised as an `InputError`.
    """
    client = _connect(address)
    monitor = _Monitor(client, address)
    tasks = _Tasks(client, shared, monitor)

    def width() -> int:
        threads = monitor.width()
        # `Workers.map` keeps asking for the width while it waits, so this runs regularly.
        tasks.send_stranded()
        return threads

    try:
        while not width():
            time.sleep(0.05)
        yield Workers(tasks.submit, width)
    except (KilledWorker, _KeepsDying) as error:
        raise InputError(
            f"Workers at {address} keep dying on this work. They may need more memory."
        ) from error
    except (OSError, CancelledError) as error:
        raise InputError(f"The scheduler at {address} stopped answering.") from error
    finally:
        monitor.is_over.set()
        _close(client)


def _close(client: Client) -> None:
    """Close the client, without waiting long for a scheduler that may be gone.

    Closing cuts off each result that is on its way. Dask would log a traceback for each, so those
    are filtered out.
    """

    def is_worth_logging(record: logging.LogRecord) -> bool:
        return not (record.exc_info and isinstance(record.exc_info[1], CommClosedError))

    log = logging.getLogger("tornado.application")
    log.addFilter(is_worth_logging)
    try:
        with suppress(Exception):  # The scheduler may be gone.
            _call_with_timeout(2 * _CLOSING_SECONDS, lambda: client.close(_CLOSING_SECONDS))
    finally:
        log.removeFilter(is_worth_logging)


def _run(shared: object, work: Work[Any], piece: object) -> Any:
    """Run one piece of work. This is the function that the cluster's workers are sent."""
    mark_as_worker()
    return work(shared, piece, silent)


def _in_background(call: Callable[[], Result]) -> Future[Result]:
    """Make the call on a daemon thread, so that it can be abandoned."""
    outcome: Future[Result] = Future()

    def run() -> None:
        try:
            outcome.set_result(call())
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return outcome


def _call_with_timeout(seconds: float, call: Callable[[], Result]) -> Result:
    """Return the call's result, or abandon the call and raise TimeoutError after ``seconds``."""
    outcome, deadline = _in_background(call), time.monotonic() + seconds
    while time.monotonic() < deadline and not wait([outcome], 0.1).done:
        pass  # In short waits, because Windows delivers Ctrl-C only between them.
    return outcome.result(0)


def _connect(address: str) -> Client:
    """Return a client of the scheduler, or raise an `InputError` that says what is wrong."""
    if not isinstance(address, str) or not address.strip():
        raise InputError(f"The scheduler must be an address, not {address!r}. {_EXAMPLE}")
    try:
        theirs = _call_with_timeout(ANSWER_SECONDS, lambda: asyncio.run(_dask_version(address)))
        if theirs != version("distributed"):
            raise InputError(
                f"The scheduler at {address} has Dask {theirs}, and this machine has "
                f"{version('distributed')}. Install the same version on every machine."
            )
        return _call_with_timeout(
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
    """Return the scheduler's version of Dask, asking over a bare connection.

    A `Client` cannot be used for this, because it fails obscurely if the versions differ.
    """
    async with asyncio.timeout(ANSWER_SECONDS):
        connection = await connect(address, **Security().get_connection_args("client"))
        try:
            await connection.write({"op": "versions", "reply": True})
            return str((await connection.read())["packages"]["distributed"])
        finally:
            connection.abort()


class _Monitor:
    """Checks twice a second which workers are alive, and that they have this build of ilpitp."""

    def __init__(self, client: Client, address: str) -> None:
        self._client, self._address = client, address
        self._threads: dict[str, int] = {}
        self._fault: str | None = None
        self._last_answer = self._last_worker = time.monotonic()
        self.is_over = threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()

    def width(self) -> int:
        """Return the total threads of the workers that passed the latest check.

        Raise an `InputError` if the cluster has another build, is silent, or has had no workers for
        too long.
        """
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

    @property
    def workers(self) -> frozenset[str]:
        """The addresses of the workers that passed the latest check."""
        return frozenset(self._threads)

    def _watch(self) -> None:
        """Check the scheduler once, and then the workers repeatedly until ``is_over`` is set.

        This runs on the monitor's own thread. A failure ends the checks, and its message is stored
        for `width` to raise.
        """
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
            build = self._client.run_on_scheduler(resolve_name, _BUILD_REFERENCE)
        except (ImportError, AttributeError) as error:
            build = error
        _check_build(f"The scheduler at {self._address}", build)

    def _check_workers(self) -> None:
        """Ask each worker for its build of ilpitp, and record the live workers' thread counts.

        Raise an `InputError` if a worker has another build, or none. Nothing is recorded if a
        worker leaves, or ``is_over`` is set, while the answers are awaited.
        """
        threads = self._client.nthreads()
        ask = partial(
            self._client.run,
            resolve_name,
            _BUILD_REFERENCE,
            workers=list(threads),
            on_error="return",
        )
        asking = _in_background(ask)
        # The scheduler spends 30 seconds trying to reach a worker that died just before it was
        # asked. So the question is abandoned, and put again, once one of the workers has left.
        while not wait([asking], 0.2).done:
            if self.is_over.is_set() or not threads.keys() <= self._client.nthreads().keys():
                return
        builds = asking.result()
        # An OSError is from a worker that died while it was being asked.
        alive = [at for at in threads if at in builds and not isinstance(builds[at], OSError)]
        for worker in alive:
            _check_build(f"The worker at {worker}", builds[worker])
        self._threads, now = {worker: threads[worker] for worker in alive}, time.monotonic()
        self._last_worker = now if alive else self._last_worker
        self._last_answer = now


class _Piece(NamedTuple):
    """A piece that has no result yet, and the workers that may run it."""

    work: Work[Any]
    piece: object
    workers: frozenset[str]


class _Tasks:
    """Sends tasks only to workers that passed the check, since one without ilpitp would crash.

    Dask moves a lost worker's tasks among the workers that were named for them, but never to a
    worker that joined later. A task whose named workers have all gone is *stranded*, and is sent
    again from here.
    """

    def __init__(self, client: Client, shared: object, monitor: _Monitor) -> None:
        self._client, self._shared, self._monitor = client, shared, monitor
        # The task whose result is the workers' copy of the shared data.
        self._held: object = None
        self._holders: frozenset[str] = frozenset()  # The workers that were named for that task.
        self._unfinished: dict[Future[Any], _Piece] = {}
        self._resends = 0

    def submit(self, work: Work[Any], piece: object) -> Future[Any]:
        """Send a piece and return its future. With no worker, it waits for `send_stranded`."""
        outcome: Future[Any] = Future()
        self._send(outcome, _Piece(work, piece, self._monitor.workers))
        return outcome

    def send_stranded(self) -> None:
        """Send each stranded piece to the current workers.

        If the shared data is stranded, or has never been sent, send it and every unfinished piece.
        """
        workers = self._monitor.workers
        for outcome in [outcome for outcome in self._unfinished if outcome.done()]:
            del self._unfinished[outcome]
            self._resends = 0
        is_data_stranded = not self._holders & workers
        stranded = {
            outcome: piece
            for outcome, piece in self._unfinished.items()
            if is_data_stranded or not piece.workers & workers
        }
        if not workers:
            return
        self._resends += bool(stranded)
        if self._resends > MOST_RESENDS:
            raise _KeepsDying
        if is_data_stranded:
            self._send_data(workers)
        for outcome, piece in stranded.items():
            self._send(outcome, piece._replace(workers=workers))

    def _send_data(self, workers: frozenset[str]) -> None:
        """Send the shared data as a task for these workers, whose result later pieces will use."""
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            # The data goes as a task, and is not scattered, because Dask can run a task again after
            # the last worker that held its result is lost.
            data = pickle.dumps(self._shared)
            self._held = self._client.submit(pickle.loads, data, workers=[*workers], pure=False)
        self._holders = workers

    def _send(self, outcome: Future[Any], piece: _Piece) -> None:
        """Submit a piece to its workers, and have its result or its error set on ``outcome``.

        If the piece has no workers, or the shared data has never been sent, the piece is only
        recorded as unfinished, and `send_stranded` sends it later.
        """

        def pass_on(attempt: Future[Any]) -> None:
            with suppress(InvalidStateError):  # Another attempt at this piece ended first.
                try:
                    outcome.set_result(attempt.result())
                except Exception as error:
                    outcome.set_exception(error)

        self._unfinished[outcome] = piece
        if piece.workers and self._holders:
            executor = self._client.get_executor(workers=[*piece.workers], pure=False)
            executor.submit(_run, self._held, piece.work, piece.piece).add_done_callback(pass_on)


def _check_build(who: str, build: object) -> None:
    """Raise an `InputError` unless ``build``, the answer from ``who``, is this machine's build."""
    if build != BUILD:
        found = f"ilpitp {build}" if isinstance(build, str) else "no ilpitp, or an old one"
        raise InputError(
            f"{who} has {found}, and this machine has {BUILD}. "
            "Install the same ilpitp on every machine, and restart the cluster."
        )
