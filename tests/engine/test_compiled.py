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

pytestmark = pytest.mark.slow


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


def installation(folder):
    """A copy of the package, which a launch in that folder imports."""
    source, package = Path(ilpitp.__file__).parent, folder / "ilpitp"
    shutil.copytree(source, package, ignore=shutil.ignore_patterns("__pycache__"))
    return package


def test_a_second_launch_compiles_nothing():
    checkout = Path(ilpitp.__file__).parents[1]
    launch(COUNT_COMPILES, checkout)
    assert launch(COUNT_COMPILES, checkout) == ["0"]


def test_a_change_to_a_step_in_another_file_is_compiled_and_the_old_code_goes(tmp_path):
    engine = installation(tmp_path) / "engine"
    header = "from ilpitp.engine.compiled import kernel, step\n"
    (engine / "outer.py").write_text(
        f"{header}from ilpitp.engine.inner import inner\n@kernel\ndef outer(): return inner()"
    )
    script = "from ilpitp.engine.outer import outer; print(outer(), len(outer.stats.cache_hits))"
    for answer, hits in ("1", "0"), ("1", "1"), ("22", "0"):
        (engine / "inner.py").write_text(f"{header}@step\ndef inner(): return {answer}")
        assert launch(script, tmp_path) == [answer, hits]
    assert len(list(tmp_path.rglob("*.nbc"))) == 1


def test_the_engine_works_if_numbas_insides_move(tmp_path):
    script = """
import numba, numpy as np
from numba.core import cpu
for owner in cpu.CPUTargetOptions.__mro__:
    if "_nrt" in vars(owner):
        del owner._nrt
del numba.core.dispatcher.Dispatcher.stats
from ilpitp.engine import compiled
compiled.ir = None

@compiled.bare_kernel
def first(values):
    compiled.prefetch(values, 0)
    return values[0]

@compiled.bare_kernel
def last(narrow, wide):
    compiled.widen(narrow, np.uint64(1), wide, np.uint64(0), 16)
    return wide[-1]

print(first(np.arange(7, 9)), last(np.arange(9, dtype=np.uint32), np.zeros(8, np.int64)))
"""
    (tmp_path / "moved.py").write_text(script)
    assert launch("import moved", tmp_path, NUMBA_CACHE_DIR=str(tmp_path)) == ["7", "24"]
    assert not any(tmp_path.rglob("*.nbc"))


@pytest.mark.skipif(sys.platform != "linux", reason="the user's cache is found in another way")
@pytest.mark.parametrize("has_user_cache", [True, False])
def test_a_read_only_installation_works(tmp_path, has_user_cache):
    # Permissions do not bind root, so a file stands where each cache folder would be made.
    (installation(tmp_path) / "engine" / "__pycache__").touch()
    cache = tmp_path / "cache"
    if not has_user_cache:
        cache.touch()
    script = PAIR + "print(ilpitp.trace_cascade(pair, 1, 1).reach, ilpitp.__file__)"
    reach, imported = launch(script, tmp_path, XDG_CACHE_HOME=str(cache))
    assert reach == "1"
    assert Path(imported).is_relative_to(tmp_path.resolve())
    assert any(tmp_path.rglob("*.nbc")) == has_user_cache
