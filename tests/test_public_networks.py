"""`make networks`, against a server of the test's own."""

import gzip
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from tests import public_networks
from tests.files.test_reading import konect

LINKS = b"1 2\n2 3\n"


def test_files_are_unpacked_checked_and_fetched_once(tmp_path, monkeypatch):
    served, folder = tmp_path / "served", tmp_path / "kept"
    served.mkdir()
    (served / "snap").write_bytes(gzip.compress(LINKS))
    (served / "konect").write_bytes(konect(LINKS))
    handler = partial(SimpleHTTPRequestHandler, directory=served)
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        listed = {
            file: {"file": file, "nodes": nodes, "arcs": "2", "source": source}
            for file, nodes, path in [
                ("a/packed.gz", "3", "snap"),
                ("a/plain.txt", "3", "snap"),
                ("b/out.x", "3", "konect"),
                ("b/wrong", "4", "snap"),
                ("b/absent", "3", "nothing"),
            ]
            for source in [f"http://127.0.0.1:{server.server_port}/{path}"]
        }
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(public_networks, "LISTED", listed)
        monkeypatch.setattr(public_networks, "FOLDER", folder)
        for _ in range(2):
            with pytest.raises(SystemExit, match="2 could not"):
                public_networks.main()
            (served / "konect").unlink(missing_ok=True)
        server.shutdown()
    kept = {path.name: path.read_bytes() for path in folder.glob("*/*")}
    assert gzip.decompress(kept.pop("packed.gz")) == LINKS
    assert kept == {"plain.txt": LINKS, "out.x": LINKS}
