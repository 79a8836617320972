"""Runs the JavaScript unit tests in scripts/, which need Node.js and no browser."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest


def test_the_scripts_pass_their_unit_tests():
    if (node := shutil.which("node")) is None:
        reason = "needs Node.js 20 or later"
        if os.environ.get("ILPITP_REQUIRE_BROWSER"):
            pytest.fail(reason)
        pytest.skip(reason)
    # The files are named one by one, since versions of Node.js differ on what a folder means.
    files = sorted(Path(__file__).with_name("scripts").rglob("*.test.js"))
    run = subprocess.run([node, "--test", *files], capture_output=True, encoding="utf-8")
    assert files and run.returncode == 0, run.stdout + run.stderr
