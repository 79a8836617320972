"""No command overwrites an input, and a stream that fails gives no traceback."""

import errno
import io
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from ilpitp.cli import main
from ilpitp.cli.terminal import shell_word, write_out

FILES = {"links.csv": "a,b\nb,c\n", "people.csv": "name,price\na,1\n", "ning.csv": "1,2\n"}
INDICES = ["indices", "links.csv", "--nodes", "~/people.csv", "--alpha", "1"]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and a Unix shell")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    for variable in "HOME", "USERPROFILE":
        monkeypatch.setenv(variable, str(tmp_path))
    monkeypatch.chdir(tmp_path)
    yield tmp_path
    assert {name: (tmp_path / name).read_text() for name in FILES} == FILES


def in_shell(line, before=""):
    command = f"{before} '{sys.executable}' -m ilpitp {line}"
    return subprocess.run(command, shell=True, capture_output=True)


@pytest.mark.parametrize("name", ["links.csv", "people.csv"])
@pytest.mark.parametrize(
    "spelling", ["{}", "~/{}", "./sub/../{}", "{}/", "soft.csv", "hard.csv", "folder/{}"]
)
def test_an_input_under_any_name(name, spelling, home, capsys):
    Path("sub").mkdir()
    Path("soft.csv").symlink_to(name)
    Path("hard.csv").hardlink_to(name)
    Path("folder").symlink_to(home)
    assert main([*INDICES, f"--output={spelling.format(name)}"]) == 2
    assert "would overwrite" in capsys.readouterr().err


@pytest.mark.parametrize(
    "command",
    [
        "report links.csv --alpha 1 -o missing/../linked.html",
        "reproduce --data ~ -o ning.csv",
        "metrics ~/links.csv -o links.csv",
    ],
)
def test_other_commands(command, capsys):
    Path("linked.html").symlink_to("links.csv")
    assert main(command.split()) == 2
    assert "would overwrite" in capsys.readouterr().err


@pytest.mark.parametrize(("stream", "mode"), [("stdin", "r"), ("stdout", "a")])
def test_an_input_behind_a_standard_stream(stream, mode, monkeypatch):
    words = ["-", "-o", "links.csv"] if stream == "stdin" else ["links.csv"]
    with Path("links.csv").open(mode) as file, monkeypatch.context() as patch:
        patch.setattr(sys, stream, file)
        assert main(["metrics", *words]) == 2


@on_linux
@pytest.mark.parametrize("line", ["info links.csv >/dev/full", "--help >/dev/full", "--help >&-"])
def test_output_that_cannot_be_written(line):
    done = in_shell(line)
    assert done.returncode == 2
    assert done.stderr.decode().splitlines()[-1].startswith("ilpitp: Cannot write to standard")


@on_linux
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_output_that_fills_the_disk_part_way(unbuffered):
    limit = f"ulimit -f 1; PYTHONDONTWRITEBYTECODE=1 PYTHONUNBUFFERED={unbuffered}"
    done = in_shell("generate -n 500 -k 4 >out.csv", before=limit)
    assert done.returncode == 2
    assert done.stderr.decode().splitlines()[-1].startswith("ilpitp: Cannot write to standard")


def test_a_stream_that_takes_a_little_at_a_time_gets_everything(monkeypatch):
    class Slow(io.BytesIO):
        def write(self, data):
            return super().write(data[:3])

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(slow := Slow()))
    write_out(b"node,reach\nAna,4\n")
    assert slow.getvalue() == b"node,reach\nAna,4\n"


def test_an_unexpected_error_is_not_taken_for_a_campaign_that_fell_short(monkeypatch, capsys):
    monkeypatch.setattr("ilpitp.cli.commands.info.run", lambda args: 1 / 0)
    assert main(["info", "links.csv"]) == 70
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_an_error_that_ctrl_c_caused_is_only_a_stop(monkeypatch, capsys):
    def run(args):
        try:
            raise KeyboardInterrupt
        finally:
            threading.Lock().release()

    monkeypatch.setattr("ilpitp.cli.commands.info.run", run)
    assert main(["info", "links.csv"]) == 130
    assert capsys.readouterr().err.strip() == "ilpitp: stopped."


@on_linux
def test_notes_that_cannot_be_written_lose_no_result():
    done = in_shell("generate -n 5 -k 2 2>/dev/full")
    assert (done.returncode, len(done.stdout.splitlines())) == (0, 6)


@pytest.mark.parametrize("code", [errno.EPIPE, errno.EINVAL])
def test_a_closed_pipe_is_no_error(code, monkeypatch):
    class Closed(io.StringIO):
        def write(self, text):
            raise OSError(code, "closed")

    monkeypatch.setattr(sys, "stdout", Closed())
    with pytest.raises(SystemExit, match="0"):
        write_out(b"node")


@pytest.mark.parametrize(
    ("system", "quoted"),
    [("linux", ["to", "'Sent by'", "'a&b'"]), ("win32", ["to", '"Sent by"', '"a&b"'])],
)
def test_suggestions_are_quoted_for_the_users_shell(system, quoted, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", system)
        found = [shell_word(word) for word in ("to", "Sent by", "a&b")]
    assert found == quoted
