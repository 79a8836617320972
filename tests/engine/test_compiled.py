import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ilpitp

PAIR = "import ilpitp; pair = ilpitp.Network.from_edges([1], [2], direction='mutual')\n"
COUNT_COMPILES = f"""{PAIR}
from numba.core import event
with event.install_recorder("numba:compile") as recorder:
    ilpitp.compute_indices(pair, 1)
    ilpitp.critical_alpha(pair)
    ilpitp.trace_cascade(pair, 1, 1).to_frame()
print(len(recorder.buffer))
"""


def launch(script, folder, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    return subprocess.run(
        [sys.executable, "-c", script],
        cwd=folder,
        env=environment | variables,
        capture_output=True,
        text=True,
        check=True,
    ).stdout.split()


def test_a_second_launch_compiles_nothing():
    checkout = Path(ilpitp.__file__).parents[1]
    launch(COUNT_COMPILES, checkout)
    assert launch(COUNT_COMPILES, checkout) == ["0"]


@pytest.mark.skipif(sys.platform != "linux", reason="the user's cache is found in another way")
@pytest.mark.parametrize("has_user_cache", [True, False])
def test_a_read_only_installation_works(tmp_path, has_user_cache):
    # Permissions do not bind root, so a file stands where each cache folder would be made.
    package = tmp_path / "ilpitp"
    shutil.copytree(
        Path(ilpitp.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__")
    )
    (package / "engine" / "__pycache__").touch()
    cache = tmp_path / "cache"
    if not has_user_cache:
        cache.touch()
    script = PAIR + "print(ilpitp.trace_cascade(pair, 1, 1).reach, ilpitp.__file__)"
    reach, imported = launch(script, tmp_path, XDG_CACHE_HOME=str(cache))
    assert reach == "1"
    assert Path(imported).is_relative_to(tmp_path.resolve())
    assert any(tmp_path.rglob("*.nbc")) == has_user_cache
