"""The helpers that compile ahead: when they start, and that they end with the server."""

import subprocess
import sys

import pytest

from ilpitp.dashboard import warming


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Gives the options with which each helper would be started."""
    monkeypatch.setattr(warming, "kernel_folder", lambda: tmp_path)
    monkeypatch.setattr(subprocess, "Popen", lambda command, **options: options)
    return warming.compile_ahead.__wrapped__


def test_it_starts_again_under_another_python_or_numba(start, tmp_path, monkeypatch):
    for number in range(warming.N_HELPERS):
        assert len(start()) == warming.N_HELPERS - number
        warming._mark_finished(tmp_path, number)
    assert start() == []
    with monkeypatch.context() as patch:
        patch.setattr(sys.implementation, "cache_tag", "cpython-399")
        assert start()
    monkeypatch.setattr(warming, "version", lambda package: "99.0")
    assert start()


def test_a_mark_that_a_full_disk_left_empty_does_not_count(start, tmp_path):
    (tmp_path / "finished-0").touch()
    assert len(start()) == warming.N_HELPERS


def test_it_has_no_pipe_for_input_which_would_hang_numpys_import_on_windows(start):
    assert start()[0]["stdin"] == subprocess.DEVNULL


@pytest.mark.long
def test_it_ends_when_the_server_does(tmp_path, monkeypatch):
    (folder := tmp_path / "installation" / "digest").mkdir(parents=True)
    monkeypatch.setattr(warming, "kernel_folder", lambda: folder)
    helpers = warming.compile_ahead.__wrapped__()
    try:
        for helper in helpers:
            assert helper.stdout.read(1)
            helper.stdout.close()  # As the system does when the server ends, however it ends.
        assert [helper.wait(timeout=120) for helper in helpers] == [0] * warming.N_HELPERS
    finally:
        for helper in helpers:
            helper.kill()
    assert not any(tmp_path.rglob("finished-*"))
