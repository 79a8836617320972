"""A real Dask cluster of worker processes, on the loopback address."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import networkx as nx
import pandas as pd
import pytest
from distributed import Client, LocalCluster

from ilpitp import InputError, Network, plan_campaign, rank_launchers, simulate, sweep
from ilpitp.engine.parallel import cluster as clusters
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.support.progress import silent
from ilpitp.support.samples import sample_files
from ilpitp.version import BUILD
from tests.released.record import printed

KARATE = Network.from_networkx(nx.relabel_nodes(nx.karate_club_graph(), "member {}".format))


needs_signals = pytest.mark.skipif(sys.platform == "win32", reason="needs Unix's signals")


@contextmanager
def dask(*words):
    """One of Dask's own commands, as a user would start it."""
    options = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    command = [sys.executable, "-m", "dask", *map(str, words), *options]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture(scope="module")
def scheduler(tmp_path_factory):
    file = tmp_path_factory.mktemp("cluster") / "scheduler.json"
    with dask("scheduler", "--port", 0, "--scheduler-file", file) as process:
        process.file = file
        yield process


class Cluster:
    """The scheduler's workers, which tests may kill and replace."""

    def __init__(self, scheduler, stack):
        self._file, self._stack, self.workers = scheduler.file, stack, []
        self.client = stack.enter_context(Client(scheduler_file=self._file, set_as_default=False))
        self.address = self.client.scheduler.address

    def start_worker(self, *options):
        words = "worker", "--scheduler-file", self._file, "--no-nanny", "--nthreads", 1, *options
        self.workers.append(self._stack.enter_context(dask(*words)))

    def kill_worker(self):
        worker = self.workers.pop(0)
        worker.kill()
        worker.wait()

    def scale(self, count):
        while len(self.workers) > count:
            self.kill_worker()
        while len(self.workers) < count:
            self.start_worker()
        assert eventually(lambda: len(self.client.nthreads()) == count)


@pytest.fixture(scope="module")
def cluster(scheduler):
    with ExitStack() as stack:
        yield Cluster(scheduler, stack)


@pytest.fixture
def client(cluster):
    cluster.scale(2)
    return cluster.client


def eventually(condition):
    deadline = time.monotonic() + 60
    while not (holds := condition()) and time.monotonic() < deadline:
        time.sleep(0.05)
    return holds


def impatient(progress=silent):
    """A progress callback that fails the test where the run would hang."""
    deadline = time.monotonic() + 90

    def report(share):
        assert time.monotonic() < deadline
        progress(share)

    return report


def leftovers(client):
    """The tasks that the scheduler still knows, once it has had time to forget, and our plugins."""

    def listed(dask_scheduler):
        plugins = [name for name in dask_scheduler.worker_plugins if "ilpitp" in name]
        return [*dask_scheduler.tasks, *plugins]

    eventually(lambda: not client.run_on_scheduler(listed))
    return client.run_on_scheduler(listed)


def endless_command(address):
    """A simulation that has got as far as reporting its progress."""
    trials = "--model ic --probability 0.1 --trials 100000000 --coverage 0.5"
    command = ["simulate", str(sample_files("karate")[0]), *trials.split(), "--scheduler", address]
    process = subprocess.Popen(
        [sys.executable, "-m", "ilpitp", *command],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    assert any(line.startswith("Running trials") for line in process.stderr)
    return process


@contextmanager
def paused(pid):
    os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(pid, signal.SIGCONT)


def test_the_network_goes_to_each_worker_once_and_is_taken_back(client):
    def identity(shared, piece, checkpoint):
        shared.append(os.getpid())  # Only a copy that stays on the worker can count its pieces.
        return os.getpid(), shared.count(os.getpid())

    with open_workers([], client.scheduler.address) as workers:
        seen = list(workers.map(identity, range(40), silent))
    for worker in {pid for pid, _ in seen}:
        counts = sorted(count for pid, count in seen if pid == worker)
        assert counts == list(range(1, len(counts) + 1))
    assert leftovers(client) == []


@needs_signals
def test_a_killed_client_leaves_nothing_behind(client):
    with endless_command(client.scheduler.address) as process:
        while not client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks)):
            assert process.poll() is None
        process.kill()
    assert leftovers(client) == []


