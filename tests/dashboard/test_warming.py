"""The process that compiles ahead: when it starts, and that it ends with the server."""

import subprocess
import sys

import pytest

from ilpitp.dashboard import warming


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Gives the options that the process would be started with, or None if it would not be."""
    monkeypatch.setattr(warming, "kernel_folder", lambda: tmp_path)
    monkeypatch.setattr(subprocess, "Popen", lambda command, **options: options)
    return warming.compile_ahead.__wrapped__


def test_it_starts_again_under_another_python_or_numba(start, tmp_path, monkeypatch):
    assert start()
    warming._mark_all_compiled(tmp_path)
    assert start() is None
    with monkeypatch.context() as patch:
        patch.setattr(sys.implementation, "cache_tag", "cpython-399")
        assert start()
    monkeypatch.setattr(warming, "version", lambda package: "99.0")
    assert start()


def test_a_mark_that_a_full_disk_left_empty_does_not_count(start, tmp_path):
    (tmp_path / "all-compiled").touch()
    assert start()


def test_it_has_no_pipe_for_input_which_would_hang_numpys_import_on_windows(start):
    assert start()["stdin"] == subprocess.DEVNULL


@pytest.mark.slow
def test_it_ends_when_the_server_does(tmp_path, monkeypatch):
    (folder := tmp_path / "installation" / "digest").mkdir(parents=True)
    monkeypatch.setattr(warming, "kernel_folder", lambda: folder)
    process = warming.compile_ahead.__wrapped__()
    try:
        assert process.stdout.read(1)
        process.stdout.close()  # As the system does when the server ends, however it ends.
        assert process.wait(timeout=120) == 0
    finally:
        process.kill()
    assert not any(tmp_path.rglob("all-compiled"))
