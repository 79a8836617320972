"""Every download here is from a server that the test starts on the loopback address."""

import gzip
import ssl
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.error import URLError

import pytest

from ilpitp import InputError
from ilpitp.paper import SNAP_NETWORKS, PublishedNetwork, download, is_cached, load_snap

CONTENT = gzip.compress(b"0 1\n1 2\n2 2\n")


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.n_requests += 1
        if server.stalls:
            server.may_end.wait()
            return
        self.send_response(server.status)
        self.send_header("Content-Length", str(len(server.content) + server.n_missing))
        self.end_headers()
        self.wfile.write(server.content)

    def log_message(self, *args):
        pass


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("ILPITP_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        vars(server).update(content=CONTENT, status=200, n_missing=0, stalls=False, n_requests=0)
        server.may_end = threading.Event()
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.may_end.set()
        server.shutdown()


@pytest.fixture
def tiny(server, cache):
    url = f"http://127.0.0.1:{server.server_port}/tiny.txt.gz"
    return PublishedNetwork(
        "Tiny", "", "", "tiny.txt.gz", 3, 3, "follows", keep_loops=True, url=url
    )


def test_one_download_serves_every_later_call(server, tiny, cache):
    assert not is_cached(tiny)
    for _ in range(2):
        assert load_snap(tiny).degree.tolist() == [0, 1, 2]
        assert is_cached(tiny)
    assert server.n_requests == 1
    assert [path.name for path in cache.iterdir()] == ["tiny.txt.gz"]


def test_a_damaged_copy_is_replaced(tiny, cache):
    cache.mkdir()
    (cache / tiny.file_name).write_bytes(CONTENT[:-9])
    assert load_snap(tiny).n_arcs == 3
    assert (cache / tiny.file_name).read_bytes() == CONTENT


def test_a_cache_that_cannot_be_written_costs_only_a_note(tiny, cache):
    cache.write_text("a file, where the folder should be")
    assert "ILPITP_CACHE" in load_snap(tiny).notes[-1]


@pytest.mark.parametrize(
    ("fault", "limits", "message"),
    [
        ({"status": 404}, {}, "error 404"),
        ({"content": gzip.compress(b"0 1\n")}, {}, "2 nodes and 1 arcs, where Tiny has 3 and 3"),
        ({"content": b"<html>Sign in to the Wi-Fi</html>"}, {}, "not the right file"),
        ({"content": CONTENT[:-9], "n_missing": 9}, {}, "broke off"),
        ({"stalls": True}, {"_MOST_SILENCE": 0.05}, "does not answer"),
        ({}, {"_MOST_BYTES": 10}, "far more"),
        ({}, {"_MOST_SECONDS": -1}, "too slow"),
    ],
)
def test_a_failure_names_the_file_and_caches_nothing(
    server, tiny, monkeypatch, fault, limits, message
):
    vars(server).update(fault)
    for name, limit in limits.items():
        monkeypatch.setattr(download, name, limit)
    with pytest.raises(InputError, match=rf"{message}.*Get tiny\.txt\.gz.*upload it"):
        load_snap(tiny)
    assert not is_cached(tiny)


def test_no_connection(server, tiny):
    server.shutdown()
    server.server_close()
    with pytest.raises(InputError, match=r"no internet.*tiny\.txt\.gz.*follows and loops kept"):
        load_snap(tiny)


def test_progress_can_stop_the_download(tiny):
    def progress(share):
        if share > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        load_snap(tiny, progress=progress)
    assert not is_cached(tiny)


@pytest.mark.parametrize("name", ["ego-Facebook", "email-Eu-core", "CollegeMsg"])
def test_the_real_files_pass_their_checks(public, server, tiny, name):
    dataset = replace(SNAP_NETWORKS[name], url=tiny.url)
    path = public(f"paper/{dataset.file_name}".replace("Msg.txt.gz", "Msg.txt"))
    content = path.read_bytes()
    server.content = content if path.suffix == ".gz" else gzip.compress(content)
    assert load_snap(dataset).n_arcs == dataset.n_arcs


def test_a_certificate_failure_is_named(monkeypatch, tiny):
    def distrust(*_, **__):
        raise URLError(ssl.SSLCertVerificationError(1, "self-signed certificate"))

    monkeypatch.setattr("ilpitp.paper.download.urlopen", distrust)
    with pytest.raises(InputError, match="certificate could not be verified") as refusal:
        load_snap(tiny)
    assert "internet" not in str(refusal.value)