@needs_signals
def test_ctrl_c_is_obeyed_while_the_scheduler_is_paused(client, scheduler):
    with endless_command(client.scheduler.address) as process, paused(scheduler.pid):
        process.send_signal(signal.SIGINT)
        try:
            _, said = process.communicate(timeout=60)
        finally:
            process.kill()
    assert (process.returncode, said.split()[-1], "Traceback" in said) == (130, "stopped.", False)
    assert leftovers(client) == []


@needs_signals
@pytest.mark.parametrize("who", ["scheduler", "worker"])
def test_silence_in_mid_run_is_an_error(client, scheduler, who, monkeypatch):
    pids = [scheduler.pid if who == "scheduler" else min(client.run(os.getpid).values())]
    with ExitStack() as stack, pytest.raises(InputError, match="silent for 1 seconds"):

        def pause(share):
            if share > 0 and pids:
                stack.enter_context(paused(pids.pop()))
                monkeypatch.setattr(clusters, "SILENT_SECONDS", 1)

        simulate(
            KARATE, "ic", 0.1, trials=10**8, scheduler=client.scheduler.address, progress=pause
        )
    assert leftovers(client) == []


@pytest.mark.parametrize("who", ["scheduler", "worker"])
@pytest.mark.parametrize(
    ("build", "said"), [("0.2.0+other", "ilpitp 0.2.0.other"), (None, "no il")]
)
def test_another_ilpitp_or_none_is_named(client, who, build, said):
    def install(build):
        import ilpitp.version

        ilpitp.version.BUILD = build
        if build is None:
            del ilpitp.version.BUILD

    run = client.run_on_scheduler if who == "scheduler" else client.run
    run(install, build)
    try:
        with pytest.raises(InputError, match=f"The {who} at .* has {said}"):
            sweep(KARATE, [1], scheduler=client.scheduler.address)
    finally:
        run(install, BUILD)


def test_another_dask_is_named(client, monkeypatch):
    monkeypatch.setattr(clusters, "version", lambda _: "1999.1")
    with pytest.raises(InputError, match=r"has Dask 20.* this machine has 1999\.1"):
        sweep(KARATE, [1], scheduler=client.scheduler.address)


@pytest.mark.parametrize("command", ["sweep", "simulate --model ic --probability 0.2 --trials 9"])
def test_the_scheduler_flag(client, command):
    here = f"{command} karate.csv"
    assert printed(f"{here} --scheduler {client.scheduler.address}") == printed(here)


def test_chances_are_the_same_on_a_cluster(client):
    network = KARATE.with_model(rule="share", blocked="member 2")
    there = rank_launchers(network, 0.2, confidence=0.9, scheduler=client.scheduler.address)
    pd.testing.assert_frame_equal(
        there, rank_launchers(network, 0.2, confidence=0.9), check_exact=True
    )
    assert there["chance"].nunique() > 2


def test_a_team_is_the_same_on_a_cluster(client):
    terms = {"alpha": 8, "coverage": 1, "equal_cost": True, "effort": 0.02}
    network = Network.from_networkx(nx.les_miserables_graph())
    there = plan_campaign(network, **terms, scheduler=client.scheduler.address)
    pd.testing.assert_frame_equal(there, plan_campaign(network, **terms))
    assert len(there) >= 5


def test_a_sweep_is_the_same_on_a_cluster(client):
    alphas = [1, 1.5, 3, 50]
    there = sweep(KARATE, alphas, scheduler=client.scheduler.address)
    pd.testing.assert_frame_equal(there, sweep(KARATE, alphas), check_exact=True)
    assert there["launchers"].tolist()[1:] == [5, 2, 0]


