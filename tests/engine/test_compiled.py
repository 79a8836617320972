import os
import shutil
import subprocess
import sys
from pathlib import Path, PureWindowsPath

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

TWO_KINDS = """
from ilpitp.engine.compiled import kernel

@kernel
def twice(number):
    return 2 * number

print(twice(21), twice(0.25), len(twice.stats.cache_hits))
"""

pytestmark = pytest.mark.long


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
    assert len(list(tmp_path.rglob("*.kernel"))) == 1


DAMAGE = {
    "emptied": lambda own, other: b"",
    "cut short": lambda own, other: own[: len(own) // 2],
    "one bit changed": lambda own, other: own[:999] + bytes([own[999] ^ 1]) + own[1000:],
    "zeroed": lambda own, other: bytes(len(own)),
    "another kernel's": lambda own, other: other,
}


def test_a_damaged_kernel_is_compiled_again_and_kept(tmp_path):
    def run():
        return launch("import twice", tmp_path, NUMBA_CACHE_DIR=str(tmp_path))

    (tmp_path / "twice.py").write_text(TWO_KINDS)
    assert run() == ["42", "0.5", "0"]
    one, other = tmp_path.rglob("*.kernel")
    for name, damage in DAMAGE.items():
        one.write_bytes(damage(one.read_bytes(), other.read_bytes()))
        assert run() == ["42", "0.5", "1"], name
    assert run() == ["42", "0.5", "2"]


def test_a_claimed_kernel_is_waited_for_and_an_abandoned_claim_is_passed_over(tmp_path):
    def run():
        return launch("import twice", tmp_path, NUMBA_CACHE_DIR=str(tmp_path))

    # This stands in for another process, which finishes the kernel as soon as it is waited for.
    finisher = """
import pathlib, time
from ilpitp.engine import kernel_files
kernel_files._CLAIM_SECONDS = 3600
def finish(seconds):
    for held in pathlib.Path().rglob("*.held"):
        held.rename(held.with_suffix(".kernel"))
        held.with_suffix(".claim").unlink()
time.sleep = finish
"""
    (tmp_path / "twice.py").write_text(finisher + TWO_KINDS)
    assert run() == ["42", "0.5", "0"]
    kernel = next(tmp_path.rglob("*.kernel"))
    claim = kernel.with_suffix(".claim")
    kernel.rename(kernel.with_suffix(".held"))
    claim.touch()
    assert run() == ["42", "0.5", "2"]
    kernel.unlink()
    claim.touch()
    os.utime(claim, (0, 0))
    assert run() == ["42", "0.5", "1"]
    assert not any(tmp_path.rglob("*.claim"))


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_full_disk_costs_only_the_caching(tmp_path):
    (tmp_path / "twice.py").write_text(TWO_KINDS)
    full = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)); import twice"
    variables = {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "PYTHONDONTWRITEBYTECODE": "1"}
    assert launch(full, tmp_path, **variables) == ["42", "0.5", "0"]
    assert [path for path in (tmp_path / "cache").rglob("*") if path.is_file()] == []
    for hits in "0", "2":
        assert launch("import twice", tmp_path, **variables) == ["42", "0.5", hits]


def test_kernels_paths_fit_windows_limit_under_the_stores_python(tmp_path):
    installation(tmp_path)
    launch(PAIR + "ilpitp.trace_cascade(pair, 1, 1).reach", tmp_path)
    site_packages = PureWindowsPath(
        r"C:\Users\twenty-letters-long-\AppData\Local\Packages",
        r"PythonSoftwareFoundation.Python.3.11_qbz5n2kfra8p0\LocalCache\local-packages",
        r"Python311\site-packages",
    )
    kept = [site_packages / path.relative_to(tmp_path) for path in tmp_path.rglob("*.kernel")]
    assert kept
    assert max(len(str(path)) for path in kept) < 260


def test_the_engine_works_if_numbas_insides_move(tmp_path):
    script = """
import numba, numpy as np
from numba.core import cpu
for owner in cpu.CPUTargetOptions.__mro__:
    if "_nrt" in vars(owner):
        del owner._nrt
del numba.core.compiler.CompileResult._reduce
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
    assert not any(tmp_path.rglob("*.kernel"))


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
    assert any(tmp_path.rglob("*.kernel")) == has_user_cache