def test_a_worker_that_dies_just_before_it_is_asked_is_not_waited_for(cluster, client, monkeypatch):
    run, victims = Client.run, [cluster.kill_worker]

    def run_after_a_death(self, *arguments, **options):
        options.setdefault("workers", list(self.nthreads()))
        if victims:
            victims.pop()()
            assert eventually(lambda: len(client.nthreads()) == 1)
        return run(self, *arguments, **options)

    with open_workers(10, cluster.address) as workers:
        assert workers.width() == 2
        monkeypatch.setattr(Client, "run", run_after_a_death)
        assert eventually(lambda: workers.width() == 1)
        assert list(workers.map(lambda a, b, _: a + b, [1, 2], impatient())) == [11, 12]


@pytest.mark.parametrize("count", [2, 1], ids=["one of two is lost", "the only one is replaced"])
def test_losing_a_worker_in_mid_run_changes_nothing(cluster, count, monkeypatch):
    monkeypatch.setattr(clusters, "NO_WORKER_SECONDS", 90)
    cluster.scale(count)
    victims = [cluster.workers[0]]

    def end_a_worker(share):
        if share > 0.3 and victims:
            victims.pop()
            cluster.kill_worker()
            if not cluster.workers:
                cluster.start_worker()

    options = {"alpha": 1.5, "trials": 2000, "random_seed": 3}
    remote = {"scheduler": cluster.address, "progress": impatient(end_a_worker)}
    there = simulate(KARATE, "receptive", 0.8, **options, **remote)
    assert victims == []
    pd.testing.assert_frame_equal(
        there, simulate(KARATE, "receptive", 0.8, **options), check_exact=True
    )
    assert leftovers(cluster.client) == []


def test_a_piece_that_kills_each_new_worker_is_not_sent_for_ever(cluster, monkeypatch):
    monkeypatch.setattr(clusters, "NO_WORKER_SECONDS", 90)
    monkeypatch.setattr(clusters, "MOST_RESENDS", 1)
    cluster.scale(1)
    deaths = []

    def replace_the_dead(_):
        if cluster.workers[0].poll() is not None:
            deaths.append(cluster.workers.pop())
            cluster.start_worker()

    with pytest.raises(InputError, match="keep dying"), open_workers(0, cluster.address) as workers:
        list(workers.map(lambda *_: os._exit(1), [0], impatient(replace_the_dead)))
    assert len(deaths) == 2


def test_a_replacement_with_another_ilpitp_is_named_and_given_no_work(cluster, monkeypatch):
    monkeypatch.setattr(clusters, "NO_WORKER_SECONDS", 90)
    cluster.scale(1)
    results, other = [], "import ilpitp.version\nilpitp.version.BUILD = '0.1+other'"
    named = pytest.raises(InputError, match=r"The worker at .* has ilpitp 0.1.other")
    with named, open_workers(0, cluster.address) as workers:
        cluster.kill_worker()
        assert eventually(lambda: workers.width() == 0)
        cluster.start_worker("--preload", other)
        results.extend(workers.map(lambda *_: "ran", range(3), impatient()))
    cluster.kill_worker()
    assert results == []


@pytest.mark.parametrize("listens", [False, True])
def test_a_scheduler_that_does_not_answer(monkeypatch, listens):
    monkeypatch.setattr(clusters, "ANSWER_SECONDS", 0.5)
    with socket.socket() as mute:
        mute.bind(("127.0.0.1", 0))
        if listens:
            mute.listen()
        with pytest.raises(InputError, match="No Dask scheduler answered"):
            sweep(KARATE, [1], scheduler=f"tcp://127.0.0.1:{mute.getsockname()[1]}")


def test_a_scheduler_with_no_workers(monkeypatch):
    monkeypatch.setattr(clusters, "NO_WORKER_SECONDS", 0.3)
    ports = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    empty = LocalCluster(
        n_workers=0, host="127.0.0.1", dashboard_address=None, scheduler_kwargs=ports
    )
    with empty as cluster, pytest.raises(InputError, match="has no workers"):
        simulate(KARATE, "ic", 0.1, scheduler=cluster.scheduler_address)


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "ilpitp.engine.parallel.cluster", None)
    with pytest.raises(InputError, match=r"\[cluster\]"):
        simulate(KARATE, "ic", 0.1, scheduler="never used")
